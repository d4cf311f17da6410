"""The Details menu: which column is the strength of a link, and which marks people's groups."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from tba_core.errors import InputError
from tba_core.networks.details import COMMUNITIES, DetailChoice, check_unit
from tba_ui.session.details import DetailedNetwork
from tba_ui.session.state import mirror_in_menu
from tba_ui.text import show_error

NONE = ""
PROBLEM = "details_problem"


def details_menu(
    network: DetailedNetwork,
    choice: DetailChoice,
    take: Callable[[DetailChoice], None],
    groups: bool = True,
) -> None:
    """Show the Details menu. Opening it reruns the page, since an edit may have made a column."""
    menu = st.popover("Details", icon=":material/category:", key="details", on_change="rerun")

    def bound_to(name: str, value: Any, changes: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
        def change(new: Any) -> None:
            try:
                chosen = replace(choice, **changes(new))
                take(chosen if name == "groups" else network.checked(chosen))
            except InputError as error:
                st.session_state[PROBLEM] = str(error)

        return mirror_in_menu(f"details_{name}", value, change)

    def strength(name: str) -> dict[str, Any]:
        return {"strength": name or None, "weighted": bool(name)}

    def unit(value: float) -> dict[str, Any]:
        return {"units": {**choice.units, choice.strength: check_unit(value)}}

    with menu, st.container(width=300):
        st.selectbox(
            "Strength of a link",
            dict.fromkeys([NONE, *network.of_links, choice.strength or NONE]),
            format_func=lambda name: name or "All alike, as in the paper",
            **bound_to("strength", choice.strength or NONE, strength),
        )
        if problem := st.session_state.pop(PROBLEM, None):
            show_error(problem)
        if choice.strength is not None:
            label = "The value that counts as strength 1"
            st.number_input(label, format="%g", step=1.0, **bound_to("unit", choice.unit, unit))
            st.caption(
                "A link of strength w gives w occasions to talk. The unit starts as the median, "
                "so a typical link keeps the chance p."
            )
        elif not network.of_links:
            st.caption(
                "These links have no details. Click one on the canvas to give it a strength."
            )
        if not groups:
            return
        st.selectbox(
            "Mark people by",
            dict.fromkeys([NONE, *network.of_people, COMMUNITIES, choice.groups or NONE]),
            format_func=lambda name: {NONE: "Nothing", COMMUNITIES: "Detected communities"}.get(
                name, name
            ),
            **bound_to("groups", choice.groups or NONE, lambda name: {"groups": name or None}),
        )
