"""Exact global spread: the recursion of `exact`, for edges of two different chances."""

import math

import numpy as np

from tba_core.compiled.kernel import Flags, Floats, Ints, count_ones, kernel, lowest_one, widen
from tba_core.gossip.kernels.blocks import Blocks
from tba_core.gossip.kernels.exact import (
    SMALLEST_Q,
    add_parts_with,
    join_blocks,
    neighbour_sets,
    sum_over_pairs,
)
from tba_core.networks.arrays import Adjacency


@kernel
def exact_spread(
    edges: Adjacency, blocks: Blocks, is_neighbour: Flags, p: float, ps_outside: Floats
) -> Floats:
    """By node and chance outside: how many of the actor's other neighbours hear from them."""
    bounds, member, _ = blocks
    chances = []
    for block in range(len(bounds) - 1):
        nodes = member[bounds[block] : bounds[block + 1]]
        linked, size = neighbour_sets(edges, nodes), len(nodes)
        carries = np.zeros((size, size))
        together = np.zeros((size, size, len(ps_outside)))
        for x in range(len(ps_outside)):
            for a in range(size):
                for b in range(size):
                    if linked[a] >> b & 1:
                        inside = is_neighbour[nodes[a]] and is_neighbour[nodes[b]]
                        carries[a, b] = p if inside else ps_outside[x]
            _fill_pair_chances(carries, together, x)
        chances.append(together)
    return join_blocks(blocks, chances, is_neighbour.astype(np.float64), len(ps_outside))


@kernel
def _fill_pair_chances(carries: Floats, together: Floats, x: int) -> None:
    """The recursion divides by each edge's chance of silence, so sure edges are merged first."""
    size = len(carries)
    if size == 2:
        together[0, 1, x] = together[1, 0, x] = carries[0, 1]
        return
    supernode, supernodes = _merge_sure_edges(carries)
    log_silent = np.zeros((supernodes, supernodes))
    for a in range(size):
        for b in range(size):
            if supernode[a] != supernode[b]:
                log_silent[supernode[a], supernode[b]] += math.log1p(
                    -min(carries[a, b], 1 - SMALLEST_Q)
                )
    clusters = _cluster_chances(log_silent)
    merged = np.ones((supernodes, supernodes, 1))
    sum_over_pairs(clusters, np.empty(len(clusters)), merged, widen(0), supernodes == 1)
    for a in range(size):
        for b in range(size):
            together[a, b, x] = 0.0 if a == b else merged[supernode[a], supernode[b], 0]


@kernel
def _merge_sure_edges(carries: Floats) -> tuple[Ints, int]:
    """Contracts sure edges. Gives each node's supernode, and the number of supernodes."""
    supernode, supernodes = np.full(len(carries), -1), 0
    for first in range(len(carries)):
        if supernode[first] >= 0:
            continue
        supernode[first], waiting = supernodes, 1 << first
        while waiting:
            node = lowest_one(waiting)
            waiting &= waiting - 1
            for other in range(len(carries)):
                if supernode[other] < 0 and carries[node, other] == 1:
                    supernode[other] = supernodes
                    waiting |= 1 << other
        supernodes += 1
    return supernode, supernodes


@kernel
def _cluster_chances(log_silent: Floats) -> Floats:
    """The chance that each group is one whole cluster."""
    size = len(log_silent)
    groups = 1 << size
    inside, towards = np.zeros(groups), np.zeros(groups)  # logarithms of chances of silence
    for node in range(size):
        for group in range(1, 1 << node):
            towards[group] = towards[group & (group - 1)] + log_silent[node, lowest_one(group)]
            inside[(1 << node) + group] = inside[group] + towards[group]
    # Centred as in `exact`, so that floats hold the whole range.
    centring = inside[groups // 2 - 1] / (2 * max(size - 1, 1))
    scale = np.empty(groups // 2)
    for group in range(groups // 2):
        scale[group] = math.exp(centring * count_ones(group) - inside[group])
    connected, parts, unions = np.zeros(groups), np.empty(groups // 2), np.empty(groups // 2)
    for node in range(size):
        below = 1 << node
        for group in range(below):
            any_open = -math.expm1(inside[below + group] - inside[group])
            parts[group], unions[group] = connected[group] * any_open * scale[group], 0.0
        unions[0] = 1.0
        for last in range(node):
            add_parts_with(1 << last, parts, unions)
        for group in range(below):
            connected[below + group] = unions[group] / scale[group]
    for group in range(groups):
        connected[group] *= math.exp(inside[-1] - inside[group] - inside[groups - 1 - group])
    return connected
