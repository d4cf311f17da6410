"""The network that a growth starts from, in place of a clique."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count, islice

import networkx as nx
import numpy as np

from tba_core.compiled.kernel import Ids
from tba_core.networks.arrays import index_network


@dataclass(frozen=True)
class Start:
    """The shape of the network that a growth starts from. Equal shapes give equal settings.

    Attributes
    ----------
    nodes : int
        How many it has. They are numbered in the network's order.
    packed_edges : bytes
        What `edges()` unpacks.
    """

    nodes: int
    packed_edges: bytes = field(repr=False)

    @classmethod
    def of(cls, graph: nx.Graph) -> "Start":
        network = index_network(graph)
        low, high = network.adjacency.ends()
        return cls(
            len(network.names), np.column_stack([high, low])[np.lexsort([low, high])].tobytes()
        )

    def edges(self) -> Ids:
        """A row for each edge, the later node first, in the order of that node."""
        return np.frombuffer(self.packed_edges, np.int32).reshape(-1, 2).copy()


def with_newcomers(names: Iterable[Hashable], n: int) -> list[Hashable]:
    """These names, and new ones up to n: the next numbers if all are numbers, or else "new 1", …"""
    names = list(names)
    fresh: Iterator[Hashable]
    if all(isinstance(name, int | np.integer) for name in names):
        fresh = count(max(map(int, names)) + 1)  # type: ignore[arg-type]
    elif all(isinstance(name, str) and re.fullmatch(r"[0-9]{1,40}", name) for name in names):
        fresh = map(str, count(max(map(int, names)) + 1))  # type: ignore[arg-type]
    else:
        taken = set(map(str, names))
        fresh = (name for name in map("new {}".format, count(1)) if name not in taken)
    return [*names, *islice(fresh, n - len(names))]


def simple_copy(graph: nx.Graph) -> nx.Graph:
    """A copy with the attributes, but without direction, repeated edges or self-loops."""
    copy = nx.Graph(graph)
    copy.remove_edges_from(list(nx.selfloop_edges(copy)))
    return copy
