"""A large table of details, which goes to the browser once, while edits only name its rows."""

import base64
import hashlib
import json
import zlib
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakValueDictionary

from tba_core.checks import check_whole
from tba_core.errors import InputError
from tba_core.networks.details import DetailColumns, as_detail

# Up to this many values, details are cheap enough to travel inside each message.
MOST_VALUES_INLINE = 2_000
LARGEST_UNPACKED = 50_000_000

Rows = list[int | None]


class MissingTableError(InputError):
    def __init__(self) -> None:
        super().__init__("The details of this drawing did not reach the server. Try undo.")


@dataclass(frozen=True, eq=False)
class DetailTable:
    """The details that a drawing was opened with. `packed` is them as deflated JSON in base64.

    It can be found by its `key`, a hash of that text, for as long as a drawing holds it.
    """

    key: str
    packed: str = field(repr=False)
    of_people: DetailColumns = field(repr=False)
    of_links: DetailColumns = field(repr=False)

    @classmethod
    def of(cls, of_people: DetailColumns, of_links: DetailColumns) -> "DetailTable":
        text = json.dumps(details_as_data(of_people, of_links), separators=(",", ":"))
        packed = base64.b64encode(zlib.compress(text.encode())).decode()
        return cls._registered(packed, of_people, of_links)

    @classmethod
    def unpacked(cls, packed: str) -> "DetailTable":
        """Check a table that a browser has sent back."""
        try:
            text = zlib.decompressobj().decompress(base64.b64decode(packed), LARGEST_UNPACKED)
            data = json.loads(text)
            columns = columns_from_data(data["people"]), columns_from_data(data["links"])
        except (KeyError, RecursionError, TypeError, ValueError, zlib.error):
            raise MissingTableError from None
        return cls._registered(packed, *columns)

    @classmethod
    def named(cls, key: object) -> "DetailTable":
        if (table := _held.get(str(key))) is None:
            raise MissingTableError
        return table

    @classmethod
    def _registered(cls, packed: str, *columns: DetailColumns) -> "DetailTable":
        key = hashlib.blake2b(packed.encode(), digest_size=16).hexdigest()
        return _held.setdefault(key, cls(key, packed, *columns))


_held: WeakValueDictionary[str, DetailTable] = WeakValueDictionary()


@dataclass(frozen=True)
class TableRows:
    """For each person and each link of a drawing, their row in a table, or None if they are new.

    `edited` names the columns of the links whose values the drawing holds itself.
    """

    table: DetailTable
    people: Rows
    links: Rows
    edited: tuple[str, ...] = ()

    @classmethod
    def if_large(
        cls, of_people: DetailColumns, of_links: DetailColumns, people: int, links: int
    ) -> "TableRows | None":
        if len(of_people) * people + len(of_links) * links <= MOST_VALUES_INLINE:
            return None
        return cls(DetailTable.of(of_people, of_links), [*range(people)], [*range(links)])

    def columns(self) -> tuple[DetailColumns, DetailColumns]:
        """The table's columns for the people and for the links, in the drawing's order."""
        return _picked(self.table.of_people, self.people), _picked(self.table.of_links, self.links)

    def as_data(self) -> dict[str, Any]:
        return {"table": self.table.key, "rows": {"people": self.people, "links": self.links}}


def details_as_data(of_people: DetailColumns, of_links: DetailColumns) -> dict[str, Any]:
    """Columns as lists of pairs, since a browser would reorder names that are numbers."""
    return {"people": list(of_people.items()), "links": list(of_links.items())}


def columns_from_data(sent: list[Any]) -> DetailColumns:
    return {str(name): list(map(as_detail, values)) for name, values in sent}


def _picked(columns: DetailColumns, rows: Rows) -> DetailColumns:
    size = min(map(len, columns.values()), default=0)
    for row in rows if columns else ():
        if row is not None:
            check_whole("A row of the details", row, 0, size - 1)
    return {
        name: [None if row is None else values[row] for row in rows]
        for name, values in columns.items()
    }
