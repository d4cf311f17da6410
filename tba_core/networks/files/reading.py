"""The one way into a network, for uploads, pasted text, the command line and the library."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.registry import choose_format
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.parts import Parts, split_into_parts
from tba_core.networks.files.questions import AmbiguousFileError, RelationChoice
from tba_core.networks.files.tables.columns import MOST_JUDGED, column_names
from tba_core.networks.files.tables.header import cell_at
from tba_core.networks.files.tables.people import add_people
from tba_core.networks.files.tables.roles import DESCRIBES, Columns, Role, Tie
from tba_core.networks.files.unpacking import Source, load

_ROWS = 10


def read_network(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    tie: Tie = None,
    relation: str | Sequence[str] | None = None,
    mutual: bool = False,
    people: Source | None = None,
    attributes: bool | Mapping[str | int, str] = False,
) -> nx.Graph:
    """Read a network file as a simple undirected graph whose names are text.

    The format, header, encoding and the role of each column are detected unless they are given.

    Parameters
    ----------
    source : path, bytes or binary file
        The file, which may be compressed.
    name : str, optional
        The file's name, where `source` is not a path.
    format : str, optional
        graphml, gexf, gml, pajek, mtx, json, dl, dot, sif, lgl, matrix, adjlist, edgelist or
        twomode.
    header : bool, optional
        Whether a table has a header row.
    columns : sequence of str or int, optional
        By name or by position from 0: the column of the person, and then each column in which
        they name somebody. An edge list has two.
    encoding : str, optional
        Such as windows-1250.
    tie : str, int or False, optional
        The column that says whether a row is a tie, or of which kind. False makes every row a link.
    relation : str or sequence of str, optional
        Which to read of several sheets, files in a zip, networks or kinds of tie. Where weights
        have both signs: positive or negative.
    mutual : bool
        Keep only the ties that both people name.
    people : path, bytes or binary file, optional
        A table with a row for each person, which supplies names and people without links.
    attributes : bool or mapping
        Keep the other columns and attributes, on edges and nodes. A pair that is listed again
        gets a ``count``. A mapping also says of some columns of a table what they describe:
        "link", "person" or "nothing".

    Returns
    -------
    networkx.Graph
        ``graph["notes"]`` lists what was assumed. Positions become the node attributes x and y,
        with y pointing down.

    Raises
    ------
    InputError
        If the file is missing, broken or too large. If it can be read in several ways, this is an
        `AmbiguousFileError`, whose ``readings`` hold the arguments for each.

    Examples
    --------
    >>> list(read_network(b"source,target\\nAna,Kim\\n").edges)
    [('Ana', 'Kim')]
    """
    parts = _open(source, name, format, header, columns, encoding, tie, relation)
    document = parts.links
    document.detail_roles = _detail_roles(attributes)
    chosen = choose_format(document, format)
    network = NetworkBuilder(document.relations, bool(mutual), attributes is not False)
    if document.decoded and document.decoded.guessed:
        network.note(
            f"The text is not UTF-8 and was read as {document.decoded.encoding}. "
            "If names look wrong, choose the encoding."
        )
    if chosen.tabular and not document.table.head:
        raise InputError("The file is empty, apart from comments or blank cells.")
    if document.has_tie_column and not chosen.tabular:
        raise InputError(f"tie names a column of a table, and this file is {chosen.label}.")
    chosen.read(document, network)
    for note in document.table.notes if chosen.tabular else ():
        network.note(note)
    if mutual and not (chosen.tabular or network.directed):
        network.mutual = False
        network.note("The file's links have no direction, so all count as mutual.")
    _add_people(parts, people, network)
    graph = network.finish()
    document.relations.check_all_found()
    return graph


def _open(
    source: Source,
    name: str | None,
    format: str | None,
    header: bool | None,
    columns: Columns | None,
    encoding: str | None,
    tie: Tie,
    relation: str | Sequence[str] | None,
) -> Parts:
    if header is not None and not isinstance(header, bool):
        raise InputError(f"header must be True, False or None, not {header!r}.")
    if encoding is not None and not isinstance(encoding, str):
        raise InputError(f"encoding must be a name such as utf-8, not {encoding!r}.")
    if tie is True:
        raise InputError("tie must be a column, or False if every row is a link.")
    return split_into_parts(
        Document(
            *load(source, name), header, columns, encoding, format, tie, RelationChoice(relation)
        )
    )


def _detail_roles(attributes: object) -> dict[Any, Role]:
    if isinstance(attributes, bool):
        return {}
    if not isinstance(attributes, Mapping):
        raise InputError(f"attributes must be True, False or a mapping, not {attributes!r}.")
    return {
        column: DESCRIBES[check_option(f"What {quoted(column)} describes", what, DESCRIBES)]
        for column, what in attributes.items()
    }


def _add_people(parts: Parts, people: Source | None, network: NetworkBuilder) -> None:
    """From the second file if there is one, or else from any other part that lists them."""
    listed_in = None
    if people is not None:
        second = split_into_parts(Document(*load(people, None), encoding=parts.links.encoding))
        tables = [second.links, *second.others.values()]
        if not any(
            add_people(one.table, one.name or "the table of people", network) for one in tables
        ):
            raise InputError(
                "No column of the table of people lists those of the links, such as "
                f"{some_of(network.ids)}, once each."
            )
    else:
        for title, part in parts.others.items() if not network.has_list_of_people else ():
            try:
                table = part.table if part.table.head else None
            except InputError:  # a picture or a document beside the data
                continue
            if table and add_people(table, title, network):
                listed_in = title
                break
    if unread := [title for title in (*parts.more_links, *parts.others) if title != listed_in]:
        network.note(f"Read {quoted(parts.title)}, not {some_of(unread, 8)}.")


@dataclass(frozen=True)
class Preview:
    """`format` is None for an ambiguous table, and `encoding` for a workbook.

    `parts` are the titles of a workbook's sheets or a zip's files, beginning with the one read.
    The other fields are filled for tables only: the first `rows` of data under their distinct
    `column_names`, whether a `header` was seen, the `columns` that people are read from, and the
    `roles` of all columns, if they are clear.
    """

    format: str | None
    encoding: str | None
    rows: tuple[tuple[str, ...], ...] = ()
    column_names: tuple[str, ...] = ()
    header: bool | None = None
    columns: tuple[str, ...] | None = None
    roles: tuple[Role, ...] = ()
    parts: tuple[str, ...] = ()


def preview(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    tie: Tie = None,
    relation: str | Sequence[str] | None = None,
) -> Preview:
    """What `read_network` makes of the start of a file, given the same arguments.

    A table gives its rows even where reading it is refused. `InputError` is raised only when
    there is nothing to show.
    """
    parts = _open(source, name, format, header, columns, encoding, tie, relation)
    document, titles = (
        parts.links,
        (parts.title, *parts.more_links, *parts.others) if parts.title else (),
    )
    try:
        chosen = choose_format(document, format)
    except AmbiguousFileError:
        chosen = None
    key = chosen.key if chosen else None
    read_as = document.decoded.encoding if document.decoded else None
    if chosen and not (chosen.tabular and document.table.head):
        return Preview(key, read_as, parts=titles)
    layout = chosen.layout(document) if chosen else document.layout
    names = tuple(column_names(layout)[:MOST_JUDGED])
    rows = tuple(
        tuple(cell_at(cells, place) for place in range(len(names)))
        for cells in layout.sample[:_ROWS]
    )
    shown = Preview(
        key,
        read_as,
        rows,
        names,
        layout.has_header_row if layout.stop is None else None,
        parts=titles,
    )
    if key == "adjlist" and columns is None and layout.header is None:
        return replace(shown, roles=(Role.PERSON, *[Role.NAMED] * (len(names) - 1)))
    if key in ("adjlist", "edgelist", "twomode"):
        with suppress(InputError):
            roles = document.roles
            taken = tuple(column.name for column in (roles.person, *roles.named))
            found = tuple(document.role_of(roles.columns[place]) for place in range(len(names)))
            return replace(
                shown, format="adjlist" if roles.is_survey else key, columns=taken, roles=found
            )
    return shown
