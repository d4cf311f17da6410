"""Pajek's .net files. NetworkX's parser merges namesakes and needs every vertex listed."""

import re
from collections.abc import Iterator
from itertools import groupby

from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import head_count, person_number, weight

_START = re.compile(r"(?:[%#].*+\s*+)*+\*\s?(?:network|vertices)\b", re.IGNORECASE)
_HEADING = re.compile(r"\*\s?(\w*)\s*(\S*)\s*(\S*)")
_VERTEX = re.compile(r'(\S++)\s*+(?:"(.*?)"(?!\S)|([^\s"]\S*)|$)\s*(\S*)\s*(\S*)')
_OTHER_DATA = ("network", "partition", "vector", "permutation", "cluster", "hierarchy")

Lines = Iterator[tuple[int, str]]


def _read(document: Document, network: NetworkBuilder) -> None:
    people: int | None = None
    for start, heading, lines in _sections(document.text):
        kind, count, first_mode = (word.lower() for word in _HEADING.findall(heading)[0])
        if kind in _OTHER_DATA:
            if people is not None:
                network.note(f"Read the first network only, up to line {start:,}.")
                return
        elif kind == "vertices" and people is None:
            people = head_count(count, start)
            _read_vertices(lines, people, network)
            if first_mode.isdigit():
                network.note("Both modes of this two-mode network read as people.")
        elif people is None:
            raise fault(start, "A Pajek file starts with *Vertices and the number of people.")
        elif kind == "matrix":
            _read_matrix(start, lines, people, network)
        elif kind in ("edges", "arcs", "edgeslist", "arcslist"):
            _read_links(kind, lines, people, network)
        else:
            raise fault(start, f"{quoted(heading)} is not a section that may stand here.")


def _sections(text: str) -> Iterator[tuple[int, str, Lines]]:
    current = (1, "*")

    def heading(numbered: tuple[int, str]) -> tuple[int, str]:
        nonlocal current
        if numbered[1].startswith("*"):
            current = numbered
        return current

    stripped = ((number, line.strip()) for number, line in numbered_lines(text))
    content = (numbered for numbered in stripped if numbered[1] and numbered[1][0] not in "%#")
    for (start, title), lines in groupby(content, heading):
        yield start, title, (numbered for numbered in lines if numbered[1][0] != "*")


def _read_vertices(lines: Lines, people: int, network: NetworkBuilder) -> None:
    listed: dict[str, tuple[str | None, Position | None]] = {}
    for line, content in lines:
        vertex = _VERTEX.match(content)
        if not vertex:
            raise fault(line, "A quotation mark opens here and never closes.")
        number = person_number(vertex[1], people, line)
        if number in listed:
            raise fault(line, f"Vertex {number} is listed twice.")
        listed[number] = (vertex[2] or vertex[3], position(vertex[4], vertex[5]))
    # NetworkX writes 0.0 0.0 for everyone when it has no positions.
    placed = len({place for _, place in listed.values()}) > 1
    for number in map(str, range(1, people + 1)):
        label, place = listed.get(number, (None, None))
        network.declare(number, label, place if placed else None)


def _read_links(kind: str, lines: Lines, people: int, network: NetworkBuilder) -> None:
    is_list = kind.endswith("list")
    for line, content in lines:
        words = content.split()
        if not is_list and words[0].endswith(":"):
            del words[0]  # the number of a relation
        if not is_list and len(words) < 2:
            raise fault(line, "A link needs two vertex numbers.")
        owner = person_number(words[0], people, line)
        for word in words[1:] if is_list else words[1:2]:
            network.add_link(owner, person_number(word, people, line), line)
        network.directed |= kind.startswith("arcs")
        network.weighted |= not is_list and words[2:3] not in ([], ["1"], ["1.0"])


def _read_matrix(start: int, lines: Lines, people: int, network: NetworkBuilder) -> None:
    entries = ((line, word) for line, content in lines for word in content.split())
    count = 0
    for count, (line, word) in enumerate(entries, 1):
        if count > people**2:
            break
        if word != "0" and (value := weight(word, line)):
            row, column = divmod(count - 1, people)
            network.add_link(str(row + 1), str(column + 1), line)
            network.weighted |= value != 1
    if count != people**2:
        raise fault(start, f"This matrix does not have {people:,} rows of {people:,} numbers.")


FORMAT = Format(
    "pajek",
    "Pajek",
    (".net", ".paj"),
    recognises=lambda document: _START.match(document.opening) is not None,
    read=_read,
)
