"""Bit-parallel trials: which edges are open, 64 trials to a word, and a flood fill through them."""

import numpy as np

from tba_core.compiled.kernel import Floats, Ints, Words, kernel
from tba_core.compiled.rng import STRIDE, random_word, substream
from tba_core.gossip.kernels.unequal import chance_at
from tba_core.networks.arrays import Adjacency

WORDS = 16
BATCH = 64 * WORDS
ALL_TRIALS = np.uint64(2**64 - 1)


@kernel
def draw_outcomes(
    outcomes: Words,
    edges: Ints,
    p: float,
    stream: np.uint64,
    first_trial: int,
    trials: int,
    strengths: Floats | None = None,
) -> None:
    """Fill these edges' rows with the batch that begins at `first_trial`.

    Bits for trials beyond the last stay 0. Each trial compares a uniform number with p, one
    binary digit at a time, and about eight digits settle all 64 trials of a word.
    """
    for edge in edges:
        edge_stream = substream(stream, edge)
        chance = p if strengths is None else chance_at(p, strengths[edge])
        for word in range(WORDS):
            left = trials - first_trial - 64 * word
            undecided = ALL_TRIALS >> np.uint64(64 - min(left, 64)) if left > 0 else np.uint64(0)
            state = substream(edge_stream, first_trial // 64 + word)
            carried = np.uint64(0)
            digits = chance
            while undecided and digits > 0:
                state += STRIDE
                ones = random_word(state)
                digits *= 2
                if digits >= 1:
                    digits -= 1
                    carried |= undecided & ~ones
                    undecided &= ones
                else:
                    undecided &= ~ones
            outcomes[edge, word] = carried


@kernel
def flood(subgraph: Adjacency, outcomes: Words, source: int, possible: Words) -> Words:
    """Mark for each member the trials in which gossip from `source` reaches them.

    possible[source] are the trials to run. possible[member] must hold every trial of those in which
    the member can be reached; the tighter it is, the sooner they are left alone.
    """
    start, stop, neighbour, edge = subgraph
    size = len(start)
    heard = np.zeros((size, WORDS), np.uint64)
    stale = np.zeros(size, np.bool_)
    complete = np.zeros(size, np.bool_)
    gathered = np.empty(WORDS, np.uint64)
    for word in range(WORDS):
        heard[source, word] = possible[source, word]
    complete[source] = True
    for slot in range(start[source], stop[source]):
        stale[neighbour[slot]] = True
    changed = True
    forwards = False
    while changed:
        changed = False
        # Sweeping to and fro carries gossip along a chain whichever way it is numbered.
        forwards = not forwards
        for turn in range(size):
            member = turn if forwards else size - 1 - turn
            if complete[member] or not stale[member]:
                continue
            stale[member] = False
            for word in range(WORDS):
                gathered[word] = 0
            for slot in range(start[member], stop[member]):
                teller, edge_index = np.uint32(neighbour[slot]), np.uint32(edge[slot])
                for word in range(WORDS):
                    gathered[word] |= heard[teller, word] & outcomes[edge_index, word]
            news = missing = np.uint64(0)
            for word in range(WORDS):
                news |= gathered[word] & ~heard[member, word]
                missing |= possible[member, word] & possible[source, word] & ~gathered[word]
                heard[member, word] = gathered[word]
            if news:
                changed = True
                complete[member] = missing == 0
                for slot in range(start[member], stop[member]):
                    stale[np.uint32(neighbour[slot])] = True
    return heard
