"""The Share dialog: what other people will get, as a link or as a file."""

import streamlit as st

from tba_core.networks.details import DetailColumns
from tba_ui.session.downloads import download_button
from tba_ui.session.links import LONGEST_LINK, MARK, TooLargeForALink, write_link
from tba_ui.session.network import Scene
from tba_ui.shell.outgoing import Outgoing
from tba_ui.text import plain
from tba_ui.views.component import show_view

MOST_COLUMNS_NAMED = 8


def _close() -> None:
    """Mark the dialog as closed. Until then every run shows it, a page's own reruns included."""
    st.session_state.sharing = None


@st.dialog("Share this view", width="medium", on_dismiss=_close)
def share_dialog(page: str) -> None:
    outgoing, summary = Outgoing.of(page), st.empty()
    if columns := outgoing.columns:
        outgoing = _choose_more(outgoing, *columns)
    summary.markdown(contents_in_words(outgoing))
    parts = outgoing.parts()
    try:
        if parts.get("network", True) is None:
            raise TooLargeForALink(
                f"This network is too large for a link, which can have {LONGEST_LINK:,} characters."
            )
        show_view("link", {"fragment": MARK + write_link(parts)}, role="aside")
    except TooLargeForALink as error:
        st.info(plain(error))
        _offer_network(outgoing)
    _offer_file(outgoing)


def contents_in_words(outgoing: Outgoing) -> str:
    """A line of Markdown that says what other people will get."""
    if not (columns := outgoing.columns):
        if outgoing.page == "lesson":
            return "The link holds this step, with your prediction and your changes to its picture."
        if outgoing.view.get("compare", {}).get("overlay"):
            return (
                "It holds these settings, and your network’s title, summary and counts of "
                "friends. It has no names and no links."
            )
        return "It holds this page’s settings, and no network of yours."
    disclosure = outgoing.disclosure
    held = disclosure.columns(*columns)
    named = [f"“{plain(name)}”" for name in held]
    if len(held) > MOST_COLUMNS_NAMED:
        named[MOST_COLUMNS_NAMED - 1 :] = [f"{len(held) - MOST_COLUMNS_NAMED + 1} more columns"]
    *first, last = ["numbers for names" if disclosure.numbered else "names", "links", *named]
    line = f"It holds the network’s **{', '.join(first)} and {last}**."
    of_people, of_links = _left_out(outgoing, *columns)
    if left := len(of_people) + len(of_links):
        line += f" {left} other columns stay" if left > 1 else " One other column stays"
        line += " with you."
    if disclosure.numbered:
        line += " Those who know the group may still recognise people by their links."
    return line


def _left_out(
    outgoing: Outgoing, of_people: DetailColumns, of_links: DetailColumns
) -> tuple[list[str], list[str]]:
    disclosure = outgoing.disclosure
    return (
        [name for name in of_people if name not in disclosure.of_people],
        [name for name in of_links if name not in disclosure.of_links],
    )


def _choose_more(outgoing: Outgoing, *columns: DetailColumns) -> Outgoing:
    """Let the sender add columns or number the people. Each new dialog starts without either."""
    of_people, of_links = _left_out(outgoing, *columns)
    options = [*map("{} (people)".format, of_people), *map("{} (links)".format, of_links)]
    added: list[str] = []
    with st.container(horizontal=True, vertical_alignment="center"):
        if options:
            added = st.multiselect(
                "Add columns",
                options,
                placeholder="Add columns",
                label_visibility="collapsed",
                key="share_columns",
            )
        numbered = st.toggle("Replace names by numbers", key="share_numbered")
    return outgoing.adding(
        [name for name in of_people if f"{name} (people)" in added],
        [name for name in of_links if f"{name} (links)" in added],
        numbered,
    )


def _offer_network(outgoing: Outgoing) -> None:
    if isinstance(outgoing.exhibit, Scene):
        download_button(
            "Share the network as a file",
            outgoing.saved_network,
            "network.json",
            "application/json",
        )
        st.caption("**Open** restores its people, positions, selection and parameters.")


def _offer_file(outgoing: Outgoing) -> None:
    exhibit = outgoing.exhibit
    if outgoing.page == "lesson":
        download_button(
            "The whole lesson as one HTML file", outgoing.html, "index.html", "text/html"
        )
        st.caption(
            "Every step and puzzle, without your answers. It works from disk or on any web site, "
            "with no Python. Making it can take a minute."
        )
    if exhibit is None or outgoing.page not in ("neighbourhood", "growth"):
        return
    if not isinstance(exhibit, Scene) and not exhibit.histories:
        return
    name = "neighbourhood" if isinstance(exhibit, Scene) else "growth"
    download_button(f"This {name} as one HTML file", outgoing.html, f"{name}.html", "text/html")
    st.caption("For slides and course sites. It works from disk, with no Python or internet.")
