"""The kernels of the force-directed layout: springs along edges, and repulsion by degree.

The forces are those of ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian 2014). Beyond a few
hundred nodes, distant ones repel as groups (Barnes and Hut 1986). `points` has a row of x and a
row of y.
"""

import math
from typing import NamedTuple

import numpy as np

from tba_core.compiled.kernel import Floats, Ids, Ints, kernel

MOST_NODES_PAIRED = 600
# A cell repels as one body from further away than its own side, times this.
FAR_ENOUGH = 0.9
DEEPEST = 24
MOMENTUM = 0.6


class Springs(NamedTuple):
    """The edges that pull on each node.

    Node u is tied to neighbour[bounds[u]:bounds[u + 1]], each with the `stiffness` there.
    """

    bounds: Ints
    neighbour: Ids
    stiffness: Floats
    mass: Floats


class Forces(NamedTuple):
    """The strengths of a layout's forces.

    Gravity is by axis. Closer than `softening`, repulsion no longer grows.
    """

    repulsion: float
    gravity_x: float
    gravity_y: float
    softening: float


@kernel
def relax(points: Floats, springs: Springs, forces: Forces, reaches: Floats) -> None:
    """Move the nodes by one step for each of `reaches`, which is how far a node may go in it."""
    bounds, neighbour, stiffness, mass = springs
    x, y = points[0], points[1]
    push, velocity = np.empty((2, len(x))), np.zeros((2, len(x)))
    for reach in reaches:
        if len(x) <= MOST_NODES_PAIRED:
            _repel_in_pairs(x, y, mass, forces.softening**2, push[0], push[1])
        else:
            _repel_by_quadtree(x, y, mass, forces.softening**2, push[0], push[1])
        for node in range(len(x)):
            held = mass[node] * forces.gravity_y
            across = mass[node] * (forces.repulsion * push[0, node] - forces.gravity_x * x[node])
            down = mass[node] * (forces.repulsion * push[1, node] - forces.gravity_y * y[node])
            for slot in range(bounds[node], bounds[node + 1]):
                other = np.uint32(neighbour[slot])
                across += stiffness[slot] * (x[other] - x[node])
                down += stiffness[slot] * (y[other] - y[node])
                held += stiffness[slot]
            # Dividing by all that holds a node would take it straight to where its forces balance.
            across = MOMENTUM * velocity[0, node] + across / held / 2
            down = MOMENTUM * velocity[1, node] + down / held / 2
            share = min(1.0, reach / (math.sqrt(across * across + down * down) + 1e-300))
            velocity[0, node], velocity[1, node] = share * across, share * down
            x[node] += share * across
            y[node] += share * down


@kernel
def separate(points: Floats, radius: Floats, rounds: int) -> None:
    """Push apart discs that overlap, until none does or the rounds are used up."""
    x, y = points[0], points[1]
    side, buckets = 0.0, 4 * len(x) + 9
    for one in radius:
        side = max(side, 2 * one)
    first, following = np.empty(buckets, np.int32), np.empty(len(x), np.int32)
    width = int(math.sqrt(buckets))
    for _ in range(rounds):
        first[:] = -1
        clear = True
        for node in range(len(x)):
            # Cells of a grid share buckets, so that empty space takes no memory.
            cell = math.floor(x[node] / side) + width * math.floor(y[node] / side)
            for near in range(9):
                other = first[(cell + near % 3 - 1 + width * (near // 3 - 1)) % buckets]
                while other >= 0:
                    across, down = x[node] - x[other], y[node] - y[other]
                    room = radius[node] + radius[other]
                    if across * across + down * down < room * room:
                        if across == 0 and down == 0:
                            across, down = 1e-6 * math.cos(node), 1e-6 * math.sin(node)
                        # A little further than needed, or the rounds would never end.
                        share = (1.04 * room / math.sqrt(across * across + down * down) - 1) / 2
                        x[node], y[node] = x[node] + share * across, y[node] + share * down
                        x[other], y[other] = x[other] - share * across, y[other] - share * down
                        clear = False
                    other = following[other]
            following[node], first[cell % buckets] = first[cell % buckets], node
        if clear:
            return


@kernel
def merge_neighbours(springs: Springs, order: Ints) -> Ints:
    """Number groups in which each node joins the neighbour that holds it best for their mass."""
    bounds, neighbour, stiffness, mass = springs
    group, group_mass, groups = np.full(len(mass), -1), np.zeros(len(mass)), 0
    for node in order:
        if group[node] >= 0:
            continue
        best, strongest = node, 0.0
        for slot in range(bounds[node], bounds[node + 1]):
            other = neighbour[slot]
            hold = stiffness[slot] / (mass[other] if group[other] < 0 else group_mass[group[other]])
            if hold > strongest:
                best, strongest = other, hold
        if group[best] < 0:
            group[best], group_mass[groups] = groups, mass[best]
            groups += 1
        group[node] = group[best]
        group_mass[group[node]] += mass[node]
    return group


@kernel
def _repel_in_pairs(
    x: Floats, y: Floats, mass: Floats, soft: float, across: Floats, down: Floats
) -> None:
    across[:] = 0.0
    down[:] = 0.0
    for other in range(len(x)):
        from_x, from_y, weight = x[other], y[other], mass[other]
        for node in range(len(x)):
            dx, dy = x[node] - from_x, y[node] - from_y
            strength = weight / (dx * dx + dy * dy + soft)
            across[node] += strength * dx
            down[node] += strength * dy


@kernel
def _repel_by_quadtree(
    x: Floats, y: Floats, mass: Floats, soft: float, across: Floats, down: Floats
) -> None:
    cells, skip, order = _quadtree(x, y, mass)
    # In the tree's order, one node after another visits much the same cells.
    for node in order:
        sum_x = sum_y = 0.0
        at_x, at_y, cell = x[node], y[node], np.uint32(0)
        while cell < len(cells):
            dx, dy = at_x - cells[cell, 0], at_y - cells[cell, 1]
            squared = dx * dx + dy * dy
            if squared >= cells[cell, 3]:
                strength = cells[cell, 2] / (squared + soft)
                sum_x += strength * dx
                sum_y += strength * dy
                cell = skip[cell]
            else:
                cell = np.uint32(cell + 1)
        across[node], down[node] = sum_x, sum_y


@kernel
def _quadtree(x: Floats, y: Floats, mass: Floats) -> tuple[Floats, np.ndarray, Ints]:
    """Build a quadtree, and list its cells depth first.

    A cell has x, y, mass and the squared distance from which it counts as one body.
    Also returns the first cell after each cell's own parts, and the nodes in the cells' order.
    """
    order = np.arange(len(x))
    cells, skip = np.empty((2 * len(x), 4)), np.empty(2 * len(x), np.uint32)
    ends = np.empty(2 * len(x), np.int64)
    waiting, unfinished = [(0, len(x), 0)], [0][:0]
    count = 0
    while waiting:
        begin, end, depth = waiting.pop()
        while unfinished and ends[unfinished[-1]] <= begin:
            skip[unfinished.pop()] = count
        left = top = np.inf
        right = bottom = -np.inf
        total = sum_x = sum_y = 0.0
        for node in order[begin:end]:
            left, right = min(left, x[node]), max(right, x[node])
            top, bottom = min(top, y[node]), max(bottom, y[node])
            total += mass[node]
            sum_x += mass[node] * x[node]
            sum_y += mass[node] * y[node]
        side = max(right - left, bottom - top) if depth < DEEPEST else 0.0
        cells[count, 0], cells[count, 1] = sum_x / total, sum_y / total
        cells[count, 2], cells[count, 3] = total, (FAR_ENOUGH * side) ** 2
        ends[count] = end
        unfinished.append(count)
        count += 1
        if side > 0:
            middle = _partition(order, begin, end, x, (left + right) / 2)
            lower = _partition(order, begin, middle, y, (top + bottom) / 2)
            upper = _partition(order, middle, end, y, (top + bottom) / 2)
            for first, stop in ((upper, end), (middle, upper), (lower, middle), (begin, lower)):
                if 0 < stop - first < end - begin:
                    waiting.append((first, stop, depth + 1))
    for cell in unfinished:
        skip[cell] = count
    return cells[:count], skip, order


@kernel
def _partition(order: Ints, begin: int, end: int, values: Floats, limit: float) -> int:
    """Move the nodes with values below the limit to the front, and return where the rest begin."""
    for place in range(begin, end):
        if values[order[place]] < limit:
            order[begin], order[place] = order[place], order[begin]
            begin += 1
    return begin
