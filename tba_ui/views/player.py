"""What the player is sent, live or in an exported file: the histories, and the steps' options."""

import math
import time
from typing import Any

from tba_core.checkpoints import Progress
from tba_core.errors import InputError
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.player import Player
from tba_ui.text import show_error
from tba_ui.views.component import standalone_file

OPTIONS_BEHIND, OPTIONS_AHEAD = 6, 30
OPTIONS_SECONDS = 0.12
# The options of each step are included, the nearest first, until either runs out.
MOST_OPTIONS_EXPORTED = 200_000
MOST_EXPORT_SECONDS = 15


def grow_and_list_options(player: Player) -> dict[str, Any]:
    """`player_data`, with progress and any problem shown on the page."""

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
        return player_data(player, options), problem

    with notices("growing"):
        data, problem = wait_for("Growing the network", work, "links")
        if problem:
            show_error(problem)
    return data


def player_data(player: Player, options: list[dict[str, Any]]) -> dict[str, Any]:
    """What `playback.js` receives."""
    return {
        "epoch": player.epoch,
        "run": player.run,
        "stamp": player.stamp,
        "step": player.step,
        # The scale depends on k alone, so that a change of p shows as a change of colour.
        "scaleTop": player.settings[0].k,
        "lanes": [
            history.lane | {"options": near}
            for history, near in zip(player.histories, options, strict=True)
        ],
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
    data = player_data(player, options) | {"recorded": True}
    return standalone_file("growth", "Whom to befriend?", data)
