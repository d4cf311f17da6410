"""The settings of the visitor's growth; with its step and choices by hand, a part of a link."""

from dataclasses import replace
from typing import Any

import streamlit as st

from tba_core.growth.rules import RULES
from tba_core.growth.settings import FIRST_CONTACTS, GrowthSettings, check_settings
from tba_ui.runtime.budget import check_growths
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.drawing import MOST_PEOPLE
from tba_ui.session.player import Player, current_player
from tba_ui.session.state import Field, Fields, Part, number, option, whole

MOST_FRIENDS = 20
STEEPEST_EXPONENT = 10.0
RIVAL = "friend-of-friend"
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
)


def lanes_for(values: dict[str, Any]) -> list[GrowthSettings]:
    """The settings of each growth on show."""
    values = FIELDS.checked(values)
    beside = values.pop("beside")
    settings = check_settings(**values)
    first = "tba" if beside and settings.rule == RIVAL else settings.rule
    lanes = [replace(settings, rule=rule) for rule in [first, *[RIVAL] * beside]]
    check_growths(lanes)
    return lanes


def state_of(player: Player) -> dict[str, Any]:
    """From the player and not the controls, which may hold settings that were refused."""
    if not player.settings:
        return {}
    return vars(player.settings[0]) | {"beside": len(player.settings) > 1} | player.place()


def restore_growth(saved: dict[str, Any]) -> None:
    player = Player()
    player.adopt(lanes_for(saved))
    player.return_to(saved)
    FIELDS.restore(saved)
    st.session_state.player = player


PART = Part(lambda: state_of(current_player()), restore_growth)
