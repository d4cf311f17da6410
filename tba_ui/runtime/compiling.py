"""Compiles the kernels ahead of their first use, in processes of their own.

Numba compiles under the interpreter's lock, so a thread would slow every page meanwhile. The
processes fill the cache on disk, from which the server loads each kernel when it needs it. With
enough memory, helpers run the parts of the warm-up side by side. With little, the server runs the
warm-up itself, and one small process compiles each kernel that it or a page comes to.
"""

import os
import subprocess
import sys
import time
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from importlib import import_module
from pathlib import Path
from threading import Lock, RLock, Thread
from typing import Any

import psutil

from tba_core.compiled.compiler_process import CompilerProcess
from tba_core.compiled.machine import MEGABYTE, core_count
from tba_ui.runtime.memory import (
    NoRoom,
    allocate_sparingly,
    free_memory,
    make_room,
    shortage,
    spare_memory,
    when_short,
)

# A helper's 600 MB, and what the server compiles for a visitor who is ahead of it.
BYTES_A_HELPER = 1_000 * MEGABYTE
# The small process after its costliest kernel; and what that kernel and a page may add meanwhile.
COMPILER_BYTES, KERNEL_BYTES = 195 * MEGABYTE, 90 * MEGABYTE
# Of that, the libraries that it shares with the server, which the system holds only once.
SHARED_BYTES = 80 * MEGABYTE
LOOK_UP_SECONDS = 0.5
# A page that has had one kernel compiled will probably want another within this time.
SECONDS_FOR_A_PAGE = 3

_helpers: list[subprocess.Popen[bytes]] = []
_begun = Lock()
_in_warm_up = ContextVar("in_warm_up", default=False)


class _PageGoesFirst(Exception):
    """Takes the warm-up out of Numba's lock, for which a page's kernels would have to queue."""


class SmallCompiler:
    """Compiles for a server with little memory. Its process stays only while `warming_up`."""

    def __init__(self) -> None:
        self.warming_up = self.busy = False
        self.turn = RLock()
        self.kept_for_pages_until = 0.0
        self._process: CompilerProcess | None = None

    def __call__(self, function: Callable[..., Any], signature: Any) -> None:
        if _in_warm_up.get() and time.monotonic() < self.kept_for_pages_until:
            raise _PageGoesFirst
        with self.turn:
            if free_memory() < KERNEL_BYTES:
                self.end()
            self._process = self._process or self._start()
            self.busy = True
            succeeded = self._process.compile(function, signature)
            self.busy = False
            if not _in_warm_up.get():
                self.kept_for_pages_until = time.monotonic() + SECONDS_FOR_A_PAGE
            if not (succeeded and self.warming_up):
                self.end()

    def end(self) -> None:
        with self.turn:
            if self._process:
                self._process.end()
            self._process = None

    def _start(self) -> CompilerProcess:
        if not make_room(COMPILER_BYTES) and free_memory() < COMPILER_BYTES - SHARED_BYTES:
            remedy = "Close any large network, or give the server more memory"
            raise NoRoom(shortage("Compiling the model", COMPILER_BYTES, free_memory(), remedy))
        return CompilerProcess()


_compiler = SmallCompiler()


def compile_in_background(module: str, parts: Sequence[str]) -> None:
    """Run those of the module's `PARTS` that have not been run for these very kernels."""
    if not _begun.acquire(blocking=False):
        return
    from tba_core.compiled.kernel import compile_with

    with suppress(OSError):  # with nowhere to write, each page compiles for itself
        _receipt("").parent.mkdir(parents=True, exist_ok=True)
        if not os.access(_receipt("").parent, os.W_OK):
            return
        missing = [part for part in parts if not _receipt(part).exists()]
        if spare_memory() < BYTES_A_HELPER:
            allocate_sparingly()
            compile_with(_compiler)
            when_short(_compiler.end)
            if missing:
                _compiler.warming_up = True
                Thread(target=_warm_up_here, args=(module, missing), daemon=True).start()
        elif missing:
            count = min(len(missing), helper_count())
            _helpers.extend(_start_helper(module, missing[at::count]) for at in range(count))


def helper_count() -> int:
    """How many helpers the cores and the memory allow at once."""
    return min(core_count(), spare_memory() // BYTES_A_HELPER)


def still_compiling() -> bool:
    if _compiler.warming_up or _compiler.busy:
        return True
    return any(helper.poll() is None for helper in list(_helpers))


@contextmanager
def as_only_child() -> Iterator[None]:
    """Hold back the small compiler, and other callers, while another child process runs."""
    with _compiler.turn:
        _compiler.end()
        yield


def run_helper(parts: dict[str, Callable[[], None]], server: str, *wanted: str) -> None:
    """The life of a helper, which gives way to the server with this process id and ends with it."""
    if hasattr(os, "nice"):
        os.nice(10)
    Thread(target=_end_with, args=(int(server),), daemon=True).start()
    for part in wanted:
        parts[part]()
        _receipt(part).touch()


def _end_with(pid: int) -> None:
    # A thread that waited on standard input would hang the imports of other threads on Windows.
    with suppress(psutil.Error):
        server = psutil.Process(pid)
        while server.is_running() and server.status() != psutil.STATUS_ZOMBIE:
            time.sleep(LOOK_UP_SECONDS)
    os._exit(1)


def _warm_up_here(module: str, parts: Sequence[str]) -> None:
    _in_warm_up.set(True)
    waiting = list(parts)
    try:
        with suppress(NoRoom, OSError):  # each page then has its own kernels compiled
            while waiting:
                with suppress(_PageGoesFirst):
                    import_module(module).PARTS[waiting[0]]()
                    _receipt(waiting.pop(0)).touch()
                while _compiler.busy or time.monotonic() < _compiler.kept_for_pages_until:
                    time.sleep(LOOK_UP_SECONDS)
    finally:
        _compiler.warming_up = False
        _compiler.end()


def _start_helper(module: str, parts: Sequence[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-m", module, str(os.getpid()), *parts],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        # From beside the package, so that it is found even where it was never installed.
        cwd=Path(__file__).parents[2],
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _receipt(part: str) -> Path:
    """The file that marks a part as done, for one Numba, one Python and one place of the source."""
    import numba

    from tba_core.compiled.kernel import cache_folder

    place = zlib.crc32(os.fsencode(__file__))
    return cache_folder() / f"{part}-{numba.__version__}-{sys.implementation.cache_tag}-{place:x}"
