"""n_ij and P_jl as curves over p, one neighbourhood at a time."""

import hashlib
import zlib
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tba_core.checks import check_chance
from tba_core.compiled.kernel import Floats, Ints
from tba_core.errors import InputError
from tba_core.gossip.kernels.blocks import EVERYONE, Blocks, find_blocks
from tba_core.gossip.kernels.exact import exact_audiences, exact_hearing
from tba_core.gossip.kernels.newman_ziff import NOBODY, node_curves
from tba_core.gossip.kernels.random_graph import formula_curve
from tba_core.gossip.methods import FORMULAS, MethodOptions, exact_or_sampled, formula_audiences
from tba_core.networks.arrays import (
    Adjacency,
    IndexedNetwork,
    local_index_buffer,
    neighbourhood,
    shape_of,
)

SLIDER_PS = np.arange(101) / 100


@dataclass(frozen=True)
class Curves:
    """A row for each member of a neighbourhood and a column for each p."""

    values: Floats
    stderr: Floats
    method: str


@dataclass(frozen=True)
class Neighbourhood:
    """The edges among one actor's neighbours. `node_curves` explains `identities`."""

    actor: Hashable
    adjacency: Adjacency
    identities: Ints

    @property
    def mutual(self) -> Ints:
        return self.adjacency.degrees

    @cached_property
    def blocks(self) -> Blocks:
        return find_blocks(self.adjacency, EVERYONE)

    @cached_property
    def fingerprint(self) -> bytes:
        """Equal fingerprints give equal curves."""
        return hashlib.blake2b(shape_of(self.adjacency) + self.identities.tobytes()).digest()

    def settle(self, method: str) -> str:
        if method in ("auto", "exact"):
            return exact_or_sampled(method, self.blocks.largest, self.actor)
        return method

    def curves(self, ps: Floats, options: MethodOptions, source: int = NOBODY) -> Curves:
        """n_ij with each member as recipient; or P_jl from a `source`, which sum to its n_ij."""
        method = self.settle(options.method)
        if method == "sampled":
            sampling = (ps, options.trials, options.stream)
            return Curves(*node_curves(self.adjacency, self.identities, source, *sampling), method)
        if source != NOBODY:
            values = self._hearing(source, ps, method)
        elif method in FORMULAS:
            values = formula_audiences(method, self.mutual, ps)
        else:
            values = exact_audiences(self.adjacency, self.blocks, ps)
        return Curves(values, np.zeros_like(values), method)

    def approximate_curve(self, source: int, ps: Floats) -> Floats:
        mutual = self.mutual
        return formula_curve(len(mutual), len(self.adjacency.neighbour) // 2, mutual[source], ps)

    def _hearing(self, source: int, ps: Floats, method: str) -> Floats:
        start, stop, neighbour, _ = self.adjacency
        chances = np.zeros((len(start), len(ps)))
        if method == "exact":
            chances = exact_hearing(self.adjacency, find_blocks(self.adjacency, source), source, ps)
        elif method == "first-order":
            chances[neighbour[start[source] : stop[source]]] = ps
        elif len(start) > 1:
            chances[:] = self.approximate_curve(source, ps) / (len(start) - 1)
        chances[source] = 0
        return chances


def check_grid(name: str, each: str, chances: Iterable[float] | None) -> Floats:
    """Ascending and without repeats; 0, 0.01, …, 1 for None."""
    if chances is None:
        return SLIDER_PS
    if not isinstance(chances, Iterable):
        raise InputError(f"{name} must be a list of chances, such as [0.1, 0.2], not {chances!r}.")
    return np.unique([check_chance(each, chance) for chance in chances])


def neighbourhoods_of(network: IndexedNetwork, actors: Iterable[int]) -> list[Neighbourhood]:
    actors = np.fromiter(actors, np.int64)
    members = np.unique(network.adjacency.neighbour[network.slots_of(actors)])
    identities = np.zeros(len(network.names), np.int64)
    identities[members] = [_identity(network.names[member]) for member in members]
    local_index = local_index_buffer(network.adjacency)
    return [
        Neighbourhood(
            network.names[actor],
            neighbourhood(network.adjacency, int(actor), local_index),
            identities[network.neighbours_of(actor)],
        )
        for actor in actors
    ]


def _identity(name: Hashable) -> int:
    return zlib.crc32(str(name).encode(errors="replace"))
