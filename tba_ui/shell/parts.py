"""A visitor's state as named parts, which a link or a tab's memory can hold and bring back."""

from pkgutil import resolve_name
from typing import Any

import streamlit as st

from tba_core.errors import InputError
from tba_ui.pages import PAGES
from tba_ui.session.detail_table import DetailTable
from tba_ui.session.state import Part
from tba_ui.views.component import remember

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


def view_of(page: str) -> dict[str, Any]:
    """The owner's whole view of this page. The network is None where it is too large to draw."""
    unused = _part(page).unused() if page in PARTS else ()
    return {name: _part(name).capture() for name in PAGES[page].parts if name not in unused}


def remember_view(page: str) -> None:
    """Hand the page's view to the tab, with the tables of details that its drawings name."""
    view = view_of(page)
    drawings = (view.get("network") or {}).get("drawing"), view.get("growth", {}).get("start")
    keys = [drawing.get("details", {}).get("table") for drawing in drawings if drawing]
    tables = {key: DetailTable.named(key).packed for key in keys if key}
    if "network" in view and (view["network"] is None or st.session_state.scene.untouched):
        del view["network"]
    remember(view, tables)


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
