"""The Share dialog: a link to the view, and the view as one HTML file."""

import streamlit as st

from tba_core.networks.files.writing import write_network
from tba_ui.lesson.course import current_course
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.accuracy import current_accuracy
from tba_ui.session.downloads import download_button, scene_with_view
from tba_ui.session.links import LONGEST_LINK, MARK, TooLargeForALink, write_link
from tba_ui.session.network import Scene, current_scene
from tba_ui.session.player import Player, current_player
from tba_ui.shell.share_bar import view_of
from tba_ui.text import plain
from tba_ui.views.canvas import neighbourhood_file
from tba_ui.views.component import show_view
from tba_ui.views.player import growth_file


def _close() -> None:
    """While `sharing` is set, every run shows the dialog, so a page's own rerun leaves it open."""
    st.session_state.sharing = None


@st.dialog("Share this view", width="medium", on_dismiss=_close)
def share_dialog(page: str) -> None:
    view = view_of(page)
    try:
        if view.get("network", True) is None:
            raise TooLargeForALink(
                f"This network is too large for a link, which can have {LONGEST_LINK:,} characters."
            )
        show_view("link", {"fragment": MARK + write_link(view)}, role="aside")
    except TooLargeForALink as error:
        st.info(plain(error))
        _offer_network(page)
    _offer_file(page)


def _exhibit_on(page: str) -> tuple[Scene | Player, Accuracy]:
    if page == "lesson":
        return current_course().attempt.exhibit, Accuracy()
    return current_player() if page == "growth" else current_scene(), current_accuracy()


def _offer_network(page: str) -> None:
    scene, accuracy = _exhibit_on(page)
    if isinstance(scene, Scene):
        download_button(
            "Share the network as a file",
            lambda: write_network(scene_with_view(scene, accuracy), "json", attributes=True),
            "network.json",
            "application/json",
        )
        st.caption("**Open** restores its people, positions, selection and parameters.")


def _offer_file(page: str) -> None:
    if page not in ("lesson", "neighbourhood", "growth"):
        return
    exhibit, accuracy = _exhibit_on(page)
    if isinstance(exhibit, Scene):
        name, live, make = "neighbourhood", "slider", lambda: neighbourhood_file(exhibit, accuracy)
    elif exhibit.histories:
        name, live, make = "growth", "player", lambda: growth_file(exhibit)
    else:
        return
    download_button(f"This {name} as one HTML file", make, f"{name}.html", "text/html")
    st.caption(
        f"For slides and course sites. Its {live} works from disk, with no Python or internet."
    )
