"""Tables with a link in each row, and surveys with a person's choices in each row."""

import re
from collections.abc import Callable
from itertools import pairwise

from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault, quoted, some_of
from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables.cells import is_number
from tba_core.networks.files.tables.header import Layout, doubts_first_row
from tba_core.networks.files.tables.links import read_links
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.vocabulary import means_group, means_person, named_ends

_SPARE_LINES = 10_000
_KONECT_TWO_MODE = re.compile(r"%\s*bip\b")


def read_table(document: Document, network: NetworkBuilder) -> None:
    # Counting lines refuses a file far past the limit before any of it is read.
    limits.check_links(document.text.count("\n") - document.text.count("\n\n") - _SPARE_LINES)
    layout = document.layout
    _refuse_second_table(layout)
    if document.header is None and doubts_first_row(layout):
        line, cells = layout.table.head[layout.start]
        raise AmbiguousFileError(
            f"Line {line:,} ({some_of(cells)}) names nobody who comes up again.",
            [
                Reading("It is the header", {"header": True}),
                Reading("It is a link", {"header": False}),
            ],
        )
    roles = document.roles
    pair = ColumnPair(roles.person, roles.named[0])
    second_side = _second_side(pair, network) if _is_two_mode(document, pair) else None
    chosen, details = (
        document.columns is not None,
        document.details if network.keeps_details else [],
    )
    read_links(layout, roles, network, chosen=chosen, details=details, second_side=second_side)
    if roles.is_survey:
        return
    if (
        not pair.shared
        and not second_side
        and len(pair.pool) < len(pair.links)
        and len(pair.one.pool) > 1
        and layout.table.head_is_all
    ):
        network.note(
            "Nobody is in both columns, as in two-mode data. Both sides are read as people."
        )
    if (
        roles.others
        and not (roles.tie or layout.is_our_export)
        and len(pair.pool) > 5
        and pair.lists_all_pairs
    ):
        network.note("Nearly every pair is linked. If a column says which are ties, choose it.")
    if layout.header is None and document.header is None:
        _note_doubtful_first_row(layout, pair, network)


def _is_two_mode(document: Document, pair: ColumnPair) -> bool:
    """Whether the two columns number different things, such as people and clubs, each from 1."""
    if document.format in ("twomode", "edgelist"):
        return document.format == "twomode"
    if _KONECT_TWO_MODE.match(document.opening):
        return True
    one, other = pair.columns
    if (
        document.columns is not None
        or document.roles.is_survey
        or not (pair.numeric and pair.shared)
        or named_ends([one.title, other.title])
        or pair.same_title
    ):
        return False
    if means_group(one.title) != means_group(other.title) and means_person(
        one.title + " " + other.title
    ):
        return True
    smaller, larger = sorted(len(column.pool) for column in pair.columns)
    by_chance = (
        pair.collisions >= 2
        and pair.chance_collisions / 3 < pair.collisions < 3 * pair.chance_collisions
    )
    if (
        by_chance
        and 2 * smaller <= larger
        and document.layout.table.head_is_all
        and not pair.lists_all_pairs
    ):
        raise AmbiguousFileError(
            f"{quoted(one.name)} and {quoted(other.name)} may number different things, such as "
            "people and clubs.",
            [
                Reading("Keep the two sides apart", {"format": "twomode"}),
                Reading("The same number is the same person", {"format": "edgelist"}),
            ],
        )
    return False


def _second_side(pair: ColumnPair, network: NetworkBuilder) -> Callable[[str], str]:
    kind = " ".join(word for word in pair.other.stem if word != "id") or "group"
    network.note(
        f"Two-mode data: the second side is kept apart, with names such as {quoted(kind + ' 1')}."
    )
    return lambda name: f"{kind} {name}"


def _refuse_second_table(layout: Layout) -> None:
    """A table of people pasted below the links would be read as more links."""
    for (above, _), (line, cells) in pairwise(layout.table.head[layout.start :]):
        titles = [cell.lower() for cell in cells[:2]]
        if line > above + 1 and titles in (["id", "label"], ["id", "name"]):
            raise fault(line, "A second table starts here. Keep the links in a file of their own.")


def _note_doubtful_first_row(layout: Layout, pair: ColumnPair, network: NetworkBuilder) -> None:
    if len(pair.links) < 2:
        return
    line, cells = layout.table.head[layout.start]
    first = [column.cells[0] for column in pair.columns]
    if len(cells) > 1 and cells[0].isdecimal() and cells[-1] == str(network.links_listed - 1):
        if pair.numeric and max(pair.one.numbers + pair.other.numbers[1:]) <= pair.one.numbers[0]:
            network.note(
                f"Line {line:,} read as a link. If it counts people and links, call it a header."
            )
    elif all(not is_number(name) and network.links_of(name) == 1 for name in first):
        network.note(
            f"Line {line:,} ({some_of(first)}) read as a link, though neither name comes up "
            "again. If it is a header, say so."
        )
        if layout.table.split_at_spaces and len(pair.pool) == 2 * len(pair.links):
            network.note("Each line was split at its space, but may be one person's full name.")


FORMAT = Format(
    "edgelist",
    "Edge list (a link in each row)",
    (".csv", ".tsv", ".txt", ".xlsx", ".edges", ".edgelist"),
    recognises=lambda document: True,
    read=read_table,
    tabular=True,
)
# Read by the same function, which looks at the format that was asked for.
TWO_MODE = Format(
    "twomode",
    "Two-mode list (a person and a group in each row)",
    (),
    lambda document: False,
    read_table,
    tabular=True,
)
