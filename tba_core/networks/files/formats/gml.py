"""GML. NetworkX's parser refuses repeated links, missing labels and accents, so this is our own."""

import html
import re
from collections.abc import Iterator
from itertools import islice

from tba_core.errors import InputError
from tba_core.networks.details import POSITION
from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder, beside_name_and_place, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of

_GAP = r"(?:\s++|#[^\n]*+)*+"
_VALUE = r'"(?:\\"(?![ \t]*[\n\]])|[^"])*+"|[^\s\[\]"]++'
_ENTRY = re.compile(rf"{_GAP}(?:(\])|([A-Za-z_][\w.-]*+){_GAP}(?:(\[)|({_VALUE}))|(\S++)|\Z)")
_START = re.compile(rf"{_GAP}(?:(?!graph\b)\w++\s++(?:{_VALUE}){_GAP})*+graph{_GAP}\[", re.I)
_GRAPH = re.compile(r"\bgraph\s*\[", re.I)
_ENDS = ("id", "source", "target")
_ENTITY = re.compile(r"&#?\w{1,10};")


def _read(document: Document, network: NetworkBuilder) -> None:
    y_up = re.match(r'Creator\s+"?Gephi', document.opening) is not None
    graphs = wanted = 0
    if len(list(islice(_GRAPH.finditer(document.text), 2))) > 1:
        found = [_folded(given) for kind, given, _ in _blocks(document.text) if kind == "graph"]
        wanted = network.choose_network([one.get("label") or one.get("name", "") for one in found])
    for kind, spelt, line in _blocks(document.text):
        given = _folded(spelt)
        graphs += kind == "graph"
        if graphs - (kind == "graph") != wanted:
            continue
        if kind == "edge":
            if "source" not in given or "target" not in given:
                raise fault(line, "This edge lacks its source or its target.")
            network.add_link(given["source"], given["target"], line)
            network.sign(weight_of(given.get("weight", given.get("value", given.get("sign")))))
            network.describe_link(item for item in spelt.items() if item[0].lower() not in _ENDS)
        elif kind == "node":
            if "id" not in given:
                raise fault(line, "This node has no id.")
            place = position(given.get("x"), given.get("y"), y_up=y_up)
            label = given.get("label") or given.get("name")
            network.declare(given["id"], label, place, line)
            details = beside_name_and_place(spelt, label, place, "id", "gid", "isgroup")
            network.describe_person(given["id"], details)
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
            if path and len(path[-1][1]) <= limits.MAX_DETAILS:
                path[-1][1][key] = _plain(value)
        elif closes and path:
            look_at_memory()
            kind, given, _ = block = path.pop()
            if kind == "graphics" and path:
                if path[-1][0] == "node":
                    path[-1][1].update({k: v for k, v in _folded(given).items() if k in POSITION})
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


def _folded(entries: dict[str, str]) -> dict[str, str]:
    return {key.lower(): value for key, value in entries.items()}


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
