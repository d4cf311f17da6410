import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_ui.pages import FRONT_PAGE, PAGES
from tba_ui.session.links import MARK, read_link
from tests.browser.driving import (
    at_rest,
    choose,
    colour_at,
    downloaded,
    drag,
    go_to,
    halfway,
    picture_on,
    places,
    playing_fast,
    press,
    settled,
    share_link,
    spot,
    upload,
    value,
)
from tests.browser.server import free_port, serve
from tests.browser.test_messages import open_file
from tests.core.gossip.oracles import enumerate_hearing
from tests.ui.test_links import SAMPLES, assert_holds

AWKWARD = "</script><b>Zoë"


def edited(page):
    """The opening example with a new person, who is renamed and made the recipient."""
    at = places(page)
    drag(page, at["Ivy"], spot(page, 0.15, 0.15))
    drag(page, places(page)["A"], at["Cleo"])
    page.mouse.click(*places(page)["A"])
    page.get_by_label("Name", exact=True).fill(AWKWARD)
    page.keyboard.press("Enter")
    page.get_by_role("slider").press("End")
    expect(value(settled(page), "n_ij")).to_have_text("6.00")
    return page


def drawing_on(page):
    return settled(page).locator(".view").evaluate("root => root.view.scene.state()")


def exported(page, tmp_path, visit):
    press(page, "Share")
    (tmp_path / "view.html").write_bytes(downloaded(page, "as one HTML file"))
    return settled(visit((tmp_path / "view.html").as_uri(), offline=True))


def test_share_on_learn_gives_the_whole_lesson_without_the_senders_progress(visit, tmp_path):
    page = settled(visit(""))
    press(page, "Spread the rumour")
    expect(page.locator(".dots .done")).to_have_count(1)
    lesson = exported(at_rest(page), tmp_path, visit)
    expect(value(lesson, "n_ij")).to_have_text(value(page, "n_ij").inner_text())
    expect(lesson.locator(".dots button")).to_have_count(8)
    expect(lesson.locator(".dots .done")).to_have_count(0)


def test_a_link_restores_a_drawing_in_a_fresh_browser(visit):
    page = edited(visit("neighbourhood"))
    before, fresh = drawing_on(page), visit(share_link(page))
    expect(value(fresh, "n_ij")).to_have_text("6.00")
    for person in before["drawing"]["people"]:
        person.update({axis: pytest.approx(person[axis], abs=0.005) for axis in "xy"})
    assert drawing_on(fresh) == before
    press(fresh, "Clear the canvas")
    fresh.reload()
    expect(fresh.locator(".sentence")).to_contain_text("Nobody is here yet")


@pytest.mark.parametrize("name", PAGES)
def test_every_page_opens_a_link_and_shares_the_same_view_again(visit, name):
    page = visit(("" if name == FRONT_PAGE else name) + MARK + SAMPLES[name]["link"])
    expect(page).not_to_have_url(re.compile(MARK))
    expect(picture_on(page)).to_be_visible()
    again = read_link(share_link(page).split(MARK)[1])
    for part, held in SAMPLES[name]["holds"].items():
        assert_holds(again[part], held)


def test_a_link_restores_a_growth_with_its_step_and_choices(visit):
    page = settled(visit("growth"))
    page.get_by_role("spinbutton", name="Mean friends, k").fill("4")
    page.keyboard.press("Enter")
    expect(value(page, "size")).to_have_text("29 people, 57 links")
    settled(page).locator(".bars button").last.click()
    press(settled(page), "Forward one link")
    expect(value(page, "size")).to_have_text("30 people, 59 links")
    sentence = at_rest(page).locator(".sentence")
    expect(sentence).to_contain_text("%")
    fresh = visit(share_link(page))
    expect(fresh.locator(".sentence")).to_have_text(sentence.inner_text())
    expect(fresh.get_by_role("spinbutton", name="Mean friends, k")).to_have_value("4")
    expect(fresh.get_by_role("button", name="Undo my choices")).to_be_visible()


def test_share_opens_although_a_fragment_spoke_at_the_same_moment(visit):
    page = at_rest(settled(visit("neighbourhood")))
    share = page.get_by_role("button", name="Share", exact=True).element_handle()
    page.locator(".view").evaluate(
        "(root, share) => { root.view.scene.tell(); share.click(); }", share
    )
    expect(page.get_by_label("Link to this view")).to_have_value(re.compile(MARK))


def test_the_share_dialog_outlasts_a_rerun_until_it_is_closed(visit):
    page = at_rest(settled(visit("neighbourhood")))

    def rerun():
        page.locator(".st-key-share-bar_view .aside").evaluate("root => root.send(Math.random())")
        page.wait_for_timeout(1000)
        return at_rest(page)

    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("one HTML file")
    expect(rerun().get_by_role("dialog")).to_have_count(1)
    page.keyboard.press("Escape")
    expect(at_rest(page).get_by_role("dialog")).to_have_count(0)
    expect(rerun().get_by_role("dialog")).to_have_count(0)


def test_sharing_a_playing_growth_pauses_it_at_the_step_in_the_link(visit):
    page = playing_fast(visit("growth"))
    fresh = visit(share_link(page))
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(value(fresh, "size")).to_have_text(value(page, "size").inner_text())


@pytest.mark.parametrize(
    ("link", "cause"),
    [(SAMPLES["neighbourhood"]["link"][:-40], "damaged"), ("1." + "A" * 300_000, "holds more")],
    ids=["damaged", "oversized"],
)
def test_a_bad_link_gets_a_message_and_a_working_page(visit, link, cause):
    page = visit(f"neighbourhood{MARK}{link}")
    expect(page.locator(".alert")).to_contain_text(cause)
    press(page, "Dismiss")
    edited(page)


def test_a_network_too_large_for_a_link_is_offered_as_a_file(visit, tmp_path):
    graph = tba.grow(600, 4, seed=1)
    nx.write_edgelist(graph, tmp_path / "large.txt", data=False)
    page = settled(visit("neighbourhood"))
    upload(page, tmp_path / "large.txt")
    press(page, "Open this network")
    expect(page.locator(".prompt")).to_contain_text("Shown in part")
    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("too large for a link")
    saved = tba.read_network(downloaded(page, "Share the network as a file"))
    assert nx.utils.edges_equal(saved.edges, nx.relabel_nodes(graph, str).edges)


def test_a_reload_on_another_page_keeps_the_drawing(visit):
    page = edited(visit("neighbourhood"))
    before = drawing_on(page)
    go_to(page, "Growth")
    expect(value(page, "size")).to_be_visible()
    page.reload()
    go_to(at_rest(page), "Neighbourhood")
    expect(value(page, "n_ij")).to_have_text("6.00")
    assert drawing_on(page) == before


def test_what_is_drawn_while_the_server_is_down_is_there_when_it_restarts(visit):
    port = free_port()
    with serve(port=port) as address:
        page = edited(visit("neighbourhood", address))
        at = places(page)
    drag(page, at["Dev"], at["Eli"])
    with serve(port=port):
        expect(value(page, "n_ij")).to_have_text("7.00")
        assert places(at_rest(page)) == at
        page.close()


def test_the_slider_of_an_exported_neighbourhood_works_with_the_network_off(visit, tmp_path):
    page = exported(edited(visit("neighbourhood")), tmp_path, visit)
    at = places(page)
    arrow = halfway(at["Ivy"], at["Jo"])
    colour, track = colour_at(page, arrow), page.get_by_role("slider").bounding_box()
    middle = track["y"] + track["height"] / 2
    drag(page, (track["x"] + track["width"] - 12, middle), (track["x"] - 20, middle))
    expect(value(page, "n_ij")).to_have_text("0.00")
    assert colour_at(page, arrow) != colour
    page.get_by_role("slider").fill("0.4")
    page.mouse.click(*at["Eli"])
    graph = nx.Graph([("Eli", "Fay"), ("Fay", "Jo"), ("Jo", "Ana"), ("Ana", "Ben"), ("Jo", "Ben")])
    graph.add_edges_from([("Ben", "Cleo"), ("Cleo", AWKWARD)])
    graph.add_edges_from(("Ivy", friend) for friend in list(graph))
    expected = sum(enumerate_hearing(graph, 0.4, "Ivy", "Eli").values())
    expect(value(page, "n_ij")).to_have_text(f"{expected:.2f}")
    expect(value(page, "m_ij")).to_have_text("1")
    expect(page.get_by_label("Recipient, j", exact=True)).to_contain_text(AWKWARD)


def test_share_on_the_learn_page_gives_the_whole_lesson(visit, tmp_path):
    page = exported(at_rest(settled(visit(""))), tmp_path, visit)
    expect(page.locator(".dots button")).to_have_count(8)


def test_the_player_of_an_exported_growth_works_with_the_network_off(visit, tmp_path):
    page = exported(settled(visit("growth")), tmp_path, visit)
    expect(value(page, "size")).to_have_text("23 people, 68 links")
    press(page, "Go to the end")
    press(page, "Back one link")
    expect(page.locator(".sentence")).to_contain_text("likeliest")
    press(page, "Play")
    expect(page.locator(".sentence")).to_contain_text("All 100 have arrived")


def test_esc_closes_share_after_copying_the_link(visit):
    page = at_rest(visit("neighbourhood"))
    press(page, "Share")
    press(page, "Copy link")
    expect(page.get_by_role("dialog").get_by_role("status")).to_contain_text(
        re.compile("Copied|copy")
    )
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_share_says_what_it_holds_and_adds_columns_or_numbers_on_request(visit, tmp_path):
    graph = nx.complete_graph(["Ada", "Bo", "Cem"])
    nx.set_node_attributes(graph, {name: f"{name}@example.org" for name in graph}, "mail")
    page = open_file(visit("neighbourhood"), graph, tmp_path / "survey.json")
    press(page, "Share")
    dialog = page.get_by_role("dialog")

    def held():
        link = at_rest(page).get_by_label("Link to this view").input_value()
        return str(read_link(link.split(MARK)[1])), downloaded(page, "one HTML file").decode()

    expect(dialog).to_contain_text("names and links. One other column stays with you.")
    assert [("Cem" in text, "example.org" in text) for text in held()] == [(True, False)] * 2
    dialog.get_by_text("Replace names by numbers").click()
    expect(dialog).to_contain_text("numbers for names and links")
    assert ['"Cem"' in text or "'Cem'" in text for text in held()] == [False] * 2
    choose(page, "Add columns", "mail")
    expect(dialog).to_contain_text("links and “mail”")
    dialog.get_by_text("It holds").click()
    assert ["Cem@example.org" in text for text in held()] == [True] * 2
    dialog.get_by_role("button", name="Close").click()
    assert "example.org" not in str(read_link(share_link(at_rest(page)).split(MARK)[1]))
