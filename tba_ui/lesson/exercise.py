"""What a step of the lesson, or a puzzle, consists of; and one visitor's attempt at it."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx

from tba_core.checks import check_whole
from tba_core.gossip.audience import audience
from tba_core.interpreter import slow_property
from tba_core.networks.examples import Example
from tba_ui.paths import ASSETS
from tba_ui.session.growth import restore_growth, state_of
from tba_ui.session.network import Scene, current_scene
from tba_ui.session.player import Player
from tba_ui.views.component import read_asset


class Outcome(NamedTuple):
    """Whether an attempt has met its goal, and in `status` where an unfinished one stands."""

    met: bool
    status: str = ""


@dataclass(frozen=True)
class Exercise:
    """A step of the lesson, or a puzzle.

    `start` is a drawing, or makes a player. The words are in `assets/lesson/<chapter>.toml`.

    `facts` computes the numbers in those words, and under "right" which option is true. `locks` are
    as in `scene.js`, and `shows` names the extras that `lesson/exhibits.js` puts on show.
    """

    chapter: str
    name: str
    start: Example | Callable[[], Player]
    judge: Callable[["Attempt"], Outcome]
    facts: Callable[[], dict[str, Any]] = dict
    locks: tuple[str, ...] = ()
    shows: tuple[str, ...] = ()

    @slow_property
    def template(self) -> dict[str, Any]:
        return _chapter(self.chapter)[self.name]

    @slow_property
    def words(self) -> dict[str, Any]:
        facts = self.facts()
        return {"right": facts.get("right")} | {
            key: text.format(**facts)
            if isinstance(text, str)
            else [line.format(**facts) for line in text]
            for key, text in self.template.items()
        }

    def begin(self) -> "Attempt":
        if not isinstance(self.start, Example):
            return Attempt(self, self.start())
        scene = Scene()
        scene.open_example(self.start)
        return Attempt(self, scene)


@dataclass
class Attempt:
    """One visitor's work on an exercise.

    `answer` is the option predicted, and `told` whether the rumour has been spread.
    """

    exercise: Exercise
    exhibit: Scene | Player
    answer: int | None = None
    told: bool = False

    @property
    def scene(self) -> Scene:
        assert isinstance(self.exhibit, Scene)
        return self.exhibit

    @property
    def player(self) -> Player:
        assert isinstance(self.exhibit, Player)
        return self.exhibit

    @property
    def results_hidden(self) -> bool:
        return "question" in self.exercise.template and self.answer is None

    def take_replies(self, replies: dict[str, Any]) -> None:
        if (answer := replies.get("answer")) is not None:
            last = len(self.exercise.template.get("options", [])) - 1
            self.answer = check_whole("The option chosen", answer, 0, last)
        self.told |= replies.get("told") is True

    def state(self) -> dict[str, Any]:
        exhibit = self.exhibit
        state = exhibit.state() if isinstance(exhibit, Scene) else exhibit.place()
        return {"answer": self.answer, "told": self.told, "exhibit": state}

    def restore(self, state: dict[str, Any]) -> None:
        self.take_replies(state)
        if isinstance(self.exhibit, Scene):
            self.exhibit.restore(state["exhibit"])
        else:
            self.exhibit.return_to(state["exhibit"])

    def hand_over(self) -> str:
        """Put a copy of the exhibit on the page of the full tool, and name that page."""
        if isinstance(self.exhibit, Scene):
            current_scene().restore(self.exhibit.state())
            return "neighbourhood"
        restore_growth(state_of(self.exhibit))
        return "growth"


def audiences_of(graph: nx.Graph, p: float, actor: str = "Ivy") -> dict[str, float]:
    """n_ij by recipient; nobody's, if the actor has gone."""
    if actor not in graph:
        return {}
    table = audience(graph, p, [actor], trials=2_000, seed=1)
    return dict(zip(table.recipient, table.n_ij, strict=True))


def _chapter(name: str) -> dict[str, Any]:
    return tomllib.loads(read_asset(ASSETS / "lesson" / f"{name}.toml"))
