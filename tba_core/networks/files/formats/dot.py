"""Graphviz's DOT. It is read as a stream, within our limits, which pydot's parser is not."""

import re
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder, Position, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.declarations import DefaultWeight
from tba_core.networks.files.formats.dot_tokens import KEYWORDS, START, tokens
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import BYTES_A_DETAIL, BYTES_A_LINK, look_at_memory, reserve
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.xml_records import without_entities

_DRAWN = ("pos", "lp", "dir", "width", "height")

Attributes = dict[str, str]


@dataclass
class _Scope:
    """A graph or a subgraph. One that is opened again still has its people and its defaults."""

    parent: "_Scope | None" = None
    people: dict[str, None] = field(default_factory=dict)
    own_defaults: dict[str, Attributes] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)

    def defaults(self, kind: str) -> Attributes:
        """The attributes that a new "node" or "edge" starts with here."""
        inherited = self.parent.defaults(kind) if self.parent else {}
        return inherited | self.own_defaults.get(kind, {})


class _Edge(NamedTuple):
    tail: str
    head: str
    is_arrow: bool
    attributes: Attributes
    line: int


class _Parser:
    def __init__(self, text: str, network: NetworkBuilder) -> None:
        self.network, self.tokens = network, tokens(text)
        self.kind, self.text, self.line = next(self.tokens)
        self.is_strict = self.is_digraph = False
        self.nodes: dict[str, Attributes] = {}
        # Edges wait here from the first one that a later statement could change.
        self.waiting: dict[Hashable, _Edge] = {}
        self.default_weight = DefaultWeight(network)

    def advance(self) -> str:
        """Moves past the next token, and gives its text."""
        text = self.text
        self.kind, self.text, self.line = next(self.tokens)
        return text

    def take(self, *kinds: str) -> str | None:
        """Moves past the next token if it is of one of these kinds, and gives its kind."""
        if (kind := self.kind) not in kinds:
            return None
        self.kind, self.text, self.line = next(self.tokens)
        return kind

    def unexpected(self, wanted: str) -> InputError:
        return fault(self.line, f"Expected {wanted} in DOT, not {quoted(self.text)}.")

    def name(self) -> str:
        """Reads a name, which may be several strings joined by "+"."""
        parts: list[str] = []
        while not parts or (self.kind == "+" and self.take("+")):
            if self.kind != "name":
                raise self.unexpected("a name")
            parts.append(self.advance())
        return "".join(parts)

    def graph(self) -> None:
        self.is_strict = self.take("strict") is not None
        if not (kind := self.take("graph", "digraph")):
            raise self.unexpected("graph or digraph")
        self.is_digraph = kind == "digraph"
        if self.kind == "name":
            self.name()
        self.block(_Scope(), 0)
        for edge in self.waiting.values():
            self.add_link(edge)
        self.default_weight.fill_in()

    def block(self, scope: _Scope, depth: int) -> None:
        if depth > limits.MAX_NESTING:
            raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
        if not self.take("{"):
            raise self.unexpected("{")
        while not self.take("}"):
            if keyword := self.take("graph", "node", "edge"):
                scope.own_defaults.setdefault(keyword, {}).update(self.attributes())
            elif not self.take(";", ","):
                self.statement(scope, depth)

    def statement(self, scope: _Scope, depth: int) -> None:
        line, is_subgraph = self.line, self.kind != "name"
        chain, arrows = [self.people(scope, depth)], []
        while sign := self.take("--", "->"):
            arrows.append(self.is_digraph and sign == "->")
            chain.append(self.people(scope, depth))
        given = self.attributes()
        for person in () if arrows or is_subgraph else chain[0]:
            self.nodes[person].update(given)
        key = given.pop("key", None)
        defaults = scope.defaults("edge")
        for is_arrow, (tails, heads) in zip(arrows, pairwise(chain), strict=True):
            for tail, head in product(tails, heads):
                edge = _Edge(tail, head, is_arrow, defaults | given, line)
                self.state_edge(edge, key, given)

    def state_edge(self, edge: _Edge, key: str | None, given: Attributes) -> None:
        """Adds an edge, or changes an earlier one if the graph is strict or the key is the same."""
        if self.is_strict or key is not None:
            ends = edge[:2] if self.is_digraph else sorted(edge[:2])
            identity: Hashable = (*ends, None if self.is_strict else key)
        elif self.waiting:
            identity = len(self.waiting)
        else:
            self.add_link(edge)
            return
        if identity in self.waiting:
            self.waiting[identity].attributes.update(given)
        else:
            reserve(2 * BYTES_A_LINK + BYTES_A_DETAIL * len(edge.attributes))
            self.waiting[identity] = edge
            limits.check_links(len(self.waiting))

    def add_link(self, edge: _Edge) -> None:
        network, (tail, head, is_arrow, given, line) = self.network, edge
        direction = given.get("dir") or ("forward" if is_arrow else "none")
        if direction in ("both", "none"):
            network.add_undirected(tail, head, line)
        else:
            network.add_link(*((head, tail) if direction == "back" else (tail, head)), line)
            network.directed = True
        if given.get("weight"):
            network.sign(weight_of(given["weight"]))
        else:
            self.default_weight.use_for_last_link()
        if network.keeps_details:
            network.describe_link(item for item in given.items() if item[0] not in _DRAWN)

    def people(self, scope: _Scope, depth: int) -> Collection[str]:
        """Reads one end of an edge: a subgraph, or names between commas."""
        if self.kind in ("subgraph", "{"):
            inner = _Scope(scope)
            if self.take("subgraph") and self.kind == "name":
                inner = scope.subgraphs.setdefault(self.name(), inner)
            if self.kind == "{" or not inner.people:
                self.block(inner, depth + 1)
            scope.people |= inner.people
            return inner.people
        people: list[str] = []
        while not people or self.take(","):
            line, name = self.line, self.name()
            if self.take("="):  # a setting of the graph
                self.name()
                break
            while self.take(":"):  # a port
                self.name()
            if name not in self.nodes:
                self.network.add_person(name, line)
                self.nodes[name] = scope.defaults("node")
                reserve(BYTES_A_DETAIL * len(self.nodes[name]))
            scope.people[name] = None
            people.append(name)
        return people

    def attributes(self) -> Attributes:
        given = {}
        while self.take("["):
            while not self.take("]"):
                look_at_memory()
                key, value = self.name(), ""
                if self.take("="):
                    value = self.advance() if self.kind in KEYWORDS else self.name()
                given[key] = value
                self.take(",", ";")
        return given


def _read(document: Document, network: NetworkBuilder) -> None:
    parser = _Parser(document.text, network)
    parser.graph()
    if parser.kind != "end":
        network.note(f"Read the first network only, up to line {parser.line:,}.")
    for person, given in parser.nodes.items():
        network.declare(person, _label(given, person), _position(given.get("pos", "")))
        details = (item for item in given.items() if item[0] not in ("label", *_DRAWN))
        network.describe_person(person, details)


def _label(given: Attributes, name: str) -> str:
    """The text that Graphviz would draw for a node, on one line."""
    escapes = {"n": " ", "l": " ", "r": " ", "N": name, "\\": "\\"}
    label = re.sub(r"\\(.)", lambda found: escapes.get(found[1], found[0]), given.get("label", ""))
    return " ".join(without_entities(label).split())


def _position(text: str) -> Position | None:
    x, y, *_ = f"{text.rstrip('!')},".split(",")
    return position(x, y, y_up=True)


FORMAT = Format(
    "dot",
    "DOT (Graphviz)",
    (".dot", ".gv"),
    lambda document: bool(START.match(document.opening)),
    _read,
)
