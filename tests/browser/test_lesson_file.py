"""The lesson's file. The app's own lesson tests run on it too, from a static site's sub-path."""

import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_ui.lesson.course import EXERCISES, restored_attempt
from tba_ui.session.links import MARK, read_link, write_link
from tba_ui.session.network import Scene
from tests.browser.driving import downloaded, drag, places, press, settled, share_link, value
from tests.browser.test_lesson import *  # noqa: F403
from tests.browser.test_lesson import arrive, finish, predict
from tests.browser.test_room import PHONE
from tests.core.gossip.oracles import enumerate_hearing
from tests.ui.test_links import SAMPLES

AWKWARD = "</script><img src=x onerror=alert(1)>"
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


@pytest.fixture(scope="module")
def server(lesson_path):
    handler = partial(SimpleHTTPRequestHandler, directory=lesson_path.parents[2])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{site.server_port}/course/trust"
        site.shutdown()


def open_saved(page, content):
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
    settled(page).locator("input[type=file]").set_input_files(file)
    return page


def saved_triangle():
    graph = nx.complete_graph([AWKWARD, "Kim", "Al"])
    graph.edges["Kim", "Al"]["type"] = 6
    nx.set_node_attributes(graph, "secret", "mail")
    choice = {"strength": "type", "weighted": True, "units": {"type": 2.0}}
    graph.graph["view"] = {"actor": AWKWARD, "recipient": "Kim", "p": 0.5, "details": choice}
    return tba.write_network(graph, "json", attributes=True)


def test_the_whole_lesson_on_a_phone_from_disk(visit, lesson_path):
    page = visit(lesson_path.as_uri(), offline=True, **PHONE)

    def step(title, prediction=None):
        arrive(page, title)
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        if prediction:
            predict(page, prediction, "Right")
        page.locator(".surface").first.scroll_into_view_if_needed()
        return page

    press(step("A good deed"), "Spread the rumour")
    finish(page)
    step("How chatty", "more than double").get_by_role("slider").tap()
    finish(page)
    page.touchscreen.tap(*places(step("Whom can Ivy", "Jo"))["Pia"])
    finish(page)
    press(step("both ways", "Ivy’s, for Jo"), "Swap actor and recipient")
    finish(page)
    step("A bridge", "None")
    for friend in ("Ana", "Dev"):
        drag(page, places(page)["Jo"], places(page)[friend])
    finish(page)
    step("A newcomer chooses").locator(".bars button").first.tap()
    finish(page)
    step("A shortcut", "Over two thirds").get_by_label("History").fill("40")
    finish(page)
    press(step("What kind of world", "About 3"), "Go to the end")
    expect(page.locator(".dots .done")).to_have_count(8)
    page.reload()
    expect(arrive(page, "What kind of world").locator(".dots .done")).to_have_count(8)


def test_every_puzzle_gets_the_apps_verdict(visit):
    page = settled(visit(""))
    beyond_max = [(known, f"new {one}") for one in range(4) for known in ("Ivy", "Max")]
    tries = {
        "half": [0.3, 0.65, 0.66],
        "two-links": [[("Jo", "Ben"), ("Jo", "Eli")], [("Jo", "Ben"), ("Jo", "Fay")]],
        "quarrel": [[("Ivy", "Gus")], [("Jo", "Ana")], [("Cleo", "Dev")]],
        "lopsided": [[("Jo", "Max")], beyond_max[:6], beyond_max],
        "fair": [[("Jo", "Eli")], [("Cleo", "Eli"), ("Jo", "Eli"), ("Ana", "Dev")]],
        "overtake": [0.82, 0.83, 0.84, 0.85],
        "close-friend": [0.37, 0.38, 0.4],
    }
    for name, changes in tries.items():
        exercise, verdicts = EXERCISES[name], set()
        for change in changes:
            attempt, graph = exercise.begin(), exercise.start.build()
            if isinstance(change, float):
                attempt.scene.p = change
            else:
                for link in change:
                    (graph.remove_edge if graph.has_edge(*link) else graph.add_edge)(*link)
                attempt.scene.open(graph, "", **attempt.scene.view())
            link = MARK + write_link({"lesson": {"at": name} | attempt.state()})
            page.evaluate("link => { location.hash = link; }", link)
            expect(page).to_have_url(re.compile(f"#{name}$"))
            met, status = exercise.judge(attempt)
            shown = settled(page).locator(".activity h3" if met else ".status")
            expect(shown).to_have_text("Solved" if met else status.replace("_", ""))
            verdicts.add(met)
        assert verdicts == {False, True}, name


def test_it_works_in_a_frame_that_allows_only_scripts(visit, lesson_path):
    frame = '<iframe src="index.html#fair" sandbox="allow-scripts" width="1300" height="720">'
    lesson_path.with_name("framed.html").write_text(frame)
    page = visit("framed.html")
    inside = arrive(page.frame_locator("iframe"), "Fair to all")
    inside.get_by_text("Edit as a table").click()
    inside.get_by_role("combobox", name="Person", exact=True).focus()
    for one, other in [("Cleo", "Eli"), ("Jo", "Eli"), ("Ana", "Dev")]:
        page.keyboard.type(one)
        page.keyboard.press("Tab")
        page.keyboard.type(f"{other}\n")
    expect(inside.locator(".activity h3")).to_have_text("Solved")
    press(inside, "Growth")
    press(settled(inside), "Back one newcomer")
    expect(value(inside, "size")).to_have_text("22 people, 66 links")
    press(inside, "Present")
    expect(inside.get_by_role("navigation", name="Pages")).to_be_hidden()


def test_a_choice_follows_the_apps_branch_and_another_says_that_it_needs_the_app(visit):
    page = arrive(visit("#newcomer"), "A newcomer chooses")
    press(page, "Back one link")
    settled(page).locator(".bars button").first.click()
    expect(page.get_by_role("alert")).to_contain_text("needs the full app")
    press(page, "Go to the recorded choice")
    settled(page).locator(".bars button").last.click()
    expect(page.locator(".activity h3")).to_have_text("Done")
    lesson = read_link(share_link(page).split(MARK)[1])["lesson"]
    player = restored_attempt("newcomer", lesson).exhibit
    player.catch_up(unwatched)
    (history,) = player.histories
    shown = page.locator(".view").evaluate(
        "root => root.view.exhibit.player.playback.lanes[0].chosen"
    )
    assert (len(history.by_hand), shown) == (1, history.growth.chosen.tolist())


def test_the_sandbox_opens_the_apps_file_and_saves_one_that_the_app_opens(visit):
    page = open_saved(visit("#neighbourhood"), saved_triangle())
    expect(value(page, "n_ij")).to_have_text("0.88")
    expect(page.get_by_label("Actor, i", exact=True)).to_contain_text(AWKWARD)
    at = places(page)
    drag(page, at[AWKWARD], (at[AWKWARD][0] - 200, at[AWKWARD][1] + 30))
    drag(page, places(page)["A"], places(page)["Al"])
    expect(value(page, "n_ij")).to_have_text("1.31")
    scene = Scene()
    scene.open_file(tba.read_network(downloaded(page, "Save"), attributes=True), "")
    graph = scene.graph()
    assert (scene.choice.weight, scene.choice.unit, scene.p) == ("type", 2, 0.5)
    assert (scene.view()["actor"], graph.size(), graph.edges["Kim", "Al"]) == (
        AWKWARD,
        5,
        {"type": 6},
    )
    assert graph.nodes["Kim"]["mail"] == "secret"

    link = share_link(page)
    parts = read_link(link.split(MARK)[1])
    assert "secret" not in json.dumps(parts)
    scene.restore(parts["network"])
    assert (scene.choice.weight, len(scene.drawing.people)) == ("type", 4)
    expect(value(visit(link), "n_ij")).to_have_text("1.31")
    page.reload()
    expect(value(page, "n_ij")).to_have_text("1.31")
    expect(page.locator("img")).to_have_count(0)


def test_the_sandbox_has_the_examples_and_the_rumour(visit):
    page = settled(visit("#neighbourhood"))
    expect(page.locator(".curve .key")).to_contain_text("approximation")
    page.get_by_label("Examples").select_option("clique")
    page.get_by_role("slider", name="Chance").fill("1")
    press(settled(page), "Spread it 1,000 times")
    heard = value(page, "n_ij").inner_text()
    expect(page.locator(".rumour .key")).to_contain_text(f"mean of 1,000: {heard}")


def test_what_cannot_be_opened_says_why_and_loses_nothing(visit):
    page, saved = settled(visit("#neighbourhood")), json.loads(saved_triangle())
    (link,) = [edge for edge in saved["edges"] if len(edge) > 2]
    for content, cause in [
        ("a,b", "The full app opens other formats"),
        (saved | {"version": 3}, "newer release"),
        (saved | {"nodes": 7}, "damaged"),
        (saved | {"edges": [link, link]}, "repeated"),
        (saved | {"edges": [link | {"type_": -1}]}, "strength of Kim – Al"),
        (saved | {"nodes": [{"id": at} for at in range(501)], "edges": [], "view": {}}, "501"),
    ]:
        expect(
            open_saved(page, json.dumps(content).encode()).get_by_role("dialog")
        ).to_contain_text(cause)
        press(page, "Close")
    expect(value(page, "n_ij")).to_have_text("1.75")
    unrecorded = {"at": "newcomer", "exhibit": {"step": 5, "choices": [{"3": 1}]}}
    for link, cause in [
        (SAMPLES["neighbourhood"]["link"][:-40], "damaged"),
        (SAMPLES["figures"]["link"], "needs the full app"),
        (write_link({"lesson": unrecorded}), "not recorded"),
    ]:
        page.evaluate("link => { location.hash = link; }", MARK + link)
        expect(page.get_by_role("dialog")).to_contain_text(cause)
        press(page, "Close")
    settled(page).get_by_role("button", name="Figures").click()
    expect(page.get_by_role("dialog")).to_contain_text(
        re.compile("needs the full app.*pip install")
    )


def test_a_released_link_to_a_drawing_opens(visit):
    link = SAMPLES["neighbourhood"]["link"]
    scene = Scene()
    scene.restore(read_link(link)["network"])
    view = scene.view()
    heard = sum(
        enumerate_hearing(scene.graph(), scene.p, view["actor"], view["recipient"]).values()
    )
    expect(value(visit(MARK + link), "n_ij")).to_have_text(f"{heard:.2f}")


def test_the_plots_are_those_of_the_same_comparison_in_python(visit):
    page = settled(visit("#compare"))
    expect(page.get_by_role("img")).to_have_count(3)
    rows = downloaded(page, "Download data: Do friends know each other?").decode().splitlines()
    first = next(row for row in rows if row.startswith('"TBA, p = 0.1",15,'))
    runs = tba.compare(15, rule="tba")
    assert float(first.split(",")[-2]) == pytest.approx(runs.clustering.mean(), abs=1e-6)


@pytest.mark.parametrize("device", [{}, PHONE | {"color_scheme": "dark"}], ids=["light", "phone"])
def test_axe_finds_no_fault(visit, device):
    page, faults = settled(visit("", **device)), []
    for place in ("deed", "chance", "fair", "neighbourhood", "growth", "compare", None):
        if place:
            page.evaluate("place => { location.hash = place; }", place)
        else:
            press(page, "Share")
        page.wait_for_timeout(100)
        found = Axe().run(settled(page), options={"runOnly": WCAG}).response["violations"]
        faults += [(place, one["id"], node["html"][:150]) for one in found for node in one["nodes"]]
    assert faults == []
