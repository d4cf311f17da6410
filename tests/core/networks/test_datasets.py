"""Every download here comes from a server on loopback that the test starts."""

import gzip
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import networkx as nx
import pytest
from typer.testing import CliRunner

from tba_cli.data import app
from tba_core.errors import InputError
from tba_core.networks import datasets
from tba_core.networks.datasets import Dataset, cache, catalogue, stand_ins

PATH = b"# A path\n" + b"".join(b"%d\t%d\n" % (n, n + 1) for n in range(300))
SMALL = {
    "path": Dataset("Path", "Nobody", "path.txt.gz", 300, 301, 300),
    "start": Dataset("Start", "Nobody", "long.txt.gz", 100, None, None, first_rows_only=True),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        if self.server.body == "silence":
            self.server.finished.wait()
        elif self.server.body is None:
            self.send_error(404)
        else:
            self.send_response(200)
            self.end_headers()
            self.wfile.write(self.server.body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.body, server.requests, server.finished = gzip.compress(PATH), 0, threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setattr(catalogue, "_SNAP", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setattr(cache, "DATASETS", SMALL)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("TBA_DATA_DIR", str(tmp_path))
        yield server
        server.finished.set()
        server.shutdown()


@pytest.mark.parametrize(
    ("name", "people", "links"),
    [("facebook", 4039, 88234), ("collaboration", 5242, 14484), ("email", 1005, 16064)],
)
def test_the_real_networks(real_networks, monkeypatch, name, people, links):
    monkeypatch.setenv("TBA_DATA_DIR", str(real_networks))
    graph = datasets.load(name)
    assert (len(graph), graph.number_of_edges()) == (people, links)
    dataset = datasets.DATASETS[name]
    with gzip.open(real_networks / dataset.file_name) as file:
        assert sum(not line.startswith(b"#") for line in file) == dataset.rows


def test_fetch_once_then_load(server, tmp_path):
    shares = []
    assert not datasets.is_present("path")
    assert (
        datasets.fetch("path", progress=lambda done, total: shares.append(done / total))
        == tmp_path / "path.txt.gz"
    )
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1
    datasets.fetch("path")
    assert server.requests == 1
    assert nx.is_isomorphic(datasets.load("path"), nx.path_graph(301))


def test_only_the_first_rows_are_fetched_or_loaded(server, tmp_path):
    # Reading to the end of this body would fail.
    server.body = gzip.compress(PATH * 1000)[:-20]
    path = datasets.fetch("start")
    assert gzip.decompress(path.read_bytes()).splitlines() == PATH.splitlines()[:101]
    path.write_bytes(server.body)
    assert datasets.load("start").number_of_edges() == 100


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (gzip.compress(PATH)[:300], "cut short"),
        (b"<html>Sign in to the wifi</html>", "not the data set"),
        (gzip.compress(b"1 2\n" * 300), "2 people and 1 links, not 301"),
        (gzip.compress(b"1 2\n"), "1 rows, not 300"),
        (None, "Not Found"),
        ("silence", "silent for 0.2 seconds"),
    ],
    ids=["cut", "web page", "other network", "short", "missing", "silent"],
)
def test_a_failed_download_leaves_nothing_and_says_what_to_do(server, tmp_path, body, cause):
    server.body = body
    with pytest.raises(InputError, match=cause) as refusal:
        datasets.fetch("path", timeout=0.2 if body == "silence" else 30)
    assert f"save it as {tmp_path / 'path.txt.gz'}" in str(refusal.value)
    assert not list(tmp_path.iterdir())


def test_an_abandoned_download_leaves_nothing(server, tmp_path):
    def abandon(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        datasets.fetch("path", progress=abandon)
    assert not list(tmp_path.iterdir())


def test_loading_never_downloads_and_fetching_mends_a_damaged_copy(server, tmp_path):
    with pytest.raises(InputError, match=r"not on this computer.*tba data fetch path"):
        datasets.load("path")
    (tmp_path / "path.txt.gz").write_bytes(server.body[:50])
    with pytest.raises(InputError, match=r"path\.txt\.gz is damaged"):
        datasets.load("path")
    assert server.requests == 0
    datasets.fetch("path")
    assert len(datasets.load("path")) == 301


def test_command_line_lists(monkeypatch, tmp_path):
    monkeypatch.setenv("TBA_DATA_DIR", str(tmp_path))
    (tmp_path / "ca-GrQc.txt").touch()
    lines = CliRunner().invoke(app, []).stdout.splitlines()[1:]
    assert [line.split()[0] for line in lines if "present" in line] == ["collaboration"]
    assert len(lines) == 4


def test_command_line_fetches(server, tmp_path):
    assert CliRunner().invoke(app, ["fetch", "path"]).stdout == f"{tmp_path / 'path.txt.gz'}\n"
    assert datasets.is_present("path")


def test_callers_who_arrive_together_get_one_reading(monkeypatch):
    readings = []

    def slowly(name):
        readings.append(name)
        time.sleep(0.3)
        return nx.path_graph(3)

    monkeypatch.setattr(stand_ins, "stamp", lambda name: "a file of this test's own")
    monkeypatch.setattr(stand_ins, "load", slowly)
    with ThreadPoolExecutor(6) as pool:
        found = set(pool.map(stand_ins.load_or_stand_in, ["email"] * 6))
    assert (len(found), readings) == (1, ["email"])
