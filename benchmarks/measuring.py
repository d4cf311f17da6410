"""Times a piece of work in a process of its own, so that its peak memory is its own too."""

import gc
import multiprocessing
import os
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import psutil

Work = Callable[[], Any]

ENOUGH_SECONDS = 4.0
MOST_REPEATS = 25


@dataclass(frozen=True)
class Measure:
    """The time and memory of one piece of work.

    `result` is what the work returned, so that two ways of doing it can be compared.
    """

    seconds: float
    megabytes: float | None = None
    result: Any = None

    def scaled(self, factor: float) -> "Measure":
        return replace(self, seconds=self.seconds * factor)


@dataclass(frozen=True)
class Row:
    """A target is `at_least` this many times faster, or `at_most` this many times as long."""

    work: str
    ours: Measure
    baseline_name: str = ""
    baseline: Measure | None = None
    at_least: float | None = None
    at_most: float | None = None
    most_megabytes: float | None = None
    other_targets: dict[str, bool] = field(default_factory=dict)


def measure(prepare: Callable[..., Work], *arguments: Any) -> Measure:
    """The median time of `prepare(*arguments)()`. Preparing should warm up, and is not timed."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure_here, prepare, arguments).result()


def _measure_here(prepare: Callable[..., Work], arguments: tuple[Any, ...]) -> Measure:
    work = prepare(*arguments)
    times: list[float] = []
    while len(times) < MOST_REPEATS and sum(times) < ENOUGH_SECONDS:
        result = None
        gc.collect()
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    small = result if isinstance(result, float | np.ndarray) else None
    return Measure(statistics.median(times), peak_megabytes(os.getpid()), small)


def peak_megabytes(pid: int) -> float:
    """Peak resident memory where the system records it, and else the present one."""
    status = Path(f"/proc/{pid}/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    memory = psutil.Process(pid).memory_info()
    return getattr(memory, "peak_wset", memory.rss) / 2**20


def check_agreement(ours: Measure, baseline: Measure, tolerance: float) -> None:
    if abs(ours.result - baseline.result) > tolerance * abs(baseline.result):
        raise AssertionError(f"The baseline found {baseline.result}, and we found {ours.result}.")
