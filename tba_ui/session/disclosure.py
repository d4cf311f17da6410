"""How much of a network other people get: its links, its names or numbers, and some details."""

import hashlib
import random
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from tba_core.networks.details import POSITION, DetailChoice, DetailColumns
from tba_ui.session.drawing import Drawing
from tba_ui.session.network import Scene

UNTITLED = "A network"


@dataclass(frozen=True)
class Disclosure:
    """The columns that may leave the app, and whether people are `numbered` in place of named.

    Everything that is meant for other people is made from a copy that one of these methods gave.
    """

    of_people: frozenset[str] = frozenset()
    of_links: frozenset[str] = frozenset()
    numbered: bool = False

    def using(self, choice: DetailChoice, groups: bool = True) -> "Disclosure":
        """This disclosure and the columns in use: strengths that are on, and perhaps groups."""
        of_people = self.of_people | ({choice.groups} if groups and choice.groups else set())
        of_links = self.of_links | ({choice.weight} if choice.weight else set())
        return replace(self, of_people=of_people, of_links=of_links)

    def choice(self, choice: DetailChoice) -> DetailChoice:
        """The choice without the names and the units of other columns."""
        strength = choice.strength if choice.strength in self.of_links else None
        return DetailChoice(
            strength,
            choice.weighted and strength is not None,
            _only(choice.units, self.of_links),
            choice.groups if choice.groups in self.of_people else None,
            tuple(name for name in choice.merged_directions if name in self.of_links),
        )

    def labels(self, names: Iterable[Hashable]) -> dict[Hashable, str]:
        """What each name becomes. Numbers are shuffled, since files often follow a roster."""
        labels = {name: str(name) for name in names}
        if not self.numbered:
            return labels
        rng = random.Random(hashlib.sha256(ascii([*labels.values()]).encode()).digest())
        numbers = rng.sample(range(1, len(labels) + 1), len(labels))
        return dict(zip(labels, map(str, numbers), strict=True))

    def drawing(self, drawing: Drawing, whole: Iterable[Hashable] | None = None) -> Drawing:
        """A copy for other people. `whole` has the names of the network that it is a part of."""
        people = drawing.people
        if self.numbered:
            labels = self.labels(map(str, whole or drawing.names.values()))
            people = [person._replace(name=labels[person.name]) for person in people]
        # A file's name may tell whose network it is, and the reader's notes quote its cells.
        return Drawing(
            UNTITLED if self.numbered else drawing.title,
            "" if self.numbered or drawing.about_file else drawing.about,
            people,
            drawing.links,
            _only(drawing.of_people, self.of_people),
            _only(drawing.of_links, self.of_links),
        )

    def scene(self, scene: Scene) -> Scene:
        """A copy for other people. A large network stays behind it, to compute from."""
        drawing = self.drawing(scene.drawing, scene.large.indexed.names if scene.large else None)
        return replace(scene, drawing=drawing, choice=self.choice(scene.choice))

    def graph(self, graph: nx.Graph) -> nx.Graph:
        """A copy for other people, with positions but none of the graph's own attributes."""
        labels, copy = self.labels(graph), nx.Graph()
        of_people = self.of_people | set(POSITION)
        copy.add_nodes_from(
            (labels[name], _only(details, of_people)) for name, details in graph.nodes(data=True)
        )
        copy.add_edges_from(
            (labels[u], labels[v], _only(details, self.of_links))
            for u, v, details in graph.edges(data=True)
        )
        return copy

    def columns(self, of_people: DetailColumns, of_links: DetailColumns) -> list[str]:
        """The names of those of these columns that it holds."""
        held = [*_only(of_people, self.of_people), *_only(of_links, self.of_links)]
        return list(dict.fromkeys(held))


def _only(values: Mapping[Any, Any], names: Collection[str]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if str(name) in names}
