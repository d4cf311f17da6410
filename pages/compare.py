"""Grow many networks by each rule, and compare their clustering, paths and degrees."""

import streamlit as st

from tba_ui.compare.controls import (
    main_controls,
    match_overlay_if_asked,
    remove_overlay_button,
    settings_menu,
)
from tba_ui.compare.job import current_job
from tba_ui.compare.report import show_report
from tba_ui.compare.results import download_menu
from tba_ui.paths import ASSETS
from tba_ui.runtime.progress import notices
from tba_ui.shell.frame import open_page, settings_switch

open_page()
st.html(ASSETS / "css" / "compare.css")
match_overlay_if_asked()

heading = st.container(horizontal=True, vertical_alignment="center", key="heading")
with heading:
    st.title("What kind of society does trust build?")
    settings_switch()
    remove_overlay_button()
    settings_menu()
distribution = main_controls()

with notices():
    job = current_job()
with heading:
    download_menu(job)

if job:
    show_report(job, distribution)
