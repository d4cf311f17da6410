"""Monte Carlo estimates. Trials run in batches, so memory does not grow with them.

Large clusters are flooded with word operations, and union-find joins what is left. The words
of a batch may be split evenly into *lanes*, each with its own p and its own column of sums.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from tba_core.compiled.bitsets import WORDS, count_bits, load_row, no_bits, store_row
from tba_core.compiled.kernel import Floats, Ints, Words, kernel, lowest_one, widen
from tba_core.compiled.threads import map_in_chunks
from tba_core.gossip.kernels.flood import ALL_TRIALS, BATCH, draw_outcomes, flood
from tba_core.gossip.kernels.trial_forests import count_clusters
from tba_core.gossip.kernels.unequal import chances_at
from tba_core.networks.arrays import Adjacency, neighbourhood

# Flood from a member who, in the trials still uncounted, tells at least this many others a trial.
WORTH_FLOODING = 3.0
# The floods decide the order of a sum. Fractions round by that order, so a seed's last digits
# depend on this value. Whole numbers add up alike in any order.
WORTH_FLOODING_FOR_FRACTIONS = 1.5


class Tally(NamedTuple):
    """Sums over trials: of audiences and their squares by slot and lane, of totals by actor."""

    sums: Floats
    squares: Floats
    totals: Floats
    squared_totals: Floats


def tally_trials(
    network: Adjacency,
    actors: Ints,
    p: float,
    trials: int,
    stream: np.uint64,
    observable: Floats,
    strengths: Floats | None,
) -> Tally:
    """Sum the actors' audiences over all trials.

    `tally_audiences` explains `observable`, which needs an entry for each possible audience.
    """
    tally, edges = _empty_tally(network, 1), _edges_near(network, actors)
    outcomes = np.zeros((len(network.neighbour) // 2, WORDS), np.uint64)
    typical = _typical_chance(p, strengths, edges)
    worth = WORTH_FLOODING_FOR_FRACTIONS if (observable % 1).any() else WORTH_FLOODING
    tally_actors = partial(_tally_actors, network, outcomes, typical, worth, observable)
    for first in range(0, trials, BATCH):
        draw = partial(
            draw_outcomes, p=p, stream=stream, first_trial=first, trials=trials, strengths=strengths
        )
        map_in_chunks(partial(draw, outcomes), edges)
        map_in_chunks(partial(tally_actors, tally), actors)
    return tally._replace(sums=tally.sums[:, 0], squares=tally.squares[:, 0])


def sum_audiences(
    network: Adjacency,
    actors: Ints,
    ps: Sequence[float],
    trials: int,
    stream: np.uint64,
    strengths: Floats | None,
) -> Floats:
    """The `sums` of `tally_trials` by slot and p, for 1, 2, 4, 8 or 16 similar values of p.

    They share each batch, so a few hundred trials cost little more than they do at one p.
    """
    tally, edges = _empty_tally(network, len(ps)), _edges_near(network, actors)
    outcomes, drawn = np.zeros((2, len(network.neighbour) // 2, WORDS), np.uint64)
    typical = _typical_chance(sum(ps) / len(ps), strengths, edges)
    nothing, span = np.zeros(network.degrees.max(initial=0)), WORDS // len(ps)
    tally_actors = partial(_tally_actors, network, outcomes, typical, WORTH_FLOODING, nothing)
    for first in range(0, trials, 64 * span):
        last = min(trials, first + 64 * span)
        for lane, p in enumerate(ps):
            draw_outcomes(drawn, edges, p, stream, first, last, strengths)
            outcomes[:, lane * span : (lane + 1) * span] = drawn[:, :span]
        map_in_chunks(partial(tally_actors, tally), actors)
    return tally.sums


def _empty_tally(network: Adjacency, lanes: int) -> Tally:
    by_slot, nodes = (len(network.neighbour), lanes), len(network.start)
    return Tally(np.zeros(by_slot), np.zeros(by_slot), np.zeros(nodes), np.zeros(nodes))


def _typical_chance(p: float, strengths: Floats | None, edges: Ints) -> float:
    """The mean chance of these edges, which serves only to judge where a flood pays."""
    if strengths is None or not len(edges):
        return float(p)
    return float(chances_at(p, strengths[edges]).mean())


def times_heard(
    subgraph: Adjacency,
    source: int,
    p: float,
    trials: int,
    stream: np.uint64,
    strengths: Floats | None,
) -> Floats:
    """Count the trials in which each member hears from `source`, as in `tally_trials`."""
    edges = np.unique(subgraph.edge).astype(np.int64)
    outcomes = np.zeros((edges.max(initial=0) + 1, WORDS), np.uint64)
    every_trial = np.full((len(subgraph.start), WORDS), ALL_TRIALS)
    times = np.zeros(len(subgraph.start))
    for first in range(0, trials, BATCH):
        draw_outcomes(outcomes, edges, p, stream, first, trials, strengths)
        times += np.bitwise_count(flood(subgraph, outcomes, source, every_trial)).sum(axis=1)
    times[source] = trials
    return times


def standard_error(sums: Floats, squares: Floats, trials: int) -> Floats:
    """The standard error of a mean, from the sum and the sum of squares of its trials."""
    return np.sqrt(np.maximum(squares - sums * sums / trials, 0) / (trials * (trials - 1.0)))


@kernel
def _tally_actors(
    network: Adjacency,
    outcomes: Words,
    p: float,
    worth_flooding: float,
    observable: Floats,
    tally: Tally,
    actors: Ints,
) -> None:
    local_index = np.zeros(len(network.start), np.int32)
    for actor in actors:
        begin, end = network.start[actor], network.stop[actor]
        subgraph = neighbourhood(network, actor, local_index)
        sums, squares = tally.sums[begin:end], tally.squares[begin:end]
        total, square = tally_audiences(
            subgraph, outcomes, p, worth_flooding, observable, sums, squares
        )
        tally.totals[actor] += total
        tally.squared_totals[actor] += square


@kernel
def _edges_near(network: Adjacency, actors: Ints) -> Ints:
    """The edges between neighbours of the actors: no other can carry gossip about them."""
    start, stop, neighbour, edge = network
    near = np.zeros(len(start), np.bool_)
    for actor in actors:
        for slot in range(start[actor], stop[actor]):
            near[neighbour[slot]] = True
    edges = np.empty(len(neighbour) // 2, np.int64)
    count = 0
    for node in range(len(start)):
        if near[node]:
            for slot in range(start[node], stop[node]):
                if neighbour[slot] > node and near[neighbour[slot]]:
                    edges[count] = edge[slot]
                    count += 1
    return edges[:count]


@kernel
def tally_audiences(
    subgraph: Adjacency,
    outcomes: Words,
    p: float,
    worth_flooding: float,
    observable: Floats,
    sums: Floats,
    squares: Floats,
) -> tuple[float, float]:
    """Add each member's audiences, and their squares, over the batch.

    A trial's total is the sum over members of observable[their audience], where observable[0] is 0.
    Returns the sum of the totals and of their squares, which give n_i and the error of n_i*.
    """
    start, stop, _, edge = subgraph
    size = len(start)
    uncounted = np.empty((size, WORDS), np.uint64)
    for member in range(size):
        in_company = no_bits()
        for slot in range(start[member], stop[member]):
            in_company |= load_row(outcomes, edge[np.uint64(slot)])
        store_row(uncounted, member, in_company)
    totals = np.zeros(BATCH)
    while True:
        source, best = widen(-1), worth_flooding * BATCH
        for member in range(size):
            told = p * (stop[member] - start[member])
            if told * BATCH > best:
                trials = count_bits(load_row(uncounted, member))
                if told * trials > best:
                    source, best = member, told * trials
        if source < 0:
            break
        heard = flood(subgraph, outcomes, source, uncounted)
        _count_flood(heard, source, uncounted, observable, sums, squares, totals)
    count_clusters(subgraph, outcomes, uncounted, observable, sums, squares, totals)
    summed_totals = squared_totals = 0.0
    for total in totals:
        summed_totals += total
        squared_totals += total**2
    return summed_totals, squared_totals


@kernel
def _count_flood(
    heard: Words,
    source: int,
    uncounted: Words,
    observable: Floats,
    sums: Floats,
    squares: Floats,
    totals: Floats,
) -> None:
    """Credit the source's cluster to those in it, visiting hits or misses, whichever are fewer."""
    size = len(heard)
    hits = np.empty(size, np.int64)
    for member in range(size):
        hits[member] = count_bits(load_row(heard, member))
    audience = np.zeros(BATCH, np.int64)
    regulars = 0
    for member in range(size):
        if hits[member] == 0:
            continue
        regular = 2 * hits[member] > hits[source]
        regulars += regular
        for word in range(WORDS):
            bits = heard[member, word] ^ heard[source, word] if regular else heard[member, word]
            while bits:
                audience[64 * word + lowest_one(bits)] += 1 - 2 * regular
                bits &= bits - np.uint64(1)
    lanes = sums.shape[1]
    span = WORDS // lanes
    full_sum, full_square = np.zeros(lanes, np.int64), np.zeros(lanes, np.int64)
    for word in range(WORDS):
        bits, lane = heard[source, word], word // span
        while bits:
            trial = 64 * word + lowest_one(bits)
            bits &= bits - np.uint64(1)
            audience[trial] += regulars - 1
            full_sum[lane] += audience[trial]
            full_square[lane] += audience[trial] ** 2
            totals[trial] += observable[audience[trial]] * (audience[trial] + 1)
    for member in range(size):
        if hits[member] == 0:
            continue
        regular = 2 * hits[member] > hits[source]
        for lane in range(lanes):
            total = square = 0
            for word in range(lane * span, (lane + 1) * span):
                uncounted[member, word] &= ~heard[member, word]
                bits = heard[member, word] ^ heard[source, word] if regular else heard[member, word]
                while bits:
                    count = audience[64 * word + lowest_one(bits)]
                    bits &= bits - np.uint64(1)
                    total += count
                    square += count * count
            sums[member, lane] += full_sum[lane] - total if regular else total
            squares[member, lane] += full_square[lane] - square if regular else square
