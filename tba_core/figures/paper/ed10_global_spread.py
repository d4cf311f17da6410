"""Extended Data Figure 10: n_ij when gossip may also leave the actor's neighbourhood."""

from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import ACTOR, Mark
from tba_core.charts.scales import BAND_WORDS, Axis, error_band
from tba_core.checkpoints import Progress
from tba_core.errors import InputError
from tba_core.figures.drawing.keys import AREA, LINE, THICK_LINE, Entry, key
from tba_core.figures.drawing.panel import DASHED, Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import INK
from tba_core.figures.figure import Figure, Given, Parameter, Tables, in_turn, parts_of
from tba_core.figures.parameters import SEED, trials
from tba_core.figures.parts.tables import rows_for, stacked
from tba_core.gossip.percolation_threshold import percolation_threshold
from tba_core.gossip.spread import global_audience_curve
from tba_core.growth.grow import grow
from tba_core.growth.settings import LABELS
from tba_core.networks.statistics import mean_degree

MODEL = "erdos-renyi"
STEPS = 100
BAND_TINT = "#a9c9f2"
# p_c is an average over the whole network, so it settles in fewer trials than one pair does.
TRIALS_A_THRESHOLD_TRIAL = 10
SECONDS_A_LINK_TRIAL = 2e-8


def compute(given: Given, progress: Progress) -> Tables:
    real = given.real["facebook"]
    networks = {
        "a": (LABELS[MODEL], "", grow(given.n_a, given.k_a, MODEL, seed=given.seed)),
        "b": (LABELS[MODEL], "", grow(given.n_b, given.k_b, MODEL, seed=given.seed)),
        "c": (real.title, real.role, real.graph),
    }
    outside, facts, curves = np.linspace(0, given.p_outside, STEPS + 1).round(6), [], {}
    sampling = {"trials": given.trials, "seed": given.seed}
    for panel, part in in_turn(list(networks), progress):
        title, role, graph = networks[panel]
        actor, recipient = _random_pair(graph, given.seed)
        sweeping, bracketing = parts_of(part, 2)
        curves[panel] = global_audience_curve(
            graph, given.p, actor, recipient, outside, **sampling, progress=sweeping
        )
        local = curves[panel].iloc[0]  # at p_2 = 0 the two models are one
        threshold = percolation_threshold(
            graph, given.trials // TRIALS_A_THRESHOLD_TRIAL, given.seed, progress=bracketing
        )
        facts.append(
            {"panel": panel, "network": title, "role": role, "n": len(graph)}
            | {
                "k": mean_degree(graph),
                "actor": actor,
                "recipient": recipient,
            }
            | {"k_i": graph.degree(actor), "local_n_ij": local.n_ij, "local_stderr": local.stderr}
            | {"p_c": threshold.p_c if threshold else np.nan}
            | {"p_c_stderr": threshold.stderr if threshold else np.nan}
        )
    return {"pairs": pd.DataFrame(facts), "curves": stacked(curves)}


def _random_pair(graph: nx.Graph, seed: int) -> tuple[Any, Any]:
    """An actor with at least three friends, so that there is an audience to watch."""
    rng = np.random.default_rng(seed)
    actors = [person for person, degree in graph.degree if degree >= 3]
    if not actors:
        raise InputError("Nobody in this network has three friends. Raise k or change the seed.")
    actor = actors[rng.integers(len(actors))]
    return actor, list(graph[actor])[rng.integers(graph.degree(actor))]


def draw(tables: Tables, given: Given) -> list[Panel]:
    curves = [
        Entry(
            f"Audience, with p_1 = {given.p:g} among the actor’s friends", Mark(ACTOR, THICK_LINE)
        ),
        Entry(f"± {BAND_WORDS}, often thinner than the line", Mark(BAND_TINT, AREA)),
    ]
    levels = [
        Entry("The local model’s value (lower) and k_i − 1 (upper)", Mark(INK, LINE)),
        Entry("p_c: two random people are connected half the time", Mark(INK, LINE), DASHED),
    ]
    plots = [_plot(pair, tables["curves"], given) for pair in tables["pairs"].itertuples()]
    return [*plots, key(curves), key(levels)]


def _plot(pair: Any, curves: pd.DataFrame, given: Given) -> Plot:
    curve, most, end = rows_for(curves, pair.panel), pair.k_i - 1, given.p_outside
    plot = Plot(
        pair.panel,
        pair.network,
        320,
        340,
        Axis("Chance on all other links, p_2", 0, end),
        Axis("Audience, n_ij", -0.04 * most, 1.12 * most),
        about=f"N = {pair.n:,}, mean k = {pair.k:.0f}; actor’s k_i = {pair.k_i}",
        warning=pair.role if given.real["facebook"].stand_in else None,
    )
    plot.band(curve.p_outside, *error_band(curve.n_ij, curve.stderr), ACTOR)
    plot.curve(curve.p_outside, curve.n_ij, ACTOR, 2)
    for level in (pair.local_n_ij, most):
        plot.curve([0, end], [level, level], INK, 1)
    plot.label(end, most, f"k_i − 1 = {most}", (-2, -10), align="right")
    # The curve never passes below the local value, so its label goes there if there is room.
    away = 11 if pair.local_n_ij > 0.07 * most else -10
    plot.label(end, pair.local_n_ij, f"local: {pair.local_n_ij:.2f}", (-2, away), align="right")
    if pair.p_c <= end:
        plot.curve(pair.p_c, [plot.y.low, plot.y.high], INK, 1.2, DASHED)
    name = "no p_c" if np.isnan(pair.p_c) else f"p_c = {pair.p_c:.3f}"
    if pair.p_c <= 0.35 * end:
        plot.label(pair.p_c, most, name, (5, -10))
    else:
        beside = float(np.fmin(pair.p_c, 0.68 * end))
        plot.label(beside, most, name, (-5, -10), align="right")
    return plot


def read(tables: Tables, given: Given) -> str:
    pair, curve = tables["pairs"].iloc[-1], rows_for(tables["curves"], "c")
    return (
        f"In {given.real['facebook'].label}, this audience is {pair.local_n_ij:.2f} while "
        f"gossip stays local, and {curve.n_ij.iloc[-1]:.2f} of a possible {pair.k_i - 1} "
        f"at p_2 = {given.p_outside:g}."
    )


def seconds(given: Given) -> float:
    links = (given.n_a * given.k_a + given.n_b * given.k_b) / 2
    return SECONDS_A_LINK_TRIAL * given.trials * (links + given.real["facebook"].graph.size())


FIGURE = Figure(
    title="What if strangers gossip too?",
    short="Global spread",
    icon="travel_explore",
    look_for="Well below the dashed threshold, gossip that leaves the actor’s circle seldom comes "
    "back, and the local model holds. Well above it, nearly every friend hears. The step is "
    "sharper in the larger random network. In a real one it can start much earlier, because a "
    "dense community carries gossip before the whole network does. The seed picks other pairs; "
    "a curve stays low where the friends have few ties outside the circle.",
    parameters=(
        Parameter("p", "Chance among the actor’s friends, p_1", 0.1, ours=True),
        Parameter("p_outside", "Largest chance elsewhere, p_2", 0.5, 0.05, ours=True),
        Parameter("n_a", "People in a", 400, 50, 5_000, 10**6, step=100, rare=True),
        Parameter("k_a", "Mean friends in a", 10, 3, 50, 1000, rare=True),
        Parameter("n_b", "People in b", 1000, 50, 5_000, 10**6, step=100, rare=True),
        Parameter("k_b", "Mean friends in b", 30, 3, 50, 1000, rare=True),
        trials(),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=read,
    datasets=("facebook",),
    seconds=seconds,
)
