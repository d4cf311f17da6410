"""With attributes=True, the other columns come along from every format, and return in exports."""

import io
import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as some

import tba_core as tba
from tba_core.networks.files import WRITERS

HERE = Path(__file__).parent


def read(text, **how):
    return tba.read_network(
        text.encode() if isinstance(text, str) else text, attributes=True, **how
    )


def details(graph):
    people = {
        name: {key: value for key, value in own.items() if key not in ("x", "y")}
        for name, own in graph.nodes(data=True)
    }
    return people, {frozenset((u, v)): own for u, v, own in graph.edges(data=True)}


def column(graph, name):
    return {"".join(sorted((u, v))): value for u, v, value in graph.edges(data=name)}


def office():
    graph = nx.Graph()
    graph.add_nodes_from([("a", {"Team": "Sales", "age": 31}), ("b", {"Team": "R&D"}), ("c", {})])
    graph.add_edge("a", "b", weight=2.5, how="by phone")
    graph.add_edge("b", "c", weight=4.0)
    return graph


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gexf,
        nx.write_gml,
        lambda g, file: file.write(json.dumps(nx.node_link_data(g, edges="links")).encode()),
        lambda g, file: file.write(json.dumps(nx.adjacency_data(g)).encode()),
    ],
)
def test_what_networkx_wrote_comes_back_only_on_request(write):
    file = io.BytesIO()
    write(office(), file)
    assert details(read(file.getvalue())) == details(office())
    assert details(tba.read_network(file.getvalue())) == details(nx.Graph(list(office().edges)))


@pytest.mark.parametrize(
    "text",
    [
        "from,to,weight\n1,2,2.5\n2,3,4\n",
        "from;to;weight\n1;2;2,5\n2;3;4\n",
        "1 2 2.5\n2 3 4\n",
        "1 2 {'weight': 2.5}\n2 3 {'weight': np.float64(4.0)}\n",
        ",1,2,3\n1,0,2.5,0\n2,2.5,0,4\n3,0,4,0\n",
        ",1,2,3\n1,0,2,0\n2,0.5,0,4\n3,0,0,0\n",
        "*Vertices 3\n*Edges\n1 2 2.5\n2 3 4\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2.5\n3 2 4\n",
        "dl n=3 format=edgelist1\ndata:\n1 2 2.5\n2 3 4\n",
        "dl n=3\ndata:\n0 2.5 0\n2.5 0 4\n0 4 0\n",
        "graph { 1 -- 2 [weight=2.5]; 2 -- 3 [weight=4] }",
        "# 1\n2 2.5\n# 2\n3 4\n",
        "[[1, 2, 2.5], [2, 3, 4]]",
    ],
)
def test_weights_come_along(text):
    assert column(read(text), "weight") == {"12": 2.5, "23": 4}


def test_pajeks_partitions_graphmls_defaults_and_relations():
    pajek = "*Vertices 2\n*Edges\n1 2\n*Partition floor.clu\n*Vertices 2\n7\n9\n"
    assert details(read(pajek)) == ({"1": {"floor": 7}, "2": {"floor": 9}}, {frozenset("12"): {}})
    graphml = """<graphml><key id="k" for="edge" attr.name="w"><default>3</default></key><graph>
        <edge source="a" target="b"/><edge source="b" target="c"><data key="k">5</data></edge>
        </graph></graphml>"""
    assert column(read(graphml), "w") == {"ab": 3, "bc": 5}
    both = read("a pp b\nb pd c\n", relation=["pp", "pd"])
    assert column(both, "relation") == {"ab": "pp", "bc": "pd"}


def test_repeats_are_counted_and_each_kind_of_column_is_merged_its_own_way():
    graph = read(
        "from,to,year,minutes,rating,place,met\n"
        "a,b,2021,10,1,bar,no\nb,a,2020,10,4,home,yes\na,b,2022,5,,bar,no\nb,c,2019,7,2,gym,no\n",
        tie=False,
    )
    assert graph.edges["a", "b"] == {"count": 3, "year": 2020, "minutes": 25, "rating": 2.5} | {
        "place": "bar; home",
        "met": "yes",
    }
    assert graph.edges["b", "c"]["count"] == 1
    assert any("“minutes” is added up" in note for note in graph.graph["notes"])


def test_listing_each_link_in_both_directions_is_no_repeated_contact():
    graph = read("from,to,weight\na,b,3\nb,a,3\nb,c,5\nc,b,5\n")
    assert details(graph)[1] == {frozenset("ab"): {"weight": 3}, frozenset("bc"): {"weight": 5}}


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["007", "12", "3"], ["007", "12", "3"]),
        (["1", "NA", "2.5"], [1, None, 2.5]),
        (["EU", "NA", "SA"], ["EU", "NA", "SA"]),
        (["1", "often", "3"], [1, "often", 3]),
        (["1,500", "12", "3"], ["1,500", "12", "3"]),
        (["1,500", "12", "2,500,100"], [1500, 12, 2500100]),
        (["1.500", "12,5", "2.500.100"], [1500, 12.5, 2500100]),
        (["1,500", "0.5", "1,20,400"], [1500, 0.5, 120400]),
        (["1 500", "1'200", "3"], [1500, 1200, 3]),
        (["−5", "12", "3"], [-5, 12, 3]),
        (["1.500", "12", "3"], [1.5, 12, 3]),
        (["red", "NA", "-"], ["red", None, None]),
        (["none", "some", "n/a"], ["none", "some", None]),
        (["1e999", "2", "3"], ["1e999", 2, 3]),
        (["TRUE", "false", "True"], [True, False, True]),
    ],
)
def test_a_cell_is_a_number_only_where_that_is_certain(cells, values):
    rows = "".join(f"{u};{v};{cell}\n" for u, v, cell in zip("abc", "bcd", cells, strict=True))
    found = list(column(read("from;to;note\n" + rows, tie=False), "note").values())
    assert (found, list(map(type, found))) == (values, list(map(type, values)))


def test_the_classes_of_both_ends_are_one_detail_of_people():
    graph = read((HERE / "tables" / "contacts_header_classes.csv").read_bytes())
    assert graph.nodes["1201"] == {"class": "4A"}
    assert {name for *_, own in graph.edges(data=True) for name in own} == {"time", "count"}


def test_a_persons_detail_that_changes_far_down_the_file_stays_with_the_links():
    rows = [f"p{at % 50},q{at},{at % 50 // 10}" for at in range(4100)] + ["p0,last,99"]
    graph = read("\n".join(["from,to,floor", *rows]))
    assert (graph.nodes["p0"], graph.edges["p0", "last"]) == ({}, {"floor": 99})
    assert read("\n".join(["from,to,floor", *rows[:-1]])).nodes["p49"] == {"floor": 4}


def test_the_user_can_say_what_a_column_describes():
    text = b"from,to,age,mood\na,b,30,good\nb,c,40,bad\n"
    graph = tba.read_network(text, attributes={"age": "person", "mood": "nothing"})
    assert (graph.nodes["b"], graph.edges["a", "b"]) == ({"age": 40}, {})
    with pytest.raises(tba.InputError, match="link, person, nothing"):
        tba.read_network(text, attributes={"age": "both"})


def test_the_workplace(real_networks):
    contacts = real_networks / "workplace_InVS_tij.dat.zip"
    people = real_networks / "workplace_InVS_metadata.txt"
    graph = tba.read_network(contacts, people=people, attributes=True)
    counts = pd.Series(nx.get_edge_attributes(graph, "count"))
    assert (counts.sum(), counts.median(), counts.max()) == (9827, 3, 737)
    assert dict(graph.nodes(data="group")) == dict(map(str.split, people.read_text().splitlines()))


names = some.sampled_from(
    ["weight", "type", "method", "method_", "id", "label", "name", "source", "n_ij", "=x", "é <b>"]
)
texts = some.sampled_from(["=1+1", "a, b", '"quoted"', "<i>&", "Zoë", "two\nlines", "# no"])
columns = some.one_of(
    [
        some.lists(kind | some.none(), min_size=3, max_size=3)
        for kind in (texts, some.integers(2, 99))
    ]
)


@pytest.mark.parametrize("format", WRITERS)
@given(some.dictionaries(names, columns, max_size=3), some.dictionaries(names, columns, max_size=3))
def test_every_export_holds_them_beside_the_audiences(format, of_people, of_links):
    graph = nx.cycle_graph("abc")
    for rows, given_columns in ((graph.nodes, of_people), (graph.edges, of_links)):
        for name, values in given_columns.items():
            for row, value in zip(rows.values(), values, strict=True):
                row.update({} if value is None else {name: value})
    file = tba.write_network(graph, format, audience=tba.audience(graph, 0.25), attributes=True)
    assert b"0.25" in file
    assert details(read(file)) == details(graph)


def test_writing_keeps_details_only_if_they_were_asked_for():
    assert b"phone" not in tba.write_network(office(), "graphml")
    again = read(tba.write_network(office(), "json", attributes=True))
    written = nx.read_graphml(io.BytesIO(tba.write_network(again, "graphml")))
    assert written.edges["a", "b"] == {"weight": 2.5, "how": "by phone"}


def test_a_version_2_file_opens_whole_and_a_plain_network_is_still_version_1():
    graph = tba.read_network(HERE / "saved_version_2.json", attributes=True)
    assert details(graph) == details(office())
    assert graph.graph["view"]["details"] == {"strength": "weight", "weighted": True} | {
        "units": {"weight": 2},
        "groups": "Team",
    }
    assert json.loads(tba.write_network(graph, "json"))["version"] == 2
    assert json.loads(tba.write_network(nx.path_graph(2), "json"))["version"] == 1
