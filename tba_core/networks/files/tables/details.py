"""The other columns of a table: which describe a link, which a person, and reading them."""

import ast
import re
import sys
from collections.abc import Iterable, Iterator
from itertools import permutations
from typing import Any, NamedTuple

from tba_core.networks.details import as_detail
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.detail_names import RESULTS, unused_name
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.memory import BYTES_A_DETAIL, reserve
from tba_core.networks.files.tables.cells import unguard_formula
from tba_core.networks.files.tables.columns import Column, follows_from
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.roles import Role, Roles
from tba_core.networks.files.tables.separators import LINK_DATA
from tba_core.networks.files.tables.ties import weight_column
from tba_core.networks.files.tables.vocabulary import means_amount, means_detail, means_weight

# So many rows must repeat a person with the same value before that is taken for no coincidence.
_TELLING_REPEATS = 4
_LONGEST_DICTIONARY = 5_000
_OF_AN_END = re.compile(r"(source|actor|target|recipient)[ _](.+)", re.I | re.S)


class Described(NamedTuple):
    """`end` is 0 for the row's person, 1 for whoever is named, and None for their link."""

    column: Column
    name: str
    end: int | None


def find_details(layout: Layout, roles: Roles, chosen: dict[int, Role]) -> list[Described]:
    """`chosen` holds the roles that the user gave, by place."""
    used = (roles.person, *roles.named)
    columns = [
        column
        for column in roles.columns.values()
        if column not in used
        and chosen.get(column.place) is not Role.UNUSED
        and (column.place in chosen or not _says_nothing(column, layout, roles))
    ]
    free = [
        c for c in columns if chosen.get(c.place) is not Role.LINK_DETAIL and c is not roles.tie
    ]
    found = {} if roles.is_survey else _of_both_ends(free, roles, layout)
    for column in columns:
        end = None
        if column in free and not layout.is_our_export:
            end = _end_described(column, roles)
        if end is None and chosen.get(column.place) is Role.PERSON_DETAIL:
            end = 0
        found.setdefault(column, Described(column, _name_of(column, roles), end))
    return [found[column] for column in columns]


def _says_nothing(column: Column, layout: Layout, roles: Roles) -> bool:
    if column.title in RESULTS and "n_ij" in (layout.header or []):
        return True
    empty = not any(column.cells) and (layout.table.head_is_all or not column.title)
    numbers_rows = column.is_counter and (
        not column.title or column.stem in [("id",), ("index",), ("unnamed",), ("row",), ("no",)]
    )
    return (
        empty
        or (numbers_rows and column is not weight_column(roles.others))
        or (bool(column.pool) and column.pool <= {"directed", "undirected"})
        or (column is roles.tie and column.is_binary)
    )


def _of_both_ends(columns: list[Column], roles: Roles, layout: Layout) -> dict[Column, Described]:
    """Such as "class1" and "class2", which are one detail."""
    found: dict[Column, Described] = {}
    titled = {column: _OF_AN_END.fullmatch(column.title) for column in columns}
    for column, match in titled.items():
        if match and (
            layout.is_our_export or sum(m[2] == match[2] for m in titled.values() if m) > 1
        ):
            found[column] = Described(
                column, match[2], int(match[1].lower() in ("target", "recipient"))
            )
    ends = roles.person, roles.named[0]
    sides = [[c for c in columns if len(c.pool) > 1 and _never_differs(c, end)] for end in ends]
    for pair in permutations([c for c in columns if c in sides[0] or c in sides[1]][:40], 2):
        if layout.is_our_export or pair[0] not in sides[0] or pair[1] not in sides[1]:
            continue
        name = _shared_name(*pair)
        if name and found.keys().isdisjoint(pair) and follows_from(pair, ends):
            name = unused_name(name, {one.name for one in found.values()})
            found |= {column: Described(column, name, end) for end, column in enumerate(pair)}
    return found


def _never_differs(column: Column, end: Column) -> bool:
    return end.is_key or follows_from([column], [end])


def _shared_name(one: Column, other: Column) -> str:
    if not (one.title or other.title):
        return "group"
    words = [word for word in one.stem if word in other.stem]
    return " ".join(words) or (one.title[:-1] if one.title[:-1] == other.title[:-1] else "")


def _end_described(column: Column, roles: Roles) -> int | None:
    if roles.is_survey:
        return 0
    title = column.title
    if len(column.pool) < 2 or means_weight(title) or means_amount(title) or means_detail(title):
        return None
    for at, end in enumerate((roles.person, roles.named[0])):
        if end.filled - len(end.pool) >= _TELLING_REPEATS and follows_from([column], [end]):
            return at
    return None


def _name_of(column: Column, roles: Roles) -> str:
    if column.title:
        return unguard_formula(column.name)
    numbers = column.numbers
    if len(set(numbers)) > 2 and numbers == sorted(numbers) and numbers[-1] > 1000:
        return "time"
    return "weight" if column is weight_column(roles.others) else column.name


class DetailReader:
    """A detail that a later row shows not to belong to a person is kept for the links instead."""

    def __init__(self, layout: Layout, found: list[Described], network: NetworkBuilder) -> None:
        self.network = network
        self._dictionaries = [one.column.place for one in found if LINK_DATA in one.column.pool]
        self._lines = numbered_lines(layout.table.text) if self._dictionaries else iter(())
        self._of_people = [one for one in found if one.end is not None]
        # Until the end, a person's details are also held for the links, under their column's name.
        self._of_links = [
            (one.name if one.end is None else one.column.name, one.column.place)
            for one in found
            if one.column.place not in self._dictionaries
        ]
        self._seen: dict[str, dict[str, str]] = {one.name: {} for one in self._of_people}
        self._inconstant: set[str] = set()

    def read_people(self, ends: tuple[str, str], cells: list[str]) -> None:
        for column, name, end in self._of_people:
            person, cell = ends[end or 0], cell_at(cells, column.place)
            if person and cell and person not in self._seen[name]:
                reserve(2 * BYTES_A_DETAIL + sys.getsizeof(cell))
            if person and cell and self._seen[name].setdefault(person, cell) != cell:
                self._inconstant.add(name)

    def read_link(self, cells: list[str], line: int) -> None:
        self.network.describe_link(
            [(name, unguard_formula(cells[at])) for name, at in self._of_links if at < len(cells)]
        )
        if self._dictionaries and LINK_DATA in cells:
            self.network.describe_link(_dictionary(self._lines, line))

    def finish(self, *, rows_are_people: bool) -> None:
        """Where `rows_are_people`, the first answer of somebody who answered twice is kept."""
        for column, name, _ in self._of_people:
            if rows_are_people or name not in self._inconstant:
                self.network.link_details.columns.pop(column.name, None)
                for person, cell in self._seen.pop(name, {}).items():
                    self.network.describe_person(person, [(name, unguard_formula(cell))])


def _dictionary(lines: Iterator[tuple[int, str]], line: int) -> Iterable[tuple[str, Any]]:
    """What NetworkX writes after a link. It is parsed as a literal, and never run."""
    content = next((content for number, content in lines if number == line), "")
    written = content[content.find("{") :].strip()
    try:
        plain = re.sub(r"\bnp\.\w+\(", "(", written[:_LONGEST_DICTIONARY])
        return [(str(name), as_detail(value)) for name, value in ast.literal_eval(plain).items()]
    except (AttributeError, MemoryError, RecursionError, SyntaxError, TypeError, ValueError):
        return [("data", written)]
