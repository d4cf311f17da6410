"""A community of the network beside a TBA network of its size."""

from contextlib import suppress
from functools import partial
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.checkpoints import Progress, unwatched
from tba_core.checks import check_whole
from tba_core.gossip.audience import audience
from tba_core.growth.paper_networks import tba_twin
from tba_core.networks.layout import places_of
from tba_core.networks.subsample import Community, Subsample, find_communities, subsample
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS, LARGEST_TWIN, MOST_TWIN_FRIENDS
from tba_ui.pages import page_file
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.cache import cached
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.network import current_scene
from tba_ui.views.component import show_view

# Beyond this many links, finding communities takes seconds, so it waits to be asked for.
MOST_LINKS_UNASKED = 200_000


@st.fragment
def show_twins(explored: ExploredNetwork, p: float, accuracy: Accuracy) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader("A community beside its TBA twin", "twin", width="stretch")
        st.number_input("People, N", 5, LARGEST_TWIN, step=10, width=110, **FIELDS.bind("twin_n"))
        st.number_input("Mean friends, k", 2, MOST_TWIN_FRIENDS, width=110, **FIELDS.bind("twin_k"))
        st.number_input("Seed", 0, LARGEST_SEED, width=110, **FIELDS.bind("twin_seed"))
    state = FIELDS.checked()
    n, k, seed = (state[f"twin_{name}"] for name in ("n", "k", "seed"))
    costly = explored.summary.links > MOST_LINKS_UNASKED
    if costly and not st.toggle("Find this network’s communities, which can take a few seconds"):
        return
    titles = [f"A community of {explored.title}", "Its TBA twin"]

    def make(progress: Progress) -> tuple[Subsample, list[nx.Graph], list[dict[str, Any]]]:
        sample = subsample(explored.graph, communities_of(explored, seed, progress), n, k, seed)
        twin = nx.relabel_nodes(tba_twin(sample.graph, p, seed), str)
        graphs = [_placed(sample.graph), _placed(twin)]
        return (
            sample,
            graphs,
            [_side(*both, p, accuracy) for both in zip(titles, graphs, strict=True)],
        )

    # These hold names, so only those who have this very network share them.
    key = ("twins", explored.key, n, k, seed, p, accuracy)
    with notices("twins"):
        work = partial(cached, key, make)
        sample, graphs, sides = wait_for("Finding communities", work, "people settled")

    def take_message(message: Any) -> None:
        with suppress(KeyError, TypeError, ValueError):
            if "percentKept" in message:
                FIELDS["percent_kept"] = message["percentKept"]
                return
            side = check_whole("side", message["open"], 0, 1)
            current_scene().open(graphs[side], titles[side], _method_note(sample), p=p)
            st.session_state.twin_opened = True

    if st.session_state.pop("twin_opened", False):
        st.switch_page(page_file("neighbourhood"))
    data = {"sides": sides, "p": p, "percentKept": state["percent_kept"]}
    show_view("twins", data, take_message, keep={"large": state})
    st.caption(_method_note(sample))


def communities_of(
    explored: ExploredNetwork, seed: int, progress: Progress = unwatched
) -> list[Community]:
    """The network's communities, cached by number since others of its shape have other names."""
    network = explored.network

    def find(report: Progress) -> list[list[int]]:
        found = find_communities(explored.graph, seed, report)
        return [[network.number_of(person) for person in members] for members in found]

    numbered = cached(("communities", explored.ordered_shape, seed), find, progress)
    return [[network.names[number] for number in members] for members in numbered]


def _placed(graph: nx.Graph) -> nx.Graph:
    for person, (x, y) in places_of(graph).items():
        graph.add_node(person, x=x, y=y)
    return graph


def _side(title: str, graph: nx.Graph, p: float, accuracy: Accuracy) -> dict[str, Any]:
    method = "auto" if accuracy.method == "exact" else accuracy.method
    table = audience(graph, p, None, method, accuracy.trials, accuracy.seed)
    number = {name: place for place, name in enumerate(graph)}
    arrows = zip(table.actor.map(number), table.recipient.map(number), table.n_ij, strict=True)
    return {
        "title": title,
        "people": [{"name": str(name), **place} for name, place in graph.nodes(data=True)],
        "arrows": list(arrows),
        "clustering": nx.average_clustering(graph),
        "methods": sorted(set(table.method)),
    }


def _method_note(sample: Subsample) -> str:
    chosen = "the community nearest in size"
    if sample.cut_from:
        chosen = f"no community is near that size, so part of one of {sample.cut_from:,} people"
    return (
        f"By label propagation: {chosen}, with random links removed down to k and the largest "
        "component kept. The twin is grown at twice that k and thinned alike. "
        "Neither uses strengths."
    )
