"""The memory and the cores that the process has."""

import os
import subprocess
import sys

import psutil
import pytest

from tba_core.compiled import machine, threads
from tba_core.compiled.machine import MEGABYTE, cgroup_memory_limits, memory_limit
from tba_core.compiled.threads import thread_count
from tba_core.errors import InputError

UNLIMITED = 9223372036854771712
SYSTEMS = {
    "Docker, version 2": ("0::/\n", {"memory.max": 700, "memory.high": "max"}, 700),
    "Docker, version 1": (
        "5:cpu,cpuacct:/docker/ab\n4:memory:/docker/ab\n0::/\n",
        {"memory/memory.limit_in_bytes": 700},
        700,
    ),
    "systemd, with the limit on a slice": (
        "0::/user.slice/app.service\n",
        {"user.slice/memory.max": 700, "user.slice/app.service/memory.max": "max"},
        700,
    ),
    "throttled before it is killed": ("0::/a\n", {"a/memory.max": 900, "a/memory.high": 700}, 700),
    "Slurm, version 1": (
        "4:memory,hugetlb:/slurm/job:1\n",
        {
            "memory/memory.limit_in_bytes": UNLIMITED,
            "memory/slurm/job:1/memory.limit_in_bytes": 700,
            "memory/slurm/job:2/memory.limit_in_bytes": 5,
        },
        700,
    ),
    "a guarantee, which is no limit": ("0::/\n", {"memory.max": "max", "memory.low": 5}, None),
    "not Linux": (None, {}, None),
}


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_limit_of_a_control_group_is_found(tmp_path, system):
    membership, files, expected = SYSTEMS[system]
    written = {f"sys/fs/cgroup/{name}": f"{value}\n" for name, value in files.items()}
    for name, text in (written | ({"proc/self/cgroup": membership} if membership else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert min(cgroup_memory_limits(tmp_path), default=None) == expected


def test_the_memory_is_the_lesser_of_the_hosts_and_the_containers(monkeypatch):
    monkeypatch.setattr(machine, "cgroup_memory_limits", lambda: [UNLIMITED, 700])
    assert machine._memory_found.__wrapped__() == 700
    monkeypatch.setattr(machine, "cgroup_memory_limits", lambda: [UNLIMITED])
    assert 0.5 < machine._memory_found.__wrapped__() / psutil.virtual_memory().total < 1


def test_a_setting_overrides_the_memory(monkeypatch):
    monkeypatch.setenv("TBA_MEMORY_MB", "690")
    assert memory_limit() == 690 * MEGABYTE


@pytest.mark.parametrize("setting", ["2GB", "0", "-5", "1.5", "1,000", "9" * 5000], ids=len)
def test_a_bad_setting_is_named(monkeypatch, setting):
    monkeypatch.setenv("TBA_MEMORY_MB", setting)
    with pytest.raises(InputError, match="TBA_MEMORY_MB must be a whole number of megabytes"):
        memory_limit()


@pytest.mark.parametrize(("megabytes", "expected"), [(100, 1), (690, 2), (64_000, 64)])
def test_a_small_container_on_a_large_host_takes_few_threads(monkeypatch, megabytes, expected):
    monkeypatch.delenv("TBA_THREADS", raising=False)
    monkeypatch.setattr(threads, "core_count", lambda: 64)
    monkeypatch.setenv("TBA_MEMORY_MB", str(megabytes))
    assert thread_count() == expected


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="this system has no affinity")
def test_a_process_that_is_tied_to_one_core_counts_one():
    script = (
        "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); "
        "from tba_core.compiled.machine import core_count; print(core_count())"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"1"
