"""Places in long work where whoever asked for it may hold it up, or stop it by raising."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Told how much is done, and of how much. It may stop the work by raising.
Progress = Callable[[int, int], None]

_watcher: ContextVar[Callable[[], None] | None] = ContextVar("watcher", default=None)


class Abandoned(Exception):
    """Nobody is waiting for this work any more."""


def unwatched(done: int, total: int) -> None:
    """The progress of work that nobody follows."""


def checkpoint() -> None:
    if watcher := _watcher.get():
        watcher()


@contextmanager
def watched_by(watcher: Callable[[], None]) -> Iterator[None]:
    """Have each checkpoint call `watcher`, also from the threads of `map_on_threads`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
