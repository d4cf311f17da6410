"""Writes one network in each shape of table, with nonsense titles and details that are no links."""

import csv
import io
from itertools import combinations, permutations
from string import ascii_lowercase

import networkx as nx

from tba_core import AmbiguousFileError, read_network
from tests.core.networks.files.checks import zipped


def word(random):
    return "".join(random.choices(ascii_lowercase, k=random.randint(6, 9)))


def some_class(random):
    """Everyone names one to four others. They go by words, by small numbers or by large ones."""
    size = random.randint(12, 40)
    names = random.choice(
        [
            [word(random).title() for _ in range(size)],
            [f"{word(random)} {word(random)}".title() for _ in range(size)],
            [str(number + 1) for number in range(size)],
            list(map(str, random.sample(range(1000, 9999), size))),
        ]
    )
    choices = nx.DiGraph()
    choices.add_nodes_from(names)
    for person in names:
        others = [other for other in names if other != person]
        choices.add_edges_from(
            (person, other) for other in random.sample(others, random.randint(1, 4))
        )
    return choices


def edge_list(choices, random):
    return list(choices.edges)


def contacts(choices, random):
    met = [*choices.edges, *random.choices(list(choices.edges), k=60)]
    random.shuffle(met)
    return [(*pair, 30_000 + 20 * (at // 2)) for at, pair in enumerate(met)]


def all_pairs(choices, random):
    yes, no = random.choice(
        [(1, 0), ("yes", "no"), ("TRUE", "FALSE"), ("x", ""), ("ja", "nein"), (1, 2)]
    )
    graph, pairs = random.choice([(choices, permutations), (choices.to_undirected(), combinations)])
    return [(*pair, yes if graph.has_edge(*pair) else no) for pair in pairs(graph, 2)]


def nominations(choices, random):
    nobody = random.choice(["", "", "NA", "."])
    return [(person, *[*choices[person], *[nobody] * 3][:4]) for person in choices]


def names_in_a_cell(choices, random):
    mark = random.choice([";", "; ", ", ", "\n", " | "])
    return [(person, mark.join(choices[person])) for person in choices]


SHAPES = [edge_list, contacts, all_pairs, nominations, names_in_a_cell]


def details(rows, choices, random):
    """Columns to add: of the row, of its first person, or of both of a link's people."""
    age = {person: random.randint(9, 12) for person in choices}
    group = {person: random.choice(["7a", "7b", "8a"]) for person in choices}
    ends = [0, 1] if all(row[1] in choices for row in rows) and len(rows) > len(choices) else [0]
    kinds = [
        [[f"2025-03-{random.randint(10, 28)} 09:{random.randint(10, 59)}" for _ in rows]],
        [[round(random.uniform(0.1, 9), 3) for _ in rows]],
        [[random.randint(1, 5) for _ in rows]],
        [[random.choice(["school", "club", "street"]) for _ in rows]],
        [list(range(1, len(rows) + 1))],
        [["2025"] * len(rows)],
        [[age[row[end]] for row in rows] for end in ends],
        [[group[row[end]] for row in rows] for end in ends],
    ]
    return [column for kind in random.sample(kinds, random.randint(0, 3)) for column in kind]


def table(shape, choices, random):
    rows = shape(choices, random)
    columns = [*zip(*rows, strict=True), *details(rows, choices, random)]
    titles = [word(random) for _ in columns]
    if shape is nominations and random.random() < 0.5:
        titles[1:5] = [f"{titles[1]} {rank}" for rank in range(1, 5)]
    return written(titles, columns, random)


def written(titles, columns, random):
    titled = [(title, *column) for title, column in zip(titles, columns, strict=True)]
    random.shuffle(titled)
    file = io.StringIO()
    csv.writer(file, delimiter=random.choice(",;\t")).writerows(zip(*titled, strict=True))
    return file.getvalue()


def teams(choices, random):
    """Replaces the choices by teams in which all work together, each pair with an outcome."""
    people, size = list(choices), random.randint(4, 6)
    codes = random.choice([("yes", "no"), (1, 0), ("ja", "nein"), (0, 1, 2)])
    choices.clear_edges()
    for start in range(0, len(people), size):
        for pair in combinations(people[start : start + size], 2):
            choices.add_edge(*pair, outcome=random.choice(codes))
    return list(choices.edges(data="outcome"))


def forum(choices, random):
    """Posts, each with its category and that category's parent."""
    topics = [word(random) for _ in range(8)]
    parent = {topic: topics[at // 2] for at, topic in enumerate(topics[1:])}
    posts = [(*pair, random.choice(topics[1:])) for pair in choices.edges]
    return [(*post, parent[post[-1]]) for post in posts]


def study(shape, random):
    """A zip of links and of people, one of whom has no link; and the network that it holds."""
    choices = some_class(random)
    columns = list(zip(*shape(choices, random), strict=True))
    titles = [word(random) for _ in columns]
    if shape is teams:
        titles[2] = "outcome"
    if shape is not nominations and random.random() < 0.5:
        titles[:2] = random.choice([("Sender", "Receiver"), ("von", "nach"), ("id1", "id2")])
    choices.add_node("999" if next(iter(choices)).isdigit() else "Loner")
    houses = {person: random.choice(["north", "south", None]) for person in choices}
    nx.set_node_attributes(choices, houses, "house")
    people = random.sample(list(choices), len(choices))
    traits = [[houses[one] or "NA" for one in people], [word(random) for _ in people]]
    roster = written([word(random), "house", word(random)], [people, *traits], random)
    return zipped({"a.csv": roster, "b.csv": written(titles, columns, random)}), choices


def networks(data, **given):
    """The one that a file gives, or all that its questions lead to. Every answer must open."""
    try:
        return [read_network(data, **given)]
    except AmbiguousFileError as question:
        readings = question.readings
    return [one for _, more in readings for one in networks(data, **given | more)]
