"""Random numbers without shared state (SplitMix64, by Steele, Lea and Flood).

Each edge, trial or choice gets a stream of its own, derived from the seed and its number. That
is why results do not depend on how work is split between threads.
"""

import numpy as np

from tba_core.checks import check_whole
from tba_core.compiled.kernel import kernel

Seed = int | np.random.Generator | None

STRIDE = np.uint64(0x9E3779B97F4A7C15)


def whole_seed(seed: Seed) -> int:
    """The seed as a whole number. A generator stands for the seed that it draws next."""
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**53))
    return check_whole("seed", seed, least=0)


def root_stream(seed: Seed) -> np.uint64:
    """The stream that a user's seed stands for; a fresh one for None."""
    entropy = None if seed is None else whole_seed(seed)
    return np.uint64(np.random.SeedSequence(entropy).generate_state(1, np.uint64)[0])


@kernel
def random_word(state: np.uint64) -> np.uint64:
    """The 64 random bits at this state. Add STRIDE to the state for the next."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@kernel
def random_fraction(state: np.uint64) -> float:
    """The random number at this state, uniform on [0, 1)."""
    return np.int64(random_word(state) >> np.uint64(11)) * 2.0**-53


@kernel
def substream(stream: np.uint64, number: int) -> np.uint64:
    return random_word(stream ^ random_word((np.uint64(number) + np.uint64(1)) * STRIDE))
