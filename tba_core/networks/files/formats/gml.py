"""GML. NetworkX's parser refuses repeated links, missing labels and accents, so this is our own."""

import html
import re
from collections.abc import Iterator
from itertools import islice

from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of

_GAP = r"(?:\s++|#[^\n]*+)*+"
_VALUE = r'"(?:\\"(?![ \t]*[\n\]])|[^"])*+"|[^\s\[\]"]++'
_ENTRY = re.compile(rf"{_GAP}(?:(\])|([A-Za-z_][\w.-]*+){_GAP}(?:(\[)|({_VALUE}))|(\S++)|\Z)")
_START = re.compile(rf"{_GAP}(?:(?!graph\b)\w++\s++(?:{_VALUE}){_GAP})*+graph{_GAP}\[", re.I)
_GRAPH = re.compile(r"\bgraph\s*\[", re.I)
_ENTITY = re.compile(r"&#?\w{1,10};")
_KEPT = {
    "id",
    "label",
    "name",
    "source",
    "target",
    "weight",
    "value",
    "directed",
    "x",
    "y",
    "sign",
    "isgroup",
}


def _read(document: Document, network: NetworkBuilder) -> None:
    y_up = re.match(r'Creator\s+"?Gephi', document.opening) is not None
    graphs = wanted = 0
    if len(list(islice(_GRAPH.finditer(document.text), 2))) > 1:
        found = [given for kind, given, _ in _blocks(document.text) if kind == "graph"]
        wanted = network.choose_network([one.get("label") or one.get("name", "") for one in found])
    for kind, given, line in _blocks(document.text):
        graphs += kind == "graph"
        if graphs - (kind == "graph") != wanted:
            continue
        if kind == "edge":
            if "source" not in given or "target" not in given:
                raise fault(line, "This edge lacks its source or its target.")
            network.add_link(given["source"], given["target"], line)
            network.weigh(weight_of(given.get("weight", given.get("value", given.get("sign")))))
        elif kind == "node":
            if "id" not in given:
                raise fault(line, "This node has no id.")
            place = position(given.get("x"), given.get("y"), y_up=y_up)
            network.declare(given["id"], given.get("label") or given.get("name"), place, line)
            if given.get("isgroup") == "1":
                network.mark_box(given["id"])
        else:
            network.directed |= given.get("directed") == "1"
    if not graphs:
        raise InputError("The file has no “graph [ … ]”, so it is not GML.")


def _blocks(text: str) -> Iterator[tuple[str, dict[str, str], int]]:
    """The graph and each of its nodes and edges: its kind, its entries and its line."""
    path: list[tuple[str, dict[str, str], int]] = []
    line, counted_to = 1, 0
    for count, entry in enumerate(_ENTRY.finditer(text)):
        closes, key, opens, value, stray = entry.groups()
        if count > limits.MAX_PARTS:
            raise limits.beyond_limit(limits.MAX_PARTS, "entries")
        if value:
            if path and (key := key.lower()) in _KEPT:
                path[-1][1][key] = _plain(value)
        elif closes and path:
            kind, given, _ = block = path.pop()
            if kind == "graphics" and path:
                path[-1][1].update({axis: given[axis] for axis in "xy" if axis in given})
            elif (kind, len(path)) in (("edge", 1), ("node", 1), ("graph", 0)):
                yield block
        elif entry.lastindex:
            start = entry.start(2 if opens else entry.lastindex)
            line, counted_to = line + text.count("\n", counted_to, start), start
            if not opens:
                raise fault(line, f"{quoted(stray or closes)} does not belong here in GML.")
            path.append((key.lower(), {}, line))
            if len(path) > limits.MAX_NESTING:
                raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
    if path:
        raise fault(path[-1][2], "A bracket opens here and never closes; the file ends early.")


def _plain(value: str) -> str:
    if not value.startswith('"'):
        return value
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), value[1:-1].replace('\\"', '"'))


FORMAT = Format(
    "gml",
    "GML",
    (".gml",),
    recognises=lambda document: _START.match(document.opening) is not None,
    read=_read,
)
