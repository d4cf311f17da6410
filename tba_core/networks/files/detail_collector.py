"""Collects the other columns and attributes of a file, by listed link and by person."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.networks.details import Detail, DetailColumns, as_detail
from tba_core.networks.files import limits
from tba_core.networks.files.detail_names import RESULTS, restored, unused_name
from tba_core.networks.files.detail_values import ADDED_UP, merge_for, typed, with_writable_text
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import quoted, some_of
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
        """Without the results of an earlier export, which would not follow an edit."""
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


def merge_repeats(
    columns: Mapping[str, list[Detail]], ends: np.ndarray, places: np.ndarray, link_of: np.ndarray
) -> tuple[DetailColumns, list[str]]:
    """The details of each distinct link, and notes. The arrays have a row for each listed link:
    its two ends, its place in the columns, and the number of the distinct link that it lists.
    """
    counts = np.bincount(link_of)
    in_order = np.argsort(link_of, kind="stable")
    rows, starts = places[in_order].tolist(), np.cumsum(counts) - counts
    repeated = np.flatnonzero(counts > 1)
    # Many files list every link once in each direction, which is no repeated contact.
    senders = ends[in_order, 0]
    both_ways = bool((counts == 2).all() and (senders[::2] != senders[1::2]).all())
    spans = np.column_stack([repeated, starts[repeated], (starts + counts)[repeated]]).tolist()
    merged: DetailColumns = {}
    ways = []
    for name, column in columns.items():
        checkpoint()
        values = [column[row] for row in rows]
        merged[name] = [values[start] for start in starts.tolist()]
        if not spans or (both_ways and values[::2] == values[1::2]):
            continue
        merge, differ = merge_for(name, values), False
        for link, start, stop in spans:
            if some := [value for value in values[start:stop] if value is not None]:
                merged[name][link] = merge.apply(some)
                differ = differ or len(set(some)) > 1
        if differ or merge is ADDED_UP:
            ways.append(f"{quoted(name)} is {merge.words}")
    if spans and not both_ways:
        name = unused_name("repeats" if "count" in merged else "count", merged)
        merged[name] = counts.tolist()
        ways.insert(0, f"{quoted(name)} says how often")
    merged = {name: values for name, values in merged.items() if set(values) - {None}}
    return merged, [f"Where a pair is listed again, {', '.join(ways[:8])}."] if ways else []


def note_kept(whose: str, columns: DetailColumns) -> list[str]:
    return [f"Details kept of {whose}: {some_of(list(columns), 12)}."] if columns else []
