"""The Louvain method and label propagation, with results that no library's version can change.

Links and seeds depend on these partitions. So the order of visits, the random draws and the
breaking of ties are fixed, and are those that NetworkX 3.6.1 has for the same seed.
"""

from random import Random
from typing import NamedTuple

import numpy as np

from tba_core.checkpoints import Progress, checkpoint
from tba_core.compiled.kernel import Flags, Floats, Ids, Ints, kernel

# A level of the Louvain method that adds no more modularity than this is the last.
LEAST_GAIN = 1e-7
# Rounding can move a node to and fro for ever between two equally good communities.
MOST_IDLE_SWEEPS = 100
WORDS_BETWEEN_CHECKPOINTS = 2**15


class NeighbourLists(NamedTuple):
    """Node u's neighbours are neighbour[bounds[u]:bounds[u + 1]]. Their order breaks ties."""

    bounds: Ints
    neighbour: Ids

    @classmethod
    def of(cls, degrees: Ints, neighbour: np.ndarray) -> "NeighbourLists":
        return cls(np.concatenate([[0], np.cumsum(degrees)]), neighbour.astype(np.int32))

    @property
    def size(self) -> int:
        return len(self.bounds) - 1

    @property
    def owners(self) -> Ints:
        return np.repeat(np.arange(self.size), np.diff(self.bounds))

    def without_isolates(self) -> tuple[Ints, "NeighbourLists"]:
        """The nodes that have neighbours, and their lists, renumbered from 0.

        Each list begins with the earlier nodes in ascending order, as in a copy made edge by edge.
        """
        degrees, owners = np.diff(self.bounds), self.owners
        order = np.argsort(owners * self.size + np.minimum(self.neighbour, owners), kind="stable")
        number = np.cumsum(degrees > 0) - 1
        return np.flatnonzero(degrees), self.of(degrees[degrees > 0], number[self.neighbour[order]])


def members_by_label(labels: Ints) -> list[Ints]:
    """Each community of two or more, with ascending members, in the order of their first."""
    order = np.argsort(labels, kind="stable")
    communities = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)
    return sorted((one for one in communities if len(one) > 1), key=lambda one: one[0])


def louvain(lists: NeighbourLists, seed: int, progress: Progress) -> Ints:
    """A label for each node (Blondel and others 2008). Progress counts nodes that have settled."""
    rng, size, edges = Random(seed), lists.size, len(lists.neighbour) / 2
    labels, weights = np.arange(size), np.ones(len(lists.neighbour))
    degrees, settled = np.diff(lists.bounds).astype(float), 0
    while edges:
        order, community, totals = _shuffled(lists.size, rng), np.arange(lists.size), degrees.copy()
        gained, idle_sweeps, moves = 0.0, 0, 1
        while moves and idle_sweeps < MOST_IDLE_SWEEPS:
            checkpoint()
            progress(settled, size)
            moves, gain = _move_nodes(lists, weights, degrees, edges, order, community, totals)
            gained, idle_sweeps = gained + gain, 0 if gain > 0 else idle_sweeps + 1
            settled = max(settled, size - moves)
        community = np.unique(community, return_inverse=True)[1]
        labels = community[labels]
        if gained <= LEAST_GAIN:
            break
        lists, weights = _between_communities(lists, weights, community)
        degrees = np.bincount(community, degrees).astype(float)
    return labels


@kernel
def _move_nodes(
    lists: NeighbourLists,
    weights: Floats,
    degrees: Floats,
    edges: float,
    order: Ints,
    community: Ints,
    totals: Floats,
) -> tuple[int, float]:
    """Move each node to its best community. Gives the number of moves and the modularity gained.

    `totals` holds each community's sum of degrees.
    """
    weight_to, adjacent = np.zeros(len(order)), np.empty(len(order), np.int64)
    scale, moves, gained = 2 * edges * edges, 0, 0.0
    for node in order:
        own, degree, count = community[node], degrees[node], 0
        for slot in range(lists.bounds[node], lists.bounds[node + 1]):
            other = community[lists.neighbour[slot]]
            if weight_to[other] == 0:
                adjacent[count] = other
                count += 1
            weight_to[other] += weights[slot]
        totals[own] -= degree
        # The rounding of these very expressions decides ties, so do not rearrange them.
        leaving = -weight_to[own] / edges + totals[own] * degree / scale
        best, best_gain = own, 0.0
        for at in range(count):
            other = adjacent[at]
            gain = leaving + weight_to[other] / edges - totals[other] * degree / scale
            if gain > best_gain:
                best, best_gain = other, gain
        # In whole numbers, a tie gains exactly nothing.
        gained += 2 * edges * (weight_to[best] - weight_to[own])
        gained -= degree * (totals[best] - totals[own])
        moves += best != own
        community[node] = best
        totals[best] += degree
        for at in range(count):
            weight_to[adjacent[at]] = 0
    return moves, gained / scale


def _between_communities(
    lists: NeighbourLists, weights: Floats, community: Ints
) -> tuple[NeighbourLists, Floats]:
    """The network whose nodes are the communities, with edges in the order that they are met."""
    size, owners = community.max() + 1, lists.owners
    pairs = community[np.column_stack([owners, lists.neighbour])]
    crossing = (owners < lists.neighbour) & (pairs[:, 0] != pairs[:, 1])
    pairs = np.sort(pairs[crossing], axis=1)
    _, first, merged = np.unique(pairs @ [size, 1], return_index=True, return_inverse=True)
    met = np.argsort(first)
    ends, sums = pairs[first[met]].ravel(), np.bincount(merged, weights[crossing])[met]
    order = np.argsort(ends, kind="stable")
    degrees = np.bincount(ends, minlength=size)
    return NeighbourLists.of(degrees, ends[order ^ 1]), sums[order // 2].astype(float)


def label_propagation(lists: NeighbourLists, seed: int, progress: Progress) -> Ints:
    """A label for each node, by the fast variant of Traag and Šubelj (2023).

    Progress counts the nodes that are not waiting for a visit.
    """
    rng, size = Random(seed), lists.size
    labels, queue, queued = np.arange(size), _shuffled(size, rng), np.ones(size, bool)
    head, waiting, settled = 0, size, 0
    while waiting:
        checkpoint()
        progress(settled, size)
        words = np.frombuffer(rng.randbytes(4 * WORDS_BETWEEN_CHECKPOINTS), "<u4").astype(np.int64)
        head, waiting = _spread_labels(lists, labels, queue, queued, head, waiting, words)
        settled = max(settled, size - waiting)
    return labels


@kernel
def _spread_labels(
    lists: NeighbourLists,
    labels: Ints,
    queue: Ints,
    queued: Flags,
    head: int,
    waiting: int,
    words: Ints,
) -> tuple[int, int]:
    """Visit nodes until the circular queue or the random 32-bit words run out.

    Gives the queue's new head and length.
    """
    size, used = len(labels), 0
    votes, candidates = np.zeros(size, np.int64), np.empty(size, np.int64)
    while waiting:
        node = queue[head]
        neighbours = lists.neighbour[lists.bounds[node] : lists.bounds[node + 1]]
        most = tied = 0
        for other in neighbours:
            votes[labels[other]] += 1
            most = max(most, votes[labels[other]])
        for other in neighbours:
            if votes[labels[other]] == most:
                candidates[tied] = labels[other]
                tied += 1
            votes[labels[other]] = 0
        label = labels[node]
        if tied:
            bits, drawn = 0, tied
            while tied >> bits:
                bits += 1
            while drawn >= tied:
                if used == len(words):
                    return head, waiting
                drawn = words[used] >> (32 - bits)
                used += 1
            label = candidates[drawn]
        head, waiting, queued[node] = (head + 1) % size, waiting - 1, False
        if label != labels[node]:
            labels[node] = label
            for other in neighbours:
                if labels[other] != label and not queued[other]:
                    queue[(head + waiting) % size], queued[other] = other, True
                    waiting += 1
    return head, waiting


def _shuffled(size: int, rng: Random) -> Ints:
    order = list(range(size))
    rng.shuffle(order)
    return np.array(order, np.int64)
