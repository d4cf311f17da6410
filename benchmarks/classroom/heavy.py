"""One visitor runs each of the heaviest jobs that the app accepts, while another draws."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import psutil

from benchmarks.classroom.student import Student
from benchmarks.classroom.visitor import Visitor
from tba_core.networks.files import MAX_LINKS

IDLE_EDITS, PAUSE_SECONDS = 40, 0.1
HEAD_START_SECONDS, WATCHED_SECONDS, LONGEST_STOP_SECONDS = 1, 12, 60
IDLE_CPU_PERCENT = 10


class Outcome(NamedTuple):
    """Seconds for an edit beside one job. `stopping` is None if the job ended by itself."""

    job: str
    idle: float
    median: float
    slowest_tenth: float
    stopping: float | None


def _on_page(page: str, parts: dict[str, Any], visitor: Visitor) -> None:
    visitor.restore(parts)
    visitor.open(page, wait=False)


def _upload(visitor: Visitor) -> None:
    links = np.random.default_rng(1).integers(MAX_LINKS // 5, size=(MAX_LINKS, 2))
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder) / "largest.txt", links, fmt="%d")
        visitor.upload(path)


# Each is at, or within a step of, its page's limit.
JOBS: dict[str, Callable[[Visitor], None]] = {
    "Compare, N = 8,000, 200 runs": partial(
        _on_page, "compare", {"compare": {"n": 8_000, "runs": 200}}
    ),
    "Compare, exponent 2": partial(
        _on_page, "compare", {"compare": {"n": 500, "runs": 20, "exponent": 2}}
    ),
    "Growth, N = 500, k = 10, exponent 2, side by side": partial(
        _on_page, "growth", {"growth": {"n": 500, "k": 10, "p": 0.9, "exponent": 2, "beside": True}}
    ),
    "Large networks, growing N = 100,000, k = 20": partial(
        _on_page,
        "large",
        {"large": {"source": "grown", "n": 100_000, "k": 20, "sampler": "two-sided"}},
    ),
    "Large networks, 10,000 people, 20,000 trials": partial(
        _on_page,
        "large",
        {
            "large": {"source": "grown", "n": 10_000, "k": 20, "rule": "friend-of-friend"},
            "accuracy": {"trials": 20_000},
        },
    ),
    "Extended Data Figure 6, full size": partial(
        _on_page, "figures", {"figures": {"figure": "ed6", "setting": "full"}}
    ),
    "Claims, full size": partial(_on_page, "claims", {"claims": {"effort": "full"}}),
    f"Reading a file of {MAX_LINKS:,} links": _upload,
}


def heavy_outcomes(address: str, server: psutil.Process, errors: list[str]) -> Iterator[Outcome]:
    student = Student(address, seed=0)
    student.begin_drawing()
    for job, start in JOBS.items():
        idle = _edit_times(student, lambda times: len(times) < IDLE_EDITS)
        other = Visitor(address)
        other.open("neighbourhood")
        start(other)
        with ThreadPoolExecutor(1) as pool:
            watching = pool.submit(other.watch, HEAD_START_SECONDS + WATCHED_SECONDS)
            time.sleep(HEAD_START_SECONDS)
            busy = _edit_times(student, lambda times, job=watching: not (times and job.done()))
        other.leave()
        stopping = _seconds_until_idle(server) if watching.result() else None
        errors += other.errors
        median, slowest = statistics.median(busy), float(np.quantile(busy, 0.9))
        yield Outcome(job, statistics.median(idle), median, slowest, stopping)
    student.check_drawing()
    errors += student.visitor.errors
    student.visitor.leave()


def _edit_times(student: Student, going_on: Callable[..., bool]) -> list[float]:
    times = student.waits["edit"] = []
    while going_on(times):
        student.edit()
        time.sleep(PAUSE_SECONDS)
    return times


def _seconds_until_idle(server: psutil.Process) -> float:
    left = time.monotonic()
    while (waited := time.monotonic() - left) < LONGEST_STOP_SECONDS:
        if server.cpu_percent(interval=0.3) < IDLE_CPU_PERCENT:
            break
    return waited
