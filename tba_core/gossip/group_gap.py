"""The gap between audiences within and between groups, against that of random copies."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.compiled.kernel import Floats, Ints
from tba_core.compiled.rng import substream
from tba_core.compiled.threads import map_on_threads
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.methods import FORMULAS, MethodOptions
from tba_core.networks.arrays import Adjacency, IndexedNetwork
from tba_core.networks.groups import NO_GROUP, communities
from tba_core.networks.rewiring import rewired

# A gap stands out if it is among this share of the copies at either end. That is strict enough
# for somebody who tries a few values of p. Fewer copies than FEWEST_COPIES cannot show it.
TAIL = 0.01
COPIES, FEWEST_COPIES = 199, 99
# Gaps that are equal but for rounding are ties.
DIGITS = 9


class Baseline(Enum):
    """A way to make random copies. Its value numbers its random stream."""

    SHUFFLED = 0
    """The same network, with the groups' labels shuffled among those who have one."""
    REWIRED = 1
    """Edges swapped, keeping every degree and the number of edges between each two groups."""
    DETECTED = 2
    """Edges swapped, keeping every degree, and communities detected afresh."""


def baselines_for(*, detected: bool) -> tuple[Baseline, ...]:
    """The baselines that hold. Detected communities are fitted to the edges, so need their own."""
    return (Baseline.DETECTED,) if detected else (Baseline.SHUFFLED, Baseline.REWIRED)


def gap_of(network: Adjacency, group_of: Ints, audiences: Floats) -> float:
    """The mean n_ij within groups less that between them; NaN if either has no edge."""
    actors, recipients = np.repeat(group_of, network.degrees), group_of[network.neighbour]
    known, same = (actors != NO_GROUP) & (recipients != NO_GROUP), actors == recipients
    within, between = audiences[known & same], audiences[known & ~same]
    return float(within.mean() - between.mean()) if len(within) and len(between) else np.nan


@dataclass(frozen=True, eq=False)
class GroupedAudiences:
    """A network with each node's group and each slot's n_ij at p. `options` serve its copies."""

    network: IndexedNetwork
    group_of: Ints
    audiences: Floats
    p: float
    options: MethodOptions

    @property
    def gap(self) -> float:
        return gap_of(self.network.adjacency, self.group_of, self.audiences)

    def gaps_of_copies(self, baseline: Baseline, numbers: Iterable[int]) -> Floats:
        """The gap in each of these copies. A copy depends only on the seed and its number."""
        root = np.uint64(substream(self.options.stream, baseline.value))
        streams = [np.uint64(substream(root, number)) for number in numbers]
        return np.array(map_on_threads(lambda one: self._gap_of_copy(baseline, one), streams))

    def _gap_of_copy(self, baseline: Baseline, stream: np.uint64) -> float:
        if baseline is Baseline.SHUFFLED:
            shuffled, known = self.group_of.copy(), self.group_of != NO_GROUP
            shuffled[known] = np.random.default_rng(int(stream)).permutation(shuffled[known])
            return gap_of(self.network.adjacency, shuffled, self.audiences)
        detected = baseline is Baseline.DETECTED
        copy = rewired(self.network, self.group_of * (not detected), stream)
        group_of = communities(copy.adjacency).of if detected else self.group_of
        # A mean over all edges needs few trials, which cost far less than exact audiences.
        method = self.options.method if self.options.method in FORMULAS else "sampled"
        options = replace(self.options, method=method, stream=np.uint64(substream(stream, 2**32)))
        found = EdgeAudiences(copy, options, self.p)
        found.run(np.arange(len(copy.names)), lambda done, total: checkpoint())
        return gap_of(copy.adjacency, group_of, found.value)


@dataclass(frozen=True, eq=False)
class GapComparison:
    """A network's gap beside those of the `copies` that have one."""

    gap: float
    copies: Floats

    @classmethod
    def of(cls, gap: float, copies: Floats) -> "GapComparison":
        return cls(float(np.round(gap, DIGITS)), copies[~np.isnan(copies)].round(DIGITS))

    @property
    def smaller_copies(self) -> int:
        return int((self.copies < self.gap).sum())

    @property
    def larger_copies(self) -> int:
        return int((self.copies > self.gap).sum())

    @property
    def enough(self) -> bool:
        return len(self.copies) >= FEWEST_COPIES

    @property
    def side(self) -> int:
        """1 if the gap stands out above the copies, −1 if below, and otherwise 0."""
        total = len(self.copies) + 1
        above, below = total - self.smaller_copies, total - self.larger_copies
        return int(above / total <= TAIL) - int(below / total <= TAIL)


def conclusion(comparisons: dict[Baseline, GapComparison]) -> str:
    """One sentence, in Markdown, on what may be concluded.

    The rewired copies are consulted only once the groups are known to matter, so that two
    baselines give no more false findings than one.
    """
    first = comparisons.get(Baseline.DETECTED) or comparisons[Baseline.SHUFFLED]
    if not first.enough:
        return "**No verdict**: too few copies have links both within and between groups."
    if Baseline.DETECTED in comparisons:
        return {
            0: "**The gap shows nothing**: communities detected in random networks with these "
            "degrees have such gaps too.",
            1: "**The gap is larger than detection alone gives** in random networks with these "
            "degrees, though denser insides or more triangles may be all the reason.",
            -1: "**The gap is smaller than detection alone gives** in random networks with these "
            "degrees, so it does not show that these communities raise audiences.",
        }[first.side]
    if not first.side:
        return (
            "**The gap may be chance**: groups of these sizes drawn at random have such gaps too."
        )
    way = "above" if first.side > 0 else "below"
    matter = f"**These groups matter**: the gap is {way} what chance gives"
    second = comparisons.get(Baseline.REWIRED)
    if second is None or not second.enough:
        return f"{matter}, but whether the numbers of links alone explain it was not checked."
    links = "people’s numbers of friends and the numbers of links within and between groups"
    if not second.side:
        return f"{matter}, **but {links} are enough to explain it**."
    other_way = "above" if second.side > 0 else "below"
    if second.side == first.side:
        return f"{matter}, **and also {other_way} what {links} give**."
    return f"{matter}, **but {other_way} what {links} alone would give**."
