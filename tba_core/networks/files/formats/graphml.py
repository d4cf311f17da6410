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
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import Element, records, root_tag

_GRAPH = re.compile(r"<(?:\w+:)?graph[\s>]")


class _Keys:
    """The names of the attributes by id, and their defaults by the kind of element."""

    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {}

    def add(self, key: Element) -> None:
        given = key.attributes
        name = self.names[given.get("id", "")] = given.get("attr.name", given.get("id", ""))
        if (default := key.first("default")) and default.text.strip():
            for tag in ("node", "edge") if given.get("for", "all") == "all" else [given["for"]]:
                self.defaults.setdefault(tag, {})[name] = default.text.strip()

    def data(self, record: Element) -> dict[str, str]:
        keyed = ((e.attributes.get("key", ""), e.text) for e in record.inner if e.tag == "data")
        own = {self.names.get(key, key): text.strip() for key, text in keyed}
        return self.defaults.get(record.tag, {}) | own


def _read(document: Document, network: NetworkBuilder) -> None:
    keys = _Keys()
    wanted, current = _wanted_graph(document.text, network), 0
    for record in records(document.text, {"key", "graph", "node", "edge", "hyperedge"}):
        given = record.attributes
        if record.tag == "key":
            keys.add(record)
        elif current != wanted:
            pass
        elif record.tag == "edge":
            add = network.add_undirected if given.get("directed") == "false" else network.add_link
            add(record.required("source"), record.required("target"), record.line)
            network.directed |= given.get("directed") == "true"
            if record.inner or keys.defaults:
                data = keys.data(record)
                folded = {name.lower(): value for name, value in data.items()}
                network.sign(weight_of(folded.get("weight", folded.get("sign"))))
                network.describe_link(data.items())
        elif record.tag == "node":
            _declare(record, keys, network)
            if "yfiles.foldertype" in given:
                network.mark_box(record.required("id"))
        elif record.tag == "graph":
            network.directed |= given.get("edgedefault") == "directed"
            if record.within:
                network.mark_box(record.within.attributes.get("id", ""))
        else:
            raise fault(record.line, "A hyperedge is not a link of two people. Export plain edges.")
        current += record.tag == "graph" and record.within is None


def _wanted_graph(text: str, network: NetworkBuilder) -> int:
    if len(list(islice(_GRAPH.finditer(text), 2))) < 2:
        return 0
    titles = [
        one.attributes.get("id", "") for one in records(text, {"graph"}) if one.within is None
    ]
    return network.choose_network(titles)


def _declare(node: Element, keys: _Keys, network: NetworkBuilder) -> None:
    given = keys.data(node)
    data = {name.lower(): value for name, value in given.items()}
    drawn = [e.text for e in node.inner if e.tag in ("NodeLabel", "Label.Text") and e.text.strip()]
    label = data.get("name") or data.get("label") or (" ".join(drawn[0].split()) if drawn else None)
    place = _position(node, data)
    network.declare(node.required("id"), label, place, node.line)
    network.describe_person(node.required("id"), beside_name_and_place(given, label, place))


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
