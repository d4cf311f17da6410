"""The formats that are read, and the choice among them. A new one is a module with a `FORMAT`."""

import re
from collections.abc import Mapping
from importlib import import_module
from types import MappingProxyType

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.edge_list import FORMAT as EDGE_LIST
from tba_core.networks.files.formats.edge_list import TWO_MODE
from tba_core.networks.files.formats.format import Format

# The first to recognise a file reads it, so the edge list, which takes anything, comes last.
_MODULES = (
    "graphml",
    "gexf",
    "gml",
    "pajek",
    "matrix_market",
    "node_link",
    "ucinet",
    "dot",
    "sif",
    "lgl",
    "matrix",
    "adjacency_list",
    "edge_list",
)
FORMATS: list[Format] = [import_module(f"{__package__}.{name}").FORMAT for name in _MODULES]
FORMATS.append(TWO_MODE)

READERS: Mapping[str, str] = MappingProxyType({each.key: each.label for each in FORMATS})
"""The label of each format, by the key that `read_network` takes."""

# Text that would otherwise be misread as a table.
_UNREAD_TEXT = {
    r"<\?xml|<!doctype|<html|<svg": "XML or a web page, but not GraphML or GEXF",
    r"nodedef>": "a GDF file",
    r"\*node data": "a VNA file",
    r"\{\\rtf": "rich text",
    r"version https://git-lfs": "a Git LFS pointer, not the file itself",
}
_UNREAD_BINARY = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file",
    b"%PDF": "a PDF",
}


def choose_format(document: Document, requested: str | None) -> Format:
    """The format that was asked for, or that the content shows. File names are often wrong."""
    for signature, kind in _UNREAD_BINARY.items():
        if document.data.startswith(signature):
            raise _unread(kind)
    if document.decoded and (not document.text or document.text.isspace()):
        raise InputError("The file is empty.")
    if requested is not None:
        return _named(requested, document)
    for candidate in FORMATS:
        if not candidate.tabular and candidate.recognises(document):
            return candidate
    for pattern, kind in _UNREAD_TEXT.items():
        if re.match(pattern, document.opening, re.IGNORECASE):
            raise _unread(kind)
    if document.columns is not None or document.has_tie_column or not document.table.head:
        return EDGE_LIST
    return next(each for each in FORMATS if each.tabular and each.recognises(document))


def _named(requested: str, document: Document) -> Format:
    by_key = {each.key: each for each in FORMATS}
    by_suffix = [each for each in FORMATS if f".{requested}" in each.suffixes]
    chosen = by_suffix[0] if by_suffix else by_key[check_option("format", requested, by_key)]
    if not chosen.tabular and document.decoded is None:
        raise InputError(f"The file is an Excel workbook, not {chosen.label}.")
    return chosen


def _unread(kind: str) -> InputError:
    return InputError(f"This is {kind}. Export the network as CSV, .xlsx or GraphML.")
