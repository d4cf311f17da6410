"""What reading will take of memory, told beforehand to whoever has only so much.

The costs are upper estimates, from the peak memory of the app's server as it opens such files.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# These two stay with the network, and cover the arrays and tables that are made of it.
BYTES_A_PERSON = 650
BYTES_A_LINK = 200
# For each time that a link is listed, while repeats are merged.
BYTES_A_LISTING = 55
# A dictionary with its first entries, and each further entry.
BYTES_WITH_DETAILS, BYTES_A_DETAIL = 130, 80

_meter: ContextVar[Callable[[int], None] | None] = ContextVar("meter", default=None)


def reserve(size: int) -> None:
    """Tell the meter that so many bytes are about to be taken. It may refuse by raising."""
    if meter := _meter.get():
        meter(size)


def look_at_memory() -> None:
    """Let the meter see what has been taken, during work whose cost is not known beforehand."""
    reserve(0)


@contextmanager
def metered_by(meter: Callable[[int], None]) -> Iterator[None]:
    token = _meter.set(meter)
    try:
        yield
    finally:
        _meter.reset(token)
