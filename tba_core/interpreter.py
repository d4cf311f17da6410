"""Values that an object keeps, and pausing the collector, made fit for several threads."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, Any, TypeVar

Value = TypeVar("Value")

_computing: dict[object, Lock] = {}
_pausing = Lock()
_pauses = 0
_was_collecting = False


class slow_property(cached_property[Value]):
    """A property that is computed once for each instance, however many threads ask at once.

    Python 3.11 has one lock for all instances, so one visitor would wait for another's work, and
    later versions have none, so a class that shares an instance would each do the work.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        super().__set_name__(owner, name)
        self.lock = nullcontext()

    def _get_in_turn(self, instance: Any, owner: type | None = None) -> Any:
        key = id(instance), self.attrname
        try:
            with _computing.setdefault(key, Lock()):
                return super().__get__(instance, owner)
        finally:
            _computing.pop(key, None)

    if not TYPE_CHECKING:  # which keeps the types of the inherited one
        __get__ = _get_in_turn


def latest(owner: object, name: str, key: object, make: Callable[[], Value]) -> Value:
    """The value that `make` gave when `key` last changed. It lives as long as `owner` does."""
    kept = vars(owner).setdefault("_latest_values", {})
    entry = kept.get(name)
    if entry is None or entry[0] != key:
        entry = kept[name] = None  # two large values need not be held at once
        entry = kept[name] = key, make()
    return entry[1]


@contextmanager
def paused_gc() -> Iterator[None]:
    """Pause the collector while many objects and no garbage are made. Pauses may overlap."""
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
