import json
from pathlib import Path

import pytest

from tba_core import InputError
from tba_core.growth.ensembles.journal import Journal
from tba_core.growth.ensembles.measure import measure
from tba_core.growth.ensembles.plan import plan_runs

FIRST, SAMPLE = (Path(__file__).with_name(f"journal-v{v}.jsonl").read_bytes() for v in (1, 2))
RUNS = plan_runs(n=15, runs=1, sampler="two-sided")


@pytest.mark.parametrize(
    "content",
    [FIRST, FIRST.replace(b"\n", b"\r\n"), FIRST.replace(b": ", b":")],
    ids=["as written", "longer header", "shorter header"],
)
def test_version_1_is_one_sided_and_takes_further_runs(tmp_path, content):
    (path := tmp_path / "journal").write_bytes(content)
    journal, one_sided = Journal(path), plan_runs(n=15, runs=1)
    assert list(journal.finished) == one_sided
    for run in one_sided:
        expected = vars(measure(run)) | {"assortativity": None}
        assert vars(journal.finished[run]) == pytest.approx(expected)
    assert path.read_bytes() == content
    journal.add(RUNS[0], measure(RUNS[0]))
    assert json.loads(path.read_bytes().splitlines()[0])["version"] == 2
    assert Journal(path).finished == journal.finished
    assert len(journal.finished) == 3


def test_the_sample_of_version_2_holds_what_is_computed_today(tmp_path):
    (path := tmp_path / "journal").write_bytes(SAMPLE)
    finished = Journal(path).finished
    assert list(finished) == RUNS
    for run in RUNS:
        assert vars(finished[run]) == pytest.approx(vars(measure(run)))


def test_a_journal_torn_anywhere_keeps_its_whole_lines_and_mends(tmp_path):
    (path := tmp_path / "journal").write_bytes(SAMPLE)
    everything = Journal(path).finished
    for length in range(len(SAMPLE)):
        path.write_bytes(SAMPLE[:length])
        journal = Journal(path)
        assert list(journal.finished) == RUNS[: max(SAMPLE[:length].count(b"\n") - 1, 0)]
        for run in RUNS[len(journal.finished) :]:
            journal.add(run, everything[run])
        assert path.read_bytes() == SAMPLE


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"source,target\n1,2", "not a journal"),
        (b"\xff\xfe\x00", "not a journal"),
        (b"[1]\n", "not a journal"),
        (SAMPLE.replace(b'"version": 2', b'"version": 3'), "format version 3"),
        (SAMPLE.replace(b'"clustering"', b'"cluttering"', 1), "Line 2 "),
    ],
    ids=["csv", "binary", "json", "newer", "damaged"],
)
def test_another_file_is_refused_and_left_alone(tmp_path, content, cause):
    (path := tmp_path / "journal").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        Journal(path)
    assert path.read_bytes() == content
