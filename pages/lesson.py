"""The front page: a guided lesson, one idea a screen, and puzzles."""

import streamlit as st

from tba_ui.lesson.course import current_course
from tba_ui.lesson.screen import show_course
from tba_ui.shell.frame import open_page

open_page()
with st.container(horizontal=True, vertical_alignment="center", key="heading"):
    st.title("How gossip builds trust, and trust builds societies")
    with st.container(key="credit", width="content"):
        st.caption("After *Trust based attachment*, by Julian Kates-Harbeck and Martin A. Nowak")

show_course(current_course())
