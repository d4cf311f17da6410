"""One visitor's way through the lesson and the puzzles."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from tba_core.checks import check_option
from tba_ui.lesson.exercise import Attempt
from tba_ui.lesson.goals import Outcome
from tba_ui.lesson.puzzles import PUZZLES
from tba_ui.lesson.steps import STEPS
from tba_ui.pages import FRONT_PAGE, PAGES
from tba_ui.session.state import Part

EXERCISES = {exercise.name: exercise for exercise in (*STEPS, *PUZZLES)}
THIS_EXHIBIT = "exhibit"
TOOLS = [
    {"name": name, "title": page.title, "purpose": page.purpose}
    for name, page in PAGES.items()
    if name != FRONT_PAGE
]


@dataclass
class Course:
    """Where a visitor is in the lesson, with their attempts and what they have done.

    `stamp` and `move` echo the browser's last message and last request to go somewhere.

    `leaving_for` is a page, or THIS_EXHIBIT for the page that can show the present picture.
    """

    at: str = STEPS[0].name
    attempts: dict[str, Attempt] = field(default_factory=dict)
    done: set[str] = field(default_factory=set)
    stamp: str = ""
    move: str = ""
    leaving_for: str | None = None

    @property
    def attempt(self) -> Attempt:
        if self.at not in self.attempts:
            self.attempts[self.at] = EXERCISES[self.at].begin()
        return self.attempts[self.at]

    def judge(self) -> Outcome:
        """Judge the present attempt. An exercise that was once met keeps its tick."""
        verdict = (
            Outcome(False)
            if self.attempt.results_hidden
            else self.attempt.exercise.judge(self.attempt)
        )
        if verdict.met:
            self.done.add(self.at)
        return verdict

    def take_message(self, message: Any) -> None:
        """Follow the browser. A message that cannot be used changes nothing."""
        try:
            self.stamp = str(message["stamp"])
            if message["at"] == self.at:
                self.attempt.take_replies(message)
                if message.get("exhibit"):
                    self.attempt.exhibit.take_message(message["exhibit"])
            if (move := message.get("move")) and move["id"] != self.move:
                self.move = str(move["id"])
                self.judge()
                self._make(move)
        except (AttributeError, KeyError, TypeError, ValueError):
            return

    def _make(self, move: dict[str, Any]) -> None:
        if "stop" in move:
            self.at = check_option("The step", move["stop"], EXERCISES)
        elif "page" in move:
            self.leaving_for = check_option("The page", move["page"], [*PAGES, THIS_EXHIBIT])
        elif "afresh" in move:
            self.attempts.pop(self.at, None)
            self.done.discard(self.at)


def current_course() -> Course:
    return st.session_state.setdefault("course", Course())


def restored_attempt(name: Any, state: dict[str, Any]) -> Attempt:
    attempt = EXERCISES[check_option("The step", name, EXERCISES)].begin()
    attempt.restore(state)
    return attempt


def _step_on_show() -> dict[str, Any]:
    course = current_course()
    return {"at": course.at} | course.attempt.state()


def _restore_step(saved: dict[str, Any]) -> None:
    attempt, course = restored_attempt(saved["at"], saved), current_course()
    course.at, course.attempts[saved["at"]] = saved["at"], attempt


def _progress() -> dict[str, Any]:
    course = current_course()
    attempts = {name: attempt.state() for name, attempt in course.attempts.items()}
    return {"attempts": attempts, "done": sorted(course.done)}


def _restore_progress(saved: dict[str, Any]) -> None:
    attempts = {name: restored_attempt(name, state) for name, state in saved["attempts"].items()}
    done, course = set(saved["done"]) & set(EXERCISES), current_course()
    course.attempts, course.done = attempts, done


# A link holds the step on show, and leaves the reader's own progress alone. The tab keeps both.
PART = Part(_step_on_show, _restore_step)
PROGRESS = Part(_progress, _restore_progress)
