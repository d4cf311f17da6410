"""Share links: the format, and what each page's part does with good and bad content."""

import base64
import copy
import json
import random
import zlib
from pathlib import Path

import networkx as nx
import pytest
import streamlit as st
from hypothesis import given
from hypothesis import strategies as some

import tba_core as tba
from tba_ui.session.links import LONGEST_LINK, VERSION, TooLargeForALink, read_link, write_link
from tba_ui.session.network import current_scene
from tba_ui.session.overlay import current_overlay, lay_over
from tba_ui.shell.parts import restore, view_of

# By version and page: links as a release made them, with what they held. These must open for ever.
RELEASED = {
    int(path.stem[-1]): json.loads(
        path.read_text(encoding="utf-8").replace('"sheet"', '"drawing"')  # its name since 3
    )
    for path in sorted(Path(__file__).parent.glob("links_version_*.json"))
}
SAMPLES = RELEASED[1]
NONSENSE = [None, True, -1, 10**30, 0.5, float("inf"), "", "<b>", [], [[]], {}, {"a": 1}]

json_values = some.recursive(
    some.none() | some.booleans() | some.integers() | some.text(),
    lambda inner: some.lists(inner) | some.dictionaries(some.text(), inner),
    max_leaves=12,
)


@pytest.fixture(autouse=True)
def new_visitor():
    st.session_state.clear()
    yield
    st.session_state.clear()


def packed(text, version=1):
    return f"{version}.{base64.urlsafe_b64encode(zlib.compress(text)).decode()}"


def as_sent(value):
    return json.loads(json.dumps(value))


@given(some.dictionaries(some.text(), json_values))
def test_a_link_gives_back_what_went_in(parts):
    assert read_link(write_link(parts)) == parts


@pytest.mark.parametrize("version", range(1, VERSION + 1))
@pytest.mark.parametrize("page", SAMPLES)
def test_a_released_link_restores_its_page_whole(version, page):
    sample = RELEASED[version][page]
    assert sample["link"].startswith(f"{version}.")
    assert restore(read_link(sample["link"])) == []
    restored = as_sent(view_of(page))
    for name, part in sample["holds"].items():
        assert_holds(restored[name], part)


def assert_holds(restored, held):
    """A later release may add keys."""
    for key, value in held.items():
        if isinstance(value, dict) and value:
            assert_holds(restored[key], value)
        else:
            assert restored[key] == value, key


def test_a_link_cut_or_changed_anywhere_is_refused_and_never_misread():
    link = SAMPLES["neighbourhood"]["link"]
    for at in range(len(link) - 1):
        for damaged in (link[:at], link[:at] + ("B" if link[at] == "A" else "A") + link[at + 1 :]):
            try:
                assert read_link(damaged) == read_link(link)
            except tba.InputError as error:
                assert "damaged" in str(error)  # noqa: PT017
    assert read_link(link + ").") == read_link(link)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("1." + "A" * LONGEST_LINK, "16,000 characters"),
        (packed(b'{"a":"' + b" " * 5_000_000 + b'"}'), "1,000,000 unpacked"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(b"[1]"), "damaged"),
        (packed(b"{}", version=VERSION + 1), "newer release"),
    ],
    ids=["long", "swelling", "nested", "no object", "newer"],
)
def test_a_refusal_names_its_cause(link, cause):
    with pytest.raises(tba.InputError, match=cause):
        read_link(link)


def test_a_network_of_200_fits_a_link_and_the_largest_drawing_does_not():
    current_scene().open(tba.grow(200, 6, seed=1), "Grown")
    assert (
        len(read_link(write_link(view_of("neighbourhood")))["network"]["drawing"]["links"]) == 600
    )
    current_scene().open(nx.gnm_random_graph(500, 5000, seed=1), "Dense")
    with pytest.raises(TooLargeForALink):
        write_link(view_of("neighbourhood"))


@pytest.mark.parametrize(
    ("part", "content", "cause"),
    [
        ("growth", {"n": 10**6}, "from 1 to 500"),
        ("growth", {"n": 5, "k": 6}, "N must be larger than k"),
        ("growth", {"choices": [{"3": 10**6}]}, "chosen person"),
        ("accuracy", {"trials": 10**9}, "20,000"),
        ("large", {"source": "/some/file.csv"}, "must be one of"),
        ("large", {"n": 10**7}, "100,000"),
        ("lesson", {"at": "nowhere"}, "must be one of"),
    ],
)
def test_a_link_cannot_pass_a_limit_or_name_a_file(part, content, cause):
    (problem,) = restore({part: content})
    assert cause in problem


def places_in(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 2)):
            yield (*path, key)
            yield from places_in(value[key], (*path, key))


@pytest.mark.parametrize("page", SAMPLES)
def test_nonsense_in_a_part_is_either_harmless_or_reported_with_nothing_changed(page):
    rng, good = random.Random(1), read_link(SAMPLES[page]["link"])
    reported = 0
    for *path, last in places_in(good):
        for nonsense in rng.sample(NONSENSE, 5):
            restore(good)
            before, bad = as_sent(view_of(page)), copy.deepcopy(good)
            holder = bad
            for key in path:
                holder = holder[key]
            holder[last] = nonsense
            if restore(bad):
                reported += 1
                assert as_sent(view_of(page)) == before
            else:
                write_link(view_of(page))
    assert reported > 0


def test_a_network_laid_over_the_compare_page_travels_with_its_link():
    graph = nx.karate_club_graph()
    lay_over("<b>club</b>", graph)
    link = write_link(view_of("compare"))
    st.session_state.clear()
    assert restore(read_link(link)) == []
    laid = current_overlay()
    assert (laid.name, laid.summary) == ("<b>club</b>", tba.summarise(graph))
    assert sorted(laid.degrees) == sorted(degree for _, degree in graph.degree)
