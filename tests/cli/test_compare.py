import io
import os
import select
import signal
import socket
import subprocess
import sys
import time
from functools import partial

import networkx as nx
import pandas as pd
import pytest

from tba_core.compiled.kernel import cache_folder
from tba_core.growth.ensembles import sweep as cluster
from tba_core.growth.ensembles.sweep import compare
from tba_core.networks.files import table_to_csv

SWEEP = [sys.executable, "-m", "tba_cli", "compare", "--n", "2000", "--runs", "40"]


@pytest.fixture(scope="module")
def undisturbed():
    return table_to_csv(compare(n=2000, runs=40))


def start(*options, **environment):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A test run in the background would hand down a SIGINT that is ignored.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL) if os.name == "posix" else None
    return subprocess.Popen(
        [*SWEEP, *options], env=os.environ | environment, preexec_fn=heed, **pipes
    )


def runs_in(folder):
    return sum(max(path.read_bytes().count(b"\n") - 1, 0) for path in folder.rglob("*.jsonl"))


def wait_for_runs(process, folder, count):
    while runs_in(folder) < count:
        assert process.poll() is None, process.communicate()
        time.sleep(0.005)


def test_a_rows_seed_regrows_its_network(tba):
    status, out, _ = tba("compare --n 30,50 --p 0.2 --p 0.6 --runs 2")
    table = pd.read_csv(io.StringIO(out))
    assert (status, len(table)) == (0, 12)
    row = table[table.p == 0.6].iloc[-1]
    _, links, _ = tba(f"grow --n {row.n} --k {row.k} --p {row.p} --seed {row.seed}")
    graph = nx.from_pandas_edgelist(pd.read_csv(io.StringIO(links)))
    assert nx.average_clustering(graph) == pytest.approx(row.clustering)


def test_a_named_journal_serves_a_wider_grid_and_another_table(tba, tmp_path):
    tba("compare --n 20 --runs 2 --journal kept.jsonl")
    _, _, notes = tba("compare --n 20,30 --runs 2 --journal kept.jsonl --table summary --out a.csv")
    assert "4 of 8 runs are already finished" in notes
    assert runs_in(tmp_path) == 8
    assert list(pd.read_csv(tmp_path / "a.csv").runs) == [2] * 4


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--n 6", "N must be larger than k"),
        ("--p 0.1,2", "from 0 to 1, not 2"),
        ("--k six", "--k takes numbers"),
        ("--n nan", "whole number"),
        ("--rule trust", "'trust' is not"),
        ("--table all", "--table must be one of"),
        ("--out missing/a.csv", "existing folder"),
        ("--out a --journal a", "different files"),
        ("--journal .", "ordinary file"),
    ],
)
def test_bad_input_exits_2(tba, options, cause):
    status, out, notes = tba(f"compare {options}")
    assert (status, out) == (2, "")
    assert cause in notes


@pytest.mark.skipif(sys.platform != "linux", reason="sends SIGINT and moves the XDG cache")
def test_ctrl_c_then_the_same_command_resumes(tmp_path, undisturbed):
    # The journal moves to a folder of this test's, while the compiled kernels stay where they are.
    places = {"XDG_CACHE_HOME": str(tmp_path), "NUMBA_CACHE_DIR": str(cache_folder().parents[1])}
    first = start(**places)
    wait_for_runs(first, tmp_path, 5)
    first.send_signal(signal.SIGINT)
    out, notes = first.communicate()
    assert (first.returncode, out) == (130, "")
    assert notes.endswith("Run the same command again to resume.\n")
    kept = runs_in(tmp_path)
    out, notes = start(**places).communicate()
    assert f"Resuming: {kept} of 80" in notes
    assert out == undisturbed
    assert runs_in(tmp_path) == 0


def test_a_cluster_that_loses_a_worker_gives_identical_results(tmp_path, undisturbed):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as local:
        address = local.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--nthreads=1"]
        command += ["--no-nanny", "--no-dashboard", "--host=127.0.0.1"]
        command += ["--dashboard-address=127.0.0.1:0", f"--local-directory={tmp_path}"]
        processes = [subprocess.Popen(command)]
        try:
            sweep = start("--scheduler", address, "--journal", str(tmp_path / "runs.jsonl"))
            processes.append(sweep)
            wait_for_runs(sweep, tmp_path, 5)
            processes[0].kill()
            processes[0].wait()
            assert runs_in(tmp_path) < 80
            said = b""
            while b"no workers" not in said:  # Dask may first warn of a result that was lost
                assert select.select([sweep.stderr], [], [], 120)[0], "it waits in silence"
                said += (more := os.read(sweep.stderr.fileno(), 10_000))
                assert more, said
            processes.append(subprocess.Popen(command))
            out, notes = sweep.communicate(timeout=300)
        finally:
            for process in processes:
                process.kill()
                process.wait()
    assert out == undisturbed, notes
    assert runs_in(tmp_path) == 80


def test_a_silent_scheduler_is_bad_input(tba, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        status, _, notes = tba(f"compare --scheduler tcp://127.0.0.1:{unheard.getsockname()[1]}")
    assert status == 2
    assert "No Dask scheduler answers" in notes
