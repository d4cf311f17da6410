"""The evidence that two columns hold the ends of links.

Such columns name the same people, and seldom hold the same name in one row. Two unrelated
columns of small numbers share values too, but they collide as often as chance would have it.
"""

import networkx as nx

from tba_core.interpreter import slow_property
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.questions import Reading
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import strength
from tba_core.networks.files.tables.columns import Column, argument_for, follows_from
from tba_core.networks.files.tables.vocabulary import means_group, means_person


class ColumnPair:
    """Two columns. With the `same_title`, only a counter differs, as in `Gene 1` and `Gene 2`."""

    def __init__(self, one: Column, other: Column) -> None:
        self.one, self.other = self.columns = one, other
        self.numeric = bool(one.numbers and other.numbers)
        self.same_title = one.stem == other.stem != ()
        as_indices = {one.title.lower(), other.title.lower()} in ({"i", "j"}, {"u", "v"})
        self.titled_as_people = as_indices or all(means_person(c.title) for c in self.columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ColumnPair) and self.columns == other.columns

    @slow_property
    def shared(self) -> int:
        """How many names stand in both columns, other than opposite themselves."""
        both = self.one.names & self.other.names
        return len(both.intersection(self.graph) if both and self.collisions else both)

    @slow_property
    def names(self) -> set[str]:
        return self.one.names | self.other.names

    @property
    def overlap(self) -> float:
        return self.shared / (len(self.names) or 1)

    @property
    def strength(self) -> float:
        return self.shared * self.overlap

    @slow_property
    def collisions(self) -> int:
        return self.one.shares_row_with(self.other)

    @slow_property
    def chance_collisions(self) -> float:
        both = (count * self.other.counts[name] for name, count in self.one.counts.items())
        return sum(both) / (len(self.one.cells) or 1)

    @slow_property
    def links(self) -> list[tuple[str, str]]:
        rows = zip(self.one.rows, self.other.rows, strict=True)
        return [(u[0], v[0]) for u, v in rows if u and v]

    @slow_property
    def graph(self) -> nx.Graph:
        return nx.Graph(link for link in self.links if link[0] != link[1])

    @property
    def is_sparse(self) -> bool:
        return self.graph.size() <= thresholds.SPARSE_LINKS * len(self.graph)

    @slow_property
    def coverage(self) -> float:
        """The share of the possible pairs that have a row, within each class or component.

        It is judged by those in both columns, since the first rows may stop half-way.
        """
        present = possible = 0
        for members in nx.connected_components(self.graph):
            core = members & self.one.names & self.other.names
            for person in core if len(core) > 1 else members:
                present += self.graph.degree(person) * (len(members) > 2)
                possible += (len(members) - 1) * (len(members) > 2)
        return present / (possible or 1)

    @property
    def lists_all_pairs(self) -> bool:
        return self.coverage >= thresholds.ALL_PAIRS

    @property
    def lists_each_pair_once(self) -> bool:
        distinct = len(set(self.links))
        return distinct == len(self.links) > 2 * self.collisions and self.lists_all_pairs

    @slow_property
    def links_people(self) -> bool:
        """Whether the values speak for it. A table of all pairs may include its diagonal."""
        if not self.shared or (self.numeric and self.overlap < thresholds.SLIGHT_OVERLAP):
            return False
        seldom_self = self.collisions <= self.chance_collisions / thresholds.CHANCE_FACTOR
        return seldom_self or self.lists_each_pair_once

    @property
    def two_mode(self) -> bool:
        """Whether the titles name a person and a thing, which are numbered alike."""
        titles = [column.title for column in self.columns]
        one_thing = sum(map(means_group, titles)) == 1 and means_person(" ".join(titles))
        return one_thing and self.numeric and not self.one.names.isdisjoint(self.other.names)

    def cells_beside(self, column: Column) -> set[str]:
        """The column's cells in the rows that name two different people."""
        rows = zip(column.cells, self.one.rows, self.other.rows, strict=True)
        return {cell for cell, one, other in rows if one and other and one != other}

    def is_described_by(self, column: Column, few: int = thresholds.FEW) -> bool:
        return len(self.names) >= few and any(follows_from([column], [end]) for end in self.columns)

    def is_coded_by(self, column: Column) -> bool:
        cells = self.cells_beside(column)
        enough = len(self.names) + (None in map(strength, cells)) >= thresholds.FEW
        is_detail = column.is_titled_detail or self.is_described_by(column)
        return len(cells) == 2 and enough and not is_detail

    def describes(self, people: "ColumnPair") -> bool:
        """Whether these follow from two other columns, as the classes of two people do."""
        apart = not set(self.columns) & set(people.columns)
        orders = (self.columns, self.columns[::-1])
        return apart and any(follows_from(order, people.columns) for order in orders)

    def reading(self) -> Reading:
        between = f"Links between {quoted(self.one.name)} and {quoted(self.other.name)}"
        return Reading(between, {"columns": tuple(map(argument_for, self.columns))})
