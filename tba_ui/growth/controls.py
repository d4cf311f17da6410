"""The player, the settings above it, and the ways to take a grown network elsewhere."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from tba_core.errors import InputError
from tba_core.growth.rules import RULES
from tba_core.growth.settings import FIRST_CONTACTS
from tba_core.networks.examples import EXAMPLES
from tba_ui.pages import page_file
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.downloads import network_downloads
from tba_ui.session.drawing import MOST_PEOPLE
from tba_ui.session.growth import (
    FIELDS,
    MOST_FRIENDS,
    STEEPEST_EXPONENT,
    start_from,
    start_from_graph,
    start_from_scene,
    state_of,
)
from tba_ui.session.network import current_scene
from tba_ui.session.open_dialog import open_dialog
from tba_ui.session.player import Player
from tba_ui.text import show_error
from tba_ui.views.component import show_view
from tba_ui.views.player import grow_and_list_options


def start_menu(problems: DeltaGenerator) -> None:
    """Show the menu of starts. Call it before the other controls, whose values a start sets."""
    own = {
        "founders": "A clique, as in the paper",
        "current": "Your current network",
        "file": "A file…",
    }
    titles = own | {name: example.title for name, example in EXAMPLES.items()}
    chosen = st.menu_button("Start from", list(titles), format_func=titles.__getitem__)
    with problems:
        try:
            if chosen == "file":
                open_dialog(start_from_graph)
            elif chosen == "current":
                start_from_scene()
            elif chosen == "founders":
                start_from(None)
            elif chosen:
                start_from_graph(EXAMPLES[chosen].build(), titles[chosen])
        except InputError as error:
            show_error(error)


def growth_controls() -> dict[str, Any]:
    """Show the controls and return their values, unchecked."""
    st.selectbox(
        "Rule", RULES, format_func=lambda name: RULES[name].label, width=150, **FIELDS.bind("rule")
    )
    st.number_input("People, N", 1, MOST_PEOPLE, step=10, width=125, **FIELDS.bind("n"))
    st.number_input("Mean friends, k", 2, MOST_FRIENDS, width=130, **FIELDS.bind("k"))
    st.slider("Chance of passing it on, p", 0.0, 1.0, step=0.01, width=172, **FIELDS.bind("p"))
    st.toggle("Side by side", help="TBA beside friend-of-friend.", **FIELDS.bind("beside"))
    with st.popover("More", icon=":material/tune:"):
        st.radio(
            "First contact",
            FIRST_CONTACTS,
            captions=["Anyone alike, as in the paper", "In proportion to their friends"],
            **FIELDS.bind("first_contact"),
        )
        st.number_input(
            "Exponent",
            0.0,
            STEEPEST_EXPONENT,
            step=0.5,
            help="Chances follow the rule’s weight to this power. Above 1 favours the best.",
            **FIELDS.bind("exponent"),
        )
        st.number_input("Seed", 0, LARGEST_SEED, **FIELDS.bind("seed"))
    return FIELDS.capture()


@st.fragment
def show_player(player: Player) -> None:
    data = grow_and_list_options(player)
    show_view("growth", data, player.take_message, keep={"growth": state_of(player)})


def take_away_menu(player: Player) -> None:
    with st.popover("Use it", icon=":material/output:", key="take_away"):
        labels = [RULES[settings.rule].label for settings in player.settings]
        lane = labels.index(st.radio("Network", labels, horizontal=True)) if len(labels) > 1 else 0
        moment = st.radio("How far grown", ["As shown now", "Finished"], horizontal=True)

        def step() -> int | None:
            return None if moment == "Finished" else player.step

        if st.button("Open on the Neighbourhood page", type="primary", width="stretch"):
            history = player.histories[lane]
            about = f"Grown with {history.parameters}. Newcomers are numbered by arrival."
            title, p = f"Grown by {labels[lane]}", history.growth.settings.p
            current_scene().open(history.graph(step()), title, about, p=p)
            current_scene().brought += 1
            st.switch_page(page_file("neighbourhood"))
        network_downloads(lambda: (player.histories[lane].graph(step()), None), "grown")
        st.caption("**Share** saves the growth, with its player, as one HTML file.")
