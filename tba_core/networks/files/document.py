"""One input with the user's overrides. Its text and table are worked out once, when needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from tba_core.interpreter import slow_property
from tba_core.networks.files.decoding import Decoded, decode
from tba_core.networks.files.tables.delimited import delimited_table
from tba_core.networks.files.tables.header import Layout, find_layout
from tba_core.networks.files.tables.table import Table
from tba_core.networks.files.tables.workbook import workbook_table
from tba_core.networks.files.unpacking import is_workbook

Columns = Sequence[str | int]

_OPENING = 2**16


@dataclass
class Document:
    data: bytes
    name: str
    header: bool | None
    columns: Columns | None
    encoding: str | None

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()

    @slow_property
    def decoded(self) -> Decoded | None:
        """None for a workbook, which has cells but no text."""
        return None if is_workbook(self.data) else decode(self.data, self.encoding)

    @property
    def text(self) -> str:
        return self.decoded.text if self.decoded else ""

    @slow_property
    def opening(self) -> str:
        """Enough of the text to recognise its format by."""
        return self.text[:_OPENING].lstrip()

    @slow_property
    def table(self) -> Table:
        return delimited_table(self.text) if self.decoded else workbook_table(self.data)

    @slow_property
    def layout(self) -> Layout:
        return find_layout(self.table, self.header)
