"""The four methods, and the one place where `auto` chooses among them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from tba_core.checkpoints import Progress
from tba_core.checks import check_option, check_whole
from tba_core.compiled.kernel import Floats, Ints
from tba_core.compiled.rng import Seed, root_stream
from tba_core.compiled.threads import map_in_chunks
from tba_core.errors import InputError
from tba_core.gossip.kernels.blocks import EVERYONE, find_blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.kernels.random_graph import formula_curve
from tba_core.networks.arrays import IndexedNetwork, local_index_buffer, neighbourhood

Actors = Hashable | Iterable[Hashable] | None

METHODS = ("auto", "exact", "sampled", "approximate", "first-order")
FORMULAS = ("approximate", "first-order")
MOST_TRIALS = 10**12
# Neighbours of neighbours looked at, times trials: about a second of work.
WORK_PER_PART = 1e10


@dataclass(frozen=True)
class MethodOptions:
    """How a result is to be obtained."""

    method: str
    trials: int
    stream: np.uint64


def check_method_options(method: str, trials: int, seed: Seed) -> MethodOptions:
    return MethodOptions(
        check_option("method", method, METHODS),
        check_whole("trials", trials, least=2, most=MOST_TRIALS),
        root_stream(seed),
    )


class Estimator(ABC):
    """One quantity at one p for many actors. A subclass fills `value` and `stderr` by each method.

    `method` says by node how its values were found.
    """

    def __init__(self, network: IndexedNetwork, options: MethodOptions, values: int) -> None:
        refuse_formula_with(network.strengths, options.method)
        self.network, self.options = network, options
        self.value, self.stderr = np.zeros(values), np.zeros(values)
        self.method = np.empty(len(network.names), dtype=object)

    def run(self, actors: Ints, progress: Progress | None = None) -> Self:
        """Fill in the results for these actors.

        The parts do not affect the numbers, since each edge has its own random stream.
        """
        method = self.options.method
        for part in _in_parts(self.network, actors, self.options.trials, progress):
            self.method[part] = "exact" if method == "auto" else method
            if method in FORMULAS:
                self.apply_formula(part)
                continue
            remaining = part if method == "sampled" else self.solve_exactly(part)
            if len(remaining):
                self.sample(remaining)
                self.method[remaining] = "sampled"
        return self

    @abstractmethod
    def apply_formula(self, actors: Ints) -> None: ...

    @abstractmethod
    def solve_exactly(self, actors: Ints) -> Ints:
        """Solve these actors exactly, and return those whose blocks are too large for that."""

    @abstractmethod
    def sample(self, actors: Ints) -> None: ...

    def solve_small_blocks(self, actors: Ints, solve: Callable[..., None], *chances: float) -> Ints:
        """Solve exactly by a kernel that also reports whose blocks are too large."""
        network, largest = self.network, np.zeros(len(self.network.names), np.int64)
        map_in_chunks(
            lambda chunk: solve(
                network.adjacency, network.strengths, chunk, *chances, self.value, largest
            ),
            actors,
        )
        remaining = actors[largest[actors] > LARGEST_EXACT_BLOCK]
        if self.options.method == "exact" and len(remaining):
            adjacency, actor = network.adjacency, int(remaining[0])
            subgraph = neighbourhood(adjacency, actor, local_index_buffer(adjacency))
            exact_or_sampled("exact", find_blocks(subgraph, EVERYONE).largest, network.names[actor])
        return remaining


def exact_or_sampled(method: str, largest_block: int, actor: Hashable) -> str:
    """Settle `auto`, or refuse `exact`, for a neighbourhood with this largest block."""
    if largest_block <= LARGEST_EXACT_BLOCK:
        return "exact" if method == "auto" else method
    if method == "exact":
        raise InputError(
            f"The exact method cannot handle the friends of {actor!r}: {largest_block:,} of them "
            f"form one tightly knit (biconnected) block, and the limit is {LARGEST_EXACT_BLOCK}. "
            "Use the method auto or sampled."
        )
    return "sampled"


def refuse_formula_with(strengths: Floats | None, method: str) -> None:
    if strengths is not None and method == "approximate":
        raise InputError(
            "The paper's approximation assumes that all links are alike, so it cannot use "
            "strengths. Use another method, or leave out the weight."
        )


def formula_audiences(method: str, mutual: Ints, ps: Floats) -> Floats:
    """n_ij by member and p, from the mutual friends of all members of one neighbourhood."""
    if method == "first-order":
        return np.outer(mutual, ps)
    distinct, row = np.unique(mutual, return_inverse=True)
    values = [formula_curve(len(mutual), int(mutual.sum()) // 2, m, ps) for m in distinct]
    return np.array(values).reshape(len(distinct), len(ps))[row]


def neighbourhood_work(network: IndexedNetwork) -> np.ndarray:
    """About how many neighbours of neighbours a trial looks at, for each actor."""
    degrees = network.degrees
    return network.sum_by_node(
        np.minimum(degrees[network.adjacency.neighbour], 16 * np.repeat(degrees, degrees))
    )


def _in_parts(
    network: IndexedNetwork, actors: Ints, trials: int, progress: Progress | None
) -> Iterator[Ints]:
    """The actors, about a second's worth at a time; all at once if nobody is watching."""
    if progress is None:
        yield actors
        return
    part_of = np.cumsum(neighbourhood_work(network)[actors]) * max(trials, 1000) // WORK_PER_PART
    done = 0
    for part in np.split(actors, np.flatnonzero(np.diff(part_of)) + 1):
        progress(done, len(actors))
        yield part
        done += len(part)
