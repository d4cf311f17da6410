"""Two of CPython's facilities, made fit for threads that serve different visitors."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import cached_property
from threading import Lock
from typing import TypeVar

Value = TypeVar("Value")

_pausing = Lock()
_pauses = 0
_was_collecting = False


class slow_property(cached_property[Value]):
    """Python 3.11 has one lock for all instances, so one visitor would wait for another's work."""

    def __set_name__(self, owner: type, name: str) -> None:
        super().__set_name__(owner, name)
        self.lock = nullcontext()


@contextmanager
def paused_gc() -> Iterator[None]:
    """For making many objects and no garbage. The last of overlapping pauses restores the state."""
    global _pauses, _was_collecting
    with _pausing:
        if _pauses == 0:
            _was_collecting = gc.isenabled()
            gc.disable()
        _pauses += 1
    try:
        yield
    finally:
        with _pausing:
            _pauses -= 1
            if _pauses == 0 and _was_collecting:
                gc.enable()
