"""What the canvas is sent, live or in an exported file: the drawing, its curves and advice."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from tba_core.checkpoints import Progress, unwatched
from tba_core.errors import InputError
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.methods import FORMULAS
from tba_core.gossip.what_if import Effects, edge_effects
from tba_core.networks.layout import computed_points
from tba_ui.runtime.budget import Accuracy, best_effort
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.drawing import FARTHEST, MOST_LINKS, MOST_PEOPLE
from tba_ui.session.network import Scene
from tba_ui.text import show_error
from tba_ui.views.component import standalone_file
from tba_ui.views.curves import NO_RESULTS, approximations, costly_results, results_for
from tba_ui.views.equal_links import equal_links_data

MOST_LISTED = 30
LIMITS = {"people": MOST_PEOPLE, "links": MOST_LINKS, "reach": FARTHEST}
# What an exported file may carry of exact curves, and of the paper's formula.
MOST_CURVE_BYTES, MOST_FORMULA_BYTES = 2_000_000, 500_000


def follow_gossip(
    scene: Scene, accuracy: Accuracy, locks: Sequence[str] = (), results_hidden: bool = False
) -> dict[str, Any]:
    """Work out the canvas's data, with progress and any problem shown on the page."""
    problems = notices()
    with problems:
        work = partial(canvas_data, scene, accuracy, locks=locks, results_hidden=results_hidden)
        data = wait_for("Following the gossip", work, "neighbourhoods")
    if scene.problem:
        with problems:
            show_error(scene.problem)
        scene.problem = ""
    return data


def canvas_data(
    scene: Scene,
    accuracy: Accuracy,
    progress: Progress,
    locks: Sequence[str] = (),
    results_hidden: bool = False,
) -> dict[str, Any]:
    """What `scene.js` receives; it explains `locks` and `results_hidden`."""
    state = scene.state()
    if scene.epoch in scene.known:  # the browser's own drawing is the newer one
        del state["drawing"]
    return state | {
        "table": scene.drawing.rows and scene.drawing.rows.table.key,
        "epoch": scene.epoch,
        "stamp": scene.stamp,
        "untouched": scene.untouched,
        "part": _describe_part(scene),
        "locks": list(locks),
        "resultsHidden": results_hidden,
        "results": NO_RESULTS if results_hidden else _best_results(scene, accuracy, progress),
        "advice": advice_for(scene, accuracy) if scene.advising else None,
        "tidied": None if scene.tidying is None else _tidied(scene),
        "limits": LIMITS,
    }


def _best_results(scene: Scene, accuracy: Accuracy, progress: Progress) -> dict[str, Any]:
    results, problem = best_effort(lambda one: results_for(scene, one, progress), accuracy)
    scene.problem = problem or scene.problem
    if results is None:
        return NO_RESULTS
    return results | {"equalLinks": equal_links_data(scene, accuracy, progress)}


def _tidied(scene: Scene) -> list[list[float]]:
    return computed_points(scene.drawing.network.adjacency, scene.tidying).tolist()


def _describe_part(scene: Scene) -> str | None:
    if scene.large is None or scene.actor is None:
        return None
    shown, friends = len(scene.drawing.people) - 1, scene.network.degrees[scene.actor]
    some = f"{shown} of the actor’s {friends:,}" if shown < friends else f"the actor’s {friends}"
    return (
        f"Shown in part: {some} friends, in a network of {len(scene.network.names):,} people. "
        "The numbers are those of the whole. Find anyone under Large networks."
    )


def advice_for(scene: Scene, accuracy: Accuracy) -> dict[str, Any]:
    """Which link would help most: the rankings for the chosen pair."""
    try:
        effects = effects_in(scene, accuracy)
    except InputError as error:
        return {"p": scene.p, "problem": str(error)}
    rankings = {
        kind: {"total": len(table), "rows": effect_rows(scene, table.head(MOST_LISTED))}
        for kind, table in (("gains", effects.gains), ("losses", effects.losses))
    }
    return rankings | {"p": scene.p, "method": effects.method, "trials": effects.trials}


def effects_in(scene: Scene, accuracy: Accuracy) -> Effects:
    if scene.actor is None or scene.recipient is None:
        raise InputError("Choose an actor who has a friend, and the links are ranked for them.")
    actor, recipient = scene.number_of(scene.actor), scene.number_of(scene.recipient)
    return edge_effects(scene.network, actor, recipient, scene.p, accuracy.options)


def effect_rows(scene: Scene, table: pd.DataFrame) -> list[dict[str, Any]]:
    rows: list[dict[Any, Any]] = table.to_dict("records")
    for row in rows:
        ends = [row.pop("u"), row.pop("v")]
        known_as = [scene.network.names[number] for number in ends]
        row["link"] = ends if scene.large else known_as
        row["names"] = [str(one) if scene.large else scene.drawing.names[one] for one in known_as]
    return rows


def engine_settings(accuracy: Accuracy) -> dict[str, Any]:
    """What `engine/gossip.js` is told."""
    return vars(accuracy) | {
        "seed": accuracy.seed % 2**32,
        "largestExactBlock": LARGEST_EXACT_BLOCK,
    }


def neighbourhood_file(scene: Scene, accuracy: Accuracy) -> str:
    """The scene as one HTML file, with all its details. The browser computes what it lacks.

    It cannot be edited where the browser could not follow: a large network, or a formula's numbers.
    """
    drawing = replace(scene.drawing, rows=None)
    scene = replace(
        scene, drawing=drawing, known=frozenset(), advising=None, tidying=None, problem=""
    )
    data = None
    if scene.large or accuracy.method in FORMULAS:
        data = canvas_data(scene, accuracy, unwatched, ["drawing", "advice"])
    if scene.large and data:
        data["locks"].append("pair")
    elif data and not scene.problem:  # with a problem, the canvas fell back on auto
        note = f"Editing needs the app, since these numbers are by the method “{accuracy.method}”."
        data["drawing"]["about"] = f"{drawing.about} {note}".strip()
    else:
        accuracy = accuracy if accuracy.method == "sampled" else replace(accuracy, method="auto")
        results = costly_results(scene, accuracy, MOST_CURVE_BYTES)
        results["equalLinks"] = equal_links_data(scene, accuracy, unwatched)
        data = scene.state() | {"locks": ["advice", "tidy"], "part": None, "results": results}
    if not scene.large:
        _mark_groups(scene, data)
    data |= {
        "limits": LIMITS,
        "accuracy": engine_settings(accuracy),
        "approximations": {} if scene.large else approximations(scene, MOST_FORMULA_BYTES),
    }
    styles = ["groups", "neighbourhood", "standalone"]
    return standalone_file("standalone/neighbourhood.js", "Who hears of a good deed?", data, styles)


def _mark_groups(scene: Scene, data: dict[str, Any]) -> None:
    """Give each person their group, from which `group-means.js` works out the means."""
    named = scene.detailed.groups_data(scene.choice, [], None)
    if named and (groups := scene.detailed.groups(scene.choice)):
        for person, group in zip(data["drawing"]["people"], groups.of.tolist(), strict=True):
            person["group"] = group
        data["results"] = data["results"] | {"groups": named}
