"""The settings of the visitor's growth; with its step and choices by hand, a part of a link."""

from dataclasses import replace
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.errors import InputError
from tba_core.growth.rules import RULES
from tba_core.growth.settings import (
    FIRST_CONTACTS,
    ONE_SIDED,
    SAMPLERS,
    GrowthSettings,
    check_settings,
)
from tba_core.growth.start import Start
from tba_ui.runtime.budget import check_growths
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.drawing import (
    MOST_LINKS,
    MOST_PEOPLE,
    Drawing,
    drawing_from_data,
    drawing_from_graph,
    fits_in_a_drawing,
)
from tba_ui.session.network import current_scene
from tba_ui.session.player import Player, current_player
from tba_ui.session.state import Field, Fields, Part, number, option, whole

MOST_FRIENDS = 20
STEEPEST_EXPONENT = 10.0
RIVAL = "friend-of-friend"
NO_ROOM = (
    f"Here newcomers can join a network of 1 to {MOST_PEOPLE - 1} people and up to {MOST_LINKS:,} "
    "links; the command “tba grow” starts from any size."
)
FIELDS = Fields(
    "growth",
    rule=option("tba", RULES),
    n=whole(100, 1, MOST_PEOPLE),
    k=whole(6, 2, MOST_FRIENDS),
    p=number(0.3, 0, 1),
    beside=Field(False, lambda name, value: value is True),
    first_contact=option("uniform", FIRST_CONTACTS),
    exponent=number(1.0, 0, STEEPEST_EXPONENT),
    seed=whole(1, 0, LARGEST_SEED),
    # One-sided is quick within this page's limits, so only a link can ask for the other.
    sampler=option(ONE_SIDED, SAMPLERS),
)


def lanes_for(values: dict[str, Any], start: Drawing | None = None) -> list[GrowthSettings]:
    """The settings of each growth on show."""
    values = FIELDS.checked(values)
    beside = values.pop("beside")
    settings = check_settings(**values, start=Start.of(start.graph()) if start else None)
    first = "tba" if beside and settings.rule == RIVAL else settings.rule
    lanes = [replace(settings, rule=rule) for rule in [first, *[RIVAL] * beside]]
    check_growths(lanes)
    return lanes


def state_of(player: Player) -> dict[str, Any]:
    """A link's part, taken from the player since the controls may hold refused settings."""
    if not player.settings:
        return {}
    state = vars(player.settings[0]) | {"beside": len(player.settings) > 1} | player.place()
    del state["start"]
    return state | {"start": player.start.as_data()} if player.start else state


def restore_growth(saved: dict[str, Any]) -> None:
    player = Player()
    start = drawing_from_data(saved["start"]) if "start" in saved else None
    player.adopt(lanes_for(saved, start), start)
    player.return_to(saved)
    FIELDS.restore(saved)
    st.session_state.player, st.session_state.growth_start = player, start


def chosen_start() -> Drawing | None:
    return st.session_state.get("growth_start")


def start_from(start: Drawing | None, p: float | None = None) -> None:
    """Begin again from this drawing, or from a clique, with an N and a k that suit it."""
    values = FIELDS.checked() | {"step": 0} | ({} if p is None else {"p": p})
    if start:
        people = len(start.people)
        if not 0 < people < MOST_PEOPLE:
            raise InputError(f"{NO_ROOM} This one has {people:,}.")
        # A link holds positions to two decimals, and must give the same picture.
        placed = [one._replace(x=round(one.x, 2), y=round(one.y, 2)) for one in start.people]
        values["start"] = replace(start, about="", people=placed).as_data()
        values["n"] = min(MOST_PEOPLE, max(values["n"], 2 * people))
        values["k"] = min(values["k"], 2 * people)
    else:
        values["n"] = max(values["n"], values["k"] + 1)
    restore_growth(values)


def start_from_graph(graph: nx.Graph, title: str, p: float | None = None) -> None:
    if not fits_in_a_drawing(graph):
        raise InputError(f"{NO_ROOM} This one has {len(graph):,}, and {graph.size():,} links.")
    start_from(drawing_from_graph(graph, title, ""), p)


def start_from_scene() -> None:
    scene = current_scene()
    if scene.large:
        start_from_graph(scene.large.graph, scene.drawing.title)
    else:
        start_from(scene.drawing, scene.p)


PART = Part(lambda: state_of(current_player()), restore_growth)
