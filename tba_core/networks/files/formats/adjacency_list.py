"""Rows of any length without a header, each a person and all their friends."""

import re

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.edge_list import read_table
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import some_of
from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import MISSING, is_number, shape
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.separators import LINK_DATA, names_within
from tba_core.networks.files.tables.surveys import find_survey

_SUFFIXES = (".adjlist", ".adj")
_NETWORKX_STAMP = re.compile(r"#.*\n# GMT .*\n#")


def _recognises(document: Document) -> bool:
    if _is_marked(document):
        return True
    layout = document.layout
    return layout.header is None and not _needs_roles(document) and _judge_by_rows(layout)


def _is_marked(document: Document) -> bool:
    stamped = document.suffix in _SUFFIXES or _NETWORKX_STAMP.match(document.opening)
    return bool(stamped) or (document.table.lists_friends and document.layout.header is None)


def _needs_roles(document: Document) -> bool:
    """Whether this is a survey in which not every cell after the first is one friend."""
    layout = document.layout
    if max(map(len, layout.sample), default=0) < 3:
        return False
    columns = document.profiles
    if (survey := find_survey(layout, columns)) is None:
        return False
    details = [
        column
        for column in columns.values()
        if column not in (survey.person, *survey.named) and not column.has_gaps
    ]
    marks = any(
        column.list_mark or not set(column.cells).isdisjoint(MISSING) for column in survey.named
    )
    plain_names = (
        not survey.person.numbers
        and len(layout.sample) >= thresholds.FEW
        and not any(column.has_gaps for column in survey.named)
    )
    return bool(details) or marks or survey.person.place > 0 or plain_names


def _judge_by_rows(layout: Layout) -> bool:
    """Judge from its rows whether a table lists each person's friends.

    Without a header, cells after the second may be friends, details, or parts of a name.
    """
    rows = layout.sample
    extras = [cell for cells in rows for cell in cells[2:] if cell and cell != LINK_DATA]
    if not extras or not all(cells[0] for cells in rows):
        return False
    owners = {cells[0] for cells in rows}
    people = owners | {cell_at(cells, 1) for cells in rows}
    widths = {len(cells) for cells in rows}
    one_row_each = len(owners) == len(rows)
    ragged = len(widths - {1}) > 1
    listed = {(cells[0], friend) for cells in rows for friend in cells[1:] if friend}
    if one_row_each and all((friend, owner) in listed for owner, friend in listed):
        return True
    words = [cell for cell in extras if not is_number(cell)]
    spelling = {shape(name) for name in people if name}
    if words and people.isdisjoint(words) and spelling.isdisjoint(map(shape, words)):
        return False  # tags after a link
    if all(map(is_number, extras)):
        if not (one_row_each and ragged and all(map(str.isdigit, [*owners, *extras]))):
            return False
        if len(widths) > 2:
            return True
    elif all(map(str.isdigit, owners)) or (
        not ragged and owners.isdisjoint(cell_at(cells, 1) for cells in rows)
    ):
        return False
    elif one_row_each and ragged and 2 * sum(cell in owners for cell in extras) > len(extras):
        return True
    elif 2 * sum(cell in people for cell in extras) < len(extras) and not (
        ragged and (one_row_each or layout.table.split_at_spaces)
    ):
        return False
    line, cells = next(row for row in layout.rows() if len(row[1]) > 2)
    spaces = " If names hold spaces, put commas between them." * layout.table.split_at_spaces
    raise AmbiguousFileError(
        f"Line {line:,}: The row {some_of(cells, 4)} could be a person and all their friends, or "
        f"one link with details.{spaces}",
        [
            Reading("A person and their friends", {"format": "adjlist"}),
            Reading("One link", {"format": "edgelist"}),
        ],
    )


def _read(document: Document, network: NetworkBuilder) -> None:
    layout = document.layout
    if any(cells[-1] == LINK_DATA for cells in layout.sample):
        raise InputError("This is a multiline adjacency list. Export an edge list instead.")
    if document.columns is not None or (
        not _is_marked(document)
        and (find_survey(layout, document.profiles) if layout.header else _needs_roles(document))
    ):
        read_table(document, network)
        return
    # Without a header, a first row that names nobody else is a person all the same.
    whole = layout.header is None and layout.table.split_at_spaces
    marks = {column.place: column.list_mark for column in document.profiles.values()}
    for line, (owner, *cells) in layout.table.rows() if whole else layout.rows():
        network.add_person(owner, line)
        for place, cell in enumerate(cells, 1):
            for friend in filter(None, names_within(cell, marks.get(place))):
                network.add_link(owner, friend, line)
    for note in [] if whole else layout.notes():
        network.note(note)
    network.has_nominations = True
    network.note("Read as an adjacency list: each row is a person and their friends.")


FORMAT = Format(
    "adjlist", "Adjacency list (a person in each row)", _SUFFIXES, _recognises, _read, tabular=True
)
