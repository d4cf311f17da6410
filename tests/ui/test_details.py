"""Strengths and groups in a scene: in its numbers, its files and its links."""

import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import streamlit as st

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_core.growth.settings import check_settings
from tba_core.growth.start import Start
from tba_ui.extensions import misfit, public, spread
from tba_ui.extensions.request import ExtensionRequest, ExtensionSettings
from tba_ui.large.prediction import verdict
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.downloads import scene_with_view, with_link_details
from tba_ui.session.drawing import drawing_from_graph
from tba_ui.session.history import History
from tba_ui.session.links import read_link
from tba_ui.session.network import Scene, current_scene
from tba_ui.shell.parts import restore
from tba_ui.views.curves import audience_table, results_for
from tba_ui.views.equal_links import equal_links_data
from tests.ui.test_scene import message_from


def triangle(strongest=6, others=0):
    graph = nx.Graph([("i", "j", {"count": 2}), ("i", "l", {"count": 2})])
    graph.add_edge("j", "l", count=strongest)
    nx.set_node_attributes(graph, {"i": "red", "j": "red", "l": "blue"}, "team")
    graph.add_nodes_from(map(str, range(others)))
    return graph


def weighted(graph, **more):
    scene = Scene()
    scene.open(graph, "Triangle", actor="i", recipient="j", p=0.2)
    scene.choose_details(replace(scene.choice, weighted=True, **more))
    return scene


def jos_audience(scene):
    return audience_table(scene, Accuracy()).set_index(["actor", "recipient"]).n_ij["i", "j"]


@pytest.mark.parametrize("others", [0, 600], ids=["drawn", "large"])
def test_it_opens_as_the_paper_with_the_median_ready_and_a_saved_file_keeps_the_choice(others):
    scene = Scene()
    scene.open(triangle(others=others), "Triangle", p=0.2)
    assert (jos_audience(scene), scene.choice.unit) == (pytest.approx(0.2), 2)
    scene = weighted(triangle(others=others), units={"count": 3}, groups="team")
    assert jos_audience(scene) == pytest.approx(1 - 0.8**2)
    file = tba.write_network(scene_with_view(scene, Accuracy()), "json", attributes=True)
    again, graph = Scene(), tba.read_network(file, attributes=True)
    again.open(graph, "Saved", **graph.graph["view"])
    assert (again.choice, jos_audience(again)) == (scene.choice, jos_audience(scene))
    table = with_link_details(audience_table(again, Accuracy()), again.graph())
    assert table.iloc[1, -3:].to_dict() == {
        "count": 2,
        "actor team": "red",
        "recipient team": "blue",
    }


@pytest.mark.parametrize("bad", [-1, float("inf"), "often"])
def test_a_bad_strength_is_refused_with_its_link_and_the_network_stays(bad):
    scene = weighted(triangle())
    drawing, sent = scene.drawing, scene.drawing.as_data()
    sent["details"]["links"] = [("count", [2, 2, bad])]
    scene.take_message(message_from(scene, drawing=sent, details=scene.choice.as_data()))
    assert "between 'j' and 'l'" in scene.problem
    assert scene.drawing is drawing
    opened = Scene()
    opened.open(triangle(bad), "Saved", details=scene.choice.as_data())
    assert "between 'j' and 'l'" in opened.problem
    assert (len(opened.drawing.people), opened.choice.weight) == (3, None)


@pytest.mark.parametrize("others", [0, 600], ids=["drawn", "large"])
def test_strengths_come_with_their_mean_chance_and_the_papers_audience_at_it(others):
    scene, ps = weighted(triangle(others=others)), np.arange(101) / 100
    found = equal_links_data(scene, Accuracy("approximate"), unwatched)
    # In a triangle each audience is the chance on one link. Those of i have the strong one.
    strong = 1 - (1 - ps) ** 3
    expected = pytest.approx(strong if others else (strong + 2 * ps) / 3, abs=1e-4)
    assert [found[name] for name in ("chance", "own", "paper")] == [expected] * 3
    scene.choose_details(replace(scene.choice, weighted=False))
    assert equal_links_data(scene, Accuracy(), unwatched) is None


def test_the_matrix_follows_p_and_the_strengths():
    groups = results_for(weighted(triangle(), groups="team"), Accuracy(), unwatched)["groups"]
    assert (groups["labels"], groups["of"]) == (["red", "blue"], [0, 0, 1])
    ps = np.arange(101) / 100
    assert groups["within"] == pytest.approx((1 - (1 - ps) ** 3 + ps) / 2, abs=1e-6)
    assert groups["matrix"][1][1] == [None] * 101


def test_the_extensions_follow_the_strengths_and_the_formula_does_not():
    plain = weighted(triangle(2))
    for scene, chance in ((plain, 0.2), (weighted(triangle()), 1 - 0.8**3)):
        request = ExtensionRequest(scene, ExtensionSettings(q=0.5), Accuracy())
        assert public.table(request).n_i[0] == pytest.approx(1 + chance / 2)
        assert spread.table(request).n_ij[0] == pytest.approx(chance)
        assert misfit.table(request).n_ij[0] == pytest.approx(0.2)


def test_a_version_2_link_opens_whole():
    st.session_state.clear()
    link = json.loads(Path(__file__).with_name("link_version_2.json").read_text())["link"]
    assert restore(read_link(link)) == []
    scene = current_scene()
    assert (jos_audience(scene), scene.choice.groups) == (pytest.approx(1 - 0.8**3), "team")
    assert dict(scene.graph().nodes(data="team")) == dict(triangle().nodes(data="team"))
    st.session_state.clear()


@pytest.mark.parametrize(
    ("own", "lead", "theirs", "words"),
    [
        (0.5, 0.3, 0.2, "beats every simpler"),
        (0.5, 0.02, 0.48, "does as well"),
        (0.3, -0.3, 0.6, "does better"),
        (-0.5, 0.0, -0.5, "goes with lower"),
        (0.05, 0.0, 0.05, "no clear relation** to “y”: rank correlation 0.05 (−0.05 to 0.15). Nor"),
        (0.12, 0.11, 0.01, "(0.02 to 0.22), which chance could give to one of this many"),
        (0.01, -0.11, 0.12, "Nor does the best"),
        (0.01, -0.4, 0.41, "A simpler measure shows one"),
    ],
)
def test_the_verdict_says_when_a_simpler_measure_will_do(own, lead, theirs, words):
    table = pd.DataFrame({"predictor": ["audience", "degree"], "p": [0.2, None], "doubt": ""})
    table = table.assign(score=[own, theirs], statistic="Spearman", rival="degree")
    table = table.assign(low=table.score - 0.1, high=table.score + 0.1)
    table = table.assign(clear=table.score.abs() > 0.15, lead_low=lead - 0.1, lead_high=lead + 0.1)
    assert words in verdict(table, 0.2, "y")


def test_the_mark_of_merged_directions_outlives_saving_and_a_reload():
    graph = triangle()
    graph.graph["merged_directions"] = ["count"]
    scene, saved, reloaded = weighted(graph), Scene(), Scene()
    file = tba.write_network(scene_with_view(scene, Accuracy()), "json", attributes=True)
    saved.open_file(tba.read_network(file, attributes=True), "Saved")
    reloaded.restore(json.loads(json.dumps(scene.state())))
    assert {one.choice.merged_directions for one in (scene, saved, reloaded)} == {("count",)}


def test_a_growth_hands_on_the_details_of_its_start():
    start = drawing_from_graph(triangle(), "Triangle", "")
    settings = check_settings(6, 2, "tba", 0.2, "uniform", 1, 1, Start.of(start.graph()))
    grown = History.of(settings, {}, start, unwatched).graph()
    assert (grown.edges["j", "l"], grown.nodes["l"]["team"]) == ({"count": 6}, "blue")
