"""From a cell to the names in it: what stands for nobody, and which numbers were respelled."""

from collections import Counter
from itertools import pairwise

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.tables.cells import (
    CODE_FOR_NOBODY,
    MISSING,
    is_number,
    is_whole,
    unguard_formula,
    whole_id,
)
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.roles import Roles
from tba_core.networks.files.tables.separators import names_within


class Spelling(dict[str, str]):
    """The name for each cell, or "" for nobody. A cell is worked out once, when it is first met."""

    def __init__(self, layout: Layout, roles: Roles) -> None:
        super().__init__({"": ""})
        self._table, self._literal = layout.table, layout.is_our_export
        cells = [
            name
            for column in (roles.person, *roles.named)
            for cell in column.cells
            for name in names_within(cell, column.list_mark)
        ]
        self._nobody = set() if self._literal else _fillers(roles)
        names = [
            cell for cell in cells if cell and cell not in MISSING and cell not in self._nobody
        ]
        # Decimals after nothing but whole numbers start a second table.
        whole = [is_whole(whole_id(name)) for name in names]
        first_rows = [
            cell for column in (roles.person, *roles.named) for cell in column.cells[:3] if cell
        ]
        self._numbered = bool(names) and (
            all(whole)
            or (
                len(names) > 8
                and all(map(is_whole, first_rows))
                and all(map(is_number, names))
                and 2 * sum(whole) > len(whole)
            )
        )
        in_quotes = bool(names) and all(map(self._table.in_quotes, names[:3]))
        if not self._literal:
            is_survey = roles.is_survey or (
                roles.person.is_key and roles.named[0].has_gaps and len(roles.person.cells) > 4
            )
            never_answer = set(MISSING) - set(roles.person.cells)
            self._nobody |= (
                set(MISSING)
                if self._numbered or in_quotes
                else never_answer
                if is_survey
                else {mark for mark in never_answer if not mark[-1].isalpha()}
            )
        self._keeps_quoted = not roles.is_survey
        self._missing: list[str] = []
        self._respelled: list[str] = []

    def __missing__(self, cell: str) -> str:
        name = self[cell] = self._name(cell)
        return name

    def _name(self, cell: str) -> str:
        if cell in self._nobody and not (self._keeps_quoted and self._table.in_quotes(cell)):
            self._missing.append(cell)
            return ""
        if not self._numbered or cell.isdigit() or self._literal:
            return unguard_formula(cell)
        name = whole_id(cell)
        if name != cell and (self._respelled or not self._table.in_quotes(cell)):
            self._respelled.append(cell)
            return name
        if name == cell and is_number(cell) and not is_whole(cell):
            raise InputError(
                f"The decimal {quoted(cell)} stands in place of a person. Keep only the links in "
                "this file."
            )
        return unguard_formula(cell)

    def notes(self) -> list[str]:
        missing = f"Read as missing, not as a name: {some_of(self._missing)}."
        respelled = f"Ids such as {some_of(self._respelled[:1])} read as whole numbers."
        return [missing] * bool(self._missing) + [respelled] * bool(self._respelled)


def _fillers(roles: Roles) -> set[str]:
    """Codes and words, in any language, that fill a survey's unused choices."""
    if not roles.is_survey:
        return set()
    respondents, repeated, followed = set(roles.person.cells), set(), set()
    rows = list(zip(*(column.cells for column in roles.named), strict=True))
    for row in rows:
        repeated |= {cell for cell, count in Counter(row).items() if count > 1}
        followed |= {cell for cell, after in pairwise(row) if after not in (cell, "")}
    codes = {
        cell
        for row in rows
        for cell in row
        if roles.person.numbers and CODE_FOR_NOBODY.fullmatch(cell)
    }
    largest = max(roles.person.numbers, default=0)
    codes = {code for code in codes if len(code) < 20 and not 0 < int(code) <= 2 * largest}
    return ((repeated - followed) | codes) - respondents - {""}
