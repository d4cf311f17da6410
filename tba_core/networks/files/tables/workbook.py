"""The sheets of an Excel workbook, as tables."""

import datetime
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.tables.table import Row, Table, trimmed

_DAMAGED = "The workbook is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV."
_ROWS_IN_A_SHEET = 2**20
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s[^>]*?ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')


class _WatchedFile(io.BytesIO):
    """Looks at memory on each read, as openpyxl's tree can be a hundred times its XML."""

    def read(self, size: int | None = -1) -> bytes:
        look_at_memory()
        return super().read(size)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for damage
        raise InputError(_DAMAGED) from error


def workbook_tables(data: bytes) -> dict[str, Table]:
    """Each visible sheet that is not empty, by its title."""
    from openpyxl import load_workbook

    with _refusing_damage():
        book = load_workbook(_WatchedFile(data), read_only=True, data_only=True, keep_links=False)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    tables = {sheet.title: Table(partial(_rows, sheet, _merged_down(sheet))) for sheet in sheets}
    if not (filled := {title: table for title, table in tables.items() if table.head}):
        raise InputError("The workbook is empty.")
    return filled


def _merged_down(sheet: Any) -> dict[int, list[tuple[int, int]]]:
    """The column and last row of each merged cell, by its first row. Streaming omits them."""
    from openpyxl.utils import column_index_from_string

    merged: dict[int, list[tuple[int, int]]] = {}
    with _refusing_damage(), sheet._get_source() as source:
        for column, first, last in _MERGE.findall(source.read(limits.MAX_UNPACKED_BYTES)):
            place = column_index_from_string(column.decode()) - 1
            merged.setdefault(int(first), []).append((place, int(last)))
    return merged


def _rows(sheet: Any, merged: dict[int, list[tuple[int, int]]]) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
    cells_seen = 0
    carried: list[tuple[int, int, str]] = []
    with _refusing_damage():
        for number, values in enumerate(islice(sheet.values, _ROWS_IN_A_SHEET), 1):
            cells_seen += len(values)
            if cells_seen > limits.MAX_PARTS:
                raise limits.beyond_limit(limits.MAX_PARTS, "cells")
            cells = trimmed([_shown(value) for value in values])
            carried = [one for one in carried if one[1] >= number]
            for place, _, cell in carried if cells else ():
                cells += [""] * (place + 1 - len(cells))
                cells[place] = cell
            carried += [
                (place, last, cells[place])
                for place, last in merged.get(number, ())
                if place < len(cells) and cells[place]
            ]
            if cells and not (len(cells) == 1 and cells[0].startswith("# ")):
                yield number, cells


def _shown(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value)
