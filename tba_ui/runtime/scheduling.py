"""Lets one visitor's click go ahead of another's long job.

Python runs one thread at a time, so an edit would otherwise queue behind the job at every step.
"""

import sys
from threading import get_ident
from time import monotonic, sleep

# Whatever takes longer than this to answer is itself a long job.
LONGEST_CLICK_SECONDS = 0.25
# Python's own 5 ms would be paid each time that an answer calls a kernel or the socket.
SWITCH_SECONDS = 0.0003
# Windows waits in whole milliseconds, rounded down, and a wait of none makes threads spin.
WINDOWS_SWITCH_SECONDS = 0.0011

_clicks: dict[int, float] = {}


def share_the_interpreter() -> None:
    sys.setswitchinterval(WINDOWS_SWITCH_SECONDS if sys.platform == "win32" else SWITCH_SECONDS)


def click_arrived() -> None:
    _clicks[get_ident()] = monotonic() + LONGEST_CLICK_SECONDS


def click_answered() -> None:
    _clicks.pop(get_ident(), None)


class Throttle:
    """Pauses the long job that calls it while a click waits, for at most two thirds of the time."""

    def __init__(self) -> None:
        self._undisturbed_until = monotonic() + LONGEST_CLICK_SECONDS

    def __call__(self) -> None:
        if not _clicks or (began := monotonic()) < self._undisturbed_until:
            return
        while _somebody_waits() and monotonic() < began + LONGEST_CLICK_SECONDS:
            sleep(0.002)
        self._undisturbed_until = monotonic() + (monotonic() - began) / 2


def _somebody_waits() -> bool:
    for thread, deadline in list(_clicks.items()):
        if deadline < monotonic():
            _clicks.pop(thread, None)
    return bool(_clicks)
