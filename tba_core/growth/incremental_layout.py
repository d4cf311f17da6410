"""The layout of a growing network, which relaxes a little after each arrival.

Positions depend only on what happened before, so changing the future leaves the past alone.
"""

from typing import NamedTuple

import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.compiled.kernel import Floats
from tba_core.growth.grow import Growth
from tba_core.networks.arrays import from_edges
from tba_core.networks.forces import relax, separate
from tba_core.networks.layout import GAP, forces_for, springs_of

STEPS_AN_ARRIVAL = 12
SEPARATING_ROUNDS = 500
# In units of the least distance between two ordinary nodes.
MARK, MARGIN = 0.3, 0.2
# How far a node may move in one step, times the square root of the number of nodes.
REACH = 0.008

_TURNS = np.arange(1, 161)
_SPIRAL = np.sqrt(_TURNS / len(_TURNS)) * np.exp(2.399963j * _TURNS)


class IncrementalLayout(NamedTuple):
    """frames[a] has a row of x and y for each node once a newcomers have settled.

    The next newcomer chooses from spots[a], beside their first contact. `gap` is the usual distance
    between the closest nodes, and radii[d] the size of the mark of a node of degree d.
    """

    frames: list[Floats]
    spots: Floats
    gap: float
    radii: Floats


def incremental_layout(growth: Growth, founders: Floats | None = None) -> IncrementalLayout:
    """Lay out a growth. `founders` are the positions of the start; a clique stands in a ring."""
    settings, edges = growth.settings, growth.links()
    first = _ring(settings.founders) if founders is None else founders
    gap = _gap_of(first)
    radii = MARK * np.clip((np.arange(settings.n + 1) / settings.k) ** 0.35, 0.75, 3)
    middle = first.mean(axis=0)
    points = np.ascontiguousarray((first - middle).T / gap)
    frames, spots = [first], []
    for newcomer in range(settings.founders, settings.n):
        checkpoint()
        begin, end = np.searchsorted(edges[:, 0], [newcomer, newcomer + 1])
        network = from_edges(newcomer + 1, edges[:end, 0], edges[:end, 1])
        chosen, room = edges[begin:end, 1], radii[network.degrees] + MARGIN
        spots.append(_free_spot(points, room, chosen[0]) * gap + middle)
        among_neighbours = 0.9 * points[:, chosen].mean(axis=1) + 0.1 * (spots[-1] - middle) / gap
        points = np.column_stack([points, among_neighbours])
        springs = springs_of(network)
        # Edges lengthen as the network grows, so that its area keeps up with its nodes.
        forces = forces_for(springs, length=(4 + 0.14 * newcomer) ** 0.5)._replace(softening=0.5)
        for _ in range(STEPS_AN_ARRIVAL // 3):
            relax(points, springs, forces, np.full(3, REACH * newcomer**0.5))
            separate(points, room, 3)
        separate(points, room, SEPARATING_ROUNDS)
        frames.append((points.T * gap + middle).round(1))
    return IncrementalLayout(frames, np.reshape(spots, (-1, 2)).round(1), gap, radii * gap)


def _ring(nodes: int) -> Floats:
    angles = 2 * np.pi * np.arange(nodes) / nodes
    radius = 1.4 * GAP / (2 * np.sin(np.pi / nodes))
    return (radius * np.column_stack([np.cos(angles), np.sin(angles)])).round(1)


def _gap_of(points: Floats) -> float:
    """A little less than the median distance to the nearest node, to leave room for newcomers."""
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    nearest = np.where(apart > 0, apart, np.inf).min(axis=1)
    return float(np.median(nearest)) / 1.4 if np.isfinite(nearest).all() else GAP


def _free_spot(points: Floats, room: Floats, contact: int) -> Floats:
    """The nearest place to the contact with room for a newcomer's large mark."""
    taken, reach = points[0] + 1j * points[1], 3.0
    while True:
        spots = taken[contact] + reach * _SPIRAL * np.exp(1j * len(taken))
        near = np.flatnonzero(np.abs(taken - taken[contact]) < reach + 2)
        free = spots[(np.abs(spots[:, None] - taken[near]) >= room[near] + 0.75).all(axis=1)]
        if len(free):
            return np.array([free[0].real, free[0].imag])
        reach *= 1.6
