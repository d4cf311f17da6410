"""n_ij and P_jl as curves over p, one neighbourhood at a time."""

import hashlib
import zlib
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from tba_core.checks import check_chance
from tba_core.compiled.kernel import Floats, Ints
from tba_core.errors import InputError
from tba_core.gossip.kernels.blocks import EVERYONE, Blocks, find_blocks
from tba_core.gossip.kernels.exact import exact_audiences, exact_hearing
from tba_core.gossip.kernels.newman_ziff import NOBODY, node_curves, strengths_of_ends
from tba_core.gossip.kernels.random_graph import formula_curve
from tba_core.gossip.kernels.unequal import chances_at
from tba_core.gossip.methods import (
    FORMULAS,
    MethodOptions,
    exact_or_sampled,
    formula_audiences,
    refuse_formula_with,
)
from tba_core.interpreter import slow_property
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
    """Values over p, with a row for each member of a neighbourhood and a column for each p."""

    values: Floats
    stderr: Floats
    method: str


@dataclass(frozen=True)
class Neighbourhood:
    """The edges among one actor's neighbours. `node_curves` explains `identities`."""

    actor: Hashable
    adjacency: Adjacency
    identities: Ints
    strengths: Floats | None = None
    """By edge number, for the whole network."""

    @property
    def mutual(self) -> Ints:
        return self.adjacency.degrees

    @slow_property
    def blocks(self) -> Blocks:
        return find_blocks(self.adjacency, EVERYONE)

    @slow_property
    def fingerprint(self) -> bytes:
        """A hash of the neighbourhood's content. Equal fingerprints give equal curves."""
        strengths = strengths_of_ends(self.adjacency, self.strengths)
        parts = shape_of(self.adjacency), self.identities.tobytes(), strengths.tobytes()
        return hashlib.blake2b(b"".join(parts)).digest()

    def direct_chances(self, ps: Floats) -> Floats:
        """The chance that each slot's own edge carries the news, by p."""
        if self.strengths is None:
            return np.broadcast_to(ps, (len(self.adjacency.edge), len(ps)))
        return chances_at(ps, self.strengths[self.adjacency.edge, None])

    def settle(self, method: str) -> str:
        refuse_formula_with(self.strengths, method)
        if method in ("auto", "exact"):
            return exact_or_sampled(method, self.blocks.largest, self.actor)
        return method

    def curves(self, ps: Floats, options: MethodOptions, source: int = NOBODY) -> Curves:
        """n_ij with each member as recipient; or P_jl from a `source`, which sum to its n_ij."""
        method = self.settle(options.method)
        if method == "sampled":
            sampling = (ps, options.trials, options.stream, self.strengths)
            return Curves(*node_curves(self.adjacency, self.identities, source, *sampling), method)
        if source != NOBODY:
            values = self._hearing(source, ps, method)
        elif method in FORMULAS and self.strengths is not None:
            values = np.zeros((len(self.mutual), len(ps)))
            np.add.at(values, self.adjacency.owners, self.direct_chances(ps))
        elif method in FORMULAS:
            values = formula_audiences(method, self.mutual, ps)
        else:
            values = exact_audiences(self.adjacency, self.blocks, ps, self.strengths)
        return Curves(values, np.zeros_like(values), method)

    def approximate_curve(self, source: int, ps: Floats) -> Floats:
        mutual = self.mutual
        return formula_curve(len(mutual), len(self.adjacency.neighbour) // 2, mutual[source], ps)

    def _hearing(self, source: int, ps: Floats, method: str) -> Floats:
        start, stop, neighbour, _ = self.adjacency
        chances = np.zeros((len(start), len(ps)))
        if method == "exact":
            chances = exact_hearing(
                self.adjacency, find_blocks(self.adjacency, source), source, ps, self.strengths
            )
        elif method == "first-order":
            own = slice(start[source], stop[source])
            chances[neighbour[own]] = self.direct_chances(ps)[own]
        elif len(start) > 1:
            chances[:] = self.approximate_curve(source, ps) / (len(start) - 1)
        chances[source] = 0
        return chances


def check_grid(name: str, each: str, chances: Iterable[float] | None) -> Floats:
    """The values of p, ascending and without repeats; 0, 0.01, …, 1 for None."""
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
            network.strengths,
        )
        for actor in actors
    ]


def _identity(name: Hashable) -> int:
    return zlib.crc32(str(name).encode(errors="replace"))
