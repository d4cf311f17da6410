"""The paper's 14 figures, computed live from parameters that can be changed."""

import streamlit as st

from tba_core.errors import InputError
from tba_core.figures.paper import FIGURES
from tba_core.figures.request import request_for
from tba_ui.figures.controls import (
    FIELDS,
    choices_for,
    chosen_sampler,
    follow_link,
    show_controls,
    show_gallery,
    step_buttons,
)
from tba_ui.figures.results import download_menu, result_for, show_command, show_panels, show_words
from tba_ui.paths import ASSETS
from tba_ui.runtime.progress import notices
from tba_ui.session.dataset_offer import offer_downloads
from tba_ui.shell.frame import open_page
from tba_ui.text import show_error

open_page()
st.html(ASSETS / "css" / "figures.css")
follow_link()
id = FIELDS["figure"]

heading = st.container(horizontal=True, vertical_alignment="center", key="heading")
with heading:
    st.title(FIGURES[id].title)
    step_buttons()
show_gallery()
problems = notices()

with st.container(key="figure-body"):
    main, side = st.container(), st.container()
picture, small_print = main.container(key="figure-picture"), main.container(key="figure-print")
controls, words = side.container(key="figure-controls"), side.container(key="figure-words")
with controls:
    show_controls(id)
with words:
    show_words(FIGURES[id])

request = result = None
with problems:
    try:
        changes = choices_for(id).changes | chosen_sampler(id)
        request = request_for(id, choices_for(id).quick, changes, in_app=True)
        result = result_for(request)
    except InputError as error:
        show_error(error)

with heading:
    download_menu(result)
if result:
    with picture:
        show_panels(result)
if request:
    with words:
        offer_downloads(request.real)
    with small_print:
        show_command(request, result)
