"""Exact audiences and chances of hearing: a recursion over the subsets of each block.

Groups of nodes are bit sets. Take the last node out of a connected group: the rest falls
into connected parts, each with an open edge to that node and none to another part. With
q = 1 − p, dividing each chance by q to the power of the edges inside its group removes the
edges between parts from that sum, which leaves a convolution over subsets. All terms are
positive, so tiny chances keep their relative accuracy.

Where a function takes several values of p at once, they form the last axis of its result.
`strengths` are by edge number. Numba compiles the case of None apart, without their branches.
"""

import numpy as np

from tba_core.compiled.kernel import Floats, Ids, Ints, count_ones, kernel, lowest_one, widen
from tba_core.gossip.kernels.blocks import EVERYONE, Blocks, find_blocks
from tba_core.gossip.kernels.subsets import SMALLEST_Q, add_parts_with, sum_over_pairs
from tba_core.gossip.kernels.unequal import edge_chances, fill_pair_chances
from tba_core.networks.arrays import Adjacency, first_at_least, induced_subgraph, neighbourhood

# The work triples with each further node.
LARGEST_EXACT_BLOCK = 14
# In a large, dense neighbourhood, the first few members already show a block that is too large.
MEMBERS_PROBED = 24
# Thirteen nodes have 0 to 78 edges. Multiplying by q³ a node centres the powers of q on
# ±39, which floats hold down to SMALLEST_Q. Below it, no chance differs from 1 by over 1e-13.
CENTRING = 3
MOST_EDGES = LARGEST_EXACT_BLOCK * (LARGEST_EXACT_BLOCK - 1) // 2
MIDDLE = CENTRING * (LARGEST_EXACT_BLOCK - 1)


@kernel
def exact_for_actors(
    network: Adjacency,
    strengths: Floats | None,
    actors: Ints,
    p: float,
    audience: Floats,
    largest_block: Ints,
) -> None:
    """Fill each actor's largest block and, where it is small enough, their slots' n_ij.

    For a block that is too large, the size given may be that of a part of it.
    """
    local_index = np.zeros(len(network.start), np.int32)
    ps = np.full(1, p)
    for actor in actors:
        begin = network.start[actor]
        if network.stop[actor] - begin >= 2 * MEMBERS_PROBED:
            some = network.neighbour[begin : begin + MEMBERS_PROBED]
            part = find_blocks(induced_subgraph(network, some, local_index), widen(EVERYONE))
            largest_block[actor] = part.largest
            if part.largest > LARGEST_EXACT_BLOCK:
                continue
        subgraph = neighbourhood(network, actor, local_index)
        blocks = find_blocks(subgraph, widen(EVERYONE))
        largest_block[actor] = blocks.largest
        if blocks.largest <= LARGEST_EXACT_BLOCK:
            values = exact_audiences(subgraph, blocks, ps, strengths)
            for member in range(len(values)):
                audience[begin + member] = values[member, 0]


@kernel
def exact_audiences(
    subgraph: Adjacency, blocks: Blocks, ps: Floats, strengths: Floats | None
) -> Floats:
    """n_ij with each member of the blocks as recipient."""
    bounds, member, _ = blocks
    chances = [
        _block_chances(subgraph, member[bounds[block] : bounds[block + 1]], ps, strengths)
        for block in range(len(bounds) - 1)
    ]
    return join_blocks(blocks, chances, np.ones(len(subgraph.start)), len(ps))


@kernel
def join_blocks(blocks: Blocks, chances: list[Floats], counts: Floats, columns: int) -> Floats:
    """Everyone's audience, from the chances within each block. A listener adds their `counts`."""
    bounds, member, _ = blocks
    audience = np.zeros((len(counts), columns))
    through_head = np.zeros((len(bounds) - 1, columns))
    # Inwards: what each node reaches in the blocks beyond it.
    for block in range(len(bounds) - 1):
        nodes = member[bounds[block] : bounds[block + 1]]
        together = chances[block]
        for b in range(1, len(nodes)):
            for x in range(columns):
                heard = together[0, b, x] * (counts[nodes[b]] + audience[nodes[b], x])
                through_head[block, x] += heard
                audience[nodes[0], x] += heard
    # Outwards: add what it reaches through the block that leads to it.
    weight = np.empty(LARGEST_EXACT_BLOCK)
    for block in range(len(bounds) - 2, -1, -1):
        nodes = member[bounds[block] : bounds[block + 1]]
        together = chances[block]
        for x in range(columns):
            for b in range(len(nodes)):
                weight[b] = counts[nodes[b]] + audience[nodes[b], x]
            weight[0] = counts[nodes[0]] + (audience[nodes[0], x] - through_head[block, x])
            for a in range(1, len(nodes)):
                for b in range(len(nodes)):
                    audience[nodes[a], x] += together[a, b, x] * weight[b]
    return audience


@kernel
def exact_hearing(
    subgraph: Adjacency, blocks: Blocks, source: int, ps: Floats, strengths: Floats | None
) -> Floats:
    """P_jl for each member l, where `blocks` were found from the recipient `source`."""
    bounds, member, _ = blocks
    hearing = np.zeros((len(subgraph.start), len(ps)))
    hearing[source] = 1.0
    for block in range(len(bounds) - 2, -1, -1):
        nodes = member[bounds[block] : bounds[block + 1]]
        together = _block_chances(subgraph, nodes, ps, strengths)
        for b in range(1, len(nodes)):
            for x in range(len(ps)):
                hearing[nodes[b], x] = hearing[nodes[0], x] * together[0, b, x]
    return hearing


@kernel
def _block_chances(subgraph: Adjacency, nodes: Ids, ps: Floats, strengths: Floats | None) -> Floats:
    """The chance that two different nodes of one block share a cluster; 0 on the diagonal."""
    if strengths is not None:
        together = np.zeros((len(nodes), len(nodes), len(ps)))
        for x in range(len(ps)):
            fill_pair_chances(edge_chances(subgraph, nodes, ps[x], strengths), together, x)
        return together
    if len(nodes) > 2:
        return pair_chances(neighbour_sets(subgraph, nodes), ps)
    together = np.zeros((2, 2, len(ps)))
    for x in range(len(ps)):
        together[0, 1, x] = together[1, 0, x] = ps[x]
    return together


@kernel
def neighbour_sets(subgraph: Adjacency, nodes: Ids) -> Ints:
    """Each node's neighbours within the block, as bits."""
    neighbours = np.zeros(len(nodes), np.int64)
    for a in range(len(nodes)):
        begin, end = subgraph.start[nodes[a]], subgraph.stop[nodes[a]]
        for b in range(len(nodes)):
            slot = first_at_least(subgraph.neighbour, begin, end, nodes[b])
            if slot < end and subgraph.neighbour[slot] == nodes[b]:
                neighbours[a] |= 1 << b
    return neighbours


@kernel
def pair_chances(neighbours: Ints, ps: Floats) -> Floats:
    """The chance that two nodes share a cluster, by pair and p; 0 on the diagonal.

    The block must be biconnected, with three nodes or more.
    neighbours[a] is the set of a's neighbours in the block.
    """
    size = len(neighbours)
    together = np.zeros((size, size, len(ps)))
    groups = 1 << size
    inside = _edges_inside(neighbours)
    power, any_open = np.empty(MIDDLE + MOST_EDGES + 1), np.empty(size)
    connected, parts, unions = np.empty(groups), np.empty(groups // 2), np.empty(groups // 2)
    for x in range(len(ps)):
        _fill_powers(min(ps[x], 1 - SMALLEST_Q), power, any_open)
        _connect(neighbours, inside, power, any_open, connected, parts, unions)
        sum_over_pairs(connected, parts, together, x, ps[x] == 1)
    return together


@kernel
def cluster_chances(neighbours: Ints, p: float) -> Floats:
    """The chance that each group of a biconnected block of three or more is one whole cluster."""
    groups = 1 << len(neighbours)
    power, any_open = np.empty(MIDDLE + MOST_EDGES + 1), np.empty(len(neighbours))
    connected, parts, unions = np.empty(groups), np.empty(groups // 2), np.empty(groups // 2)
    _fill_powers(min(p, 1 - SMALLEST_Q), power, any_open)
    _connect(neighbours, _edges_inside(neighbours), power, any_open, connected, parts, unions)
    return connected


@kernel
def _edges_inside(neighbours: Ints) -> Ids:
    inside = np.zeros(1 << len(neighbours), np.int32)
    for group in range(1, len(inside)):
        inside[group] = inside[group & (group - 1)] + count_ones(
            neighbours[lowest_one(group)] & group
        )
    return inside


@kernel
def _fill_powers(p: float, power: Floats, any_open: Floats) -> None:
    """Fill in power[MIDDLE + n] = qⁿ and any_open[n] = 1 − qⁿ."""
    power[MIDDLE] = 1.0
    for n in range(MIDDLE, len(power) - 1):
        power[n + 1] = power[n] * (1 - p)
    for n in range(1, MIDDLE + 1):
        power[MIDDLE - n] = 1 / power[MIDDLE + n]
    any_open[0] = 0.0
    for n in range(len(any_open) - 1):
        any_open[n + 1] = any_open[n] + power[MIDDLE + n] * p


@kernel
def _connect(
    neighbours: Ints,
    inside: Ids,
    power: Floats,
    any_open: Floats,
    connected: Floats,
    parts: Floats,
    unions: Floats,
) -> None:
    """Fill in the chance that each group is one whole cluster, adding one node at a time."""
    connected[0] = 0.0
    for node in range(len(neighbours)):
        groups = 1 << node
        for group in range(groups):
            scale = power[np.uint32(MIDDLE + CENTRING * count_ones(group) - inside[group])]
            parts[group] = connected[group] * any_open[count_ones(neighbours[node] & group)] * scale
            unions[group] = 0.0
        unions[0] = 1.0
        for last in range(node):
            add_parts_with(1 << last, parts, unions)
        for group in range(groups):
            scale = power[np.uint32(MIDDLE - CENTRING * count_ones(group) + inside[group])]
            connected[groups + group] = unions[group] * scale
    # A connected group is a cluster if every edge that leaves it is silent.
    everyone = len(connected) - 1
    for group in range(everyone + 1):
        border = inside[everyone] - inside[group] - inside[everyone - group]
        connected[group] *= power[np.uint32(MIDDLE + border)]
