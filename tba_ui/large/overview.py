"""The summary and the two scatter plots."""

import streamlit as st

from tba_core.charts.audience_scatter import AXES, audience_scatter, choose_links
from tba_core.gossip.audience import NetworkAudiences
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS, LINK_COUNTS
from tba_ui.pages import page_file
from tba_ui.runtime.budget import Accuracy
from tba_ui.text import plain

# Naming the buttons leaves out those that lead off this machine.
PLOT_CONFIG = {
    "displaylogo": False,
    "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
}


def show_summary(explored: ExploredNetwork, found: NetworkAudiences) -> None:
    summary = explored.summary
    error = f" ± {summary.path_length_stderr:.1g}" if summary.path_length_stderr else ""
    figures = {
        "People, N": f"{summary.people:,}",
        "Links": f"{summary.links:,}",
        "Mean friends, k": f"{summary.mean_degree:.1f}",
        "Most friends": f"{summary.max_degree:,}",
        "Clustering": f"{summary.clustering:.3f}",
        "Path length": f"{summary.path_length:.2f}{error}",
        "Mean audience": f"{found.edges.n_ij.mean():.3g}",
    }
    with st.container(
        horizontal=True, horizontal_alignment="distribute", border=True, key="summary"
    ):
        for label, figure in figures.items():
            st.metric(label, figure, width="content")


def show_scatters(
    explored: ExploredNetwork, found: NetworkAudiences, p: float, accuracy: Accuracy
) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**{plain(explored.title)}**: click a point to open that link", width="stretch"
        )
        most = _links_shown(len(found.edges))
    links = choose_links(found.edges, most, accuracy.seed)
    for column, against in zip(st.columns(2), AXES, strict=True):
        figure = audience_scatter(links, explored.network.names, against, p)
        figure["layout"] |= {
            "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
            "dragmode": "zoom",
            "clickmode": "event+select",
        }
        event = column.plotly_chart(
            figure,
            height=385,
            on_select="rerun",
            selection_mode="points",
            config=PLOT_CONFIG,
            key=f"large_{against}",
        )
        if event.selection.points:
            actor, recipient = map(int, event.selection.points[0]["customdata"][:2])
            explored.put_on_canvas(p, actor, recipient)
            st.switch_page(page_file("neighbourhood"))
    others = found.edges.k_i.sum() - len(found.edges)
    share = found.edges.n_ij.sum() / others if others else 0
    st.markdown(
        f"At p = {p:g}, news of a good deed reaches **{share:.0%}** of those who could hear of it: "
        "the actor’s other friends."
    )
    st.caption(plain(f"{explored.about} {_methods(found, accuracy)}"))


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


def _methods(found: NetworkAudiences, accuracy: Accuracy) -> str:
    counts = found.nodes.groupby("method").k_i.sum()
    names = {"sampled": f"sampled over {accuracy.trials:,} trials"}
    parts = [f"{links:,} {names.get(method, method)}" for method, links in counts.items() if links]
    return f"Audiences: {', '.join(parts)}."
