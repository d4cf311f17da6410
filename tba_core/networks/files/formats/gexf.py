"""GEXF 1.1 to 1.3, Gephi's format."""

from collections.abc import Iterator

from tba_core.networks.files.builder import NetworkBuilder, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import Element, records, root_tag


def _read(document: Document, network: NetworkBuilder) -> None:
    declared: dict[str, list[Element]] = {}
    for record in records(document.text, {"graph", "node", "edge", "attributes", "attribute"}):
        given = record.attributes
        if record.tag == "attribute":
            whose = record.within.attributes.get("class", "node") if record.within else "node"
            declared.setdefault(whose, []).append(record)
        elif record.tag == "edge":
            two_way = given.get("type") in ("undirected", "mutual")
            add = network.add_undirected if two_way else network.add_link
            add(record.required("source"), record.required("target"), record.line)
            network.directed |= given.get("type") == "directed"
            network.sign(weight_of(given.get("weight")))
            network.describe_link(_details(record, declared, ("weight", "label", "start", "end")))
            if "kind" in given:
                network.classify(given["kind"])
        elif record.tag == "node":
            drawn = record.first("position")
            spot = drawn.attributes if drawn else {}
            place = position(spot.get("x"), spot.get("y"), y_up=True)
            network.declare(record.required("id"), given.get("label"), place, record.line)
            network.describe_person(record.required("id"), _details(record, declared, ()))
            if record.within and record.within.tag == "node":
                network.mark_box(record.within.required("id"))
            if "pid" in given:
                network.mark_box(given["pid"])
        elif record.tag == "graph":
            network.directed |= given.get("defaultedgetype") == "directed"
            if given.get("mode") == "dynamic":
                network.note("Times ignored: every link that ever exists is included.")


def _details(
    record: Element, declared: dict[str, list[Element]], own: tuple[str, ...]
) -> Iterator[tuple[str, str]]:
    """Of a value that changes over time, the last is kept."""
    yield from ((name, record.attributes[name]) for name in own if name in record.attributes)
    values = {
        one.attributes.get("for", one.attributes.get("id")): one.attributes.get("value", "")
        for one in record.inner
        if one.tag == "attvalue"
    }
    for attribute in declared.get(record.tag, ()):
        key, default = attribute.attributes.get("id", ""), attribute.first("default")
        value = values.pop(key, default.text if default else "")
        yield attribute.attributes.get("title", key), value.strip()
    yield from ((key, value.strip()) for key, value in values.items() if key)


FORMAT = Format(
    "gexf",
    "GEXF",
    (".gexf",),
    recognises=lambda document: root_tag(document.opening) == "gexf",
    read=_read,
)
