"""Explore a whole network on a map, however large."""

from functools import partial

import streamlit as st

from tba_core.errors import InputError
from tba_ui.large.chance import current_p
from tba_ui.large.curves import send_curves
from tba_ui.large.group_gap import show_group_gap
from tba_ui.large.map import map_of
from tba_ui.large.network import all_audiences, audiences_with_equal_links, take_away_menu
from tba_ui.large.overview import show_overview, show_summary
from tba_ui.large.prediction import show_prediction
from tba_ui.large.sources import FIELDS, choose_details, choose_source, current_choice, network_from
from tba_ui.large.twins import show_twins
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.accuracy import method_menu
from tba_ui.session.details_menu import details_menu
from tba_ui.session.open_dialog import open_button
from tba_ui.shell.frame import open_page
from tba_ui.text import show_error

open_page()

heading = st.container(horizontal=True, vertical_alignment="bottom", key="heading")
with heading:
    st.title("Whom can you trust in a crowd?")
    source = choose_source()
    open_button(lambda: FIELDS["p"])
    details = st.container(width="content")
    accuracy = method_menu()

with notices():
    try:
        explored = network_from(source)
    except InputError as error:
        show_error(error)
        st.stop()
    if explored is None:
        st.stop()
    with st.spinner("Measuring the network…"):
        links = wait_for("Measuring the network", explored.measure).links
    if links == 0:
        st.info("This network has no links yet. Draw some, open a file, or choose a data set.")
        st.stop()
    choice, p = current_choice(explored), current_p(explored)
    with details:
        details_menu(explored.detailed, choice, partial(choose_details, explored))
    found = all_audiences(explored, choice, p, accuracy)
    if found is None:
        st.stop()
    equal_links = audiences_with_equal_links(explored, choice, p, accuracy)
    drawn = map_of(explored)

with heading:
    take_away_menu(explored, choice, found, p, accuracy)
    st.container(key="onwards", width="content").markdown(
        "[↓ Test of prediction](#prediction) [↓ A community’s twin](#twin)"
    )
show_summary(explored, found, p)
show_overview(explored, choice, drawn, found, p, accuracy, equal_links)
show_group_gap(explored, choice, found, p, accuracy)
show_prediction(explored, choice, p, accuracy)
show_twins(explored, p, accuracy)
send_curves(explored.detailed.network(choice), drawn, found, accuracy)
