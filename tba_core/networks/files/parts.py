"""Tells which of a workbook's sheets, or of a zip's files, holds the links."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from tba_core.errors import InputError
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.edge_list import FORMAT as EDGE_LIST
from tba_core.networks.files.formats.registry import choose_format
from tba_core.networks.files.questions import AmbiguousFileError
from tba_core.networks.files.tables.accounts import NO_LINKS
from tba_core.networks.files.tables.vocabulary import named_ends
from tba_core.networks.files.tables.workbook import workbook_tables
from tba_core.networks.files.unpacking import is_packed, load, members

_NO_LINKS, _UNLIKELY, _PERHAPS, _LIKELY, _SURELY = range(5)


@dataclass(frozen=True)
class Parts:
    """The part of a file that holds the links, and its other parts.

    `title` is empty if the file has one part. Any of the `others` may list the people.
    """

    links: Document
    title: str = ""
    others: dict[str, Document] = field(default_factory=dict)
    more_links: list[str] = field(default_factory=list)


def split_into_parts(whole: Document) -> Parts:
    if not is_packed(whole.data):
        return Parts(whole)
    files = members(whole.data)
    parts = {} if files else _sheets(whole)
    for member, (data, name) in files.items():
        part = replace(whole, data=data, name=name)
        sheets = _sheets(part) if is_packed(data) else {"": part}
        parts |= {
            f"{member}: {title}" if len(sheets) > 1 else member: one
            for title, one in sheets.items()
        }
    if len(parts) == 1:
        whole.relations.among(parts)
        return Parts(parts.popitem()[1])
    promise = {title: _promise(part) for title, part in parts.items()}
    best = [title for title in parts if promise[title] == max(promise.values())]
    if chosen := whole.relations.among(parts):
        best = chosen
    if files or chosen:  # of equal sheets the first is read, as a spreadsheet would show it
        best = whole.relations.some(
            best, "Several parts of the file could hold the links", merge=False
        )
    links = parts.pop(best[0])
    more = [title for title in parts if promise[title] >= max(_LIKELY, promise[best[0]] - 1)]
    return Parts(
        links, best[0], {title: part for title, part in parts.items() if title not in more}, more
    )


def likeliest_links(files: Sequence[tuple[str, bytes]]) -> list[int]:
    """The places of those of several files, given by name and content, that seem to hold links."""

    def promise(name: str, data: bytes) -> int:
        try:
            return _promise(split_into_parts(Document(*load(data, name))).links)
        except AmbiguousFileError:
            return _PERHAPS
        except InputError:
            return _NO_LINKS

    found = [promise(*file) for file in files]
    return [at for at, one in enumerate(found) if one >= min(_LIKELY, max(found))]


def _sheets(book: Document) -> dict[str, Document]:
    return {
        title: replace(book, data=b"", sheet=table)
        for title, table in workbook_tables(book.data).items()
    }


def _promise(part: Document) -> int:
    part = Document(part.data, part.name, encoding=part.encoding, sheet=part.sheet)
    try:
        chosen = choose_format(part, None)
        if not chosen.tabular or named_ends(part.layout.header or []):
            return _SURELY
        if chosen is not EDGE_LIST:
            return _LIKELY
        roles = part.roles
    except AmbiguousFileError as question:
        return _UNLIKELY if NO_LINKS in question.doubt else _PERHAPS
    except InputError:
        return _NO_LINKS
    return _LIKELY if any(roles.person.names & column.names for column in roles.named) else _PERHAPS
