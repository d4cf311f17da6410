"""Decorators, to put above `kernel`, that make a call from one kernel to another cheaper."""

from typing import Any

from numba.core.cpu import CPUTargetOptions

from tba_core.compiled.kernel import Function


def borrowing(compiled: Function) -> Function:
    """Mark a kernel that, like all that it calls, neither makes nor returns an array.

    Numba otherwise counts references to each array, atomically, at each call. Its option for this
    is private, so without it the kernel is merely slower.
    """
    return _with_option(compiled, "_nrt", False)


def inlined(compiled: Function) -> Function:
    """Copy a kernel's machine code into its callers, however long it is."""
    return _with_option(compiled, "forceinline", True)


def _with_option(compiled: Function, name: str, value: bool) -> Function:
    dispatcher: Any = compiled
    if hasattr(CPUTargetOptions, name):
        dispatcher.targetoptions[name] = value
    return compiled
