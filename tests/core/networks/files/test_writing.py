import csv
import io
import json
import re
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import fromstring

import networkx as nx
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tba_core.errors import InputError
from tba_core.gossip.methods import METHODS, MOST_TRIALS
from tba_core.networks.files import (
    WRITERS,
    read_network,
    table_to_csv,
    write_network,
)
from tba_core.networks.files.names import tidy
from tests.core.networks.files.checks import assert_network, parse_network

VERSION_1 = Path(__file__).parent / "saved_version_1.json"
AWKWARD = [
    *["=1+1", "'=1+1", "-5", "'-5", "+1", "@kim", "#a", "# b", "%c", "//d", "a # b", "'a'", "'b'"],
    *["source", "target", "Total", "NA", "0", "1", "01", "1.0", "2.0", "a,b", "a;b", "a|b", "a\tb"],
    *[
        "a\nb",
        "a\n#b",
        '"',
        'a "b"',
        "<b>&amp;",
        "sep=;",
        "{}",
        "Zoë",
        "山田",
        "```",
        "--|--",
        "a",
        "b",
    ],
]
NAMES = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1, max_size=5
).map(tidy).filter(bool)
COORDINATES = st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def networks(draw):
    people = draw(st.lists(NAMES, min_size=1, max_size=6, unique=True))
    graph = nx.Graph()
    for person in people:
        place = draw(st.just({}) | st.fixed_dictionaries({"x": COORDINATES, "y": COORDINATES}))
        graph.add_node(person, **place)
    someone = st.sampled_from(people)
    graph.add_edges_from(p for p in draw(st.lists(st.tuples(someone, someone))) if p[0] != p[1])
    return graph


def results_for(graph):
    directed = [(i, j) for i in graph for j in graph[i]]
    table = pd.DataFrame(directed, columns=["actor", "recipient"])
    return table.assign(n_ij=1.0 + table.index, stderr=0.0, method="exact")


@pytest.mark.parametrize("format", WRITERS)
@given(graph=networks(), with_results=st.booleans())
@example(graph=nx.path_graph(AWKWARD), with_results=False)
@example(graph=nx.empty_graph(AWKWARD), with_results=False)
@example(graph=nx.empty_graph(["a|b", "Total"]), with_results=False)
@example(graph=nx.Graph([("1.0", "2.0")]), with_results=False)
@example(graph=nx.Graph([("'a'", "'b'"), ("source", "target")]), with_results=False)
def test_what_is_written_reads_back_the_same(format, graph, with_results):
    audience = results_for(graph) if with_results else None
    back = read_network(write_network(graph, format, audience=audience))
    assert_network(back, graph.edges, graph)
    if format != "csv":
        assert list(back.nodes(data=True)) == list(graph.nodes(data=True))


@given(networks().filter(lambda graph: graph.edges))
@example(nx.path_graph(AWKWARD))
def test_a_result_table_reads_back_as_its_network(graph):
    assert_network(parse_network(table_to_csv(results_for(graph))), graph.edges)


def test_formulas_stay_text_and_numbers_stay_numbers():
    frame = pd.DataFrame(
        {
            "=who": pd.Categorical(["=1+1", "@a", "-2+3", "-7"]),
            "mixed": ["+a", -1, None, "\tb"],
            "n": [-0.5, 1e-30, 2.0, 0.1 + 0.2],
        }
    )
    before = frame.copy()
    assert list(csv.reader(io.StringIO(table_to_csv(frame)))) == [
        ["'=who", "mixed", "n"],
        ["'=1+1", "'+a", "-0.5"],
        ["'@a", "-1", "1e-30"],
        ["'-2+3", "", "2.0"],
        ["-7", "'\tb", "0.30000000000000004"],
    ]
    pd.testing.assert_frame_equal(frame, before)


def trio():
    graph = nx.Graph([("Zoë", "Kim"), ("Kim", "Al")])
    graph.add_node("Lee")
    return graph  # n_ij: Zoë→Kim 1, Kim→Zoë 2, Kim→Al 3, Al→Kim 4


@pytest.mark.parametrize(
    ("format", "open_it"),
    [
        ("graphml", nx.read_graphml),
        ("gexf", nx.read_gexf),
        ("json", lambda file: nx.node_link_graph(json.load(file))),
    ],
)
def test_networkx_finds_the_results(format, open_it):
    graph = trio()
    opened = open_it(io.BytesIO(write_network(graph, format, audience=results_for(graph))))
    assert not opened.is_directed()
    assert_network(opened, graph.edges, ["Lee"])
    link = opened.edges["Kim", "Al"]
    assert (link["n_ij"], link["n_ji"], link["method"]) == (3, 4, "exact")
    assert nx.get_node_attributes(opened, "n_i_star") == {"Zoë": 1, "Kim": 2.5, "Al": 4}
    assert nx.utils.graphs_equal(graph, trio())


def test_pandas_finds_the_results():
    table = pd.read_csv(io.BytesIO(write_network(trio(), "csv", audience=results_for(trio()))))
    assert table.iloc[1].to_dict() == {
        **{"source": "Kim", "target": "Al", "type": "Undirected", "method": "exact"},
        **{"n_ij": 3, "n_ji": 4, "n_i_star": 2.5, "n_j_star": 4},
    }


def test_no_mean_is_written_from_only_some_friends():
    data = write_network(trio(), "graphml", audience=results_for(trio()).head(2))
    assert nx.get_node_attributes(nx.read_graphml(io.BytesIO(data)), "n_i_star") == {"Zoë": 1}


def test_gephi_gets_y_pointing_up():
    graph = nx.Graph()
    graph.add_node(7, x=1, y=2)
    opened = nx.read_gexf(io.BytesIO(write_network(graph, "gexf")))
    assert opened.nodes["7"]["viz"]["position"] == {"x": 1, "y": -2, "z": 0}


def test_refusals():
    with pytest.raises(InputError, match="Two people would be saved as “1”"):
        write_network(nx.Graph([(1, "1")]), "csv")
    with pytest.raises(InputError, match="not linked in this network"):
        write_network(nx.path_graph(3), "csv", audience=results_for(trio()))
    with pytest.raises(InputError, match="must be one of csv"):
        write_network(trio(), "dot")


def test_version_1_stays_readable():
    graph = read_network(VERSION_1)
    assert list(graph.nodes(data=True)) == [("Zoë", {"x": 1.5, "y": -2}), ("Kim", {}), ("01", {})]
    view = json.loads(VERSION_1.read_bytes())["view"]
    assert graph.graph["view"] == view
    assert read_network(write_network(graph, "json")).graph["view"] == view


@pytest.mark.parametrize("method", METHODS)
def test_every_method_of_the_engine_can_be_saved(method):
    graph = nx.Graph(view={"method": method, "trials": MOST_TRIALS})
    assert read_network(write_network(graph, "json")).graph["view"] == graph.graph["view"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3, "nodes": None}, "newer release"),
        ({"version": "one"}, "version must be"),
        ({"view": []}, "object of settings"),
        ({"view": {"p": 1.5}}, "saved p must be"),
        ({"view": {"p": "0.5"}}, "saved p must be"),
        ({"view": {"trials": 0}}, "saved trials must be"),
        ({"view": {"seed": -1}}, "saved seed must be"),
        ({"view": {"mode": ["actor"]}}, "saved mode must be"),
        ({"view": {"actor": "Nobody"}}, "“Nobody”, is not in the network"),
    ],
)
def test_saved_settings_are_checked(change, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(json.dumps(json.loads(VERSION_1.read_bytes()) | change))


def test_gexf_gives_its_graph_only_attributes_that_gephis_schema_has():
    graph = nx.Graph([(' name=""', "b")], name="Friends")
    root = ElementTree.fromstring(write_network(graph, "gexf"))
    assert set(root.find("{*}graph").attrib) == {"defaultedgetype", "mode"}


def with_details_of_both(*names):
    graph = nx.path_graph("abc")
    for place, name in enumerate(names):
        nx.set_node_attributes(graph, f"1.{place}0", name)
        nx.set_edge_attributes(graph, place + 2, name)
    return graph


def test_graphml_has_each_key_id_once_and_keeps_those_that_gephi_knows():
    graph = with_details_of_both("age", "age_2", "weight", "label", "best friend", "best_friend")
    data = write_network(graph, "graphml", attributes=True)
    keys = {key.get("id"): key.attrib for key in fromstring(data).findall("{*}key")}
    assert len(keys) == data.count(b"<key ") == 13
    assert all(re.fullmatch(r"[\w.-]+", one) for one in keys)
    assert (keys["weight"]["for"], keys["label"]["for"]) == ("edge", "node")
    opened = nx.read_graphml(io.BytesIO(data))
    assert opened.edges["a", "b"] == graph.edges["a", "b"]
    assert (opened.nodes["a"]["age"], opened.nodes["a"]["best friend"]) == ("1.00", "1.40")


@pytest.mark.parametrize("format", ["graphml", "gexf", "json"])
def test_details_of_people_and_links_that_share_a_name_keep_their_own_types(format):
    graph = with_details_of_both("age", "weight", "label", "Weight", "directed")
    again = read_network(write_network(graph, format, attributes=True), attributes=True)
    assert nx.utils.nodes_equal(again.nodes(data=True), graph.nodes(data=True))
    assert list(again.edges(data=True)) == list(graph.edges(data=True))


@pytest.mark.parametrize("format", ["csv", "graphml", "gexf", "json"])
def test_details_whose_names_differ_only_in_spaces_are_both_written(format):
    graph = nx.Graph([("a", "b", {"calls": 2, "calls ": 3})])
    again = read_network(write_network(graph, format, attributes=True), attributes=True)
    assert again.edges["a", "b"] == {"calls": 2, "calls 2": 3}


def test_a_links_detail_does_not_part_the_two_columns_of_a_persons_in_csv():
    graph = nx.Graph([("a", "b", {"source age": 7})])
    nx.set_node_attributes(graph, {"a": 30, "b": 40}, "age")
    lines = write_network(graph, "csv", attributes=True).decode().splitlines()
    assert lines == [
        "source,target,type,source age,source age 2,target age 2",
        "a,b,Undirected,7,30,40",
    ]


@pytest.mark.parametrize("name", ["weight", "Weight"])
def test_a_missing_weight_stays_missing_in_gexf_and_other_programs_get_the_rest(name):
    graph = nx.Graph([("a", "b", {name: 2.5}), ("b", "c")])
    data = write_network(graph, "gexf", attributes=True)
    assert list(read_network(data, attributes=True).edges(data=True)) == list(
        graph.edges(data=True)
    )
    assert nx.read_gexf(io.BytesIO(data)).edges["a", "b"][name] == 2.5
