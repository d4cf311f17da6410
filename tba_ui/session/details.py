"""A network with its details, and what a choice among them makes of it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from tba_core.checkpoints import Progress, unwatched
from tba_core.compiled.kernel import Floats
from tba_core.errors import InputError
from tba_core.interpreter import latest, slow_property
from tba_core.networks.arrays import IndexedNetwork, edge_strengths, index_network, shape_of
from tba_core.networks.details import (
    COMMUNITIES,
    POSITION,
    DetailChoice,
    DetailColumns,
    as_detail,
    check_column,
    check_unit,
    is_measurement,
    link_details,
    person_details,
    typical_strength,
)
from tba_core.networks.files.tables.vocabulary import means_amount, means_weight
from tba_core.networks.groups import Groups, communities, community_method
from tba_ui.runtime.cache import cached

# As many as there are shapes that can be told apart; see `canvas/groups.js`.
MOST_GROUPS_SHOWN = 8


@dataclass(frozen=True, eq=False)
class DetailedNetwork:
    """A graph and its details. `indexed` numbers its people in order, and has no strengths."""

    graph: nx.Graph
    indexed: IndexedNetwork

    @slow_property
    def of_links(self) -> DetailColumns:
        return link_details(self.graph)

    @slow_property
    def of_people(self) -> DetailColumns:
        return person_details(self.graph)

    @slow_property
    def units(self) -> dict[str, float]:
        """The value that counts as strength 1, for each column of the links that has numbers."""
        columns = self.of_links.items()
        return {name: typical_strength(v) for name, v in columns if any(map(is_measurement, v))}

    def first_choice(self, saved: object = None) -> DetailChoice:
        """The saved choice; or else the paper's model, with the likeliest strength ready."""
        merged = tuple(self.graph.graph.get("merged_directions", ()))
        if saved is not None:
            choice = DetailChoice.checked(saved)
            units = self.units | dict(choice.units)
            return replace(
                choice, units=units, merged_directions=choice.merged_directions or merged
            )
        plain = DetailChoice(units=self.units, merged_directions=merged)
        for name in self.units:
            if means_amount(name) or means_weight(name):
                with suppress(InputError):
                    return self.checked(replace(plain, strength=name))
        return plain

    def choice_of(
        self,
        weight: str | None,
        unit: float | None = None,
        groups: str | None = None,
        saved: object = None,
    ) -> DetailChoice:
        """The choice that a caller's arguments make. They must name columns that are there."""
        choice = self.first_choice(saved)
        if weight is not None:
            weight = check_column("links", weight, self.of_links)
            units = {**choice.units} | ({} if unit is None else {weight: check_unit(unit)})
            choice = replace(choice, strength=weight, weighted=True, units=units)
        if groups == "communities" and groups not in self.of_people:
            choice = replace(choice, groups=COMMUNITIES)
        elif groups is not None:
            choice = replace(choice, groups=check_column("people", groups, self.of_people))
        return self.checked(choice)

    def checked(self, choice: DetailChoice) -> DetailChoice:
        """The same choice, unless its column cannot be strengths: the error names the link."""
        self.network(replace(choice, weighted=True))
        return choice

    def network(self, choice: DetailChoice) -> IndexedNetwork:
        if (weight := choice.weight) is None:
            return self.indexed

        def weigh() -> IndexedNetwork:
            strengths = edge_strengths(self.graph, self.indexed.adjacency, weight, choice.unit)
            return replace(self.indexed, strengths=strengths)

        return latest(self, "network", (choice.weight, choice.unit), weigh)

    def groups(self, choice: DetailChoice, progress: Progress = unwatched) -> Groups | None:
        adjacency, name = self.indexed.adjacency, choice.groups
        if name == COMMUNITIES:
            key = ("communities", shape_of(adjacency))
            return cached(key, partial(communities, adjacency), progress)
        if name is None or name not in self.of_people:
            return None
        return latest(self, "groups", name, lambda: Groups.by(self.of_people[name]))

    def groups_data(
        self, choice: DetailChoice, shown: Any, by_slot: Floats | None
    ) -> dict[str, Any] | None:
        """What `group-matrix.js` reads. `shown` are people's numbers. `by_slot` holds audiences,
        with a column for each p, or is None where they are not all known."""
        if (groups := self.groups(choice)) is None or not groups.labels:
            return None
        adjacency, largest = self.indexed.adjacency, groups.largest(MOST_GROUPS_SHOWN)
        found = f"communities, by {community_method(adjacency)}"
        data = {
            "title": found if choice.groups == COMMUNITIES else f"“{choice.groups}”",
            "detected": choice.groups == COMMUNITIES,
            "labels": largest.labels,
            "merged": largest is not groups,
            "sizes": largest.sizes.tolist(),
            "of": largest.of[shown].tolist(),
        }
        if by_slot is None:
            return data
        means = groups.means(adjacency, by_slot, MOST_GROUPS_SHOWN)._asdict()
        return data | {
            name: np.where(np.isnan(values), np.array(None), values.round(6)).tolist()
            for name, values in means.items()
        }


def detailed(graph: nx.Graph) -> DetailedNetwork:
    return DetailedNetwork(graph, index_network(graph))


def in_words(details: dict[Any, Any]) -> str:
    """The details of a person or a link, on one line."""
    values = ((name, as_detail(value)) for name, value in details.items() if name not in POSITION)
    return " · ".join(
        f"{name}: {value:.6g}" if isinstance(value, float) else f"{name}: {value}"
        for name, value in values
        if value is not None
    )
