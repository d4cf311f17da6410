"""A network as arrays, the form that kernels read."""

import hashlib
import sys
import warnings
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import chain
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tba_core.checkpoints import checkpoint
from tba_core.compiled.kernel import Floats, Ids, Ints, kernel
from tba_core.errors import InputError
from tba_core.interpreter import paused_gc, slow_property

# Beyond this many neighbours per member, looking each member up beats scanning the neighbours.
LOOK_UP_RATIO = 16

EDGES_BETWEEN_CHECKPOINTS = 4096
MOST_NAMES_LISTED = 12


class Adjacency(NamedTuple):
    """A network's edges. Node u, from 0, has the ascending neighbour[start[u]:stop[u]].

    An index into `neighbour` is a *slot*: one direction of one edge. `edge[slot]` numbers the edge.
    """

    start: Ints
    stop: Ints
    neighbour: Ids
    edge: Ids

    @property
    def degrees(self) -> Ints:
        return self.stop - self.start

    @property
    def owners(self) -> Ids:
        """For each slot, the node in whose list of neighbours it lies."""
        return np.repeat(np.arange(len(self.start), dtype=np.int32), self.degrees)

    def slots_between(self, actors: Ids, recipients: Ids) -> Ints:
        """The slot of each of these directions of edges, in any shape."""
        size = np.int64(len(self.start))
        return np.searchsorted(size * self.owners + self.neighbour, size * actors + recipients)

    def ends(self) -> tuple[Ids, Ids]:
        """Each edge's lower and higher end."""
        owners = self.owners
        once = owners < self.neighbour
        return owners[once], self.neighbour[once]


@dataclass(frozen=True)
class IndexedNetwork:
    names: list[Hashable]
    adjacency: Adjacency
    strengths: Floats | None = None
    """The strength of each edge, by its number; None for the paper's model."""

    @property
    def degrees(self) -> Ints:
        return self.adjacency.degrees

    @slow_property
    def fingerprint(self) -> bytes:
        """A digest of the edges and their strengths, which ignores the nodes' names."""
        strengths = b"" if self.strengths is None else b"|" + self.strengths.tobytes()
        return hashlib.blake2b(shape_of(self.adjacency) + strengths).digest()

    @slow_property
    def _numbers(self) -> dict[Hashable, int]:
        return {name: number for number, name in enumerate(self.names)}

    @slow_property
    def _numbers_by_text(self) -> dict[str, int]:
        return {str(name): number for number, name in enumerate(self.names)}

    def number_of(self, name: Hashable, role: str = "person") -> int:
        """A node's number. The name 7 also finds "7", since names read from a file are text."""
        try:
            number = self._numbers.get(name)
        except TypeError:
            raise InputError(
                f"The {role} must be one person's name, and {name!r} cannot be a name."
            ) from None
        if number is None:
            number = self._numbers_by_text.get(str(name))
        if number is None:
            near = get_close_matches(str(name), list(self._numbers_by_text)[:20_000], n=1)
            hint = f" Did you mean {near[0]!r}?" if near else ""
            raise InputError(f"The {role} {name!r} is not in the network.{hint}")
        return number

    def numbers_of(self, names: Any, role: str) -> Ints:
        """The numbers of one name or several, in order and without repeats; of all for None.

        A collection that is itself a node, such as a tuple or a frozenset, means that node.
        """
        if names is None:
            return np.arange(len(self.names))
        with suppress(TypeError):  # what cannot be hashed is no node
            if names in self._numbers:
                names = [names]
        if isinstance(names, str | bytes) or not np.iterable(names):
            names = [names]
        numbers = dict.fromkeys(self.number_of(name, role) for name in names)
        return np.fromiter(numbers, np.int64, len(numbers))

    def names_at(self, nodes: ArrayLike) -> pd.Index:
        return pd.Index(self.names, tupleize_cols=False).take(np.asarray(nodes))

    def edge_table(self, slots: Ints, **columns: Any) -> pd.DataFrame:
        """A row for each slot, led by the names of its actor and recipient."""
        ends = np.concatenate([self.adjacency.owners[slots], self.adjacency.neighbour[slots]])
        names = self.names_at(ends)
        pair = {"actor": names[: len(slots)], "recipient": names[len(slots) :]}
        return pd.DataFrame(pair | columns, copy=False)

    def slots_of(self, nodes: Ints) -> Ints:
        degrees = self.degrees[nodes]
        firsts = np.cumsum(degrees) - degrees
        return np.repeat(self.adjacency.start[nodes] - firsts, degrees) + np.arange(degrees.sum())

    def sum_by_node(self, by_slot: np.ndarray) -> np.ndarray:
        return np.bincount(self.adjacency.owners, by_slot, minlength=len(self.names))

    def mean_by_node(self, by_slot: np.ndarray) -> np.ndarray:
        """The mean over each node's slots; NaN for an isolated node."""
        return self.sum_by_node(by_slot) / np.where(self.degrees > 0, self.degrees, np.nan)

    def neighbours_of(self, node: int) -> Ids:
        start, stop, neighbour, _ = self.adjacency
        return neighbour[start[node] : stop[node]]

    def local_index_of(self, recipient: Hashable, actor: int) -> int:
        """Where the recipient stands among the actor's neighbours."""
        local_indices = np.flatnonzero(
            self.neighbours_of(actor) == self.number_of(recipient, "recipient")
        )
        if len(local_indices) == 0:
            raise InputError(
                f"The recipient {recipient!r} is not a friend of the actor "
                f"{self.names[actor]!r}. Link them, or choose one of the actor's friends."
            )
        return int(local_indices[0])


def index_network(graph: nx.Graph, weight: str | None = None) -> IndexedNetwork:
    """Number the nodes in the graph's order. Direction, repeats and self-loops are ignored.

    A `weight` that no edge has gives a warning, at the caller of the function that calls this.
    """
    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"The network must be a networkx.Graph, not {type(graph).__name__}. "
            "read_network makes one from a file."
        )
    adjacencies = dict((nx.Graph(graph) if graph.is_directed() else graph).adjacency())
    numbers = {name: number for number, name in enumerate(adjacencies)}
    sizes = np.fromiter(map(len, adjacencies.values()), np.int64, len(adjacencies))
    neighbours = np.fromiter(
        map(numbers.__getitem__, chain.from_iterable(adjacencies.values())), np.int32, sizes.sum()
    )
    nodes = np.repeat(np.arange(len(adjacencies), dtype=np.int32), sizes)
    once = nodes < neighbours
    adjacency = from_edges(len(adjacencies), nodes[once], neighbours[once])
    if weight is None:
        return IndexedNetwork(list(adjacencies), adjacency)
    strengths = edge_strengths(graph, adjacency, weight)
    if len(strengths) and all(value is None for _, _, value in graph.edges(data=weight)):
        warnings.warn(_no_such_weight(graph, weight), stacklevel=3)
    return IndexedNetwork(list(adjacencies), adjacency, strengths)


def _no_such_weight(graph: nx.Graph, weight: str) -> str:
    details = chain.from_iterable(own.items() for _, _, own in graph.edges(data=True))
    names = list(dict.fromkeys(name for name, value in details if value is not None))
    known = ", ".join(map(repr, names[:MOST_NAMES_LISTED]))
    if len(names) > MOST_NAMES_LISTED:
        known += f" and {len(names) - MOST_NAMES_LISTED:,} more"
    known = known or "no attributes; read_network keeps those of a file with attributes=True"
    return f"No link has {weight!r}, so each counts as strength 1. The links have {known}."


def edge_strengths(graph: nx.Graph, network: Adjacency, weight: str, unit: float = 1.0) -> Floats:
    """Each edge's `weight` in units, where `network` numbers the nodes in the graph's order.

    Parallel edges, and the two directions of an edge, are occasions that add up.
    """
    if not isinstance(weight, str):
        raise InputError(f"weight must be the name of an attribute of the links, not {weight!r}.")
    numbers = {name: number for number, name in enumerate(graph)}
    ends: list[int] = []
    given = []
    for u, v, strength in graph.edges(data=weight):
        if strength is None:
            strength = unit
        elif not (
            isinstance(strength, float | int | np.integer | np.floating)
            and 0 <= strength <= sys.float_info.max
        ):
            raise InputError(
                f"The link between {u!r} and {v!r} has the {weight} {strength!r}. A strength must "
                "be a finite number, 0 or more."
            )
        if u != v:
            ends += numbers[u], numbers[v]
            given.append(strength)
    edges = network.edge[network.slots_between(*np.array(ends, np.int32).reshape(-1, 2).T)]
    with np.errstate(over="ignore"):
        totals = np.bincount(edges, np.array(given, float), len(network.edge) // 2) / unit
    return np.minimum(totals, sys.float_info.max)


def graph_from_edges(size: int, edges: Ids, names: Sequence[Hashable] | None = None) -> nx.Graph:
    """A graph of the nodes 0 to size − 1, or their `names`, with an edge for each row."""
    # add_edges_from would take several times as long as growing the network did, and most of
    # that is the garbage collector inspecting each new dictionary for cycles that are not there.
    with paused_gc():
        nodes = list(names or range(size))
        by_number = np.fromiter(names or (), object)
        adjacencies: list[dict[Hashable, dict]] = [{} for _ in nodes]
        for first in range(0, len(edges), EDGES_BETWEEN_CHECKPOINTS):
            checkpoint()
            some = edges[first : first + EDGES_BETWEEN_CHECKPOINTS].T
            ends = some.tolist()
            named = by_number[some].tolist() if names else ends
            for u, v, u_name, v_name in zip(*ends, *named, strict=True):
                adjacencies[u][v_name] = adjacencies[v][u_name] = {}
        graph = nx.Graph()
        graph._node = {node: {} for node in nodes}
        graph._adj = dict(zip(nodes, adjacencies, strict=True))
    return graph


def from_edges(size: int, ends: Ids, other_ends: Ids) -> Adjacency:
    """The adjacency of edges that are each given once. They are numbered in order of their ends."""
    low, high = np.minimum(ends, other_ends), np.maximum(ends, other_ends)
    order = np.argsort(low.astype(np.int64) * size + high)
    return _fill(size, low[order], high[order])


@kernel
def _fill(size: int, low: Ids, high: Ids) -> Adjacency:
    start = np.zeros(size + 1, np.int64)
    for number in range(len(low)):
        start[low[number] + 1] += 1
        start[high[number] + 1] += 1
    stop = np.empty(size, np.int64)
    for node in range(size):
        start[node + 1] += start[node]
        stop[node] = start[node]
    neighbour = np.empty(2 * len(low), np.int32)
    edge = np.empty(2 * len(low), np.int32)
    for number in range(len(low)):
        u, v = low[number], high[number]
        neighbour[stop[u]], edge[stop[u]] = v, number
        neighbour[stop[v]], edge[stop[v]] = u, number
        stop[u] += 1
        stop[v] += 1
    return Adjacency(start[:size], stop, neighbour, edge)


@kernel
def induced_subgraph(network: Adjacency, members: Ids, local_index: Ids) -> Adjacency:
    """The edges among ascending `members`, who are renumbered from 0. Edges keep their numbers.

    `local_index` is working space: a zero for each node of the network, and left that way.
    """
    first, last, neighbours, edges = network
    size = len(members)
    room = 1
    for member in range(size):
        local_index[members[member]] = member + 1
        room += min(last[members[member]] - first[members[member]], size)
    start = np.empty(size, np.int64)
    stop = np.empty(size, np.int64)
    neighbour = np.empty(room, np.int32)
    edge = np.empty(room, np.int32)
    filled = 0
    for member in range(size):
        start[member] = filled
        begin, end = first[members[member]], last[members[member]]
        if end - begin > LOOK_UP_RATIO * size:
            for other in range(size):
                slot = first_at_least(neighbours, begin, end, members[other])
                if slot < end and neighbours[slot] == members[other]:
                    neighbour[filled], edge[filled] = other, edges[slot]
                    filled += 1
        else:
            for slot in range(begin, end):
                # Writing always and advancing sometimes avoids a branch that cannot be predicted.
                other = local_index[neighbours[slot]]
                neighbour[filled], edge[filled] = other - 1, edges[slot]
                filled += other > 0
        stop[member] = filled
    for member in range(size):
        local_index[members[member]] = 0
    return Adjacency(start, stop, neighbour[:filled], edge[:filled])


@kernel
def neighbourhood(network: Adjacency, actor: int, local_index: Ids) -> Adjacency:
    """The edges among the actor's neighbours. Local index m is the one in slot start[actor] + m."""
    return induced_subgraph(
        network, network.neighbour[network.start[actor] : network.stop[actor]], local_index
    )


def shape_of(network: Adjacency) -> bytes:
    """A digest of the edges, which is equal for the same edges between the same numbers."""
    return hashlib.blake2b(network.stop.tobytes() + b"|" + network.neighbour.tobytes()).digest()


def local_index_buffer(network: Adjacency) -> Ids:
    return np.zeros(len(network.start), np.int32)


@kernel
def first_at_least(ascending: np.ndarray, begin: int, end: int, value: int) -> int:
    while begin < end:
        middle = (begin + end) >> 1
        if ascending[middle] < value:
            begin = middle + 1
        else:
            end = middle
    return begin
