import json
import time
from dataclasses import replace

import networkx as nx
import pytest

from tba_core import InputError, summarise
from tba_core.charts.with_plotly import clustering_plot, degree_plot, path_length_plot
from tba_ui.compare import job as jobs
from tba_ui.compare import wording
from tba_ui.compare.job import ComparisonJob
from tba_ui.compare.request import Comparison
from tba_ui.compare.results import TABLES, ComparisonTables
from tba_ui.runtime import jobs as background
from tba_ui.runtime.limits import TooMuchWork
from tba_ui.session.overlay import Overlay

SMALL = Comparison((0.1,), ("friend-of-friend",), 6, 60, 2, "uniform", 1.0, 1)


def completed(request):
    job = ComparisonJob(request)
    while job.working:
        job.keep_going(wait=1)
    assert job.complete, job.failure
    return job


@pytest.mark.parametrize(
    ("change", "kind", "cause"),
    [
        ({"largest": 6}, InputError, "N must be larger than k"),
        ({"chances": (1.5,)}, InputError, "from 0 to 1"),
        ({"chances": (), "others": ()}, InputError, "nothing to compare"),
        ({"runs": 0}, InputError, "number of runs"),
        ({"largest": 10**6}, TooMuchWork, "100,000"),
        ({"k": 101, "largest": 200}, TooMuchWork, "k must"),
        ({"k": 50, "largest": 50_000}, TooMuchWork, "number of links"),
        ({"runs": 10**9}, TooMuchWork, "number of runs"),
        ({"largest": 20_000, "chances": (0.9,), "runs": 200}, TooMuchWork, "giant hubs"),
        ({"largest": 2000, "exponent": 2.0}, TooMuchWork, "exponent other than 1"),
    ],
)
def test_refusals(change, kind, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        replace(SMALL, **change).check()
    assert refusal.type is kind


def test_finished_runs_are_reused_by_a_wider_request():
    earlier = completed(SMALL)
    wider = ComparisonJob(replace(SMALL, runs=3))
    assert wider.finished == earlier.finished
    assert not wider.complete


@pytest.mark.parametrize("ending", ["stop", "leave"])
def test_work_ends_when_nobody_wants_it(monkeypatch, ending):
    monkeypatch.setenv("TBA_THREADS", "1")
    job = ComparisonJob(replace(SMALL, seed=100 + len(ending)))
    now, measure, measured = [0.0], jobs.measure, []

    def measure_then_end(run):
        measured.append(run)
        measurement = measure(run)
        if ending == "stop":
            job.stop()
        else:
            now[0] += 2 * background.PATIENCE_SECONDS
        time.sleep(5 * background.LOOK_IN_SECONDS)  # for the visitor's wait to notice
        return measurement

    monkeypatch.setattr(background, "monotonic", lambda: now[0])
    monkeypatch.setattr(jobs, "measure", measure_then_end)
    job.keep_going(wait=300)
    assert len(measured) == 1


@pytest.mark.parametrize(
    "change",
    [{"k": 2, "largest": 3}, {"runs": 1}, {"chances": (), "others": ("erdos-renyi",)}],
    ids=["tiny", "one run", "no TBA"],
)
def test_odd_requests_give_valid_figures_before_and_after_their_runs(change):
    request = replace(SMALL, seed=7, **change)
    for job in (ComparisonJob(request), completed(request)):
        results = ComparisonTables(job, None)
        figures = [
            plot(results.summary, results.series) for plot in (clustering_plot, path_length_plot)
        ]
        figures += [
            degree_plot(results.degrees(k), results.series, k) for k in ("cumulative", "binned")
        ]
        json.dumps(figures, allow_nan=False)
        words = wording.reading(results) + wording.method(results)
        assert "nan" not in words + wording.departure_reading(results.departure)
    assert all(figure["data"][1]["y"] for figure in figures)


def test_an_overlay_joins_the_downloads_even_under_a_rules_name():
    graph = nx.karate_club_graph()
    overlay = Overlay("tba", summarise(graph), [degree for _, degree in graph.degree])
    results = ComparisonTables(completed(SMALL), overlay)
    own = {}
    for name in ("runs", "summary", "cumulative", "binned"):
        table = TABLES[name][1](results)
        own[name] = table[table.network == "tba"]
        assert set(own[name].n) == {34}
    assert list(own["summary"].clustering) == pytest.approx([nx.average_clustering(graph)])


def test_curves_are_redrawn_as_runs_mount_up_and_always_at_the_end():
    done = completed(replace(SMALL, seed=11))
    job, drawn_at = ComparisonJob(replace(SMALL, seed=12)), []
    results = ComparisonTables(job, None)
    for run, measurement in zip(job.runs, done.finished.values(), strict=True):
        job.finished[run] = measurement
        if not results.will_do_for(job, None):
            results = ComparisonTables(job, None)
            drawn_at.append(len(job.finished))
    assert (drawn_at[:2], drawn_at[-1]) == ([1, 2], len(job.runs))
    assert len(drawn_at) < len(job.runs) / 2
    assert not results.will_do_for(done, None)


def test_visitors_share_a_sweep_and_one_who_stops_leaves_it_to_the_others():
    request = replace(SMALL, seed=13)
    leaving, staying = ComparisonJob(request), ComparisonJob(replace(request))
    leaving.keep_going()
    leaving.stop()
    while staying.working:
        staying.keep_going(wait=1)
    assert staying.complete
    assert leaving.finished is staying.finished
