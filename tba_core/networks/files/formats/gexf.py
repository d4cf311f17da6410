"""GEXF 1.1 to 1.3, Gephi's format."""

import math
import re

from tba_core.networks.details import Detail, is_measurement
from tba_core.networks.files.builder import NetworkBuilder, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.declarations import (
    Attribute,
    DefaultWeight,
    add_declaration,
    note_text_weight,
    number,
)
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.tables.cells import is_number, to_number
from tba_core.networks.files.xml_records import Element, records, root_tag

# Our export keeps weights here too if some links have none, which GEXF's own weight cannot say.
PARTIAL_WEIGHT = "weight_"

_RECORDS = {"graph", "node", "edge", "attributes", "attribute"}
_INNER = {"default", "attvalue", "position"}
_HAS_KINDS = re.compile(r"""<(?:\w+:)?edge\s[^<]*?\bkind\s*=\s*["']""")
_HAS_WEIGHTS = re.compile(r"""weight\s*=\s*["']""")


class _GexfReader:
    def __init__(self, text: str, network: NetworkBuilder) -> None:
        self.network = network
        self.declared: dict[str, dict[str, Attribute]] = {"node": {}, "edge": {}}
        self.has_kinds = "kind" in text and _HAS_KINDS.search(text) is not None
        self.has_own_weights = _HAS_WEIGHTS.search(text) is not None
        self.weight = "weight"
        """The name of the links' weight, which an attribute may spell otherwise."""
        self.default_weight = DefaultWeight(network)
        network.link_details.declared.add("label")

    def declare_attribute(self, record: Element) -> None:
        attribute = Attribute.declared_by(record, "title", "type")
        key = record.attributes.get("id", "")
        tag = "edge" if record.inherited("class").lower() == "edge" else "node"
        # Gephi moves a weight that changes over time into an attribute.
        is_dynamic = record.within and record.within.attributes.get("mode") == "dynamic"
        if tag == "edge" and "weight" in (key, is_dynamic and attribute.name.lower()):
            if self.has_own_weights:
                attribute = attribute._replace(name=self.weight)
            self.weight = attribute.name
        if tag == "edge" and attribute.name == PARTIAL_WEIGHT:
            self.weight = PARTIAL_WEIGHT
        self.declared[tag][key] = attribute
        add_declaration(attribute, [tag], self.network)

    def add_person(self, node: Element) -> None:
        network, identifier, given = self.network, node.required("id"), node.attributes
        spot = drawn.attributes if (drawn := node.first("position")) else {}
        place = position(spot.get("x"), spot.get("y"), y_up=True)
        network.declare(identifier, given.get("label"), place, node.line)
        if network.keeps_details:
            network.describe_person(identifier, self.values(node, {}).items())
        if node.within and node.within.tag == "node":
            network.mark_box(node.within.required("id"))
        if "pid" in given:
            network.mark_box(given["pid"])

    def add_link(self, edge: Element) -> None:
        network, given = self.network, edge.attributes
        kind = given.get("type", "").strip() or edge.inherited("defaultedgetype")
        directed = kind.lower() == "directed"
        add = network.add_link if directed else network.add_undirected
        add(edge.required("source"), edge.required("target"), edge.line)
        network.directed |= directed
        own: dict[str, Detail] = {}
        if text := given.get("weight", "").strip():
            own[self.weight] = number(text)
        if network.keeps_details:
            own |= {name: given[name] for name in ("label", "start", "end") if name in given}
        details = self.values(edge, own) if edge.inner or self.declared["edge"] else own
        if details:
            network.sign(weight_of(details.get(self.weight, details.get("Weight"))))
        if self.weight not in details and self.weight != PARTIAL_WEIGHT:
            self.default_weight.use_for_last_link()
        if network.keeps_details:
            network.describe_link(details.items())
            note_text_weight(self.weight, details.get(self.weight), network)
        if self.has_kinds:
            network.classify(given.get("kind", "").strip() or "(blank)")

    def values(self, record: Element, own: dict[str, Detail]) -> dict[str, Detail]:
        """An element's details: its listed values, or else those in `own`, or else the defaults."""
        listed: dict[str, list[Element]] = {}
        for one in record.inner:
            if one.tag == "attvalue" and one.attributes.get("value", "").strip():
                key = one.attributes.get("for", one.attributes.get("id", ""))
                listed.setdefault(key, []).append(one)
        declared, found = self.declared[record.tag], dict(own)
        for key, attribute in declared.items():
            if key in listed:
                found[attribute.name] = self.one_value(attribute, listed[key], record.tag)
            elif attribute.default:
                found.setdefault(attribute.name, attribute.value(attribute.default))
        for key, values in listed.items():
            if key and key not in declared:
                attribute = Attribute(self.weight if key == "weight" else key)
                found[attribute.name] = self.one_value(attribute, values, record.tag)
        return found

    def one_value(self, attribute: Attribute, listed: list[Element], tag: str) -> Detail:
        """One value for all times: the sum of a link's weights, and otherwise the latest."""
        if len(listed) == 1:
            return attribute.value(listed[0].attributes["value"].strip())
        texts = [one.attributes["value"].strip() for one in sorted(listed, key=_beginning)]
        name = quoted(attribute.name)
        if tag == "edge" and attribute.name == self.weight:
            weights = [to_number(text) for text in texts if is_measurement(number(text))]
            if weights:
                self.network.note(f"A link's weights at different times are added up in {name}.")
                total = sum(weights, 0.0)
                return int(total) if total.is_integer() else total
        if len(set(texts)) > 1 and self.network.keeps_details:
            self.network.note(f"{name} changes over time, and its latest value is kept.")
        return attribute.value(texts[-1])


def _beginning(value: Element) -> tuple[float, str]:
    """Sorts a value by when it starts to hold. Times are numbers or ISO dates."""
    given = value.attributes
    time = (given.get("timestamp") or given.get("start") or given.get("startopen", "")).strip()
    if is_number(time):
        return to_number(time), ""
    return (math.inf, time) if time[:1].isdigit() else (-math.inf, "")


def _read(document: Document, network: NetworkBuilder) -> None:
    reader = _GexfReader(document.text, network)
    for record in records(document.text, _RECORDS, _INNER):
        if record.tag == "edge":
            reader.add_link(record)
        elif record.tag == "node":
            reader.add_person(record)
        elif record.tag == "attribute":
            reader.declare_attribute(record)
        elif record.tag == "graph" and record.attributes.get("mode") == "dynamic":
            network.note("Times ignored: every link that ever exists is included.")
    reader.default_weight.fill_in(reader.weight)


FORMAT = Format(
    "gexf",
    "GEXF",
    (".gexf",),
    recognises=lambda document: root_tag(document.opening) == "gexf",
    read=_read,
)
