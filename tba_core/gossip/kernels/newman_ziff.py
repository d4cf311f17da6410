"""Bond percolation at many values of p from the same trials (Newman and Ziff).

In each trial an edge gets one random threshold and is open at every p above it, so a sampled
curve never falls. `_sweep` opens the edges in that order and lists the joins of clusters, from
which `node_curves` reads each node's cluster and `mean_observable` a sum over clusters.
"""

import math
from typing import NamedTuple

import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats, Ids, Ints, Words, kernel, widen
from tba_core.compiled.rng import STRIDE, random_fraction, substream
from tba_core.compiled.threads import map_on_threads
from tba_core.gossip.kernels.monte_carlo import standard_error
from tba_core.networks.arrays import Adjacency

NOBODY = -1
GUIDE_SIZE = 1024
# Edges and nodes, times trials, in one call of the kernel: about a twentieth of a second.
WORK_PER_CALL = 5_000_000
CALLS_BETWEEN_REPORTS = 16


class PercolationProblem(NamedTuple):
    """The edges that open as p rises.

    Edge e joins low[e] to high[e]. The first `fixed` keep `fixed_chance` at every p.

    `strengths` has one for each edge, or is empty.
    """

    nodes: int
    low: Ids
    high: Ids
    fixed: int = 0
    fixed_chance: float = 0.0
    strengths: Floats = np.empty(0)


class Observable(NamedTuple):
    """What is summed over the clusters.

    A cluster counts for the row of `values` at the total `weight` of its nodes.

    With a `source`, only that node's cluster counts.
    """

    weight: Ids
    values: Floats
    source: int = NOBODY


class _Workspace(NamedTuple):
    """The working arrays of one sweep over p.

    A row of `joins` is a step in p, the root that stays and the root that it absorbs.
    """

    guide: Ints
    first_edge: Ids
    next_edge: Ids
    parent: Ids
    size: Ids
    joins: Ids


def node_curves(
    subgraph: Adjacency,
    identities: Ints,
    source: int,
    ps: Floats,
    trials: int,
    stream: np.uint64,
    strengths: Floats | None = None,
) -> tuple[Floats, Floats]:
    """Each node's audience, or chance of hearing from `source`, by ascending p; and errors.

    An edge's thresholds follow from the `identities` of its ends, so they stay the same when the
    network around it is edited.
    """
    problem, streams = _edge_streams(subgraph, identities, stream)
    problem = problem._replace(strengths=strengths_of_ends(subgraph, strengths))
    if len(set(identities.tolist())) < len(identities):
        _separate(streams)
    sums, squares = _node_rises(problem, streams, source, ps, trials).cumsum(axis=1)
    return sums.T / trials, standard_error(sums.T, squares.T, trials)


def mean_observable(
    problem: PercolationProblem,
    observable: Observable,
    ps: Floats,
    trials: int,
    stream: np.uint64,
    progress: Progress | None = None,
) -> tuple[Floats, Floats]:
    """What edges add to the observable, and its standard error, by ascending p and column."""
    each = max(1, WORK_PER_CALL // (1 + len(problem.low) + problem.nodes))
    offsets = np.arange(1, len(problem.low) + 1, dtype=np.uint64) * STRIDE
    rises = np.zeros((2, len(ps), observable.values.shape[1]))

    def some_trials(first: int) -> Floats:
        stop = min(first + each, trials)
        return _observable_rises(problem, offsets, observable, ps, stream, first, stop)

    for begin in range(0, trials, each * CALLS_BETWEEN_REPORTS):
        if progress:
            progress(begin, trials)
        firsts = range(begin, min(begin + each * CALLS_BETWEEN_REPORTS, trials), each)
        # Added in this order, whichever thread finishes first.
        for part in map_on_threads(some_trials, firsts):
            rises += part
    sums, squares = rises.cumsum(axis=1)
    return sums / trials, standard_error(sums, squares, trials)


def strengths_of_ends(network: Adjacency, strengths: Floats | None) -> Floats:
    """Reorder strengths from edge numbers to the order of `network.ends()`."""
    if strengths is None:
        return np.empty(0)
    return strengths[network.edge[network.owners < network.neighbour]]


def _separate(streams: Words) -> None:
    """Make the edges' streams distinct: two names can have one identity, and so one stream."""
    taken = set()
    for edge, state in enumerate(streams.tolist()):
        while state in taken:
            state = streams[edge] = substream(np.uint64(state), edge)
        taken.add(state)


@kernel
def _edge_streams(
    subgraph: Adjacency, identities: Ints, stream: np.uint64
) -> tuple[PercolationProblem, Words]:
    edges = len(subgraph.neighbour) // 2
    low, high = np.empty(edges, np.int32), np.empty(edges, np.int32)
    streams = np.empty(edges, np.uint64)
    count = 0
    for node in range(len(subgraph.start)):
        for slot in range(subgraph.start[node], subgraph.stop[node]):
            other = subgraph.neighbour[slot]
            if other > node:
                a, b = identities[node], identities[other]
                low[count], high[count] = node, other
                streams[count] = substream(substream(stream, min(a, b)), max(a, b))
                count += 1
    return PercolationProblem(len(subgraph.start), low, high, 0, 0.0, np.empty(0)), streams


@kernel
def _node_rises(
    problem: PercolationProblem, streams: Words, source: int, ps: Floats, trials: int
) -> Floats:
    """How each node's sum over trials, and its sum of squares, rise from one p to the next."""
    nodes, work = problem.nodes, _workspace(problem, ps)
    joins, rises = work.joins, np.zeros((2, len(ps), nodes))
    # Each cluster is a ring of nodes, and swapping two successors joins two rings.
    successor = np.empty(nodes, np.uint32)
    size, credited = np.empty(nodes, np.int64), np.empty(nodes, np.int64)
    for trial in range(trials):
        count = _sweep(problem, ps, streams, np.uint64(trial + 1) * STRIDE, work)
        for node in range(nodes):
            successor[node], size[node], credited[node] = node, 1, 0
        informed, step_began = source, 0
        for join in range(count):
            step, a, b = joins[join, 0], joins[join, 1], joins[join, 2]
            if informed in (a, b):
                told, informed = a + b - informed, a
                for _ in range(size[told]):
                    rises[0, step, told] += 1
                    rises[1, step, told] += 1
                    told = successor[told]
            successor[a], successor[b] = successor[b], successor[a]
            size[a], size[b] = size[a] + size[b], 0
            if source != NOBODY or (join + 1 < count and joins[join + 1, 0] == step):
                continue
            # The step is over, so each cluster that grew in it is credited once.
            for earlier in range(step_began, join + 1):
                member = np.uint32(joins[earlier, 1])
                others = size[member] - 1
                for _ in range(others + 1 if others > credited[member] else 0):
                    rises[0, step, member] += others - credited[member]
                    rises[1, step, member] += others**2 - credited[member] ** 2
                    credited[member] = others
                    member = successor[member]
            step_began = join + 1
    return rises


@kernel
def _observable_rises(
    problem: PercolationProblem,
    offsets: Words,
    observable: Observable,
    ps: Floats,
    stream: np.uint64,
    first: int,
    stop: int,
) -> Floats:
    """How these trials' sums of the total and of its square rise from one p to the next."""
    weights, values, source = observable
    work, columns = _workspace(problem, ps), values.shape[1]
    joins, rises = work.joins, np.zeros((2, len(ps), columns))
    gain = np.zeros(columns)
    for trial in range(first, stop):
        count = _sweep(problem, ps, offsets, substream(stream, trial), work)
        weight, total, informed = weights.copy(), np.zeros(columns), source
        for join in range(count):
            step, a, b = joins[join, 0], joins[join, 1], joins[join, 2]
            one, other = weight[a], weight[b]
            if source == NOBODY:
                for y in range(columns):
                    gain[y] += values[one + other, y] - values[one, y] - values[other, y]
            elif informed in (a, b):
                for y in range(columns):
                    gain[y] += values[one + other, y] - values[weight[informed], y]
                informed = a
            weight[a] += other
            if join + 1 == count or joins[join + 1, 0] != step:
                for y in range(columns):
                    rises[0, step, y] += gain[y]
                    rises[1, step, y] += gain[y] * (2 * total[y] + gain[y])
                    total[y] += gain[y]
                    gain[y] = 0.0
    return rises


@kernel
def _sweep(
    problem: PercolationProblem, ps: Floats, by_edge: Words, by_trial: np.uint64, work: _Workspace
) -> int:
    """One trial, in which an edge's threshold is drawn at the state by_edge[edge] + by_trial.

    Fills `work.joins` in order of p, and returns their number.
    """
    nodes, low, high, fixed, fixed_chance, strengths = problem
    guide, first_edge, next_edge, parent, size, joins = work
    steps = len(ps)
    # Chain each edge to the step at which it opens; to one past the last if it never does.
    first_edge[:] = -1
    for edge in range(len(low)):
        threshold = random_fraction(by_edge[edge] + by_trial)
        if len(strengths):
            threshold = _threshold_at(threshold, strengths[edge])
        if threshold > 1:
            step = steps
        elif edge < fixed:
            step = 0 if threshold < fixed_chance else steps
        else:
            step = guide[np.uint32(threshold * GUIDE_SIZE)]
            while step < steps and ps[np.uint32(step)] <= threshold:
                step += 1
        next_edge[edge], first_edge[np.uint32(step)] = first_edge[np.uint32(step)], edge
    for node in range(nodes):
        parent[node], size[node] = node, 1
    count = 0
    for step in range(steps):
        edge = first_edge[step]
        while edge >= 0:
            a, b = root_of(parent, widen(low[edge])), root_of(parent, widen(high[edge]))
            edge = next_edge[edge]
            if a != b:
                if size[a] < size[b]:
                    a, b = b, a
                parent[b] = a
                size[a] += size[b]
                joins[count, 0], joins[count, 1], joins[count, 2] = step, a, b
                count += 1
                if count == nodes - 1:
                    return count
    return count


@kernel
def _threshold_at(threshold: float, strength: float) -> float:
    """The p at which an edge of this strength opens: below 1, or above it for strength 0."""
    if strength == 0:
        return 2.0
    return min(-math.expm1(math.log1p(-threshold) / strength), 1 - 2.0**-53)


@kernel
def _workspace(problem: PercolationProblem, ps: Floats) -> _Workspace:
    # For each small range of thresholds, the first step at which such an edge can be open.
    guide, step = np.empty(GUIDE_SIZE, np.int64), 0
    for index in range(GUIDE_SIZE):
        while step < len(ps) and ps[step] <= index / GUIDE_SIZE:
            step += 1
        guide[index] = step
    return _Workspace(
        guide,
        np.empty(len(ps) + 1, np.int32),
        np.empty(len(problem.low), np.int32),
        np.empty(problem.nodes, np.int32),
        np.empty(problem.nodes, np.int32),
        np.empty((problem.nodes, 3), np.int32),
    )


@kernel
def root_of(parent: Ids, node: int) -> int:
    """Find a node's root in a union-find, halving the path. A root is its own parent."""
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = widen(parent[node])
    return node
