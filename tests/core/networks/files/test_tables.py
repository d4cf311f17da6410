import io

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

from tba_core.errors import InputError
from tba_core.networks.files import read_network
from tests.core.networks.files.checks import (
    LINKS,
    NUMBERED,
    assert_network,
    notes,
    parse_network,
    rows,
)

PLAIN = rows("{a},{b}")
SHORT = [("Ann", "Bob"), ("Ann", "Cy"), ("Bob", "Cy"), ("Cy", "Di")]
PEOPLE = ["Zoë", "Ana María", "René", "Kim", "Lee"]


@pytest.mark.parametrize(
    "text",
    [
        *(rows(f"{{a}}{between}{{b}}") for between in [",", ", ", ";", "\t", "|", " | ", "\t\t"]),
        *(rows(f"{{a}}{between}{{b}}") for between in [" -> ", "->", " - ", " -- ", " – ", ": "]),
        rows('"{a}" "{b}"'),
        rows('"{a}" , "{b}"'),
        rows("'{a}','{b}'"),
        rows("('{a}', '{b}'),"),
        rows(",{a},{b}"),
        rows("{n},{a},{b}"),
        rows("{a};{b};0,5"),
        rows("{a},{b},friend"),
        rows("{a},{b},2024-01-0{n}"),
        rows("{a},{b} # met at school"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\r\r\n"),
        PLAIN.replace("Kim", "Kim,neighbours"),
        PLAIN.replace("ë", "e\u0308", 1).replace(" ", "\u00a0", 1),
        "sep=;\n" + rows("{a};{b}"),
        "```csv\n" + PLAIN + "```\n",
        "| From | To |\n|---|---|\n" + rows("| {a} | {b} |"),
        '"source,target"\n' + rows('"{a},{b}"'),
        "Who knows whom\n\n" + PLAIN,
        "Class survey, spring term\nPupil,Friend\n" + PLAIN,
        "Wave,2024\nSchool,North\n\nsource,target\n" + PLAIN,
        "source,target\n" + PLAIN + "# added later\nsource,target\n" + PLAIN,
        "source,target\n" + PLAIN + "Total,4\n",
        "source,target\n" + rows("{a},{b},1"),
        "source,target,note\n" + rows('{a},{b},"two\nlines, quoted"'),
        "# weight,target,source\n" + rows("1,{b},{a}"),
        "Timestamp,Your name,Who did you talk to?\n" + rows("1/{n}/2024 9:00,{a},{b}"),
        "school,person_1,age,person_2\n" + rows("North,{a},1{n},{b}"),
        "source_type,source_name,target_type,target_name\n" + rows("pupil,{a},pupil,{b}"),
        '"","from","to"\n' + rows('"{n}","{a}","{b}"'),
        '"V1" "V2"\n' + rows('"{n}" "{a}" "{b}"'),
        '"from" "to" "weight"\n' + rows('"{n}" "{a}" "{b}" 2'),
    ],
)
def test_spellings_of_one_edge_list(text):
    assert_network(parse_network(text), LINKS)


@pytest.mark.parametrize(
    "header",
    """SOURCE,TARGET from,to FromNodeId,ToNodeId ego,alter node1,node2 Person_A,Person_B V1,V2 u,v
    A,B 0,1 name,friend Mentor,Mentee Von,Nach wer,wen Character1,Character2 id,friend_id
    Name,Lunchmate Protein1,Protein2 user_id,friend_id""".split(),  # noqa: SIM905
)
def test_a_header_never_becomes_a_person(header):
    assert_network(parse_network(f"{header}\n{PLAIN}"), LINKS)


@pytest.mark.parametrize(
    "text",
    [
        rows("{a} {b}", NUMBERED),
        rows("  {a}    {b}  ", NUMBERED),
        rows("{a}-{b}", NUMBERED),
        rows("{a} {b} 0,5", NUMBERED),
        rows("{a} {b}\t1 99", NUMBERED),
        rows("{a} {b} {{'weight': 2, 'kind': 'old friend'}}", NUMBERED),
        rows("{a}.0,{b}", NUMBERED),
        "1 2\n1\t3\n2 3\n3\t4\n",
        "1 2 5\n1 3\n2 3\n3 4 7\n",
        "Links from pupils to their friends\n" + rows("{a} {b}", NUMBERED),
        "My survey, spring\nalpha beta\n" + rows("{a} {b}", NUMBERED),
        "a,b\n" + rows("{a},{b}", NUMBERED),
        ",0,1\n" + rows("{n},{a},{b}", NUMBERED),
        "Id,Source,Target,Weight\n" + rows("{n},{a},{b},1", NUMBERED),
    ],
)
def test_spellings_with_numbers_for_names(text):
    assert_network(parse_network(text), NUMBERED)


@pytest.mark.parametrize(
    "links",
    [
        [("a", "b")],
        [("0", "1"), ("1", "2")],
        [("a", "b"), ("c", "d"), ("e", "f")],
        [("Zed", "Yan"), *SHORT],
        [("Person 1", "Person 2"), ("Person 3", "Person 4")],
        [("n1", "n2"), ("n2", "n3")],
        [("Alice", "Bob"), ("Alice", "1")],
        [("#python", "#java"), ("#java", "#rust")],
        [("@ann", "@bob"), ("@bob", "'t Hart")],
        [("1.1", "1.10"), ("1.10", "1.0")],
        [("Mary-Jane", "O'Neil"), ("O'Neil", 'Bob "Red" Li')],
        [("Teacher", "Student"), ("Student", "Parent")],
    ],
)
def test_a_first_row_of_people_is_not_a_header(links):
    assert_network(parse_network(rows("{a},{b}", links)), links)


def test_a_first_row_that_could_be_either_is_reported_and_can_be_overridden():
    text = "Zed,Yan\n" + PLAIN
    assert "If it is a header" in notes(parse_network(text))
    assert_network(parse_network(text, header=True), LINKS)
    assert_network(parse_network("from,to\n" + PLAIN, header=False), [("from", "to"), *LINKS])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("6 4\n" + rows("{a} {b}", NUMBERED), "counts people and links"),
        ("Ann Lee\nBob Roe\nCy Poe\n", "full name"),
        ("from,to,weight\na,b,0\nb,c,1\n", "1 row of weight 0"),
        ("Ann,Bob\nann,Bob\n", "differ only in capitals"),
        ("a,b\n#b,c\nb,d\n", "1 comment skipped, from line 2"),
        ("a,b\nb,NA\n", "not as a missing value"),
        (rows("{a},{b}", [*NUMBERED, ("4", "#REF!")]), "numbers, but not “#REF!”"),
    ],
)
def test_doubts_are_reported(text, said):
    assert said in notes(parse_network(text))


def test_commas_within_names():
    links = [("Li, Ana", "Roe, Jo"), ("Roe, Jo", "Poe, Al")]
    for template in ["{a};{b}", "{a}\t{b}", '"{a}","{b}"']:
        assert_network(parse_network(rows(template, links)), links)


@pytest.mark.parametrize("loner", ["Lee", "Lee,", ",Lee"])
def test_loners_survive(loner):
    for text in (f"{loner}\n{PLAIN}", f"from,to\n{loner}\n{PLAIN}", f"{PLAIN}{loner}\n"):
        assert_network(parse_network(text), LINKS, ["Lee"])


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_numpy_edge_lists(delimiter):
    file = io.BytesIO()
    np.savetxt(file, np.array(NUMBERED, dtype=float), delimiter=delimiter, header="source target")
    assert_network(read_network(file), NUMBERED)


def test_small_weighted_edge_lists_are_not_matrices():
    assert_network(parse_network("1 2 1\n2 3 1\n1 3 1\n"), NUMBERED[:3])
    assert_network(parse_network("0,1,1\n0,2,1\n1,2,1\n"), ["01", "02", "12"])
    assert_network(parse_network("u,v,w\n0,1,1\n1,2,1\n"), ["01", "12"])
    assert_network(parse_network("0,1,1\n"), ["01"])
    assert_network(parse_network("1 2 5\n2 3 1\n5 1 1\n"), ["12", "23", "15"])
    assert_network(parse_network("a b 4 3\nb c 1 3\n"), ["ab", "bc"])


def adjacency():
    graph = nx.Graph(LINKS)
    graph.add_node("Lee")
    return nx.to_pandas_adjacency(graph, PEOPLE, dtype=int)


@pytest.mark.parametrize(
    "text",
    [
        adjacency().to_csv(),
        adjacency().to_csv(index_label="Name"),
        adjacency().to_csv(index_label=False),
        adjacency().to_csv(index=False),
        adjacency().to_csv(header=False),
        adjacency().astype(bool).to_csv(sep="\t"),
        (adjacency() / 2).to_csv(sep=";", decimal=","),
        adjacency().astype(str).replace({"0": "", "1": "x"}).to_csv(),
        adjacency()[PEOPLE[::-1]].to_csv(),
        adjacency().rename(columns=lambda name: name.replace(" ", ".")).to_csv(),
        adjacency().rename(columns=str.upper).to_csv(),
        (adjacency() * np.tri(5, dtype=int)).to_csv(),
        adjacency().assign(Total=2).to_csv() + "Total,2,2,3,1,0,8\n",
        "Who likes whom\n\n" + adjacency().to_csv(),
        adjacency().to_csv(index_label="from/to"),
    ],
)
def test_spellings_of_one_matrix(text):
    assert_network(parse_network(text), LINKS, ["Lee"])


@pytest.mark.parametrize("size", [3, 4, 8, 600])
def test_numbered_matrices(size):
    graph = nx.gnm_random_graph(size, size - 1, seed=1)
    frame = nx.to_pandas_adjacency(graph, dtype=int)
    file = io.StringIO()
    np.savetxt(file, frame * 2.5, fmt="%.1e")
    links = [(str(a), str(b)) for a, b in graph.edges]
    framed = [frame.to_csv(), frame.to_csv(index=False), frame.to_csv(header=False)]
    for text in (file.getvalue(), *framed):
        assert_network(parse_network(text), links, map(str, graph))


@pytest.mark.parametrize(
    "text",
    [
        "Ann Bob Cy\nBob Cy\nCy Di\nEd\n",
        "Ann: Bob, Cy\nBob: Cy\nCy: Di\nEd:\n",
        "Ann: Bob Cy\nCy: Bob Di\nEd:\n",
        "Ann,Bob,Cy\nBob,Cy,\nCy,Di,\nEd,,\n",
        "Name,Age,Friend 1,Friend 2\nAnn,9,Bob,Cy\nBob,9,Cy,Ann\nCy,8,Di,\nEd,9,,\n",
        'Name,Friends\nAnn,"Bob, Cy"\nBob,Cy\nCy,Di\nEd,\n',
        "Ed\nAnn,Bob,Cy\nBob,Ann,Cy\nCy,Ann,Bob,Di\nDi,Cy\n",
        "name,friends\nAnn,Bob,Cy\nBob,Cy\nCy,Di\nEd\n",
    ],
)
def test_spellings_of_one_adjacency_list(text):
    assert_network(parse_network(text), SHORT, ["Ed"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('a,b\nb,c\n"c,d\nd,e\n', "Line 3: A quotation mark"),
        ("source,target\na,b\nb,c\nLi, Ana,c\n", "Line 4: This row has 3 cells"),
        ("a,b\nb,c\na,c\nc;d\nd,e\n", "Line 4: .* separated unlike"),
        (rows("{a} {b}"), "Line 1: .* put commas"),
        ("name\nAna María\nKim\nLee Roy\n", "one column only"),
        ("Id,Label\n1,Ann\n2,Bob\n", "list people, not links"),
        ("Id,Type,Source\n0,Directed,Ann\n1,Directed,Bob\n", "Only the column “Source”"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", "3 rows and 4 columns"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0\n", "Line 4: This row has 2 entries"),
        (",a,b,c\na,0,1,0\nb,1,0,oops\nc,0,1,0\n", "Line 3: “oops” is not a number"),
        (",party,lunch,gym\nAnn,1,0,1\nBob,0,1,1\nCy,1,1,0\n", "name different people"),
        ("from,to\na,b\n\nId,Label\na,Ann\n", "Line 4: A second table"),
        ("# only a comment\n", "empty"),
        ("a,b\nb,c\x1b[0m\n", "Line 2: .* control character"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(text)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": ("from", "nobody")}, "no column “nobody”.*“from”, “to”"),
        ({"columns": (0, 0)}, "two different"),
        ({"columns": (0, 2)}, "no column"),
        ({"columns": "ab"}, "two column names"),
        ({"format": "svg"}, "must be one of"),
        ({"header": 0}, "True, False or None"),
    ],
)
def test_bad_overrides(options, cause):
    with pytest.raises(InputError, match=cause):
        parse_network("from,to\n" + PLAIN, **options)


def test_workbook_with_the_links_on_a_later_sheet():
    file = io.BytesIO()
    with pd.ExcelWriter(file) as book:
        pd.DataFrame({"Id": [1, 2], "Label": ["x", "y"]}).to_excel(book, sheet_name="People")
        pd.DataFrame(LINKS, columns=["From", "To"]).to_excel(book, sheet_name="Ties", startcol=2)
    graph = read_network(file)
    assert_network(graph, LINKS)
    assert "“Ties”" in notes(graph)


def test_workbook_with_a_matrix_away_from_the_corner():
    file = io.BytesIO()
    adjacency().to_excel(file, startrow=2, startcol=1)
    assert_network(read_network(file), LINKS, ["Lee"])


def test_workbook_numbers_and_text_name_the_same_person():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [(1, 2.0), ("1", 3), (2, "3"), (3, 4)]:
        book.active.append(row)
    book.save(file)
    assert_network(read_network(file), NUMBERED)
