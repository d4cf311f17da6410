"""Watch a network grow, one choice at a time."""

import streamlit as st

from tba_core.errors import InputError
from tba_ui.growth.controls import growth_controls, show_player, take_away_menu
from tba_ui.runtime.progress import notices
from tba_ui.session.growth import lanes_for
from tba_ui.session.player import current_player
from tba_ui.shell.frame import open_page
from tba_ui.text import show_error

open_page()
player = current_player()

heading = st.container(horizontal=True, vertical_alignment="bottom", key="heading")
with heading:
    st.title("Whom to befriend?")
    values = growth_controls()
with notices():
    try:
        player.adopt(lanes_for(values))
    except InputError as error:
        show_error(error)
if player.settings:
    with heading:
        take_away_menu(player)
    show_player(player)
