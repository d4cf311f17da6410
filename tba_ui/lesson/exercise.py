"""What a step of the lesson, or a puzzle, consists of; and one visitor's attempt at it."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tba_core.checks import check_whole
from tba_core.interpreter import slow_property
from tba_core.networks.examples import Example
from tba_ui.lesson.goals import Bound, Measures, Outcome, judge
from tba_ui.paths import ASSETS, read_asset
from tba_ui.session.growth import restore_growth, state_of
from tba_ui.session.network import Scene, current_scene
from tba_ui.session.player import Player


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
    state_goal: Callable[[], list[Bound]]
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

    @slow_property
    def goal(self) -> list[Bound]:
        return self.state_goal()

    def judge(self, attempt: "Attempt") -> Outcome:
        return judge(self.goal, Measures(self.start, attempt.exhibit, attempt.told))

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


def _chapter(name: str) -> dict[str, Any]:
    return tomllib.loads(read_asset(ASSETS / "lesson" / f"{name}.toml"))
