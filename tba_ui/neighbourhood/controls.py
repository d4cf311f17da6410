"""The canvas with its panels, and the downloads."""

from functools import partial

import pandas as pd
import streamlit as st

from tba_core.errors import InputError
from tba_ui.runtime.budget import Accuracy, best_effort
from tba_ui.session.downloads import (
    audiences_button,
    csv_button,
    network_downloads,
    scene_with_view,
)
from tba_ui.session.network import Scene
from tba_ui.text import plain
from tba_ui.views.canvas import effect_rows, effects_in, follow_gossip
from tba_ui.views.component import show_view
from tba_ui.views.curves import audience_table, check_table


@st.fragment
def show_canvas(scene: Scene, accuracy: Accuracy) -> None:
    data = follow_gossip(scene, accuracy)
    show_view("neighbourhood", data, scene.take_message, more_styles=["advice", "groups"])


def download_menu(scene: Scene, accuracy: Accuracy) -> None:
    def table() -> pd.DataFrame:
        return best_effort(partial(audience_table, scene), accuracy)[0]

    links = int(scene.large.indexed.degrees.sum()) // 2 if scene.large else 0
    with st.popover("Download", icon=":material/download:"):
        try:
            check_table(scene, accuracy)
        except InputError as error:
            st.caption(plain(f"These files have no audiences. {error}"))
            network_downloads(lambda: (scene_with_view(scene, accuracy), None), "network", links)
            return
        audiences_button(table, scene.graph, links)
        ranking = partial(advice_table, scene, accuracy)
        csv_button("Ranking of links as CSV", ranking, "link-ranking.csv")
        network_downloads(lambda: (scene_with_view(scene, accuracy), table()), "network", links)
        st.caption(
            "The camera button on the canvas saves the picture as PNG. "
            "**Share** saves it, with its slider, as one HTML file."
        )


def advice_table(scene: Scene, accuracy: Accuracy) -> pd.DataFrame:
    """Both rankings in full; empty where there is no pair to rank them for."""
    columns = ["change", "person", "other", "effect_on_n_ij", "stderr", "method", "rank", "unsure"]
    try:
        effects = effects_in(scene, accuracy)
    except InputError:
        return pd.DataFrame(columns=columns)
    rows = [
        (
            change,
            *row["names"],
            sign * row["effect"],
            row["stderr"],
            effects.method,
            row["rank"],
            row["unsure"],
        )
        for change, sign, table in (("add", 1, effects.gains), ("remove", -1, effects.losses))
        for row in effect_rows(scene, table)
    ]
    return pd.DataFrame(rows, columns=columns)
