"""The column that says which rows of a table are ties, of which kind, or with which sign."""

from dataclasses import dataclass

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import counted, fault, quoted
from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables.cells import is_number, strength
from tba_core.networks.files.tables.columns import Column, argument_for, follows_from, listed
from tba_core.networks.files.tables.header import cell_at
from tba_core.networks.files.tables.pairs import FEWEST_TELLING_ROWS, ColumnPair
from tba_core.networks.files.tables.vocabulary import (
    means_detail,
    means_dislike,
    means_tie,
    means_weight,
)

_MOST_KINDS = 12
_LARGEST_SIGNED_RATING = 10
_STRENGTHS_KEPT = 1000


@dataclass(frozen=True)
class _Detail:
    """A column beside a `pair`, with its `cells` in the rows that name two different people."""

    column: Column
    pair: ColumnPair
    cells: set[str]

    @classmethod
    def of(cls, column: Column, pair: ColumnPair) -> "_Detail":
        rows = zip(column.cells, pair.one.rows, pair.other.rows, strict=True)
        return cls(
            column, pair, {cell for cell, one, other in rows if one and other and one != other}
        )

    @property
    def strengths(self) -> set[float | None]:
        return set(map(strength, self.cells))

    @property
    def has_dislike(self) -> bool:
        words = [cell for cell in self.cells if strength(cell) is None and len(cell.split()) < 4]
        return 1 < len(self.cells) <= _MOST_KINDS and any(map(means_dislike, words))

    @property
    def is_switch(self) -> bool:
        """Whether it says "no tie" in some rows, and "yes" or a number in the others."""
        strengths = self.strengths
        return None not in strengths and 0 in strengths and len(strengths) > 1 and not self._rises

    @property
    def is_coded(self) -> bool:
        """As with 1 and 2, or "ja" and "nein", which do not say which of them is the tie."""
        enough = len(self.pair.pool) > (3 if None in self.strengths else 4)
        plain = not (self.is_switch or self._rises or means_detail(self.column.title))
        return len(self.cells) == 2 and enough and plain and not self.describes_person

    @property
    def describes_person(self) -> bool:
        return len(self.pair.pool) > 4 and any(
            follows_from([self.column], [end]) for end in self.pair.columns
        )

    @property
    def _rises(self) -> bool:
        numbers = self.column.numbers
        return len(set(numbers)) > max(2, len(numbers) / 2) and numbers == sorted(numbers)


def find_tie_column(pair: ColumnPair, others: list[Column]) -> Column | None:
    details = [_Detail.of(column, pair) for column in others]
    if kinds := [one for one in details if one.has_dislike]:
        return kinds[0].column
    switches = [one for one in details if one.is_switch]
    of_links = [one for one in switches if not one.describes_person]
    if pair.lists_all_pairs:
        found = [
            one.column
            for one in (*(of_links or switches), *(one for one in details if one.is_coded))
        ]
        titled = len(of_links) == 1 and (means_tie(found[0].title) or means_weight(found[0].title))
        if len(found) < 2 or titled:
            return next(iter(found), None)
        raise _which(found, "Every pair has a row")
    found = [one.column for one in of_links if one.strengths == {0, 1}]
    by_title = [column for column in found if means_tie(column.title)]
    if len(by_title) == 1:
        return by_title[0]
    if by_title or (found and pair.coverage >= 0.5 and len(pair.pool) > FEWEST_TELLING_ROWS):
        raise _which(found, "Not every row need be a link")
    return None


def _which(columns: list[Column], why: str) -> AmbiguousFileError:
    readings = [
        Reading(f"Only the ties in {quoted(column.name)}", {"tie": argument_for(column)})
        for column in columns[:8]
    ]
    return AmbiguousFileError(
        f"{why}, and {listed(columns)} may say which are ties.",
        [*readings, Reading("Every row is a link", {"tie": False})],
    )


def weight_column(others: list[Column]) -> Column | None:
    """By its title; or the third of a table without titles; or one of small signed ratings."""
    for column in others:
        numbers = column.numbers or [0]
        signed = (
            -_LARGEST_SIGNED_RATING <= min(numbers) < 0 < max(numbers) <= _LARGEST_SIGNED_RATING
        )
        third = not column.title and column.place == 2 and all(map(is_number, column.pool))
        if means_weight(column.title) or third or signed:
            return column
    return None


class TieReader:
    """Adds each row's link as a column says. Unless that `decides`, it gives only the weight."""

    def __init__(self, column: Column, network: NetworkBuilder, *, decides: bool) -> None:
        self.column, self.network, self.decides = column, network, decides
        cells = set(column.cells)
        strengths = set(map(strength, cells))
        coded = len(cells) == 2 and strengths.isdisjoint({0, -1})
        asked_for = not cells.isdisjoint(network.relations.unmatched)
        self._gives_kinds = decides and (None in strengths or coded or asked_for)
        self._strengths: dict[str, float] = {}
        self._zeros = 0

    def add(self, one: str, other: str, cells: list[str], line: int) -> bool:
        """False if the row is no link."""
        network, cell = self.network, cell_at(cells, self.column.place)
        if self._gives_kinds:
            network.add_link(one, other, line)
            network.classify(cell or "(blank)")
            return True
        value = self._strengths[cell] if cell in self._strengths else self._strength(cell, line)
        self._zeros += value == 0
        if value == 0 and self.decides:
            network.add_person(one, line)
            network.add_person(other, line)
            return False
        network.add_link(one, other, line)
        network.sign(value)
        return True

    def _strength(self, cell: str, line: int) -> float:
        value = strength(cell) if self.decides or is_number(cell) else 1
        if value is None:
            raise fault(
                line, f"{quoted(cell)} in {quoted(self.column.name)} is neither yes nor no."
            )
        if len(self._strengths) < _STRENGTHS_KEPT:
            self._strengths[cell] = value
        return value

    def notes(self) -> list[str]:
        rows, name = counted(self._zeros, "row"), quoted(self.column.name)
        left_out = f"{rows} left out, where {name} says that there is no tie."
        kept = f"{rows} of weight 0 kept as links. Choose {name} as the tie to leave them out."
        return [left_out if self.decides else kept] if self._zeros else []
