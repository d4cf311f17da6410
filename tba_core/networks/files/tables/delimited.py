"""Delimited text as a table: CSV, TSV and names with spaces or arrows between them."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import filterfalse, islice

from tba_core.networks.files.limits import MAX_LINE_LENGTH, numbered_lines
from tba_core.networks.files.messages import counted, fault
from tba_core.networks.files.tables import separators
from tba_core.networks.files.tables.separators import Splitter, UnclosedQuoteError, split_words
from tba_core.networks.files.tables.table import Row, Table

_EXCEL_HINT = re.compile(r'\s*"?sep=([^\w\n"])"?[,;\t]*\n', re.IGNORECASE)
_COMMENT = re.compile(r"\s*(?:[#%]|//)")
_SPACED_COMMENT = re.compile(r"\s*(?:#(?!\w)|%|//)")
_TAG_AS_SECOND_NAME = re.compile(r"^#?[^\s,;|#]+(?:[,;|\t] ?| )#\w[^\s,;|]*(?:[,;|\t]| \d|$)", re.M)
_END_COMMENT = re.compile(r"\s#\s[^\",;\t]{0,200}+$")
_WHOLLY_QUOTED = re.compile(r'"(?:[^"]|"")*"\s*')
_SAMPLE_LINES = 200
_LONGEST_SAMPLE_LINE = 2000
_MOST_CELLS_OF_LINES = 100
_SAMPLE_CHARACTERS = 2**21
_CELL_OF_LINES = re.compile(r'(?:^|(?<=[,;\t|])) ?"(?:[^"]++|"")*+"(?= ?[,;\t|]|$)', re.M)


def delimited_table(text: str) -> Table:
    hint = _EXCEL_HINT.match(text)
    if hint:
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    # In a network of hashtags, "#python" is a name.
    comment = _SPACED_COMMENT if "#" in text and _TAG_AS_SECOND_NAME.search(text) else _COMMENT
    # The lines within a quoted cell are prose, and say nothing of the separator.
    opening = _CELL_OF_LINES.sub(
        lambda cell: '"q"' if "\n" in cell[0] else cell[0], text[:_SAMPLE_CHARACTERS]
    )
    lines = (line for _, line in numbered_lines(opening) if line.strip())
    content = islice(filterfalse(comment.match, lines), _SAMPLE_LINES)
    sample = [_END_COMMENT.sub("", line[:_LONGEST_SAMPLE_LINE]) for line in content]
    split = separators.split_at(hint[1]) if hint else _choose_splitter(sample or [""])
    notes: list[str] = []
    rows = partial(_rows, text, split, comment, notes)
    table = Table(rows, notes, split is split_words, separators.lists_friends(split), text)
    for _, line in islice(numbered_lines(text), _SAMPLE_LINES):
        if marker := comment.match(line):
            table.last_comment = split(line[marker.end() :].replace('"', ""))
        elif line.strip():
            break
    return table


def _choose_splitter(sample: list[str]) -> Splitter:
    split = separators.find_splitter(sample)
    # Excel quotes each whole line when it saves a CSV that it opened as a single column.
    if all(map(_WHOLLY_QUOTED.fullmatch, sample)) and split is not split_words:
        return lambda line: split(line.strip()[1:-1].replace('""', '"'))
    return split


def _rows(text: str, split: Splitter, comment: re.Pattern[str], notes: list[str]) -> Iterator[Row]:
    lines = numbered_lines(text)
    may_have_comments = any(marker in text for marker in ("#", "%", "//"))
    among_rows: list[int] = []
    started = False
    for number, line in lines:
        if may_have_comments:
            if comment.match(line):
                if started or not _SPACED_COMMENT.match(line):
                    among_rows.append(number)
                continue
            if "# " in line and line.count('"') % 2 == 0:
                line = _END_COMMENT.sub("", line)
        try:
            cells = split(line)
        except (UnclosedQuoteError, csv.Error):
            cells = _continued(number, line, lines, split)
        if cells:
            started = True
            yield number, cells
    if among_rows:
        notes.append(
            f"{counted(len(among_rows), 'comment')} skipped, from line {among_rows[0]:,}. "
            "A name that starts with #, % or // needs quotes."
        )


def _continued(
    number: int, line: str, rest: Iterator[tuple[int, str]], split: Splitter
) -> list[str]:
    """The row whose quoted cell holds a line break."""
    lines, length, cells_closed = [line], len(line), 0
    for _, following in rest:
        lines.append(following)
        if (length := length + len(following) + 1) > MAX_LINE_LENGTH:
            break
        if '"' not in following.replace('""', ""):
            continue
        try:
            return split("\n".join(lines))
        except UnclosedQuoteError:
            if (cells_closed := cells_closed + 1) > _MOST_CELLS_OF_LINES:
                break
        except csv.Error:
            break
    raise fault(number, "A quotation mark opens here and never closes. Close or remove it.")
