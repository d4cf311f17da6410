import io

import pandas as pd
import pytest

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
