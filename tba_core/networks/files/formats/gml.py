"""GML. NetworkX's parser refuses repeated links, missing labels and accents, so this is our own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from tba_core.errors import InputError
from tba_core.networks.details import POSITION, Detail
from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder, beside_name_and_place, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.declarations import TRUTHS, note_text_weight, number
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import without_entities

_GAP = r"(?:\s++|#[^\n]*+)*+"
_VALUE = r'"(?:\\"(?![ \t]*[\n\]])|[^"])*+"|[^\s\[\]"]++'
_ENTRY = re.compile(rf"{_GAP}(?:(\])|([A-Za-z_][\w.-]*+){_GAP}(?:(\[)|({_VALUE}))|(\S++)|\Z)")
_PREAMBLE = rf"(?!graph\b)\w++{_GAP}(?:\[(?:\"[^\"]*+\"|[^]\"])*+\]|(?<=\s)(?:{_VALUE})){_GAP}"
_START = re.compile(rf"{_GAP}(?:{_PREAMBLE})*+graph{_GAP}\[", re.I)
_GRAPH = re.compile(r"\bgraph\s*\[", re.I)
_BY_GEPHI = re.compile(r'\bCreator\s+"?Gephi')
_MULTIGRAPH = re.compile(r"\bmultigraph\s+1\b")
_DEPTHS = {"graph": 0, "node": 1, "edge": 1}
_ENTRIES_BETWEEN_LOOKS = 4096
_LIST_MARK = '"_networkx_list_start"'


@dataclass(slots=True)
class _Block:
    """A list in brackets. Its values keep their quotation marks, and a repeated key has several."""

    kind: str
    line: int
    entries: dict[str, list[str]] = field(default_factory=dict)

    def texts(self) -> dict[str, str]:
        return {key: _text(values[-1]) for key, values in self.entries.items()}

    def folded(self) -> dict[str, str]:
        """The values as they are spelt, by keys in lower case."""
        return {key.lower(): values[-1] for key, values in self.entries.items()}

    def text(self, *keys: str) -> str:
        """The first of these entries that is not empty, without its quotation marks."""
        given = self.folded()
        return next(filter(None, (_text(given[key]) for key in keys if key in given)), "")

    def typed(self, key: str) -> Detail | list[Detail]:
        values = self.entries[key]
        if len(values) == 1:
            return _value(values[0])
        return [_value(value) for value in values if value != _LIST_MARK]


class _GmlReader:
    def __init__(self, opening: str, network: NetworkBuilder) -> None:
        self.network = network
        # Gephi's y points up, and it quotes numbers too, so its quotation marks declare nothing.
        self.by_gephi = _BY_GEPHI.search(opening) is not None
        self.structure = {"id", "source", "target", *["key"] * bool(_MULTIGRAPH.search(opening))}
        self.ids: dict[Detail, str] = {}
        self.directed_by_default = False

    def identifier(self, spelt: str) -> str:
        """The first spelling of an id, since 01 and 1 are one number unless they are quoted."""
        if (known := self.ids.get(spelt)) is None:
            value = _value(spelt)
            known = self.ids.setdefault(value, spelt) if type(value) is int else _text(spelt)
            self.ids[spelt] = known
        return known

    def details(self, block: _Block, keys: list[str]) -> list[tuple[str, object]]:
        if self.by_gephi:
            return [(key, _text(block.entries[key][-1])) for key in keys]
        network = self.network
        cells = network.link_details if block.kind == "edge" else network.person_details
        cells.declared.update(keys)
        return [(key, block.typed(key)) for key in keys]

    def add_link(self, edge: _Block) -> None:
        network, given = self.network, edge.folded()
        if "source" not in given or "target" not in given:
            raise fault(edge.line, "This edge lacks its source or its target.")
        ends = self.identifier(given["source"]), self.identifier(given["target"])
        own = TRUTHS.get(given.get("directed", ""))  # Gephi's, in a graph with both kinds
        directed = self.directed_by_default if own is None else own
        (network.add_link if directed else network.add_undirected)(*ends, edge.line)
        network.directed |= directed
        if weight := given.get("weight") or given.get("value") or given.get("sign"):
            network.sign(weight_of(weight.strip('"')))
        if network.keeps_details:
            keys = [key for key in edge.entries if key.lower() not in self.structure]
            network.describe_link(details := self.details(edge, keys))
            for name, value in details:
                note_text_weight(name, value, network)

    def add_person(self, node: _Block) -> None:
        network, given = self.network, node.folded()
        if "id" not in given:
            raise fault(node.line, "This node has no id.")
        identifier, label = self.identifier(given["id"]), node.text("label", "name")
        x, y = (given.get(axis, "").strip('"') for axis in POSITION)
        place = position(x, y, y_up=self.by_gephi)
        network.declare(identifier, label, place, node.line)
        if network.keeps_details:
            others = beside_name_and_place(node.texts(), label, place, "id", "gid", "isgroup")
            network.describe_person(identifier, self.details(node, [key for key, _ in others]))
        if given.get("isgroup") == "1":
            network.mark_box(identifier)


def _read(document: Document, network: NetworkBuilder) -> None:
    reader = _GmlReader(document.opening, network)
    graphs = wanted = 0
    # A graph's own entries may follow its edges, so they take a first pass where they matter.
    if network.mutual or len(list(islice(_GRAPH.finditer(document.text), 2))) > 1:
        found = [block for block in _blocks(document.text) if block.kind == "graph"]
        wanted = network.choose_network([one.text("label", "name") for one in found])
        reader.directed_by_default = bool(found) and _is_directed(found[wanted])
    for block in _blocks(document.text):
        if graphs != wanted:
            pass
        elif block.kind == "edge":
            reader.add_link(block)
        elif block.kind == "node":
            reader.add_person(block)
        else:
            network.directed |= _is_directed(block)
        graphs += block.kind == "graph"
    if not graphs:
        raise InputError("The file has no “graph [ … ]”, so it is not GML.")


def _is_directed(graph: _Block) -> bool:
    return TRUTHS.get(graph.text("directed").lower(), False)


def _blocks(text: str) -> Iterator[_Block]:
    """Each graph, after its nodes and edges."""
    path: list[_Block] = []
    line, counted_to = 1, 0
    for count, entry in enumerate(_ENTRY.finditer(text)):
        closes, key, opens, value, stray = entry.groups()
        if count > limits.MAX_PARTS:
            raise limits.beyond_limit(limits.MAX_PARTS, "entries")
        if value:
            if path and len(path[-1].entries) <= limits.MAX_DETAILS:
                path[-1].entries.setdefault(key, []).append(value)
            if count % _ENTRIES_BETWEEN_LOOKS == 0:
                look_at_memory()
        elif closes and path:
            look_at_memory()
            block = path.pop()
            if block.kind == "graphics" and path and path[-1].kind == "node":
                drawn = {name.lower(): values for name, values in block.entries.items()}
                path[-1].entries |= {name: drawn[name] for name in POSITION if name in drawn}
            elif len(path) == _DEPTHS.get(block.kind) and (path or [block])[0].kind == "graph":
                yield block
        elif entry.lastindex:
            start = entry.start(2 if opens else entry.lastindex)
            line, counted_to = line + text.count("\n", counted_to, start), start
            if not opens:
                raise fault(line, f"{quoted(stray or closes)} does not belong here in GML.")
            path.append(_Block(key.lower(), line))
            if len(path) > limits.MAX_NESTING:
                raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
    if path:
        raise fault(path[-1].line, "A bracket opens here and never closes; the file ends early.")


def _text(spelt: str) -> str:
    return without_entities(spelt[1:-1].replace('\\"', '"')) if spelt[0] == '"' else spelt


def _value(spelt: str) -> Detail:
    """The value of an entry. Whatever is quoted is text, even if it looks like a number."""
    if spelt[0] == '"':
        return _text(spelt)
    return TRUTHS[spelt.lower()] if spelt.lower() in ("true", "false") else number(spelt)


FORMAT = Format(
    "gml",
    "GML",
    (".gml",),
    recognises=lambda document: _START.match(document.opening) is not None,
    read=_read,
)
