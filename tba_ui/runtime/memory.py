"""Keeps the server and its child processes within the memory that they have.

Work whose cost is known asks for `room_for` it. All other work is stopped by a `MemoryWatch`.
"""

import ctypes
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Lock
from time import monotonic

import psutil

from tba_core.compiled.machine import MEGABYTE, memory_limit

# With every page's libraries and kernels loaded.
SERVER_BYTES = 430 * MEGABYTE
LEAST_SPARE_BYTES = 120 * MEGABYTE
# The rest is for what is taken between two looks, and for drawing pages.
USABLE_SHARE, SECONDS_BETWEEN_LOOKS = 0.96, 0.02
# Ordinary work is never refused for what others hold.
WORTH_COUNTING = 20 * MEGABYTE
TRY_LESS = "Try a smaller size, or use the command line"
M_MMAP_THRESHOLD, M_ARENA_MAX = -3, -8  # from glibc's malloc.h

_server = psutil.Process()
_releases: list[Callable[[], None]] = []
_promises: list[int] = []
_promising = Lock()


class NoRoom(MemoryError):
    """Work does not fit. It is no `InputError`, so that nothing takes it for a damaged file."""


def spare_memory() -> int:
    """The bytes that the server itself leaves for results and uploads."""
    return max(LEAST_SPARE_BYTES, memory_limit() - SERVER_BYTES)


def usable_memory() -> int:
    """The bytes that work may fill."""
    return int(USABLE_SHARE * memory_limit())


def own_memory() -> int:
    """The resident bytes of this process."""
    return _server.memory_info().rss


def free_memory() -> int:
    """The bytes that may still be taken, by the server and its children together."""
    used = own_memory()
    for child in _server.children(recursive=True):
        with suppress(psutil.Error):  # it has just ended
            used += child.memory_info().rss
    return usable_memory() - used


def when_short(release: Callable[[], None]) -> None:
    """Register a way to give up memory that holds nothing irreplaceable."""
    _releases.append(release)


def make_room(size: int) -> bool:
    """Give up as little as will leave so many bytes free. Returns whether they are."""
    if free_memory() >= size:
        return True
    for release in (lambda: None, *reversed(_releases)):
        release()
        gc.collect()  # graphs refer to themselves, so only this frees them
        _return_free_pages()
        if free_memory() >= size:
            return True
    return False


@contextmanager
def room_for(size: float, work: str, remedy: str = TRY_LESS) -> Iterator[None]:
    """Set so many bytes aside while the work runs, or refuse it. `work` begins a sentence."""
    needed = int(size)
    if needed < WORTH_COUNTING:
        yield
        return
    if needed < usable_memory():
        make_room(needed + sum(_promises))
    with _promising:
        if needed > (free := free_memory() - sum(_promises)):
            raise NoRoom(shortage(work, needed, free, remedy))
        _promises.append(needed)
    try:
        yield
    finally:
        with _promising:
            _promises.remove(needed)


def shortage(work: str, needed: int, free: int, remedy: str) -> str:
    """The message for work that needs more bytes than are free."""
    return (
        f"{work} would take about {in_megabytes(needed)} of memory, and this server has "
        f"{in_megabytes(max(free, 0))} left of its {in_megabytes(memory_limit())}. {remedy}."
    )


def in_megabytes(size: float) -> str:
    return f"{size / MEGABYTE:,.0f} MB"


class MemoryWatch:
    """Long work calls this often. It raises once that work has filled the server's memory."""

    def __init__(self) -> None:
        self._at_first, self._looked = own_memory(), monotonic()

    def __call__(self) -> None:
        if monotonic() < self._looked + SECONDS_BETWEEN_LOOKS:
            return
        self._looked, used = monotonic(), own_memory()
        has_grown = used > self._at_first + WORTH_COUNTING
        if has_grown and used > usable_memory() and not make_room(WORTH_COUNTING):
            raise NoRoom(
                f"This was stopped because the server’s {in_megabytes(memory_limit())} of memory "
                f"are full. {TRY_LESS}."
            )


def allocate_sparingly() -> None:
    """Trade a little speed for memory: threads share one heap, and freed arrays go back at once."""
    _call_glibc("mallopt", M_ARENA_MAX, 1)
    _call_glibc("mallopt", M_MMAP_THRESHOLD, MEGABYTE // 2)


def _call_glibc(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def _return_free_pages() -> None:
    """Have the allocators of Linux and of pandas' text columns hand back what was freed."""
    _call_glibc("malloc_trim", 0)
    if arrow := sys.modules.get("pyarrow"):
        with suppress(AttributeError):  # another thread is still importing it
            arrow.default_memory_pool().release_unused()
