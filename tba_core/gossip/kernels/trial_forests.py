"""Union-find in a word of trials at once, for the small clusters that a flood would not repay.

The work follows the open edges. Taking 64 trials at a time keeps the forests in the
processor's cache, where a join costs a third as much. Which edges are open cannot be predicted, so
each step is a flat loop over a list that is filled without branching: write always, and advance
sometimes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tba_core.compiled.bitsets import WORDS, load_row, words_in_use
from tba_core.compiled.kernel import Floats, Words, count_ones, kernel, lowest_one, widen
from tba_core.networks.arrays import Adjacency

Cells = NDArray[np.uint32]

EDGES_AT_ONCE = 512
BITS_UNROLLED = 3
ONE, HALF = np.uint64(1), np.uint64(32)
NEXT_TRIAL = np.uint64(2**32 + 1)


class Forests(NamedTuple):
    """Working arrays. A *cell* is one member in one trial of a word, numbered 64 × member + bit.

    A root is its own `parent`, is the lowest cell of its cluster, and has that cluster's `size`.
    A *pair* is two cells in the halves of a word, the higher one first. `words` and
    `first_pairs` list some edges' open trials, and their ends in trial 0.
    """

    parent: Cells
    size: Cells
    words: Words
    first_pairs: Words
    pairs: Words


@kernel
def count_clusters(
    subgraph: Adjacency,
    outcomes: Words,
    uncounted: Words,
    observable: Floats,
    sums: Floats,
    squares: Floats,
    totals: Floats,
) -> None:
    """Credit each member with their cluster, in the trials that `uncounted` marks for them.

    `sums` and `squares` have a column for each equal part of the batch.
    """
    open_trials, ends, edges = _open_edges(subgraph, outcomes, uncounted)
    if not edges:
        return
    cells = 64 * len(uncounted)
    forests = Forests(
        np.empty(cells, np.uint32),
        np.empty(cells, np.uint32),
        np.empty(EDGES_AT_ONCE, np.uint64),
        np.empty(EDGES_AT_ONCE, np.uint64),
        np.empty(64 * EDGES_AT_ONCE + BITS_UNROLLED, np.uint64),
    )
    for word in range(WORDS):
        _plant(forests)
        for first in range(0, edges, EDGES_AT_ONCE):
            last = min(edges, first + EDGES_AT_ONCE)
            _join(_list_pairs(open_trials[word, first:last], ends[first:last], forests), forests)
        _credit_clusters(uncounted, word, forests, observable, sums, squares, totals)


@kernel
def _open_edges(subgraph: Adjacency, outcomes: Words, uncounted: Words) -> tuple[Words, Words, int]:
    """The edges that are open in an uncounted trial, in the order of their higher ends.

    Gives those trials by word and edge, the pair of each edge's ends in trial 0, and their number.
    """
    start, stop, neighbour, edge = subgraph
    # An odd number of cache lines in a row keeps the rows from competing for one place there.
    room = (len(neighbour) // 2 | 15) + 9
    open_trials, ends = np.empty((WORDS, room), np.uint64), np.empty(room, np.uint64)
    edges = np.uint64(0)
    for member in range(len(start)):
        pending = load_row(uncounted, member)
        if not words_in_use(pending):
            continue
        for slot in range(start[member], stop[member]):
            other, edge_index = neighbour[np.uint64(slot)], np.uint64(edge[np.uint64(slot)])
            if other > member:
                break
            if words_in_use(pending & load_row(outcomes, edge_index)):
                for word in range(WORDS):
                    open_trials[word, edges] = uncounted[member, word] & outcomes[edge_index, word]
                ends[edges] = 64 * ((member << 32) + other)
                edges += ONE
    return open_trials, ends, widen(edges)


@kernel
def _plant(forests: Forests) -> None:
    """Make each cell a cluster of its own."""
    parent, size = forests.parent, forests.size
    for cell in range(len(parent)):
        parent[cell] = cell
    for cell in range(len(size)):
        size[cell] = 1


@kernel
def _list_pairs(open_trials: Words, ends: Words, forests: Forests) -> int:
    """Fill `forests.pairs` with the ends of each edge in each open trial. Gives their number."""
    _, _, words, first_pairs, pairs = forests
    listed = count = np.uint64(0)
    for index in range(len(ends)):
        words[listed], first_pairs[listed] = open_trials[index], ends[index]
        listed += np.uint64(open_trials[index] != 0)
    for at in range(listed):
        bits, first_pair, end = words[at], first_pairs[at], count
        count += np.uint64(count_ones(bits))
        for _ in range(BITS_UNROLLED):
            pairs[end] = first_pair + NEXT_TRIAL * np.uint64(lowest_one(bits))
            bits, end = bits & (bits - ONE), end + ONE
        while bits:
            pairs[end] = first_pair + NEXT_TRIAL * np.uint64(lowest_one(bits))
            bits, end = bits & (bits - ONE), end + ONE
    return widen(count)


@kernel
def _join(count: int, forests: Forests) -> None:
    """Join the first pairs. Their higher cells ascend, so such a cell's parent is always a root."""
    parent, size, _, _, pairs = forests
    for index in range(count):
        own, cell = pairs[index] >> HALF, np.uint32(pairs[index])
        # Taking the first steps blindly spares a branch that could not be predicted.
        root = parent[parent[cell]]
        while parent[root] != root:
            parent[root] = parent[parent[root]]
            root = parent[root]
        low, high = min(root, parent[own]), max(root, parent[own])
        size[low] += size[high] * (low != high)
        parent[high] = parent[own] = parent[cell] = low


@kernel
def _credit_clusters(
    uncounted: Words,
    word: int,
    forests: Forests,
    observable: Floats,
    sums: Floats,
    squares: Floats,
    totals: Floats,
) -> None:
    """Hand each root's size up to its cluster. Parents lie below their children."""
    parent, size = forests.parent, forests.size
    lane, own_totals = word * sums.shape[1] // WORDS, totals[64 * word :]
    for member in range(len(uncounted)):
        bits, total, square = uncounted[member, word], 0, 0
        while bits:
            bit = np.uint64(lowest_one(bits))
            bits &= bits - ONE
            cell = np.uint64(64 * member) + bit
            size[cell] = cluster_size = size[parent[cell]]
            audience = widen(cluster_size) - 1
            total += audience
            square += audience * audience
            own_totals[bit] += observable[np.uint64(audience)]
        sums[member, lane] += total
        squares[member, lane] += square
