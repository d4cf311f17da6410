"""The memory and the cores that this process really has, within a container's limits."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

import psutil

from tba_core.errors import InputError

MEGABYTE = 2**20
# The rest is for the system and a browser. A container's limit is all for the process.
SHARE_OF_PHYSICAL_MEMORY = 0.8
# For each version of cgroups: its controller, where Linux mounts that, and its files of limits.
_CGROUP_LIMITS = {
    "": ("sys/fs/cgroup", ("memory.max", "memory.high")),
    "memory": ("sys/fs/cgroup/memory", ("memory.limit_in_bytes",)),
}


def memory_limit() -> int:
    """The bytes that this process and its children may take: TBA_MEMORY_MB, or what there is."""
    megabytes = whole_setting("TBA_MEMORY_MB", "a whole number of megabytes, such as 2000")
    return megabytes * MEGABYTE if megabytes else _memory_found()


@cache
def core_count() -> int:
    """The cores that this process may use, given its affinity and its container's CPU quota."""
    from loky import cpu_count

    return cpu_count()


def whole_setting(name: str, expected: str) -> int | None:
    """The positive number in an environment variable, or None if that is unset or empty."""
    if not (setting := os.environ.get(name, "").strip()):
        return None
    if not setting.isdecimal() or len(setting) > 12 or int(setting) < 1:
        raise InputError(f"{name} must be {expected}, not {setting!r}.")
    return int(setting)


def cgroup_memory_limits(root: Path = Path("/")) -> Iterator[int]:
    """The limits of this process's control group and of each group above it, in bytes.

    psutil knows only the host's memory, and Dask reads only the top group, which misses a limit
    set by systemd or Slurm.
    """
    try:
        memberships = (root / "proc/self/cgroup").read_bytes()
    except OSError:
        return
    for line in os.fsdecode(memberships).splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        for controller in _CGROUP_LIMITS.keys() & controllers.split(","):
            mount, files = _CGROUP_LIMITS[controller]
            own = PurePosixPath(group.lstrip("/"))
            # A container may see its own group at the top of the mount, whatever its path says.
            for folder in (own, *own.parents):
                for file in files:
                    with suppress(OSError, ValueError):  # absent, or "max"
                        yield int((root / mount / folder / file).read_bytes())


@cache
def _memory_found() -> int:
    physical = int(SHARE_OF_PHYSICAL_MEMORY * psutil.virtual_memory().total)
    return min([physical, *cgroup_memory_limits()])
