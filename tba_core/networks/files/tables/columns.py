"""What the first rows show of each column: its kind, its names, and how they are listed."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from numbers import Integral

from tba_core.errors import InputError
from tba_core.networks.details import matching_title
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.names import plain_spelling
from tba_core.networks.files.questions import Reading
from tba_core.networks.files.tables import thresholds, vocabulary
from tba_core.networks.files.tables.cells import (
    MISSING,
    is_number,
    is_time,
    is_whole,
    shape,
    whole_id,
)
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.separators import LINK_DATA, LIST_MARKS, names_within

_MOST_DIGITS, _LONGEST_LIST = 40, 2400
_YES_OR_NO, _DICTIONARY = ({"yes", "no"}, {"true", "false"}), plain_spelling(LINK_DATA)


class Column:
    """A column, whose `name` is distinct and never empty. `list_mark` parts a cell's names."""

    def __init__(
        self, place: int, name: str, title: str, cells: list[str], list_mark: re.Pattern[str] | None
    ) -> None:
        self.place, self.name, self.title, self.cells = place, name, title, cells
        self.list_mark, self.stem = list_mark, vocabulary.stem(title)
        self.is_titled_detail = vocabulary.means_detail(title)
        self.is_label = vocabulary.means_label(title)
        self.is_titled_key = vocabulary.means_id(title) or self.is_label
        within = {cell: map(comparable, names_within(cell, list_mark)) for cell in set(cells)}
        names_in = {cell: tuple(filter(None, names)) for cell, names in within.items()}
        self.rows = [names_in[cell] for cell in cells]  # the names in each, in a form for comparing
        self.counts = Counter(chain(*self.rows))
        self.names, total = set(self.counts), self.counts.total()
        self.shapes = set(map(shape, set(cells) - {"", *MISSING}))
        self.filled = sum(map(bool, self.rows))
        self.has_gaps = self.filled < len(cells)
        self.is_binary = any(self.names <= set(two) for two in ("01", *_YES_OR_NO))
        odd = sum(count for name, count in self.counts.items() if _names_nobody(name))
        self.measures = odd > thresholds.STRAY_SHARE * total
        self.may_name = bool(self.filled) and not (self.measures or self.names in _YES_OR_NO)

        whole = {one: int(one) for one in self.names if is_whole(one) and len(one) < _MOST_DIGITS}
        numbers = [whole[name] for name in chain(*self.rows) if name in whole]
        self.numbers = numbers = numbers if len(numbers) > thresholds.NEARLY_ALL * total else []
        steps = [after - before for before, after in pairwise(numbers)]
        self.is_counter = set(steps) == {1} and numbers[0] in (0, 1) and not self.has_gaps
        self.rises = len(whole) > 2 and min(steps, default=-1) >= 0  # as times do
        self.is_key = not list_mark and len(self.names) >= thresholds.KEY_SHARE * len(cells)
        runs = 1 + sum(step <= 0 for step in steps)  # ids may start again in a second school
        self.has_a_row_each = self.is_key or runs * thresholds.FEW <= len(numbers)

    def shares_row_with(self, other: "Column") -> int:
        """In how many rows both hold the same name."""
        rows = zip(self.rows, other.rows, strict=True)
        return sum(not set(one).isdisjoint(two) for one, two in rows if one and two)


def _names_nobody(text: str) -> bool:
    """Whether it is a decimal, a time, prose or NetworkX's dictionary."""
    is_prose = len(text) > thresholds.LONGEST_NAME or text == _DICTIONARY
    return is_prose or (is_number(text) and not text.lstrip("-").isdigit()) or is_time(text.upper())


def comparable(cell: str) -> str:
    return cell if cell.isdecimal() else "" if cell in MISSING else plain_spelling(whole_id(cell))


def follows_from(details: Iterable[Column], people: Iterable[Column]) -> bool:
    """Whether each person always has the same detail beside them, as with a class or an age."""
    pairs = zip(people, details, strict=True)
    seen = [row for who, what in pairs for row in zip(who.rows, what.rows, strict=True) if row[0]]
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
    """The first columns, and any that are `wanted` beyond them, by place."""
    names, header = column_names(layout), layout.header or []
    rows = [cells for cells in layout.sample if cells != header]
    places = (*range(min(len(names), thresholds.SAMPLE_COLUMNS)), *wanted)
    cells = {at: [cell_at(row, at) for row in rows] for at in places}
    places_of: dict[str, list[int]] = {}
    for place in cells:
        for name in set(map(comparable, set(cells[place]))) - {""}:
            places_of.setdefault(name, []).append(place)
    rows = [] if layout.is_our_export else [row for row in rows if sum(map(bool, row)) > 1]
    marks = {at: _list_mark(at, {cell_at(row, at): row for row in rows}, places_of) for at in cells}
    return {at: Column(at, names[at], cell_at(header, at), cells[at], marks[at]) for at in cells}


def _list_mark(
    place: int, row_of: dict[str, list[str]], places_of: dict[str, list[int]]
) -> re.Pattern[str] | None:
    """The mark that turns the most cells into names that stand whole in one other column."""

    def homes(name: str) -> list[int]:
        return [at for at in places_of.get(comparable(name), ()) if at != place]

    def gain(mark: re.Pattern[str]) -> float:
        known: Counter[int] = Counter()
        parts_in_all = whole = 0
        for cell in cells:
            if (parts := names_within(cell, mark)) != [cell]:
                # A full name is no list of the first name and the surname in its own row.
                known.update(at for p in parts for at in homes(p) if cell_at(row_of[cell], at) != p)
                parts_in_all += len(parts)
                whole += bool(homes(cell)) and not all(map(homes, parts))  # such as "Li, Ana"
        most = max(known.values(), default=0)
        return most - (parts_in_all - most) * LIST_MARKS[mark] - thresholds.CHANCE_FACTOR * whole

    cells = {cell for cell in row_of if cell and not cell.isalnum() and len(cell) < _LONGEST_LIST}
    cells -= {cell for cell in cells if is_time(cell) or cell in MISSING}
    # "2,5" is a decimal, unless every such part is a person.
    if all(map(is_number, cells)) and not all(homes(p) for cell in cells for p in cell.split(",")):
        return None
    best = max(LIST_MARKS, key=gain)
    return best if gain(best) > 0 else None


def place_of(names: Sequence[str], column: object) -> int:
    if isinstance(column, Integral) and 0 <= int(column) < len(names):
        return int(column)
    if isinstance(column, str) and (title := matching_title(column, names)) is not None:
        return names.index(title)
    raise InputError(f"There is no column {quoted(column)}. The columns are {some_of(names, 12)}.")


def listed(columns: Iterable[Column], most: int = 6) -> str:
    return some_of([column.name for column in columns], most)


def naming(person: Column, named: Sequence[Column]) -> Reading:
    columns = tuple(map(argument_for, (person, *named)))
    return Reading(f"{quoted(person.name)} names those in {listed(named)}", {"columns": columns})


def argument_for(column: Column) -> str | int:
    """How a user would ask for it. The command line takes digits for a place."""
    return column.name if column.title and not column.name.isdecimal() else column.place
