"""The evidence that two columns hold the ends of links.

Such columns draw on one pool of names, and seldom hold the same name in one row. Two unrelated
columns of small numbers share a pool too, but they collide as often as chance would have it.
"""

from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from tba_core.networks.files.messages import quoted
from tba_core.networks.files.questions import Reading
from tba_core.networks.files.tables.columns import Column, argument_for, follows_from
from tba_core.networks.files.tables.vocabulary import means_person

# Fewer rows than this show nothing by their numbers, which coincide too easily.
FEWEST_TELLING_ROWS = 5


@dataclass(frozen=True)
class ColumnPair:
    one: Column
    other: Column

    @property
    def columns(self) -> tuple[Column, Column]:
        return self.one, self.other

    @property
    def numeric(self) -> bool:
        return bool(self.one.numbers and self.other.numbers)

    @cached_property
    def shared(self) -> int:
        return len(self.one.pool & self.other.pool)

    @cached_property
    def pool(self) -> set[str]:
        return self.one.pool | self.other.pool

    @property
    def overlap(self) -> float:
        return self.shared / (len(self.pool) or 1)

    @property
    def strength(self) -> float:
        return self.shared * self.overlap

    @cached_property
    def collisions(self) -> int:
        return self.one.shares_row_with(self.other)

    @cached_property
    def chance_collisions(self) -> float:
        both = (count * self.other.counts[name] for name, count in self.one.counts.items())
        return sum(both) / (len(self.one.cells) or 1)

    @cached_property
    def links(self) -> list[tuple[str, str]]:
        return [
            (u[0], v[0]) for u, v in zip(self.one.rows, self.other.rows, strict=True) if u and v
        ]

    @cached_property
    def coverage(self) -> float:
        """The share of the possible pairs that have a row, within each class or component.

        It is judged by those in both columns, since the first rows may stop half-way.
        """
        graph = nx.Graph(link for link in self.links if link[0] != link[1])
        present = possible = 0
        for members in nx.connected_components(graph):
            core = members & self.one.pool & self.other.pool
            for person in core if len(core) > 1 else members:
                present += graph.degree(person) * (len(members) > 2)
                possible += (len(members) - 1) * (len(members) > 2)
        return present / (possible or 1)

    @property
    def lists_all_pairs(self) -> bool:
        return self.coverage >= 0.85

    @property
    def lists_each_pair_once(self) -> bool:
        return (
            len(set(self.links)) == len(self.links) > 2 * self.collisions and self.lists_all_pairs
        )

    @property
    def same_title(self) -> bool:
        """As in `Gene 1` and `Gene 2`."""
        return self.one.stem == self.other.stem != ()

    @property
    def titled_as_people(self) -> bool:
        return means_person(self.one.title) and means_person(self.other.title)

    @cached_property
    def links_people(self) -> bool:
        """Whether the values speak for it. A table of all pairs may include its diagonal."""
        if not self.shared or (self.numeric and self.overlap < 0.1):
            return False
        if self.collisions <= self.chance_collisions / 4:
            return True
        return self.lists_each_pair_once

    def describes(self, people: "ColumnPair") -> bool:
        """As the classes or the ages of two people do."""
        apart = not set(self.columns) & set(people.columns)
        orders = (self.columns, self.columns[::-1])
        return apart and any(follows_from(order, people.columns) for order in orders)

    def reading(self) -> Reading:
        between = f"Links between {quoted(self.one.name)} and {quoted(self.other.name)}"
        return Reading(between, {"columns": tuple(map(argument_for, self.columns))})
