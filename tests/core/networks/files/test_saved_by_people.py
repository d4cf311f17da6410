"""Files as people really save them, each with its right answer."""

import io
import json
import re

import pytest

from tba_core.errors import InputError
from tba_core.networks.files import READERS, read_network
from tba_core.networks.files.reading import preview
from tests.core.networks.files.checks import INPUTS, LINKS, assert_network, notes, parse_network

CASES = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
READABLE = [name for name in CASES if "people" in CASES[name]]


@pytest.mark.parametrize("name", READABLE)
def test_right_network_with_or_without_the_file_name(name):
    path = INPUTS / name
    for graph in (read_network(path), read_network(path.read_bytes())):
        assert_network(graph, CASES[name]["links"], CASES[name]["people"])


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("windows_1252.csv", "Weights ignored"),
        ("snap_directed.txt", "1 repeat merged.*1 self-link dropped"),
        ("ids_only_repeats.gml", "1 repeat merged"),
        ("namesakes.net", "Namesakes kept apart by id"),
        ("yed.graphml", "Direction ignored"),
    ],
)
def test_assumptions_are_reported(name, said):
    graph = read_network(INPUTS / name)
    assert re.search(said, notes(graph))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("empty.csv", "is empty"),
        ("one_column.csv", "one column only"),
        ("cut_short.graphml", "Line 1: The XML ends early"),
    ],
)
def test_refusals_name_the_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        read_network(INPUTS / name)


def test_a_clean_file_has_no_notes_and_keeps_its_order():
    graph = parse_network("c,a\nb,a\nd,c\n")
    assert list(graph) == ["c", "a", "b", "d"]
    assert graph.graph == {"notes": []}


def test_sources():
    path = INPUTS / "excel_bom.csv"
    upload = io.BytesIO(path.read_bytes())
    preview(upload)
    with path.open("rb") as file:
        for source in (str(path), file, upload):
            assert_network(read_network(source), LINKS)


def test_pasted_text_is_never_a_path(monkeypatch):
    monkeypatch.chdir(INPUTS)
    with pytest.raises(InputError, match="one column"):
        parse_network("excel_bom.csv")


@pytest.mark.parametrize("source", ["no such file", INPUTS, "a\0b", io.StringIO("a b"), None])
def test_unreadable_sources(source):
    with pytest.raises(InputError, match=r"Cannot read|binary mode"):
        read_network(source)


@pytest.mark.parametrize("name", READABLE)
def test_what_the_preview_shows_gives_the_same_network_as_an_override(name):
    shown = preview(INPUTS / name)
    assert shown.format in READERS
    graph = read_network(
        INPUTS / name,
        format=shown.format,
        header=shown.header,
        columns=shown.columns,
        encoding=shown.encoding,
    )
    assert_network(graph, CASES[name]["links"], CASES[name]["people"])


def test_preview_of_a_table():
    shown = preview(INPUTS / "gephi_columns.csv")
    assert (shown.format, shown.encoding, shown.header) == ("edgelist", "utf-8", True)
    assert shown.column_names == ("Id", "Type", "Target", "Source")
    assert shown.columns == ("Source", "Target")
    assert shown.rows[0] == ("0", "Undirected", "Ana María", "Zoë")


def test_an_ambiguous_table_still_has_a_preview_to_pick_columns_from():
    data = b"a,b,c\nb,c,a\na,c,d\n"
    with pytest.raises(InputError, match=r"Line 1.*adjlist.*edgelist"):
        read_network(data)
    shown = preview(data)
    assert (shown.format, shown.rows[2]) == (None, ("a", "c", "d"))
    assert_network(read_network(data, columns=shown.column_names[1:]), ["bc", "ca", "cd"])
    assert_network(read_network(data, format="adjlist"), ["ab", "ac", "bc", "ad"])
