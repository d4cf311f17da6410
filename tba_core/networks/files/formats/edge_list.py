"""Tables with a link in each row, and surveys with a person's choices in each row."""

from itertools import pairwise

from tba_core.networks.files import limits
from tba_core.networks.files.absence import ask_about_codes
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault, quoted, some_of
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import is_number, strength
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.links import read_links
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.roles import Authority
from tba_core.networks.files.tables.ties import TieReader, weight_column

_SPARE_LINES = 10_000


def read_table(document: Document, network: NetworkBuilder) -> None:
    # Counting lines refuses a file far past the limit before any of it is read.
    limits.check_links(document.text.count("\n") - document.text.count("\n\n") - _SPARE_LINES)
    layout = document.layout
    _refuse_second_table(layout)
    roles = document.roles
    pair = roles.pair
    ties = _tie_reader(document, network)
    second_side = _second_side(pair, network) if _is_two_mode(document) else ""
    details = document.details if network.keeps_details else []
    read_links(layout, roles, network, details, ties, second_side)
    if roles.is_survey:
        return
    if (
        not pair.shared
        and not second_side
        and len(pair.names) < len(pair.links)
        and len(pair.one.names) > 1
        and layout.table.head_is_all
    ):
        network.note(
            "Nobody is in both columns, as in two-mode data. Both sides are read as people."
        )
    if (
        roles.others
        and document.tie is None
        and not (roles.tie or layout.is_our_export)
        and len(pair.names) > thresholds.FEW
        and pair.lists_all_pairs
    ):
        network.note("Nearly every pair is linked. If a column says which are ties, choose it.")
    if layout.header is None and document.header is None:
        _note_doubtful_first_row(layout, pair, network)


def _tie_reader(document: Document, network: NetworkBuilder) -> TieReader | None:
    """What reads the column of ties, or else that of weights, where either can change a link."""
    roles, column = document.roles, document.roles.tie
    if column is None and not (roles.is_survey or document.layout.is_our_export):
        column = weight_column(roles.others)
        network.weighted = column is not None
    if column is None or (document.tie is False and not document.missing):
        return None
    if document.missing is None and roles.authority is not Authority.FORMAT:
        rows = zip(roles.person.rows, roles.named[0].rows, map(strength, column.cells), strict=True)
        ties = {(one, other): value for one, other, value in rows if one and other and value}
        if roles.tie or roles.pair.lists_all_pairs or len(set(ties.values())) <= thresholds.FEW:
            ask_about_codes(ties, len(roles.pair.names))
    return TieReader(column, network, document.missing or (), decides=column is roles.tie)


def _is_two_mode(document: Document) -> bool:
    """Whether the two columns number different things, such as people and clubs, each from 1."""
    if document.table_format in ("twomode", "edgelist"):
        return document.table_format == "twomode"
    roles = document.roles
    is_open = roles.authority is Authority.VALUES and not (roles.is_survey or roles.pair.same_title)
    return is_open and roles.pair.two_mode


def _second_side(pair: ColumnPair, network: NetworkBuilder) -> str:
    kind = " ".join(word for word in pair.other.stem if word != "id") or "group"
    network.note(
        f"Two-mode data: the second side is kept apart, with names such as {quoted(kind + ' 1')}."
    )
    return f"{kind} "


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
        if layout.table.split_at_spaces and len(pair.names) == 2 * len(pair.links):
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
