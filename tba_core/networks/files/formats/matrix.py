"""Adjacency matrices, with names along the top, down the side, on both or on neither."""

import re
from dataclasses import dataclass
from functools import lru_cache, partial

from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.absence import ask_about_codes
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import counted, fault, quoted, some_of, two_mode_matrix
from tba_core.networks.files.names import keep_apart, tidy
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import FOOTER, is_number, strength, to_number
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.table import Row
from tba_core.networks.files.tables.vocabulary import named_ends

_BYTES_AN_ENTRY = 330
_WIDEST_EDGE_LIST = 6


@dataclass(frozen=True)
class _Frame:
    titles: list[Row]
    margin: int
    """How many empty columns stand to the left."""
    top: list[str] | None
    has_side: bool
    body: list[list[str]]
    """The first rows below the top names, side names included."""
    has_totals: bool = False

    @property
    def start(self) -> int:
        return len(self.titles) + (self.top is not None)

    @property
    def size(self) -> int:
        return len(self.top) if self.top else max(map(len, self.body)) - self.has_side


@lru_cache(maxsize=256)
def _entry(cell: str) -> float | None:
    return strength(cell)


def _find_frame(document: Document) -> _Frame:
    head = document.table.head
    start = next(
        (
            place
            for place in range(min(len(head), thresholds.ROWS_ABOVE_DATA))
            if not _is_title(head, place)
        ),
        0,
    )
    margin = min(cells.index(next(filter(None, cells))) for _, cells in head[start:])
    first, *rest = rows = [cells[margin:] for _, cells in head[start:]]
    frame = partial(_Frame, head[:start], margin)
    side = [cells[0] for cells in rest]
    named_side = any(_entry(name) is None for name in side)
    named_top = any(_entry(cell) is None for cell in first[1:])
    # Numbers as names show by being all different, and by the corner or one row too many.
    one_row_more = len(rest) == len(first) if document.table.head_is_all else _ascending(first)
    numbered_top = len(set(first)) == len(first) > 1 and (_is_corner(first[0]) or one_row_more)
    has_top = named_top or numbered_top if document.header is None else document.header
    if not has_top or not rest:
        return frame(None, named_side or _has_numbered_side(rows), rows)
    if _same_names(side[: len(first)], first[: len(side)]) and max(map(len, rest)) > len(first):
        return frame(first, True, rest)  # R leaves out the corner
    if (
        named_top
        and first[0]
        and all(len(cells) == len(first) + 1 for cells in rest)
        and len(set(side)) == len(side)
    ):
        return frame(first, True, rest)
    listed_twice = _same_names(side, first[1 : len(side) + 1]) and not is_number(first[0])
    has_side = named_side or first[0] == "" or listed_twice
    top = first[has_side:]
    if has_side and top and FOOTER.fullmatch(top[-1]):
        return frame(top[:-1], True, rest, has_totals=True)
    return frame(top, has_side, rest)


def _has_numbered_side(rows: list[list[str]]) -> bool:
    """Whether the rows begin with numbers that differ, and then have a diagonal of zeros."""
    return len({cells[0] for cells in rows}) == len(rows) > 2 and all(
        len(cells) > len(rows) and _entry(cells[place + 1]) == 0 for place, cells in enumerate(rows)
    )


def _is_corner(cell: str) -> bool:
    return not cell or _entry(cell) is None


def _ascending(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and cells == sorted(cells, key=to_number)


def _is_title(head: list[Row], place: int) -> bool:
    cells = list(filter(None, head[place][1]))
    if _entry(cells[0]) is not None or any(row[0] == cells[0] for _, row in head[place + 1 :][:2]):
        return False
    following = head[place + 1][1] if place + 1 < len(head) else []
    return len(cells) == 1 or (len(following) > 2 and _entry(following[-1]) is None)


def _same_names(side: list[str], top: list[str]) -> bool:
    """Whether both name the same people. R writes `Ana Li` and `1` as `Ana.Li` and `X1`."""
    return len(side) == len(top) and all(
        column in (row, (safe := re.sub(r"\W", ".", row)), f"X{safe}", f"V{safe}")
        or (tidy(column).casefold() == tidy(row).casefold() and column not in side)
        for row, column in zip(side, top, strict=True)
    )


def _recognises(document: Document) -> bool:
    head = document.table.head
    if len(head) < 2 or any(named_ends(cells) for _, cells in head[:3]):
        return False
    frame = _find_frame(document)
    cells = [cell for row in frame.body for cell in row[frame.has_side :]]
    names = {row[0] for row in frame.body if not is_number(row[0])} - {""}
    if frame.has_side and not names.isdisjoint(cells):
        return False  # the cells name friends, even if these are called X, Y and N
    non_entries = sum(_entry(cell) is None for cell in cells)
    if _named_alike(frame):
        return 2 * non_entries <= len(cells)
    if non_entries or frame.size < 3 or len(frame.body) < 2:
        return False
    if all(_entry(cell) in (0, 1) for cell in cells):
        return True
    if len(frame.body) != frame.size:
        return len(frame.body) < frame.size and not document.table.head_is_all
    return frame.size > _WIDEST_EDGE_LIST or _has_diagonal_of_a_matrix(frame)


def _named_alike(frame: _Frame) -> bool:
    """Whether the names along the top are, by and large, those down the side."""
    side = [tidy(cells[0]) for cells in frame.body]
    if not (frame.top and frame.has_side and frame.size > 1 and len(side) > 1):
        return False
    shared = len(set(side) & set(map(tidy, frame.top)))
    return 2 * shared > min(frame.size, len(side)) or _same_names(side, frame.top[: len(side)])


def _has_diagonal_of_a_matrix(frame: _Frame) -> bool:
    """Tells a small weighted matrix from as many links as they have columns."""
    places = range(frame.size)
    square = [[_entry(cell_at(row, p + frame.has_side)) for p in places] for row in frame.body]
    diagonal = {square[place][place] for place in places}
    symmetric = all(square[i][j] == square[j][i] for i in places for j in places)
    return diagonal == {0} or (len(diagonal) == 1 and symmetric)


def _layout(document: Document) -> Layout:
    frame = _find_frame(document)
    header = frame.top and [""] * (frame.margin + frame.has_side) + frame.top
    return Layout(document.table, frame.titles, header, frame.start)


def _read(document: Document, network: NetworkBuilder) -> None:
    frame = _find_frame(document)
    side: list[str] = []
    links: dict[tuple[int, int], float] = {}
    size, has_side = frame.size, frame.has_side
    layout = _layout(document)
    for line, whole_row in layout.rows():
        cells = whole_row[frame.margin :] or [""]
        if has_side and len(side) == size and FOOTER.fullmatch(cells[0]):
            network.note("The matrix's totals skipped.")
            continue
        listed_before = len(links)
        entries = cells[has_side : size + 1 if frame.has_totals else None]
        # Beside a name, blank entries may be left off; without one, only in a triangle.
        allowed = range(size + 1) if has_side else (size, len(side), len(side) + 1)
        if len(entries) > size or len(entries) not in allowed:
            raise fault(line, f"This row has {len(entries):,} entries for {size:,} people.")
        for column, cell in enumerate(entries):
            if cell != "0" and (value := _entry(cell)) != 0:
                if value is None:
                    raise fault(line, f"{quoted(cell)} is not a number, so not a matrix entry.")
                links[len(side), column] = value
        limits.check_links(len(links))
        reserve(_BYTES_AN_ENTRY * (len(links) - listed_before))
        side.append(tidy(cells[0]))
    if len(side) != size and not (has_side and frame.top):
        raise InputError(
            f"The matrix has {len(side):,} rows and {size:,} columns, but a matrix of people is "
            "square. If the rows are links, choose the format “edgelist”."
        )
    names, row_of = _people(frame, side, network)
    for name in names:
        network.add_person(name)
    arcs = {(row, row_of[column]): value for (row, column), value in links.items()}
    if document.missing is None:
        ask_about_codes(arcs, len(names))
    elif unanswered := [pair for pair, value in arcs.items() if value in document.missing]:
        network.note(
            f"{counted(len(unanswered), 'entry', 'entries')} left out that mark no answer."
        )
        for pair in unanswered:
            del arcs[pair]
    network.is_nameless = not has_side and names == list(map(str, range(size)))
    both_ways = network.mutual or (
        network.keeps_details
        and any(arcs.get(pair[::-1], arcs[pair]) != arcs[pair] for pair in arcs)
    )
    for (row, column), value in arcs.items():
        if row <= column or both_ways or value * arcs.get((column, row), 0) <= 0:
            network.add_link(names[row], names[column])
            network.weigh(value)
    network.directed = any((column, row) not in arcs for row, column in arcs)
    if frame.has_totals:
        network.note("The matrix's totals skipped.")
    for note in layout.notes():
        network.note(note)
    numbered = "" if frame.top or has_side else ", with people numbered from 0"
    network.note(f"Read as an adjacency matrix{numbered}.")


def _is_default_top(top: list[str]) -> bool:
    """Whether these are the titles that pandas or R give to columns without any."""
    places = range(len(top))
    return top in ([str(n) for n in places], [f"V{n + 1}" for n in places])


def _people(frame: _Frame, side: list[str], network: NetworkBuilder) -> tuple[list[str], list[int]]:
    """The name of each row, and for each column the row of the same person."""
    in_order = list(range(frame.size))
    top = [tidy(name) for name in frame.top or []]
    names = side if frame.has_side else top or list(map(str, in_order))
    if not frame.has_side or not top or _same_names(side, top):
        row_of = in_order
    elif sorted(side) == sorted(top) and len(set(side)) == len(side):
        rows = {name: row for row, name in enumerate(side)}
        row_of = [rows[name] for name in top]
    elif _is_default_top(top) and len(side) == len(top):
        row_of = in_order
    elif (
        len(set(side)) == len(side)
        and len(set(top)) == len(top)
        and (set(side) < set(top) or set(top) < set(side))
    ):
        names = list(dict.fromkeys(side + top))
        rows = {name: row for row, name in enumerate(names)}
        row_of = [rows[name] for name in top]
        lacking = "row" if len(side) < len(top) else "column"
        network.note(f"The matrix has no {lacking} for {some_of(sorted(set(side) ^ set(top)))}.")
    elif set(side).isdisjoint(top):
        raise InputError(two_mode_matrix(len(side), len(top)))
    else:
        unmatched = sorted(set(side) ^ set(top)) or side
        raise InputError(
            f"The rows and columns of the matrix name different people: {some_of(unmatched, 4)}. "
            "Give both the same names."
        )
    unique, shared = keep_apart(names, [str(row + 1) for row in range(len(names))])
    if shared:
        network.note(f"Namesakes kept apart by row: {some_of(shared)}.")
    return unique, row_of


FORMAT = Format("matrix", "Adjacency matrix", (), _recognises, _read, tabular=True, layout=_layout)
