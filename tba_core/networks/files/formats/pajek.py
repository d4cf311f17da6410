"""Pajek's .net files. NetworkX's parser merges namesakes and needs every vertex listed."""

import re
from collections.abc import Iterator
from itertools import groupby

from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault, quoted, some_of
from tba_core.networks.files.numbered import head_count, person_number, weight, weight_of
from tba_core.networks.files.questions import distinct_titles

# igraph allows a few lines of text above the network.
_START = re.compile(
    r"(?:[%#].*+\s*+)*+(?:\*\s?(?:network|vertices)\b|(?:.++\s*+){1,5}?\*\s?vertices\s+\d)", re.I
)
_RELATION = re.compile(r':\s*(\d+)\s*(?:"(.*)"|(\S.*))?')
_HEADING = re.compile(r"\*\s?(\w*)\s*(\S*)\s*(\S*)")
_VERTEX = re.compile(r'(\S++)\s*+(?:"(.*?)"(?!\S)|([^\s"]\S*)|$)\s*(\S*)\s*(\S*)')
_VALUES = re.compile(r"\*\s?(partition|vector)(.*)", re.I)
_OTHER_DATA = ("network", "partition", "vector", "permutation", "cluster", "hierarchy")

Lines = Iterator[tuple[int, str]]
# The line, both ends, the weight, and the number of the relation if the line gives one.
Links = Iterator[tuple[int, str, str, float, str]]


def _read(document: Document, network: NetworkBuilder) -> None:
    titles = _network_titles(document.text)
    wanted = (network.relations.among(titles) or titles or [""])[0]
    if others := [title for title in titles if title != wanted]:
        network.note(f"Read the network {quoted(wanted)}, not {some_of(others, 8)}.")
    people: int | None = None
    relations: dict[str, str] = {}
    first_mode, current = 0, -1
    sections = _sections(document.text)
    for start, heading, lines in sections:
        kind, count, part = (word.lower() for word in _HEADING.findall(heading)[0])
        current += kind == "network"
        if not kind or (len(titles) > 1 and titles[max(current, 0)] != wanted):
            continue
        if kind in _OTHER_DATA:
            if people is not None:
                if network.keeps_details and _read_values(heading, sections, people, network):
                    return
                network.note(f"Line {start:,} on, from {quoted(heading)}, is not read.")
                return
        elif kind == "vertices" and people is None:
            people, first_mode = (
                network.expect_people(head_count(count, start)),
                head_count(part, start) if part.isdigit() else 0,
            )
            _read_vertices(lines, people, network)
            if first_mode:
                network.note("Both modes of this two-mode network read as people.")
        elif people is None:
            raise fault(start, "A Pajek file starts with *Vertices and the number of people.")
        elif kind in ("matrix", "edges", "arcs", "edgeslist", "arcslist"):
            if named := _RELATION.search(heading):
                relations[named[1]] = named[2] or named[3] or relations.get(named[1], named[1])
            links = (
                _matrix(start, lines, people, first_mode)
                if kind == "matrix"
                else _links(kind, lines, people)
            )
            for line, one, other, value, number in links:
                (network.add_undirected if kind.startswith("edges") else network.add_link)(
                    one, other, line
                )
                network.weigh(value)
                network.directed |= kind.startswith("arcs") or (kind == "matrix" and network.mutual)
                if number := number or (named[1] if named else ""):
                    network.classify(relations.get(number, number))
        else:
            raise fault(start, f"{quoted(heading)} is not a section that may stand here.")


def _read_values(
    heading: str, sections: Iterator[tuple[int, str, Lines]], people: int, network: NetworkBuilder
) -> bool:
    """Partitions and vectors are details of people. False if anything else follows."""
    for _, following, lines in sections:
        if _HEADING.findall(following)[0][0].lower() != "vertices":
            heading = following
            continue
        values, title = [content for _, content in lines], _VALUES.match(heading)
        if not title or len(values) != people:
            return False
        name = re.sub(r"\.(?:clu|vec)$", "", title[2].strip('" ')) or title[1].lower()
        for number, value in enumerate(values, 1):
            network.describe_person(str(number), [(name, value)])
    return bool(_VALUES.match(heading))


def _network_titles(text: str) -> list[str]:
    titles = [title.strip() for title in re.findall(r"(?im)^[ \t]*\*\s?network\b(.*)", text)]
    return distinct_titles(titles)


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


def _links(kind: str, lines: Lines, people: int) -> Links:
    is_list = kind.endswith("list")
    for line, content in lines:
        words = content.split()
        relation = words.pop(0)[:-1] if not is_list and words[0].endswith(":") else ""
        if not is_list and len(words) < 2:
            raise fault(line, "A link needs two vertex numbers.")
        owner = person_number(words[0], people, line)
        value = 1 if is_list or len(words) < 3 else weight_of(words[2])
        for word in words[1:] if is_list else words[1:2]:
            yield line, owner, person_number(word, people, line), value, relation


def _matrix(start: int, lines: Lines, people: int, first_mode: int) -> Links:
    """With two modes, its rows are the first and its columns the second."""
    rows, columns = first_mode or people, people - first_mode
    entries = ((line, word) for line, content in lines for word in content.split())
    count = 0
    for count, (line, word) in enumerate(entries, 1):
        if count > max(0, rows * columns):
            break
        if word != "0" and (value := weight(word, line)):
            row, column = divmod(count - 1, columns)
            yield line, str(row + 1), str(first_mode + column + 1), value, ""
    if count != rows * columns:
        raise fault(start, f"This matrix does not have {rows:,} rows of {columns:,} numbers.")


FORMAT = Format(
    "pajek",
    "Pajek",
    (".net", ".paj"),
    recognises=lambda document: _START.match(document.opening) is not None,
    read=_read,
)
