"""The n_ij that a newcomer's edge to each candidate would have."""

import numpy as np

from tba_core.compiled.bitsets import WORDS
from tba_core.compiled.kernel import Flags, Floats, Ids, Words, count_ones, kernel, widen
from tba_core.compiled.rng import random_fraction, substream
from tba_core.gossip.kernels.blocks import find_blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK, exact_audiences
from tba_core.gossip.kernels.flood import ALL_TRIALS, BATCH, draw_outcomes, flood
from tba_core.networks.arrays import Adjacency, first_at_least, induced_subgraph


@kernel
def audiences_if_linked(
    network: Adjacency, actors: Ids, recipients: Ids, p: float, stream: np.uint64
) -> tuple[Floats, Flags]:
    audience = np.empty(len(actors))
    exact = np.empty(len(actors), np.bool_)
    local_index = np.zeros(len(network.start), np.int32)
    ps = np.full(1, p)
    for index in range(len(actors)):
        begin, end = network.start[actors[index]], network.stop[actors[index]]
        source = first_at_least(network.neighbour, begin, end, recipients[index]) - begin
        members = np.empty(end - begin + 1, np.int32)
        for member in range(end - begin):
            members[member + (member >= source)] = network.neighbour[begin + member]
        members[source] = recipients[index]
        subgraph = induced_subgraph(network, members, local_index)
        blocks = find_blocks(subgraph, source)
        exact[index] = blocks.largest <= LARGEST_EXACT_BLOCK
        if exact[index]:
            audience[index] = exact_audiences(subgraph, blocks, ps, None)[source, 0]
        else:
            audience[index] = _sampled_audience(subgraph, source, p, substream(stream, index))
    return audience, exact


@kernel
def _sampled_audience(subgraph: Adjacency, source: int, p: float, stream: np.uint64) -> float:
    """n_ij from one batch of trials, keeping its relative accuracy however small p is.

    The source's edges are not sampled blindly. n_ij is the sum, over the source's edges in
    order, of the chance that this is the first open one times the mean audience if it is; so each
    trial draws which edge is the first open one, and the mean is scaled by the chance of any.
    """
    start, stop, neighbour, edge = subgraph
    # Renumber the edges from 0, so that the table of outcomes stays small.
    upper = start.copy()
    edges = 0
    for member in range(len(start)):
        for slot in range(start[member], stop[member]):
            other = neighbour[slot]
            if other < member:
                edge[slot] = edge[upper[other]] = edges
                upper[other] += 1
                edges += 1
            else:
                upper[member] = slot
                break
    outcomes = np.empty((edges, WORDS), np.uint64)
    draw_outcomes(outcomes, np.arange(edges), p, stream, widen(0), widen(BATCH), None)
    own_edges = edge[start[source] : stop[source]]
    any_open = _force_first_open(outcomes, own_edges, p, random_fraction(stream))
    heard = flood(subgraph, outcomes, source, np.full((len(start), WORDS), ALL_TRIALS))
    return any_open * (_count_all(heard) / BATCH - 1)


@kernel
def _force_first_open(outcomes: Words, edges: Ids, p: float, offset: float) -> float:
    """Give each edge its share of the trials as first open edge. Returns the chance of any."""
    shares = np.empty(len(edges))
    any_open = 0.0
    for index in range(len(edges)):
        any_open += p * (1 - p) ** index
        shares[index] = any_open
    first = 0
    for trial in range(BATCH):
        while shares[first] < any_open * ((trial + offset) / BATCH):
            first += 1
        bit = np.uint64(1) << np.uint64(trial & 63)
        outcomes[edges[first], trial >> 6] |= bit
        for earlier in range(first):
            outcomes[edges[earlier], trial >> 6] &= ~bit
    return any_open


@kernel
def _count_all(words: Words) -> int:
    total = 0
    for word in words.ravel():
        total += count_ones(word)
    return total
