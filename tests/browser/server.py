"""Runs the app on a free loopback port, and a browser to visit it."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
TBA = (sys.executable, "-m", "tba_cli")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find_browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("TBA_BROWSER") or next(filter(None, map(shutil.which, names)), None)


def launch_browser(playwright):
    return playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serve(
    script=None, folder=ROOT, port=0, tba=TBA, log=None, python=sys.executable, **environment
):
    """By the `tba` command; or, given a script, by plain `streamlit run`."""
    port = port or free_port()
    options = ["--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"]
    ours = [*tba, "--address=127.0.0.1", f"--port={port}", "--no-browser"]
    process = subprocess.Popen(
        [python, "-m", "streamlit", "run", script, *options] if script else ours,
        cwd=folder,
        env=os.environ | environment,
        stdout=subprocess.DEVNULL,
        stderr=log,
    )
    try:
        wait_for_port(process, port)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


def wait_for_port(process, port):
    for _ in range(3000):
        assert process.poll() is None, "the server stopped while starting"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
    raise TimeoutError("the server did not start")
