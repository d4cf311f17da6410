"""LGL, as igraph writes it: "# person", and then a line for each friend, perhaps with a weight."""

import re

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault
from tba_core.networks.files.numbered import weight

_LINE = re.compile(r"#\s*\S+|[^\s,;#]+(?:\s+[-+]?[\d.]+(?:[eE][-+]?\d+)?)?|")


def _recognises(document: Document) -> bool:
    """Tells LGL from an edge list with comments by whether those name people of other lines."""
    if not document.opening.startswith("#"):
        return False
    lines = [line.strip() for line in document.opening.split("\n")]
    if not document.text.endswith(document.opening):
        lines.pop()  # cut short
    owners = {line[1:].strip() for line in lines if line.startswith("#")}
    friends = {line.split()[0] for line in lines if line}
    named_twice = len(owners) > 1 and not owners.isdisjoint(friends)
    return document.suffix == ".lgl" or (named_twice and all(map(_LINE.fullmatch, lines)))


def _read(document: Document, network: NetworkBuilder) -> None:
    owner = None
    for line, content in numbered_lines(document.text):
        if content.lstrip().startswith("#"):
            network.add_person(owner := content.lstrip()[1:].strip(), line)
        elif words := content.split():
            if owner is None or len(words) > 2:
                raise fault(line, "Expected “# person”, and below it one friend and weight a line.")
            network.add_link(owner, words[0], line)
            network.weigh(weight(words[1], line) if words[1:] else 1)


FORMAT = Format("lgl", "LGL", (".lgl",), _recognises, _read)
