"""What a format declares of its details: their types, and the weight of a link that gives none."""

import math
from array import array
from collections.abc import Iterable
from typing import NamedTuple

from tba_core.networks.details import Detail
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.tables.cells import MISSING, is_number, to_number
from tba_core.networks.files.xml_records import Element

TRUTHS = {"true": True, "1": True, "false": False, "0": False}
_NUMBER_TYPES = {
    *("int", "integer", "long", "short", "byte", "biginteger"),
    *("float", "double", "bigdecimal"),
}
_MOST_DIGITS = 300  # that a float holds


def number(text: str) -> Detail:
    """The value of text that should be a number. Anything else stays text, unless it is missing."""
    if text.isdecimal() and len(text) <= _MOST_DIGITS:
        return int(text)
    if not is_number(text):
        return None if text in MISSING or text.lower() == "nan" else text
    if text[0] in "+-" and text[1:].isdecimal() and len(text) <= _MOST_DIGITS:
        return int(text)
    return text if math.isinf(value := to_number(text)) else value


class Attribute(NamedTuple):
    """A detail as GraphML or GEXF declares it. `type` is empty where the file gives none."""

    name: str
    type: str = ""
    default: str = ""

    @classmethod
    def declared_by(cls, element: Element, name_field: str, type_field: str) -> "Attribute":
        given, default = element.attributes, element.first("default")
        return cls(
            given.get(name_field) or given.get("id", ""),
            given.get(type_field, "").strip().lower(),
            default.text.strip() if default else "",
        )

    @property
    def is_numeric(self) -> bool:
        return self.type in _NUMBER_TYPES

    def value(self, text: str) -> Detail:
        if self.type == "boolean":
            return TRUTHS.get(text.lower(), None if text in MISSING else text)
        return number(text) if self.is_numeric else text


def add_declaration(attribute: Attribute, tags: Iterable[str], network: NetworkBuilder) -> None:
    """Keeps the values of a typed attribute of "node" or "edge" elements from being guessed at."""
    for tag in tags if attribute.type else ():
        cells = network.link_details if tag == "edge" else network.person_details
        cells.declared.add(attribute.name)


def note_text_weight(name: str, value: object, network: NetworkBuilder) -> None:
    """Explains why a link's weight that looks like a number cannot serve as its strength."""
    if (
        isinstance(value, str)
        and name.lower() == "weight"
        and name in network.link_details.declared
        and is_number(value)
    ):
        network.note(f"The file declares {quoted(name)} as text, so it is not read as numbers.")


class DefaultWeight:
    """The weight that a format gives a link without one.

    In GEXF and DOT a link without a weight has weight 1. That matters once any link has one.
    """

    def __init__(self, network: NetworkBuilder) -> None:
        self._network = network
        self._without = array("i")

    def use_for_last_link(self) -> None:
        if self._network.keeps_details:
            self._without.append(self._network.links_listed - 1)

    def fill_in(self, name: str = "weight") -> None:
        network = self._network
        if 0 < len(self._without) < network.links_listed:
            for place in self._without:
                network.link_details.put(place, [(name, 1)])
            network.note("Links without a weight have weight 1, as the format defines.")
