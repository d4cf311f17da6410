"""Splits a neighbourhood into biconnected blocks, across which chances simply multiply."""

from typing import NamedTuple

import numpy as np

from tba_core.compiled.kernel import Ids, Ints, kernel
from tba_core.networks.arrays import Adjacency

EVERYONE = -1


class Blocks(NamedTuple):
    """A graph's biconnected blocks. Block b holds member[bounds[b]:bounds[b + 1]].

    The first of these is its *head*, the member nearest to where the search began. A block comes
    after all blocks that lie beyond it.
    """

    bounds: Ints
    member: Ids
    largest: int


@kernel
def find_blocks(subgraph: Adjacency, source: int) -> Blocks:
    """Find the blocks that `source` can reach, or all for EVERYONE (Hopcroft and Tarjan)."""
    start, stop, neighbour, _ = subgraph
    size = len(start)
    order = np.zeros(size, np.int32)
    lowest = np.zeros(size, np.int32)
    next_slot = start.copy()
    path = np.empty(size, np.int32)
    unplaced = np.empty(size, np.int32)
    bounds = np.zeros(size + 1, np.int64)
    member = np.empty(2 * size, np.int32)
    visited = blocks = filled = largest = 0
    for root in range(max(source, 0), size if source == EVERYONE else source + 1):
        if order[root]:
            continue
        visited += 1
        order[root] = lowest[root] = visited
        path[0] = root
        depth = waiting = 0
        while depth >= 0:
            node = path[depth]
            if next_slot[node] < stop[node]:
                other = neighbour[next_slot[node]]
                next_slot[node] += 1
                if order[other]:
                    lowest[node] = min(lowest[node], order[other])
                else:
                    visited += 1
                    order[other] = lowest[other] = visited
                    depth += 1
                    path[depth] = unplaced[waiting] = other
                    waiting += 1
                continue
            depth -= 1
            if depth < 0:
                break
            head = path[depth]
            lowest[head] = min(lowest[head], lowest[node])
            if lowest[node] >= order[head]:
                member[filled] = head
                filled += 1
                while member[filled - 1] != node:
                    waiting -= 1
                    member[filled] = unplaced[waiting]
                    filled += 1
                largest = max(largest, filled - bounds[blocks])
                blocks += 1
                bounds[blocks] = filled
    return Blocks(bounds[: blocks + 1], member[:filled], largest)
