"""Watch a network grow, one choice at a time."""

import streamlit as st

from tba_core.errors import InputError
from tba_ui.growth.controls import growth_controls, show_player, start_menu, take_away_menu
from tba_ui.runtime.progress import notices
from tba_ui.session.growth import chosen_start, lanes_for
from tba_ui.session.player import current_player
from tba_ui.shell.frame import open_page, settings_switch
from tba_ui.text import show_error

open_page()

heading = st.container(horizontal=True, vertical_alignment="bottom", key="heading")
problems = notices()
with heading:
    st.title("Whom to befriend?")
    settings_switch()
    with st.container(horizontal=True, vertical_alignment="bottom", width="content", key="folded"):
        start_menu(problems)
        values = growth_controls()
player = current_player()
with problems:
    try:
        player.adopt(lanes_for(values, chosen_start()), chosen_start())
    except InputError as error:
        show_error(error)
if player.settings:
    with heading:
        take_away_menu(player)
    show_player(player)
