"""From a cell to the names in it: what stands for nobody, and which numbers were respelled."""

from collections import Counter
from itertools import pairwise

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import (
    MISSING,
    NOBODY,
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
        self._table = layout.table
        self._missing: list[str] = []
        self._respelled: list[str] = []
        self._quotes_make_names = not roles.is_survey
        self._nobody: set[str] = set()
        self._numbered = False
        if not layout.is_our_export:
            fillers = _fillers(roles)
            names = [one for one in _names_by_row(roles) if not (one in fillers or one in MISSING)]
            self._numbered = _are_numbers(names)
            in_quotes = bool(names) and all(map(self._table.in_quotes, names[:3]))
            marks = set(MISSING) if self._numbered or in_quotes else _marks_among_words(roles)
            self._nobody = fillers | marks
        self._respells: bool | None = None

    def __missing__(self, cell: str) -> str:
        name = self[cell] = self._name(cell)
        return name

    def _name(self, cell: str) -> str:
        if cell in self._nobody and not (self._quotes_make_names and self._table.in_quotes(cell)):
            self._missing.append(cell)
            return ""
        if not self._numbered or cell.isdigit() or not is_number(cell) or is_whole(cell):
            return unguard_formula(cell)
        if (name := whole_id(cell)) == cell:
            raise InputError(
                f"The decimal {quoted(cell)} stands in place of a person. Keep only the links in "
                "this file."
            )
        if self._respells is None:  # asked once, since it searches the whole text
            self._respells = not self._table.in_quotes(cell)
        if self._respells:
            self._respelled.append(cell)
        return name if self._respells else cell

    def notes(self) -> list[str]:
        missing = f"Read as missing, not as a name: {some_of(self._missing)}."
        respelled = f"Ids such as {some_of(self._respelled[:1])} read as whole numbers."
        return [missing] * bool(self._missing) + [respelled] * bool(self._respelled)


def _names_by_row(roles: Roles) -> list[str]:
    columns = (roles.person, *roles.named)
    rows = zip(*(column.cells for column in columns), strict=True)
    cells = (one for row in rows for one in zip(row, columns, strict=True))
    return [name for cell, column in cells for name in names_within(cell, column.list_mark) if name]


def _are_numbers(names: list[str]) -> bool:
    """Whether people go by whole numbers, even if a faulty file has decimals after those."""
    whole = [is_whole(whole_id(name)) for name in names]
    enough = len(names) > thresholds.FEWEST_FOR_A_RANGE
    stray_decimals = enough and all(whole[: len(names) // 2]) and all(map(is_number, names))
    return bool(names) and (all(whole) or stray_decimals)


def _marks_among_words(roles: Roles) -> set[str]:
    """The words that mean nobody: a dash, and `NA` in a survey that `NA` never answers."""
    person, marks = roles.person, set(MISSING) - set(roles.person.cells)
    one_choice_each = person.is_key and roles.named[0].has_gaps
    one_choice_each &= len(person.cells) >= thresholds.FEW
    return {mark for mark in marks if roles.is_survey or one_choice_each or not mark[-1].isalpha()}


def _fillers(roles: Roles) -> set[str]:
    """Codes and words, in any language, that fill a survey's unused choices."""
    if not roles.is_survey:
        return set()
    rows = list(zip(*(column.cells for column in roles.named), strict=True))
    repeated = Counter(cell for row in rows for cell, count in Counter(row).items() if count > 1)
    followed = {cell for row in rows for cell, after in pairwise(row) if after not in (cell, "")}
    # One pupil may name an absent friend twice.
    fillers = {cell for cell in repeated.keys() - followed if repeated[cell] > 1 or cell.islower()}
    if ids := roles.person.numbers:
        codes = {cell for row in rows for cell in row if NOBODY.fullmatch(cell)}
        fillers |= {code for code in codes if not 0 < float(code) <= 2 * max(ids)}
    return fillers - set(roles.person.cells)
