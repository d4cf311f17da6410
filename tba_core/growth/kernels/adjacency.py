"""A network that can take new edges cheaply."""

from typing import NamedTuple

import numpy as np

from tba_core.compiled.kernel import Ids, Ints, kernel, widen
from tba_core.networks.arrays import Adjacency

FIRST_ROOM = 8


class GrowingAdjacency(NamedTuple):
    """An Adjacency with spare room after each node's neighbours, up to `limit`.

    Edge number n joins ends[2n] and ends[2n + 1]. `used` holds the slots and the edges so far.
    """

    start: Ints
    stop: Ints
    neighbour: Ids
    edge: Ids
    limit: Ints
    ends: Ids
    used: Ints

    @property
    def adjacency(self) -> Adjacency:
        return Adjacency(self.start, self.stop, self.neighbour, self.edge)


def growing_adjacency(nodes: int, edges: int, first_edges: Ids) -> GrowingAdjacency:
    """Room for this many nodes and edges, with `first_edges` (rows of two) already made."""
    # A full list moves to a place twice as large, so all places total under four times the need.
    slots = FIRST_ROOM * nodes + 8 * edges
    start = np.arange(nodes) * FIRST_ROOM
    growing = GrowingAdjacency(
        start,
        start.copy(),
        np.empty(slots, np.int32),
        np.empty(slots, np.int32),
        start + FIRST_ROOM,
        np.empty(2 * edges, np.int32),
        np.array([FIRST_ROOM * nodes, 0]),
    )
    _add_edges(growing, first_edges)
    return growing


@kernel
def _add_edges(growing: GrowingAdjacency, pairs: Ids) -> None:
    for row in range(len(pairs)):
        add_edge(growing, widen(pairs[row, 0]), widen(pairs[row, 1]))


@kernel
def add_edge(growing: GrowingAdjacency, newcomer: int, chosen: int) -> None:
    start, stop, neighbour, edge, limit, ends, used = growing
    number = used[1]
    used[1] += 1
    ends[2 * number], ends[2 * number + 1] = newcomer, chosen
    for node, other in ((newcomer, chosen), (chosen, newcomer)):
        if stop[node] == limit[node]:
            degree, place = stop[node] - start[node], used[0]
            for offset in range(degree):
                neighbour[place + offset] = neighbour[start[node] + offset]
                edge[place + offset] = edge[start[node] + offset]
            start[node], stop[node] = place, place + degree
            used[0] = limit[node] = place + 2 * degree
        slot = stop[node]
        stop[node] += 1
        while slot > start[node] and neighbour[slot - 1] > other:
            neighbour[slot], edge[slot] = neighbour[slot - 1], edge[slot - 1]
            slot -= 1
        neighbour[slot], edge[slot] = other, number
