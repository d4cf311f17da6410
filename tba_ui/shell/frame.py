"""What surrounds every page: set-up, style, navigation, sharing and the tab's memory."""

from contextvars import ContextVar

import streamlit as st

from tba_ui.pages import FRONT_PAGE, PAGES, page_file
from tba_ui.paths import ASSETS
from tba_ui.runtime.compiling import compile_in_background
from tba_ui.runtime.memory import NoRoom
from tba_ui.runtime.server import prepare_server
from tba_ui.session.opened_file import page_of_opened_file
from tba_ui.shell.parts import remember_view
from tba_ui.shell.share_bar import show_share_bar
from tba_ui.text import show_error
from tba_ui.views.component import install_scripts

_in_shell = ContextVar("in_shell", default=False)


def run_app() -> None:
    prepare_server()
    st.set_page_config("Trust based attachment", str(ASSETS / "icon.svg"), layout="wide")
    st.html(ASSETS / "css" / "app.css")
    st.logo(str(ASSETS / "icon.svg"), size="large")
    pages = [
        st.Page(
            page_file(name),
            title=page.title,
            icon=f":material/{page.icon}:",
            url_path="front" if name == FRONT_PAGE else name,
            default=name == FRONT_PAGE,
        )
        for name, page in PAGES.items()
    ]
    # Streamlit serves its default page at / alone, so the address in its name only forwards.
    alias = st.Page(_to_front, title="Front page", url_path=FRONT_PAGE, visibility="hidden")
    shown = st.navigation([*pages, alias], position="top")
    name = shown.url_path or FRONT_PAGE
    compile_in_background("tba_ui.shell.warm_up", ["drawings", "growths"])
    if page := page_of_opened_file(name):
        st.switch_page(page_file(page))
    install_scripts()
    show_share_bar(name)
    token = _in_shell.set(True)
    try:
        shown.run()
    except NoRoom as error:
        show_error(error)
    finally:
        _in_shell.reset(token)
    remember_view(name)


def open_page() -> None:
    """The first call of every page.

    On a fresh server, a link straight to a file in `pages/` skips app.py; this makes up for it.
    """
    if not _in_shell.get():
        run_app()
        st.stop()


def settings_switch() -> None:
    """Show a switch on a phone, where app.css hides the page's settings while it is off."""
    st.toggle("Settings", key="unfolded")


def _to_front() -> None:
    st.switch_page(page_file(FRONT_PAGE))
