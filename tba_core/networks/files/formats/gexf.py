"""GEXF 1.1 to 1.3, Gephi's format."""

from tba_core.networks.files.builder import NetworkBuilder, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import records, root_tag


def _read(document: Document, network: NetworkBuilder) -> None:
    for record in records(document.text, {"graph", "node", "edge"}):
        given = record.attributes
        if record.tag == "edge":
            two_way = given.get("type") in ("undirected", "mutual")
            add = network.add_undirected if two_way else network.add_link
            add(record.required("source"), record.required("target"), record.line)
            network.directed |= given.get("type") == "directed"
            network.weigh(weight_of(given.get("weight")))
            if "kind" in given:
                network.classify(given["kind"])
        elif record.tag == "node":
            drawn = record.first("position")
            spot = drawn.attributes if drawn else {}
            place = position(spot.get("x"), spot.get("y"), y_up=True)
            network.declare(record.required("id"), given.get("label"), place, record.line)
            if record.within and record.within.tag == "node":
                network.mark_box(record.within.required("id"))
            if "pid" in given:
                network.mark_box(given["pid"])
        else:
            network.directed |= given.get("defaultedgetype") == "directed"
            if given.get("mode") == "dynamic":
                network.note("Times ignored: every link that ever exists is included.")


FORMAT = Format(
    "gexf",
    "GEXF",
    (".gexf",),
    recognises=lambda document: root_tag(document.opening) == "gexf",
    read=_read,
)
