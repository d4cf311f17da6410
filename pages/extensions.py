"""The paper's extensions on the visitor's network: public deeds, global spread, the formula."""

import streamlit as st

from tba_ui.extensions.request import PARTS, ExtensionRequest, current_settings
from tba_ui.extensions.view import download_menu, show_extension
from tba_ui.session.accuracy import method_menu
from tba_ui.session.details_menu import details_menu
from tba_ui.session.network import opening_scene
from tba_ui.session.open_dialog import examples_menu, open_button
from tba_ui.shell.frame import open_page

open_page()
scene = opening_scene()
settings = current_settings()

with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title(PARTS[settings.part])
    examples_menu(scene)
    open_button()
    details_menu(scene.detailed, scene.choice, scene.choose_details, groups=False)
    request = ExtensionRequest(scene, settings, method_menu())
    download_menu(request)

show_extension(request)
