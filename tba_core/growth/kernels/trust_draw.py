"""The one-sided draw: a neighbour in proportion to n_ij, exactly, without computing any n_ij.

Propose i with chance proportional to m_ij k_i. Force one of the newcomer's edges to a mutual
neighbour open, open the others with chance p, and call the number open s. Spread the gossip once
among i's neighbours, and accept with chance audience / (s k_i). Since n_ij = p m_ij E[audience / s]
under that forcing, the accepted i follows n_ij, and at p = 0 its limit m_ij.
"""

from typing import NamedTuple

import numpy as np

from tba_core.compiled.kernel import Ids, Ints, kernel
from tba_core.compiled.rng import STRIDE, random_fraction
from tba_core.growth.kernels.adjacency import GrowingAdjacency
from tba_core.networks.arrays import first_at_least

END = -1


class Triangles(NamedTuple):
    """Every neighbourhood's edges, kept up to date so that gossip never has to search.

    Side e of an edge is node ends[e] as a neighbour of ends[e ^ 1]. latest[e] begins a chain of
    rows (side, earlier row) through those neighbours of ends[e ^ 1] whom ends[e] knows.
    """

    latest: Ids
    chain: Ids
    rows: int


class Workspace(NamedTuple):
    """Scratch arrays of a draw: three by two-step path, one by node, a queue, and one by side."""

    running_weight: Ints
    path_side: Ids
    earlier_path: Ids
    latest_path: Ids
    waiting: Ids
    told: np.ndarray


@kernel
def new_triangles(sides: int) -> Triangles:
    return Triangles(np.full(sides, END, np.int32), np.empty((4 * sides, 2), np.int32), 0)


@kernel
def new_workspace(nodes: int, sides: int) -> Workspace:
    return Workspace(
        np.empty(sides, np.int64),
        np.empty(sides, np.int32),
        np.empty(sides, np.int32),
        np.full(nodes, END, np.int32),
        np.empty(nodes + 1, np.int32),
        np.zeros(sides, np.bool_),
    )


@kernel
def note_triangles(growing: GrowingAdjacency, triangles: Triangles, number: int) -> Triangles:
    """Record the triangles that this edge closed with earlier edges."""
    start, stop, neighbour, edge, _, ends, _ = growing
    latest, chain, rows = triangles
    a, b = ends[2 * number], ends[2 * number + 1]
    for slot in range(start[a], stop[a]):
        c = neighbour[slot]
        found = first_at_least(neighbour, start[b], stop[b], c)
        if found == stop[b] or neighbour[found] != c or max(edge[slot], edge[found]) > number:
            continue
        if rows + 6 > len(chain):
            chain = _doubled(chain)
        # An edge's first end is always the later arrival.
        c_of_a, c_of_b = 2 * edge[slot] + (c < a), 2 * edge[found] + (c < b)
        a_of_b, b_of_a = 2 * number, 2 * number + 1
        for one, other in ((b_of_a, c_of_a), (a_of_b, c_of_b), (c_of_a ^ 1, c_of_b ^ 1)):
            chain[rows, 0], chain[rows, 1] = other, latest[one]
            chain[rows + 1, 0], chain[rows + 1, 1] = one, latest[other]
            latest[one], latest[other] = rows, rows + 1
            rows += 2
    return Triangles(latest, chain, rows)


@kernel
def _doubled(chain: Ids) -> Ids:
    longer = np.empty((2 * len(chain), 2), np.int32)
    for row in range(len(chain)):
        longer[row, 0], longer[row, 1] = chain[row, 0], chain[row, 1]
    return longer


@kernel
def draw_by_trust(
    growing: GrowingAdjacency,
    triangles: Triangles,
    workspace: Workspace,
    newcomer: int,
    p: float,
    state: np.uint64,
) -> int:
    start, stop, neighbour, edge, _, ends, _ = growing
    latest, chain, _ = triangles
    running_weight, path_side, earlier_path, latest_path, waiting, told = workspace
    # List the two-step paths to candidates. Each weighs k_i, so a candidate weighs m_ij k_i.
    known = END - 1
    latest_path[newcomer] = known
    for slot in range(start[newcomer], stop[newcomer]):
        latest_path[neighbour[slot]] = known
    paths = total = 0
    for slot in range(start[newcomer], stop[newcomer]):
        mutual = neighbour[slot]
        for onward in range(start[mutual], stop[mutual]):
            met = np.uint32(neighbour[onward])
            if latest_path[met] != known:
                total += stop[met] - start[met]
                running_weight[paths] = total
                path_side[paths] = 2 * edge[onward] + (mutual < met)
                earlier_path[paths], latest_path[met] = latest_path[met], paths
                paths += 1
    while True:
        state += STRIDE
        forced = first_at_least(running_weight, 0, paths, int(random_fraction(state) * total) + 1)
        candidate = ends[path_side[forced] ^ 1]
        audience = 0
        path = latest_path[candidate]
        while path != END:
            state += STRIDE
            if path == forced or random_fraction(state) < p:
                waiting[audience] = path_side[path]
                told[path_side[path]] = True
                audience += 1
            path = earlier_path[path]
        # Rolling for acceptance first lets the gossip stop as soon as it has spread far enough.
        state += STRIDE
        needed = random_fraction(state) * audience * (stop[candidate] - start[candidate])
        tellers = 0
        row = latest[waiting[0]]
        # One flat loop without unpredictable branches: at a hub this is where the time goes.
        while audience <= needed:
            while row == END and tellers + 1 < audience:
                tellers += 1
                row = latest[np.uint32(waiting[tellers])]
            if row == END:
                break
            side = np.uint32(chain[np.uint32(row), 0])
            row = chain[np.uint32(row), 1]
            state += STRIDE
            hears = (random_fraction(state) < p) & (not told[side])
            told[side] |= hears
            waiting[np.uint32(audience)] = side
            audience += hears
        for index in range(audience):
            told[waiting[index]] = False
        if audience > needed:
            break
    for slot in range(start[newcomer], stop[newcomer]):
        latest_path[neighbour[slot]] = END
        for onward in range(start[neighbour[slot]], stop[neighbour[slot]]):
            latest_path[np.uint32(neighbour[onward])] = END
    return candidate
