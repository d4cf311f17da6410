"""Shows the step or puzzle that the visitor is at."""

from contextlib import nullcontext
from typing import Any

import streamlit as st

from tba_core.compiled.kernel import interpreted
from tba_ui.lesson.course import EXERCISES, PART, PROGRESS, THIS_EXHIBIT, TOOLS, Course
from tba_ui.lesson.exercise import Attempt
from tba_ui.lesson.steps import STEPS
from tba_ui.pages import FRONT_PAGE, page_file
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.network import Scene
from tba_ui.views.canvas import follow_gossip
from tba_ui.views.component import show_view
from tba_ui.views.player import grow_and_list_options


@st.fragment
def show_course(course: Course) -> None:
    if course.leaving_for:
        _leave(course)
    # The first step is small and cannot be edited, so it need not wait for anything to compile.
    with interpreted() if course.at == STEPS[0].name else nullcontext():
        _show_step(course)


def _show_step(course: Course) -> None:
    with notices("lesson"):
        words, verdict = wait_for(
            "Setting the scene", lambda _: (course.attempt.exercise.words, course.judge())
        )
    attempt = course.attempt
    data = {
        "at": course.at,
        "stamp": course.stamp,
        "move": course.move,
        "stops": [
            {"name": name, "chapter": exercise.chapter, "title": exercise.template["title"]}
            | {"done": name in course.done}
            for name, exercise in EXERCISES.items()
        ],
        "tools": TOOLS,
        "words": words,
        "answer": attempt.answer,
        "told": attempt.told,
        "verdict": verdict._asdict(),
        "shows": attempt.exercise.shows,
        "exhibit": _exhibit_data(attempt),
    }
    keep = {"progress": PROGRESS.capture(), "lesson": PART.capture()}
    show_view("lesson", data, course.take_message, keep, ["neighbourhood", "growth"])


def _exhibit_data(attempt: Attempt) -> dict[str, Any]:
    if isinstance(attempt.exhibit, Scene):
        data = follow_gossip(
            attempt.exhibit, Accuracy(), attempt.exercise.locks, attempt.results_hidden
        )
        return data | {"kind": "drawing"}
    return grow_and_list_options(attempt.exhibit) | {
        "kind": "growth",
        "resultsHidden": attempt.results_hidden,
    }


def _leave(course: Course) -> None:
    page, course.leaving_for = course.leaving_for or FRONT_PAGE, None
    if page == THIS_EXHIBIT:
        page = course.attempt.hand_over()
    st.switch_page(page_file(page))
