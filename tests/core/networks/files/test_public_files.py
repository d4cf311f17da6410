"""Files from courses and from other tools, read in place. They belong to their authors."""

import json
import os
from pathlib import Path

import pytest

from tba_core import AmbiguousFileError, InputError, read_network
from tests.conftest import ROOT
from tests.core.networks.files.checks import notes, pairs

FOLDER = Path(os.environ.get("TBA_PUBLIC_FILES") or ROOT.parent / "shared" / "public-files")
EXPECTED = FOLDER / "expected.json"
CASES = json.loads(EXPECTED.read_text(encoding="utf-8")) if EXPECTED.exists() else {}
ABSENT = pytest.mark.skip(
    reason="the public files are absent; set TBA_PUBLIC_FILES to their folder"
)
KNOWN_KEYS = {
    *("kind", "note", "options", "refuse", "people", "links", "counts"),
    *("link_details", "person_details", "or_ask", "or_counts", "or_note", "or_note_with"),
}


def counts(graph):
    return [len(graph), graph.size()]


def network_faults(graph, case):
    if "refuse" in case:
        yield f"read as {counts(graph)}, though {case['refuse']}"
    if counts(graph) != case.get("counts", counts(graph)):
        yield f"{counts(graph)} people and links for {case['counts']}"
    if set(graph) != set(case.get("people", graph)):
        yield f"people differ: {set(graph) ^ set(case['people'])}"
    if pairs(graph.edges) != pairs(case.get("links", graph.edges)):
        yield f"links differ: {pairs(graph.edges) ^ pairs(case['links'])}"
    if "note" in case and not notes(graph):
        yield f"no note says {case['note']}"


def detail_faults(graph, case):
    rows = [(graph.nodes, *one) for one in case.get("person_details", {}).items()]
    rows += [(graph.edges, (u, v), wanted) for u, v, wanted in case.get("link_details", ())]
    for view, whose, wanted in rows:
        for name, value in wanted.items():
            if (found := view[whose].get(name)) != value:
                yield f"{name} of {whose} is {found!r}, not {value!r}"


def graph_faults(graph, case):
    if counts(graph) == case.get("or_counts") or (case.get("or_note") and notes(graph)):
        return []
    if wrong := list(network_faults(graph, case)):
        return wrong
    is_explained = "or_note_with" in case and case["or_note_with"] in notes(graph)
    return [] if is_explained else list(detail_faults(graph, case))


def faults(source, case, **answers):
    """How reading a file departs from its entry in an `expected.json`. Empty if it holds."""
    try:
        graph = read_network(source, **{"attributes": True} | case.get("options", {}) | answers)
    except AmbiguousFileError as question:
        if "refuse" in case:
            return []
        if not case.get("or_ask"):
            return [f"asked: {question}"]
        offered = (faults(source, case, **answers | more) for _, more in question.readings)
        return [f"no reading is right: {question}"] if all(offered) else []
    except InputError as error:
        return [] if "refuse" in case else [f"refused: {error}"]
    return graph_faults(graph, case)


@pytest.mark.parametrize("name", CASES or [pytest.param(None, marks=ABSENT)])
def test_a_public_file_gives_what_is_expected_of_it(name):
    assert set(CASES[name]) <= KNOWN_KEYS
    assert (FOLDER / name).is_file()  # or its absence would pass for a refusal
    assert faults(FOLDER / name, CASES[name]) == []


WEIGHED = b"from,to,weight\na,b,2\nb,c,3\n"
SIGNED = b"from,to,weight\na,b,2\nb,c,-3\n"


@pytest.mark.parametrize(
    ("source", "case", "holds"),
    [
        (WEIGHED, {"counts": [3, 1]}, False),
        (WEIGHED, {"refuse": "it holds no links"}, False),
        (WEIGHED, {"refuse": "it holds no links", "or_counts": [3, 2]}, True),
        (WEIGHED, {"links": ["ab", "ac"]}, False),
        (WEIGHED, {"link_details": [["b", "a", {"weight": 2, "count": None}]]}, True),
        (WEIGHED, {"link_details": [["b", "a", {"weight": 3}]]}, False),
        (WEIGHED, {"link_details": [["b", "a", {"weight": 3}]], "or_note_with": "weight"}, True),
        (WEIGHED, {"person_details": {"a": {"team": "red"}}}, False),
        (SIGNED, {"links": ["ab"]}, False),
        (SIGNED, {"links": ["ab"], "or_ask": True}, True),
        (SIGNED, {"links": ["ac"], "or_ask": True}, False),
        (SIGNED, {"links": ["bc"], "options": {"relation": "negative"}}, True),
    ],
)
def test_the_check_tells_a_right_reading_from_a_wrong_one(source, case, holds):
    assert (not faults(source, case)) == holds
