"""The other columns of a table: which describe a link, which a person, and reading them."""

import re
import sys
from itertools import product
from typing import NamedTuple

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.detail_names import RESULTS, unused_name
from tba_core.networks.files.detail_values import dictionary_in
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.memory import BYTES_A_DETAIL, reserve
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import unguard_formula
from tba_core.networks.files.tables.columns import Column, follows_from
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.roles import Role, Roles
from tba_core.networks.files.tables.separators import LINK_DATA
from tba_core.networks.files.tables.ties import weight_column
from tba_core.networks.files.tables.vocabulary import means_amount, means_detail, means_weight

_ROW_NUMBERS = ("id", "index", "unnamed", "row", "no")
_OF_AN_END = re.compile(r"(source|actor|target|recipient)[ _](.+)", re.I | re.S)


class Described(NamedTuple):
    """A column of details: `end` is 0 for the row's person, 1 for the named, None for the link."""

    column: Column
    name: str
    end: int | None


def find_details(layout: Layout, roles: Roles, chosen: dict[int, Role]) -> list[Described]:
    """What each other column describes. `chosen` has the roles that the user gave, by place."""
    columns = [one for one in roles.columns.values() if one not in (roles.person, *roles.named)]
    columns = [one for one in columns if one.place in chosen or not _is_idle(one, layout, roles)]
    columns = [one for one in columns if chosen.get(one.place) is not Role.UNUSED]
    free = [one for one in columns if chosen.get(one.place) is not Role.LINK_DETAIL]
    free = [one for one in free if one is not roles.tie]
    found = {} if roles.is_survey else _of_both_ends(free, roles, layout)
    for column in columns:
        end = _end_described(column, roles) if column in free and not layout.is_our_export else None
        if end is None and chosen.get(column.place) is Role.PERSON_DETAIL:
            end = 0
        found.setdefault(column, Described(column, _name_of(column, roles), end))
    both = [Described(one, found[one].name, 1) for one in columns if one is roles.within]
    return [found[column] for column in columns] + both


def _is_idle(column: Column, layout: Layout, roles: Roles) -> bool:
    if column.title in RESULTS and "n_ij" in (layout.header or []):
        return True
    empty = not any(column.cells) and (layout.table.head_is_all or not column.title)
    is_index = not column.title or " ".join(column.stem) in _ROW_NUMBERS
    numbers_rows = is_index and column.is_counter and column is not weight_column(roles.others)
    is_direction = bool(column.names) and column.names <= {"directed", "undirected"}
    return empty or numbers_rows or is_direction or (column is roles.tie and column.is_binary)


def _of_both_ends(columns: list[Column], roles: Roles, layout: Layout) -> dict[Column, Described]:
    """Two columns such as "class1" and "class2", which are one detail of people."""
    found: dict[Column, Described] = {}
    titled = {column: _OF_AN_END.fullmatch(column.title) for column in columns}
    for column, match in titled.items():
        twins = sum(other[2] == match[2] for other in titled.values() if other) if match else 0
        if match and (layout.is_our_export or twins > 1):
            end = int(match[1].lower() in ("target", "recipient"))
            found[column] = Described(column, match[2], end)
    ends = roles.pair.columns
    varied = [column for column in columns if len(column.names) > 1 and not layout.is_our_export]
    sides = [[c for c in varied if end.is_key or follows_from([c], [end])] for end in ends]
    for pair in product(*(side[: thresholds.CANDIDATE_COLUMNS] for side in sides)):
        name = pair[0] is not pair[1] and _shared_name(*pair)
        if name and found.keys().isdisjoint(pair) and follows_from(pair, ends):
            name = unused_name(name, {one.name for one in found.values()})
            found |= {column: Described(column, name, end) for end, column in enumerate(pair)}
    return found


def _shared_name(one: Column, other: Column) -> str:
    if not (one.title or other.title):
        return "group"
    words = [word for word in one.stem if word in other.stem]
    return " ".join(words) or (one.title[:-1] if one.title[:-1] == other.title[:-1] else "")


def _end_described(column: Column, roles: Roles) -> int | None:
    if roles.is_survey or column is roles.within:
        return 0
    title = column.title
    if len(column.names) < 2 or means_weight(title) or means_amount(title) or means_detail(title):
        return None
    for at, end in enumerate(roles.pair.columns):
        repeats = end.filled - len(end.names)
        if repeats >= thresholds.REPEATS_OF_A_DETAIL and follows_from([column], [end]):
            return at
    return None


def _name_of(column: Column, roles: Roles) -> str:
    if column.title:
        return unguard_formula(column.name)
    if column.rises and column.numbers[-1] > thresholds.SMALLEST_TIME:
        return "time"
    return "weight" if column is weight_column(roles.others) else column.name


class DetailReader:
    """A detail that a later row shows not to belong to a person is kept for the links instead."""

    def __init__(self, layout: Layout, found: list[Described], network: NetworkBuilder) -> None:
        self.network = network
        self._dictionaries = [one.column.place for one in found if LINK_DATA in one.column.cells]
        self._lines = numbered_lines(layout.table.text) if self._dictionaries else iter(())
        self._of_people = [one for one in found if one.end is not None]
        # Until the end, a person's details are also held for the links, under their column's name.
        held = [(name if end is None else column.name, column.place) for column, name, end in found]
        self._of_links = [(name, at) for name, at in held if at not in self._dictionaries]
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
            content = next((content for number, content in self._lines if number == line), "")
            self.network.describe_link(dictionary_in(content))

    def finish(self, *, rows_are_people: bool) -> None:
        """Give people their details. Where `rows_are_people`, the first of two answers counts."""
        for column, name, _ in self._of_people:
            if rows_are_people or name not in self._inconstant:
                self.network.link_details.columns.pop(column.name, None)
                for person, cell in self._seen.pop(name, {}).items():
                    self.network.describe_person(person, [(name, unguard_formula(cell))])
