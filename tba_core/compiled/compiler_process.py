"""Compiles kernels one by one in a child process, which saves them in the cache on disk.

Numba never frees what it takes to compile, which comes to 360 MB for all kernels. A server with
little memory therefore only loads them, and replaces this process whenever it has grown.
"""

import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any


class CompilerProcess:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # From beside the package, so that it is found even where it was never installed.
            cwd=Path(__file__).parents[2],
        )

    def compile(self, function: Callable[..., Any], signature: Any) -> bool:
        """Wait until the kernel is compiled for these types. Returns whether that succeeded."""
        requests, answers = self._process.stdin, self._process.stdout
        assert requests
        assert answers
        try:
            requests.write(pickle.dumps((function.__module__, function.__name__, signature)))
            requests.flush()
            return bool(answers.readline())
        except (OSError, pickle.PicklingError, AttributeError, TypeError):
            return False

    def end(self) -> None:
        with suppress(OSError):
            self._process.communicate()


def leave_out_libraries() -> None:
    """Keep pandas, NetworkX and SciPy from loading, which would take 100 MB that no kernel needs.

    A module with kernels may name the first two in annotations, and use all three in functions.
    """

    def any_class(name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)
        return object

    modules: dict[str, Any] = sys.modules
    modules["scipy"] = None  # Numba then does without it
    for library in ("pandas", "networkx"):
        modules[library] = ModuleType(library)
        vars(modules[library])["__getattr__"] = any_class


def _serve() -> None:
    leave_out_libraries()
    with suppress(EOFError):
        while True:
            module, name, signature = pickle.load(sys.stdin.buffer)
            getattr(import_module(module), name).compile(signature)
            print(flush=True)


if __name__ == "__main__":
    _serve()
