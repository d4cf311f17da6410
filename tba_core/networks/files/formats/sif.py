"""Cytoscape's SIF: a person, a relation, and everyone they have it with."""

import re
import sys

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.memory import BYTES_A_LINK, reserve
from tba_core.networks.files.messages import counted, fault

# Without the suffix, only Cytoscape's own codes tell it from a table.
_START = re.compile(r"(?:(?:[^\t\n]+\t(?:pp|pd)\t.+|\S+ +(?:pp|pd) .+)(?:\n\s*|\Z)){2}")
_TAB_BETWEEN_NAMES = re.compile(r"\S *+\t[ \t]*+\S")


def _read(document: Document, network: NetworkBuilder) -> None:
    separator = "\t" if _TAB_BETWEEN_NAMES.search(document.text) else None
    seen: set[tuple[str, int, int]] = set()
    repeats = 0
    for line, content in numbered_lines(document.text):
        words = [word.strip() for word in content.split(separator) if word.strip()]
        if len(words) == 2:
            raise fault(
                line, "A line of SIF has a person, a relation and the others, or one person."
            )
        if not words:
            continue
        owner = network.add_person(words[0], line)
        for other in words[2:]:
            if network.keeps_details:  # only then would a repeat be counted
                ends = owner, network.add_person(other, line)
                first, second = ends if network.mutual else sorted(ends)
                if (link := (sys.intern(words[1]), first, second)) in seen:
                    repeats += 1
                    continue
                reserve(BYTES_A_LINK)
                seen.add(link)
            network.add_link(words[0], other, line)
            network.classify(words[1])
    if repeats:
        network.note(f"{counted(repeats, 'repeat')} ignored: SIF counts a link once per relation.")
    network.directed = network.mutual


FORMAT = Format(
    "sif",
    "SIF (Cytoscape)",
    (".sif",),
    recognises=lambda document: document.suffix == ".sif" or bool(_START.match(document.opening)),
    read=_read,
)
