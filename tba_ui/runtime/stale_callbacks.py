"""Frees what the callbacks of vanished controls hold, such as a network that has been replaced.

Streamlit forgets the value of a control that has left the page, but keeps its callback for as long
as the visitor stays.
"""

from dataclasses import fields, replace
from functools import cache
from typing import Any

from streamlit.runtime.state import session_state


@cache
def forget_stale_callbacks() -> None:
    # Streamlit has no setting for this. Should it rename these, callbacks stay as it ships them.
    states: Any = getattr(session_state, "WStates", None)
    remove = getattr(states, "remove_stale_widgets", None)
    is_stale = getattr(session_state, "_is_stale_widget", None)
    if not (remove and is_stale):
        return

    def remove_with_callbacks(self: Any, *what_ran: Any) -> None:
        remove(self, *what_ran)
        for id, control in list(self.widget_metadata.items()):
            held = [one.name for one in fields(control) if one.name.startswith("callback")]
            if any(getattr(control, name) for name in held) and is_stale(control, *what_ran):
                self.widget_metadata[id] = replace(control, **dict.fromkeys(held))

    states.remove_stale_widgets = remove_with_callbacks
