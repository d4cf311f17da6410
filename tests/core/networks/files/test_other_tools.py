"""What other programs write."""

import io
import json

import networkx as nx
import pytest
import scipy.io

from tba_core.errors import InputError
from tba_core.networks.files import read_network
from tests.core.networks.files.checks import LINKS, NUMBERED, assert_network, notes, parse_network


def with_loner():
    graph = nx.Graph(LINKS)
    graph.add_node("Lee")
    return graph


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gml,
        nx.write_pajek,
        nx.write_gexf,
        lambda graph, file: nx.write_gexf(graph, file, version="1.1draft"),
        lambda graph, file: nx.write_gexf(graph, file, version="1.3"),
        lambda graph, file: nx.write_adjlist(graph, file, delimiter="\t"),
    ],
)
def test_networkx_files(write):
    file = io.BytesIO()
    write(with_loner(), file)
    graph = read_network(file)
    assert_network(graph, LINKS, ["Lee"])
    assert not nx.get_node_attributes(graph, "x")


@pytest.mark.parametrize("write", [nx.write_adjlist, nx.write_edgelist, nx.write_weighted_edgelist])
def test_networkx_lists_of_numbers(write):
    club, file = nx.karate_club_graph(), io.BytesIO()
    write(club, file)
    assert_network(read_network(file), [(str(a), str(b)) for a, b in club.edges])


@pytest.mark.parametrize(
    "shape",
    [
        nx.node_link_data,
        nx.adjacency_data,
        nx.cytoscape_data,
        nx.to_dict_of_lists,
        nx.to_dict_of_dicts,
    ],
)
def test_networkx_json(shape):
    assert_network(parse_network(json.dumps(shape(with_loner()), indent=1)), LINKS, ["Lee"])


@pytest.mark.parametrize(
    "text",
    [
        '[["a", "b"], ["b", "c"]]',
        '// by hand\n[{"From": "a", "To": "b"}, {"From": "b", "To": "c"}]',
        '{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        '{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}, {"id": 0, "label": "c"}],'
        ' "edges": [{"from": 1, "to": 2}, {"from": 2, "to": 0}]}',
        '{"graph": {"nodes": {"x": {"label": "a"}, "y": {"label": "b"}, "z": {"label": "c"}},'
        ' "edges": [{"source": "x", "target": "y"}, {"source": "y", "target": "z"}]}}',
        '*vertices 3\n1 a\n2 "b" 0.1 0.2 box\n3 c\n*Edgeslist\n2 1 3\n',
        '% a comment\n*Network x\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n',
        'Creator "igraph"\nVersion 1\ngraph\n[\n node [ id 0 name "a" ] node [ id 1 name "b" ]\n'
        ' node [ id 2 name "c" LabelGraphics [ label "no" ] ]\n'
        " edge [ source 0 target 1 ] # a comment\n edge [ source 1 target 2 ] ]",
        '\n<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml>'
        '<key id="v" for="node" attr.name="name"/><graph><edge source="0" target="b"/>'
        '<node id="0"><data key="v">a</data></node><node id="g" yfiles.foldertype="group">'
        '<graph><node id="b"/><node id="c"/></graph></node><edge source="b" target="c"/>'
        "</graph></graphml>",
    ],
)
def test_dialects(text):
    assert_network(parse_network(text), ["ab", "bc"])


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("matrix_of", [nx.to_numpy_array, nx.to_scipy_sparse_array])
def test_scipy_matrix_market(matrix_of, symmetry):
    graph, file = nx.Graph(NUMBERED), io.BytesIO()
    graph.add_node("5")
    scipy.io.mmwrite(file, matrix_of(graph), symmetry=symmetry)
    assert_network(read_network(file), NUMBERED, ["5"])


@pytest.mark.parametrize(
    "text",
    [
        '<gexf><graph><node id="a"><viz:position x="3" y="-4"/></node></graph></gexf>',
        '<graphml><node id="a"><y:Geometry x="2" y="1" width="2" height="6"/></node></graphml>',
        'graph [ node [ id 1 label "a" graphics [ x 3 y 4 ] ] ]',
        '*Vertices 2\n1 "a" 3 4\n2 "b" 0 0\n',
        '{"nodes": [{"id": "a", "x": 3, "y": 4}], "links": []}',
    ],
)
def test_positions_have_y_pointing_down(text):
    assert parse_network(text).nodes["a"] == {"x": 3.0, "y": 4.0}


def test_a_namesake_never_takes_a_name_that_is_in_use():
    graph = parse_network('*Vertices 3\n1 "Sam"\n2 "Sam"\n3 "Sam (1)"\n*Edges\n1 2\n')
    assert_network(graph, [("Sam (1) (1)", "Sam (2)")], ["Sam (1)"])


def test_labels_that_name_groups_are_not_names():
    club, file = nx.karate_club_graph(), io.BytesIO()
    nx.set_node_attributes(club, nx.get_node_attributes(club, "club"), "label")
    nx.write_graphml(club, file)
    graph = read_network(file)
    assert list(graph) == [str(member) for member in club]
    assert "Weights ignored" in notes(graph)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<graphml>\n<graph>\n<node id='a'>\n</graph></graphml>", "Line 4: The XML is broken"),
        ("<gexf>\n<edge source='a'/></gexf>", "Line 2: This <edge> has no target"),
        ("<gexf><node id='a'/>\n<node id='a'/></gexf>", "Line 2: Two people have the id"),
        ("graph [\n node [ id 1 ]\n edge [ source 1", "Line 3: A bracket opens"),
        ("graph [\n edge [ source 1 ] ]", "Line 2: This edge lacks"),
        ("*Vertices 2\n*Edges\n1 3\n", "Line 3: There is no person 3"),
        ('*Vertices 2\n1 "Ana Li\n', "Line 2: A quotation mark"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "promises 2 entries"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2\n", "Line 2: .* square"),
        ('{"nodes": [],\n "links": [', "Line 2: .* ends early"),
        ('{"links": [{"source": "a"}]}', "Link 1 .* no source and target"),
        ('{"title": "settings", "size": 3}', "does not describe a network"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "matrix"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(text)


@pytest.mark.parametrize(
    "text",
    [
        'strict graph "G" { rankdir=LR; node [shape=box]; /* b */ b -- {a c} [weight=2] }',
        'digraph { subgraph cluster_0 { label="Room"; 1 [label="a"];'
        " 2 [label=<<b>b</b>>] } 1:n -> 2 -> c }",
        "DL n=3 format=nodelist1\nlabels: a,b,c\ndata:\n2 1 3\n",
        "dl n = 3\nlabels embedded\ndata:\n  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        'DL\nN=3\nFORMAT = LOWERHALF DIAGONAL ABSENT\nROW LABELS:\n"a"\n"b"\n"c"\nDATA:\n1\n0 1\n',
        "dl nr=2, nc=1\nrow labels: a c\ncol labels: b\ndata:\n1\n1\n",
        "dl n=3\nrow labels embedded\ndata:\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "b pp a c\na pp b\n",
        "# a\nb\n# b\nc 0.5\n",
        '<graphml><graph><node id="room"><graph><node id="a"/><node id="b"/></graph></node>'
        '<node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/>'
        "</graph></graphml>",
        '<gexf><graph><node id="room"/><node id="a" pid="room"/><node id="b"/><node id="c"/>'
        '<edge source="a" target="b"/><edge source="b" target="c"/></graph></gexf>',
    ],
)
def test_dot_ucinet_sif_lgl_and_boxes_round_people(text):
    assert_network(parse_network(text), ["ab", "bc"])


@pytest.mark.parametrize(
    "text",
    [
        "dl n=3 nm=2\nlabels: a b c\nmatrix labels: likes helps\ndata:\n0 1 0 0 0 0 0 0 0\n0 0 0 "
        "0 0 1 0 0 0\n",
        "dl n=3 nm=2 format=el1\nlabels embedded\nmatrix labels: likes helps\ndata:\na b\n!\nb c\n",
        '*Vertices 3\n1 a\n2 b\n3 c\n*Arcs :1 "likes"\n*Arcs :2 "helps"\n*Arcs\n1: 1 2\n2: 2 3\n',
        'graph [ label "likes" edge [ source "a" target "b" ] ]'
        ' graph [ label "helps" edge [ source "b" target "c" ] ]',
        '<graphml><graph id="likes"><edge source="a" target="b"/></graph>'
        '<graph id="helps"><edge source="b" target="c"/></graph></graphml>',
    ],
)
def test_of_several_relations_one_is_chosen(text):
    with pytest.raises(InputError, match=r"relation='likes'.*relation='helps'"):
        parse_network(text)
    assert [set(link) for link in parse_network(text, relation="helps").edges] == [{"b", "c"}]


def test_of_a_pajek_projects_networks_the_first_is_read_unless_another_is_chosen():
    text = "*Network may\n*Vertices 2\n*Edges\n1 2\n*Partition x\n*Vertices 2\n1\n1\n"
    text += "*Network june\n*Vertices 3\n*Edges\n2 3\n"
    assert_network(parse_network(text), ["12"])
    assert_network(parse_network(text, relation="june"), ["23"], "1")
