"""A visitor's state: the fields behind controls, and the parts that a link or a tab can hold."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from tba_core.checks import check_number, check_option, check_whole


class Part(NamedTuple):
    """A piece of a visitor's state that a link or a tab can hold.

    `capture` gives JSON. `restore` trusts nothing, and raises before it changes anything.

    `unused` names the other parts of its page that the present view does without.
    """

    capture: Callable[[], dict[str, Any] | None]
    restore: Callable[[dict[str, Any]], None]
    unused: Callable[[], Sequence[str]] = tuple


class Field(NamedTuple):
    """A control's default and its check.

    `check(name, value)` gives the value in the widget's own type, or raises InputError.
    """

    default: Any
    check: Callable[[str, Any], Any]


def whole(default: int, least: int, most: int) -> Field:
    return Field(default, partial(check_whole, least=least, most=most))


def number(default: float, least: float, most: float) -> Field:
    return Field(default, partial(check_number, least=least, most=most))


def option(default: str, options: Collection[str]) -> Field:
    return Field(default, partial(check_option, options=options))


class Fields:
    """Named values in the visitor's session. They outlive a visit to another page."""

    def __init__(self, group: str, /, **fields: Field) -> None:
        self._group, self._fields = group, fields

    def __getitem__(self, name: str) -> Any:
        return st.session_state.get(self.key(name), self._fields[name].default)

    def __setitem__(self, name: str, value: Any) -> None:
        st.session_state[self.key(name)] = self._fields[name].check(name, value)

    def key(self, name: str) -> str:
        return f"{self._group}_{name}"

    def capture(self) -> dict[str, Any]:
        """The present values, unchecked, since a browser can send a widget any value."""
        return {name: self[name] for name in self._fields}

    def checked(self, values: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """These values, or else the present ones, checked and with defaults for the missing."""
        values = self.capture() if values is None else values
        fields = self._fields.items()
        return {name: check(name, values.get(name, default)) for name, (default, check) in fields}

    def restore(self, saved: Mapping[str, Any]) -> None:
        for name, value in self.checked(saved).items():
            st.session_state[self.key(name)] = value

    def bind(self, name: str) -> dict[str, Any]:
        """The arguments that make a widget of one page hold this field."""
        st.session_state.setdefault(self.key(name), self._fields[name].default)
        return {"key": self.key(name), "persist_state": "session"}


def mirror(key: str, value: Any, take: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show a value that is kept elsewhere, and report changes."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: take(st.session_state[key])}


def mirror_in_menu(name: str, value: Any, take: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments of `mirror`, for a widget inside a menu that can be closed.

    A closed menu ignores a new value and later reports its old one, as if the visitor had chosen
    it. So a value that was changed from elsewhere gets a new widget.
    """
    widgets = st.session_state.setdefault("menu_widgets", {})
    number, shown = widgets.get(name, (0, value))
    number += shown != value
    widgets[name] = number, value

    def take_and_note(chosen: Any) -> None:
        widgets[name] = number, chosen
        take(chosen)

    return mirror(f"{name}-{number}", value, take_and_note)
