"""`tba figure`."""

import hashlib
import json
import os
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tba_cli import figure
from tba_core import InputError
from tba_core.figures.paper import FIGURES
from tests.cli.test_command_line import run

VERSION_1 = Path(__file__).with_name("manifest-v1.json")


@pytest.fixture(autouse=True)
def _no_data_sets(monkeypatch, tmp_path):
    monkeypatch.setenv("TBA_DATA_DIR", str(tmp_path / "no-data"))


def write(*arguments):
    return CliRunner().invoke(figure.app, list(map(str, arguments)), catch_exceptions=False)


def entries(folder):
    return json.loads((folder / "manifest.json").read_bytes())["figures"]


def test_all_writes_every_figure_and_lists_exactly_those_files(tmp_path):
    done = write("all", "--quick", "--seed", 7, "--format", "svg", "--out", tmp_path)
    assert done.stderr.count("Les Misérables stands in") == 1
    listed = {name: sha for one in entries(tmp_path).values() for name, sha in one["files"].items()}
    found = {
        path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in tmp_path.iterdir()
    }
    assert found == listed | {"manifest.json": found["manifest.json"]}
    assert {f"figure-{id}.svg" for id in FIGURES} < set(listed)
    assert {one["seed"] for one in entries(tmp_path).values()} == {7}
    assert entries(tmp_path)["4"]["datasets"]["facebook"]["stand_in"]


@pytest.mark.parametrize("id", ["2", "4"])
def test_the_recorded_command_gives_the_same_bytes_in_another_process(id, tmp_path):
    write(id, "--quick", "--p", 0.35, "--seed", 5, "--out", tmp_path / "first")
    first = entries(tmp_path / "first")[id]
    assert first["parameters"]["p"] == 0.35
    elsewhere = {"TBA_THREADS": "3", "PYTHONHASHSEED": "9", "LC_ALL": "C", "PYTHONUTF8": "0"}
    done = run(*shlex.split(first["command"])[1:], cwd=tmp_path, env=os.environ | elsewhere)
    assert done.returncode == 0, done.stderr
    second = entries(tmp_path / "figures")[id]
    for entry in (first, second):
        del entry["files"][f"figure-{id}.pdf"]  # its objects come in no fixed order
    assert second == first
    starts = {"svg": b"<svg", "pdf": b"%PDF", "png": b"\x89PNG"}
    for format, start in starts.items():
        assert (tmp_path / "figures" / f"figure-{id}.{format}").read_bytes().startswith(start)


def test_a_manifest_of_version_1_is_added_to(tmp_path):
    shutil.copy(VERSION_1, tmp_path / "manifest.json")
    before = entries(tmp_path)["ed5"]
    write("ed9", "--format", "svg", "--out", tmp_path)
    assert entries(tmp_path)["ed5"] == before
    assert entries(tmp_path)["ed9"].keys() == before.keys()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"name": "my site"}', "not a manifest of tba figure"),
        ("\xff[", "not a manifest of tba figure"),
        ('{"format": "tba-figures-manifest", "version": 2}', "format version 2"),
    ],
)
def test_any_other_manifest_is_refused_and_left_alone(content, cause, tmp_path):
    path = tmp_path / "manifest.json"
    path.write_text(content, encoding="latin-1")
    with pytest.raises(InputError, match=cause):
        write("1", "--out", tmp_path)
    assert (list(tmp_path.iterdir()), path.read_text(encoding="latin-1")) == ([path], content)


def test_a_full_disk_leaves_the_earlier_files_whole(tmp_path, monkeypatch):
    write("ed9", "--format", "svg", "--out", tmp_path)
    before, write_bytes = {path: path.read_bytes() for path in tmp_path.iterdir()}, Path.write_bytes

    def fill_up(path, data):
        write_bytes(path, data[:10])
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(InputError, match="No space"):
        write("ed9", "--p", 0.9, "--format", "svg", "--out", tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("1 --p 2", "--p must be a number from 0 to 1"),
        ("1 --format gif", "--format must be one of"),
        ("1 --stand-in myspace", "--stand-in must be one of"),
        (f"1 --out {shlex.quote(__file__)}", "as a folder"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        write(*shlex.split(arguments))
    assert not list(tmp_path.iterdir())


def test_an_unknown_figure_exits_with_status_2():
    done = run("figure", "ed11")
    assert (done.returncode, b"ed11" in done.stderr, b"Traceback" in done.stderr) == (
        2,
        True,
        False,
    )
