"""A measurement without its input is skipped visibly, and a missed memory check fails."""

import sys
from types import SimpleNamespace

import pytest

from benchmarks import __main__ as bench
from benchmarks.classroom import __main__ as load
from benchmarks.classroom import together
from benchmarks.classroom.machines import Tour


@pytest.fixture(params=["absent", "damaged"])
def _no_facebook(request, offline, tmp_path):
    if request.param == "damaged":
        (tmp_path / "facebook_combined.txt.gz").write_text("1 2\n")


@pytest.mark.usefixtures("_no_facebook")
def test_the_benchmarks_of_facebook_are_skipped_without_it(capsys):
    assert bench.main(["facebook", "layout", "map"]) == 0
    assert capsys.readouterr().out.count("**skipped**; run `tba data fetch facebook`") == 3


@pytest.mark.usefixtures("_no_facebook")
def test_a_class_does_not_measure_an_empty_page(monkeypatch, capsys):
    scenes = {name: scene for name, scene in together.SCENES.items() if name in together.INPUTS}
    monkeypatch.setattr(together, "SCENES", scenes)
    monkeypatch.setattr(together, "serve", lambda: pytest.fail("it was measured"))
    monkeypatch.setattr(sys, "argv", ["load", "together"])
    assert load.main() == 0
    assert "The Facebook data set: **skipped**" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("outcome", "error", "megabytes", "passes"),
    [
        ("works", "", 689, True),
        ("works", "", 690, False),
        ("works", "It would take 900 MB of memory.", 500, False),
        ("refused", "It would take 900 MB of memory.", 500, True),
        ("refused", "It would take 900 MB of memory.", 700, False),
        ("refused", "KeyError", 500, False),
        ("refused", "", 500, False),
    ],
)
def test_a_memory_check_fails_when_it_is_missed(outcome, error, megabytes, passes):
    visitor = SimpleNamespace(errors=[error])
    tour = Tour(visitor, SimpleNamespace(take_peak=lambda: megabytes), 690)
    assert (load.on_a_machine(690, [tour.stage("A step", lambda: None, outcome)]) == []) == passes
