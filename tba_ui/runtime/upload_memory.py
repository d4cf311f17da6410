"""One allowance of memory for all uploads: those being read, and the networks that they gave."""

import gc
from collections.abc import Callable
from threading import Lock
from time import monotonic
from typing import TypeVar
from weakref import WeakKeyDictionary

import networkx as nx

from tba_core.compiled.machine import MEGABYTE, memory_limit
from tba_core.errors import InputError
from tba_core.networks.files import MAX_UPLOAD_BYTES
from tba_core.networks.files.memory import metered_by
from tba_ui.runtime.limits import TooMuchWork
from tba_ui.runtime.memory import (
    SECONDS_BETWEEN_LOOKS,
    WORTH_COUNTING,
    NoRoom,
    in_megabytes,
    make_room,
    own_memory,
    spare_memory,
)

# The rest is for the audiences, tables and maps that pages make of these networks.
SHARE_OF_SPARE_MEMORY = 0.6
# Streamlit holds a file this many times over while it receives it.
COPIES_RECEIVED = 3
# The rest of the allowance is for what is taken between two looks.
MOST_GAINED = 0.95

TOO_LARGE = (
    "This file would take more than the {} of memory that this server has for uploads. Open a part "
    "of it, or open it whole from the command line: tba open FILE"
)
NO_ROOM = (
    "This file needs more than is left of the server’s {} of memory. If a large network that is "
    "open now is yours, open an example first. Otherwise open a part of the file, try again in a "
    "few minutes, or use the command line: tba open FILE"
)

Value = TypeVar("Value")

_held: WeakKeyDictionary[object, int] = WeakKeyDictionary()
_counting = Lock()


def upload_allowance() -> int:
    """The bytes that all visitors' uploads may take together."""
    return int(SHARE_OF_SPARE_MEMORY * spare_memory())


def largest_upload() -> int:
    """The megabytes of the largest file that the server can receive."""
    return min(MAX_UPLOAD_BYTES, upload_allowance() // COPIES_RECEIVED) // MEGABYTE


class _Meter:
    """Counts what one reading takes. A reader may try again, so a `refusal` is final."""

    def __init__(self) -> None:
        self.taken = self._allowed = 0
        self.refusal, self._allowance = "", upload_allowance()
        self._at_first, self._looked = own_memory(), monotonic()

    def __call__(self, size: int) -> None:
        self.taken += size
        if monotonic() > self._looked + SECONDS_BETWEEN_LOOKS:
            # No estimate covers every file, so what the process has really gained counts too.
            self._looked = monotonic()
            if own_memory() - self._at_first > MOST_GAINED * self._allowance:
                self.refusal = TOO_LARGE.format(in_megabytes(self._allowance))
        if self.taken > self._allowance:
            self.refusal = TOO_LARGE.format(in_megabytes(self._allowance))
        elif self.taken >= self._allowed + WORTH_COUNTING and not self._finds_room():
            self.refusal = NO_ROOM.format(in_megabytes(memory_limit()))
        if self.refusal:
            raise TooMuchWork(self.refusal)

    def _finds_room(self) -> bool:
        with _counting:
            _held[self] = self.taken
            if not self._allowed or sum(_held.values()) > self._allowance:
                gc.collect()  # graphs and readings refer to themselves, so only this frees them
            self._allowed = self.taken
            if sum(_held.values()) > self._allowance:
                return False
        return make_room(2 * WORTH_COUNTING)


def within_allowance(read: Callable[[], Value], size: int) -> Value:
    """Read a file of this size, or refuse it. The graph counts for as long as it lives."""
    meter, refusal = _Meter(), ""
    try:
        meter(size)
        with metered_by(meter):
            found = read()
    except InputError:
        if not (refusal := meter.refusal):
            raise
    except NoRoom:
        refusal = NO_ROOM.format(in_megabytes(memory_limit()))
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
