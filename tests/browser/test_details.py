"""A user's own details: strengths, groups and the test of prediction."""

import io
import re

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_core.networks.arrays import index_network
from tba_core.networks.groups import communities
from tests.browser.driving import (
    at_rest,
    choose,
    downloaded,
    drag,
    halfway,
    open_menu,
    places,
    press,
    settled,
    share_link,
    upload,
    value,
)


def paste(page, text):
    open_menu(settled(page), "Open")
    page.get_by_text("Paste text").click()
    page.get_by_label("One link a line").fill(text)
    press(page, "Read")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("Pasted network")
    return at_rest(page)


def set_detail(page, control, option):
    open_menu(at_rest(page), "Details")
    expect(page.get_by_role("combobox", name=control)).to_be_visible()
    choose(at_rest(page), control, option)


def close_menu(page):
    at_rest(page).keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    return at_rest(page)


def within_and_between(page):
    return [float(one) for one in re.findall(r"\d+\.\d+", page.locator(".reading").inner_text())]


def test_the_workplace_from_its_files_to_trust_between_departments_and_back(
    visit, real_networks, tmp_path
):
    contacts = real_networks / "workplace_InVS_tij.dat.zip"
    people = real_networks / "workplace_InVS_metadata.txt"
    graph = tba.read_network(contacts, people=people, attributes=True)
    nx.set_edge_attributes(graph, {(u, v): n / 3 for u, v, n in graph.edges(data="count")}, "w")

    def expected(weight):
        table = tba.audience(graph, 0.1, seed=1, weight=weight)
        group = dict(graph.nodes(data="group"))
        means = table.groupby(table.actor.map(group) != table.recipient.map(group)).n_ij.mean()
        return pytest.approx(means.tolist(), abs=0.12)

    page = settled(visit("neighbourhood"))
    upload(page, contacts)
    expect(page.get_by_role("dialog")).to_contain_text("92 people and 755 links")
    page.locator("input[type=file]").set_input_files(people)
    expect(page.get_by_role("dialog")).to_contain_text("Details kept of people")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_contain_text("workplace")
    set_detail(page, "Mark people by", "group")
    expect(page.locator(".groups [scope=row]")).to_have_text(["DSE", "DMCT", "DISQ", "SRH", "SFLE"])
    close_menu(page).get_by_label("Chance of passing it on").fill("0.1")
    assert within_and_between(settled(page)) == expected(None)
    press(page, "Strengths")
    assert within_and_between(settled(page)) == expected("w")
    matrix, where = page.locator(".groups td").all_inner_texts(), places(page)
    page.mouse.move(*where["804"])
    expect(page.locator(".prompt")).to_contain_text("804 · group: DMCT")
    link = share_link(page)
    open_menu(page, "Download")
    (tmp_path / "saved.json").write_bytes(downloaded(page, "Network as JSON"))

    saved = tba.read_network(tmp_path / "saved.json", attributes=True)
    assert dict(saved.nodes(data="group")) == dict(graph.nodes(data="group"))
    assert all(
        graph.edges[u, v] == own | {"w": own["count"] / 3} for u, v, own in saved.edges(data=True)
    )
    assert saved.number_of_edges() == 755
    fresh = settled(visit("neighbourhood"))
    upload(fresh, tmp_path / "saved.json")
    press(fresh, "Open this network")
    for again in (fresh, visit(link)):
        expect(again.locator(".groups td")).to_have_text(matrix)
        expect(again.get_by_role("button", name="Strengths")).to_have_attribute(
            "aria-pressed", "true"
        )


def test_a_strength_is_set_on_the_canvas_and_everything_follows_it(visit):
    page = paste(visit("neighbourhood"), "from,to\nIvy,Jo\nIvy,Ana\nJo,Ana\nIvy,Ben")
    press(page, "One actor")
    page.get_by_label("Recipient, j").select_option(label="Jo")
    page.get_by_role("slider", name="Chance").fill("0.2")
    where = places(page)
    page.mouse.click(*halfway(where["Jo"], where["Ana"]))
    strength = page.get_by_label("Strength", exact=True)
    for bad in ("-1", "Infinity", "often"):
        strength.fill(bad)
        page.keyboard.press("Enter")
        expect(page.get_by_role("alert")).to_contain_text("The strength of Jo – Ana must be")
    expect(value(page, "n_ij")).to_have_text("0.20")
    strength.fill("3")
    page.keyboard.press("Enter")
    expect(value(page, "n_ij")).to_have_text("0.49")
    press(settled(page), "Spread it 1,000 times")
    expect(page.locator(".rumour")).to_contain_text(
        re.compile(r"mean of 1,000: 0\.(4[2-9]|5[0-6])")
    )
    press(page, "Which link would help most?")
    expect(page.locator(".advice")).to_contain_text("+0.20")
    expect(page.locator(".advice")).to_contain_text("+0.10")  # Ana – Ben, 0.49 × 0.2
    press(page, "Paper’s model")
    expect(value(page, "n_ij")).to_have_text("0.20")
    page.get_by_text("Edit as a table").click()
    page.get_by_role("textbox", name=re.compile("Strength of link")).last.fill("0")
    page.keyboard.press("Enter")
    expect(value(page, "n_ij")).to_have_text("0.00")
    press(page, "Undo")
    expect(value(page, "n_ij")).to_have_text("0.49")


def test_details_stay_text_and_stay_with_their_link_through_edits(visit):
    rows = "Ivy,Jo,2,<b>work</b>\nIvy,Ana,2,gym\nJo,Ana,6,=home\nAna,Ben,1,bar\nBen,Cy,2,bar"
    page = paste(visit("neighbourhood"), "from,to,talks,place\n" + rows)
    set_detail(page, "Strength of a link", "place")
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text("'Ivy' and 'Jo' has the place")
    where = places(close_menu(page))
    page.mouse.move(*halfway(where["Ivy"], where["Jo"]))
    expect(page.locator(".prompt")).to_contain_text("talks: 2 · place: <b>work</b>")
    press(page, "Erase")
    page.mouse.click(*where["Ivy"])
    press(settled(page), "Draw")
    drag(page, where["Jo"], where["Cy"])
    open_menu(settled(page), "Download")
    table = pd.read_csv(io.BytesIO(downloaded(page, "Network as CSV")), dtype=str).fillna("")
    assert table[["source", "target", "talks", "place"]].to_numpy().tolist() == [
        ["Jo", "Ana", "6", "'=home"],
        ["Jo", "Cy", "", ""],
        ["Ana", "Ben", "1", "bar"],
        ["Ben", "Cy", "2", "bar"],
    ]


def test_the_map_marks_communities_and_the_prediction_is_the_librarys(visit):
    page = at_rest(visit("large"))
    expect(page.locator(".ranking")).to_contain_text("position in the network, not character")
    set_detail(page, "Mark people by", "Detected communities")
    expect(page.locator(".groups [scope=row]").first).to_have_text("Community 1")
    plain = within_and_between(close_menu(page))
    canvas = page.locator(".surface canvas").first
    before = canvas.screenshot()
    page.locator(".groups td").first.hover()
    assert canvas.screenshot() != before
    press(page, "Strengths")
    expect(page.locator(".reading")).not_to_contain_text(f"{plain[0]:.2f}")
    at_rest(page).get_by_role("combobox", name="Measured column").focus()
    page.keyboard.type("encounters")
    page.keyboard.press("Enter")
    expect(page.get_by_text("the column would predict itself")).to_be_visible()
    expect(page.get_by_text("a larger audience goes with higher")).to_be_visible()
    table = pd.read_csv(io.BytesIO(downloaded(page, "Scores as CSV")))
    graph = nx.les_miserables_graph()
    found = communities(index_network(graph).adjacency).labels_by_node()
    nx.set_node_attributes(graph, dict(zip(graph, found, strict=True)), "community")
    expected = tba.prediction(graph, "weight", trials=2000, seed=1, groups="community")
    pd.testing.assert_frame_equal(table, expected, check_dtype=False)


def test_a_gap_is_a_description_until_its_baseline_is_asked_for_and_the_wait_can_be_stopped(visit):
    page = at_rest(visit("large"))
    set_detail(page, "Mark people by", "Detected communities")
    expect(close_menu(page).locator(".card.groups")).to_contain_text(
        "a gap even in random networks"
    )
    press(page, "Check it against chance")
    section = page.locator(".st-key-problems-gap")
    expect(section.get_by_role("heading")).to_be_in_viewport()
    expect(section).to_contain_text("only describes this network")
    section.get_by_role("button", name="Compare with random copies").click()
    section.get_by_role("button", name="Stop").click()
    expect(section).to_contain_text(re.compile(r"\d+ of 199 copies made. Stopped"))
    section.get_by_role("button", name="Continue").click()
    expect(section).to_contain_text("larger than detection alone gives")
    gaps = pd.read_csv(io.BytesIO(downloaded(at_rest(page), "Copies as CSV")))
    within, between = within_and_between(page)
    assert gaps.gap[0] == pytest.approx(within - between, abs=0.011)
    assert gaps.network.value_counts().to_dict() == {"Detected afresh": 199, "This network": 1}
    press(page, "Strengths")
    expect(section).to_contain_text("only describes this network")
    expect(page.locator(".equal-links")).to_contain_text("The paper’s model at p = 0.")
