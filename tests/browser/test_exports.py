"""An exported neighbourhood computes its own numbers, and says how."""

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.network import Scene
from tba_ui.views.canvas import canvas_data, neighbourhood_file
from tests.browser.driving import drag, places, press, settled, value

HEARING = """({ view: { scene: { results } } }) =>
    results.pair.friends.map((listener) => results.hearing(0, 3, listener, 30))"""
GROUPS = "root => root.view.scene.results.groups"


@pytest.fixture
def export(visit, tmp_path):
    def open_file(scene, **accuracy):
        path = tmp_path / "view.html"
        path.write_text(neighbourhood_file(scene, Accuracy(**accuracy)), encoding="utf-8")
        return settled(visit(path.as_uri(), offline=True))

    return open_file


def scene_of(graph, **view):
    scene = Scene()
    scene.open(graph, "Club", **{"p": 0.3, "actor": 0, "recipient": 1} | view)
    return scene


def link(page, one, other):
    page.get_by_text("Edit as a table").click()
    page.get_by_role("combobox", name="Person", exact=True).fill(one)
    page.get_by_role("combobox", name="Friend", exact=True).fill(other)
    press(page, "Add link")
    return settled(page)


def test_an_edit_gives_pythons_numbers_with_strengths_and_groups(export):
    graph = nx.karate_club_graph()
    for person in graph:  # more groups than are shown, and somebody in none
        graph.nodes[person]["table"] = f"table {person % 11}" if person else None
    details = {"strength": "weight", "weighted": True, "units": {"weight": 3}, "groups": "table"}
    page = export(scene_of(graph, details=details))
    equal_links = "root => Boolean(root.view.scene.results.equalLinks)"
    assert page.locator(".view").evaluate(equal_links)
    link(page, "1", "4")
    assert not page.locator(".view").evaluate(equal_links)
    graph.add_edge(1, 4, weight=3)
    expected = canvas_data(scene_of(graph, details=details), Accuracy(), unwatched)["results"]
    shown = page.locator(".view").evaluate(GROUPS)
    for name in ("matrix", "links", "within", "between", "sizes"):
        found, wanted = (np.array(one[name], float) for one in (shown, expected["groups"]))
        np.testing.assert_allclose(found, wanted, atol=1e-6, err_msg=name)
    press(page, "Paper’s model")
    heard = tba.audience(graph, 0.3, [0]).set_index("recipient").n_ij[1]
    expect(value(page, "n_ij")).to_have_text(f"{heard:.2f}")


def test_detected_communities_say_that_they_are_from_before_an_edit(export):
    page = export(scene_of(nx.karate_club_graph(), details={"groups": "(communities)"}))
    expect(page.locator(".groups h2")).not_to_contain_text("before")
    expect(link(page, "1", "4").locator(".groups h2")).to_contain_text("before the edits")


def test_a_sampled_export_stays_sampled_after_an_edit(export):
    page = export(scene_of(nx.wheel_graph(6), mode="actor"), method="sampled", trials=500)
    drag(page, places(page)["1"], places(page)["3"])
    expect(value(page, "change")).to_contain_text("+")
    note = page.locator(".tile small").first
    expect(note).to_contain_text("sampled")
    expect(note).to_have_attribute("title", "Standard error over 500 trials")


@pytest.mark.parametrize("method", ["approximate", "first-order"])
def test_a_formulas_numbers_stay_the_formulas(export, method):
    graph = nx.karate_club_graph()
    page = export(scene_of(graph), method=method)
    page.get_by_label("Recipient, j", exact=True).select_option(label="3")
    heard = tba.audience(graph, 0.3, [0], method=method).set_index("recipient").n_ij[3]
    expect(value(page, "n_ij")).to_have_text(f"{heard:.2f}")
    expect(page.locator(".tile small").first).to_have_text(method)
    expect(page.locator(".about")).to_contain_text("Editing needs the app")
    expect(page.get_by_role("button", name="Draw")).to_be_hidden()
    chances = settled(page).locator(".view").evaluate(HEARING)
    assert sum(chances) == pytest.approx(heard, abs=1e-5)


def test_part_of_a_large_network_keeps_the_numbers_of_the_whole(export):
    graph = nx.wheel_graph(600)
    page = export(scene_of(graph))
    page.get_by_role("slider", name="Chance").fill("1")
    expect(value(settled(page), "n_ij")).to_have_text("598")
