"""The role of each column of a table: as the user gave it, or as its values show."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from tba_core.errors import InputError
from tba_core.networks.files.questions import RelationChoice
from tba_core.networks.files.tables.cells import is_number
from tba_core.networks.files.tables.columns import (
    Column,
    column_names,
    place_of,
    profile,
)
from tba_core.networks.files.tables.ends import find_ends
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.no_links import ONE_COLUMN, NoLinksError
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.surveys import find_survey, settled_columns
from tba_core.networks.files.tables.ties import find_tie_column
from tba_core.networks.files.tables.vocabulary import means_person

Columns = Sequence[str | int]
Tie = str | int | bool | None


class Role(StrEnum):
    PERSON = "Person"
    NAMED = "Names others"
    TIE = "Tie or not"
    LINK_DETAIL = "Link detail"
    PERSON_DETAIL = "Person detail"
    UNUSED = "Unused"


DESCRIBES = {"link": Role.LINK_DETAIL, "person": Role.PERSON_DETAIL, "nothing": Role.UNUSED}


@dataclass(frozen=True)
class Roles:
    """Each row links its `person` to everyone `named`, unless the `tie` column says otherwise."""

    columns: dict[int, Column]
    person: Column
    named: list[Column]
    tie: Column | None = None
    every_row: bool = False
    """The user has said that each row is a link, whatever its weight."""

    @property
    def is_survey(self) -> bool:
        return len(self.named) > 1 or any(column.list_mark for column in (self.person, *self.named))

    @property
    def others(self) -> list[Column]:
        used = (self.person, *self.named, self.tie)
        return [column for column in self.columns.values() if column.filled and column not in used]


def find_roles(
    layout: Layout,
    wanted: Columns | None,
    tie: Tie,
    relations: RelationChoice,
    *,
    two_only: bool = False,
) -> Roles:
    """With `two_only`, the user has said that each row is one link."""
    names = column_names(layout)
    places = [0, 1] * layout.is_our_export if wanted is None else _requested(names, wanted)
    tie_place = [] if tie is None or tie is False else [place_of(names, tie)]
    columns = profile(layout, places + tie_place)
    if places:
        person, *named = (columns[place] for place in places)
    else:
        free = {place: column for place, column in columns.items() if place not in tie_place}
        person, *named = _people_columns(layout, free, two_only)
    if person.list_mark and len(named) == 1:
        person, named = named[0], [person]
    if set(tie_place) & set(places):
        raise InputError("The column of ties cannot also hold people.")
    if tie is not None or layout.is_our_export:
        return Roles(
            columns, person, named, columns[tie_place[0]] if tie_place else None, tie is False
        )
    roles = Roles(columns, person, named)
    found = None if roles.is_survey else find_tie_column(ColumnPair(person, named[0]), roles.others)
    with_relation = (
        one for one in roles.others if not set(one.cells).isdisjoint(relations.unmatched)
    )
    return Roles(columns, person, named, found or next(with_relation, None))


def _requested(names: list[str], wanted: Columns) -> list[int]:
    if isinstance(wanted, str) or not isinstance(wanted, Sequence) or len(wanted) < 2:
        raise InputError("columns must be at least two column names, or positions counted from 0.")
    places = [place_of(names, column) for column in wanted]
    if len(set(places)) < len(places):
        raise InputError("Choose two different columns or more: a link needs two people.")
    return places


def _people_columns(layout: Layout, columns: dict[int, Column], two_only: bool) -> list[Column]:
    if _is_list_of_names(layout):
        raise NoLinksError(ONE_COLUMN)
    if not two_only and (survey := find_survey(layout, columns)):
        return [survey.person, *settled_columns(survey, layout)]
    return list(find_ends(layout, columns, may_ask=not two_only).columns)


def _is_list_of_names(layout: Layout) -> bool:
    """One name a line, some of them with a space, rather than links with a few loners."""
    rows = [cells for _, cells in layout.table.head]
    singles = sum(len(cells) == 1 for cells in rows)
    headed = len(rows[0]) == 1 and means_person(rows[0][0]) and singles > 1
    numbered = all(is_number(cells[0]) for cells in layout.sample)
    return layout.table.split_at_spaces and not numbered and (headed or 2 * singles > len(rows))
