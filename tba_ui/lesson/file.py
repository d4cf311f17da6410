"""The whole lesson as one HTML file, which `assets/js/course/` runs without a server."""

from typing import Any

from tba_core.checkpoints import Progress, unwatched
from tba_core.growth.ensembles.plan import PAPER_P
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.files import saved
from tba_core.networks.files.detail_names import RESULTS
from tba_ui.lesson.course import EXERCISES, TOOLS
from tba_ui.lesson.exercise import Exercise
from tba_ui.pages import PAGES
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.cache import cached
from tba_ui.session import links
from tba_ui.session.growth import lanes_for
from tba_ui.session.network import Scene
from tba_ui.session.player import Player
from tba_ui.views.canvas import LIMITS, MOST_FORMULA_BYTES, engine_settings
from tba_ui.views.component import standalone_file
from tba_ui.views.curves import approximations

TITLE = "How gossip builds trust, and trust builds societies"
STYLES = ["groups", "neighbourhood", "growth", "lesson", "standalone", "course"]


def lesson_file(progress: Progress = unwatched) -> str:
    """The page's text. It is the same for every visitor, and holds nothing of theirs."""

    def build(report: Progress) -> str:
        return standalone_file("course/start.js", TITLE, _content(report), STYLES)

    return cached(("lesson file",), build, progress)


def exercise_data(exercise: Exercise) -> dict[str, Any]:
    """What `course-server.js` reads. An exercise without a scene has a growth under its name."""
    exhibit = exercise.begin().exhibit
    return {
        "name": exercise.name,
        "chapter": exercise.chapter,
        "words": exercise.words,
        "goal": [bound._asdict() for bound in exercise.goal],
        "locks": exercise.locks,
        "shows": exercise.shows,
        "scene": exhibit.state() if isinstance(exhibit, Scene) else None,
    }


def _content(progress: Progress) -> dict[str, Any]:
    # The first screen imports this module, and should not wait for what the ensembles import.
    from tba_ui.lesson.recordings import recorded_comparison, recorded_growth

    beside = Player()
    beside.adopt(lanes_for({"beside": True, "p": PAPER_P}))
    players = [("beside", f"TBA at p = {PAPER_P:g} beside friend-of-friend", beside, False)]
    for name, exercise in EXERCISES.items():
        if isinstance(player := exercise.begin().exhibit, Player):
            # Where the trends are on show, the list of chances is not.
            players.append((name, exercise.words["title"], player, "trends" not in exercise.shows))
    growths = {}
    for done, (name, title, one, branching) in enumerate(players):
        progress(done, len(players) + 1)
        growths[name] = recorded_growth(name, title, one, branching)
    progress(len(players), len(players) + 1)
    examples, formulas = {}, dict[str, str]()
    for name, example in EXAMPLES.items():
        scene = Scene()
        scene.open_example(example)
        examples[name] = scene.state()
        formulas |= approximations(scene, MOST_FORMULA_BYTES)
    return {
        "exercises": list(map(exercise_data, EXERCISES.values())),
        "tools": TOOLS,
        "titles": {name: page.title for name, page in PAGES.items()},
        "examples": examples,
        "growths": growths,
        "comparison": recorded_comparison(),
        "accuracy": engine_settings(Accuracy()),
        "approximations": formulas,
        "limits": LIMITS,
        "saved": {"mark": saved.MARK, "version": saved.VERSION, "results": RESULTS},
        "link": {
            "mark": links.MARK,
            "version": links.VERSION,
            "longest": links.LONGEST_LINK,
            "largest": links.LARGEST_UNPACKED,
        },
    }
