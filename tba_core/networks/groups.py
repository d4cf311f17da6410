"""People in groups, by a detail or by community, and the mean of a value between groups."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from tba_core.checkpoints import Progress, unwatched
from tba_core.compiled.kernel import Floats, Ints
from tba_core.networks.arrays import Adjacency
from tba_core.networks.community_detection import (
    NeighbourLists,
    label_propagation,
    louvain,
    members_by_label,
)
from tba_core.networks.details import Detail

NO_GROUP = -1
# Beyond this, label propagation stands in. Moving it would change what shared links show.
MOST_LINKS_BY_LOUVAIN = 200_000


class GroupMeans(NamedTuple):
    """Means over directed links, by the actor's group and the recipient's, and in all.

    A mean over no links is NaN. Each has the further axes of the values.
    """

    matrix: Floats
    links: Ints
    within: Floats
    between: Floats


@dataclass(frozen=True, eq=False)
class Groups:
    """A partition of the nodes, largest group first. `of` holds each node's group, or NO_GROUP."""

    labels: list[str]
    of: Ints

    @classmethod
    def by(cls, values: Sequence[Detail]) -> "Groups":
        texts = [None if value is None else str(value) for value in values]
        sizes = Counter(text for text in texts if text is not None)
        labels = sorted(sizes, key=lambda label: (-sizes[label], label))
        number: dict[str | None, int] = {label: at for at, label in enumerate(labels)}
        return cls(labels, np.array([number.get(text, NO_GROUP) for text in texts], np.int64))

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.of[self.of != NO_GROUP], minlength=len(self.labels))

    @property
    def fingerprint(self) -> bytes:
        """A digest of who is in which group, which ignores the labels."""
        return hashlib.blake2b(self.of.tobytes()).digest()

    def labels_by_node(self) -> np.ndarray:
        """Each node's label, or None where it has no group."""
        return np.array([*self.labels, None], object)[self.of]

    def largest(self, most: int) -> "Groups":
        """These groups with the smallest merged into one, so that at most `most` remain."""
        if len(self.labels) <= most:
            return self
        rest = f"{len(self.labels) - most + 1:,} others"
        return Groups([*self.labels[: most - 1], rest], np.minimum(self.of, most - 1))

    def means(self, network: Adjacency, by_slot: Floats, most: int) -> GroupMeans:
        """Mean values by pair of the `most` largest groups, and within and between all groups."""
        shown = self.largest(most)
        size, ends = len(shown.labels), (network.owners, network.neighbour)
        actors, recipients = (shown.of[end] for end in ends)
        known = (actors != NO_GROUP) & (recipients != NO_GROUP)
        cells, links = _means(actors * size + recipients, known, by_slot, size * size)
        apart = self.of[ends[0]] != self.of[ends[1]]
        (within, between), _ = _means(apart.astype(np.int64), known, by_slot, 2)
        matrix = cells.reshape(size, size, *by_slot.shape[1:])
        return GroupMeans(matrix, links.reshape(size, size), within, between)

    def table(self, network: Adjacency, audiences: Floats) -> pd.DataFrame:
        """A row for each pair of groups that has links."""
        labels = self.labels_by_node()
        ends = {"actor_group": network.owners, "recipient_group": network.neighbour}
        rows = pd.DataFrame({name: labels[end] for name, end in ends.items()})
        pairs = rows.assign(n_ij=audiences).groupby(list(ends)).n_ij
        return pairs.agg(mean_n_ij="mean", directed_links="size").reset_index()


def _means(cell: Ints, known: np.ndarray, by_slot: Floats, cells: int) -> tuple[Any, Ints]:
    slots = np.flatnonzero(known)
    counts = np.bincount(cell[slots], minlength=cells)
    shares = csr_array((1 / counts[cell[slots]], (cell[slots], slots)), (cells, len(cell)))
    means = shares @ by_slot
    means[counts == 0] = np.nan
    return means, counts


def community_method(network: Adjacency) -> str:
    small = len(network.neighbour) <= 2 * MOST_LINKS_BY_LOUVAIN
    return "the Louvain method" if small else "label propagation"


def communities(network: Adjacency, progress: Progress = unwatched) -> Groups:
    """Communities detected from the edges alone, with a fixed seed. An isolated node has none."""
    nodes, lists = NeighbourLists.of(network.degrees, network.neighbour).without_isolates()
    detect = louvain if len(network.neighbour) <= 2 * MOST_LINKS_BY_LOUVAIN else label_propagation
    ranked = sorted(members_by_label(detect(lists, 0, progress)), key=len, reverse=True)
    of = np.full(len(network.start), NO_GROUP, np.int64)
    for number, members in enumerate(ranked):
        of[nodes[members]] = number
    return Groups([f"Community {number + 1}" for number in range(len(ranked))], of)
