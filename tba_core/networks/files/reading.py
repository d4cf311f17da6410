"""The one way into a network, for uploads, pasted text, the command line and the library."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.files.absence import Missing, checked_codes
from tba_core.networks.files.answers import MOST_BYTES_TRIED, settle
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.registry import choose_format
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.parts import Parts, split_into_parts
from tba_core.networks.files.questions import AmbiguousFileError, RelationChoice
from tba_core.networks.files.repeats import MERGES
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.columns import column_names
from tba_core.networks.files.tables.header import cell_at
from tba_core.networks.files.tables.people import PeopleTable
from tba_core.networks.files.tables.roles import DESCRIBES, Columns, Role, Tie
from tba_core.networks.files.unpacking import Source, load

_ROWS = 10
_MATCHES = ("id", "order")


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
    within: Tie = None,
    missing: Missing = None,
    merge: Mapping[str, str] | None = None,
    merge_names: bool = False,
    label: str | int | bool | None = None,
    match: str | None = None,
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
    within : str, int or False, optional
        A column such as the school, in each of which the ids start again. People are then named
        like ``1 (North)``. False makes an id the same person throughout.
    missing : number or sequence of numbers, optional
        The codes for no answer, such as 9, in a matrix or a column of ties; () for none.
    merge : mapping, optional
        For some details of links, how to merge the values of a pair that is listed again: "sum",
        "mean", "min", "max", "first", "last", "any" or "list". It needs `attributes`.
    merge_names : bool
        Make one person of names that differ only in capitals, spacing or a full stop.
    label : str, int or False, optional
        The column of the table of people that holds their names. False keeps the ids.
    match : str, optional
        How the table of people meets numbered links: by "id", or in "order" from the lowest number.

    Returns
    -------
    networkx.Graph
        ``graph["notes"]`` lists what was assumed. Positions become the node attributes x and y,
        with y pointing down. Where they apply, ``graph["merged"]`` says how each detail of a
        repeated pair was merged, and ``graph["similar_names"]`` lists names spelt nearly alike.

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
    data, name = load(source, name)
    table_of_people = None if people is None else load(people, None)
    given: dict[str, Any] = {"format": format, "header": header, "columns": columns, "tie": tie}
    given |= {"relation": relation, "within": within, "missing": missing, "match": match}

    def read(answer: Mapping[str, Any]) -> nx.Graph:
        arguments = given | dict(answer)
        by = arguments.pop("match")
        parts = _open(data, name, encoding=encoding, **arguments)
        parts.links.detail_roles = _detail_roles(attributes)
        network = NetworkBuilder(parts.links.relations, bool(mutual), attributes is not False)
        network.merge, network.merges_names = _ways(merge), bool(merge_names)
        _add_links(parts.links, network)
        _add_people(
            parts, table_of_people, network, label, by and check_option("match", by, _MATCHES)
        )
        graph = network.finish()
        parts.links.relations.check_all_found()
        return graph

    try:
        return read({})
    except AmbiguousFileError as error:
        if len(data) > MOST_BYTES_TRIED:
            raise
        question = error.with_traceback(None)  # its frames hold all that was read
    return settle(question, read)


def _add_links(document: Document, network: NetworkBuilder) -> None:
    chosen = choose_format(document, document.format)
    if document.decoded and document.decoded.guessed:
        network.note(
            f"The text is not UTF-8 and was read as {document.decoded.encoding}. "
            "If names look wrong, choose the encoding."
        )
    if chosen.tabular and not document.table.head:
        raise InputError("The file is empty, apart from comments or blank cells.")
    if document.has_tie_column and not chosen.tabular:
        raise InputError(f"tie names a column of a table, and this file is {chosen.label}.")
    if document.within is not None and document.within is not False and not chosen.tabular:
        raise InputError(f"within names a column of a table, and this file is {chosen.label}.")
    if document.missing and not chosen.tabular:
        raise InputError(f"missing is for a table or a matrix, and this file is {chosen.label}.")
    chosen.read(document, network)
    for note in document.table.notes if chosen.tabular else ():
        network.note(note)
    if network.mutual and not (chosen.tabular or network.directed):
        network.mutual = False
        network.note("The file's links have no direction, so all count as mutual.")


def _open(
    data: bytes,
    name: str,
    *,
    format: str | None,
    header: bool | None,
    columns: Columns | None,
    encoding: str | None,
    tie: Tie,
    relation: str | Sequence[str] | None,
    within: Tie,
    missing: Missing,
) -> Parts:
    if header is not None and not isinstance(header, bool):
        raise InputError(f"header must be True, False or None, not {header!r}.")
    if encoding is not None and not isinstance(encoding, str):
        raise InputError(f"encoding must be a name such as utf-8, not {encoding!r}.")
    if tie is True:
        raise InputError("tie must be a column, or False if every row is a link.")
    if within is True:
        raise InputError("within must be a column, or False if an id is always the same person.")
    whole = Document(data, name, header, columns, encoding, format, tie, RelationChoice(relation))
    whole.within, whole.missing = within, checked_codes(missing)
    return split_into_parts(whole)


def _ways(merge: object) -> dict[str, str]:
    if merge is None:
        return {}
    if not isinstance(merge, Mapping):
        raise InputError(
            f"merge must map details to ways, as {{'room': 'first'}} does, not {merge!r}."
        )
    return {
        str(name): check_option(f"The way to merge {quoted(name)}", way, MERGES)
        for name, way in merge.items()
    }


def _detail_roles(attributes: object) -> dict[Any, Role]:
    if isinstance(attributes, bool):
        return {}
    if not isinstance(attributes, Mapping):
        raise InputError(f"attributes must be True, False or a mapping, not {attributes!r}.")
    return {
        column: DESCRIBES[check_option(f"What {quoted(column)} describes", what, DESCRIBES)]
        for column, what in attributes.items()
    }


def _add_people(
    parts: Parts,
    people: tuple[bytes, str] | None,
    network: NetworkBuilder,
    label: str | int | bool | None,
    match: str | None,
) -> None:
    """Join the second file if there is one, or else the other parts that list the people."""
    documents = {} if network.has_list_of_people else parts.others
    if people is not None:
        second = split_into_parts(Document(*people, encoding=parts.links.encoding))
        documents = {second.title or people[1]: second.links, **second.others}
    tables = {}
    for title, document in documents.items():
        try:
            table = document.table if document.table.head else None
        except InputError:  # a picture or a document beside the data
            if people is not None and len(documents) == 1:
                raise
            continue
        if table and (found := PeopleTable(table, network, match)).matched:
            tables[title] = found
    most = max((table.matched for table in tables.values()), default=0)
    # A table of clubs, say, shares a few numbers with the people by chance.
    joined = [title for title in tables if tables[title].matched >= thresholds.KEY_SHARE * most]
    if people is not None and not joined:
        raise InputError(_unmatched(network))
    if label is not None and label is not False and not joined:
        raise InputError("label names a column of the table of people, and there is no such table.")
    for at, title in enumerate(joined):
        tables[title].add_to_network(title, False if at and network.labels else label)
    if unread := [title for title in (*parts.more_links, *parts.others) if title not in joined]:
        network.note(f"Read {quoted(parts.title)}, not {some_of(unread, 8)}.")
    if people is None and documents and not joined:
        network.note(
            f"No other part lists the people of the links, such as {some_of(network.ids)}."
        )


def _unmatched(network: NetworkBuilder) -> str:
    if network.is_nameless:
        return (
            f"The matrix has {len(network.ids):,} people without names, so the table of people "
            "needs a row for each, in the same order, or a column that numbers them."
        )
    return (
        "No column of the table of people lists those of the links, such as "
        f"{some_of(network.ids)}, once each."
    )


@dataclass(frozen=True)
class Preview:
    """A first look at a file, for the Open dialog.

    `format` is None for an ambiguous table, and `encoding` for a workbook.

    `parts` are the titles of a workbook's sheets or a zip's files, beginning with the one read. The
    other fields are filled for tables only: the first `rows` of data under their distinct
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
    within: Tie = None,
    missing: Missing = None,
    match: str | None = None,
) -> Preview:
    """What `read_network` makes of the start of a file, given the same arguments.

    A table gives its rows even where reading it is refused. `InputError` is raised only when
    there is nothing to show. `match` changes nothing here.
    """
    parts = _open(
        *load(source, name),
        format=format,
        header=header,
        columns=columns,
        encoding=encoding,
        tie=tie,
        relation=relation,
        within=within,
        missing=missing,
    )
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
    names = tuple(column_names(layout)[: thresholds.SAMPLE_COLUMNS])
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
