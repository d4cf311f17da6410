"""The one way in which long work runs: on a thread of its own, for as long as it is wanted.

Work must pass a `checkpoint` often, and must not touch Streamlit. At a checkpoint it gives way to
other visitors' clicks, and stops if nobody wants it any more or the memory is full.
"""

import math
import threading
from collections.abc import Callable
from contextvars import ContextVar, copy_context
from functools import partial
from threading import Lock, Thread
from time import monotonic
from typing import Generic, TypeVar

from tba_core.checkpoints import Abandoned, Progress, checkpoint, unwatched, watched_by
from tba_ui.runtime.memory import MemoryWatch
from tba_ui.runtime.scheduling import Throttle

Value = TypeVar("Value")

# A page looks in about twice a second, so this much silence means that its visitor has left.
PATIENCE_SECONDS = 3.0
LOOK_IN_SECONDS = 0.1
THREAD_NAME = "job"

_throttle: ContextVar[Throttle | None] = ContextVar("throttle", default=None)


class Job(Generic[Value]):
    """Work that goes on while anybody waits for its `result`, or keeps calling `keep_going`.

    Work that was given up starts again when it is next wanted.
    """

    def __init__(self, work: Callable[[Progress], Value]) -> None:
        self.progress = (0, 0)
        self.failure: BaseException | None = None
        self.stopped = False
        self._work = work
        self._value: list[Value] = []
        self._waiting, self._wanted_until = 0, -math.inf
        self._thread = Thread()
        self._lock = Lock()

    @property
    def complete(self) -> bool:
        return bool(self._value)

    @property
    def working(self) -> bool:
        return not (self.complete or self.stopped or self.failure)

    def result(self, progress: Progress = unwatched) -> Value:
        """Wait for the work. A checkpoint or a report of progress may end the wait."""
        with self._lock:
            self._waiting += 1
        try:
            while True:
                self._advance(LOOK_IN_SECONDS)
                if self._value:
                    return self._value[0]
                if failure := self.failure:
                    raise failure
                checkpoint()
                progress(*self.progress)
        finally:
            with self._lock:
                self._waiting -= 1
            # Otherwise a restless visitor could pile up work, which might still change their state.
            while self._thread.is_alive() and not self._wanted():
                self._thread.join(LOOK_IN_SECONDS)

    def keep_going(self, wait: float = 0) -> None:
        """Keep the work going for a few seconds, for a page that shows results as they come."""
        if self.working:
            self._wanted_until = monotonic() + PATIENCE_SECONDS
            self._advance(wait)

    def stop(self) -> None:
        self.stopped, self._wanted_until = True, -math.inf

    def resume(self) -> None:
        self.stopped, self.failure = False, None

    def _wanted(self) -> bool:
        return self._waiting > 0 or monotonic() <= self._wanted_until

    def _advance(self, wait: float) -> None:
        with self._lock:
            if not (self._thread.is_alive() or self._value or self.failure):
                # A job within a job shares its throttle, or many short ones would never give way.
                throttle = _throttle.get() or Throttle()
                run = partial(copy_context().run, self._run, throttle)
                self._thread = Thread(target=run, name=THREAD_NAME, daemon=True)
                self._thread.start()
        self._thread.join(wait)

    def _run(self, throttle: Throttle) -> None:
        look_at_memory = MemoryWatch()

        def watch() -> None:
            throttle()
            look_at_memory()
            if not self._wanted():
                raise Abandoned

        def report(done: int, total: int) -> None:
            self.progress = done, total
            watch()

        _throttle.set(throttle)
        try:
            with watched_by(watch):
                self._value = [self._work(report)]
        except Abandoned:
            pass
        except BaseException as error:  # nobody would see it in this thread
            if isinstance(error, MemoryError):
                error.__traceback__ = None  # its frames hold what filled the memory
            self.failure = error


def jobs_running() -> int:
    return sum(thread.name == THREAD_NAME for thread in threading.enumerate())
