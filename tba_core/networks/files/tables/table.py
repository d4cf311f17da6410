"""Rows of text cells, whether they come from delimited text or from a workbook."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from tba_core.interpreter import slow_property
from tba_core.networks.files.tables import thresholds

# The line it starts on, and its trimmed cells, without the empty ones at the end.
Row = tuple[int, list[str]]


@dataclass
class Table:
    """Cells from `text` or a sheet. `rows` starts a pass over all but blank rows and comments."""

    rows: Callable[[], Iterator[Row]]
    notes: list[str] = field(default_factory=list)
    split_at_spaces: bool = False
    lists_friends: bool = False  # rows are written `person: friend, friend`
    text: str = ""
    last_comment: list[str] = field(default_factory=list)  # where NumPy and SNAP put the header

    @slow_property
    def head(self) -> list[Row]:
        """The first rows, from which the header and the columns are judged."""
        head: list[Row] = []
        cells = 0
        for row in islice(self.rows(), thresholds.SAMPLE_ROWS):
            head.append(row)
            cells += len(row[1])
            if cells > thresholds.SAMPLE_CELLS and len(head) > thresholds.FEW:
                break
        return head

    @slow_property
    def head_is_all(self) -> bool:
        return next(islice(self.rows(), len(self.head), None), None) is None

    @slow_property
    def has_quotes(self) -> bool:
        return '"' in self.text

    def in_quotes(self, cell: str) -> bool:
        """Whether the file quotes this cell, which makes it a name whatever it looks like."""
        return '"' + cell.replace('"', '""') + '"' in self.text


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
