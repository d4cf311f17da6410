"""The canvas showing a whole network: its colours, focus, top share, Tidy and SVG."""

import xml.etree.ElementTree as ET
from itertools import dropwhile

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tests.browser.driving import (
    at_rest,
    colour_at,
    downloaded,
    open_example,
    places,
    press,
    settled,
    share_link,
    upload,
)
from tests.core.networks.legibility import crossings


@pytest.fixture
def page(visit):
    return open_example(settled(visit("neighbourhood")), "Karate club")


def words_on(page):
    svg = ET.fromstring(downloaded(settled(page), "Download the picture as SVG"))
    return ["".join(text.itertext()) for text in svg.findall("{*}text")]


def top_of_scale(page):
    """The legend is painted last, and its largest tick first."""
    legend = dropwhile(lambda words: not words.startswith("Half-link"), words_on(page))
    return next(words for words in legend if words[0].isdigit())


def is_grey(page, point):
    return np.ptp(colour_at(settled(page), point)[:3]) < 15


def test_the_scale_is_fitted_and_holds_still_until_it_is_fitted_again(page):
    assert top_of_scale(page) == "5"
    loner = places(page)["16"]
    page.locator("#p").press("End")
    assert top_of_scale(page) == "5+"
    held = colour_at(page, loner)
    press(page, "Fit to this p")
    assert top_of_scale(page) == "15"
    assert colour_at(page, loner) != held
    page.locator("#p").fill("0.1")
    press(page, "Fit to this p")
    assert top_of_scale(page) == "0.8+"
    press(page, "Every p")
    assert top_of_scale(page) == "15"


def test_pointing_at_a_person_fades_all_but_their_friends(page):
    where = places(page)
    assert not is_grey(page, where["33"])
    page.mouse.move(*where["16"])
    assert [is_grey(page, where[name]) for name in ("5", "6", "33")] == [False, False, True]


def test_a_chosen_person_has_the_numbers_of_both_directions_beside_their_friends(page):
    page.mouse.click(*places(page)["16"])
    found = tba.audience(nx.karate_club_graph(), 0.4).set_index(["actor", "recipient"]).n_ij
    assert f"5: {found[16, 5]:.2f} / {found[5, 16]:.2f}" in words_on(page)


def test_the_top_share_leaves_out_the_rim_and_goes_into_a_link(page, visit):
    page.get_by_label("Top links").fill("20")
    other = visit(share_link(at_rest(page)))
    expect(other.get_by_label("Top links")).to_have_value("20")
    where = places(other)
    assert [is_grey(other, where[name]) for name in ("16", "2")] == [True, False]


def test_tidy_untangles_a_drawing_and_can_be_undone_and_names_stay_text(page, tmp_path):
    ring = nx.cycle_graph(["</text><b>", "a & b", *"cdefg"])
    for at, person in enumerate(ring):
        ring.add_node(person, x=300 * np.cos(2.7 * at).item(), y=300 * np.sin(2.7 * at).item())
    nx.write_graphml(ring, tmp_path / "ring.graphml")
    upload(page, tmp_path / "ring.graphml")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("ring.graphml")
    tangled = places(page)
    assert crossings(ring, np.array(list(tangled.values()))) == 14
    press(page, "Tidy")
    assert crossings(ring, np.array(list(places(page).values()))) == 0
    assert set(ring) <= set(words_on(page))
    press(page, "Undo")
    assert places(page) == tangled
