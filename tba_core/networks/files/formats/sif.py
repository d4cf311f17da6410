"""Cytoscape's SIF: a person, a relation, and everyone they have it with."""

import re

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault

# Without the suffix, only Cytoscape's own codes tell it from a table.
_START = re.compile(r"(?:[^\t\n]+\t(?:pp|pd)\t.+\n|\S+ (?:pp|pd) .+\n){2}")


def _read(document: Document, network: NetworkBuilder) -> None:
    separator = "\t" if "\t" in document.text else None
    for line, content in numbered_lines(document.text):
        words = [word.strip() for word in content.split(separator) if word.strip()]
        if len(words) == 2:
            raise fault(
                line, "A line of SIF has a person, a relation and the others, or one person."
            )
        if words:
            network.add_person(words[0], line)
        for other in words[2:]:
            network.add_link(words[0], other, line)
            network.classify(words[1])
    network.directed = network.mutual


FORMAT = Format(
    "sif",
    "SIF (Cytoscape)",
    (".sif",),
    recognises=lambda document: document.suffix == ".sif" or bool(_START.match(document.opening)),
    read=_read,
)
