"""GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it."""

import re
from itertools import islice

from tba_core.networks.files.builder import (
    NetworkBuilder,
    Position,
    beside_name_and_place,
    position,
)
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.declarations import (
    TRUTHS,
    Attribute,
    add_declaration,
    note_text_weight,
)
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import Element, records, root_tag

_GRAPH = re.compile(r"<(?:\w+:)?graph[\s>]")
# A port is a record only so that its data are not taken for its node's.
_RECORDS = {"key", "graph", "node", "edge", "hyperedge", "port"}
_LABELS = ("NodeLabel", "Label.Text")
_INNER = {"default", "data", "Geometry", *_LABELS}

Data = dict[str, tuple[Attribute, str]]


class _Keys:
    """The declared attributes. Some programs give a node's and an edge's the same id."""

    def __init__(self) -> None:
        self._by_id: dict[str, dict[str, Attribute]] = {"node": {}, "edge": {}}
        self._defaults: dict[str, Data] = {"node": {}, "edge": {}}

    def add(self, key: Element, network: NetworkBuilder) -> None:
        attribute = Attribute.declared_by(key, "attr.name", "attr.type")
        identifier, domain = key.attributes.get("id", ""), key.attributes.get("for", "all")
        tags = [tag for tag in self._by_id if domain in (tag, "all")]
        add_declaration(attribute, tags, network)
        for tag, by_id in self._by_id.items():
            if tag in tags or identifier not in by_id:
                by_id[identifier] = attribute
            if tag in tags and attribute.default:
                self._defaults[tag][attribute.name] = attribute, attribute.default

    def data(self, record: Element) -> Data:
        """The attribute and the text of each of a node's or an edge's values, by name."""
        found, by_id = dict(self._defaults[record.tag]), self._by_id[record.tag]
        for element in record.inner:
            if element.tag == "data":
                key = element.attributes.get("key", "")
                attribute = by_id.get(key) or Attribute(key)
                found[attribute.name] = attribute, element.text.strip()
        return found


def _read(document: Document, network: NetworkBuilder) -> None:
    keys = _Keys()
    wanted, current = _wanted_graph(document.text, network), 0
    for record in records(document.text, _RECORDS, _INNER):
        if record.tag == "key":
            keys.add(record, network)
        elif current != wanted:
            pass
        elif record.tag == "edge":
            _add_link(record, keys.data(record), network)
        elif record.tag == "node":
            _declare(record, keys.data(record), network)
        elif record.tag == "graph" and record.within and record.within.tag == "node":
            network.mark_box(record.within.attributes.get("id", ""))
        elif record.tag == "hyperedge":
            raise fault(record.line, "A hyperedge is not a link of two people. Export plain edges.")
        current += record.tag == "graph" and record.within is None


def _wanted_graph(text: str, network: NetworkBuilder) -> int:
    if len(list(islice(_GRAPH.finditer(text), 2))) < 2:
        return 0
    titles = [
        one.attributes.get("id", "") for one in records(text, {"graph"}) if one.within is None
    ]
    return network.choose_network(titles)


def _add_link(edge: Element, data: Data, network: NetworkBuilder) -> None:
    directed = TRUTHS.get(edge.attributes.get("directed", "").strip().lower())
    if directed is None:
        directed = edge.inherited("edgedefault").lower() == "directed"
    add = network.add_link if directed else network.add_undirected
    add(edge.required("source"), edge.required("target"), edge.line)
    network.directed |= directed
    if data:
        folded = {name.lower(): text for name, (_, text) in data.items()}
        network.sign(weight_of(folded.get("weight", folded.get("sign"))))
    if data and network.keeps_details:
        details = [(name, attribute.value(text)) for name, (attribute, text) in data.items()]
        network.describe_link(details)
        for name, value in details:
            note_text_weight(name, value, network)


def _declare(node: Element, data: Data, network: NetworkBuilder) -> None:
    identifier, texts = node.required("id"), {name: text for name, (_, text) in data.items()}
    folded = {name.lower(): text for name, text in texts.items()}
    drawn = next((e.text for e in node.inner if e.tag in _LABELS and e.text.strip()), "")
    label = folded.get("name") or folded.get("label") or " ".join(drawn.split()) or None
    place = _position(node, folded)
    network.declare(identifier, label, place, node.line)
    details = beside_name_and_place(texts, label, place)
    network.describe_person(identifier, ((name, data[name][0].value(t)) for name, t in details))
    if "yfiles.foldertype" in node.attributes:
        network.mark_box(identifier)


def _position(node: Element, data: dict[str, str]) -> Position | None:
    if (box := node.first("Geometry")) is None:
        return position(data.get("x"), data.get("y"), y_up=True)
    corner = position(box.attributes.get("x"), box.attributes.get("y"))
    width, height = position(box.attributes.get("width"), box.attributes.get("height")) or (0, 0)
    return position(corner[0] + width / 2, corner[1] + height / 2) if corner else None


FORMAT = Format(
    "graphml",
    "GraphML",
    (".graphml", ".xml"),
    recognises=lambda document: root_tag(document.opening) == "graphml",
    read=_read,
)
