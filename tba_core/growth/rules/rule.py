"""What an attachment rule is, and what it may weigh."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from tba_core.compiled.kernel import Flags, Floats, Ids, Ints
from tba_core.growth.kernels.candidate_audiences import audiences_if_linked
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import Adjacency


@dataclass(frozen=True)
class Candidates:
    """The newcomer's neighbours' neighbours, whom a rule weighs. Arrays follow `people`."""

    network: Adjacency
    newcomer: int
    p: float
    stream: np.uint64

    @slow_property
    def _paths(self) -> tuple[Ids, Ints, Floats]:
        """The ends of all two-step paths, which path leads to which, and each path's chance."""
        start, stop, neighbour, _ = self.network
        neighbours = neighbour[start[self.newcomer] : stop[self.newcomer]]
        ends = np.concatenate([neighbour[start[f] : stop[f]] for f in neighbours])
        degrees = stop[neighbours] - start[neighbours]
        fresh = (ends != self.newcomer) & (ends[:, None] != neighbours).all(axis=1)
        people, leads_to = np.unique(ends[fresh], return_inverse=True)
        return people, leads_to, np.repeat(1 / degrees / len(neighbours), degrees)[fresh]

    @property
    def people(self) -> Ids:
        return self._paths[0]

    @property
    def mutual(self) -> Ints:
        """Each candidate's common neighbours with the newcomer, m_ij."""
        return np.bincount(self._paths[1])

    @property
    def introduction(self) -> Floats:
        """The chance of meeting them as a random neighbour of a random neighbour."""
        return np.bincount(self._paths[1], self._paths[2]).astype(np.float64)

    @slow_property
    def trust(self) -> tuple[Floats, Flags]:
        """n_ij as if the edge existed, with the candidate as actor; and whether it is exact."""
        newcomers = np.full_like(self.people, self.newcomer)
        return audiences_if_linked(self.network, self.people, newcomers, self.p, self.stream)

    @property
    def trust_back(self) -> Floats:
        """n_ji as if the edge existed, with the newcomer as actor."""
        newcomers, stream = np.full_like(self.people, self.newcomer), ~self.stream
        return audiences_if_linked(self.network, newcomers, self.people, self.p, stream)[0]


@dataclass(frozen=True)
class Rule:
    """A newcomer picks each further friend with chance proportional to `weigh` ** exponent.

    `choice` completes the sentence "The newcomer picks …". `direct_draw` names a compiled draw in
    `kernels/direct.py` that gives the same chances at exponent 1 without computing the weights.
    A rule works without one, more slowly.
    """

    name: str
    label: str
    choice: str
    weigh: Callable[[Candidates], Floats]
    direct_draw: int | None = None
    uses_p: bool = False

    def chances(self, candidates: Candidates, exponent: float) -> Floats:
        weights = self.weigh(candidates)
        if not weights.any():
            weights = np.ones_like(weights)
        # Scaling first keeps a steep exponent from overflowing.
        weights = (weights / weights.max()) ** exponent
        return weights / weights.sum()

    def options(self, candidates: Candidates, exponent: float = 1.0) -> pd.DataFrame:
        audience, exact = candidates.trust
        return pd.DataFrame(
            {
                "person": candidates.people,
                "chance": self.chances(candidates, exponent),
                "m_ij": candidates.mutual,
                "n_ij": audience,
                "method": np.where(exact, "exact", "sampled"),
            }
        )
