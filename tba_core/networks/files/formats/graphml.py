"""GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it."""

import re
from itertools import islice

from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import fault
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import Element, records, root_tag

_GRAPH = re.compile(r"<(?:\w+:)?graph[\s>]")


def _read(document: Document, network: NetworkBuilder) -> None:
    meanings: dict[str, str] = {}
    wanted, current = _wanted_graph(document.text, network), 0
    for record in records(document.text, {"key", "graph", "node", "edge", "hyperedge"}):
        given = record.attributes
        if record.tag == "key":
            meanings[given.get("id", "")] = given.get("attr.name", given.get("id", "")).lower()
        elif current != wanted:
            pass
        elif record.tag == "edge":
            add = network.add_undirected if given.get("directed") == "false" else network.add_link
            add(record.required("source"), record.required("target"), record.line)
            network.directed |= given.get("directed") == "true"
            if record.inner:
                data = _data(record, meanings)
                network.weigh(weight_of(data.get("weight", data.get("sign"))))
        elif record.tag == "node":
            _declare(record, meanings, network)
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


def _declare(node: Element, meanings: dict[str, str], network: NetworkBuilder) -> None:
    data = _data(node, meanings)
    drawn = [e.text for e in node.inner if e.tag in ("NodeLabel", "Label.Text") and e.text.strip()]
    label = data.get("name") or data.get("label") or (" ".join(drawn[0].split()) if drawn else None)
    network.declare(node.required("id"), label, _position(node, data), node.line)


def _data(record: Element, meanings: dict[str, str]) -> dict[str, str]:
    keyed = ((e.attributes.get("key", ""), e.text) for e in record.inner if e.tag == "data")
    return {meanings.get(key, key): text.strip() for key, text in keyed}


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
