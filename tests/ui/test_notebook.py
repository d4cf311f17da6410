import doctest
import json
import re

import networkx as nx
import pytest

import tba_core as tba
import tba_ui
from tba_ui import notebook


def data_of(picture):
    content = re.search(r'id="content">(.*?)</script>', picture.html, re.DOTALL)[1]
    return json.loads(content)["data"]


def test_the_example_runs():
    assert doctest.testmod(notebook) == (0, 1)


def test_a_growth_keeps_its_start_and_its_choices_by_hand():
    start = nx.florentine_families_graph()
    growth = tba.record_growth(30, 4, seed=1, start=start, choices={0: "Pazzi", 4: "Medici"})
    (lane,) = data_of(tba_ui.view(growth))["lanes"]
    names, chosen = lane["history"]["names"], lane["history"]["chosen"]
    assert [names[person] for person in chosen] == growth.chosen.tolist()


def test_directions_add_up_and_the_graph_is_left_alone():
    graph = nx.DiGraph([(1, 1), (1, 2, {"w": 2}), (2, 1, {"w": 3}), (2, 3, {"w": 1})])
    before = graph.copy()
    data = data_of(tba_ui.view(graph, weight="w", groups="communities"))
    assert data["drawing"]["details"]["links"] == [["w", [5, 1]]]
    assert nx.utils.graphs_equal(graph, before)


def test_the_largest_drawing_is_under_four_megabytes_in_a_notebook():
    # In a ring lattice every neighbourhood is one block, so all curves are worth carrying.
    picture = tba_ui.view(nx.circulant_graph(500, range(1, 6)))
    assert 0 < len(data_of(picture)["results"]["actors"]) < 500
    assert len(picture._repr_html_().encode()) < 4e6


def test_a_large_network_shows_the_actors_neighbourhood_and_says_so():
    data = data_of(tba_ui.view(tba.grow(600, 4, seed=1), actor=599))
    assert (data["actor"], "600 people" in data["part"]) == (599, True)


@pytest.mark.parametrize(
    ("given", "how", "cause"),
    [
        ([(1, 2)], {}, "not list"),
        (nx.path_graph(3), {"p": 2}, "from 0 to 1"),
        (nx.path_graph(3), {"actor": 9}, "not in the network"),
        (nx.path_graph(3), {"weight": "w"}, "have no “w”"),
        (nx.Graph([(1, "1")]), {}, "one name"),
    ],
)
def test_refusals(given, how, cause):
    with pytest.raises(tba.InputError, match=cause):
        tba_ui.view(given, **how)


@pytest.mark.parametrize("others", [{}, {"y": 3}, {"y": "up"}, {"y": (1, 2)}])
def test_a_text_attribute_called_x_is_a_detail(others):
    graph = nx.complete_graph(3)
    nx.set_node_attributes(graph, {at: {"x": "ab"[at % 2], **others} for at in graph})
    data = data_of(tba_ui.view(graph, groups="x"))
    assert data["results"]["groups"]["labels"] == ["a", "b"]
    assert len({person["x"] for person in data["drawing"]["people"]}) > 1
