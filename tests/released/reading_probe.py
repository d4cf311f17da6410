"""Files that release c16977d read rightly, and a description of what is read from each.

Run with a release on the path, this prints `reading_record.json`. Notes and messages are left out,
since their wording may change.
"""

import gzip
import io
import json
import zipfile
from pathlib import Path

import networkx as nx
import openpyxl

import tba_core as tba

SAMPLES = Path(__file__).parents[1] / "core" / "networks" / "files"
WRITTEN_FORMATS = ("csv", "graphml", "gexf", "json")

# Samples that are refused, or that need an answer. Those come below, with their answers.
_UNREAD = {
    *("expected.json", "empty.csv", "one_column.csv", "cut_short.graphml"),
    *("node_table_25_rows.csv", "node_table_attributes.csv", "affiliation_r_table.txt"),
}
_ANSWERS = {
    "forms_two_groups.csv": [
        {"columns": ("Name", "Work 1", "Work 2", "Play 1", "Play 2")},
        {"columns": ("Name", "Play 1", "Play 2")},
        {"columns": ("Name", "Work 1", "Work 2"), "mutual": True},
    ],
    "forms_questions.csv": [{"columns": ("What is your name?", "Who is your best friend?")}],
    "forms_questions_4.csv": [{"columns": ("Name", "Friend 1", "Friend 2", "Anyone else?")}],
    "count_row_m_n.txt": [{"header": True}, {"header": False}],
    "two_relations.graphml": [{"relation": "likes"}, {"relation": "helps"}],
    "respondent_then_pair.csv": [{"columns": ("i", "j")}],
    "likes_dislikes.net": [{"relation": "likes"}, {"relation": ("likes", "dislikes")}],
    "dyads_yes_no.csv": [{}, {"tie": False}],
    "nominations_id_friend.csv": [{}, {"mutual": True}],
    "windows_1252.csv": [{}, {"encoding": "cp1252"}],
    "matrix_bare.txt": [{}, {"format": "matrix"}],
    "gephi_columns.csv": [{}, {"columns": ("source", "TARGET")}, {"columns": (3, 2)}],
}

# Their people and links were right, but a detail was not, such as a respondent's age on a link.
_WITHOUT_DETAILS = {
    *("tables/forms_questions.csv", "tables/respondent_then_pair.csv"),
    "tables/comment_first.dot",  # lacked DOT's default weight
    *("survey, one column", "edge list on request"),
}


def _zipped(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.csv", content)
    return file.getvalue()


def _workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


_LINKS = "from,to\n1,2\n2,3\n1,3\n"
_STAFF = "id,name,team,age\n1,Ann,red,31\n2,Bob,red,45\n3,Cy,blue,28\n4,Di,blue,39\n"
_KINDS = "from,to,type\nAnn,Bob,likes\nBob,Cy,dislikes\nCy,Di,likes\n"
_PAIRS = "ego,alter,advice,lunch\na,b,0,1\na,c,1,1\nb,c,1,0\n"
_SURVEY = "Name,Age,Friend 1,Friend 2\nAnn,9,Bob,Cy\nBob,9,Cy,Ann\nCy,8,Di,\nDi,8,Cy,NA\nEd,9,,\n"
_SIGNED = "1 2 1\n2 3 -1\n3 4 2\n"

_TABLES = {
    "weights": ("from,to,weight\nAnn,Bob,2.5\nBob,Cy,4\n", {}),
    "decimal commas": ("from;to;weight\nAnn;Bob;2,5\nBob;Cy;4\n", {}),
    "untitled weights": ("1 2 2.5\n2 3 4\n3 4 1.5\n", {}),
    "NetworkX's edge list": ("a b {'weight': 2.5, 'how': 'phone'}\nb c {'weight': 4}\n", {}),
    "R's row names": ('"from" "to" "weight"\n"1" "Ann" "Bob" 2\n"2" "Bob" "Cy" 3\n', {}),
    "pandas' index": (",source,target,minutes\n0,Ann,Bob,5\n1,Bob,Cy,7\n2,Cy,Di,2\n", {}),
    "Markdown": ("| From | To |\n|---|---|\n| Ann | Bob |\n| Bob | Cy |\n", {}),
    "arrows": ("Ann Li -> Bob\nBob -> Cy\nDi\n", {}),
    "title and total": ("Spring term\n\nsource,target\nAnn,Bob\nBob,Cy\nTotal,2\n", {}),
    "repeats": (
        "from,to,year,minutes,place\n"
        "a,b,2021,10,bar\nb,a,2020,10,home\na,b,2022,5,bar\nb,c,2019,7,gym\n",
        {},
    ),
    "both directions": ("from,to,weight\na,b,3\nb,a,3\nb,c,5\nc,b,5\n", {}),
    "a count of its own": ("from,to,count\na,b,3\na,b,4\nb,c,5\n", {}),
    "codes, gaps and truths": (
        "from,to,code,score,met\na,b,007,1,TRUE\nb,c,012,NA,false\nc,d,003,2.5,True\n",
        {"tie": False},
    ),
    "details of both ends": (
        "source,target,source team,target team\na,b,red,red\nb,c,red,blue\nc,d,blue,blue\n",
        {},
    ),
    "roles of details": (
        "from,to,age,mood\na,b,30,good\nb,c,40,bad\n",
        {"attributes": {"age": "person", "mood": "nothing"}},
    ),
    "a tie column": (_PAIRS, {"tie": "lunch"}),
    "a tie column by place": (_PAIRS, {"tie": 2}),
    "every row": (_PAIRS, {"tie": False}),
    "one kind": (_KINDS, {"relation": "likes"}),
    "both kinds": (_KINDS, {"relation": ["likes", "dislikes"]}),
    "positive weights": (_SIGNED, {"relation": "positive"}),
    "negative weights": (_SIGNED, {"relation": "negative"}),
    "both signs": (_SIGNED, {"relation": ["positive", "negative"]}),
    "a header on request": ("Zed,Yan\nAnn,Bob\nBob,Cy\n", {"header": True}),
    "no header on request": ("from,to\nAnn,Bob\nBob,Cy\n", {"header": False}),
    "mutual choices": ("from,to\na,b\nb,a\nb,c\n", {"mutual": True}),
    "a code page": ("from,to\nŁucja,Paweł\n".encode("cp1250"), {"encoding": "cp1250"}),
    "gzip": (gzip.compress(b"from,to,weight\na,b,2\nb,c,3\n"), {}),
    "survey": (_SURVEY, {}),
    "survey, mutual": (_SURVEY, {"mutual": True}),
    "survey, one column": (_SURVEY, {"columns": ("Name", "Friend 1")}),
    "survey with codes": ("id,pal 1,pal 2\n1,2,3\n2,3,-9\n3,4,999\n4,0,0\n", {}),
    "friends in one cell": ('Name,Friends\nAnn,"Bob, Cy"\nBob,Cy\nCy,Di\nEd,\n', {}),
    "adjacency list": ("Ann: Bob, Cy\nBob: Cy\nCy: Di\nEd:\n", {}),
    "adjacency list on request": ("a,b,c\nb,c,a\na,c,d\n", {"format": "adjlist"}),
    "edge list on request": ("a,b,c\nb,c,a\na,c,d\n", {"columns": (1, 2)}),
    "two modes": ("user_id,movie_id\n1,1\n1,2\n2,1\n", {}),
    "two modes on request": ("1 2\n2 2\n", {"format": "twomode"}),
    "weighted matrix": (",a,b,c\na,0,2.5,0\nb,2.5,0,4\nc,0,4,0\n", {}),
    "matrix of crosses": (",a,b,c\na,,x,\nb,x,,x\nc,,x,\n", {}),
    "matrix, mutual": (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0\n", {"mutual": True}),
    "matrix, positive": (",a,b,c\na,0,1,-1\nb,1,0,2\nc,-1,2,0\n", {"relation": "positive"}),
    "a table of people": (_LINKS, {"people": _STAFF.encode()}),
    "people by name": (
        "from,to\nAnn,Bob\nBob,Cy\n",
        {"people": b"name,team\nAnn,red\nBob,red\nCy,blue\nDi,blue\n"},
    ),
    "people in a zip": (_zipped(edges=_LINKS, nodes=_STAFF), {}),
    "a file of a zip": (
        _zipped(may="from,to\na,b\n", june="from,to\nb,c\nc,d\n"),
        {"relation": "june.csv"},
    ),
    "people on a sheet": (
        _workbook(
            People=[("Id", "Label", "Year"), (1, "Ann", 7), (2, "Bob", 8), (3, "Cy", 7)],
            Ties=[("Source", "Target", "Weight"), (1, 2, 1.5), (2, 3, 4)],
        ),
        {},
    ),
    "a sheet": (
        _workbook(May=[("From", "To"), ("a", "b")], June=[("From", "To"), ("b", "c")]),
        {"relation": "June"},
    ),
}

_GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="name" attr.type="string"/>
<key id="d1" for="node" attr.name="team" attr.type="string"><default>red</default></key>
<key id="d2" for="node" attr.name="age" attr.type="int"/>
<key id="d3" for="node" attr.name="x" attr.type="double"/>
<key id="d4" for="node" attr.name="y" attr.type="double"/>
<key id="d5" for="edge" attr.name="weight" attr.type="double"><default>1.5</default></key>
<key id="d6" for="edge" attr.name="kin" attr.type="boolean"/>
<graph edgedefault="directed">
<node id="n0"><data key="d0">Ann</data><data key="d2">31</data>
<data key="d3">1</data><data key="d4">2</data></node>
<node id="n1"><data key="d0">Bob</data><data key="d1">blue</data></node>
<node id="n2"><data key="d0">Cy</data></node><node id="n3"/>
<edge source="n0" target="n1"><data key="d5">2.5</data><data key="d6">true</data></edge>
<edge source="n1" target="n0"><data key="d5">0.5</data></edge>
<edge source="n1" target="n2" directed="false"><data key="d6">false</data></edge>
<edge source="n2" target="n3"/>
</graph></graphml>"""
_GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="team" type="string"><default>red</default>
</attribute><attribute id="1" title="age" type="integer"/></attributes>
<attributes class="edge"><attribute id="0" title="hours" type="double"/></attributes>
<nodes><node id="0" label="Ann"><attvalues><attvalue for="1" value="31"/></attvalues>
<viz:position x="1" y="2"/></node>
<node id="1" label="Bob"><attvalues><attvalue for="0" value="blue"/></attvalues></node>
<node id="2" label="Cy"/></nodes>
<edges><edge source="0" target="1" weight="2.5" kind="work" type="mutual">
<attvalues><attvalue for="0" value="0.5"/></attvalues></edge>
<edge source="1" target="2" weight="4.0" kind="kin"/></edges></graph></gexf>"""
_GML = """Creator "igraph"
graph [ directed 1
  node [ id 0 label "Zo&#235;" team "red" age 31 graphics [ x 1.0 y 2.0 ] ]
  node [ id 1 label "Bob" team "blue" ] node [ id 2 label "Cy" ]
  edge [ source 0 target 1 value 2.5 ] edge [ source 1 target 0 value 2.5 ]
  edge [ source 1 target 2 value 4 how "phone" ] ]"""
_PAJEK = """*Network may
*Vertices 3
1 "Ann Li" 0.1 0.2
2 "Bob" 0.3 0.4
3 "Cy" 0.5 0.9
*Edges
1 2 2.5
*Arcs
2 3 4
*Partition floor.clu
*Vertices 3
7
9
7
*Vector height.vec
*Vertices 3
1.6
1.85
1.7
"""
_PROJECT = "*Network may\n*Vertices 2\n*Edges\n1 2\n*Network june\n*Vertices 3\n*Edges\n2 3\n"
_DL = "dl n=3 nm=2 format=edgelist1\nlabels embedded\nmatrix labels: likes helps\ndata:\n"
_DL += "a b 2\n!\nb c 3\n"
_DOT = """digraph { 1 [label="Ann", team=red, pos="1,2"]; 2 [label=<<b>Bob</b>>]
1 -> 2 -> 1 [weight=2]; 2 -> {c d} [weight=3, how="by phone"]; e }"""
_NODE_LINK = {
    "directed": True,
    "nodes": [{"id": 1, "name": "Ann", "room": "1.10", "x": 1, "y": 2}, {"id": 2}, {"id": 3}],
    "links": [
        {"source": 1, "target": 2, "weight": 2.5, "kin": True},
        {"source": 2, "target": 1, "weight": 1},
        {"source": 2, "target": 3, "weight": 4},
    ],
}
_CYTOSCAPE = {
    "elements": {
        "nodes": [{"data": {"id": "a", "team": "red"}, "position": {"x": 1, "y": 2}}],
        "edges": [{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}],
    }
}

_FORMATS = {
    "GraphML": (_GRAPHML, {}),
    "GraphML, mutual": (_GRAPHML, {"mutual": True}),
    "GraphML with people": (
        '<graphml><graph><edge source="1" target="2"/><edge source="2" target="3"/></graph>'
        "</graphml>",
        {"people": _STAFF.encode()},
    ),
    "GEXF": (_GEXF, {"relation": ["work", "kin"]}),
    "GEXF, one kind": (_GEXF, {"relation": "kin"}),
    "GEXF, mutual": (_GEXF, {"relation": ["work", "kin"], "mutual": True}),
    "GML": (_GML, {}),
    "GML, mutual": (_GML, {"mutual": True}),
    "Pajek": (_PAJEK, {}),
    "Pajek, mutual": (_PAJEK, {"mutual": True}),
    "Pajek's lists": ("*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 4\n", {"format": "pajek"}),
    "Pajek's matrix": ("*Vertices 3\n*Matrix\n0 2 0\n2 0 3\n0 3 0\n", {}),
    "Pajek's project": (_PROJECT, {}),
    "Pajek's project, later": (_PROJECT, {"relation": "june"}),
    "DL, one relation": (_DL, {"relation": "helps"}),
    "DL, both relations": (_DL, {"relation": ["likes", "helps"]}),
    "DL's half matrix": (
        "DL N=3\nFORMAT = LOWERHALF DIAGONAL ABSENT\nLABELS:\na,b,c\nDATA:\n2\n0 3\n",
        {},
    ),
    "DL's node list": ("dl n=3 format=nodelist1\ndata:\n1 2\n2 1 3\n", {"mutual": True}),
    "DL's two modes": ("dl nr=2, nc=1\nrow labels: a c\ncol labels: b\ndata:\n1\n1\n", {}),
    "DOT": (_DOT, {}),
    "DOT, mutual": (_DOT, {"mutual": True}),
    "SIF": ("a pp b c\nb pd d\ne\n", {"format": "sif", "relation": ["pp", "pd"]}),
    "SIF, one relation": ("Ann Li\tpp\tBob\nBob\tpd\tCy\n", {"relation": "pd"}),
    "LGL": ("# a\nb 2.5\n# b\nc 4\n# d\n", {"format": "lgl"}),
    "Matrix Market": ("%%MatrixMarket matrix coordinate real symmetric\n4 4 2\n2 1 2.5\n3 2 4", {}),
    "Matrix Market, mutual": (
        "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n",
        {"mutual": True},
    ),
    "Matrix Market's array": ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0\n", {}),
    "node-link": (json.dumps(_NODE_LINK), {}),
    "node-link, mutual": (json.dumps(_NODE_LINK), {"mutual": True}),
    "Cytoscape": (json.dumps(_CYTOSCAPE), {}),
    "D3 by place": (
        '{"nodes": [{"name": "a", "group": 1}, {"name": "b", "group": 2}],'
        ' "links": [{"source": 0, "target": 1, "value": 8}]}',
        {},
    ),
    "JSON pairs": ('[["a", "b", 2.5], ["b", "c", 4]]', {}),
    "JSON friends": ('{"a": ["b", "c"], "d": []}', {}),
}


def _source_of(name):
    """The file and the arguments of the case with this name."""
    if name in _TABLES or name in _FORMATS:
        content, options = (_TABLES | _FORMATS)[name]
        return content.encode() if isinstance(content, str) else content, options
    path, _, answer = name.partition(" #")
    return SAMPLES / path, _ANSWERS.get(Path(path).name, [{}])[int(answer or 0)]


def _names():
    for folder in ("inputs", "tables"):
        for path in sorted((SAMPLES / folder).iterdir()):
            for answer in range(len(_ANSWERS.get(path.name, [{}])) * (path.name not in _UNREAD)):
                yield f"{folder}/{path.name}" + f" #{answer}" * bool(answer)
    yield from ("saved_version_1.json", "saved_version_2.json", *_TABLES, *_FORMATS)


def described(graph):
    """People and links with their details. The order counts, since seeded results depend on it."""
    return {
        "people": [[person, own] if own else person for person, own in graph.nodes(data=True)],
        "links": [[u, v, own] if own else [u, v] for u, v, own in graph.edges(data=True)],
        **({"view": graph.graph["view"]} if "view" in graph.graph else {}),
    }


def read_case(name):
    found = read(*_source_of(name))
    return {"plain": found["plain"]} if name in _WITHOUT_DETAILS else found


def read(source, options):
    """The file as read without its details, and with them where that differs."""
    plain = described(tba.read_network(source, **options | {"attributes": False}))
    detailed = described(tba.read_network(source, **{"attributes": True} | options))
    return {"plain": plain} | ({"detailed": detailed} if detailed != plain else {})


def write(format):
    """A small office as a file, with positions, details, a loner and its audiences."""
    graph = nx.Graph()
    graph.add_node("Zoë", x=0.0, y=10.0, team="R&D", age=31)
    graph.add_node("=Bob", x=20.0, y=-5.0, team="Sales", age=45)
    graph.add_node("01", x=40.0, y=5.0, team="Sales")
    graph.add_node("Lee", x=60.0, y=5.0)
    graph.add_edge("Zoë", "=Bob", weight=2.5, type="by phone", kin=True)
    graph.add_edge("=Bob", "01", weight=4.0, kin=False)
    graph.add_edge("01", "Zoë", weight=1.5)
    audience = tba.audience(graph, 0.25)
    return tba.write_network(graph, format, audience=audience, attributes=True).decode()


if __name__ == "__main__":
    files = {format: write(format) for format in WRITTEN_FORMATS}
    parts = {
        "read": {name: read_case(name) for name in _names()},
        "written": {
            format: {"text": text, "read": read(text.encode(), {})}
            for format, text in files.items()
        },
    }
    sections = (
        f'"{part}": {{\n'
        + ",\n".join(f"  {json.dumps(name)}: {json.dumps(one)}" for name, one in entries.items())
        + "\n}"
        for part, entries in parts.items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
