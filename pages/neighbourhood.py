"""Draw or load a network, move p, and see who hears of a good deed."""

import streamlit as st

from tba_ui.neighbourhood.controls import download_menu, show_canvas
from tba_ui.session.accuracy import method_menu
from tba_ui.session.network import opening_scene
from tba_ui.session.open_dialog import examples_menu, open_button
from tba_ui.shell.frame import open_page

open_page()
scene = opening_scene()

with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("Who hears of a good deed?")
    examples_menu(scene)
    open_button()
    accuracy = method_menu()
    download_menu(scene, accuracy)

show_canvas(scene, accuracy)
