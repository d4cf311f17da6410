"""Runs kernels on a pool of threads. Numba's own parallel mode is unsafe with two callers."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import TypeVar

import numpy as np

from tba_core.checkpoints import Progress, checkpoint, unwatched
from tba_core.compiled.kernel import Ints
from tba_core.compiled.machine import MEGABYTE, core_count, memory_limit, whole_setting

Task = TypeVar("Task")
Result = TypeVar("Result")

# More chunks than threads, so that one slow chunk does not leave the others idle.
CHUNKS_PER_THREAD = 4
LOOK_UP_SECONDS = 0.1
# Each thread has buffers of its own, and a small container may see all the cores of its host.
MEMORY_A_THREAD = 256 * MEGABYTE


def thread_count() -> int:
    """How many threads to compute on: TBA_THREADS, or what the cores and the memory allow."""
    chosen = whole_setting("TBA_THREADS", "a whole number of 1 or more")
    return chosen or max(1, min(core_count(), memory_limit() // MEMORY_A_THREAD))


def map_on_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], progress: Progress = unwatched
) -> list[Result]:
    """Call `work` with each task on a pool of threads, and return the results in order.

    There is a checkpoint before each task, and the caller passes them too while it waits.
    `progress` is called on the caller's thread.
    """

    def begin(task: Task) -> Result:
        checkpoint()
        return work(task)

    results: list[Result] = []
    threads = min(thread_count(), len(tasks))
    if threads <= 1:
        for task in tasks:
            progress(len(results), len(tasks))
            results.append(begin(task))
        return results
    pool = ThreadPoolExecutor(threads)
    try:
        futures = [pool.submit(copy_context().run, begin, task) for task in tasks]
        for future in futures:
            progress(len(results), len(tasks))
            while not wait([future], LOOK_UP_SECONDS).done:
                checkpoint()
            results.append(future.result())
            checkpoint()
        return results
    finally:
        pool.shutdown(cancel_futures=True)


def map_in_chunks(work: Callable[[Ints], Result], items: Ints) -> list[Result]:
    """Split the items into interleaved chunks, and call `work` once with each."""
    chunks = min(len(items), thread_count() * CHUNKS_PER_THREAD)
    return map_on_threads(work, [np.ascontiguousarray(items[at::chunks]) for at in range(chunks)])
