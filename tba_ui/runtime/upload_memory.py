"""One allowance of memory for all uploads: those being read, and the networks that they gave."""

import gc
from collections.abc import Callable
from threading import Lock
from time import monotonic
from typing import TypeVar
from weakref import WeakKeyDictionary

import networkx as nx
import psutil

from tba_core.errors import InputError
from tba_core.networks.files.memory import metered_by
from tba_ui.runtime.limits import TooMuchWork

# With the server's own 400 MB and a file's copy in Streamlit, this stays under 2 GB.
ALLOWANCE = 1_500 * 2**20
# An ordinary file is never refused for what others hold.
WORTH_COUNTING = 20 * 2**20

# The rest of the allowance is for what is taken between two looks.
MOST_GAINED, SECONDS_BETWEEN_LOOKS = 0.95, 0.02

TOO_LARGE = (
    "This file would take more than the {:,} MB of memory that the app allows. Open a part of it, "
    "or open it whole from the command line: tba open FILE"
)
NO_ROOM = (
    "The server has no room for this file beside the large networks that are open now. If one is "
    "yours, open an example first. Otherwise try again in a few minutes, or use the command line: "
    "tba open FILE"
)

Value = TypeVar("Value")

_held: WeakKeyDictionary[object, int] = WeakKeyDictionary()
_counting = Lock()
_server = psutil.Process()


class _Meter:
    """A reader may try again after a `refusal`, so each later call is refused too."""

    def __init__(self) -> None:
        self.taken = self._allowed = 0
        self.refusal = ""
        self._at_first, self._looked = _server.memory_info().rss, monotonic()

    def __call__(self, size: int) -> None:
        self.taken += size
        if monotonic() > self._looked + SECONDS_BETWEEN_LOOKS:
            # No estimate covers every file, so what the process has really gained counts too.
            self._looked = monotonic()
            if _server.memory_info().rss - self._at_first > MOST_GAINED * ALLOWANCE:
                self.refusal = TOO_LARGE.format(ALLOWANCE // 2**20)
        if self.taken > ALLOWANCE:
            self.refusal = TOO_LARGE.format(ALLOWANCE // 2**20)
        elif self.taken >= self._allowed + WORTH_COUNTING and not self._finds_room():
            self.refusal = NO_ROOM
        if self.refusal:
            raise TooMuchWork(self.refusal)

    def _finds_room(self) -> bool:
        with _counting:
            _held[self] = self.taken
            if not self._allowed or sum(_held.values()) > ALLOWANCE:
                gc.collect()  # graphs and readings refer to themselves, so only this frees them
            self._allowed = self.taken
            return sum(_held.values()) <= ALLOWANCE


def within_allowance(read: Callable[[], Value], size: int) -> Value:
    """Of a file of this size. A graph that it gives goes on counting for as long as it lives."""
    meter, refusal = _Meter(), ""
    try:
        meter(size)
        with metered_by(meter):
            found = read()
    except InputError:
        if not (refusal := meter.refusal):
            raise
    finally:
        with _counting:
            _held.pop(meter, None)
    if refusal:
        gc.collect()  # the reader's error is gone, and with it the last hold on what was read
        raise TooMuchWork(refusal)
    if isinstance(found, nx.Graph) and meter.taken > WORTH_COUNTING:
        with _counting:
            # Python seldom hands the memory of small objects back, so all of it still counts.
            _held[found] = meter.taken - size
    return found
