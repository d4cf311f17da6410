"""What the player is sent, live or in an exported file: the histories, and the steps' options."""

import math
import time
from collections.abc import Collection
from typing import Any

import numpy as np

from tba_core.charts.marks import MARKS, OTHER_MARK
from tba_core.checkpoints import Progress
from tba_core.errors import InputError
from tba_core.growth.rules import RULES
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.history import History
from tba_ui.session.player import Player
from tba_ui.text import show_error
from tba_ui.views.component import deflated, packed, standalone_file

OPTIONS_BEHIND, OPTIONS_AHEAD = 6, 30
OPTIONS_SECONDS = 0.12
# The options of each step are included, the nearest first, until one of these runs out.
MOST_OPTIONS_EXPORTED = 200_000
MOST_OPTION_BYTES = 800_000
MOST_EXPORT_SECONDS = 15
MOST_COLOURS_EXPORTED = 150_000


def grow_and_list_options(player: Player) -> dict[str, Any]:
    """Grow the networks and give `player_data`, showing progress and any problem on the page."""

    def work(progress: Progress) -> tuple[dict[str, Any], str]:
        problem = ""
        try:
            player.catch_up(progress)
        except InputError as error:
            problem = f"The choices by hand do not fit this growth, so the dice chose. {error}"
            player.choices = [{} for _ in player.settings]
            player.catch_up(progress)
        here, steps = player.step, player.histories[0].growth.steps
        # The player asks for more as it moves on.
        nearby = range(max(0, here - OPTIONS_BEHIND), min(steps, here + OPTIONS_AHEAD))
        options = options_near(player, nearby, time.monotonic() + OPTIONS_SECONDS)
        history = player.histories[0]
        sizes = {history.settled(here), history.settled(here) + 1, history.growth.settings.n}
        return player_data(player, options, sizes, player.known), problem

    with notices("growing"):
        data, problem = wait_for("Growing the network", work, "links")
        if problem:
            show_error(problem)
    return data


def player_data(
    player: Player, options: list[dict[str, Any]], sizes: set[int], known: Collection[str] = ()
) -> dict[str, Any]:
    """What `playback.js` receives, with the audiences among these numbers of people."""
    sizes = {size for size in sizes if size <= player.settings[0].n}
    return {
        "epoch": player.epoch,
        "run": player.run,
        "stamp": player.stamp,
        "step": player.step,
        # The options' scale depends on k alone, so that a change of p shows as a change of colour.
        "scaleTop": player.settings[0].k,
        "lanes": [
            {
                "key": history.key,
                "history": None if history.key in known else _history_data(history),
                "options": near,
                "audiences": {str(size): packed(history.audiences_among(size)) for size in sizes},
            }
            for history, near in zip(player.histories, options, strict=True)
        ],
    }


def _history_data(history: History) -> dict[str, Any]:
    """What `timeline.js` reads."""
    growth, layout, summaries = history.growth, history.layout, history.summaries
    rule = RULES[growth.settings.rule]
    return {
        "rule": rule.name,
        "label": rule.label,
        "choice": rule.choice,
        "mark": MARKS.get(rule.name, OTHER_MARK)._asdict(),
        "parameters": history.parameters,
        "firstContact": growth.settings.first_contact,
        "start": history.start and history.start.title,
        "hasLinkDetails": bool(history.start and history.start.of_links),
        "names": history.names,
        "founding": growth.settings.founding_links().tolist(),
        "founders": growth.settings.founders,
        "newcomers": growth.newcomers.tolist(),
        "chosen": growth.chosen.tolist(),
        "byHand": {str(step): person for step, person in history.by_hand.items()},
        "frames": packed(np.concatenate(layout.frames)),
        "spots": layout.spots.tolist(),
        "gap": layout.gap,
        "radii": layout.radii.round(2).tolist(),
        "clustering": [round(summary.clustering, 6) for summary in summaries],
        "pathLength": [round(summary.path_length, 6) for summary in summaries],
    }


def options_near(
    player: Player, steps: range, deadline: float, most: float = math.inf
) -> list[dict[str, Any]]:
    """For each lane, the options by step: the nearest steps, until the time or `most` is used."""
    here = player.step
    found: list[dict[str, Any]] = [{} for _ in player.histories]
    for step in sorted(steps, key=lambda step: step - here if step >= here else 3 * (here - step)):
        for history, options in zip(player.histories, found, strict=True):
            options[str(step)] = history.options_at(step)
            most -= len(options[str(step)]["person"])
        if most < 0 or time.monotonic() > deadline:
            break
    return found


def growth_file(player: Player) -> str:
    steps = range(player.histories[0].growth.steps)
    options = options_near(
        player, steps, time.monotonic() + MOST_EXPORT_SECONDS, MOST_OPTIONS_EXPORTED
    )
    settings = player.settings[0]
    # Every size if there is room, and otherwise evenly spaced ones.
    values = (
        len(player.settings)
        * (settings.n - settings.founders)
        * len(player.histories[0].growth.links())
    )
    sizes = {*range(settings.founders, settings.n, 1 + values // MOST_COLOURS_EXPORTED), settings.n}
    sizes.add(player.histories[0].settled(player.step))
    data = player_data(player, options, sizes)
    data["recorded"] = True
    for lane in data["lanes"]:
        lane["options"] = _deflated_options(lane["options"])
    return standalone_file(
        "standalone/growth.js", "Whom to befriend?", data, ["growth", "standalone"]
    )


def _deflated_options(by_step: dict[str, Any]) -> str:
    """The options of as many of the first steps as fit."""
    while len(text := deflated(by_step)) > MOST_OPTION_BYTES:
        by_step = dict(list(by_step.items())[: len(by_step) * MOST_OPTION_BYTES // len(text)])
    return text
