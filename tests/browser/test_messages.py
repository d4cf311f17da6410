"""Messages between a view and Python: none is waited for in vain, and none carries all details."""

import random

import networkx as nx
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_ui.session.links import MARK
from tests.browser.driving import (
    at_rest,
    downloaded,
    drag,
    halfway,
    open_example,
    open_menu,
    places,
    press,
    settled,
    share_link,
    upload,
    value,
)
from tests.browser.test_details import close_menu
from tests.ui.test_links import SAMPLES

LOSE_NEXT_MESSAGE = """(root) => {
    const descriptor = { configurable: true, writable: true, value: root.send };
    const lose = () => {
        globalThis.lost = true;
        Object.defineProperty(root, "send", descriptor);
    };
    Object.defineProperty(root, "send", { configurable: true, get: () => lose, set() {} });
}"""
ACTIONS = {
    "": lambda page: press(page, "Next"),
    "neighbourhood": lambda page: page.get_by_role("slider").press("End"),
    "growth": lambda page: press(page, "Go to the end"),
    "large": lambda page: page.get_by_role("searchbox").fill("Cosette"),
    "extensions": lambda page: page.get_by_role("slider").first.press("End"),
}


@pytest.mark.parametrize("name", ACTIONS)
def test_a_view_gets_its_answer_although_its_message_was_lost(visit, name):
    page = visit(name)
    view = page.locator(".view").first
    expect(view).to_have_attribute("aria-busy", "false")
    at_rest(page)
    view.evaluate(LOSE_NEXT_MESSAGE)
    ACTIONS[name](page)
    page.wait_for_function("globalThis.lost")
    expect(view).to_have_attribute("aria-busy", "true")
    expect(view).to_have_attribute("aria-busy", "false")


def test_a_message_from_before_a_link_was_opened_does_not_leave_the_player_busy(visit):
    page = at_rest(settled(visit("growth" + MARK + SAMPLES["growth"]["link"])))
    page.locator(".view").evaluate("root => root.send({ stamp: 'late', epoch: 'old', run: 'old' })")
    page.wait_for_timeout(1500)
    expect(at_rest(page).get_by_label("History")).to_have_value("11")


def open_file(page, graph, path):
    path.write_bytes(tba.write_network(graph, "json", attributes=True))
    upload(at_rest(settled(page)), path)
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text(path.name)
    return at_rest(page)


def saved(page):
    open_menu(at_rest(page), "Download")
    graph = tba.read_network(downloaded(page, "Network as JSON"), attributes=True)
    page.keyboard.press("Escape")
    return graph


def test_many_details_cross_once_and_outlast_edits_undo_and_a_reload(visit, tmp_path):
    rng, graph = random.Random(1), nx.relabel_nodes(nx.wheel_graph(12), "P{}".format)
    for _, _, details in graph.edges(data=True):
        details |= {f"q{at}": f"x{rng.getrandbits(200):x}" for at in range(200)}
    page, sizes = visit("neighbourhood"), []
    page.on(
        "websocket",
        lambda socket: [
            socket.on(way, lambda frame: sizes.append(len(frame)))
            for way in ("framesent", "framereceived")
        ],
    )
    page.reload()
    at = places(open_file(page, graph, tmp_path / "wheel.json"))
    assert max(sizes) > 150_000

    def edit(start, end):
        sizes.clear()
        drag(page, at[start], at[end])
        at_rest(settled(page))
        assert 0 < sum(sizes) < 60_000

    edit("P1", "P3")
    page.mouse.move(*halfway(at["P0"], at["P8"]))
    expect(page.locator(".prompt")).to_contain_text(graph.edges["P0", "P8"]["q0"])
    open_example(page, "Karate")
    press(page, "Undo")
    at_rest(settled(page)).reload()
    expect(page.locator(".toolbar .title")).to_have_text("wheel.json")
    at = places(at_rest(page))
    edit("P5", "P7")
    graph.add_edges_from([("P1", "P3"), ("P5", "P7")])
    assert nx.utils.edges_equal(saved(page).edges(data=True), graph.edges(data=True))
    press(page, "Let newcomers arrive")
    expect(value(page, "size")).to_contain_text("12 people")
    sizes.clear()
    press(at_rest(page), "Forward one link")
    at_rest(settled(page))
    assert sum(sizes) < 100_000


def test_undoing_open_takes_the_files_strengths_with_it(visit, tmp_path):
    graph = nx.Graph([(*pair, {"count": at + 1}) for at, pair in enumerate(["ab", "bc", "ca"])])
    page = settled(visit("neighbourhood"))
    before, strengths = (
        value(page, "n_ij").inner_text(),
        page.get_by_role("button", name="Strengths"),
    )
    open_file(page, graph, tmp_path / "talks.json")
    press(page, "Strengths")
    open_menu(at_rest(page), "Details")
    expect(page.get_by_role("combobox", name="Strength of a link")).to_be_visible()
    press(close_menu(page), "Undo")
    expect(value(page, "n_ij")).to_have_text(before)
    # Each of these reruns the page, and the closed menu must not report its old choice.
    for _ in range(2):
        share_link(at_rest(page))
    expect(strengths).to_have_count(0)
    assert "details" not in saved(page).graph["view"]
    press(page, "Redo")
    expect(strengths).to_have_attribute("aria-pressed", "true")


def test_undoing_a_first_strength_switches_strengths_off(visit):
    page = settled(visit("neighbourhood"))
    at, strengths = places(page), page.get_by_role("button", name="Strengths")
    page.mouse.click(*halfway(at["Eli"], at["Fay"]))
    page.locator(".prompt .strength").fill("3")
    page.keyboard.press("Enter")
    expect(strengths).to_have_attribute("aria-pressed", "true")
    press(settled(page), "Undo")
    expect(strengths).to_have_count(0)
    press(settled(page), "Redo")
    expect(strengths).to_have_attribute("aria-pressed", "true")
