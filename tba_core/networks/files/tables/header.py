"""Tells a table's titles and header from its data."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from tba_core.interpreter import slow_property
from tba_core.networks.files.messages import counted, quoted
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import MISSING, is_number, is_time, shape
from tba_core.networks.files.tables.counts import counted_links
from tba_core.networks.files.tables.table import Row, Table
from tba_core.networks.files.tables.vocabulary import is_title, means_person, named_ends, stem

_MISSING = {"", *map(str.lower, MISSING)}


@dataclass(frozen=True)
class Layout:
    """The data are the table's rows from `start`, and up to `stop` if a row of counts says so."""

    table: Table
    titles: list[Row]
    header: list[str] | None
    start: int
    stop: int | None = None

    @slow_property
    def sample(self) -> list[list[str]]:
        return [cells for _, cells in self.table.head[self.start : self.stop]]

    @slow_property
    def is_our_export(self) -> bool:
        """Whether we wrote it, so that each cell is a name as it stands and each row a link."""
        opening, kinds = (self.header or [])[:3], {cell_at(cells, 2) for cells in self.sample}
        is_plain = opening == ["source", "target", "type"] and kinds <= {"Undirected", ""}
        return is_plain or opening == ["actor", "recipient", "n_ij"]

    @property
    def has_header_row(self) -> bool:
        """Whether a row is the header. One that comes from a comment is no row."""
        return self.start > len(self.titles)

    def rows(self) -> Iterator[Row]:
        return islice(self.table.rows(), self.start, self.stop)

    def notes(self) -> list[str]:
        notes = []
        if self.stop is not None:
            line, rows = self.titles[-1][0], counted(self.stop - 1, "row")
            notes.append(f"Line {line:,} counts the people or links. Only the next {rows} read.")
        elif self.titles:
            first = " ".join(filter(None, self.titles[0][1]))
            notes.append(f"{counted(len(self.titles), 'title row')} skipped, from {quoted(first)}.")
        if self.has_header_row:
            notes.append(f"Line {self.table.head[self.start - 1][0]:,} read as the header.")
        return notes


def cell_at(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def find_layout(table: Table, has_header: bool | None) -> Layout:
    rows = [cells for _, cells in table.head]
    if has_header is None and (links := counted_links(table)):
        return Layout(table, table.head[:1], None, 1, 1 + links)
    outsiders = _leading_outsiders(rows)
    place = None if has_header is False else _header_place(rows, outsiders, table.split_at_spaces)
    if place is None:
        titles = _count_titles(rows, outsiders, table.split_at_spaces)
        if not (has_header and rows):
            comment = table.last_comment
            usable = rows and len(comment) == len(rows[titles]) and named_ends(comment)
            return Layout(table, table.head[:titles], comment if usable else None, titles)
        place = titles
    header = [""] * _has_row_names(rows[place], rows[place + 1 :]) + rows[place]
    return Layout(table, table.head[:place], header, place + 1)


def _leading_outsiders(rows: list[list[str]]) -> int:
    """How many rows at the top name nobody who comes up again, as titles and headers do."""
    last_seen = {name: place for place, cells in enumerate(rows) for name in _names_in(cells)}
    for place, cells in enumerate(rows[: thresholds.ROWS_ABOVE_DATA]):
        names = _names_in([cell for cell in cells if cell and not is_time(cell)][:2])
        words = [name for name in names if not is_number(name)]
        if not words or any(last_seen[name] > place for name in words):
            return place
    return min(len(rows), thresholds.ROWS_ABOVE_DATA)


def _header_place(rows: list[list[str]], outsiders: int, split_at_spaces: bool) -> int | None:
    for place, cells in enumerate(rows[: thresholds.ROWS_ABOVE_DATA]):
        above_are_titles = place <= outsiders or all(len(r) != len(cells) for r in rows[:place])
        # "Links from pupils to their friends" has the words of a header but not its width.
        is_prose = split_at_spaces and len(cells) > max(3, len(rows[-1]))
        if named_ends(cells) and above_are_titles and not is_prose:
            return place
    for place, cells in enumerate(rows[: outsiders + 1]):
        if _is_pandas_default(cells, rows[place + 1 :]):
            return place
    # From the bottom up, because a title with a comma in it can pass for a header too.
    for place in sorted(range(outsiders), key=lambda at: (not all(map(is_title, rows[at])), -at)):
        cells, below = rows[place], rows[place + 1 :]
        as_wide = sum(sum(map(bool, row)) >= sum(map(bool, cells)) for row in rows[:place])
        is_wide = sum(map(bool, cells)) > 1 and as_wide < 2
        if is_wide and _reads_as_header(cells, below, rows[:place]):
            return place
    # A title may come up again as a value, but a word above a column of numbers is no value.
    words = len(rows) > thresholds.FEW and not any(map(is_number, rows[0]))
    return 0 if words and _heads_numbers(rows[0], rows[1:]) else None


def _heads_numbers(cells: list[str], below: list[list[str]]) -> bool:
    """Whether one of these words stands above nothing but numbers, or nothing but times."""
    return any(
        values and title.lower() not in _MISSING and not kind(title) and all(map(kind, values))
        for place, title in enumerate(cells)
        for values in [_values(below, place)]
        for kind in (is_number, is_time)
    )


def _values(rows: list[list[str]], place: int) -> list[str]:
    return [cell for row in rows if (cell := cell_at(row, place)).lower() not in _MISSING]


def _is_pandas_default(cells: list[str], below: list[list[str]]) -> bool:
    numbered = cells[1:] if not cells[0] else cells
    if len(numbered) < 2 or numbered != [str(place) for place in range(len(numbered))]:
        return False
    if not cells[0]:
        return any(row[0] for row in below)
    return bool(below) and not any(is_number(cell) for row in below for cell in row[:2])


def _reads_as_header(cells: list[str], below: list[list[str]], above: list[list[str]]) -> bool:
    titles = [cell for cell in cells if cell]
    # NodeXL and forms have many titles over empty columns.
    too_wide = bool(below) and len(cells) > 2 * max(map(len, below))
    if any(map(is_number, titles)) or (too_wide and not all(map(means_person, titles[:2]))):
        return False
    if _heads_numbers(cells, below):
        return True
    stems = {stem(title) for title in titles}
    if any(stem(cell) in stems for row in (*above[-1:], *below) for cell in row if len(row) > 1):
        return False  # "Person 1, Person 2" above "Person 3, Person 4"
    known = list(filter(is_title, titles))
    plainly_known = len(known) >= 2 or (titles[0] in known and len(stem(titles[0])) == 1)
    numbered = len(stems) < len({"".join(filter(str.isalnum, one)).lower() for one in titles})
    if plainly_known or numbered or (not cells[0] and _counts_up(below)):
        return True
    if _stands_alone(titles, below) and (len(titles) > 2 or _has_lists(below)):
        return True
    shapes = {shape(cell) for place in (0, 1) for cell in _values(below, place)}
    unlike = shapes.isdisjoint(map(shape, titles))
    return unlike and len(shapes) == 1 and (bool(known) or len(below) > 2) and not above


def _names_in(cells: list[str]) -> set[str]:
    """Each cell, and each part of one that may be a list."""
    lists = (re.split("[\n;,|]", cell) for cell in cells if not cell.isalnum())
    return {*cells, *(part.strip() for parts in lists for part in parts)} - {""}


def _has_lists(rows: list[list[str]]) -> bool:
    firsts = {cells[0] for cells in rows}
    return any((_names_in(cells[1:]) - set(cells)) & firsts for cells in rows)


def _stands_alone(cells: list[str], below: list[list[str]]) -> bool:
    """Whether these words never come up again, while every row below shares one with another."""
    rows_with = Counter(name for row in below for name in _names_in(row))
    linked = (any(rows_with[name] > 1 for name in _names_in(row)) for row in below if len(row) > 1)
    return len(below) > 1 and rows_with.keys().isdisjoint(_names_in(cells)) and all(linked)


def doubts_first_row(layout: Layout) -> bool:
    """Whether it is the only pair apart from the network, and so may be a header or a link."""
    if layout.header is not None or len(layout.sample) <= thresholds.FEW:
        return False
    first, *below = layout.sample
    words = [cell for cell in first if cell]
    stems = {stem(cell) for cells in below for cell in cells[:2]}
    unlike = not any(map(is_number, words)) and stems.isdisjoint(map(stem, words))
    return len(words) > 1 and unlike and layout.table.head_is_all and _stands_alone(words, below)


def _counts_up(rows: list[list[str]]) -> bool:
    return bool(rows) and all(row[0].isdigit() for row in rows)


def _has_row_names(header: list[str], below: list[list[str]]) -> bool:
    """Whether rows are numbered without a title for that, as R's write.table does it."""
    if not below or not header[0] or any(len(row) != len(header) + 1 for row in below):
        return False
    firsts = [row[0] for row in below]
    if not _counts_up(below) or len(set(firsts)) < len(firsts):
        return False
    in_order = firsts == [str(number + 1) for number in range(len(firsts))]
    return in_order or not any(is_number(row[1]) or is_number(row[2 % len(row)]) for row in below)


def _count_titles(rows: list[list[str]], outsiders: int, split_at_spaces: bool) -> int:
    widths = Counter(len(cells) for cells in rows[max(outsiders, 1) :])
    numbered = len(rows) > outsiders and all(is_number(cells[0]) for cells in rows[outsiders:])
    # Where others stand alone too, a lone row no wordier than a name is one more loner.
    spaces = [cell.count(" ") for cells in rows[outsiders:] for cell in cells[:2]]
    longest_name = max(spaces, default=0) if 1 in widths else 0
    for place, cells in enumerate(rows[: min(outsiders, len(rows) - 1)]):
        filled = [cell for cell in cells if cell]
        if len(filled) == 1:
            fits = numbered or filled[0].count(" ") > longest_name or filled[0].endswith(":")
        else:
            out_of_line = len(widths) == 1 and widths.total() > 1 and len(cells) > max(widths)
            fits = split_at_spaces and (numbered or out_of_line)
        if not fits:
            return place
    return max(0, min(outsiders, len(rows) - 1))
