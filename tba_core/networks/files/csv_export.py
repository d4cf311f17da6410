"""CSV that is safe to open in a spreadsheet and that reads back unchanged."""

import csv
import re

import pandas as pd

from tba_core.networks.files.tables.cells import FLOAT_ID, FOOTER, MISSING, guard_formula

# Unquoted, these could pass for a comment, a second separator, a quotation, a number or a footer.
_NEEDS_QUOTES = re.compile(rf"^(?:%|//)|[#;|\t\r]|'$|^(?:{FLOAT_ID.pattern}|{FOOTER.pattern})$")


def table_to_csv(frame: pd.DataFrame) -> str:
    """The table as CSV, without its index.

    Text that a spreadsheet would run as a formula, such as `=1+1`, gets a leading apostrophe,
    which `read_network` removes again. Numbers are untouched.
    """
    safe = frame.copy(deep=False)
    quoting: int = csv.QUOTE_MINIMAL
    for place in range(frame.shape[1]):
        column = frame.iloc[:, place]
        if pd.api.types.is_numeric_dtype(column):
            continue
        texts = {cell for cell in column.tolist() if isinstance(cell, str)}
        if any(map(_NEEDS_QUOTES.search, texts)) or not texts.isdisjoint(MISSING):
            quoting = csv.QUOTE_NONNUMERIC
        if any(guard_formula(text) != text for text in texts):
            cells = [guard_formula(cell) if isinstance(cell, str) else cell for cell in column]
            safe.isetitem(place, pd.array(cells, dtype=object))
    titles = [guard_formula(str(title)) for title in frame.columns]
    return safe.to_csv(index=False, header=titles, quoting=quoting, lineterminator="\n")


def for_spreadsheets(frame: pd.DataFrame) -> bytes:
    """The table as a CSV file, with a byte-order mark where Excel would garble accents."""
    text = table_to_csv(frame)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
