"""The column that says which rows of a table are ties, of which kind, or with which sign."""

from collections.abc import Collection

import networkx as nx

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import counted, fault, quoted
from tba_core.networks.files.tables import thresholds, vocabulary
from tba_core.networks.files.tables.cells import is_number, strength
from tba_core.networks.files.tables.columns import Column
from tba_core.networks.files.tables.header import cell_at
from tba_core.networks.files.tables.pairs import ColumnPair

_STRENGTHS_KEPT = 1000


def switches(pair: ColumnPair, others: list[Column]) -> list[Column]:
    """The columns that say "no" or 0 of some pairs, and "yes" or a number of the others."""
    found = {one: set(map(strength, pair.cells_beside(one))) for one in others}
    found = {one: found[one] for one in found if not one.rises or one.numbers.count(0) > 1}
    return [one for one, values in found.items() if values > {0} and None not in values]


def titled_tie(pair: ColumnPair, others: list[Column]) -> Column | None:
    """A column of kinds with dislike among them, or the one switch that is titled as the tie."""
    for column in others:
        kinds = pair.cells_beside(column)
        if 1 < len(kinds) <= thresholds.MOST_KINDS and any(map(vocabulary.is_dislike, kinds)):
            return column
    found = switches(pair, others)
    titled = [one for one in found if vocabulary.means_tie(one.title)]
    if not titled and found and pair.lists_all_pairs and nx.is_connected(pair.graph):
        # Rows from people to themselves show a matrix written out, whatever its values are called.
        is_matrix = pair.collisions == len(pair.one.names)
        weighs = vocabulary.means_weight(found[0].title) and vocabulary.means_amount(found[0].title)
        titled = [one for one in found if vocabulary.means_bond(one.title)]
        titled = found if len(found) == 1 and (is_matrix or weighs) else titled
    return titled[0] if len(titled) == 1 else None


def weight_column(others: list[Column]) -> Column | None:
    """The one titled so, or the third of a table without titles, or one that holds 1 and -1."""
    for column in others:
        third = not column.title and column.place == 2 and all(map(is_number, column.names))
        signed = vocabulary.means_sign(column.title) and min(column.names, default="").startswith(
            "-"
        )
        if vocabulary.means_weight(column.title) or third or signed or column.names == {"1", "-1"}:
            return column
    return None


class TieReader:
    """Adds each row's link as a column says. Unless that `decides`, it gives only the weight."""

    def __init__(
        self, column: Column, network: NetworkBuilder, missing: Collection[float], *, decides: bool
    ) -> None:
        self.column, self.network, self.missing, self.decides = column, network, missing, decides
        cells = set(column.cells)
        strengths = set(map(strength, cells))
        coded = len(cells) == 2 and strengths.isdisjoint({0, -1, *missing})
        asked_for = not cells.isdisjoint(network.relations.unmatched)
        self._gives_kinds = decides and (None in strengths or coded or asked_for)
        self._signs = decides or vocabulary.means_sign(column.title) or not column.is_titled_detail
        self._strengths: dict[str, float] = {}
        self._zeros = self._unanswered = 0

    def add(self, one: str, other: str, cells: list[str], line: int) -> bool:
        """Add the row's link. False if the row is none, so that only its people were added."""
        network, cell = self.network, cell_at(cells, self.column.place)
        if self._gives_kinds:
            network.add_link(one, other, line)
            network.classify(cell or "(blank)")
            return True
        value = self._strengths[cell] if cell in self._strengths else self._strength(cell, line)
        self._zeros += value == 0
        if (value == 0 and self.decides) or value in self.missing:
            self._unanswered += value != 0
            network.add_person(one, line)
            network.add_person(other, line)
            return False
        network.add_link(one, other, line)
        network.sign(value if self._signs else abs(value))
        return True

    def _strength(self, cell: str, line: int) -> float:
        value = strength(cell) if self.decides or is_number(cell) else 1
        if value is None:
            cause = f"{quoted(cell)} in {quoted(self.column.name)} is neither yes nor no."
            raise fault(line, cause)
        if len(self._strengths) < _STRENGTHS_KEPT:
            self._strengths[cell] = value
        return value

    def notes(self) -> list[str]:
        rows, name = counted(self._zeros, "row"), quoted(self.column.name)
        left_out = f"{rows} left out, where {name} says that there is no tie."
        kept = f"{rows} of weight 0 kept as links. Choose {name} as the tie to leave them out."
        absent = f"{counted(self._unanswered, 'row')} left out, where {name} marks no answer."
        zeros = [left_out if self.decides else kept] if self._zeros else []
        return zeros + [absent] * bool(self._unanswered)
