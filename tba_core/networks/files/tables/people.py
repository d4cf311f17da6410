"""A table of people beside the links, which supplies their names, their details and the loners."""

import re
from collections import Counter
from collections.abc import Callable

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.names import plain_spelling, tidy
from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import MISSING, is_number, unguard_formula, whole_id
from tba_core.networks.files.tables.columns import Column, listed, place_of, profile
from tba_core.networks.files.tables.header import Layout, cell_at, find_layout
from tba_core.networks.files.tables.links import at_site
from tba_core.networks.files.tables.table import Table
from tba_core.networks.files.tables.vocabulary import is_title


class PeopleTable:
    """A table of people, whose column `key` names `matched` of the people of the links."""

    def __init__(self, table: Table, network: NetworkBuilder, match: str | None) -> None:
        self.network, self.find = network, _finder(network)
        if table.split_at_spaces and any(self.find(" ".join(c)) for _, c in table.head if c[1:]):
            rows = table.rows
            table = Table(lambda: ((line, [" ".join(cells)]) for line, cells in rows()))
        self.layout = _layout(table, self.find, len(network.ids) * network.is_nameless)
        self.columns = [column for column in profile(self.layout).values() if column.filled]
        self.site = next((one for one in self.columns if one.name == network.within), None)
        titled = [one for one in self.columns if one.is_titled_key]
        keys = [one for one in self.columns if len(one.names) >= thresholds.KEY_SHARE * one.filled]
        found = {one: len(self._known_in(one)) for one in titled + keys}
        most = max(found.values(), default=0)
        self.key = next((one for one in found if found[one] >= thresholds.KEY_SHARE * most), None)
        self.matched = found[self.key] if self.key else 0
        size = len(self.layout.sample)
        if 2 * self.matched < min(len(network.ids), size) and self.key not in titled:
            self.matched = 0
        self.match = match or ("order" if network.is_nameless else None)
        if self.match == "order":
            counts = [list(range(start, start + size)) for start in (0, 1)]
            numbering = [one for one in keys if sorted(one.numbers) in counts]
            self.key = next(iter(numbering + titled + [one for one in keys if not one.place]), None)
            fits = size == len(network.ids) or self._offset is not None
            self.matched = size if fits and all(map(str.isdecimal, network.ids)) else 0

    def _known_in(self, column: Column) -> set[str]:
        return {self.find(self._cell(cells, column)) for cells in self.layout.sample} - {""}

    def _cell(self, cells: list[str], key: Column) -> str:
        cell = cell_at(cells, key.place)
        cell = "" if cell in MISSING and not self.network.knows(cell) else cell
        return at_site(cell, cell_at(cells, self.site.place)) if self.site else cell

    @property
    def _offset(self) -> int | None:
        """What turns the table's numbers into those of the links, if both count from 0 or 1."""
        own, theirs = self.key.numbers if self.key else [], self.network.ids
        if not own or max(own) > max(len(own), len(theirs)) or len(set(own)) < len(own):
            return None
        return (0 in own) - ("0" in theirs)

    def _check_numbering(self, title: str) -> None:
        ids, key = self.network.ids, self.key
        if self.match or not (key and self._offset and all(map(str.isdecimal, ids))):
            return
        if max(key.numbers) + self._offset == max(map(int, ids)):
            first = int(0 not in key.numbers)
            doubt = f"People count from {first} in {title}, and from {1 - first} in the links."
            in_order = Reading(f"Its {first} is their {1 - first}", {"match": "order"})
            as_given = Reading("The same number is the same person", {"match": "id"})
            raise AmbiguousFileError(doubt, [in_order, as_given])

    def add_to_network(self, title: str, label: str | int | bool | None) -> None:
        self._check_numbering(title := quoted(title) if title else "the second file")
        network, key, names = self.network, self.key, self._label_column(label)
        others = [column for column in self.columns if column not in (key, names)]
        titles = [unguard_formula(column.name) for column in others]
        if [not c.title and 2 * len(c.names) <= c.filled for c in others] == [True]:
            titles = ["group"]
        linked, offset = len(network.ids), self._offset if self.match == "order" else 0
        if offset:
            network.labels |= {at: str(int(one) - offset) for at, one in enumerate(network.ids)}
        met: set[int] = set()
        again = []
        for at, (line, cells) in enumerate(self.layout.rows(), "0" not in network.numbers):
            own = self._cell(cells, key) if key else ""
            if offset is None or (offset and whole_id(own).isdecimal()):
                person = str(at if offset is None else int(whole_id(own)) + offset)
            elif not (person := self.find(own) or tidy(whole_id(unguard_formula(own)))):
                continue
            if (number := network.add_person(person, line)) in met:
                again.append(person)
                continue
            met.add(number)
            name = cell_at(cells, names.place) if names else ""
            if name := tidy(("" if name in MISSING else name) or ("" if offset == 0 else own)):
                network.label(number, unguard_formula(name))
            values = (unguard_formula(cell_at(cells, column.place)) for column in others)
            network.describe_person(person, zip(titles, values, strict=True))
        how = "in the order of its rows" if offset is None or not key else f"by {quoted(key.name)}"
        how += f", with names from {quoted(names.name)}" if names else ""
        how += f"; ignored: {listed(others, 12)}" if others and not network.keeps_details else ""
        network.note_matches(f"People read from {title} {how}", met, linked)
        if again:
            network.note(f"Listed again there, and read from their first row: {some_of(again)}.")

    def _label_column(self, label: str | int | bool | None) -> Column | None:
        """The one asked for, or titled as names, or the second of two beside numbers."""
        if label is not None and label is not False:
            place = place_of([column.name for column in profile(self.layout).values()], label)
            return next((column for column in self.columns if column.place == place), None)
        if label is False or (self.key and self.key.is_label and not self.key.numbers):
            return None
        texts = [c for c in self.columns if not (c is self.key or c.numbers or c.measures)]
        if self.layout.header:
            return next((one for one in texts if one.is_label and not one.is_binary), None)
        is_roster = len(self.columns) == 2 and self.key and self.key.numbers
        return next((c for c in texts if is_roster and c.is_key and c.cells[0][:1].isupper()), None)


def _finder(network: NetworkBuilder) -> Callable[[str], str]:
    """A function from a cell to the one person of the links whom it names, or to ""."""
    forms = {plain_spelling(name): name for name in network.ids if not name.isdecimal()}
    uses = Counter(plain_spelling(name) for name in network.ids if not name.isdecimal())
    forms = {form: name for form, name in forms.items() if uses[form] == 1 or network.merges_names}
    forms |= {plain_spelling(name): network.ids[at] for at, name in network.labels.items()}
    if all(re.fullmatch(r"(?:V|X|id)\d+", name) for name in network.ids):  # as R titles numbers
        forms |= {name.lstrip("VXid"): name for name in network.ids}

    def find(cell: str) -> str:
        name = tidy(cell if network.knows(cell) else whole_id(unguard_formula(cell)))
        return name if network.knows(name) else forms.get(plain_spelling(name), "")

    return find


def _layout(table: Table, find: Callable[[str], str], nameless: int) -> Layout:
    """The header is a comment, or a row above the first known person that reads like one."""
    rows = [cells for _, cells in table.head]
    first = next((at for at, cells in enumerate(rows) if any(map(find, cells))), None)
    if first is None or (nameless and len(rows) == nameless + 1):
        return find_layout(table, (nameless and len(rows) == nameless + 1) or None)
    above = [cells for cells in rows[:first] if not any(map(is_number, cells))]
    best = max(above, key=lambda cells: (len(cells) > 1, sum(map(is_title, cells))), default=[])
    below = Counter(cell for cells in rows[1:] for cell in cells)
    stands_out = best is rows[0] and below.keys().isdisjoint(best) and max(below.values()) > 1
    titled, comment = any(map(is_title, best)), table.last_comment
    if not titled and len(comment) == max(map(len, rows)) and not any(map(is_number, comment)):
        return Layout(table, [], comment, 0)
    if titled or stands_out:
        return Layout(table, table.head[: rows.index(best)], best, rows.index(best) + 1)
    return find_layout(table, None) if first else Layout(table, [], None, 0)
