"""Each format's own rules for types, defaults and direction, in several spellings."""

import io
import json

import networkx as nx
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as some

from tba_core import AmbiguousFileError, InputError
from tests.core.networks.files.checks import assert_network, notes, parse_network


def read(text, **options):
    return parse_network(text, attributes=True, **options)


def of_links(graph, name="weight"):
    return {"".join(sorted((u, v))): value for u, v, value in graph.edges(data=name)}


def of_people(graph, name):
    return dict(graph.nodes(data=name))


def with_types(values):
    return [(value, type(value)) for value in values]


def edge(ends, more="", inner=""):
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}>{inner}</edge>'


def graphml(body, keys="", default="undirected"):
    return f'<graphml>{keys}<graph edgedefault="{default}">{body}</graph></graphml>'


def gexf(body, attributes="", graph=""):
    return f"<gexf><graph {graph}>{attributes}{body}</graph></gexf>"


def attvalues(*values):
    return "".join(f'<attvalue for="{key}" value="{value}" {when}/>' for key, value, when in values)


# Types


@pytest.mark.parametrize(
    ("declared", "texts", "values"),
    [
        ("string", ["1.10", "1.1", "7"], ["1.10", "1.1", "7"]),
        ("string", ["true", "false", "NA"], ["true", "false", "NA"]),
        ("String", ["1e3", "-", "12"], ["1e3", "-", "12"]),
        ("boolean", ["1", "0", "True"], [True, False, True]),
        ("long", ["007", "+5", "NA"], [7, 5, None]),
        ("double", ["1.500", "NaN", "-INF"], [1.5, None, "-INF"]),
        ("float", [" 1E2 ", ".5", "often"], [100.0, 0.5, "often"]),
        (None, ["1.10", "2", "3"], [1.1, 2, 3]),
    ],
)
def test_graphml_and_gexf_values_have_their_declared_type(declared, texts, values):
    kind = f'type="{declared}"' if declared else ""
    key = f'<key id="k" attr.name="v" {kind and "attr." + kind}/>'
    attribute = f'<attribute id="k" title="v" {kind}/>'
    attributes = "".join(
        f'<attributes class="{whose}">{attribute}</attributes>' for whose in ("node", "edge")
    )

    def body(inner):
        rows = zip(["ab", "bc", "ca"], map(inner, texts), strict=True)
        return "".join(f'<node id="{e[0]}">{v}</node>' + edge(e, "", v) for e, v in rows)

    for text in (
        graphml(body(lambda text: f'<data key="k">{text}</data>'), key),
        gexf(body(lambda text: attvalues(("k", text, ""))), attributes),
    ):
        graph = read(text)
        assert with_types(graph.nodes[one].get("v") for one in "abc") == with_types(values)
        assert [of_links(graph, "v")[one] for one in ("ab", "bc", "ac")] == values


details = some.one_of(
    some.lists(kind, min_size=3, max_size=3)
    for kind in (
        some.sampled_from(["1.10", "1.1", "007", "12", "true", "NA", "1e3", "1,500", 'é & "x"']),
        some.integers(-99, 99),
        some.floats(-1e9, 1e9),
    )
)


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml])
@given(details, details)
def test_what_networkx_wrote_keeps_its_types(write, rooms, codes):
    graph, file = nx.cycle_graph("abc"), io.BytesIO()
    nx.set_node_attributes(graph, dict(zip(graph, rooms, strict=True)), "room")
    nx.set_edge_attributes(graph, dict(zip(graph.edges, codes, strict=True)), "code")
    write(graph, file)
    found = read(file.getvalue().decode())
    assert with_types(of_people(found, "room").values()) == with_types(rooms)
    assert of_links(found, "code") == of_links(graph, "code")


def test_graphml_keys_go_by_their_domain_and_a_ports_data_are_not_its_nodes():
    keys = """<key id="k" for="node" attr.name="room" attr.type="string"><default>01</default></key>
        <key id="k" for="edge" attr.name="calls" attr.type="int"/>
        <key id="g" for="graph" attr.name="year"><default>2020</default></key>"""
    body = '<node id="a"><port name="n"><data key="k">9</data></port></node>'
    body += '<node id="b"><data key="k">2.0</data></node>' + edge(
        "ab", "", '<data key="k">3</data>'
    )
    graph = read(graphml(body, keys))
    assert dict(graph.nodes(data=True)) == {"a": {"room": "01"}, "b": {"room": "2.0"}}
    assert graph.edges["a", "b"] == {"calls": 3}


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            edge("ab", "", '<data key="w">2.5</data>'),
            '<key id="w" for="edge" attr.name="weight" attr.type="string"/>',
        ),
        'graph [ edge [ source "a" target "b" weight "2.5" ] ]',
        '[["a", "b", "2.5"]]',
    ],
)
def test_a_weight_that_is_declared_as_text_says_so(text):
    graph = read(text)
    assert of_links(graph) == {"ab": "2.5"}
    assert "declares “weight” as text" in notes(graph)


@pytest.mark.parametrize(
    "text",
    [
        '{"links": [{"source": "a", "target": "b", "room": "1.10"}]}',
        'graph [ edge [ source "a" target "b" room "1.10" ] ]',
    ],
)
def test_a_table_of_people_beside_a_typed_file_still_has_numbers(text):
    graph = read(text, people=b"name,age\na,31\nb,45\n")
    assert (of_people(graph, "age"), of_links(graph, "room")) == (
        {"a": 31, "b": 45},
        {"ab": "1.10"},
    )


def test_gml_lists_numbers_for_ids_and_the_keys_of_a_multigraph():
    graph = read(
        """Version 1 About [ by "a [b]" ] graph [ multigraph 1
        node [ id 01 label "a" club 3 club 5 size NAN ] node [ id 2 label "b" size +2 ]
        edge [ source 1 target 2 key 0 ] edge [ source 2 target +1 key 1 ]
        edge [ source 1 target 2 key 2 ] ]"""
    )
    assert dict(graph.nodes(data=True)) == {"a": {"club": "[3, 5]"}, "b": {"size": 2}}
    assert graph.edges["a", "b"] == {"count": 3}


def test_gephis_gml_quotes_its_numbers_and_has_y_pointing_up():
    text = 'graph [ Creator "Gephi" node [ id 0 label "a" graphics [ x 1 y 2 ] Degree "23" ] ]'
    assert read(text).nodes["a"] == {"Degree": 23, "x": 1, "y": -2}


# Direction


@pytest.mark.parametrize(
    "text",
    [
        graphml(edge("ab") + edge("bc", 'directed="true"')),
        graphml(edge("ab") + edge("bc", 'directed="1"')),
        graphml(edge("ab", 'directed="0"') + edge("bc"), default="directed"),
        graphml(
            f'<node id="box"><graph edgedefault="undirected">{edge("ab")}</graph></node>'
            + edge("bc"),
            default="directed",
        ),
        graphml(
            f'<node id="box"><graph edgedefault="directed">{edge("bc")}</graph></node>' + edge("ab")
        ),
        gexf(edge("ab") + edge("bc", 'type="directed"')),
        gexf(edge("ab") + edge("bc", 'type="directed"'), graph='defaultedgetype="undirected"'),
        gexf(edge("ab") + edge("bc", 'type="directed"'), graph='defaultedgetype="mutual"'),
        gexf(edge("ab", 'type="mutual"') + edge("bc"), graph='defaultedgetype="directed"'),
        'graph [ edge [ source "a" target "b" ] edge [ source "b" target "c" directed 1 ] ]',
        'graph [ edge [ source "a" target "b" directed 0 ] edge [ source "b" target "c" ]'
        " directed 1 ]",
        "graph { a -- b; b -- c [dir=forward] }",
        "digraph { b -> c; edge [dir=none]; a -> b }",
        "digraph { { edge [dir=both]; a -> b } b -> c }",
        "digraph { a -> b; a -> b [dir=back]; b -> c; c -> b [dir=back] }",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Arcslist\n2 3\n*Edgeslist\n1 2\n",
        '[{"from": "a", "to": "b"}, {"from": "b", "to": "a"}, {"from": "b", "to": "c"}]',
        '{"a": ["b"], "b": ["a", "c"]}',
        '{"graph": {"directed": true, "edges": [{"source": "a", "target": "b", "directed": false},'
        ' {"source": "b", "target": "c"}]}}',
        '{"options": {"type": "mixed"}, "edges": [{"source": "b", "target": "c"},'
        ' {"source": "a", "target": "b", "undirected": true}]}',
        "a pp b\nb pp a c\nb pp c\n",
    ],
)
def test_mutual_keeps_an_undirected_link_and_drops_a_one_way_choice(text):
    assert_network(parse_network(text, mutual=True), ["ab"], "c")
    assert_network(parse_network(text), ["ab", "bc"])


@pytest.mark.parametrize(
    "text",
    [
        graphml(edge("ab") + edge("ba") + edge("bc")),
        gexf(edge("ab") + edge("bc")),
        '[["a", "b"], ["b", "c"]]',
        '{"directed": false, "links": [["a", "b"], ["b", "a"], ["b", "c"]]}',
        "*Vertices 3 1\n1 b\n2 a\n3 c\n*Matrix\n1 1\n",
    ],
)
def test_mutual_keeps_every_link_of_an_undirected_file(text):
    assert_network(parse_network(text, mutual=True), ["ab", "bc"])


# Weights that are left out, or that change

WEIGHT = '<attributes class="edge" mode="dynamic"><attribute id="{}" title="{}" type="float">{}'
WEIGHT += "</attribute></attributes>"


@pytest.mark.parametrize(
    ("text", "name", "left_out"),
    [
        (gexf(edge("ab") + edge("bc", 'weight="5.0"')), "weight", 1),
        (gexf(edge("ab", 'weight=""') + edge("bc", "weight = '5'")), "weight", 1),
        (
            gexf(
                edge("ab") + edge("bc", "", attvalues((0, 5, ""))), WEIGHT.format(0, "Weight", "")
            ),
            "Weight",
            1,
        ),
        (
            gexf(
                edge("ab") + edge("bc", 'weight="5"'),
                WEIGHT.format("weight", "Weight", "<default>2</default>"),
            ),
            "weight",
            2,
        ),
        (gexf(edge("ab") + edge("bc", "", attvalues(("weight", 5, "")))), "weight", 1),
        ("graph { a -- b; b -- c [weight=5] }", "weight", 1),
        ('graph { edge [weight=5]; b -- c; a -- b [weight=""] }', "weight", 1),
    ],
)
def test_a_weight_that_is_left_out_is_the_formats_default(text, name, left_out):
    graph = read(text)
    assert (graph.edges["a", "b"], graph.edges["b", "c"]) == ({name: left_out}, {name: 5})


@pytest.mark.parametrize("text", [gexf(edge("ab")), "graph { a [weight=70]; a -- b }"])
def test_a_file_without_weights_gets_none(text):
    assert read(text).edges["a", "b"] == {}


@pytest.mark.parametrize("when", ['start="{}"', 'timestamp="{}"', 'startopen="200{}-01-01"'])
def test_gexf_weights_add_up_over_time_and_other_values_keep_the_latest(when):
    declared = WEIGHT.format("weight", "Weight", "") + WEIGHT.format("m", "mood", "")
    values = [(key, v, when.format(at)) for key in ("weight", "m") for at, v in ((2, 3), (1, 4.5))]
    graph = read(gexf(edge("ab", 'weight="9"', attvalues(*values)), declared))
    assert graph.edges["a", "b"] == {"weight": 7.5, "mood": 3}
    assert "weights at different times are added up" in notes(graph)
    assert "“mood” changes over time" in notes(graph)


def test_no_weight_of_a_long_series_is_lost():
    values = attvalues(*[("weight", 1, f'timestamp="{at}"') for at in range(10_500)])
    assert of_links(read(gexf(edge("ab", "", values)))) == {"ab": 10_500}


def test_a_negative_weight_in_a_gexf_attribute_is_asked_about():
    text = gexf(edge("ab", "", attvalues((0, -2, ""))) + edge("bc"), WEIGHT.format(0, "weight", ""))
    with pytest.raises(AmbiguousFileError, match="both signs"):
        parse_network(text)


@pytest.mark.parametrize(
    "text",
    [
        gexf(edge("ab") + edge("bc", 'kind="dislikes"')),
        '*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n*Edges :2 "dislikes"\n2 3\n',
    ],
)
def test_links_of_no_relation_do_not_join_the_chosen_one(text):
    assert_network(parse_network(text, relation="dislikes"), ["bc"], "a")
    with pytest.raises(AmbiguousFileError, match="several kinds"):
        parse_network(text)


# DOT. The answers are those of Graphviz's gvpr.


@pytest.mark.parametrize(
    ("body", "weights"),
    [
        ("a--b [weight=2]; edge [weight=5]; b--c; EDGE [color=red] c--d", [2, 5, 5]),
        ("edge [weight=2]; a--b; subgraph { edge [weight=3]; b--c } c--d", [2, 3, 2]),
        ("subgraph s { edge [weight=3] } edge [weight=2] a--b; subgraph s { b--c--d }", [2, 3, 3]),
        ("subgraph s { a } edge [weight=2]; subgraph s { a--b--c } c--d [weight=4]", [2, 2, 4]),
        ("a--b [key=k weight=9]; b--c--d [weight=3]; b--a [key=k weight=2]", [2, 3, 3]),
        ('a--b [weight="1" + "2"]; b--c [weight=1e-2]; c--d [weight=.5][x=y]', [12, 0.01, 0.5]),
    ],
)
def test_dot_edge_defaults_hold_from_their_statement_to_the_end_of_their_subgraph(body, weights):
    assert of_links(read(f"graph {{ {body} }}")) == dict(
        zip(["ab", "bc", "cd"], weights, strict=True)
    )


@pytest.mark.parametrize(
    ("body", "teams"),
    [
        ("a; node [team=red]; a--b; node [team=blue]; c", [None, "red", "blue"]),
        ("node [team=red]; a; { node [team=blue]; a; b } c", ["red", "blue", "red"]),
        ('node [team=red]; a [team=blue]; b [team=""]; c', ["blue", None, "red"]),
        ("a, b [team=red]; b--c [team=blue]", ["red", "red", None]),
    ],
)
def test_dot_node_defaults_hold_where_a_node_first_appears(body, teams):
    assert list(of_people(read(f"graph {{ {body} }}"), "team").values()) == teams


@pytest.mark.parametrize(
    ("text", "details"),
    [
        ("strict graph { a--b [weight=2, how=bus]; b--a [weight=3] }", {"weight": 3, "how": "bus"}),
        ("STRICT /* x */ Graph { a--b [weight=2]; edge [weight=9]; a--b }", {"weight": 2}),
        ("strict digraph { a->b [weight=9]; a->b [weight=2]; b->a [weight=3] }", {"weight": 5}),
        ("graph { a--b [weight=2]; a--b [weight=3] }", {"weight": 5, "count": 2}),
    ],
)
def test_a_strict_dot_graph_has_one_edge_for_a_pair(text, details):
    assert read(text).edges["a", "b"] == details


@pytest.mark.parametrize(
    "text",
    [
        "graph { subgraph s { a } subgraph s { c } b -- subgraph s {} }",
        'graph { subgraph "s" { a { c } } subgraph s {} -- b }',
        "graph { subgraph s { a } b -- subgraph s { c } }",
        "graph { subgraph s { a c } b -- subgraph s }",
        'graph "my" + " net" { 1 [label="" + "a"]; 1 -- "b"\n + "" -- "\\\nc" }',
        '# 1 "cpp"\n  # indented\ngraph // x\n{ a -- b # to the end\n\t# {\n b /* -- d */ -- c }',
        'graph { x [label=<<i>a</i>>]; y [label="&#98;"]; node [label="\\N"]; x -- y:p:n -- c }',
        "graph <g> { b -- a, c }",
    ],
)
def test_dot_subgraphs_joined_strings_and_comments(text):
    assert_network(parse_network(text), ["ab", "bc"])


def test_dot_names():
    text = 'graph { "Ann " + "Li" -- "#1" -- -2 -- "a//b"; ' + ",".join(map(str, range(150)))
    graph = parse_network(text + ' -- hub; hub [pos="1,2,3!"] }')
    assert nx.is_path(graph, ["Ann Li", "#1", "-2", "a//b"])
    assert (graph.degree("hub"), graph.nodes["hub"]) == (150, {"x": 1, "y": -2})


# UCINET's DL


@pytest.mark.parametrize(
    "text",
    [
        "DL\nLABELS EMBEDDED\nFORMAT=EDGELIST1\nN=3\nDATA:\na b\nb c\n",
        "dl labels embedded, format el1, n 3 data: a b\nb c\n",
        "dl labels: a b c n=3 format=nodelist1 data:\n2 1 3\n",
        "dl\nlabels:\na\nb\nc\nformat edgelist1\nn 3\ndata:\n1 2\n2 3\n",
        "dl diagonal absent format=upperhalf labels: a,b,c n=3 data:\n1 0\n1\n",
        "dl diagonal=absent n=3 labels: a b c data:\n1 0\n1 1\n0 1\n",
        "dl row labels embedded col labels embedded n=3 data:\nc b a\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "dl column labels: a b c\nn=3 data:\n0 1 0\n1 0 1\n0 1 0\n",
        "dl n=3 row labels: a b c col labels: b a c data:\n1 0 0\n0 1 1\n1 0 0\n",
        "dl nr=3 nc=3 labels embedded data:\na b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "dl nc=3 nr=3 format=edgelist1 labels embedded data:\na b\nb c\n",
        "dl matrix labels: likes\nnm=1 n=3 labels=a=b=c\ndata:\n0 1 NA\n1 0 1\n1E38 1 0\n",
        "dl format=nodelist1 labels embedded\ndata:\nb a c\n",
        "dl n=3 format=el1\nlabels\na b c\ndata:\n1 2\n2 3\n!\n",
        "dl n=3 format=el1 labels embedded\ndata\na b\nb c\n",
    ],
)
def test_dl_phrases_in_any_order(text):
    assert_network(parse_network(text), ["ab", "bc"])


def test_dl_labels_may_look_like_keywords():
    text = 'dl n=5 format=nl1 labels: n 2 "data: x" format Colin labels embedded data:\nn 2 Colin\n'
    assert_network(parse_network(text), [("n", "2"), ("n", "Colin")], ["data: x", "format"])


def test_dl_lists_that_follow_each_other_are_relations_even_if_they_are_not_counted():
    text = "dl n=3 format=edgelist1 data:\n1 2\n!\n2 3\n"
    assert_network(parse_network(text, relation="matrix 2"), ["23"], "1")


# Pajek

NETWORK = "*Network {}\n*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n2 3\n"
SMALLER = "*Network small\n*Vertices 2\n*Edges\n1 2\n"
FLOORS = "*Partition floor.clu\n*Vertices 3\n7\n8\n9\n"
OTHER_FLOORS = FLOORS.replace("7", "1")


@pytest.mark.parametrize(
    "parts",
    [
        [FLOORS, NETWORK.format("may")],
        ["% a project\n", FLOORS.upper().replace("FLOOR", "floor"), NETWORK.partition("\n")[2]],
        ["*Vector size\n*Vertices 2\n1\n2\n", FLOORS, NETWORK.format("may")],
        [
            "*Cluster some\n1\n2\n",
            NETWORK.format("may"),
            "*Permutation p\n*Vertices 1\n1\n",
            FLOORS,
        ],
        [NETWORK.format("may"), SMALLER, FLOORS],
        [NETWORK.format("may"), NETWORK.format("june"), FLOORS],
        [NETWORK.format("may"), FLOORS, NETWORK.format("june"), OTHER_FLOORS],
        [FLOORS, NETWORK.format("may"), OTHER_FLOORS, NETWORK.format("june")],
    ],
)
def test_a_pajek_projects_parts_in_any_order(parts):
    graph = read("\n".join(parts))
    assert_network(graph, ["ab", "bc"])
    assert dict(graph.nodes(data=True)) == {"a": {"floor": 7}, "b": {"floor": 8}, "c": {"floor": 9}}


def test_a_later_pajek_network_has_its_own_partition_and_what_is_left_out_is_named():
    text = (
        NETWORK.format("may") + FLOORS + NETWORK.format("june") + OTHER_FLOORS + "*Cluster c\n1\n"
    )
    graph = read(text, relation="june")
    assert graph.nodes["a"] == {"floor": 1}
    assert "“cluster c”" in notes(graph)


def test_pajeks_entities_times_missing_values_and_namesake_vectors():
    text = '*Vertices 2\n1 "Zo&#235;" [1-3]\n2 "b"\n*Edges\n1 2 2 [2-*]\n'
    graph = read(text + "*Partition x1\n*Vertices 2\n9999998\n4\n*Vector x1\n*Vertices 2\n.5\n.7\n")
    assert dict(graph.nodes(data=True)) == {"Zoë": {"x1 2": 0.5}, "b": {"x1": 4, "x1 2": 0.7}}
    assert "Times ignored" in notes(graph)


# SIF, LGL, Matrix Market and JSON


@pytest.mark.parametrize(
    "text",
    ["a pp b\na pp b\nb pp c", "a pp b b\n\nb pp a c\t\n", "a\tpp\tb\nb\tpp\tc\tc\ta\n"],
)
def test_a_sif_link_that_is_listed_twice_counts_once(text):
    graph = read(text)
    assert list(graph.edges(data=True)) == [("a", "b", {}), ("b", "c", {})]
    assert "ignored: SIF counts a link once" in notes(graph)


def test_a_sif_pair_counts_once_in_each_relation():
    graph = read("a pp b\na pp b\na pd b\nb pp c\n", relation=["pp", "pd"])
    assert of_links(graph, "count") == {"ab": 2, "bc": 1}


@pytest.mark.parametrize("text", ["# a\nb\t2\n# b\nc\t1E1\n", "#a\n b  2 \n#c\nb +10\n#b"])
def test_lgl_with_any_spacing(text):
    assert of_links(read(text)) == {"ab": 2, "bc": 10}


@pytest.mark.parametrize(
    "text",
    [
        "coordinate real general\n3 3 2\n1 2 5 1262304000\n2 3 2 1262304020\n",
        "coordinate complex hermitian\n3 3 2\n2 1 3 -4\n3 2 2 0\n",
        "array integer\n3 3\n0\n5\n0\n0\n0\n2\n0\n0\n0\n",
        "ARRAY REAL SKEW-SYMMETRIC\n3 3\n5\n0\n2\n",
    ],
)
def test_matrix_market_values_follow_the_banner(text):
    text = "%%MatrixMarket matrix " + text
    assert of_links(read(text)) == {"12": 5, "23": 2}


def test_a_complex_matrix_has_the_moduli_that_scipy_finds():
    matrix, file = scipy.sparse.coo_array([[0, 3 + 4j], [3 - 4j, 0]]), io.BytesIO()
    scipy.io.mmwrite(file, matrix)
    assert of_links(read(file.getvalue().decode())) == {"12": abs(matrix).max()}


def test_an_undirected_multigraphs_adjacency_lists_each_link_twice():
    graph = nx.MultiGraph([(u, v, {"weight": 2}) for u, v in ("ab", "ab", "bc")])
    found = read(json.dumps(nx.adjacency_data(graph)))
    assert (of_links(found), of_links(found, "count")) == ({"ab": 4, "bc": 2}, {"ab": 2, "bc": 1})


AB = {"source": "a", "target": "b"}


@pytest.mark.parametrize(
    "content",
    [
        {"graphs": [{"nodes": {"c": {}}, "edges": [AB | {"metadata": {"weight": 2}}]}]},
        {"elements": [{"data": {"id": "c"}}, {"data": AB | {"id": "e", "weight": 2}}]},
        [{"group": "nodes", "data": {"id": "c"}}, {"data": AB | {"weight": 2}}],
        {"vertices": [{"id": "c"}], "edges": [AB | {"weight": 2}]},
    ],
)
def test_json_graph_format_and_cytoscapes_flat_list(content):
    graph = read(json.dumps(content))
    assert (set(graph), of_links(graph)) == (set("abc"), {"ab": 2})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\n Mary-Jane -- Bob }", "Line 2: “Mary-Jane” .* quotation marks"),
        ("graph { room-1 -- Bob }", "“room-1” .* quotation marks"),
        ("dl n=2 labels: Ann Li, Bob data:\n0 1\n1 0\n", "3 labels for 2 people"),
        ("dl labels embedded data:\na b\n", "does not give its size"),
        ("dl n=2 format=el1\n1 2\n", "no “data:” line"),
        (FLOORS, "holds no network"),
        (FLOORS + "*Edges\n1 2\n", "Line 1: Links follow this partition"),
        (FLOORS + NETWORK.format("may") + "3 4\n", "Line 14: There is no person 4"),
        (
            '{"graphs": [{"id": "x", "edges": [{"source": "a", "target": "b"}]},'
            ' {"id": "y", "edges": [{"source": "a", "target": "c"}]}]}',
            "several networks",
        ),
        ('{"a": {"b": {"weight": -1}, "c": {"weight": 1}}}', "both signs"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(text)
