"""Collects the other columns and attributes of a file, by listed link and by person."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from tba_core.checkpoints import checkpoint
from tba_core.networks.details import DetailColumns, as_detail
from tba_core.networks.files import limits
from tba_core.networks.files.detail_names import RESULTS, restored, unused_name
from tba_core.networks.files.detail_values import typed, with_writable_text
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import some_of
from tba_core.networks.files.names import writable

_SPELLINGS_SHARED = 100_000
# Its place in a column as read, typed and merged.
_BYTES_A_CELL = 24


class DetailCells:
    """Columns that fill in any order. Text is typed at the end, unless the format has types."""

    def __init__(self) -> None:
        self.columns: dict[str, list[Any]] = {}
        self.declared: set[str] = set()
        """The columns whose values the format has typed. They are kept as they are."""
        self._spellings: dict[str, str] = {}

    def put(self, row: int, details: Iterable[tuple[str, Any]]) -> None:
        size = 0
        for name, value in details:
            if type(value) is str:
                if not value:
                    continue
                if (shared := self._spellings.get(value)) is None:
                    size += 2 * sys.getsizeof(value)
                    if len(self._spellings) < _SPELLINGS_SHARED:
                        self._spellings[value] = value
                value = shared or value
            elif isinstance(value, list | dict):
                value = json.dumps(value, ensure_ascii=False)
                size += sys.getsizeof(value)
            elif (value := as_detail(value)) is None:
                continue
            if (column := self.columns.get(name)) is None:
                column = self.columns[name] = []
                if len(self.columns) > limits.MAX_DETAILS:
                    raise limits.beyond_limit(limits.MAX_DETAILS, "kinds of detail")
            if row == len(column):
                column.append(value)
                size += _BYTES_A_CELL
            else:
                reserve(_BYTES_A_CELL * max(0, row + 1 - len(column)))
                column.extend([None] * (row + 1 - len(column)))
                column[row] = value
        reserve(size)

    def finished(self, rows: int, *, of_links: bool) -> DetailColumns:
        """The typed columns, without an earlier export's results, which an edit outdates."""
        if rows * len(self.columns) > limits.MAX_PARTS:
            raise limits.beyond_limit(limits.MAX_PARTS, "details")
        reserve(_BYTES_A_CELL * sum(rows - len(cells) for cells in self.columns.values()))
        has_results = not {"n_ij", "n_ji", "n_i_star"}.isdisjoint(self.columns)
        found: DetailColumns = {}
        for name, cells in self.columns.items():
            checkpoint()
            if not (has_results and name in RESULTS):
                cells = cells + [None] * (rows - len(cells))
                values = cells if name in self.declared else typed(cells)
                name = unused_name(restored(writable(name), of_links=of_links) or "detail", found)
                found[name] = with_writable_text(values)
        return found


def note_kept(whose: str, columns: DetailColumns) -> list[str]:
    return [f"Details kept of {whose}: {some_of(list(columns), 12)}."] if columns else []
