"""One whole growth, prepared for the player: its steps, places, options and audiences."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.growth.grow import Growth, run_growth, summaries_by_size
from tba_core.growth.incremental_layout import IncrementalLayout, incremental_layout
from tba_core.growth.settings import GrowthSettings
from tba_core.growth.start import with_newcomers
from tba_core.networks.arrays import IndexedNetwork, from_edges
from tba_core.networks.statistics import Summary
from tba_ui.runtime.cache import cached
from tba_ui.session.drawing import Drawing

# For the colours of a growing network, where the paper's 10,000 would not show.
COLOUR_TRIALS = 1_024


@dataclass(frozen=True, eq=False)
class History:
    """A recorded growth with its layout and summaries.

    People are numbered by arrival. `start` is the drawing that it grew from, if any.
    """

    growth: Growth
    by_hand: dict[int, int]
    start: Drawing | None
    layout: IncrementalLayout = field(repr=False)
    summaries: list[Summary] = field(repr=False)
    key: str = field(default_factory=lambda: secrets.token_hex(6))

    @classmethod
    def of(
        cls,
        settings: GrowthSettings,
        by_hand: dict[int, int],
        start: Drawing | None,
        progress: Progress,
    ) -> "History":
        growth = run_growth(settings, by_hand, progress)
        places = np.array([(x, y) for _, _, x, y in start.people]) if start else None
        return cls(
            growth, by_hand, start, incremental_layout(growth, places), summaries_by_size(growth)
        )

    @property
    def names(self) -> list[str]:
        founders = [person.name for person in self.start.people] if self.start else ["0"]
        return list(map(str, with_newcomers(founders, self.growth.settings.n)))

    @property
    def parameters(self) -> str:
        settings = self.growth.settings
        parts = [f"k = {settings.k}", f"p = {settings.p:g}", f"seed {settings.seed}"]
        parts += ["two-sided draw"] * settings.two_sided
        parts += [f"exponent {settings.exponent:g}"] * (settings.exponent != 1)
        parts += ["preferential first contact"] * (settings.first_contact == "preferential")
        parts += ["with choices by hand"] * bool(self.by_hand)
        return ", ".join([*parts, f"from {self.start.title}"] if self.start else parts)

    def settled(self, step: int) -> int:
        """How many people have made all their links before this step."""
        growth = self.growth
        return int(growth.newcomers[step]) if step < growth.steps else growth.settings.n

    def graph(self, step: int | None = None) -> nx.Graph:
        """The network before this step, with everyone where the player shows them.

        The start keeps its details.
        """
        graph, (frames, spots, _, _) = self.growth.graph(step), self.layout
        arrivals = self.settled(self.growth.steps if step is None else step) - len(frames[0])
        places = np.concatenate([frames[arrivals], spots[arrivals : arrivals + 1]]).tolist()
        for person, data in graph.nodes(data=True):
            data["x"], data["y"] = places[person]
        graph = nx.relabel_nodes(graph, self.names.__getitem__)
        if self.start:
            start = self.start.graph()
            nx.set_edge_attributes(graph, start.edges)
            for person, details in start.nodes(data=True):
                graph.nodes[person].update(details | graph.nodes[person])
        return graph

    def options_at(self, step: int) -> dict[str, list[Any]]:
        """Columns of the options, likeliest first."""

        def compute(_: Progress) -> dict[str, list[Any]]:
            options = self.growth.options(step).round({"chance": 9, "n_ij": 6})
            return options.sort_values("chance", ascending=False, kind="stable").to_dict("list")

        return cached(("options", self.growth.settings, *self.by_hand.items(), step), compute)

    def audiences_among(self, people: int) -> Floats:
        """For each link among the first people, in order: n_ij from its later end, and back."""
        settings = self.growth.settings

        def compute(_: Progress) -> Floats:
            links = self.growth.links()
            links = links[links[:, 0] < people]
            network = IndexedNetwork(list(range(people)), from_edges(people, *links.T))
            options = check_method_options("auto", COLOUR_TRIALS, settings.seed)
            found = EdgeAudiences(network, options, settings.p).run(np.arange(people))
            return found.value[network.adjacency.slots_between(links, links[:, ::-1])]

        return cached(("colours", settings, *self.by_hand.items(), people), compute)
