"""Grows a comparison's networks: once for all who ask alike, in step with each one's controls."""

from typing import Any

import pandas as pd
import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.compiled.threads import map_on_threads
from tba_core.errors import InputError
from tba_core.growth.ensembles.measure import measure, runs_table
from tba_core.growth.ensembles.plan import Run
from tba_ui.compare.controls import chosen_request
from tba_ui.compare.request import FEWEST_RUNS, Comparison
from tba_ui.runtime.budget import room_for_runs
from tba_ui.runtime.cache import cached, peek
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.limits import TooMuchWork
from tba_ui.text import show_error

BYTES_A_RUN, BYTES_DRAWN = 1_500, 300_000
KEY = "compare_job"
REFUSED = "compare_refused"
# Waiting this long for the first runs spares the visitor a frame of empty plots.
HEAD_START_SECONDS = 0.3


def _in_order(request: Comparison) -> list[Run]:
    """A request's runs, repeat by repeat, so that whole curves appear and then settle."""
    main, departure = request.main_runs, request.departure_runs
    stages = [main, departure]
    if request.matched:  # its table stands first on the page, and its chart over p second
        table = [run for run in main if run.n == request.largest and run.run <= FEWEST_RUNS]
        stages = [table, departure + main]
    ordered = (run for stage in stages for run in sorted(stage, key=lambda run: run.run))
    return list(dict.fromkeys(ordered))


class Sweep(Job[None]):
    """The runs of one request. `drawn` is for whoever last summarised them."""

    def __init__(self, request: Comparison) -> None:
        super().__init__(self._finish_all)
        self.request = request
        self.drawn: Any = None
        self.runs = _in_order(request)
        self.finished = {run: found for run in self.runs if (found := peek(("run", run)))}
        self.nbytes = BYTES_A_RUN * len(self.runs) + BYTES_DRAWN

    @property
    def complete(self) -> bool:
        return len(self.finished) == len(self.runs)

    def table(self, runs: list[Run]) -> pd.DataFrame:
        """A table of those of these runs that have finished."""
        finished = ((run, self.finished[run]) for run in runs if run in self.finished)
        return runs_table(finished, extended=True)

    def _finish_all(self, _: Progress) -> None:
        waiting = [run for run in self.runs if run not in self.finished]
        with room_for_runs(waiting):
            map_on_threads(self._finish, waiting)

    def _finish(self, run: Run) -> None:
        self.finished[run] = cached(("run", run), lambda _: measure(run))


class ComparisonJob(Job[None]):
    """One visitor's wait for a sweep. Stopping it leaves the sweep to any others who wait."""

    def __init__(self, request: Comparison) -> None:
        super().__init__(self._wait)
        self.sweep = sweep = cached(("sweep", request), lambda _: Sweep(request))
        self.request, self.runs, self.finished = sweep.request, sweep.runs, sweep.finished

    @property
    def complete(self) -> bool:
        return self.sweep.complete

    def _wait(self, _: Progress) -> None:
        self.sweep.resume()
        self.sweep.result()


def current_job() -> ComparisonJob | None:
    """The job for the present settings; after a refusal, the last one that was accepted."""
    earlier: ComparisonJob | None = st.session_state.get(KEY)
    try:
        request = chosen_request()
        if not peek(("sweep", request)):  # which has been checked
            request.check()
    except InputError as error:
        show_error(error)
        if isinstance(error, TooMuchWork):
            st.caption("The command line has no such limit, and resumes if it is interrupted:")
            st.code(request.command(), language=None, wrap_lines=True)
        if earlier:
            earlier.stop()
            st.session_state[REFUSED] = True
            st.caption("The results below are still those of the previous settings.")
        return earlier
    refused = st.session_state.pop(REFUSED, False)
    if earlier and earlier.request == request and not refused:
        return earlier
    if earlier:
        earlier.stop()
    job = st.session_state[KEY] = ComparisonJob(request)
    job.keep_going(wait=HEAD_START_SECONDS)
    return job
