"""Results that all visitors share, whether finished or under way, within bounds on memory.

A key begins with the kind of result, and holds everything on which the result depends.
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import is_dataclass
from threading import Lock
from typing import Any, TypeVar

import networkx as nx
import numpy as np
import pandas as pd
from cachetools import LRUCache

from tba_core.checkpoints import Progress, unwatched
from tba_core.networks.datasets.stand_ins import RealNetwork
from tba_ui.runtime.jobs import Job

Key = tuple[Any, ...]
Value = TypeVar("Value")

# Each kind has its own room, so that one huge network cannot push out a whole class's curves.
MEGABYTES = {
    "audiences": 300,
    "claims": 100,
    "curves": 100,
    "grown": 100,
    "surface": 100,
    "figure": 80,
    "communities": 50,
    "misfits": 50,
    "run": 40,
    "sweep": 30,
    "layout": 20,
    "twins": 10,
    "colours": 20,
    "options": 20,
    "spread": 20,
    "prediction": 5,
    "summary": 1,
    "threshold": 1,
}
BYTES_A_KEY = 500
BYTES_A_LINK = 300  # in a networkx.Graph
ITEMS_MEASURED = 16


def footprint(value: Any) -> int:
    """About how many bytes a value holds. One that will grow says how far, by `nbytes`."""
    if isinstance(value, RealNetwork):
        return 0  # the data sets stay in memory anyway
    if isinstance(value, nx.Graph):
        return BYTES_A_LINK * (len(value) + value.number_of_edges())
    if isinstance(value, pd.DataFrame):
        return int(value.memory_usage(deep=True).sum())
    if hasattr(value, "nbytes"):
        return sys.getsizeof(np.empty(0)) + value.nbytes
    if is_dataclass(value):
        return footprint(vars(value))
    items = list(value.values()) if isinstance(value, dict) else value
    if not isinstance(items, list | tuple) or not items:
        return sys.getsizeof(value)
    some = items[:: 1 + len(items) // ITEMS_MEASURED]
    return sys.getsizeof(value) + sum(map(footprint, some)) * len(items) // len(some)


_finished: dict[str, LRUCache[Key, tuple[Any, int]]] = {
    kind: LRUCache(room * 2**20, lambda entry: entry[1]) for kind, room in MEGABYTES.items()
}
_under_way: dict[Key, Job[Any]] = {}
_lock = Lock()


def cached(key: Key, compute: Callable[[Progress], Value], progress: Progress = unwatched) -> Value:
    """Computed once for all who ask. The work goes on until the last of them has left."""
    finished = _finished[key[0]]

    def compute_and_keep(report: Progress) -> Value:
        try:
            value = compute(report)
            size = BYTES_A_KEY + footprint(value)
            with _lock, suppress(ValueError):  # raised for a value larger than the whole cache
                finished[key] = value, size
            return value
        finally:
            with _lock:
                _under_way.pop(key, None)

    while True:
        with _lock:
            if key in finished:
                return finished[key][0]
            own = Job(compute_and_keep)
            job = _under_way.setdefault(key, own)
        try:
            return job.result(progress)
        except Exception as error:
            # Another visitor's failure may name their people, so each finds their own.
            if job is own or error is not job.failure:
                raise


def peek(key: Key) -> Any:
    """The finished result, or None."""
    with _lock:
        return _finished[key[0]].get(key, (None,))[0]
