from pathlib import Path

import pytest

from tba_core import InputError
from tba_core.growth.ensembles.journal import Journal
from tba_core.growth.ensembles.measure import measure
from tba_core.growth.ensembles.plan import plan_runs

SAMPLE = (Path(__file__).parent / "journal-v1.jsonl").read_bytes()
RUNS = plan_runs(n=15, runs=1)


def test_the_sample_of_version_1_holds_what_is_computed_today(tmp_path):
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
        (SAMPLE.replace(b'"version": 1', b'"version": 2'), "format version 2"),
        (SAMPLE.replace(b'"clustering"', b'"cluttering"', 1), "Line 2 "),
    ],
    ids=["csv", "binary", "json", "newer", "damaged"],
)
def test_another_file_is_refused_and_left_alone(tmp_path, content, cause):
    (path := tmp_path / "journal").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        Journal(path)
    assert path.read_bytes() == content
