"""Positions for drawing a network. Nodes are at least about GAP apart, and y points down.

The layout is multilevel (Walshaw 2003): groups of nodes are placed first, and then their parts.
"""

from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from tba_core.checkpoints import Progress, checkpoint, unwatched
from tba_core.compiled.kernel import Floats, Ints
from tba_core.compiled.rng import Seed, root_stream
from tba_core.networks.arrays import Adjacency, index_network
from tba_core.networks.forces import Forces, Springs, merge_neighbours, relax, separate
from tba_core.networks.statistics import components

GAP = 100.0
# The shape that a layout leans towards, as width over height.
ASPECT = 1.5
# Positions from a file are kept as they are if their extent is in this range.
USUAL_EXTENT = (50.0, 1e7)

COARSEST = 12
# Without it, the space between communities would take nearly all of the picture.
GRAVITY = 0.06
FEWEST_STEPS, MOST_STEPS, NODE_STEPS_A_LEVEL = 60, 400, 200_000
STEPS_BETWEEN_REPORTS = 10
SEPARATING_ROUNDS = 30

Places = dict[Any, tuple[float, float]]


def layout(g: nx.Graph, seed: Seed = None, *, progress: Progress | None = None) -> Places:
    """Positions in which neighbours stand together and communities apart.

    Edges pull and nodes repel by degree, as in ForceAtlas2, and each component is set beside the
    others. Time grows a little faster than the size of the network.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, weights and any positions of its own are ignored.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.

    Returns
    -------
    dict
        ``{node: (x, y)}``, as `networkx.draw` takes it. The closest nodes are about 100 apart.

    Raises
    ------
    InputError
        If g is not a graph, or the seed is out of range.

    Examples
    --------
    >>> places = layout(nx.barbell_graph(5, 0), seed=1)
    >>> abs(places[0][0] - places[1][0]) < abs(places[0][0] - places[9][0])
    True
    """
    network = index_network(g)
    points = computed_points(network.adjacency, seed, progress or unwatched)
    return dict(zip(network.names, map(tuple, points.tolist()), strict=True))


def places_of(graph: nx.Graph) -> Places:
    """The graph's own positions, or else always the same layout."""
    points = given_points(graph)
    if points is None:
        return layout(graph, seed=0)
    return dict(zip(graph, map(tuple, points.tolist()), strict=True))


def given_points(graph: nx.Graph) -> Floats | None:
    """The nodes' own "x" and "y" as a row each, or None unless all have numbers for both."""
    places = [(data.get("x"), data.get("y")) for _, data in graph.nodes(data=True)]
    try:
        points = np.array(places, dtype=float).reshape(len(places), 2)
    except (OverflowError, TypeError, ValueError):  # they are details, such as text
        return None
    if len(points) == 0 or not np.isfinite(points).all():
        return None
    extent = np.ptp(points, axis=0).max()
    saved_by_us = "view" in graph.graph
    if extent == 0 and len(points) > 1 and not saved_by_us:
        return None
    small, large = USUAL_EXTENT
    if (saved_by_us or extent >= small) and np.abs(points).max() <= large:
        return points
    return (points - points.mean(axis=0)) * (GAP * len(points) ** 0.5 / (extent or 1))


def computed_points(network: Adjacency, seed: Seed, progress: Progress = unwatched) -> Floats:
    """The positions that `layout` gives, as a row for each node."""
    rng = np.random.default_rng(root_stream(seed))
    if len(network.start) == 0:
        return np.empty((0, 2))
    points = _multilevel(springs_of(network), rng, progress)
    _, component = np.unique(components(network), return_inverse=True)
    points = _scaled(points, component)
    _pack(points, component)
    separate(
        points, np.full(len(component), 0.5), SEPARATING_ROUNDS * (1 + 5_000 // len(component))
    )
    return (GAP * (points.T - points.mean(axis=1))).round(1)


def springs_of(network: Adjacency) -> Springs:
    bounds = np.append(network.start, len(network.neighbour))
    return Springs(
        bounds, network.neighbour, np.ones(bounds[-1]), network.degrees.astype(float) + 1
    )


def forces_for(springs: Springs, length: float) -> Forces:
    """The forces under which an edge comes to about this length."""
    mass = springs.mass.sum()
    gravity = (GRAVITY / ASPECT**0.6, GRAVITY * ASPECT**0.6)
    return Forces(length**2 / mass, *gravity, softening=length / 100)


def _multilevel(finest: Springs, rng: np.random.Generator, progress: Progress) -> Floats:
    levels, groups = [finest], []
    while len(levels[-1].mass) > COARSEST:
        group = merge_neighbours(levels[-1], rng.permutation(len(levels[-1].mass)))
        if group.max() > 0.9 * len(group):  # what is left is mostly whole components
            break
        groups.append(group)
        levels.append(_contracted(levels[-1], group))
    forces, sizes = forces_for(finest, 1.0), [len(level.mass) for level in levels]
    steps = np.clip(NODE_STEPS_A_LEVEL // np.array(sizes), FEWEST_STEPS, MOST_STEPS)
    done, total = 0, int(steps @ sizes)
    points = rng.normal(0, 3, (2, sizes[-1]))
    for at in reversed(range(len(levels))):
        reaches = np.geomspace(1, 0.02, steps[at])
        each = max(STEPS_BETWEEN_REPORTS, NODE_STEPS_A_LEVEL // sizes[at])
        for first in range(0, len(reaches), each):
            checkpoint()
            progress(done + first * sizes[at], total)
            relax(points, levels[at], forces, reaches[first : first + each])
        done += int(steps[at]) * sizes[at]
        if at:
            points = points.take(groups[at - 1], axis=1) + rng.normal(0, 0.05, (2, sizes[at - 1]))
    return points


def _contracted(springs: Springs, group: Ints) -> Springs:
    size = int(group.max()) + 1
    one, other = np.repeat(group, np.diff(springs.bounds)), group[springs.neighbour]
    apart = one != other
    ties = csr_array((springs.stiffness[apart], (one[apart], other[apart])), (size, size))
    mass = np.bincount(group, springs.mass).astype(float)
    return Springs(ties.indptr.astype(np.int64), ties.indices.astype(np.int32), ties.data, mass)


def _scaled(points: Floats, component: Ints) -> Floats:
    """Centre each component on the origin, at a size that has room for discs 1 across."""
    sizes = np.bincount(component)
    points = (
        points - np.array([np.bincount(component, axis) / sizes for axis in points])[:, component]
    )
    spread = np.sqrt(np.bincount(component, (points**2).sum(axis=0)) / sizes)
    # The larger the network, the more of its picture is the space between communities.
    wanted = 0.5 * sizes**0.62
    return np.ascontiguousarray(points * (wanted / np.maximum(spread, 1e-9))[component])


def _pack(points: Floats, component: Ints) -> None:
    """Stack the components' boxes in columns, beginning with the largest."""
    boxes = pd.DataFrame(points.T).groupby(component).agg(["min", "max"]).to_numpy()
    low, size = boxes[:, ::2], boxes[:, 1::2] - boxes[:, ::2] + 1.5
    height = max(size[:, 1].max(), 0.85 * (size.prod(axis=1).sum() / ASPECT) ** 0.5)
    corner, (x, y, right) = np.empty_like(low), (0.0, 0.0, 0.0)
    for one in np.argsort(-size[:, 0], kind="stable"):
        if y + size[one, 1] > height:
            x, y = right, 0.0
        corner[one] = x, y
        y, right = y + size[one, 1], max(right, x + size[one, 0])
    points += (corner - low)[component].T
