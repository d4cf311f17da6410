"""Union-find in many trials at once, for the small clusters that a flood would not repay.

The work follows the open edges. Which ones are open cannot be predicted, so each step is a flat
loop over a list that is filled without branching: write always, and advance sometimes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tba_core.compiled.kernel import Floats, Words, count_ones, kernel, lowest_one, widen
from tba_core.gossip.kernels.flood import BATCH, WORDS
from tba_core.networks.arrays import Adjacency

Cells = NDArray[np.uint32]

# A larger neighbourhood takes its batch a few words at a time, to bound the memory.
USUAL_CELLS = 256 * BATCH
BITS_UNROLLED = 4


class Forests(NamedTuple):
    """Working arrays. A *cell* is one member in one trial, numbered member × trials + trial.

    A root is its own `parent`, and the lowest cell of its cluster. `words` holds the open trials of
    one member's edges, and `first_cells` the cell that bit 0 of each word leads to.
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
            any_open = np.uint64(0)
            for word in range(WORDS):
                any_open |= uncounted[member, word] & outcomes[edge_index, word]
            if not any_open:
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
            own_root = parent[own]
            parent[max(root, own_root)] = parent[own] = min(root, own_root)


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
    """Sum the sizes down to the roots, then hand them back up. Parents lie below their children."""
    parent, size, cells, _, _ = forests
    trials, count, lane = 64 * span, 0, first * sums.shape[1] // WORDS
    ends = np.zeros(len(uncounted) + 1, np.int64)
    for member in range(len(uncounted) - 1, -1, -1):
        for word in range(span):
            bits = uncounted[np.uint32(member), np.uint32(first + word)]
            while bits:
                cell = np.uint32(member * trials + 64 * word + lowest_one(bits))
                bits &= bits - np.uint64(1)
                size[parent[cell]] += size[cell] * (parent[cell] != cell)
                cells[np.uint32(count)] = cell
                count += 1
        ends[member] = count
    for member in range(len(uncounted)):
        total = square = 0
        for index in range(ends[member + 1], ends[member]):
            cell = cells[np.uint32(index)]
            size[cell] = cluster_size = size[parent[cell]]
            audience = widen(cluster_size) - 1
            total += audience
            square += audience * audience
            totals[np.uint32(64 * first + (cell & (trials - 1)))] += observable[np.uint32(audience)]
        sums[member, lane] += total
        squares[member, lane] += square
