"""Compiles the kernels ahead of their first use, in processes of their own.

Numba compiles under the interpreter's lock, so a thread would slow every page meanwhile. The
processes fill the cache on disk, from which the server loads each kernel when it needs it.
"""

import os
import subprocess
import sys
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Lock, Thread

_helpers: dict[str, subprocess.Popen[bytes] | None] = {}
_starting = Lock()


def compile_in_background(module: str, parts: Sequence[str]) -> None:
    """Runs the module once for each part, unless that has been done for these very kernels."""
    with _starting:
        for part in parts:
            if part not in _helpers:
                _helpers[part] = None
                with suppress(OSError):  # with nowhere to write, each page compiles for itself
                    _helpers[part] = _start(module, part)


def still_compiling() -> bool:
    return any(helper and helper.poll() is None for helper in list(_helpers.values()))


def compile_part(part: str, work: Callable[[], None]) -> None:
    """The life of one such process, which gives way to the server and ends with it."""

    def leave_with_the_server() -> None:
        os.read(0, 1)
        os._exit(1)

    if hasattr(os, "nice"):
        os.nice(10)
    Thread(target=leave_with_the_server, daemon=True).start()
    work()
    _receipt(part).touch()


def _start(module: str, part: str) -> subprocess.Popen[bytes] | None:
    receipt = _receipt(part)
    receipt.parent.mkdir(parents=True, exist_ok=True)
    if receipt.exists() or not os.access(receipt.parent, os.W_OK):
        return None
    return subprocess.Popen(
        [sys.executable, "-m", module, part],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        # From beside the package, so that it is found even where it was never installed.
        cwd=Path(__file__).parents[2],
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _receipt(part: str) -> Path:
    """Numba's cache is for one Numba, one Python and one place of the source."""
    import numba

    from tba_core.compiled.kernel import cache_folder

    place = zlib.crc32(os.fsencode(__file__))
    return cache_folder() / f"{part}-{numba.__version__}-{sys.implementation.cache_tag}-{place:x}"
