"""Results that all visitors share, whether finished or under way, within bounds on memory.

A key begins with the kind of result, which is any name, and holds everything on which the result
depends.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import is_dataclass
from operator import attrgetter, itemgetter
from threading import Lock
from typing import Any, TypeVar

import networkx as nx
import numpy as np
import pandas as pd
from cachetools import LRUCache

from tba_core.checkpoints import Progress, unwatched
from tba_core.networks.datasets.stand_ins import RealNetwork
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.memory import spare_memory, when_short

Key = tuple[Any, ...]
Value = TypeVar("Value")

# Of the memory that the server itself leaves.
SHARE_OF_SPARE_MEMORY = 1 / 6
BYTES_A_KEY = 300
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


class ResultStore:
    """Finished results of any kind, within one budget.

    The kind that holds the most gives way first, with what was used longest ago. So one huge
    network cannot push out a whole class's curves.
    """

    def __init__(self) -> None:
        self._kinds: defaultdict[str, LRUCache[Key, tuple[Any, int]]] = defaultdict(
            lambda: LRUCache(math.inf, itemgetter(1))
        )

    @property
    def size(self) -> float:
        return sum(kind.currsize for kind in self._kinds.values())

    def get(self, key: Key) -> tuple[Any, int] | None:
        """The value and its size, or None."""
        return self._kinds[key[0]].get(key)

    def put(self, key: Key, value: Any, size: int) -> None:
        """Keep a value, unless it is larger than the whole budget."""
        if size <= (budget := cache_budget()):
            self.shrink_to(budget - size)
            self._kinds[key[0]][key] = value, size

    def shrink_to(self, size: float) -> None:
        while self.size > size:
            max(self._kinds.values(), key=attrgetter("currsize")).popitem()


_finished = ResultStore()
_under_way: dict[Key, Job[Any]] = {}
_lock = Lock()


def cache_budget() -> int:
    """The most bytes that finished results may hold."""
    return int(SHARE_OF_SPARE_MEMORY * spare_memory())


def cache_size() -> int:
    """About how many bytes finished results hold now."""
    with _lock:
        return int(_finished.size)


def cached(key: Key, compute: Callable[[Progress], Value], progress: Progress = unwatched) -> Value:
    """Compute a result once for all who ask. The work goes on until the last of them has left."""

    def compute_and_keep(report: Progress) -> Value:
        try:
            value = compute(report)
            size = BYTES_A_KEY + footprint(key) + footprint(value)
            with _lock:
                _finished.put(key, value, size)
            return value
        finally:
            with _lock:
                _under_way.pop(key, None)

    while True:
        with _lock:
            if entry := _finished.get(key):
                return entry[0]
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
        return entry[0] if (entry := _finished.get(key)) else None


def _forget_all() -> None:
    with _lock:
        _finished.shrink_to(0)


when_short(_forget_all)
