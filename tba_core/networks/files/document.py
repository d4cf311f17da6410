"""One input with the user's overrides. Its text and table are worked out once, when needed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from tba_core.interpreter import slow_property
from tba_core.networks.files.decoding import Decoded, decode
from tba_core.networks.files.questions import RelationChoice
from tba_core.networks.files.tables.accounts import check_accounts
from tba_core.networks.files.tables.columns import Column, column_names, place_of, profile
from tba_core.networks.files.tables.delimited import delimited_table
from tba_core.networks.files.tables.details import Described, find_details
from tba_core.networks.files.tables.header import Layout, find_layout
from tba_core.networks.files.tables.roles import Columns, Role, Roles, Stated, Tie, find_roles
from tba_core.networks.files.tables.table import Table

_OPENING = 2**16
_KONECT_TWO_MODE = re.compile(r"%\s*bip\b")


@dataclass
class Document:
    data: bytes
    name: str
    header: bool | None = None
    columns: Columns | None = None
    encoding: str | None = None
    format: str | None = None
    tie: Tie = None
    relations: RelationChoice = field(default_factory=RelationChoice)
    sheet: Table | None = None
    """The table of a workbook, which has no text."""
    detail_roles: Mapping[Any, Role] = field(default_factory=dict)
    """What the user has said that some columns describe."""
    within: Tie = None
    missing: set[float] | None = None

    @property
    def has_tie_column(self) -> bool:
        return self.tie is not None and self.tie is not False

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()

    @slow_property
    def decoded(self) -> Decoded | None:
        return None if self.sheet else decode(self.data, self.encoding)

    @property
    def text(self) -> str:
        return self.decoded.text if self.decoded else ""

    @slow_property
    def opening(self) -> str:
        """Enough of the text to recognise its format by."""
        return self.text[:_OPENING].lstrip()

    @property
    def table_format(self) -> str | None:
        """The one that was asked for, or else the one that KONECT's first line declares."""
        return self.format or ("twomode" if _KONECT_TWO_MODE.match(self.opening) else None)

    @slow_property
    def table(self) -> Table:
        return self.sheet or delimited_table(self.text)

    @slow_property
    def layout(self) -> Layout:
        return find_layout(self.table, self.header)

    @slow_property
    def profiles(self) -> dict[int, Column]:
        return profile(self.layout)

    @slow_property
    def roles(self) -> Roles:
        relations = self.relations.unmatched
        given = Stated(
            self.columns, self.tie, self.within, self.table_format, self.header, relations
        )
        roles = find_roles(self.layout, given)
        check_accounts(self.layout, roles, given)
        return roles

    @slow_property
    def details(self) -> list[Described]:
        names = column_names(self.layout)
        chosen = {place_of(names, column): role for column, role in self.detail_roles.items()}
        return find_details(self.layout, self.roles, chosen)

    def role_of(self, column: Column) -> Role:
        roles = self.roles
        if column is roles.person:
            return Role.PERSON
        if column in roles.named:
            return Role.NAMED
        if column is roles.tie:
            return Role.TIE
        found = next((one for one in self.details if one.column is column), None)
        if found is None:
            return Role.UNUSED
        return Role.LINK_DETAIL if found.end is None else Role.PERSON_DETAIL
