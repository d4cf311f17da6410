"""The one way into a network, for uploads, pasted text, the command line and the library."""

from contextlib import suppress
from dataclasses import dataclass

import networkx as nx

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Columns, Document
from tba_core.networks.files.formats.format import AmbiguousTableError
from tba_core.networks.files.formats.registry import EDGE_LIST, choose_format
from tba_core.networks.files.tables.columns import column_names, link_columns
from tba_core.networks.files.tables.header import cell_at
from tba_core.networks.files.unpacking import Source, load

_ROWS = 10
_COLUMNS = 50


def read_network(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> nx.Graph:
    """Read a network file as a simple undirected graph whose names are text.

    The format, header, columns and encoding are detected unless they are given.

    Parameters
    ----------
    source : path, bytes or binary file
        The file, which may be compressed.
    name : str, optional
        The file's name, where `source` is not a path.
    format : str, optional
        graphml, gexf, gml, pajek, mtx, json, matrix, adjlist or edgelist.
    header : bool, optional
        Whether a table has a header row.
    columns : sequence of str or int, optional
        The two columns of an edge list, by name or by position from 0.
    encoding : str, optional
        Such as windows-1250.

    Returns
    -------
    networkx.Graph
        ``graph["notes"]`` lists what was assumed. Positions become the node attributes x and y,
        with y pointing down.

    Raises
    ------
    InputError
        If the file is missing, broken, ambiguous or too large.

    Examples
    --------
    >>> list(read_network(b"source,target\\nAna,Kim\\n").edges)
    [('Ana', 'Kim')]
    """
    document = open_document(source, name, header, columns, encoding)
    chosen = choose_format(document, format)
    network = NetworkBuilder()
    if document.decoded and document.decoded.guessed:
        network.note(
            f"The text is not UTF-8 and was read as {document.decoded.encoding}. "
            "If names look wrong, choose the encoding."
        )
    if chosen.tabular and not document.table.head:
        raise InputError("The file is empty, apart from comments or blank cells.")
    chosen.read(document, network)
    for note in document.table.notes if chosen.tabular else ():
        network.note(note)
    return network.finish()


def open_document(
    source: Source,
    name: str | None,
    header: bool | None,
    columns: Columns | None,
    encoding: str | None,
) -> Document:
    if header is not None and not isinstance(header, bool):
        raise InputError(f"header must be True, False or None, not {header!r}.")
    if encoding is not None and not isinstance(encoding, str):
        raise InputError(f"encoding must be a name such as utf-8, not {encoding!r}.")
    return Document(*load(source, name), header, columns, encoding)


@dataclass(frozen=True)
class Preview:
    """`format` is None for an ambiguous table, and `encoding` for a workbook.

    The other fields are filled for tables only: the first `rows` of data under their distinct
    `column_names`, whether a `header` was seen, and the two `columns` an edge list is read from.
    """

    format: str | None
    encoding: str | None
    rows: tuple[tuple[str, ...], ...] = ()
    column_names: tuple[str, ...] = ()
    header: bool | None = None
    columns: tuple[str, str] | None = None


def preview(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> Preview:
    """What `read_network` makes of the start of a file, given the same arguments.

    A table gives its rows even where reading it is refused. `InputError` is raised only when
    there is nothing to show.
    """
    document = open_document(source, name, header, columns, encoding)
    try:
        chosen = choose_format(document, format)
    except AmbiguousTableError:
        chosen = None
    key = chosen.key if chosen else None
    read_as = document.decoded.encoding if document.decoded else None
    if chosen and not (chosen.tabular and document.table.head):
        return Preview(key, read_as)
    layout = chosen.layout(document) if chosen else document.layout
    names = column_names(layout)
    taken = None
    if chosen is EDGE_LIST:
        with suppress(InputError):
            first, second = link_columns(layout, columns)
            taken = names[first], names[second]
    shown = range(min(len(names), _COLUMNS))
    rows = tuple(tuple(cell_at(cells, place) for place in shown) for cells in layout.sample[:_ROWS])
    has_header = layout.has_header_row
    return Preview(key, read_as, rows, tuple(names[:_COLUMNS]), has_header, taken)
