"""A drawing: named people at fixed places, and their links."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import networkx as nx

from tba_core.checks import check_number, check_whole
from tba_core.errors import InputError
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.details import (
    POSITION,
    DetailColumns,
    columns_of,
    fill_rows,
    link_details,
    person_details,
)
from tba_core.networks.layout import places_of
from tba_ui.session.detail_table import DetailTable, TableRows, columns_from_data, details_as_data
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
    """Named people at fixed places, with their links and details.

    People keep their `id` through edits and renaming, and links join ids.

    Each column of details follows the order of `people`, or of `links`. Where there are many,
    `rows` ties them to a table. `about_file` marks an `about` that holds the reader's notes.
    """

    title: str
    about: str
    people: list[Person]
    links: list[tuple[int, int]]
    of_people: DetailColumns = field(default_factory=dict, repr=False)
    of_links: DetailColumns = field(default_factory=dict, repr=False)
    rows: TableRows | None = field(default=None, repr=False)
    about_file: bool = False

    @slow_property
    def detailed(self) -> DetailedNetwork:
        return DetailedNetwork(self.graph(), self.network)

    @slow_property
    def network(self) -> IndexedNetwork:
        """The links as arrays, with ids for names."""
        graph = nx.empty_graph(person.id for person in self.people)
        graph.add_edges_from(self.links)
        return index_network(graph)

    @slow_property
    def names(self) -> dict[Hashable, str]:
        return {person.id: person.name for person in self.people}

    def graph(self) -> nx.Graph:
        """The network under people's names, with their positions and all details."""
        graph = nx.Graph()
        graph.add_nodes_from((name, {"x": x, "y": y}) for _, name, x, y in self.people)
        links = [(self.names[u], self.names[v]) for u, v in self.links]
        graph.add_edges_from(links)
        fill_rows(graph.nodes.values(), self.of_people)
        fill_rows((graph.edges[link] for link in links), self.of_links)
        return graph

    def showing(self, part: nx.Graph, whole: DetailedNetwork) -> "Drawing":
        """A drawing of one part of a large network. Ids are people's numbers in the whole."""
        names, graph = whole.indexed.names, whole.graph
        people = [Person(i, str(names[i]), *place) for i, place in places_of(part).items()]
        of_people = columns_of([graph.nodes[names[one.id]] for one in people], POSITION)
        of_links = columns_of([graph.edges[names[u], names[v]] for u, v in part.edges])
        links = list(part.edges)
        return replace(self, people=people, links=links, of_people=of_people, of_links=of_links)

    def as_data(self, strength: str | None = None) -> dict[str, Any]:
        """The drawing as `drawing.js` and `details.js` hold it.

        A table of details is only named, but for its edited columns and the one of `strength`.
        """
        people = [person._asdict() for person in self.people]
        data: dict[str, Any] = {"title": self.title, "about": self.about}
        data |= {"people": people, "links": self.links}
        data |= {"aboutFile": True} if self.about_file else {}
        if self.rows:
            wanted = {*self.rows.edited, strength}
            own = {name: values for name, values in self.of_links.items() if name in wanted}
            return data | {"details": details_as_data({}, own) | self.rows.as_data()}
        if self.of_people or self.of_links:
            return data | {"details": details_as_data(self.of_people, self.of_links)}
        return data


def fits_in_a_drawing(graph: nx.Graph) -> bool:
    return len(graph) <= MOST_PEOPLE and graph.number_of_edges() <= MOST_LINKS


def drawing_from_graph(graph: nx.Graph, title: str, about: str) -> Drawing:
    ids = {name: number for number, name in enumerate(graph)}
    people = [Person(ids[name], str(name), *place) for name, place in places_of(graph).items()]
    links = [(ids[u], ids[v]) for u, v in graph.edges]
    columns = person_details(graph), link_details(graph)
    rows = TableRows.if_large(*columns, len(people), len(links))
    return Drawing(title, about, people, links, *columns, rows)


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
    of_people, of_links, rows = _details_from_data(data.get("details", {}))
    for columns, size in ((of_people, len(people)), (of_links, len(links))):
        if any(len(values) != size for values in columns.values()):
            raise InputError("The details in the drawing do not fit its people and links.")
    if not of_people.keys().isdisjoint(POSITION):
        raise InputError("A person's detail cannot be called x or y, which hold the position.")
    title, about, about_file = str(data["title"]), str(data["about"]), data.get("aboutFile") is True
    return Drawing(title, about, people, links, of_people, of_links, rows, about_file)


def _details_from_data(
    details: dict[str, Any],
) -> tuple[DetailColumns, DetailColumns, TableRows | None]:
    own_links = columns_from_data(details.get("links", []))
    if "table" not in details:
        return columns_from_data(details.get("people", [])), own_links, None
    people, links = details["rows"]["people"][:MOST_PEOPLE], details["rows"]["links"][:MOST_LINKS]
    rows = TableRows(DetailTable.named(details["table"]), people, links, tuple(own_links))
    of_people, of_links = rows.columns()
    return of_people, of_links | own_links, rows
