"""The Share and Present buttons, through which a link or a tab's memory also restores a view."""

from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

import streamlit as st

from tba_core.errors import InputError
from tba_ui.pages import PAGES
from tba_ui.session.links import LONGEST_LINK, MARK, read_link
from tba_ui.session.state import Part
from tba_ui.views.component import show_view

LONGEST_PROBLEM = 400
# In the order of restoring. Each is imported when it is needed, since pages load slow libraries.
PARTS = {
    "network": "tba_ui.session.network:PART",
    "accuracy": "tba_ui.session.accuracy:PART",
    "progress": "tba_ui.lesson.course:PROGRESS",
    "lesson": "tba_ui.lesson.course:PART",
    "growth": "tba_ui.session.growth:PART",
    "compare": "tba_ui.compare.controls:PART",
    "large": "tba_ui.large.sources:PART",
    "extensions": "tba_ui.extensions.request:PART",
    "figures": "tba_ui.figures.controls:PART",
    "claims": "tba_ui.claims.job:PART",
}


def show_share_bar(page: str) -> None:
    """Call before the page makes its widgets, since restoring sets their values."""
    answer = st.session_state.get("share_bar_answer", {"stamp": None, "problem": ""})
    # A request stays until it is answered, since any run may be cut short. It may also come twice.
    request = st.session_state.get("share_bar_request")
    if request and request["stamp"] != answer["stamp"]:
        problem = _restore(request["parts"], request.get("link")) if "parts" in request else ""
        st.session_state.sharing = page if request.get("share") else None
        answer = st.session_state.share_bar_answer = {"stamp": request["stamp"], "problem": problem}
    data = answer | {"link": {"mark": MARK, "longest": LONGEST_LINK}}
    show_view("share-bar", data, _take_message, role="aside")
    if st.session_state.get("sharing") == page:
        from tba_ui.shell.share_dialog import share_dialog

        share_dialog(page)
    else:
        st.session_state.sharing = None


def _take_message(message: Any) -> None:
    with suppress(KeyError, TypeError):
        st.session_state.share_bar_request = {**message, "stamp": str(message["stamp"])[:40]}


def _restore(remembered: Any, link: Any) -> str:
    """A link wins over what the tab remembers. Returns what to tell the visitor."""
    problems = []
    if isinstance(remembered, dict) and (faults := restore(remembered)):
        problems += ["Some of your earlier settings could not be restored.", *faults]
    if link is not None:
        try:
            if faults := restore(read_link(str(link))):
                problems = ["This link could not be opened in full.", *faults]
        except InputError as error:
            problems = [str(error)]
    return " ".join(problems)[:LONGEST_PROBLEM]


def view_of(page: str) -> dict[str, Any]:
    """What a link to this page holds. The network is None where it is too large to draw."""
    unused = _part(page).unused() if page in PARTS else ()
    return {name: _part(name).capture() for name in PAGES[page].parts if name not in unused}


def worth_remembering(page: str) -> dict[str, Any]:
    view = view_of(page)
    if "network" in view and (view["network"] is None or st.session_state.scene.untouched):
        del view["network"]
    return view


def restore(parts: dict[str, Any]) -> list[str]:
    """Restore every part that can be, and give the reason for each that cannot."""
    problems = []
    for name in PARTS:
        if name not in parts:
            continue
        try:
            if not isinstance(parts[name], dict):
                raise TypeError
            _part(name).restore(parts[name])
        except InputError as error:
            problems.append(str(error))
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            problems.append(f"Its part “{name}” is damaged.")
    return problems


def _part(name: str) -> Part:
    return resolve_name(PARTS[name])
