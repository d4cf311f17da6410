"""The network that the page is about: all its audiences, and the ways to take them elsewhere."""

import secrets
from dataclasses import dataclass, field, replace
from functools import partial

import networkx as nx
import pandas as pd
import streamlit as st

from tba_core.checkpoints import Progress, unwatched
from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import NetworkAudiences, mean_chance
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import IndexedNetwork, shape_of
from tba_core.networks.details import COMMUNITIES, DetailChoice
from tba_core.networks.groups import Groups
from tba_core.networks.layout import given_points
from tba_core.networks.statistics import Summary, summarise_adjacency
from tba_core.networks.subsample import ordered_shape
from tba_ui.pages import page_file
from tba_ui.runtime.budget import Accuracy, best_effort, check_whole_network
from tba_ui.runtime.cache import cached
from tba_ui.runtime.progress import wait_for
from tba_ui.session.details import DetailedNetwork, detailed
from tba_ui.session.downloads import (
    audiences_button,
    beside,
    csv_button,
    network_downloads,
    with_view,
)
from tba_ui.session.network import current_scene
from tba_ui.session.overlay import lay_over
from tba_ui.text import show_error


@dataclass(frozen=True, eq=False)
class ExploredNetwork:
    """The page's network. It is `on_canvas` if it is the one that Neighbourhood holds too."""

    title: str
    about: str
    graph: nx.Graph = field(repr=False)
    on_canvas: bool = False
    given: DetailedNetwork | None = field(default=None, repr=False)
    key: str = field(default_factory=lambda: secrets.token_hex(6))

    @slow_property
    def detailed(self) -> DetailedNetwork:
        return self.given or detailed(self.graph)

    @property
    def network(self) -> IndexedNetwork:
        """The network as arrays, without strengths."""
        return self.detailed.indexed

    @slow_property
    def first_choice(self) -> DetailChoice:
        return self.detailed.first_choice()

    @slow_property
    def summary(self) -> Summary:
        adjacency = self.network.adjacency
        return cached(("summary", self.shape), lambda _: summarise_adjacency(adjacency))

    @slow_property
    def shape(self) -> bytes:
        return shape_of(self.network.adjacency)

    @slow_property
    def ordered_shape(self) -> bytes:
        return ordered_shape(self.graph)

    @slow_property
    def names(self) -> list[str]:
        return list(map(str, self.network.names))

    @slow_property
    def numbers(self) -> dict[str | None, int]:
        return {name: number for number, name in enumerate(self.names)}

    @slow_property
    def given_points(self) -> Floats | None:
        return given_points(self.graph)

    def measure(self, _: Progress) -> Summary:
        return self.summary

    def put_on_canvas(
        self, p: float, choice: DetailChoice, actor: int, recipient: int | None = None
    ) -> None:
        """Make one person's neighbourhood the scene. People are given by number."""
        scene, names = current_scene(), self.network.names
        pair = {"actor": names[actor], "recipient": None if recipient is None else names[recipient]}
        if self.on_canvas or (scene.large and scene.large.graph is self.graph):
            scene.p, scene.choice = round(p, 2), choice
            scene.focus_on(**pair)
        else:
            view = {"p": p, "mode": "actor", "details": choice.as_data()}
            scene.open(self.graph, self.title, self.about, **view, **pair)


def audiences_at(
    network: IndexedNetwork, p: float, accuracy: Accuracy, progress: Progress = unwatched
) -> NetworkAudiences:
    check_whole_network(network, accuracy)
    work = partial(NetworkAudiences.of, network, p, accuracy.options)
    return cached(("audiences", network.fingerprint, p, accuracy), work, progress)


def all_audiences(
    explored: ExploredNetwork, choice: DetailChoice, p: float, accuracy: Accuracy
) -> NetworkAudiences | None:
    """Every audience at p. Where the method asked for is impossible, the page says why."""

    def compute(progress: Progress, accuracy: Accuracy) -> NetworkAudiences:
        return audiences_at(explored.detailed.network(choice), p, accuracy, progress)

    if choice.groups == COMMUNITIES:
        wait_for(
            "Detecting communities", partial(explored.detailed.groups, choice), "people settled"
        )
    found, problem = wait_for(
        "Following the gossip everywhere",
        lambda progress: best_effort(partial(compute, progress), accuracy),
        "people",
    )
    if problem:
        show_error(problem)
    return found


def audiences_with_equal_links(
    explored: ExploredNetwork, choice: DetailChoice, p: float, accuracy: Accuracy
) -> tuple[float, float] | None:
    """The mean chance on a link and the paper's mean audience at it; None without strengths."""
    if choice.weight is None:
        return None
    chance = mean_chance(explored.detailed.network(choice).strengths, p)
    # The approximation has no strengths, so auto stood in for it, and must here too.
    alike = replace(accuracy, method="auto") if accuracy.method == "approximate" else accuracy
    found, _ = wait_for(
        "Following the gossip without strengths",
        lambda progress: best_effort(
            partial(audiences_at, explored.network, chance, progress=progress), alike
        ),
        "people",
    )
    return (chance, float(found.edges.n_ij.mean())) if found else None


def take_away_menu(
    explored: ExploredNetwork,
    choice: DetailChoice,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
) -> None:
    def people() -> pd.DataFrame:
        table = found.nodes.assign(person=explored.network.names).set_index("person").reset_index()
        details = dict(explored.detailed.of_people)
        if groups and choice.groups == COMMUNITIES:
            details["community"] = groups.labels_by_node().tolist()
        return beside(table, details)

    def between_groups(groups: Groups) -> pd.DataFrame:
        return groups.table(explored.network.adjacency, found.edges.n_ij.to_numpy())

    links, groups = partial(found.named, explored.network), explored.detailed.groups(choice)
    view = {"p": p, **vars(accuracy), "details": choice.as_data()}
    with st.popover("Use it", icon=":material/output:"):
        if st.button("Compare with models of its size", type="primary", width="stretch"):
            lay_over(explored.title, explored.graph)
            st.switch_page(page_file("compare"))
        audiences_button(links, lambda: explored.graph, explored.summary.links)
        csv_button("Table of people as CSV", people, "people.csv")
        if groups:
            csv_button(
                "Audiences between groups as CSV", partial(between_groups, groups), "groups.csv"
            )
        network_downloads(
            lambda: (with_view(explored.graph, view), links()), "network", explored.summary.links
        )
