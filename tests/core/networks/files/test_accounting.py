"""A table is read by the order of authority, and the result accounts for all of it."""

import json
from itertools import combinations, permutations
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from tba_core import AmbiguousFileError, InputError, read_network
from tests.core.networks.files import shapes
from tests.core.networks.files.checks import assert_network, notes, pairs, parse_network, zipped
from tests.core.networks.files.test_public_files import faults

DETAILS = Path(__file__).parent / "details"
CASES = json.loads((DETAILS / "expected.json").read_text(encoding="utf-8"))
CLASS = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"]
RING = list(zip(CLASS, CLASS[1:] + CLASS[:1], strict=True))


def lines(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def question(text, **given):
    with pytest.raises(AmbiguousFileError) as asked:
        parse_network(text, **given)
    return asked.value


def answers(text, **given):
    return [dict(reading.arguments) for reading in question(text, **given).readings]


@pytest.mark.parametrize("name", CASES)
def test_each_sample_holds(name):
    assert faults(DETAILS / name, CASES[name]) == []


def test_the_samples_that_are_not_read_say_why():
    with pytest.raises(InputError, match="list people, not links"):
        read_network(DETAILS / "roster_id_label.csv")
    with pytest.raises(AmbiguousFileError, match="“pupil” repeat, and “school” tells them apart"):
        read_network(DETAILS / "nominations_two_schools.csv")


@pytest.mark.parametrize(
    "shape", [shapes.teams, shapes.forum, shapes.edge_list, shapes.nominations]
)
def test_a_table_and_its_people_come_back_with_their_details_or_a_question_offers_that(shape):
    for seed in range(12):
        data, wanted = shapes.study(shape, Random(seed))
        found = [
            (set(graph), pairs(graph.edges), dict(graph.nodes(data="house")), outcomes(graph))
            for graph in shapes.networks(data, attributes=True)
        ]
        houses = dict(wanted.nodes(data="house"))
        assert (set(wanted), pairs(wanted.edges), houses, outcomes(wanted)) in found, seed


def outcomes(graph):
    return {frozenset((u, v)): value for u, v, value in graph.edges(data="outcome")}


@pytest.mark.parametrize(
    "titles", ["Sender,Receiver", "Absender,Empfänger", "caller_id,callee_id", "person1,person2"]
)
def test_titles_of_the_two_ends_outrank_categories(titles):
    posts = [(n, 31 + n % 3, "abcd"[n % 4], "abcd"[(n + 1) % 4]) for n in range(1, 25)]
    graph = parse_network(f"{titles},Board,Parent\n" + lines(*posts))
    assert_network(graph, [(str(u), str(v)) for u, v, *_ in posts])


def test_values_that_contradict_the_titles_lead_to_a_question():
    rows = [(2000 + n, 2010 + n, *pair) for n, pair in enumerate(RING)]
    assert answers("from,to,pupil,partner\n" + lines(*rows)) == [
        {"columns": ("from", "to")},
        {"columns": ("pupil", "partner")},
    ]


@pytest.mark.parametrize("given", [{}, {"columns": (0, 1)}])
@pytest.mark.parametrize("codes", [("yes", "no"), (1, 0), ("ja", "nein"), (3, 0)])
def test_no_outcome_deletes_a_link_unasked(codes, given):
    rows = [(*pair, codes[at % 2]) for at, pair in enumerate(combinations(CLASS, 2))]
    text = "source,target,helped\n" + lines(*rows)
    assert parse_network(text, **given | answers(text, **given)[0]).size() == 15


def test_ids_that_start_again_are_other_people_who_meet_their_own_rows():
    text = "village,ego,alter\n" + lines(*((v, n, n + 1) for v in "AB" for n in (1, 2)))
    assert answers(text) == [{"within": "village"}, {"within": False}]
    people = "village,id,age\n" + lines(*((v, n, ord(v) + n) for v in "AB" for n in (1, 2, 3)))
    graph = parse_network(text, within="village", people=people.encode(), attributes=True)
    assert (len(graph), graph.size()) == (6, 4)
    assert graph.nodes["3 (B)"] == {"village": "B", "age": 69}
    assert len(parse_network(text, within=False)) == 3
    assert len(parse_network(text.replace("village", "wave"))) == 3


def test_a_school_that_begins_below_the_sample_is_noticed():
    rows = [(school, n % 900, (n * 7 + 1) % 900) for school in "AB" for n in range(4100)]
    assert {"within": "school"} in answers("school,from,to\n" + lines(*rows))


@pytest.mark.parametrize("code", [9, 10, 99, -1])
def test_a_code_that_fills_a_row_is_asked_about_in_a_matrix_and_in_a_list_of_pairs(code):
    def entry(u, v):
        return code if u == "Flo" else int((u, v) in RING[:3])

    matrix = lines(["", *CLASS], *([u, *(entry(u, v) for v in CLASS)] for u in CLASS))
    listed = "ego,alter,tie\n" + lines(*((u, v, entry(u, v)) for u, v in permutations(CLASS, 2)))
    for text in (matrix, listed):
        assert answers(text)[0] == {"missing": (code,)}
        assert_network(parse_network(text, missing=code), RING[:3], CLASS)
        assert parse_network(text, **answers(text)[-1]).size() == 8


@pytest.mark.parametrize(
    "text",
    [
        "from,to,age gap\n" + lines(*((*pair, at % 3 - 1) for at, pair in enumerate(RING))),
        "from,to,where\n"
        + lines(*((*p, ("work", "not work")[at % 2]) for at, p in enumerate(RING))),
        "from,to,tags\n"
        + lines(*((*p, *["#a", "#b", "#c"][: at % 4]) for at, p in enumerate(RING))),
        lines(*((*pair, *["tea", "jazz", "maps"][at % 3 :]) for at, pair in enumerate(RING))),
    ],
)
def test_a_detail_never_stops_a_file_from_opening(text):
    assert_network(parse_network(text, attributes=True), RING)


def test_a_question_whose_answers_give_one_network_is_not_put():
    links = [("Ann", "Bob"), ("Bob", "Cy"), ("Cy", "Ann"), ("Di", "Ann"), ("Ed", "Bob")]
    text = "Name,Spielen,Lernen\n" + lines(*((u, v, v) for u, v in links), ("Gus", "", ""))
    assert_network(parse_network(text), links, ["Gus"])
    assert len(answers(text.replace("Bob,Cy,Cy", "Bob,Cy,Di"))) > 1


def test_an_answer_that_leads_to_another_question_comes_with_the_answers_to_that():
    rows = [(v, n, n + 1, (-1) ** n) for v in "AB" for n in (1, 2, 3)]
    text = "school,from,to,weight\n" + lines(*rows)
    sizes = [parse_network(text, **answer).size() for answer in answers(text)]
    assert sizes == [2, 4, 6, 1, 2, 3]


BARE = "0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n"


@pytest.mark.parametrize(
    ("people", "path"),
    [
        ("id,house\n1,w\n2,x\n3,y\n4,z\n", "1234"),
        ("house,id\nz,4\ny,3\nw,1\nx,2\n", "1234"),
        ("id,house\n0,w\n1,x\n2,y\n3,z\n", "0123"),
        ("name,house\nA,w\nB,x\nC,y\nD,z\n", "ABCD"),
        ("Kennung,house\n77,w\n12,x\n45,y\n31,z\n", ["77", "12", "45", "31"]),
    ],
)
def test_a_matrix_without_names_meets_its_people_in_order(people, path):
    graph = parse_network(BARE, people=people.encode(), attributes=True)
    assert pairs(graph.edges) == pairs(nx.path_graph(path).edges)
    assert [graph.nodes[name]["house"] for name in path] == list("wxyz")


def test_links_from_0_and_people_from_1_are_asked_about():
    links, people = "from,to\n0,1\n1,2\n", b"id,name\n1,Ann\n2,Bob\n3,Cy\n"
    assert answers(links, people=people) == [{"match": "order"}, {"match": "id"}]
    assert_network(parse_network(links, people=people, match="order"), RING[:2])


def test_only_a_title_or_an_argument_renames_people():
    links, people = "from,to\n1,2\n2,3\n", b"id,town,Name\n1,Rome,Ann\n2,Oslo,Bob\n3,Bern,Cy\n"
    assert set(parse_network(links, people=people)) == {"Ann", "Bob", "Cy"}
    assert set(parse_network(links, people=people.replace(b"Name", b"pet"))) == set("123")
    assert set(parse_network(links, people=people, label="town")) == {"Rome", "Oslo", "Bern"}
    assert set(parse_network(links, people=people, label=False)) == set("123")


def test_the_notes_say_how_many_people_matched_and_who_did_not():
    people = "who,age\nANN,9\nBob,8\nCy,9\nCy,9\nDi,7\nGus,8\nEd,8\nNA,1\nNA,2\n"
    data = zipped({"a.csv": "from,to\n" + lines(*RING), "b.csv": people})
    graph = read_network(data, attributes=True)
    assert "5 of the 6 people in the links, but not “Flo”" in notes(graph)
    assert "1 person there without a link: “Gus”" in notes(graph)
    assert graph.nodes["Ann"] == {"age": 9}


def test_spellings_of_a_name_are_merged_on_request():
    text = "from,to,calls\nbo,Ann,1\nAnn,Bo.,2\nBo,Cy,4\nBO,bo,8\n"
    apart = parse_network(text)
    assert (len(apart), apart.graph["similar_names"]) == (6, [["Bo", "bo", "Bo.", "BO"]])
    graph = parse_network(text, merge_names=True, attributes=True, people=b"name,age\nbo,9\nCy,8\n")
    assert_network(graph, [("Bo", "Ann"), ("Bo", "Cy")])
    assert (graph.edges["Ann", "Bo"]["calls"], graph.nodes["Bo"]) == (3, {"age": 9})


REPEATED = "from,to,amount,Room number,mood\na,b,50,101,1\nb,a,70,205,2\na,b,-5,101,6\nb,c,3,7,1\n"


def test_each_column_of_a_repeated_pair_says_how_it_was_merged():
    graph = parse_network(REPEATED, attributes=True)
    assert graph.graph["merged"] == {"amount": "sum", "Room number": "list", "mood": "mean"}
    assert graph.edges["a", "b"] == {
        "amount": 115,
        "Room number": "101; 205",
        "mood": 3,
        "count": 3,
    }
    assert graph.graph["merged_directions"] == ["amount", "Room number", "mood"]
    assert (
        "merged_directions" not in parse_network("from,to,n\na,b,1\na,b,2\n", attributes=True).graph
    )


@pytest.mark.parametrize(
    ("way", "value"), {"min": -5, "max": 70, "first": 50, "last": -5, "list": "50; 70; -5"}.items()
)
def test_the_way_to_merge_can_be_given(way, value):
    graph = parse_network(REPEATED, attributes=True, merge={"AMOUNT": way})
    assert (graph.edges["a", "b"]["amount"], graph.graph["merged"]["amount"]) == (value, way)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"merge": {"amount": "median"}}, "sum, mean"),
        ({"merge": {"price": "sum"}}, "no “price” to merge"),
        ({"merge": "sum"}, "must map"),
        ({"missing": "9"}, "must be a number"),
        ({"within": True}, "must be a column"),
        ({"within": "to", "columns": (0, 1)}, "cannot also"),
        ({"label": "name"}, "no such table"),
        ({"match": "name"}, "id, order"),
    ],
)
def test_bad_arguments_name_their_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        parse_network(REPEATED, attributes=True, **given)


def test_text_that_looks_like_a_number_is_listed():
    text = "from,to,desk\na,b,007\na,b,012\nb,c,003\n"
    assert parse_network(text, attributes=True).edges["a", "b"]["desk"] == "007; 012"


def test_a_gap_among_amounts_is_no_doubt_and_amounts_are_no_people():
    assert parse_network("from,to,amount\na,b,NA\na,b,7\nb,c,3\na,c,4\n").size() == 3
    with pytest.raises(InputError, match="Only the column “to”"):
        parse_network("to,amount\nAnn,5\nAnn,7\nBob,3\nCy,4\n")
