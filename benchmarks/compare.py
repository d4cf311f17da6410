"""The Compare page's work from a request to its table, without a browser or the shared cache."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count

import tba_core as tba
from benchmarks.measuring import Row, Work, measure
from tba_core.growth.ensembles import plan
from tba_core.networks import datasets
from tba_ui.compare.job import ComparisonJob
from tba_ui.compare.matched_report import nearness_html
from tba_ui.compare.matching import matched_to
from tba_ui.compare.request import FEWEST_RUNS, Comparison
from tba_ui.compare.results import ComparisonTables
from tba_ui.session.overlay import Overlay

DEFAULT = Comparison(
    chances=(plan.PAPER_P,),
    others=("friend-of-friend",),
    k=plan.PAPER_K,
    largest=plan.PAPER_SIZES[-1],
    runs=plan.USUAL_RUNS,
    first_contact="uniform",
    exponent=1.0,
    seed=plan.USUAL_SEED,
)
LOOK_IN_SECONDS = 0.02


def compare_rows() -> Iterator[Row]:
    work = f"Facebook on Compare, to a table with {FEWEST_RUNS} runs of each rule"
    yield Row(
        work, measure(_facebook), "Compare’s default, to its table", measure(_default), at_most=5
    )


def _default() -> Work:
    seeds = _warmed_up()

    def work() -> None:
        job = ComparisonJob(replace(DEFAULT, seed=next(seeds)).with_cheaper_samplers())
        _finish(job, job.request.main_runs, None, lambda results: results.summary)

    return work


def _facebook() -> Work:
    seeds, graph = _warmed_up(), datasets.load("facebook")

    def work() -> None:
        overlay = Overlay.of("Facebook", graph)
        request = matched_to(overlay.summary, replace(DEFAULT, seed=next(seeds)))
        assert (request.largest, request.k) == (len(graph), 44)
        table = [run for run in request.main_runs if run.n == len(graph) and run.run <= FEWEST_RUNS]
        _finish(ComparisonJob(request), table, overlay, nearness_html)

    return work


def _finish(
    job: ComparisonJob,
    needed: list[plan.Run],
    overlay: Overlay | None,
    make_table: Callable[[ComparisonTables], object],
) -> None:
    """Follow the job as the page does, until the needed runs are in and tabulated."""
    while not all(run in job.finished for run in needed):
        job.keep_going(wait=LOOK_IN_SECONDS)
        assert not job.failure, job.failure
    make_table(ComparisonTables(job, overlay))
    job.stop()


def _warmed_up() -> Iterator[int]:
    """Load the kernels, and give seeds that no earlier repeat has left in the cache."""
    for sampler in ("one-sided", "two-sided"):
        tba.compare(20, 4, runs=1, sampler=sampler)
    return count(1)
