"""Rows of text cells, whether they come from delimited text or from a workbook."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

# The line it starts on, and its trimmed cells, without the empty ones at the end.
Row = tuple[int, list[str]]

_HEAD_ROWS = 4000
_HEAD_CELLS = 200_000
_FEWEST_HEAD_ROWS = 6


@dataclass
class Table:
    rows: Callable[[], Iterator[Row]]
    """Starts a pass over the rows that are neither blank nor comments."""
    notes: list[str] = field(default_factory=list)
    split_at_spaces: bool = False
    lists_friends: bool = False
    """Rows are written `person: friend, friend`."""
    text: str = ""
    """Empty for a workbook."""
    last_comment: list[str] = field(default_factory=list)
    """The cells of the comment above the first row, where NumPy and SNAP put the header."""

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, from which the header and the columns are judged."""
        head: list[Row] = []
        cells = 0
        for row in islice(self.rows(), _HEAD_ROWS):
            head.append(row)
            cells += len(row[1])
            if cells > _HEAD_CELLS and len(head) >= _FEWEST_HEAD_ROWS:
                break
        return head

    @cached_property
    def head_is_all(self) -> bool:
        return next(islice(self.rows(), len(self.head), None), None) is None

    @cached_property
    def has_quotes(self) -> bool:
        return '"' in self.text

    def in_quotes(self, cell: str) -> bool:
        """Quotes say that a cell is a name, whatever it looks like."""
        return '"' + cell.replace('"', '""') + '"' in self.text


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
