"""The slider, the rumour, the gallery and the downloads."""

import io
import re

import networkx as nx
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

import tba_core as tba
from tba_core.networks.examples import EXAMPLES
from tests.browser.driving import (
    colour_at,
    downloaded,
    halfway,
    open_example,
    open_menu,
    places,
    press,
    settled,
    value,
)


@pytest.fixture
def page(visit):
    return settled(visit("neighbourhood"))


def test_links_recolour_in_mid_drag_without_the_server_and_nobody_moves(visit):
    page, sent = visit("neighbourhood"), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.reload()
    where = places(page)
    link = halfway(where["Ivy"], where["Jo"])
    track = page.get_by_role("slider").bounding_box()
    middle = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + 0.4 * track["width"], middle)
    page.mouse.down()
    assert sent
    sent.clear()
    colours, graph = {colour_at(page, link)}, EXAMPLES["good-deed"].build()
    for share in (0.1, 0.65, 0.9):
        shown = value(page, "p").inner_text()
        page.mouse.move(track["x"] + share * track["width"], middle, steps=5)
        expect(value(page, "p")).not_to_have_text(shown)
        p = float(value(settled(page), "p").inner_text())
        expected = tba.hearing(graph, p, "Ivy", "Jo").P_jl.sum()
        assert float(value(page, "n_ij").inner_text()) == pytest.approx(expected, abs=0.0051)
        colours.add(colour_at(page, link))
        assert places(page) == where
    assert len(colours) == 4
    assert sent == []
    page.mouse.up()
    assert places(page) == where
    assert sent


def test_the_rumour_spreads_in_waves_and_its_mean_settles_on_the_audience(page):
    page.get_by_role("slider").press("End")
    press(page, "Spread the rumour")
    for words in ("Wave 1", "Wave 2", "This time the news reached 5 friends"):
        expect(page.locator(".sentence")).to_contain_text(words)
    expect(page.locator(".rumour .key")).to_contain_text("mean of 1: 5.00")
    page.get_by_role("slider").fill("0.5")
    for _ in range(4):
        press(page, "Spread it 1,000 times")
    expect(page.locator(".rumour .key")).to_contain_text("mean of 4,000")
    tally = pd.read_csv(io.BytesIO(downloaded(page, "Download data: Tellings")))
    mean = (tally.audience * tally.tellings).sum() / 4000
    # An audience of at most 5 has a standard error under 0.04 here.
    assert mean == pytest.approx(float(value(page, "n_ij").inner_text()), abs=0.2)


def test_every_example_opens_with_the_engines_number(page):
    for example in reversed(EXAMPLES.values()):
        open_example(page, example.title)
        heard = tba.hearing(example.build(), example.p, example.actor, example.recipient, seed=1)
        shown = float(value(page, "n_ij").inner_text())
        noise = 0.8 if heard.method[0] == "sampled" else 0.0051
        assert shown == pytest.approx(heard.P_jl.sum(), abs=noise), example.title


def test_exact_on_a_large_block_names_the_cause_and_keeps_the_drawing(page):
    where = places(open_example(page, "Les Misérables"))
    open_menu(page, "Method")
    page.get_by_test_id("stRadio").get_by_text("exact", exact=True).click()
    expect(page.get_by_test_id("stAlert")).to_contain_text(re.compile("Valjean.*limit is 14"))
    assert list(places(page)) == list(where)
    page.get_by_test_id("stRadio").get_by_text("approximate", exact=True).click()
    expect(page.locator(".tile small").first).to_have_text("approximate")
    assert places(page) == where


def test_the_table_and_the_picture_download(page):
    open_example(page, "Karate club").locator("#p").fill("0.25")
    picture = Image.open(io.BytesIO(downloaded(settled(page), "Download the picture as PNG")))
    assert picture.width > 2000
    assert len(picture.getcolors(10**7)) > 1000
    open_menu(page, "Download")
    table = pd.read_csv(io.BytesIO(downloaded(page, "Table of audiences")))
    expected = tba.audience(nx.karate_club_graph(), 0.25)
    both = table.merge(expected, on=["actor", "recipient"])
    assert len(both) == 156
    assert both.n_ij_x.tolist() == pytest.approx(both.n_ij_y.tolist())
