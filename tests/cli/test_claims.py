import io

import pandas as pd
import pytest

from tba_core.claims import region
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.study import Study

pytestmark = pytest.mark.usefixtures("tiny", "offline")


def test_the_table_gives_numbers_verdicts_and_stand_ins(tba):
    status, text, notes = tba("claims first-contact collapse --explain")
    words = " ".join(text.split())
    assert status == 0
    assert "NOT REPRODUCED: The first contact does not matter [first-contact]" in words
    for expected in ("the same: 1", "0.95 to 1.05", "misses", "Tolerances:", "1 not reproduced"):
        assert expected in words
    assert "Les Misérables (stand-in for Facebook)" in words
    assert "tba data fetch" in notes


def test_csv_and_data_files_hold_the_library_numbers(tba, tmp_path):
    status, text, _ = tba("claims degrees --csv --seed 7 --data new/data")
    table, finding = pd.read_csv(io.StringIO(text)), CLAIMS["degrees"].check(Study(seed=7))
    assert status == 0
    assert table.ours.tolist() == pytest.approx([check.ours.value for check in finding.checks])
    assert table.holds.equals(table.ours.between(table.low, table.high))
    assert (table.verdict[0], table.seed[0]) == (finding.verdict.value, 7)
    sample = pd.read_csv(tmp_path / "new/data/claim-degrees-sample.csv")
    assert sample.seed.tolist() == finding.sample.seed.tolist()
    assert pd.read_csv(tmp_path / "new/data/claim-degrees.csv").share.max() == pytest.approx(1)


def test_the_shortcut_is_mapped_under_both_readings(tba, tmp_path, monkeypatch):
    monkeypatch.setattr(region, "MEAN_DEGREES", (4, 6))
    monkeypatch.setattr(region, "CHANCES", region.JUDGED)
    status, text, _ = tba("claims shortcut --data data")
    table = pd.read_csv(tmp_path / "data/claim-shortcut-region.csv")
    assert (status, len(table)) == (0, 2 * 2 * 2 * 4)
    assert table.holds.equals(table.ratio.between(table.low, table.high))
    signs = [
        sign
        for row in text.splitlines()
        if row.strip()[:4] == "k = " and "." not in row
        for sign in row.split()[3:]
    ]
    cells = table.sort_values(["reading", "k"], ascending=False, kind="stable").all_hold[::4]
    assert ["✓" in sign for sign in signs] == list(cells)
    assert all(reading.title in text for reading in region.READINGS)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("nonsense", "small-world"),
        ("--seed -1", "seed must be"),
        ("--full --out missing/claims.txt", "existing folder"),
        ("--full --data taken", "Cannot use taken as a folder"),
    ],
)
def test_bad_input_is_refused(tba, tmp_path, options, cause):
    (tmp_path / "taken").touch()
    status, text, notes = tba(f"claims {options}")
    assert (status, text, cause in notes) == (2, "", True)
