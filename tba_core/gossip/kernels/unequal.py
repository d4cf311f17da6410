"""The recursion of `exact` for a block whose edges have unequal chances, carries[a, b].

An edge whose silence is rarer than SMALLEST_Q counts as that or as sure, so errors stay near 1e-8.
"""

import math

import numpy as np

from tba_core.compiled.kernel import Floats, Ids, Ints, count_ones, kernel, lowest_one, widen
from tba_core.gossip.kernels.subsets import SMALLEST_Q, add_parts_with, sum_over_pairs
from tba_core.networks.arrays import Adjacency, first_at_least


@kernel
def chance_at(p: float, strength: float) -> float:
    """The chance 1 − (1 − p)^strength that an edge passes the news on."""
    if strength == 0 or strength == 1:
        return p * strength
    return -math.expm1(strength * math.log1p(-p))


def chances_at(p: Floats | float, strengths: Floats) -> Floats:
    """The chances 1 − (1 − p)^strength, for arrays."""
    return 1 - (1 - p) ** strengths


@kernel
def edge_chances(subgraph: Adjacency, nodes: Ids, p: float, strengths: Floats | None) -> Floats:
    """The chance of the edge between each two nodes of a block; 0 where they have none.

    `strengths` are by edge number.
    """
    carries = np.zeros((len(nodes), len(nodes)))
    for a in range(len(nodes)):
        begin, end = subgraph.start[nodes[a]], subgraph.stop[nodes[a]]
        for b in range(len(nodes)):
            slot = first_at_least(subgraph.neighbour, begin, end, nodes[b])
            if slot < end and subgraph.neighbour[slot] == nodes[b]:
                carries[a, b] = (
                    p if strengths is None else chance_at(p, strengths[subgraph.edge[slot]])
                )
    return carries


@kernel
def unequal_cluster_chances(carries: Floats) -> Floats:
    """The chance that each group is one whole cluster."""
    return _cluster_chances(_log_silent(carries, np.arange(len(carries)), len(carries)))


@kernel
def fill_pair_chances(carries: Floats, together: Floats, x: int) -> None:
    """Fill in the chance that each two nodes of a block share a cluster.

    The recursion divides by each edge's chance of silence, so sure edges are merged first.
    """
    size = len(carries)
    if size == 2:
        together[0, 1, x] = together[1, 0, x] = carries[0, 1]
        return
    supernode, supernodes = _merge_sure_edges(carries)
    clusters = _cluster_chances(_log_silent(carries, supernode, supernodes))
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
                if supernode[other] < 0 and carries[node, other] > 1 - SMALLEST_Q / 2:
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


@kernel
def _log_silent(carries: Floats, supernode: Ints, supernodes: int) -> Floats:
    log_silent = np.zeros((supernodes, supernodes))
    for a in range(len(carries)):
        for b in range(len(carries)):
            if supernode[a] != supernode[b]:
                chance = min(carries[a, b], 1 - SMALLEST_Q)
                log_silent[supernode[a], supernode[b]] += math.log1p(-chance)
    return log_silent
