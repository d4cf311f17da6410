import io
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import tba_core as tba


def command(*arguments):
    return [sys.executable, "-m", "tba_cli", *map(str, arguments)]


def run(*arguments, **options):
    return subprocess.run(command(*arguments), capture_output=True, check=False, **options)


@pytest.fixture
def triangle(tmp_path):
    path = tmp_path / "triangle.csv"
    path.write_text("source,target\nZoë,01\n01,1\n1,Zoë\n1,01\n", encoding="utf-8")
    return path


def test_audience_prints_csv_and_keeps_notes_apart_in_any_locale(triangle):
    ascii_locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run("audience", triangle, "--p", 0.3, env=ascii_locale)
    table = pd.read_csv(io.BytesIO(done.stdout), dtype={"actor": str})
    assert list(table) == ["actor", "recipient", "n_ij", "stderr", "method"]
    assert set(table.actor) == {"Zoë", "01", "1"}
    assert table.n_ij.tolist() == [0.3] * 6
    assert b"repeat" in done.stderr


def test_a_question_gives_flags_that_answer_it(tmp_path):
    path = tmp_path / "survey.csv"
    path.write_text("Barn,Vil helst,Unngår\nAnn,Bob,Cy\nBob,Ann,Cy\nCy,Bob,Ann\n", "utf-8")
    asked = run("audience", path, "--p", 0.3)
    flags = "--column Barn --column 'Vil helst'"
    assert (asked.returncode, f": {flags};" in asked.stderr.decode()) == (2, True)
    answered = run("audience", path, "--p", 0.3, "--mutual", *shlex.split(flags))
    assert set(pd.read_csv(io.BytesIO(answered.stdout)).actor) == {"Ann", "Bob"}


def test_grow_gives_the_librarys_network_and_pipes_into_audience():
    grown = run("grow", "--n", 60, "--k", 4, "--p", 0.3, "--seed", 5).stdout
    expected = nx.relabel_nodes(tba.grow(60, 4, p=0.3, seed=5), str)
    assert nx.utils.edges_equal(tba.read_network(grown).edges, expected.edges)
    rows = run("audience", "-", "--p", 0.3, "--actor", 0, input=grown).stdout.splitlines()
    assert len(rows) == 1 + expected.degree("0")


def test_grow_starts_from_a_file_as_the_library_does(triangle):
    grown = tba.read_network(run("grow", "--start", triangle, "--n", 20, "--seed", 5).stdout)
    expected = tba.grow(20, 6, seed=5, start=tba.read_network(triangle))
    assert nx.utils.edges_equal(grown.edges, expected.edges)
    assert {"Zoë", "01", "new 17"} < set(grown)
    assert b"Lower k to 7" in run("grow", "--start", triangle, "--k", 8).stderr


def test_grow_keeps_loners_and_writes_the_format_of_the_suffix(tmp_path):
    expected = tba.grow(50, 2, "erdos-renyi", seed=1)
    assert nx.number_of_isolates(expected) > 0
    arguments = ["grow", "--n", 50, "--k", 2, "--rule", "erdos-renyi", "--seed", 1]
    assert len(tba.read_network(run(*arguments).stdout)) == 50
    run(*arguments, "--out", tmp_path / "grown.graphml")
    assert nx.is_isomorphic(nx.read_graphml(tmp_path / "grown.graphml"), expected)
    assert [path.name for path in tmp_path.iterdir()] == ["grown.graphml"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["audience", "triangle.csv", "--p", 2], "p must be a number from 0 to 1"),
        (["audience", "triangle.csv", "--p", 0.2, "--actor", "Kim"], "'Kim' is not in"),
        (["audience", "absent.csv", "--p", 0.2], "absent.csv"),
        (["audience", "triangle.csv", "--p", 0.2, "--out", "no/where.csv"], "Cannot write"),
        (["grow", "--n", 6, "--k", 6], "N must be larger than k"),
    ],
)
def test_bad_input_exits_with_status_2_and_its_cause(triangle, arguments, cause):
    done = run(*arguments, cwd=triangle.parent)
    assert (done.returncode, done.stdout) == (2, b"")
    assert cause in done.stderr.decode().splitlines()[-1]
    assert b"Traceback" not in done.stderr


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command("grow", "--n", 30_000), **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert b"Error" not in process.stderr.read()


def test_every_audience_of_facebook(real_networks):
    file = real_networks / "facebook_combined.txt.gz"
    table = pd.read_csv(io.BytesIO(run("audience", file, "--p", 0.2, "--trials", 1000).stdout))
    assert len(table) == 176_468
    assert table.n_ij.mean() == pytest.approx(98.5, abs=0.1)


def test_the_version_is_the_one_to_cite(tba):
    citation = (Path(__file__).parents[2] / "CITATION.cff").read_text(encoding="utf-8")
    (version,) = re.findall(r"(?m)^version: (.*)", citation)
    assert tba("--version") == (0, f"tba-explorer {version}\n", "")
