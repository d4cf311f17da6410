"""Draw or load a network, move p, and see who hears of a good deed."""

import streamlit as st

from tba_core.errors import InputError
from tba_ui.neighbourhood.controls import download_menu, show_canvas
from tba_ui.pages import page_file
from tba_ui.runtime.progress import notices
from tba_ui.session.accuracy import method_menu
from tba_ui.session.details_menu import details_menu
from tba_ui.session.growth import start_from_scene
from tba_ui.session.network import opening_scene
from tba_ui.session.open_dialog import examples_menu, open_button
from tba_ui.shell.frame import open_page
from tba_ui.text import show_error

open_page()
scene = opening_scene()

with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("Who hears of a good deed?")
    growing = st.button("Let newcomers arrive", icon=":material/person_add:")
    examples_menu(scene)
    open_button()
    details_menu(scene.detailed, scene.choice, scene.choose_details)
    accuracy = method_menu()
    download_menu(scene, accuracy)

with notices("growing"):
    if growing:
        try:
            start_from_scene()
            st.switch_page(page_file("growth"))
        except InputError as error:
            show_error(error)

show_canvas(scene, accuracy)
