"""Many details cross to the browser once, and survive edits that only name their rows."""

import gc
import json

import networkx as nx
import pytest

from tba_core.checkpoints import unwatched
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.network import Scene
from tba_ui.views.canvas import canvas_data
from tests.ui.test_scene import message_from


@pytest.fixture
def scene():
    graph = nx.cycle_graph(30)
    for u, v, details in graph.edges(data=True):
        details |= {f"link {at}": f"value {u}-{v}" for at in range(50)} | {"talks": u + 1}
    for person, details in graph.nodes(data=True):
        details |= {f"person {at}": f"value {person}" for at in range(50)}
    scene = Scene()
    scene.open(graph, "Ring")
    return scene


def as_sent(drawing):
    return json.loads(json.dumps(drawing.as_data()))


def test_an_edit_names_rows_and_everyone_keeps_their_own_details(scene):
    drawing, (u, v) = as_sent(scene.drawing), scene.drawing.links[5]
    drawing["links"] = [*drawing["links"][1:], [0, 9]]
    drawing["details"]["rows"]["links"] = [*range(1, 30), None]
    drawing["details"]["links"] = [["talks", [9] * 30]]
    assert "value" not in json.dumps(drawing)
    scene.take_message(message_from(scene, drawing=drawing, known=[scene.epoch], recipient=9))
    graph = scene.graph()
    assert (scene.problem, graph.edges["0", "9"]) == ("", {"talks": 9})
    assert graph.edges[str(u), str(v)]["link 7"] == f"value {u}-{v}"
    assert graph.nodes["4"]["person 49"] == "value 4"
    assert as_sent(scene.drawing)["details"] == drawing["details"]
    assert "drawing" not in canvas_data(scene, Accuracy(), unwatched)


def test_a_replaced_table_is_let_go_and_undo_brings_it_back(scene):
    drawing, packed = as_sent(scene.drawing), scene.drawing.rows.table.packed
    before = scene.graph()
    scene.open(nx.path_graph(3), "Path")
    gc.collect()
    for table in (None, packed[:-40], packed):
        assert scene.drawing.title == "Path"
        scene.problem = ""
        scene.take_message(message_from(scene, drawing=drawing, table=table))
        assert bool(scene.problem) == (table != packed)
    assert nx.utils.graphs_equal(scene.graph(), before)


@pytest.mark.parametrize("rows", [[-1] * 30, [30] * 30, [0] * 29, ["0"] * 30])
def test_rows_that_do_not_fit_are_refused(scene, rows):
    drawing, kept = as_sent(scene.drawing), scene.drawing
    drawing["details"]["rows"]["people"] = rows
    scene.take_message(message_from(scene, drawing=drawing))
    assert scene.problem
    assert scene.drawing is kept
