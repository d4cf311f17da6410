"""The decorator that compiles a function, its cache on disk, and what kernels exchange."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numba import types
from numba.core.caching import FunctionCache, NullCache
from numba.extending import intrinsic, is_jitted
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Ids = NDArray[np.int32]
Floats = NDArray[np.float64]
Words = NDArray[np.uint64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])
_numba_settings: Any = numba.config
# Two visitors' threads can be importing kernels at once.
_changing_settings = Lock()
_interpreting = ContextVar("interpreting", default=False)
ToInt = Callable[[Any], int]
# Given a kernel's function and the types of its arguments, it puts machine code in the cache.
Compiler = Callable[[Callable[..., Any], Any], None]
_compiler: Compiler | None = None


def kernel(function: Function) -> Function:
    """Compile on first call, release the GIL, and keep the machine code between runs."""
    dispatcher: Any = numba.njit(nogil=True, error_model="numpy")(function)
    dispatcher._cache = cache_for(function)  # what cache=True would do, with a cache of our own
    compile_for = dispatcher._compile_for_args

    def compile_or_interpret(*arguments: Any) -> Any:
        """Numba calls this where it has no machine code yet, and then calls what it is given."""
        return _as_python(dispatcher) if _interpreting.get() else compile_for(*arguments)

    dispatcher._compile_for_args = compile_or_interpret
    return cast(Function, dispatcher)


def compile_with(compiler: Compiler | None) -> None:
    """Have `compiler` supply what the cache lacks. What it does not supply is compiled here."""
    global _compiler
    _compiler = compiler


@contextmanager
def interpreted() -> Iterator[None]:
    """Kernels that are not compiled yet run as plain Python: far slower, but at once.

    It is for small exact work. Random streams need the wrapping arithmetic of machine code.
    """
    token = _interpreting.set(True)
    try:
        yield
    finally:
        _interpreting.reset(token)


@cache
def _as_python(dispatcher: Any) -> Callable[..., Any]:
    """A kernel as a plain Python function, which calls other kernels as plain Python too."""
    source = dispatcher.py_func
    names = source.__globals__ | {
        "count_ones": lambda word: int(word).bit_count(),
        "lowest_one": lambda word: (int(word) & -int(word)).bit_length() - 1,
    }
    for name, value in source.__globals__.items():
        if is_jitted(value):
            names[name] = lambda *arguments, other=value: _as_python(other)(*arguments)
    return FunctionType(source.__code__, names)


class _ForgivingCache(FunctionCache):
    """A cache that survives a full disk or a damaged file, where Numba's own would raise."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._function = function

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        found = self._load(sig, target_context)
        if found is None and _compiler:
            _compiler(self._function, sig)
            return self._load(sig, target_context)
        return found

    def _load(self, sig: Any, target_context: Any) -> Any:
        try:
            found = super().load_overload(sig, target_context)
            # Two processes that save at the same moment can give two versions one file.
            return found if found is None or found.signature.args == tuple(sig) else None
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def cache_for(function: Callable[..., Any]) -> Any:
    # Numba reads this setting as a cache is made, so other users of Numba keep their own.
    with _changing_settings:
        folder, _numba_settings.CACHE_DIR = _numba_settings.CACHE_DIR, str(cache_folder())
        try:
            return _ForgivingCache(function)
        except RuntimeError:  # no folder is writable
            return NullCache()
        finally:
            _numba_settings.CACHE_DIR = folder


@cache
def cache_folder() -> Path:
    """A folder named after the source of all kernels.

    Numba notices a change in a kernel's own file but not in the kernels it calls, so after an
    upgrade a shared folder could serve stale code.
    """
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        source = path.read_bytes()
        if b"\n@kernel" in source or b"\n@intrinsic" in source:
            digest.update(source)
    base = _numba_settings.CACHE_DIR or platformdirs.user_cache_dir("tba-explorer")
    return Path(base) / "kernels" / digest.hexdigest()[:16]


@intrinsic
def _count_ones(typing_context: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), emit


@intrinsic
def _lowest_one(typing_context: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(types.boolean, False))

    return types.int64(types.uint64), emit


count_ones = cast(ToInt, _count_ones)
lowest_one = cast(ToInt, _lowest_one)  # the position of the lowest set bit
# Numba compiles a kernel again for each width of argument, and for each constant.
widen = cast(ToInt, np.int64)
