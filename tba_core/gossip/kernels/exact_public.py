"""The exact audience of a public deed, from the generating function of cluster sizes.

With z = 1 − q, a cluster of s neighbours misses the deed with chance z^s, so n_i is k_i less the
expected sum of s z^s over clusters. For the part of a node's cluster that lies beyond it, keep
`unseen` = E[z^s] and `missed` = E[s z^s]. Independent parts combine like a function and its
derivative under the product rule, so one inward pass over the blocks counts each cluster once.
"""

import numpy as np

from tba_core.compiled.kernel import Floats, Ids, Ints, kernel, widen
from tba_core.gossip.kernels.blocks import EVERYONE, Blocks, find_blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK, cluster_chances, neighbour_sets
from tba_core.gossip.kernels.unequal import edge_chances, unequal_cluster_chances
from tba_core.networks.arrays import Adjacency, neighbourhood


@kernel
def exact_public_for_actors(
    network: Adjacency,
    strengths: Floats | None,
    actors: Ints,
    p: float,
    q: float,
    audience: Floats,
    largest_block: Ints,
) -> None:
    """Fill each actor's largest block and, where it is small enough, their n_i."""
    local_index = np.zeros(len(network.start), np.int32)
    qs = np.full(1, q)
    for actor in actors:
        subgraph = neighbourhood(network, actor, local_index)
        blocks = find_blocks(subgraph, widen(EVERYONE))
        largest_block[actor] = blocks.largest
        if blocks.largest <= LARGEST_EXACT_BLOCK:
            audience[actor] = exact_public(subgraph, blocks, p, qs, strengths)[0]


@kernel
def exact_public(
    subgraph: Adjacency, blocks: Blocks, p: float, qs: Floats, strengths: Floats | None
) -> Floats:
    """One actor's exact n_i for each q."""
    bounds, member, largest = blocks
    size = len(subgraph.start)
    unseen, missed = np.empty((len(qs), size)), np.empty((len(qs), size))
    for y in range(len(qs)):
        for node in range(size):
            unseen[y, node] = missed[y, node] = 1 - qs[y]
    unaware = np.zeros(len(qs))
    plain, weighted = np.empty(1 << largest), np.empty(1 << largest)
    for block in range(len(bounds) - 1):
        nodes = member[bounds[block] : bounds[block + 1]]
        clusters = _clusters_of(subgraph, nodes, p, strengths)
        for y in range(len(qs)):
            unaware[y] += _fold_into_head(clusters, nodes, unseen[y], missed[y], plain, weighted)
    for y in range(len(qs)):
        for node in range(size):
            unaware[y] += missed[y, node]
        # Rounding must not leave fewer than those who saw it, or anyone if nobody did.
        unaware[y] = max(size - unaware[y], size * qs[y]) if qs[y] > 0 else 0.0
    return unaware


@kernel
def _clusters_of(subgraph: Adjacency, nodes: Ids, p: float, strengths: Floats | None) -> Floats:
    if strengths is not None:
        return unequal_cluster_chances(edge_chances(subgraph, nodes, p, strengths))
    if len(nodes) > 2:
        return cluster_chances(neighbour_sets(subgraph, nodes), p)
    return np.array([0.0, 1 - p, 1 - p, p])


@kernel
def _fold_into_head(
    clusters: Floats, nodes: Ids, unseen: Floats, missed: Floats, plain: Floats, weighted: Floats
) -> float:
    """Pass the head's cluster on to the head, and return E[Σ s z^s] over the block's others."""
    for group in range(len(clusters)):
        plain[group], weighted[group] = clusters[group], 0.0
    for local_index in range(len(nodes) - 1, 0, -1):
        own_unseen, own_missed = unseen[nodes[local_index]], missed[nodes[local_index]]
        half = 1 << local_index
        plain_with, weighted_with = plain[half : 2 * half], weighted[half : 2 * half]
        for group in range(half):
            weighted[group] += weighted_with[group] * own_unseen + plain_with[group] * own_missed
            plain[group] += plain_with[group] * own_unseen
        missed[nodes[local_index]] = 0.0  # now counted
    head = nodes[0]
    missed[head] = missed[head] * plain[1] + unseen[head] * weighted[1]
    unseen[head] *= plain[1]
    return weighted[0]
