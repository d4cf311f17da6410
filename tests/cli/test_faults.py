"""What happens when the disk, the pipe or the user's patience gives out."""

import errno
import os
import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from tba_cli import main
from tba_cli.output import write_result

resource = pytest.importorskip("resource", reason="these faults are staged with POSIX limits")

TBA = [sys.executable, "-m", "tba_cli"]
ONE_KERNEL = (
    "import numpy; from tba_core.networks.arrays import first_at_least as first;"
    "print(first(numpy.arange(9), 0, 9, 4), len(first.stats.cache_hits))"
)


def full_disk():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


def use_a_kernel(cache, **options):
    """Its answer, and whether it came from the cache."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [sys.executable, "-c", ONE_KERNEL], env=environment, capture_output=True, **options
    )
    assert done.stderr == b""
    return done.stdout.split()


@pytest.mark.slow
def test_a_full_cache_only_means_compiling_again(tmp_path):
    assert use_a_kernel(tmp_path, preexec_fn=full_disk) == [b"4", b"0"]
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


@pytest.mark.slow
def test_a_cache_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    assert use_a_kernel(tmp_path / "file" / "cache")[0] == b"4"


@pytest.mark.parametrize("damaged", ["*.nbi", "*.nbc"])
@pytest.mark.slow
def test_a_damaged_cache_is_rebuilt(tmp_path, damaged):
    use_a_kernel(tmp_path)
    (path,) = tmp_path.rglob(damaged)
    path.write_bytes(path.read_bytes()[:60])
    assert [use_a_kernel(tmp_path) for _ in range(2)] == [[b"4", b"0"], [b"4", b"1"]]


@pytest.mark.parametrize(
    "arguments",
    [["grow", "--n", "100", "--out", "kept.csv"], ["figure", "ed9", "--out", "."]],
    ids=lambda arguments: arguments[0],
)
def test_a_full_disk_leaves_a_message_and_no_half_written_file(tmp_path, arguments):
    (tmp_path / "kept.csv").write_text("earlier")
    done = subprocess.run(
        [*TBA, *arguments],
        cwd=tmp_path,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
        preexec_fn=full_disk,
    )
    assert (done.returncode, done.stderr.splitlines()[-1][:17]) == (2, "tba: Cannot write")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"kept.csv": "earlier"}


@pytest.mark.parametrize("patience", [1, 4], ids=["while starting", "while working"])
def test_ctrl_c_ends_quietly_with_no_file(tmp_path, patience):
    slow = ["grow", "--n", "100000", "--exponent", "2", "--out", "grown.csv"]
    with subprocess.Popen(
        [*TBA, *slow],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        time.sleep(patience)
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate(timeout=120)[1]
    assert process.returncode in (130, -signal.SIGINT)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("arguments", [["grow", "--n", "20000"], ["data"], ["--help"]], ids=str)
def test_a_closed_pipe_ends_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*TBA, *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.stderr == b""


@pytest.mark.parametrize(("platform", "status"), [("win32", None), ("linux", 2)])
def test_windows_reports_a_closed_pipe_as_an_invalid_argument(monkeypatch, capfd, platform, status):
    def closed(data):
        raise OSError(errno.EINVAL, "Invalid argument")

    def write():
        monkeypatch.setattr(sys, "platform", platform)
        write_result("rows", None)

    pipe = SimpleNamespace(buffer=SimpleNamespace(write=closed), fileno=lambda: 1)
    with monkeypatch.context() as patch:
        patch.setattr(main, "app", write)
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(os, "dup2", lambda *_: None)
        try:
            ended = main.run()
        except SystemExit as ending:
            ended = ending.code
    assert (ended, bool(capfd.readouterr().err)) == (status, bool(status))
