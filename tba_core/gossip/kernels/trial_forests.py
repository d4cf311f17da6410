"""Union-find in many trials at once, for the small clusters that a flood would not repay.

The work follows the open edges. Which ones are open cannot be predicted, so each step is a flat
loop over a list that is filled without branching: write always, and advance sometimes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tba_core.compiled.bitsets import WORDS, load_row, words_in_use
from tba_core.compiled.kernel import Floats, Words, count_ones, kernel, lowest_one, widen
from tba_core.gossip.kernels.flood import BATCH
from tba_core.networks.arrays import Adjacency

Cells = NDArray[np.uint32]

# A larger neighbourhood takes its batch a few words at a time, to bound the memory.
USUAL_CELLS = 256 * BATCH
BITS_UNROLLED = 4


class Forests(NamedTuple):
    """Working arrays. A *cell* is one member in one trial, numbered member × trials + trial.

    A root is its own `parent`, is the lowest cell of its cluster, and has its `size`. `words` holds
    the open trials of one member's edges, and `first_cells` the cell that bit 0 of each leads to.
    """

    parent: Cells
    size: Cells
    reached: Cells
    words: Words
    first_cells: Cells


@kernel
def forests_for(members: int) -> Forests:
    """Working arrays for any neighbourhood of at most so many members."""
    cells = max(64 * members, min(BATCH * members, USUAL_CELLS))
    return Forests(
        np.empty(cells, np.uint32),
        np.empty(cells, np.uint32),
        np.empty(cells + BITS_UNROLLED, np.uint32),
        np.empty(cells // 64 + 1, np.uint64),
        np.empty(cells // 64 + 1, np.uint32),
    )


@kernel
def count_clusters(
    subgraph: Adjacency,
    outcomes: Words,
    uncounted: Words,
    forests: Forests,
    observable: Floats,
    sums: Floats,
    squares: Floats,
    totals: Floats,
) -> None:
    """Credit each member with their cluster, in the trials that `uncounted` marks for them.

    `sums` and `squares` have a column for each equal part of the batch.
    """
    members, span = len(uncounted), WORDS // sums.shape[1]
    while 64 * span * members > len(forests.parent):
        span //= 2
    for first in range(0, WORDS, span):
        _join_clusters(subgraph, outcomes, uncounted, first, span, forests)
        _credit_clusters(uncounted, first, span, forests, observable, sums, squares, totals)


@kernel
def _join_clusters(
    subgraph: Adjacency, outcomes: Words, uncounted: Words, first: int, span: int, forests: Forests
) -> None:
    """Join each member to their lower neighbours, in the trials of `span` words from `first`."""
    start, stop, neighbour, edge = subgraph
    parent, size, reached, words, first_cells = forests
    trials = 64 * span
    for member in range(len(start)):
        pending = uncounted[member, first : first + span]
        any_pending = np.uint64(0)
        for word in range(span):
            any_pending |= pending[word]
        if not any_pending:
            continue
        for trial in range(trials):
            own = np.uint32(member * trials + trial)
            parent[own], size[own] = own, 1

        listed = 0
        for slot in range(start[member], stop[member]):
            other, edge_index = neighbour[np.uint32(slot)], np.uint32(edge[np.uint32(slot)])
            if other > member:
                break
            if not words_in_use(load_row(uncounted, member) & load_row(outcomes, edge_index)):
                continue
            for word in range(span):
                bits = pending[word] & outcomes[edge_index, np.uint32(first + word)]
                words[np.uint32(listed)] = bits
                first_cells[np.uint32(listed)] = other * trials + 64 * word
                listed += bits != 0

        count = 0
        for index in range(listed):
            bits, first_cell, end = words[index], first_cells[index], count + BITS_UNROLLED
            ones = count_ones(bits)
            for ahead in range(BITS_UNROLLED):
                reached[np.uint32(count + ahead)] = first_cell + lowest_one(bits)
                bits &= bits - np.uint64(1)
            while bits:
                reached[np.uint32(end)] = first_cell + lowest_one(bits)
                bits &= bits - np.uint64(1)
                end += 1
            count += ones

        # Finding all roots before joining any lets the processor overlap the searches.
        for index in range(count):
            cell = reached[index]
            root = parent[parent[parent[cell]]]
            while parent[root] != root:
                parent[root] = parent[parent[root]]
                root = parent[root]
            parent[cell] = reached[index] = root
        for index in range(count):
            root = parent[reached[index]]
            while parent[root] != root:
                root = parent[root]
            own = np.uint32(member * trials + (root & (trials - 1)))
            low, high = min(root, parent[own]), max(root, parent[own])
            size[low] += size[high] * (low != high)
            parent[high] = parent[own] = low


@kernel
def _credit_clusters(
    uncounted: Words,
    first: int,
    span: int,
    forests: Forests,
    observable: Floats,
    sums: Floats,
    squares: Floats,
    totals: Floats,
) -> None:
    """Hand each root's size up to its cluster. Parents lie below their children."""
    parent, size, _, _, _ = forests
    lane = first * sums.shape[1] // WORDS
    for member in range(len(uncounted)):
        total = square = 0
        for word in range(span):
            bits = uncounted[np.uint32(member), np.uint32(first + word)]
            first_cell, first_trial = 64 * (member * span + word), 64 * (first + word)
            while bits:
                bit = lowest_one(bits)
                bits &= bits - np.uint64(1)
                cell = np.uint64(first_cell + bit)
                size[cell] = cluster_size = size[parent[cell]]
                audience = widen(cluster_size) - 1
                total += audience
                square += audience * audience
                totals[np.uint64(first_trial + bit)] += observable[np.uint64(audience)]
        sums[member, lane] += total
        squares[member, lane] += square
