"""The network that the page is about: all its audiences, and the ways to take them elsewhere."""

import secrets
from dataclasses import dataclass, field
from functools import partial

import networkx as nx
import pandas as pd
import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import NetworkAudiences
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import IndexedNetwork, index_network, shape_of
from tba_core.networks.layout import given_points
from tba_core.networks.statistics import Summary, summarise_adjacency
from tba_core.networks.subsample import ordered_shape
from tba_ui.pages import page_file
from tba_ui.runtime.budget import Accuracy, best_effort, check_whole_network
from tba_ui.runtime.cache import cached
from tba_ui.runtime.progress import wait_for
from tba_ui.session.downloads import csv_button, network_downloads, with_view
from tba_ui.session.network import current_scene
from tba_ui.session.overlay import lay_over
from tba_ui.text import show_error


@dataclass(frozen=True, eq=False)
class ExploredNetwork:
    """`on_canvas` marks the visitor's current network, which the Neighbourhood page holds."""

    title: str
    about: str
    graph: nx.Graph = field(repr=False)
    on_canvas: bool = False
    indexed: IndexedNetwork | None = field(default=None, repr=False)
    key: str = field(default_factory=lambda: secrets.token_hex(6))

    @slow_property
    def network(self) -> IndexedNetwork:
        return self.indexed or index_network(self.graph)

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

    def put_on_canvas(self, p: float, actor: int, recipient: int | None = None) -> None:
        """Make one person's neighbourhood the scene. People are given by number."""
        scene, names = current_scene(), self.network.names
        pair = {"actor": names[actor], "recipient": None if recipient is None else names[recipient]}
        if self.on_canvas or (scene.large and scene.large.graph is self.graph):
            scene.p = p
            scene.focus_on(**pair)
        else:
            scene.open(self.graph, self.title, self.about, p=p, mode="actor", **pair)


def all_audiences(
    explored: ExploredNetwork, p: float, accuracy: Accuracy
) -> NetworkAudiences | None:
    """Shows why, if the method asked for or any method is impossible."""

    def compute(progress: Progress, accuracy: Accuracy) -> NetworkAudiences:
        check_whole_network(explored.network, accuracy)
        work = partial(NetworkAudiences.of, explored.network, p, accuracy.options)
        return cached(("audiences", explored.shape, p, accuracy), work, progress)

    found, problem = wait_for(
        "Following the gossip everywhere",
        lambda progress: best_effort(partial(compute, progress), accuracy),
        "people",
    )
    if problem:
        show_error(problem)
    return found


def take_away_menu(
    explored: ExploredNetwork, found: NetworkAudiences, p: float, accuracy: Accuracy
) -> None:
    def people() -> pd.DataFrame:
        return found.nodes.assign(person=explored.network.names).set_index("person").reset_index()

    links, view = partial(found.named, explored.network), {"p": p, **vars(accuracy)}
    with st.popover("Use it", icon=":material/output:"):
        if st.button("Lay over the Compare page’s plots", type="primary", width="stretch"):
            lay_over(explored.title, explored.graph)
            st.switch_page(page_file("compare"))
        csv_button("Table of audiences as CSV", links, "audiences.csv")
        csv_button("Table of people as CSV", people, "people.csv")
        network_downloads(lambda: (with_view(explored.graph, view), links()), "network")
