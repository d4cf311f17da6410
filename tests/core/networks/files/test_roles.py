"""Surveys, contact lists and other tables whose columns are easy to misread."""

import io
import json
from collections import Counter
from pathlib import Path
from random import Random

import networkx as nx
import openpyxl
import pytest

from tba_core import AmbiguousFileError, InputError, read_network, write_network
from tba_core.networks.files import preview
from tba_core.networks.files.tables.roles import Role
from tba_ui.paths import ASSETS
from tests.core.networks.files import shapes
from tests.core.networks.files.checks import assert_network, notes, pairs, parse_network, zipped
from tests.core.networks.files.shapes import networks

TABLES = Path(__file__).parent / "tables"
CASES = json.loads((TABLES / "expected.json").read_text(encoding="utf-8"))
REFUSED = {
    "node_table_25_rows.csv": "list people, not links",
    "node_table_attributes.csv": "list people, not links",
    "affiliation_r_table.txt": "two-mode matrix",
    "two_relations.graphml": "several networks: “likes”, “helps”",
}
CLASS = ["Ann Bob", "Ann Cy", "Ann Di", "Bob Cy", "Cy Ed", "Di Ed"]
SURVEY = "Ann,Bob,Cy,Di\nBob,Cy,{0},{0}\nCy,Ed,Ann,{0}\nDi,Ed,{0},{0}\nEd,Cy,{0},{0}\n"


def linked(*links):
    return [link.split() for link in links]


def outline(graph):
    return set(graph), pairs(graph.edges)


@pytest.mark.parametrize("name", CASES)
def test_each_sample_gives_its_network_or_an_allowed_question(name):
    case = CASES[name]
    for source in (TABLES / name, (TABLES / name).read_bytes()):
        if name in REFUSED:
            with pytest.raises(InputError, match=REFUSED[name]):
                read_network(source)
        elif "or_counts" in case:
            graph = read_network(source)
            assert [len(graph), graph.size()] == case["or_counts"]
        else:
            found = networks(source) if case.get("or_ask") else [read_network(source)]
            assert (set(case["people"]), pairs(case["links"])) in map(outline, found)


def test_the_workplace_contacts_read_right(real_networks):
    contacts, people = (
        real_networks / f"workplace_InVS_{end}" for end in ("tij.dat.zip", "metadata.txt")
    )
    for graph in (read_network(contacts), read_network(contacts, people=people)):
        assert (len(graph), graph.size()) == (92, 755)
    with pytest.raises(InputError, match="list people"):
        read_network(people)


@pytest.mark.parametrize("shape", shapes.SHAPES, ids=lambda shape: shape.__name__)
def test_any_shape_with_nonsense_titles_gives_its_network_or_a_question_that_offers_it(shape):
    asked = Counter()
    for seed in range(40):
        choices = shapes.some_class(random := Random(seed))
        found = networks(shapes.table(shape, choices, random).encode())
        assert outline(choices) in map(outline, found), seed
        asked[len(found) > 1] += 1
    # Under a nonsense title, nothing says that a "no" denies the tie.
    assert asked[False] == 0 if shape is shapes.all_pairs else asked[False] >= 12


@pytest.mark.parametrize(
    "header",
    [
        "Name,Friend 1,Friend 2,Friend 3",
        "Имя,Выбор 1,Выбор 2,Выбор 3",
        "姓名,第一选择,第二选择,第三选择",
        "Élève,1er choix,2e choix,3e choix",
        "Kind,Erste Wahl,Zweite Wahl,Dritte Wahl",
        "Name,Friends",
    ],
)
def test_a_survey_reads_the_same_in_any_language(header):
    assert_network(parse_network(f"{header}\n{SURVEY.format('')}"), linked(*CLASS))


@pytest.mark.parametrize("nobody", ["NA", ".", "-", "none", "keiner", "0"])
def test_whatever_fills_a_surveys_unused_choices_is_nobody(nobody):
    graph = parse_network("Name,Wahl 1,Wahl 2,Wahl 3\n" + SURVEY.format(nobody))
    assert_network(graph, linked(*CLASS))
    assert f"missing, not as a name: “{nobody}”" in notes(graph)


@pytest.mark.parametrize(
    ("text", "links", "loners"),
    [
        (
            "Navn,Venner\nAnn,\"Bob, Cy and Di\"\nBob,Cy\nCy,\"['Ann', 'Di']\"\nDi,\n",
            ["Ann Bob", "Ann Cy", "Ann Di", "Bob Cy", "Cy Di"],
            [],
        ),
        ("id,friends\n1,2 3\n2,3\n3,1 4\n4,\n", ["1 2", "1 3", "2 3", "3 4"], []),
        ("id,pal 1,pal 2\n1,2,3\n2,3,-9\n3,4,999\n4,0,0\n", ["1 2", "1 3", "2 3", "3 4"], []),
        ("from,to\n1,2\n2,3.0\n3,1e+05\n4,.\n", ["1 2", "2 3", "3 100000"], ["4"]),
        ("from,to\n01,1\n1,NA\n", ["01 1", "1 NA"], []),
        (
            "Pupil,Friend\nAnn,Bob\n,Cy\nBob,Cy\nCy,Di\n",
            ["Ann Bob", "Ann Cy", "Bob Cy", "Cy Di"],
            [],
        ),
        ("Name,Likes,Dislikes\nAnn,Bob,Cy\nBob,Ann,Cy\nCy,Bob,Ann\n", ["Ann Bob", "Bob Cy"], []),
        ("20 1 2 A A\n40 1 3 A B\n40 2 3 A B\n60 3 4 B B\n", ["1 2", "1 3", "2 3", "3 4"], []),
        ("3\n0 1\n1 2\n", ["0 1", "1 2"], []),
        ("from,to,a,b\n9:00,9:30,Ann,Bob\n9:10,9:20,Bob,Cy\n", ["Ann Bob", "Bob Cy"], []),
        (
            'from,to,body\nAnn,Bob,"' + "long, text\n" * 20_000 + '"\nBob,Cy,hi\n',
            ["Ann Bob", "Bob Cy"],
            [],
        ),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_other_spellings(text, links, loners):
    assert_network(parse_network(text), linked(*links), loners)


@pytest.mark.parametrize(
    ("text", "argument", "answer", "links"),
    [
        (
            "a,b,type\nAnn,Bob,likes\nBob,Cy,dislikes\nCy,Di,likes\n",
            "relation",
            "likes",
            ["Ann Bob", "Cy Di"],
        ),
        ("1 2 1\n2 3 -1\n3 4 1\n", "relation", "positive", ["1 2", "3 4"]),
        (",a,b,c\na,0,1,-1\nb,1,0,2\nc,-1,2,0\n", "relation", "positive", ["a b", "b c"]),
        ("ego,alter,advice,lunch\na,b,0,1\na,c,1,1\nb,c,1,0\n", "tie", "lunch", ["a b", "a c"]),
        ("Kto,Kogo\n" + "\n".join(CLASS).replace(" ", ","), "header", True, CLASS),
        (
            "Barn,Liker,Unngår\nAnn,Bob,Cy\nBob,Ann,Cy\nCy,Bob,Ann\n",
            "columns",
            ("Barn", "Liker"),
            ["Ann Bob", "Bob Cy"],
        ),
    ],
)
def test_a_question_gives_the_argument_for_each_reading(text, argument, answer, links):
    with pytest.raises(AmbiguousFileError) as question:
        parse_network(text)
    assert f"{argument}={answer!r}" in str(question.value)
    assert pairs(parse_network(text, **{argument: answer}).edges) == pairs(linked(*links))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name,Age,Class\nAnn,9,7a\nBob,10,7a\nCy,9,7b\n", "list people"),
        ("first name,last name\nAnn,Li\nBob,Roe\nCy,Poe\n", "list people"),
        ("id,Chess,Choir\n101,1,0\n102,1,1\n103,0,1\n", "two-mode"),
        ("x,y\n0.5,1.25\n0.7,3.5\n0.9,2.5\n", "decimals"),
        ("sex,arm,kg\n" + "f,old,6.5\nm,old,7.5\nf,new,5.5\nm,new,8.5\n" * 5, "may hold no links"),
        ("1 2\n2 3\n3 1\n3 4\n1 4\n4 5\n1 0.6\n", "Line 7: The decimal"),
    ],
)
def test_tables_that_hold_no_links(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(text)


def test_an_absent_friend_who_is_named_twice_is_still_somebody():
    graph = parse_network("Name,Friend 1,Friend 2\nAnn,Bob,Cy\nBob,Di,Di\nCy,Ann,\n")
    assert_network(graph, linked("Ann Bob", "Ann Cy", "Bob Di"))


def test_two_mode_data_keeps_its_sides_apart():
    graph = parse_network("user_id,movie_id\n1,1\n1,2\n2,1\n")
    assert_network(graph, [("1", "movie 1"), ("1", "movie 2"), ("2", "movie 1")])
    assert_network(
        parse_network("1 2\n2 2\n", format="twomode"), [("1", "group 2"), ("2", "group 2")]
    )


def test_the_user_can_give_every_role():
    text = "w,x,y,z,kind\na,b,c,1,work\nb,c,,0,work\nc,d,,1,kin\n"
    assert_network(parse_network(text, columns=["w", 1, "y"]), ["ab", "ac", "bc", "cd"])
    assert_network(parse_network(text, columns=["w", "x"], tie="z"), ["ab", "cd"])
    assert_network(parse_network(text, columns=["w", "x"], relation="work"), ["ab", "bc"], "d")
    assert read_network(TABLES / "dyads_yes_no.csv", tie=False).size() == 6
    with pytest.raises(InputError, match="no relation “play”"):
        parse_network(text, columns=["w", "x"], relation="play")


def test_every_column_has_a_role_and_none_is_dropped_in_silence():
    path = TABLES / "contacts_header_classes.csv"
    assert preview(path).roles == (
        Role.LINK_DETAIL,
        Role.PERSON,
        Role.NAMED,
        *[Role.PERSON_DETAIL] * 2,
    )
    assert "ignored: “time”, “class1”, “class2”" in notes(read_network(path))


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,a\nb,c\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0\n",
        "digraph { a -> b -> a; b -> c }",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n*Arcs\n2 3\n",
        "graph { a -- b; c }",
    ],
)
def test_only_the_ties_that_both_name(text):
    assert_network(parse_network(text, mutual=True), ["ab"], "c")


def test_mutual_ties_of_a_file_that_lists_each_link_once_are_refused():
    with pytest.raises(InputError, match="lists each link once"):
        parse_network("a,b\nb,c\n", mutual=True)


def test_a_table_of_people_supplies_names_and_loners_from_a_file_a_zip_or_a_sheet():
    links, people = "Fra,Til\n1,2\n2,3\n", "Klasse,Nr,Elev\n7a,1,Ann\n7a,2,Bob\n7b,3,Cy\n7b,4,Di\n"
    book, file = openpyxl.Workbook(), io.BytesIO()
    for text in (people, "Read me first", links):
        sheet = book.create_sheet()
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(file)
    for graph in (
        parse_network(links, people=people.encode()),
        read_network(zipped({"a.csv": people, "b.csv": links})),
        read_network(file),
    ):
        assert_network(graph, linked("Ann Bob", "Bob Cy"), ["Di"])
    assert "not “Sheet2”" in notes(graph)
    with pytest.raises(InputError, match="No column of the table of people"):
        parse_network(links, people=b"id,name\n8,Ed\n9,Flo\n")


def test_our_own_csv_is_read_as_it_stands():
    for links in (
        [("1", "2"), ("2", "NA")],
        [("a", "b"), ("b", "a;b")],
        [("1", "1e+05"), ("1", "100000")],
    ):
        assert_network(read_network(write_network(nx.Graph(links), "csv")), links)
    assert_network(parse_network("source,target,type\n1,NA,Undirected\n"), [("1", "NA")])


def test_the_sample_survey_opens_without_a_question():
    graph = read_network(ASSETS / "class-survey.csv")
    assert (len(graph), graph.size()) == (8, 10)
