"""The Share and Present buttons, through which a link or a tab's memory also restores a view."""

from contextlib import suppress
from typing import Any

import streamlit as st

from tba_core.errors import InputError
from tba_ui.session.detail_table import DetailTable, MissingTableError
from tba_ui.session.links import LONGEST_LINK, MARK, read_link
from tba_ui.shell.parts import restore
from tba_ui.views.component import show_view

LONGEST_PROBLEM = 400
LOST_DETAILS = (
    "Your network is back, but its details were too many for this tab to keep. Open the file "
    "again to have them."
)


def show_share_bar(page: str) -> None:
    """Call before the page makes its widgets, since restoring sets their values."""
    answer = st.session_state.get("share_bar_answer", {"stamp": None, "problem": ""})
    # A request stays until it is answered, since any run may be cut short. It may also come twice.
    request = st.session_state.get("share_bar_request")
    if request and request["stamp"] != answer["stamp"]:
        problem = _restore(request) if "parts" in request else ""
        st.session_state.sharing = page if request.get("share") else None
        answer = st.session_state.share_bar_answer = {"stamp": request["stamp"], "problem": problem}
        del st.session_state.share_bar_request
    data = answer | {"link": {"mark": MARK, "longest": LONGEST_LINK}}
    show_view("share-bar", data, _take_message, role="aside")
    if st.session_state.get("sharing") == page:
        # It loads the canvas, the player and the lesson, which most runs do without.
        from tba_ui.shell.share_dialog import share_dialog

        share_dialog(page)
    else:
        st.session_state.sharing = None


def _take_message(message: Any) -> None:
    with suppress(KeyError, TypeError):
        st.session_state.share_bar_request = {**message, "stamp": str(message["stamp"])[:40]}


def _restore(request: dict[str, Any]) -> str:
    """Restore what the tab remembers and then any link, and say what went wrong."""
    problems, remembered, link = [], request["parts"], request.get("link")
    with suppress(MissingTableError, TypeError):
        # A table lives only while something holds it, so this name is needed.
        _tables = [DetailTable.unpacked(packed) for packed in request.get("tables", [])[:2]]
    if request.get("lostDetails") is True:
        problems.append(LOST_DETAILS)
    if isinstance(remembered, dict) and (faults := restore(remembered)):
        problems += ["Some of your earlier settings could not be restored.", *faults]
    if link is not None:
        try:
            if faults := restore(read_link(str(link))):
                problems = ["This link could not be opened in full.", *faults]
        except InputError as error:
            problems = [str(error)]
    return " ".join(problems)[:LONGEST_PROBLEM]
