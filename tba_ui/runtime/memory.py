"""Keeps the server and its child processes within the memory that they have."""

from tba_core.compiled.machine import MEGABYTE, memory_limit

# With every page's libraries and kernels loaded.
SERVER_BYTES = 430 * MEGABYTE
LEAST_SPARE_BYTES = 120 * MEGABYTE


def spare_memory() -> int:
    """The bytes that the server itself leaves for results and uploads."""
    return max(LEAST_SPARE_BYTES, memory_limit() - SERVER_BYTES)
