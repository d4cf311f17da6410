"""Pajek's .net files. NetworkX's parser merges namesakes and needs every vertex listed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.detail_names import unused_name
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.messages import fault, quoted, some_of
from tba_core.networks.files.numbered import head_count, person_number, weight, weight_of
from tba_core.networks.files.questions import distinct_titles
from tba_core.networks.files.xml_records import without_entities

_VALUES = ("partition", "vector")
_PARTS = ("network", *_VALUES, "permutation", "cluster", "hierarchy")
_LINKS = ("matrix", "edges", "arcs", "edgeslist", "arcslist")
# igraph allows a few lines of text above the network.
_START = re.compile(
    rf"(?:[%#].*+\s*+)*+(?:\*\s?(?:{'|'.join(_PARTS)}|vertices)\b"
    r"|(?:.++\s*+){1,5}?\*\s?vertices\s+\d)",
    re.I,
)
_RELATION = re.compile(r':\s*(\d+)\s*(?:"(.*)"|(\S.*))?')
_NUMBERED_RELATION = re.compile(r"\n[ \t]*+(?:\*\s?\w++[ \t]*+:\s*\d|\d++:\s)")
_HEADING = re.compile(r"\*\s?(\w*)\s*(\S*)\s*(\S*)")
_STAR = re.compile(r"\*[^\S\n]?(\w*)(.*)")
_VERTEX = re.compile(r'(\S++)\s*+(?:"(.*?)"(?!\S)|([^\s"]\S*)|$)\s*(\S*)\s*(\S*)')
_TIMES = re.compile(r"\s\[\d[-\d,* ]*\][ \t]*$", re.M)
_MISSING_VALUE = re.compile(r"(?:99)?9999998(?:\.0*)?")

Lines = Iterator[tuple[int, str]]
# The line, both ends, the weight, and the number of the relation if the line gives one.
Links = Iterator[tuple[int, str, str, float, str]]


@dataclass
class _Part:
    """A network, a partition or another object of a project, with the span of its text."""

    kind: str
    title: str
    start: int
    line: int
    end: int = 0
    size: str | None = None

    def sections(self, text: str) -> Iterator[tuple[int, str, Lines]]:
        return _sections(text[self.start : self.end], self.line)


def _parts(text: str) -> list[_Part]:
    """The objects of a project. The sections before any of them are a network without a title."""
    parts: list[_Part] = []
    line, counted_to = 1, 0
    for found in _STAR.finditer(text):
        if text[text.rfind("\n", 0, found.start()) + 1 : found.start()].strip():
            continue  # within a line
        kind, rest = found[1].lower(), found[2].strip()
        last = parts[-1] if parts else None
        # Other objects have one *Vertices at most, so a further one begins a network.
        is_past_values = last and last.kind != "network" and last.size is not None
        if kind in _PARTS or (kind and not last) or (kind == "vertices" and is_past_values):
            look_at_memory()
            line, counted_to = line + text.count("\n", counted_to, found.start()), found.start()
            named = (kind, rest) if kind in _PARTS else ("network", "")
            parts.append(_Part(*named, found.start(), line))
        if kind == "vertices" and parts[-1].size is None:
            parts[-1].size = "".join(rest.split()[:1])
        if kind in _LINKS and parts[-1].kind != "network":
            raise fault(parts[-1].line, f"Links follow this {parts[-1].kind}, but no *Network.")
    for part, end in zip(parts, [*(part.start for part in parts[1:]), len(text)], strict=False):
        part.end = end
    return parts


def _read(document: Document, network: NetworkBuilder) -> None:
    parts = _parts(document.text)
    networks = [part for part in parts if part.kind == "network" and part.size is not None]
    if not (networks := networks or [part for part in parts if part.kind == "network"]):
        raise InputError("The Pajek file holds no network: no *Vertices with *Edges or *Arcs.")
    titles = distinct_titles([part.title for part in networks])
    wanted = (network.relations.among(titles) or titles)[0]
    if others := [title for title in titles if title != wanted]:
        network.note(f"Read the network {quoted(wanted)}, not {some_of(others, 8)}.")
    chosen = networks[titles.index(wanted)]
    people = _read_network(document.text, chosen, network)
    unread, names = [], set[str]()
    for part in _other_parts(parts, chosen):
        is_detail = network.keeps_details and part.kind in _VALUES
        if not (is_detail and _read_values(document.text, part, people, names, network)):
            unread.append(f"{part.kind} {part.title}".strip())
    if unread:
        network.note(f"Not read of the project: {some_of(unread, 8)}.")
    if "[" in document.text and _TIMES.search(document.text, chosen.start, chosen.end):
        network.note("Times ignored: every link that ever exists is included.")


def _other_parts(parts: list[_Part], chosen: _Part) -> list[_Part]:
    """The partitions and the like that may describe a network.

    Pajek saves them after all the networks, for any of their size. Where they stand between
    networks, each goes with the one before it, or with the next if the file ends in a network.
    """
    runs = [list(run) for _, run in groupby(parts, lambda part: part.kind == "network")]
    place = next(at for at, run in enumerate(runs) if any(part is chosen for part in run))
    is_after = runs[0][0].kind == "network" or runs[-1][0].kind != "network"
    own = place + 1 if is_after else place - 1
    alike = sum(part.kind == "network" and part.size == chosen.size for part in parts)
    return [
        part
        for at, run in enumerate(runs)
        for part in run
        if part.kind != "network" and (alike == 1 or at == own)
    ]


def _read_network(text: str, part: _Part, network: NetworkBuilder) -> int:
    """Reads the vertices and links, and gives the number of people."""
    people: int | None = None
    relations: dict[str, str] = {}
    first_mode = 0
    has_relations = _NUMBERED_RELATION.search(text, part.start, part.end) is not None
    for start, heading, lines in part.sections(text):
        kind, count, mode = (word.lower() for word in _HEADING.findall(heading)[0])
        if kind in ("", "network"):
            continue
        if kind == "vertices" and people is None:
            people = network.expect_people(head_count(count, start))
            first_mode = head_count(mode, start) if mode.isdigit() else 0
            _read_vertices(lines, people, network)
            if first_mode:
                network.note("Both modes of this two-mode network read as people.")
        elif people is None:
            break
        elif kind in _LINKS:
            if named := _RELATION.search(heading):
                relations[named[1]] = named[2] or named[3] or relations.get(named[1], named[1])
            is_matrix = kind == "matrix"
            one_way = kind.startswith("arcs") or (is_matrix and not first_mode)
            add = network.add_link if one_way else network.add_undirected
            for line, one, other, value, number in (
                _matrix(start, lines, people, first_mode)
                if is_matrix
                else _links(kind, lines, people)
            ):
                add(one, other, line)
                network.weigh(value)
                network.directed |= one_way and (network.mutual or not is_matrix)
                if number := number or (named[1] if named else ""):
                    network.classify(relations.get(number, number))
                elif has_relations:
                    network.classify("(blank)")
        else:
            raise fault(start, f"{quoted(heading)} is not a section that may stand here.")
    if people is None:
        raise fault(part.line, "A Pajek file starts with *Vertices and the number of people.")
    return people


def _read_values(
    text: str, part: _Part, people: int, names: set[str], network: NetworkBuilder
) -> bool:
    """Reads a partition or a vector as a detail of people. False if it is for other people."""
    values = [content for _, _, lines in part.sections(text) for _, content in lines]
    if len(values) != people:
        return False
    title = re.sub(r"(?i)\.(?:clu|vec)$", "", part.title.strip('" '))
    names.add(name := unused_name(title or part.kind, names))
    for number, value in enumerate(values, 1):
        if _MISSING_VALUE.fullmatch(value):
            network.note(f"Read as missing, as Pajek means it: {quoted(value)}.")
        else:
            network.describe_person(str(number), [(name, value)])
    return True


def _sections(text: str, first_line: int) -> Iterator[tuple[int, str, Lines]]:
    current = (first_line, "*")

    def heading(numbered: tuple[int, str]) -> tuple[int, str]:
        nonlocal current
        if numbered[1].startswith("*"):
            current = numbered
        return current

    stripped = ((first_line + number - 1, line.strip()) for number, line in numbered_lines(text))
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
        listed[number] = (
            without_entities(vertex[2] or vertex[3] or ""),
            position(vertex[4], vertex[5]),
        )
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
    """The links of a matrix. With two modes, its rows are the first and its columns the second."""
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
