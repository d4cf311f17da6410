"""What the first rows show of each column: its kind, its pool of names, and how they are listed."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise
from numbers import Integral

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.names import tidy
from tba_core.networks.files.questions import Reading
from tba_core.networks.files.tables.cells import MISSING, is_number, is_time, is_whole, whole_id
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.separators import LINK_DATA, LIST_MARKS, names_within
from tba_core.networks.files.tables.vocabulary import stem

MOST_JUDGED = 300
_LONGEST_NAME = 120


@dataclass(eq=False)
class Column:
    """`name` is distinct and never empty, unlike `title`. `list_mark` parts the names in a cell."""

    place: int
    name: str
    title: str
    cells: list[str]
    list_mark: re.Pattern[str] | None = None

    @cached_property
    def rows(self) -> list[tuple[str, ...]]:
        """The names in each row, in a form for comparing."""
        within = {cell: names_within(cell, self.list_mark) for cell in set(self.cells)}
        names = {
            cell: tuple(filter(None, map(comparable, parts))) for cell, parts in within.items()
        }
        return [names[cell] for cell in self.cells]

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(name for names in self.rows for name in names)

    @cached_property
    def pool(self) -> set[str]:
        return set(self.counts)

    @cached_property
    def filled(self) -> int:
        return sum(map(bool, self.rows))

    @cached_property
    def stem(self) -> tuple[str, ...]:
        return stem(self.title)

    @cached_property
    def numbers(self) -> list[int]:
        """In order; empty unless nearly all its names are whole numbers."""
        numbers = [
            int(name) for names in self.rows for name in names if is_whole(name) and len(name) < 40
        ]
        return numbers if len(numbers) > 0.9 * self.counts.total() else []

    @cached_property
    def measures(self) -> bool:
        """Whether it holds decimals, times or prose, which name nobody."""
        odd = (
            count
            for name, count in self.counts.items()
            if (is_number(name) and not name.lstrip("-").isdigit())
            or is_time(name.upper())
            or len(name) > _LONGEST_NAME
            or name == LINK_DATA
        )
        return 5 * sum(odd) > self.counts.total()

    @property
    def may_name(self) -> bool:
        says_yes_or_no = self.pool in ({"yes", "no"}, {"true", "false"})
        return bool(self.filled) and not (self.measures or says_yes_or_no)

    @property
    def has_gaps(self) -> bool:
        return self.filled < len(self.cells)

    @property
    def is_key(self) -> bool:
        """Each row has a name of its own, but for a few who answered twice or not at all."""
        return not self.list_mark and len(self.pool) >= 0.85 * len(self.cells)

    @property
    def is_counter(self) -> bool:
        steps = {after - before for before, after in pairwise(self.numbers)}
        return steps == {1} and self.numbers[0] in (0, 1) and not self.has_gaps

    @property
    def is_binary(self) -> bool:
        return (
            self.pool <= {"0", "1"} or self.pool <= {"true", "false"} or self.pool <= {"yes", "no"}
        )

    def shares_row_with(self, other: "Column") -> int:
        """In how many rows both hold the same name."""
        return sum(
            not set(one).isdisjoint(two)
            for one, two in zip(self.rows, other.rows, strict=True)
            if one and two
        )


def comparable(cell: str) -> str:
    return "" if cell in MISSING else tidy(whole_id(cell)).casefold()


def follows_from(details: Iterable[Column], people: Iterable[Column]) -> bool:
    """Whether each person always has the same detail beside them, as with a class or an age."""
    seen = [
        row
        for detail, person in zip(details, people, strict=True)
        for row in zip(person.rows, detail.rows, strict=True)
        if row[0]
    ]
    return len(set(seen)) == len(dict(seen)) < len(seen)


def column_names(layout: Layout) -> list[str]:
    header = layout.header or []
    names: dict[str, None] = {}
    for place in range(max(map(len, [header, *layout.sample]))):
        name = cell_at(header, place) or f"Column {place + 1}"
        while name in names:
            name = f"{name} ({place + 1})"
        names[name] = None
    return list(names)


def profile(layout: Layout, wanted: Iterable[int] = ()) -> dict[int, Column]:
    """By place: the first columns, and any that are `wanted` beyond them."""
    names, header = column_names(layout), layout.header or []
    rows = [cells for cells in layout.sample if cells != header]
    columns = {
        place: Column(
            place, names[place], cell_at(header, place), [cell_at(cells, place) for cells in rows]
        )
        for place in (*range(min(len(names), MOST_JUDGED)), *wanted)
    }
    if not layout.is_our_export:
        whole_cells = {
            column: set(map(comparable, set(column.cells))) for column in columns.values()
        }
        columns_with = Counter(cell for cells in whole_cells.values() for cell in cells - {""})
        beside_others = [sum(map(bool, cells)) > 1 for cells in rows]
        for column in columns.values():
            cells = set(compress(column.cells, beside_others))
            column.list_mark = _list_mark(cells, columns_with, whole_cells[column])
    return columns


def _list_mark(
    cells: set[str], columns_with: Counter[str], own: set[str]
) -> re.Pattern[str] | None:
    """The mark that turns the most cells into names that stand whole in other columns."""

    def is_known(name: str) -> bool:
        return columns_with[comparable(name)] > (comparable(name) in own)

    def gain(mark: re.Pattern[str]) -> float:
        total = 0.0
        for cell in cells:
            parts = names_within(cell, mark)
            if parts != [cell]:
                known = sum(map(is_known, parts))
                # "Li, Ana" may be known as it stands.
                total += (
                    known
                    - (len(parts) - known) * LIST_MARKS[mark]
                    - 4 * (is_known(cell) and known < len(parts))
                )
        return total

    cells = {cell for cell in cells if not cell.isalnum() and len(cell) < 20 * _LONGEST_NAME}
    cells -= {cell for cell in cells if not cell or is_time(cell) or cell in MISSING}
    # "2,5" is a decimal, unless every such part is a person.
    if all(map(is_number, cells)) and not all(
        is_known(part) for cell in cells for part in cell.split(",")
    ):
        return None
    best = max(LIST_MARKS, key=gain)
    return best if gain(best) > 0 else None


def place_of(names: Sequence[str], column: object) -> int:
    folded = [name.casefold() for name in names]
    if isinstance(column, Integral) and 0 <= int(column) < len(names):
        return int(column)
    if isinstance(column, str) and column in names:
        return names.index(column)
    if isinstance(column, str) and column.strip().casefold() in folded:
        return folded.index(column.strip().casefold())
    raise InputError(f"There is no column {quoted(column)}. The columns are {some_of(names, 12)}.")


def listed(columns: Iterable[Column], most: int = 6) -> str:
    return some_of([column.name for column in columns], most)


def naming(person: Column, named: Sequence[Column]) -> Reading:
    columns = tuple(map(argument_for, (person, *named)))
    return Reading(f"{quoted(person.name)} names those in {listed(named)}", {"columns": columns})


def argument_for(column: Column) -> str | int:
    """How a user would ask for it. The command line takes digits for a place."""
    return column.name if column.title and not column.name.isdecimal() else column.place
