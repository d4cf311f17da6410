"""The visitor's growths, and their place and choices in them."""

import hashlib
import secrets
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.checks import check_whole
from tba_core.growth.settings import GrowthSettings
from tba_ui.session.drawing import Drawing
from tba_ui.session.history import History

# The page opens in the middle of a choice, with a small crowd already there.
OPENING_STEP = 47


@dataclass
class Player:
    """One history for each rule on show.

    `stamp` echoes the browser's last message, and a new `epoch` sends the browser to our `step`.
    `known` lists the histories that the browser already holds.
    """

    histories: list[History] = field(default_factory=list)
    choices: list[dict[int, int]] = field(default_factory=list)
    settings: list[GrowthSettings] = field(default_factory=list)
    start: Drawing | None = None
    known: frozenset[str] = frozenset()
    step: int = OPENING_STEP
    stamp: str = ""
    epoch: str = field(default_factory=lambda: secrets.token_hex(6))

    @property
    def run(self) -> str:
        return hashlib.blake2b(
            repr((self.settings, self.start)).encode(), digest_size=8
        ).hexdigest()

    def adopt(self, settings: list[GrowthSettings], start: Drawing | None = None) -> None:
        """Take new settings. Choices by hand carry over if only N changed, which keeps the past."""
        before = zip(self.settings, self.choices, strict=True)
        made = {replace(old, n=0): by_hand for old, by_hand in before}
        self.settings, self.start, self.choices = settings, start, []
        for new in settings:
            steps, by_hand = len(new.newcomers()), made.get(replace(new, n=0), {})
            self.choices.append({step: who for step, who in by_hand.items() if step < steps})

    def place(self) -> dict[str, Any]:
        choices = [{str(step): who for step, who in made.items()} for made in self.choices]
        return {"step": self.step, "choices": choices}

    def return_to(self, place: dict[str, Any]) -> None:
        """Take a saved step and choices. Whether they fit shows once the networks are grown."""
        step = check_whole("The step", place.get("step", self.step), least=0)
        lanes = zip(self.settings, place.get("choices", self.choices), strict=True)
        self.choices = [
            {
                check_whole(
                    "The step of a choice", int(at), 0, len(lane.newcomers()) - 1
                ): check_whole("A chosen person", who, 0, lane.n - 1)
                for at, who in made.items()
            }
            for lane, made in lanes
        ]
        self.step = step

    def catch_up(self, progress: Progress) -> None:
        def history(settings: GrowthSettings, by_hand: dict[int, int]) -> History:
            wanted = (settings, by_hand, self.start)
            same = (h for h in self.histories if (h.growth.settings, h.by_hand, h.start) == wanted)
            return next(same, None) or History.of(*wanted, progress)

        self.histories = list(map(history, self.settings, self.choices))
        self.step = min(self.step, self.histories[0].growth.steps)

    def take_message(self, message: Any) -> None:
        """Follow the browser. A message that cannot be used changes nothing."""
        try:
            self.stamp = str(message["stamp"])
            self.known = frozenset(map(str, message.get("known", [])[:2]))
            if (message["epoch"], message["run"]) == (self.epoch, self.run):
                self.step = check_whole("step", message["step"], least=0)
                self.choices = [
                    _checked_choices(history, made)
                    for history, made in zip(self.histories, message["choices"], strict=True)
                ]
        except (AttributeError, KeyError, TypeError, ValueError):
            return


def current_player() -> Player:
    return st.session_state.setdefault("player", Player())


def _checked_choices(history: History, made: dict[str, Any]) -> dict[int, int]:
    """Keep old choices, and accept one new one if it is among that step's options."""
    choices = {int(step): person for step, person in made.items()}
    new = [step for step, person in choices.items() if history.by_hand.get(step) != person]
    latest = max(choices, default=-1)
    earlier = {step: who for step, who in history.by_hand.items() if step < latest}
    if any(choices.get(step) != who for step, who in earlier.items()) or new not in ([], [latest]):
        raise ValueError("only the latest choice may change")
    if new and choices[latest] not in history.options_at(latest)["person"]:
        raise ValueError("that person is not an option")
    return choices
