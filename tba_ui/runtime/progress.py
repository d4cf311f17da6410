"""Shows a job on a page: `wait_for` one whose result is needed, or `follow` one that fills in."""

import time
from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from tba_core.checkpoints import Progress
from tba_ui.runtime.compiling import still_compiling
from tba_ui.runtime.jobs import Job, jobs_running
from tba_ui.runtime.memory import NoRoom
from tba_ui.text import show_error

Value = TypeVar("Value")

QUIET_SECONDS = 0.5
SECONDS_BETWEEN_REPORTS = 0.4
REFRESH_SECONDS = 0.7
# Redrawing that often for a whole class would cost more than the work that it waits for.
CROWDED_SECONDS, MOST_JOBS_UNCROWDED = 1.8, 8
COMPILING = "The model is being compiled, which happens only once."

# One run may wait twice for tasks of one name, and Streamlit refuses a repeated key.
_bar_numbers = count()


def notices(name: str = "page") -> DeltaGenerator:
    """A place for errors and progress that is always there, so that what follows stays put."""
    return st.container(key=f"problems-{name}")


def wait_for(task: str, work: Callable[[Progress], Value], unit: str = "") -> Value:
    """Run work as a job and return its result. Work that does not fit in memory ends the page.

    Use it within `notices`. The bar floats over the page (see app.css); quick work has none.
    """
    bar = cache(lambda: st.container(key=f"working-{next(_bar_numbers)}").empty())
    due = time.monotonic() + QUIET_SECONDS

    def report(done: int, total: int) -> None:
        nonlocal due
        st.session_state.get("visit")  # Streamlit ends a stale run only when it is touched
        if time.monotonic() > due:
            due = time.monotonic() + paced(SECONDS_BETWEEN_REPORTS)
            if total and (done or not still_compiling()):
                bar().progress(done / total, f"{task}: {done:,} of {total:,} {unit}")
            elif still_compiling():
                bar().progress(0, f"{task}… {COMPILING}")

    try:
        return Job(work).result(report)
    except NoRoom as error:
        show_error(error)
        st.stop()
    finally:
        if bar.cache_info().currsize:
            bar().empty()


def follow(job: Job[Any], task: str, show: Callable[[], None]) -> None:
    """Keep the job going while the visitor is here, and call `show` again and again meanwhile."""
    refreshing = job.working

    @st.fragment(run_every=paced(REFRESH_SECONDS) if refreshing else None)
    def refresh() -> None:
        job.keep_going()
        if job.working != refreshing:
            st.rerun()  # only a full run can start or stop the timer
        if isinstance(job.failure, NoRoom):
            show_error(job.failure)
        elif job.failure:
            show_error(f"{task} failed: {job.failure!r}")
        show()

    refresh()


def paced(seconds: float) -> float:
    """The time between two looks at a job, which is longer on a crowded server."""
    return CROWDED_SECONDS if jobs_running() > MOST_JOBS_UNCROWDED else seconds


def stoppable_bar(job: Job[Any], share_done: float, text: str, width: Any = "stretch") -> None:
    """A progress bar with Stop or Continue, for use within the `show` of `follow`."""
    with st.container(horizontal=True, vertical_alignment="center", width=width, wrap=False):
        st.progress(share_done, text)
        if job.working:
            st.button("Stop", icon=":material/stop_circle:", on_click=job.stop)
        else:
            st.button("Continue", icon=":material/play_arrow:", on_click=job.resume)
