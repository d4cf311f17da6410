"""Graphviz's DOT. It is read as a stream, within our limits, which pydot's parser is not."""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of

_GAP = r"(?:\s++|//[^\n]*+|/\*.*?\*/|^#[^\n]*+)*+"
_TEXT = r'"(?:\\.|[^"\\])*+"'
_START = re.compile(
    rf"{_GAP}(?:strict\s+)?(?:di)?graph\b{_GAP}(?:[\w.]++|{_TEXT})?{_GAP}\{{", re.I | re.S | re.M
)
_HTML = r"<(?:[^<>]++|<[^<>]*+>)*+>"
_TOKEN = re.compile(
    rf"{_GAP}(?:(--|->|[][{{}};,=:])|({_TEXT}|{_HTML})|(-?[\w.\x80-\U0010ffff]++)|(\S)|\Z)",
    re.S | re.M,
)
_DRAWN = ("pos", "lp", "dir", "width", "height")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


class _Token(NamedTuple):
    """`kind` is a sign, a keyword, "name" or "end"."""

    kind: str
    text: str
    line: int


def _tokens(text: str) -> Iterator[_Token]:
    line, counted_to = 1, 0
    for count, found in enumerate(_TOKEN.finditer(text)):
        if count > limits.MAX_PARTS:
            raise limits.beyond_limit(limits.MAX_PARTS, "entries")
        if found.lastindex is None:
            break
        start = found.start(found.lastindex)
        line, counted_to = line + text.count("\n", counted_to, start), start
        sign, string, word, stray = found.groups()
        if stray:
            raise fault(line, f"{quoted(stray)} does not belong here in DOT.")
        if string:
            plain = re.sub("<[^>]*>", " ", string[1:-1]) if string[0] == "<" else string[1:-1]
            yield _Token("name", plain.replace('\\"', '"').replace("\\\n", ""), line)
        else:
            yield _Token(
                sign or (word.lower() if word.lower() in _KEYWORDS else "name"), sign or word, line
            )
    while True:
        yield _Token("end", "the end of the file", line)


class _Parser:
    def __init__(self, text: str, network: NetworkBuilder) -> None:
        self.network, self.tokens = network, _tokens(text)
        self.next = next(self.tokens)
        self.details: dict[str, dict[str, str]] = {}

    def take(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def expect(self, *kinds: str) -> _Token:
        if token := self.take(*kinds):
            return token
        raise fault(
            self.next.line, f"Expected {' or '.join(kinds)} in DOT, not {quoted(self.next.text)}."
        )

    def graph(self) -> None:
        self.take("strict")
        self.network.directed = self.expect("graph", "digraph").kind == "digraph"
        self.take("name")
        self.block(0)

    def block(self, depth: int) -> list[str]:
        """Reads a graph or a subgraph, and gives everyone in it."""
        if depth > limits.MAX_NESTING:
            raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
        self.expect("{")
        people: dict[str, None] = {}
        while not self.take("}"):
            if self.take("graph", "node", "edge"):
                self.attributes()
            elif not self.take(";", ","):
                people |= dict.fromkeys(self.statement(depth))
        return list(people)

    def statement(self, depth: int) -> list[str]:
        line, chain = self.next.line, [self.people(depth)]
        while self.take("--", "->"):
            chain.append(self.people(depth))
        given = self.attributes()
        for person in chain[0] if len(chain) == 1 else ():
            self.details.setdefault(person, {}).update(given)
        for tails, heads in pairwise(chain):
            for one, other in product(tails, heads):
                two_way = given.get("dir") in ("both", "none")
                (self.network.add_undirected if two_way else self.network.add_link)(
                    one, other, line
                )
                self.network.sign(weight_of(given.get("weight")))
                self.network.describe_link(item for item in given.items() if item[0] not in _DRAWN)
        return [person for people in chain for person in people]

    def people(self, depth: int) -> list[str]:
        if self.take("subgraph"):
            self.take("name")
        if self.next.kind == "{":
            return self.block(depth + 1)
        name = self.expect("name")
        if self.take("="):  # a setting of the graph
            self.expect("name")
            return []
        while self.take(":"):  # a port
            self.expect("name")
        self.network.add_person(name.text, name.line)
        self.details.setdefault(name.text, {})
        return [
            name.text,
            *(self.people(depth + 1) if depth < limits.MAX_NESTING and self.take(",") else []),
        ]

    def attributes(self) -> dict[str, str]:
        given = {}
        while self.take("["):
            while not self.take("]"):
                look_at_memory()
                key = self.expect("name").text
                given[key] = self.expect("name", *_KEYWORDS).text if self.take("=") else ""
                self.take(",", ";")
        return given


def _read(document: Document, network: NetworkBuilder) -> None:
    parser = _Parser(document.text, network)
    parser.graph()
    if parser.next.kind != "end":
        network.note(f"Read the first network only, up to line {parser.next.line:,}.")
    for person, given in parser.details.items():
        label = " ".join(
            re.sub(r"\\[nlr]", " ", given.get("label", "")).replace("\\N", person).split()
        )
        network.declare(person, label, _position(given.get("pos", "")))
        details = (item for item in given.items() if item[0] not in ("label", *_DRAWN))
        network.describe_person(person, details)


def _position(text: str) -> Position | None:
    x, _, y = text.rstrip("!").partition(",")
    return position(x, y, y_up=True)


FORMAT = Format(
    "dot",
    "DOT (Graphviz)",
    (".dot", ".gv"),
    lambda document: bool(_START.match(document.opening)),
    _read,
)
