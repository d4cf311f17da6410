"""In each trial, whom one edge more or less would have added to the audience or cut off.

All changes are judged on the same trials, so the noise in their differences is small.
"""

from typing import NamedTuple

import numpy as np

from tba_core.compiled.kernel import Floats, Ids, kernel, widen
from tba_core.compiled.rng import STRIDE, random_fraction, substream
from tba_core.gossip.kernels.blocks import EVERYONE, find_blocks
from tba_core.networks.arrays import Adjacency, first_at_least


class Pivots(NamedTuple):
    """What the trials say of the edges that would change one pair's audience.

    `unreached` is by trial and member: the size of their cluster, or 0 if it heard.

    The others hold a sum over trials and a sum of squares: of the listeners lost without each
    member, lost without the edge in each slot (told in that direction), and won by each outsider.
    """

    unreached: Floats
    without_member: Floats
    without_slot: Floats
    with_outsider: Floats


@kernel
def sample_pivots(
    subgraph: Adjacency,
    outsiders: Adjacency,
    source: int,
    carries: Floats,
    trials: int,
    stream: np.uint64,
) -> Pivots:
    """Tally over trials which edges would change one pair's audience.

    `outsiders` lists the members whom each node outside the neighbourhood knows.

    `carries` holds each edge's chance, by its number.
    """
    size = len(subgraph.start)
    found = Pivots(
        np.zeros((trials, size)),
        np.zeros((size, 2)),
        np.zeros((len(subgraph.neighbour), 2)),
        np.zeros((len(outsiders.start), 2)),
    )
    for trial in range(trials):
        rng = substream(stream, trial)
        carrying = _carrying_edges(subgraph, carries, rng)
        _tally_losses(subgraph, carrying, source, found)
        cluster_of = _cluster_labels(carrying)
        cluster_size = np.zeros(size)
        for member in range(size):
            cluster_size[cluster_of[member]] += cluster_of[member] != cluster_of[source]
        for member in range(size):
            found.unreached[trial, member] = cluster_size[cluster_of[member]]
        _tally_outsiders(outsiders, cluster_of, cluster_size, carries, rng, found.with_outsider)
    return found


@kernel
def _carries(edge: int, carries: Floats, rng: np.uint64) -> bool:
    return random_fraction(rng + np.uint64(edge) * STRIDE) < carries[edge]


@kernel
def _carrying_edges(subgraph: Adjacency, carries: Floats, rng: np.uint64) -> Adjacency:
    stop, neighbour = subgraph.start.copy(), subgraph.neighbour.copy()
    for member in range(len(stop)):
        for slot in range(subgraph.start[member], subgraph.stop[member]):
            neighbour[stop[member]] = subgraph.neighbour[slot]
            stop[member] += _carries(subgraph.edge[slot], carries, rng)
    return Adjacency(subgraph.start, stop, neighbour, subgraph.edge)


@kernel
def _tally_losses(subgraph: Adjacency, carrying: Adjacency, source: int, found: Pivots) -> None:
    """Tally how many listeners the loss of each edge would cut off.

    Whoever lies beyond a cut node, or beyond a block of two, heard by that way alone.
    """
    bounds, member, _ = find_blocks(carrying, source)
    beyond = np.zeros(len(subgraph.start))
    for block in range(len(bounds) - 1):
        head, behind_head = member[bounds[block]], 0.0
        for node in member[bounds[block] + 1 : bounds[block + 1]]:
            _add(found.without_member, widen(node), 1 + beyond[node])
            behind_head += 1 + beyond[node]
        beyond[head] += behind_head
        if bounds[block + 1] - bounds[block] == 2:
            told = member[bounds[block] + 1]
            slot = first_at_least(
                subgraph.neighbour, subgraph.start[head], subgraph.stop[head], told
            )
            _add(found.without_slot, slot, behind_head)


@kernel
def _cluster_labels(carrying: Adjacency) -> Ids:
    bounds, member, _ = find_blocks(carrying, widen(EVERYONE))
    cluster_of = np.arange(len(carrying.start)).astype(np.int32)
    for block in range(len(bounds) - 2, -1, -1):
        for node in member[bounds[block] + 1 : bounds[block + 1]]:
            cluster_of[node] = cluster_of[member[bounds[block]]]
    return cluster_of


@kernel
def _tally_outsiders(
    outsiders: Adjacency,
    cluster_of: Ids,
    cluster_size: Floats,
    carries: Floats,
    rng: np.uint64,
    tally: Floats,
) -> None:
    """Tally how many listeners each outsider would add, as a neighbour of the actor.

    The cluster that heard has a `cluster_size` of 0.
    """
    counted_for = np.full(len(cluster_of), -1)
    for outsider in range(len(outsiders.start)):
        hears, won = False, 1.0
        for slot in range(outsiders.start[outsider], outsiders.stop[outsider]):
            cluster = cluster_of[outsiders.neighbour[slot]]
            if counted_for[cluster] != outsider and _carries(outsiders.edge[slot], carries, rng):
                counted_for[cluster] = outsider
                hears |= cluster_size[cluster] == 0
                won += cluster_size[cluster]
        if hears:
            _add(tally, outsider, won)


@kernel
def _add(tally: Floats, row: int, amount: float) -> None:
    tally[row, 0] += amount
    tally[row, 1] += amount * amount
