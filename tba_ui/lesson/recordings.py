"""Recordings for the lesson's file: growths with their branches, and a comparison."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from tba_core.charts.chart import Chart, Variable, spaced_out
from tba_core.charts.ensembles import degree_chart, series_of, size_chart
from tba_core.charts.scales import BAND_WORDS, Axis
from tba_core.checkpoints import unwatched
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.averages import degree_distribution, summarise_runs
from tba_core.growth.ensembles.sweep import compare
from tba_ui.session.player import Player
from tba_ui.views.component import deflated
from tba_ui.views.player import options_near, player_data


def recorded_growth(name: str, title: str, player: Player, branching: bool) -> dict[str, Any]:
    """What `growth-server.js` reads. With `branching`, each option of this step is grown."""
    player.catch_up(unwatched)
    step, lanes = player.step, _lanes(player, name, first_step=0)
    candidates: list[list[int]] = [
        lane["options"][str(step)]["person"] if branching else [] for lane in lanes
    ]
    for at, (lane, people) in enumerate(zip(lanes, candidates, strict=True)):
        lane["branches"] = {}
        for person in people:
            choices = [player.choices[at] | {step: person}]
            branch = replace(player, settings=[player.settings[at]], choices=choices, histories=[])
            branch.catch_up(unwatched)
            (lane["branches"][person],) = _lanes(branch, f"{name} {at} {person}", step + 1)
    return {
        "name": name,
        "title": title,
        "state": player.place(),
        "steps": player.histories[0].growth.steps,
        "scaleTop": player.settings[0].k,
        "choiceStep": step if branching else None,
        "candidates": candidates,
        "packed": deflated(lanes),
    }


def _lanes(player: Player, name: str, first_step: int) -> list[dict[str, Any]]:
    history = player.histories[0]
    options = options_near(player, range(first_step, history.growth.steps), math.inf)
    sizes = set(range(history.settled(first_step), history.growth.settings.n + 1))
    lanes = player_data(player, options, sizes)["lanes"]
    return [lane | {"key": f"{name}, lane {at}"} for at, lane in enumerate(lanes)]


def recorded_comparison() -> dict[str, Any]:
    """What `comparison.js` draws: the Compare page's plots, at the setting of Figure 3d."""
    runs, largest = compare(), plan.PAPER_SIZES[-1]
    summary, degrees = summarise_runs(runs), degree_distribution(runs[runs.n == largest])
    tba, shortcut = plan.PAPER_RULES
    series = series_of([(tba, plan.PAPER_P), (shortcut, None)])
    charts = {
        "How many friends do people have?": degree_chart(degrees, series),
        "Do friends know each other?": size_chart(summary, series, "clustering"),
        "How far apart are people?": size_chart(summary, series, "path_length"),
    }
    return {
        "plots": [_plot(title, chart) for title, chart in charts.items()],
        "method": (
            f"Recorded: the means of {plan.USUAL_RUNS} networks for each rule and size, with "
            f"k = {plan.PAPER_K} and seed {plan.USUAL_SEED}. Bands reach {BAND_WORDS}. Friends are "
            f"counted among {largest:,} people."
        ),
    }


def _plot(title: str, chart: Chart) -> dict[str, Any]:
    curves = [chart.curve(series) for series in chart.series]

    def axis(variable: Variable, values: list[Any]) -> dict[str, Any]:
        scale = Axis.logarithmic if variable.log else Axis.from_zero
        span = scale(variable.title, np.concatenate(values))
        label = variable.title + " (log scale)" * variable.log
        return variable._asdict() | {"label": label, "domain": [span.low, span.high]}

    guides = chart.guides
    heights = [curve[edge] for curve in curves for edge in ("low", "high")]
    return {
        "title": title,
        "x": axis(chart.x, [curve.x for curve in curves]),
        "y": axis(chart.y, [*heights, *(guide.y for guide in guides)]),
        # A row is x, y, its error, the band's edges, and whether it has a marker.
        "series": [
            series.mark._asdict()
            | {"label": series.label}
            | {"rows": curve.assign(marked=spaced_out(curve.x)).to_numpy(float).tolist()}
            for series, curve in zip(chart.series, curves, strict=True)
        ],
        "guides": [
            {"label": guide.label, "points": np.column_stack([guide.x, guide.y]).tolist()}
            for guide in guides
        ],
    }
