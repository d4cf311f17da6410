"""The Growth page."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_core.networks.examples import EXAMPLES
from tests.browser.driving import (
    at_rest,
    colour_at,
    downloaded,
    go_to,
    open_menu,
    picture_on,
    places,
    playing_fast,
    press,
    settled,
    share_link,
    value,
)

GROWTH = {"n": 100, "k": 6, "p": 0.3, "seed": 1}


@pytest.fixture
def page(visit):
    return settled(visit("growth"))


def seats(page):
    """Where everyone is on the screen."""
    expect(settled(page).locator("[data-gliding]")).to_have_count(0)
    return (
        settled(page)
        .locator(".view")
        .evaluate(
            """({ view: { lanes: [{ stage, places }] } }) => {
            const box = stage.surface.getBoundingClientRect();
            return places.map(stage.frame.place).map(({ x, y }) => [box.x + x, box.y + y]);
        }"""
        )
    )


def links_downloaded(page):
    open_menu(settled(page), "Use it")
    return {
        frozenset(map(int, link)) for link in tba.read_network(downloaded(page, "as CSV")).edges
    }


def test_stepping_forwards_and_back(page):
    sentence, before = page.locator(".sentence").inner_text(), seats(page)
    for move, size in [
        ("Forward one link", "23 people, 69 links"),
        ("Forward one newcomer", "24 people, 72 links"),
        ("Back one newcomer", "23 people, 69 links"),
        ("Back one link", "23 people, 68 links"),
    ]:
        press(page, move)
        expect(value(page, "size")).to_have_text(size)
    expect(page.locator(".sentence")).to_have_text(sentence)
    assert np.allclose(seats(page), before)
    press(page, "Go to the start")
    expect(page.locator(".sentence")).to_contain_text("Newcomer #7 knows nobody yet")
    expect(page.locator(".bars button")).to_have_count(7)


def test_the_bars_show_the_engines_chances_at_any_point_of_the_history(page):
    page.get_by_label("History").fill("200")
    expect(value(page, "size")).to_have_text("74 people, 221 links")
    shown = pd.read_csv(io.BytesIO(downloaded(settled(page), "Download data: chances")))
    expected = tba.record_growth(**GROWTH).options(200).set_index("person").loc[shown.person]
    expect(page.locator(".bars button")).to_have_count(len(expected))
    assert shown.chance.sum() == pytest.approx(1)
    assert shown.n_ij.tolist() == pytest.approx(expected.n_ij.tolist(), abs=1e-5)


def test_the_user_chooses_in_place_of_the_dice(page):
    rolled = tba.record_growth(**GROWTH)
    person = int(rolled.options(47).sort_values("chance").person.iloc[0])
    assert person != rolled.chosen[47]
    page.mouse.click(*seats(page)[person])
    expect(value(page, "size")).to_have_text("23 people, 69 links")
    settled(page).get_by_role("button", name="Choose 5:").press("Enter")
    expect(page.locator(".sentence")).to_contain_text("#23 knows #5")
    steered = tba.record_growth(**GROWTH, choices={47: person, 48: 5})
    assert links_downloaded(page) == set(map(frozenset, steered.graph(49).edges))
    page.keyboard.press("Escape")
    press(page, "Undo my choices")
    expect(page.locator(".sentence")).to_contain_text(f"#23 knows #{rolled.chosen[48]}")


def test_playing_to_300_people_side_by_side_gives_the_network_of_one_run(page):
    page.get_by_label("People, N").fill("300")
    page.keyboard.press("Enter")
    page.get_by_text("Side by side").click()
    expect(page.locator(".lane .title")).to_have_text(["TBA", "Friend-of-friend"])
    expect(page.get_by_label("History")).to_have_attribute("max", "879")
    page.get_by_label("Speed").select_option(label="Very fast")
    press(page, "Play")
    expect(page.locator(".sentence").first).to_contain_text("All 300 have arrived")
    grown = tba.grow(**GROWTH | {"n": 300})
    expect(page.locator(".trends .key").first).to_contain_text(
        f"{nx.average_clustering(grown):.2f}"
    )
    assert links_downloaded(page) == set(map(frozenset, grown.edges))


def test_pause_holds_the_step(page):
    press(page, "Play")
    expect(value(page, "size")).to_have_text(re.compile("2[4-9] people"))
    press(page, "Pause")
    size = value(settled(page), "size").inner_text()
    page.wait_for_timeout(1000)
    expect(value(page, "size")).to_have_text(size, timeout=1)


def test_too_few_people_is_explained_and_the_growth_stays(page):
    page.get_by_label("People, N").fill("5")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stAlert")).to_contain_text("N must be larger than k")
    expect(value(page, "size")).to_have_text("23 people, 68 links")
    page.get_by_label("People, N").fill("7")
    page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_contain_text("All 7 have arrived")


def test_a_finished_growth_lists_who_became_best_known(page):
    press(page, "Go to the end")
    friends = sorted((degree for _, degree in tba.grow(**GROWTH).degree), reverse=True)
    expect(page.locator(".bars > div > :last-child")).to_have_text(list(map(str, friends[:50])))
    assert len(downloaded(page, "Download data: friends").splitlines()) == len(friends) + 1
    page.get_by_label("History").press("ArrowLeft")
    expect(page.locator(".chances h2")).to_have_text("Click to choose yourself")


def test_a_playing_growth_is_taken_away_as_it_is_shown(page):
    open_menu(playing_fast(page), "Use it")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    shown = value(settled(page), "size").inner_text()
    taken = tba.read_network(downloaded(page, "as CSV"))
    assert shown == f"{len(taken)} people, {taken.size()} links"


def test_the_grown_network_opens_on_the_neighbourhood_page(page):
    open_menu(page, "Use it")
    page.get_by_text("Finished").click()
    press(page, "Open on the Neighbourhood page")
    expect(page.locator(".toolbar .title")).to_have_text("Grown by TBA")
    expect(value(page, "p")).to_have_text("0.30")
    assert len(places(page)) == 100


def test_settings_and_step_survive_a_page_change(page):
    page.get_by_label("Mean friends, k").fill("4")
    page.keyboard.press("Enter")
    expect(page.get_by_label("History")).to_have_attribute("max", "190")
    press(page, "Forward one newcomer")
    sentence = settled(page).locator(".sentence").inner_text()
    go_to(page, "Neighbourhood")
    expect(page.locator(".toolbar")).to_be_visible()
    go_to(page, "Growth")
    expect(page.get_by_label("History")).to_have_attribute("max", "190")
    expect(page.locator(".sentence")).to_have_text(sentence)
    expect(page.get_by_label("People, N")).to_have_value("100")


def start_from(page, title):
    expect(page.get_by_role("dialog")).to_have_count(0)
    open_menu(at_rest(page), "Start from")
    page.get_by_role("menuitem", name=title).click()


def shown_graph(page):
    open_menu(settled(page), "Use it")
    graph = tba.read_network(downloaded(page, "as JSON"))
    page.keyboard.press("Escape")
    return graph


def shape_of(points):
    """The same wherever they are, and at any size."""
    points = np.array(points) - np.mean(points, axis=0)
    return points / np.abs(points).max()


def test_a_finished_growth_is_coloured_by_trust_and_downloads_as_it_stands(page):
    press(page, "Go to the end")
    where, graph = seats(page), shown_graph(page)
    saved = [(data["x"], data["y"]) for _, data in graph.nodes(data=True)]
    assert np.allclose(shape_of(where), shape_of(saved), atol=1e-4)
    means = tba.audience(graph, GROWTH["p"], seed=1).groupby("actor").n_ij.mean()
    best, worst = (colour_at(page, where[int(one)]) for one in (means.idxmax(), means.idxmin()))
    assert best[0] > 2 * best[2]  # yellow
    assert worst[2] > 2 * worst[1]  # violet


def test_people_jump_to_their_places_where_motion_is_reduced(visit):
    page = settled(visit("growth", reduced_motion="reduce"))
    seats(page)
    gliding = page.locator(".view").evaluate(
        """({ view }) => {
            view.playback.jump(200);
            view.render();
            return view.lanes[0].stage.element.hasAttribute("data-gliding");
        }"""
    )
    assert not gliding


def test_newcomers_join_a_drawing_and_a_link_and_a_file_carry_it(visit, tmp_path):
    page = visit("neighbourhood")
    drawn = places(page)
    page.get_by_role("button", name="Let newcomers arrive").click()
    expect(value(page, "size")).to_have_text("12 people, 21 links")
    assert np.allclose(shape_of(seats(page)[:12]), shape_of(list(drawn.values())), atol=1e-3)
    page.get_by_text("Side by side").click()
    expect(page.locator(".lane .title small")).to_have_text(["from A good deed (Figure 1)"] * 2)
    settled(page).get_by_role("button", name="Choose Ivy:").first.click()
    expect(page.locator(".sentence").first).to_contain_text("knows Ivy")
    press(page, "Go to the end")
    start = EXAMPLES["good-deed"].build()
    grown = tba.record_growth(**GROWTH | {"p": 0.4}, choices={0: "Ivy"}, start=start).graph()
    assert nx.utils.edges_equal(shown_graph(page).edges, grown.edges)
    other = visit(share_link(at_rest(page)))
    expect(value(other, "size")).to_have_text("100 people, 285 links")
    assert nx.utils.graphs_equal(shown_graph(other), shown_graph(page))
    press(page, "Share")
    (tmp_path / "growth.html").write_bytes(downloaded(page, "HTML"))
    offline = visit((tmp_path / "growth.html").as_uri())
    press(offline, "Go to the start")
    expect(offline.locator(".bars b").first).to_have_text("Ivy")


def test_a_file_of_two_people_grows_and_one_too_large_is_refused(page, tmp_path):
    for text, expected in [
        ("\n".join(f"{n} {n + 1}" for n in range(600)), "This one has 601"),
        ("<b>Zoë</b> Al", None),
    ]:
        (tmp_path / "own.txt").write_text(text, encoding="utf-8")
        start_from(page, "A file")
        page.locator("input[type=file]").set_input_files(tmp_path / "own.txt")
        press(page, "Open this network")
        if expected:
            expect(page.get_by_role("dialog")).to_contain_text(expected)
            page.keyboard.press("Escape")
    expect(page.locator(".bars b")).to_have_text(["<b>Zoë</b>", "Al"])
    expect(page.get_by_label("Mean friends, k")).to_have_value("4")
    start_from(page, "A clique")
    expect(value(page, "size")).to_have_text("5 people, 10 links")


@pytest.mark.parametrize(("path", "picture"), [("growth", ".surface"), ("compare", ".comparison")])
def test_on_a_phone_the_picture_comes_first_and_the_settings_unfold(visit, path, picture):
    page = visit(path, viewport={"width": 390, "height": 844})
    expect(picture_on(page)).to_be_visible()
    assert page.locator(picture).bounding_box()["y"] < 260
    expect(page.get_by_label("Mean friends, k")).to_be_hidden()
    page.get_by_text("Settings", exact=True).click()
    expect(page.get_by_label("Mean friends, k")).to_be_visible()
