"""Check the paper's claims against fresh measurements."""

import streamlit as st

from tba_ui.claims.controls import chosen_job, download_all
from tba_ui.claims.report import show_report
from tba_ui.paths import ASSETS
from tba_ui.shell.frame import open_page

open_page()
st.html(ASSETS / "css" / "claims.css")

with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("Do the paper’s claims hold?")
    job = chosen_job()
    download_all(job)
show_report(job)
