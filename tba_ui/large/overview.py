"""The summary, and under the map the two scatter plots."""

from contextlib import suppress
from functools import partial

import streamlit as st

from tba_core.charts.audience_scatter import AXES, audience_scatter, choose_links
from tba_core.gossip.audience import NetworkAudiences
from tba_core.networks.details import DetailChoice
from tba_ui.large.map import LONGEST_DETAILS, NetworkMap, choose, chosen_person, show_map
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS, LINK_COUNTS
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.details import in_words
from tba_ui.text import plain

# Naming the buttons leaves out those that lead off this machine.
PLOT_CONFIG = {
    "displaylogo": False,
    "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
}


def show_summary(explored: ExploredNetwork, found: NetworkAudiences, p: float) -> None:
    summary = explored.summary
    error = f" ± {summary.path_length_stderr:.1g}" if summary.path_length_stderr else ""
    figures = {
        "People, N": f"{summary.people:,}",
        "Links": f"{summary.links:,}",
        "Mean friends, k": f"{summary.mean_degree:.1f}",
        "Most friends": f"{summary.max_degree:,}",
        "Clustering": f"{summary.clustering:.3f}",
        "Path length": f"{summary.path_length:.2f}{error}",
        # The map may be ahead of this number, in mid-drag.
        f"Mean audience at p = {p:g}": f"{found.edges.n_ij.mean():.3g}",
    }
    with st.container(
        horizontal=True, horizontal_alignment="distribute", border=True, key="summary"
    ):
        for label, figure in figures.items():
            st.metric(label, figure, width="content")


@st.fragment
def show_overview(
    explored: ExploredNetwork,
    choice: DetailChoice,
    drawn: NetworkMap,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
    equal_links: tuple[float, float] | None,
) -> None:
    show_map(explored, choice, drawn, found, p, accuracy, equal_links)
    _show_scatters(explored, choice, found, p, accuracy)


def _show_scatters(
    explored: ExploredNetwork,
    choice: DetailChoice,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**{plain(explored.title)}** at p = {p:g}: click a point to choose that link",
            width="stretch",
        )
        most = _links_shown(len(found.edges))
    links, chosen = choose_links(found.edges, most, accuracy.seed), chosen_person(explored)
    own = None if chosen is None else found.edges[found.edges.actor == chosen]

    def describe(actor: int, recipient: int) -> str:
        names = explored.network.names
        return in_words(explored.graph.edges[names[actor], names[recipient]])[:LONGEST_DETAILS]

    def take_click(key: str) -> None:
        with suppress(LookupError, TypeError, ValueError):
            choose(explored, *map(int, st.session_state[key].selection.points[0]["customdata"][:2]))

    for column, against in zip(st.columns(2), AXES, strict=True):
        least = p if choice.weight is None else None
        figure = audience_scatter(links, explored.names, against, least, own, describe)
        figure["layout"] |= {
            "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
            "dragmode": "zoom",
            "uirevision": explored.key,
            "clickmode": "event+select",
        }
        column.plotly_chart(
            figure,
            height=385,
            on_select=partial(take_click, f"large_{against}"),
            selection_mode="points",
            config=PLOT_CONFIG,
            key=f"large_{against}",
        )
    st.caption(plain(explored.about))


def _links_shown(links: int) -> int | None:
    offered = [label for label, most in LINK_COUNTS.items() if most is None or most < links]
    if len(offered) == 1:
        return None
    if FIELDS["links"] not in offered:  # chosen for a larger network
        FIELDS["links"] = offered[0]
    label = st.segmented_control(
        "Links shown",
        offered,
        required=True,
        label_visibility="collapsed",
        **FIELDS.bind("links"),
    )
    return LINK_COUNTS[label or offered[0]]
