"""Bit-parallel trials: which edges are open, 64 trials to a word, and a flood fill through them."""

import numpy as np

from tba_core.compiled.bitsets import WORDS, load_row, no_bits, store_row, words_in_use
from tba_core.compiled.kernel import Floats, Ints, Words, kernel
from tba_core.compiled.rng import STRIDE, random_word, substream
from tba_core.gossip.kernels.unequal import chance_at
from tba_core.networks.arrays import Adjacency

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
    trials = load_row(possible, source)
    store_row(heard, source, trials)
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
            gathered = no_bits()
            for slot in range(start[member], stop[member]):
                teller, edge_index = neighbour[np.uint64(slot)], edge[np.uint64(slot)]
                gathered |= load_row(heard, teller) & load_row(outcomes, edge_index)
            if words_in_use(gathered ^ load_row(heard, member)):
                store_row(heard, member, gathered)
                changed = True
                missing = (load_row(possible, member) & trials) ^ gathered
                complete[member] = not words_in_use(missing)
                for slot in range(start[member], stop[member]):
                    stale[np.uint32(neighbour[np.uint64(slot)])] = True
    return heard
