"""A drawing: named people at fixed places, and their links."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import networkx as nx

from tba_core.checks import check_number, check_whole
from tba_core.errors import InputError
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.details import (
    POSITION,
    DetailColumns,
    as_detail,
    columns_of,
    fill_rows,
    link_details,
    person_details,
)
from tba_core.networks.layout import places_of
from tba_ui.session.details import DetailedNetwork

MOST_PEOPLE = 500
MOST_LINKS = 5_000
FARTHEST = 10**7
LARGEST_ID = 2**31 - 1


class Person(NamedTuple):
    id: int
    name: str
    x: float
    y: float


@dataclass(frozen=True)
class Drawing:
    """People keep their `id` through edits and renaming, and links join ids.

    Each column of details follows the order of `people`, or of `links`.
    """

    title: str
    about: str
    people: list[Person]
    links: list[tuple[int, int]]
    of_people: DetailColumns = field(default_factory=dict)
    of_links: DetailColumns = field(default_factory=dict)

    @cached_property
    def detailed(self) -> DetailedNetwork:
        return DetailedNetwork(self.graph(), self.network)

    @cached_property
    def network(self) -> IndexedNetwork:
        """Named by id."""
        graph = nx.empty_graph(person.id for person in self.people)
        graph.add_edges_from(self.links)
        return index_network(graph)

    @cached_property
    def names(self) -> dict[Hashable, str]:
        return {person.id: person.name for person in self.people}

    def graph(self) -> nx.Graph:
        """Named by name, with positions and details."""
        graph = nx.Graph()
        graph.add_nodes_from((name, {"x": x, "y": y}) for _, name, x, y in self.people)
        links = [(self.names[u], self.names[v]) for u, v in self.links]
        graph.add_edges_from(links)
        fill_rows(graph.nodes.values(), self.of_people)
        fill_rows((graph.edges[link] for link in links), self.of_links)
        return graph

    def showing(self, part: nx.Graph, whole: DetailedNetwork) -> "Drawing":
        """With a part of a large network in its place. Ids are people's numbers in the whole."""
        names, graph = whole.indexed.names, whole.graph
        people = [Person(i, str(names[i]), *place) for i, place in places_of(part).items()]
        of_people = columns_of([graph.nodes[names[one.id]] for one in people], POSITION)
        of_links = columns_of([graph.edges[names[u], names[v]] for u, v in part.edges])
        return Drawing(self.title, self.about, people, list(part.edges), of_people, of_links)

    def as_data(self) -> dict[str, Any]:
        people = [person._asdict() for person in self.people]
        data = {"title": self.title, "about": self.about, "people": people, "links": self.links}
        if not (self.of_people or self.of_links):
            return data
        details = {"people": list(self.of_people.items()), "links": list(self.of_links.items())}
        return data | {"details": details}


def fits_in_a_drawing(graph: nx.Graph) -> bool:
    return len(graph) <= MOST_PEOPLE and graph.number_of_edges() <= MOST_LINKS


def drawing_from_graph(graph: nx.Graph, title: str, about: str) -> Drawing:
    ids = {name: number for number, name in enumerate(graph)}
    people = [Person(ids[name], str(name), *place) for name, place in places_of(graph).items()]
    links = [(ids[u], ids[v]) for u, v in graph.edges]
    return Drawing(title, about, people, links, person_details(graph), link_details(graph))


def drawing_from_data(data: dict[str, Any]) -> Drawing:
    """Check what a browser sent."""
    check_whole("The number of people drawn", len(data["people"]), 0, MOST_PEOPLE)
    check_whole("The number of links drawn", len(data["links"]), 0, MOST_LINKS)
    people = [
        Person(
            check_whole("A person's id", person["id"], 0, LARGEST_ID),
            str(person["name"]),
            *(check_number("A position", person[axis], -FARTHEST, FARTHEST) for axis in "xy"),
        )
        for person in data["people"]
    ]
    ids = {person.id: person.id for person in people}
    if not len(people) == len(ids) == len({person.name for person in people}):
        raise InputError("Two people in the drawing have the same name or id.")
    links = [(ids[u], ids[v]) for u, v in data["links"]]
    if len({frozenset(link) for link in links if link[0] != link[1]}) < len(links):
        raise InputError("A link in the drawing is repeated, or joins somebody to themselves.")
    details = data.get("details", {})
    of_people = _columns(details.get("people", []), len(people))
    of_links = _columns(details.get("links", []), len(links))
    if not of_people.keys().isdisjoint(POSITION):
        raise InputError("A person's detail cannot be called x or y, which hold the position.")
    return Drawing(str(data["title"]), str(data["about"]), people, links, of_people, of_links)


def _columns(sent: list[Any], rows: int) -> DetailColumns:
    columns = {str(name): list(map(as_detail, values)) for name, values in sent}
    if any(len(values) != rows for values in columns.values()):
        raise InputError("The details in the drawing do not fit its people and links.")
    return columns
