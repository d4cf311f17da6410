"""Gives each column its role, by the highest authority that speaks of it. Nothing here asks."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from tba_core.errors import InputError
from tba_core.interpreter import slow_property
from tba_core.networks.files.tables.columns import Column, column_names, place_of, profile
from tba_core.networks.files.tables.ends import overrules, plain_pair, supported_pairs, titled_pair
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.surveys import Survey, find_survey
from tba_core.networks.files.tables.ties import titled_tie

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


class Authority(Enum):
    """Who said which columns hold the people, from the highest down."""

    ARGUMENTS, FORMAT, TITLES, VALUES = auto(), auto(), auto(), auto()


class Stated(NamedTuple):
    """The arguments of `read_network` that bear on a table. None leaves a matter open."""

    columns: Columns | None
    tie: Tie
    within: Tie
    format: str | None
    header: bool | None
    relations: list[str]

    @property
    def is_list_of_links(self) -> bool:
        return self.format in ("edgelist", "edges", "twomode")


@dataclass(frozen=True)
class Roles:
    """The columns by which a row links its `person` to all `named`, unless `tie` says no."""

    columns: dict[int, Column]
    authority: Authority
    person: Column
    named: list[Column]
    survey: Survey | None = None
    rivals: list[ColumnPair] = field(default_factory=list)
    tie: Column | None = None
    within: Column | None = None  # the same name is another person under each of its values

    @slow_property
    def pair(self) -> ColumnPair:
        return ColumnPair(self.person, self.named[0])

    @property
    def is_survey(self) -> bool:
        return len(self.named) > 1 or any(column.list_mark for column in (self.person, *self.named))

    @property
    def others(self) -> list[Column]:
        used = (self.person, *self.named, self.tie)
        return [column for column in self.columns.values() if column.filled and column not in used]


def find_roles(layout: Layout, given: Stated) -> Roles:
    names = column_names(layout)
    places = [] if given.columns is None else _requested(names, given.columns)
    asked = given.tie, given.within
    tie, within = (None if one is None or one is False else place_of(names, one) for one in asked)
    set_aside = [place for place in (tie, within) if place is not None]
    if set(set_aside) & set(places):
        raise InputError("A column of people cannot also hold the ties, or tell people apart.")
    columns = profile(layout, places + set_aside)
    if places or layout.is_our_export:
        person, *named = (columns[place] for place in places or (0, 1))
        roles = Roles(columns, Authority.ARGUMENTS if places else Authority.FORMAT, person, named)
    else:
        free = {place: column for place, column in columns.items() if place not in set_aside}
        roles = replace(_by_titles_or_values(layout, free, given), columns=columns)
    if roles.person.list_mark and len(roles.named) == 1:
        roles = replace(roles, person=roles.named[0], named=[roles.person])
    if given.tie is None and not layout.is_our_export:
        asked_for = (one for one in roles.others if not set(one.cells).isdisjoint(given.relations))
        found = None if roles.is_survey else titled_tie(roles.pair, roles.others)
        tie = column.place if (column := found or next(asked_for, None)) else None
    tie_column, sites = (None if place is None else columns[place] for place in (tie, within))
    return replace(roles, tie=tie_column, within=sites)


def _requested(names: list[str], wanted: Columns) -> list[int]:
    if isinstance(wanted, str) or not isinstance(wanted, Sequence) or len(wanted) < 2:
        raise InputError("columns must be at least two column names, or positions counted from 0.")
    places = [place_of(names, column) for column in wanted]
    if len(set(places)) < len(places):
        raise InputError("Choose two different columns or more: a link needs two people.")
    return places


def _by_titles_or_values(layout: Layout, columns: dict[int, Column], given: Stated) -> Roles:
    every, two_only = list(columns.values()), given.is_list_of_links
    if pair := titled_pair(layout.header, columns):
        more = [one for one in every if one.stem == pair.other.stem and one is not pair.other]
        named = [pair.other, *(one for one in more if one.may_name and not two_only)]
        return Roles(columns, Authority.TITLES, pair.one, named)
    if not two_only and (survey := find_survey(layout, columns)):
        return Roles(columns, Authority.VALUES, survey.person, survey.liked, survey)
    pair = plain_pair(every)
    rivals = supported_pairs(every, pair)
    if rivals and rivals[0] != pair and overrules(rivals[0], pair):
        pair = rivals[0]
    return Roles(columns, Authority.VALUES, pair.one, [pair.other], rivals=rivals)
