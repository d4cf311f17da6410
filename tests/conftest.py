import os
import sys
import threading
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tba_cli import main
from tba_ui.runtime.jobs import THREAD_NAME

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def real_networks():
    """The folder of SNAP networks, which is not part of the repository."""
    folder = Path(os.environ.get("TBA_DATA_DIR") or ROOT.parent / "shared" / "data")
    if not (folder / "facebook_combined.txt.gz").exists():
        pytest.skip("the SNAP networks are absent; set TBA_DATA_DIR to their folder")
    return folder


@pytest.fixture
def tba(monkeypatch, capsys, tmp_path):
    """Runs a command in this process, and gives its status, output and notes."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    monkeypatch.setattr("platformdirs.user_cache_path", lambda name: tmp_path / name)

    def run(command):
        monkeypatch.setattr(sys, "argv", ["tba", *command.split()])
        with pytest.raises(SystemExit) as ending:
            main.run()
        return ending.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def tiny(monkeypatch):
    """Makes the claims' quick setting smaller still."""
    from tba_core.claims import study

    effort = study.Effort(3, costly_runs=2, weighed_size=40, points=20, pairs=5)
    monkeypatch.setitem(study.EFFORTS, "quick", effort)


@pytest.fixture
def offline(monkeypatch, tmp_path):
    monkeypatch.setenv("TBA_DATA_DIR", str(tmp_path))


@pytest.fixture
def alone():
    """For tests with tracemalloc, which crashes Python if it stops while a kernel allocates.

    An earlier test's job goes on for a few seconds after its visitor has left.
    """
    for thread in threading.enumerate():
        if thread.name == THREAD_NAME:
            thread.join(120)
