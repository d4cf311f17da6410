"""The visitor's growths, prepared for the player, and their place and choices in them."""

import secrets
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.charts.marks import MARKS, OTHER_MARK
from tba_core.checkpoints import Progress
from tba_core.checks import check_whole
from tba_core.growth.grow import Growth, run_growth, summaries_by_size
from tba_core.growth.incremental_layout import incremental_layout, room_at
from tba_core.growth.rules import RULES
from tba_core.growth.settings import GrowthSettings
from tba_ui.runtime.cache import cached

# The page opens in the middle of a choice, with a small crowd already there.
OPENING_STEP = 47


@dataclass(frozen=True, eq=False)
class History:
    growth: Growth
    by_hand: dict[int, int]
    lane: dict[str, Any] = field(repr=False)

    def graph(self, step: int | None = None) -> nx.Graph:
        """The network before this step, with everyone where the player shows them."""
        graph = self.growth.graph(step)
        for person, data in graph.nodes(data=True):
            data["x"], data["y"] = self.lane["places"][person]
        return nx.relabel_nodes(graph, str)

    def options_at(self, step: int) -> dict[str, list[Any]]:
        """Columns of the options, likeliest first."""

        def compute(_: Progress) -> dict[str, list[Any]]:
            options = self.growth.options(step).round({"chance": 9, "n_ij": 6})
            return options.sort_values("chance", ascending=False, kind="stable").to_dict("list")

        return cached(("options", self.growth.settings, *self.by_hand.items(), step), compute)


def make_history(settings: GrowthSettings, by_hand: dict[int, int], progress: Progress) -> History:
    growth = run_growth(settings, by_hand, progress)
    rule, founders, summaries = RULES[settings.rule], settings.k + 1, summaries_by_size(growth)
    lane = {
        "rule": rule.name,
        "label": rule.label,
        "choice": rule.choice,
        "mark": MARKS.get(rule.name, OTHER_MARK)._asdict(),
        "parameters": describe(settings, bool(by_hand)),
        "firstContact": settings.first_contact,
        "founders": founders,
        "newcomers": growth.newcomers.tolist(),
        "chosen": growth.chosen.tolist(),
        "byHand": {str(step): person for step, person in by_hand.items()},
        "places": incremental_layout(growth).tolist(),
        "room": [round(room_at(size, founders), 1) for size in range(founders, settings.n + 1)],
        "clustering": [round(summary.clustering, 6) for summary in summaries],
        "pathLength": [round(summary.path_length, 6) for summary in summaries],
    }
    return History(growth, by_hand, lane)


def describe(settings: GrowthSettings, steered: bool) -> str:
    parts = [f"k = {settings.k}", f"p = {settings.p:g}", f"seed {settings.seed}"]
    parts += [f"exponent {settings.exponent:g}"] * (settings.exponent != 1)
    parts += ["preferential first contact"] * (settings.first_contact == "preferential")
    return ", ".join(parts + ["with choices by hand"] * steered)


@dataclass
class Player:
    """One history for each rule on show.

    `stamp` echoes the browser's last message, and a new `epoch` sends the browser to our `step`.
    """

    histories: list[History] = field(default_factory=list)
    choices: list[dict[int, int]] = field(default_factory=list)
    settings: list[GrowthSettings] = field(default_factory=list)
    step: int = OPENING_STEP
    stamp: str = ""
    epoch: str = field(default_factory=lambda: secrets.token_hex(6))

    @property
    def run(self) -> str:
        return repr(self.settings)

    def adopt(self, settings: list[GrowthSettings]) -> None:
        """Choices by hand carry over where only N changed, since the past is then the same."""
        before = zip(self.settings, self.choices, strict=True)
        made = {replace(old, n=0): by_hand for old, by_hand in before}
        self.settings, self.choices = settings, []
        for new in settings:
            steps, by_hand = len(new.newcomers()), made.get(replace(new, n=0), {})
            self.choices.append({step: who for step, who in by_hand.items() if step < steps})

    def place(self) -> dict[str, Any]:
        choices = [{str(step): who for step, who in made.items()} for made in self.choices]
        return {"step": self.step, "choices": choices}

    def return_to(self, place: dict[str, Any]) -> None:
        """Whether the choices can be made shows only once the networks are grown."""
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
            same = (
                h for h in self.histories if (h.growth.settings, h.by_hand) == (settings, by_hand)
            )
            return next(same, None) or make_history(settings, by_hand, progress)

        self.histories = list(map(history, self.settings, self.choices))
        self.step = min(self.step, self.histories[0].growth.steps)

    def take_message(self, message: Any) -> None:
        """Follow the browser. A message that cannot be used changes nothing."""
        try:
            self.stamp = str(message["stamp"])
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
