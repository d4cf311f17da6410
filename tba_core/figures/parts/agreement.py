"""Sampled audiences of many networks, against the approximation and against embeddedness."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import DATASET_MARKS, GUIDE, MARKS, Mark
from tba_core.charts.scales import Axis
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import AREA, ERROR_BARS, LINE, Entry, key
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import FAINT, INK
from tba_core.figures.figure import Given, Parameter, Tables, in_turn
from tba_core.figures.parts.tables import rows_for, stacked
from tba_core.growth.ensembles.plan import Run, plan_runs
from tba_core.growth.paper_networks import MEAN_DEGREES, PAPER_SIZE, model_networks
from tba_core.growth.settings import LABELS
from tba_core.networks.statistics import mean_degree

MODEL_PARAMETERS = (
    Parameter("n", "People in each model, N", PAPER_SIZE, 50, 2_000, most_offline=10**5, step=50),
    Parameter("points", "Points for each model", 80, 2, 400, most_offline=10**5, rare=True),
    Parameter("real_points", "Points for Facebook", 200, 2, 1000, most_offline=10**5, rare=True),
)
# The share of all points that each zoom is wide enough to hold.
ZOOMS = {"All points": 1.0, "Closer": 0.8, "Closest": 0.45}
ROUND_LIMITS = np.outer(10.0 ** np.arange(-3, 6), [1, 1.5, 2, 3, 4, 5, 6, 8]).ravel()
# The band tries this many degrees, up to one at which the formula is still quick.
BAND_DEGREES, MOST_BAND_DEGREE, BAND_STEPS = 10, 5_000, 36
# This many points get smaller marks.
MANY_POINTS = 1_000


class SampledNetwork(NamedTuple):
    label: str
    graph: nx.Graph
    points: int
    stand_in: bool = False


def real_sources(given: Given, points: int) -> dict[str, SampledNetwork]:
    return {
        name: SampledNetwork(real.label, real.graph, points, real.stand_in)
        for name, real in given.real.items()
    }


def model_sources(given: Given) -> dict[str, SampledNetwork]:
    """The networks of Extended Data Figure 1."""
    models = model_networks(given.p, given.seed, given.n, given.sampler)
    sources = {
        rule: SampledNetwork(LABELS[rule], graph, given.points) for rule, graph in models.items()
    }
    return sources | real_sources(given, given.real_points)


def model_runs(given: Given) -> list[Run]:
    """A run that costs what the TBA network among the models does."""
    return plan_runs(given.n, MEAN_DEGREES["tba"], "tba", given.p, runs=1, sampler=given.sampler)


def sample_tables(
    sources: Mapping[str, SampledNetwork],
    sample: Callable[[nx.Graph, int, Progress], pd.DataFrame],
    progress: Progress,
) -> Tables:
    """The `networks`, and the `points` that `sample` draws from each."""
    facts, points = [], {}
    for (name, (label, graph, count, stand_in)), part in in_turn(list(sources.items()), progress):
        points[name] = sample(graph, count, part)
        n, k = len(graph), mean_degree(graph)
        facts.append((name, label, stand_in, n, k, len(points[name])))
    return {
        "networks": pd.DataFrame(
            facts, columns=["source", "network", "stand_in", "n", "k", "points"]
        ),
        "points": stacked(points, "source"),
    }


def source_keys(networks: pd.DataFrame, band: bool = False, split: bool = True) -> list[Panel]:
    """The networks, lines and bars, in one legend or two that stand side by side."""
    sources = [
        Entry(
            f"{one.network}: N = {one.n:,}, k = {one.k:.3g}",
            mark_of(one.source),
            warns=one.stand_in,
        )
        for one in networks.itertuples()
    ]
    others = [
        Entry("Equality", Mark(INK, LINE)),
        ERROR_BARS,
        *[Entry("The formula’s range at this m_i, over all degrees", Mark(FAINT, AREA))] * band,
    ]
    if not split:
        return [key(sources + others, top=40)]
    half = (len(sources) + len(others) + 1) // 2
    return [key(sources[:half]), key(sources[half:] + others)]


def mark_of(source: str) -> Mark:
    return (MARKS | DATASET_MARKS)[source]


def scatter(plot: Plot, tables: Tables, x: str, y: str, error: str = "stderr") -> None:
    radius = 3 if len(tables["points"]) < MANY_POINTS else 2.4
    for one in tables["networks"].itertuples():
        rows = rows_for(tables["points"], one.source, "source")
        tips = (f"{one.network}: ({a:.3g}, {b:.3g})" for a, b in zip(rows[x], rows[y], strict=True))
        plot.points(rows[x], rows[y], mark_of(one.source), rows[error], radius, 0.7, tips)
    plot.mingle()


def against_formula(
    letter: str, title: str, tables: Tables, symbol: str, top: float, kind: Any = "linear"
) -> Plot:
    axes = (Axis(f"{how} {symbol}", 0, top, kind) for how in ("Approximate", "Sampled"))
    plot = Plot(letter, title, 320, 330, *axes)
    scatter(plot, tables, "approximation", symbol)
    plot.curve([0, top], [0, top], INK, 1.1)
    return plot


def zoom_limits(points: pd.DataFrame, symbol: str) -> pd.DataFrame:
    """For each zoom, the round value at which both axes end. Each is below the one before."""
    larger = np.maximum(points[symbol], points.approximation)
    steps: list[int] = []
    for share in ZOOMS.values():
        step = int(np.searchsorted(ROUND_LIMITS, 1.02 * larger.quantile(share)))
        steps.append(min(step, steps[-1] - 2) if steps else max(step, 4))
    return pd.DataFrame({"zoom": list(ZOOMS), "limit": ROUND_LIMITS[np.maximum(steps, 0)].round(4)})


def zoom_panels(letters: str, tables: Tables, symbol: str) -> Iterator[Plot]:
    """A plot for each zoom, with a frame that marks what the next one shows."""
    limits = tables["zooms"].limit.tolist()
    for turn, (letter, title) in enumerate(zip(letters, ZOOMS, strict=True)):
        plot = against_formula(letter, title, tables, symbol, limits[turn])
        for inner in limits[turn + 1 : turn + 2]:
            plot.curve([0, inner], [inner, inner], GUIDE, 1)
            plot.line(plot.place(inner, 0), plot.place(inner, inner), GUIDE, 1)
            plot.label(inner, 0, letters[turn + 1], (6, -8), bold=True)
        yield plot


def theory_band(
    tables: Tables, formula: Callable[[int, float], dict[str, float]], progress: Progress
) -> pd.DataFrame:
    """For each m_i, the range of what `formula` gives from k_i and c_i = m_i / (k_i − 1)."""
    most = min(int(tables["networks"].n.max()) - 1, MOST_BAND_DEGREE)
    widest = np.log1p(min(max(tables["points"].m_i.max(), 1), most - 1))
    embeddednesses = np.unique(np.ceil(np.expm1(np.linspace(0, widest, BAND_STEPS)).round(6)))
    rows = []
    for m, _ in in_turn(embeddednesses.tolist(), progress):
        degrees = np.geomspace(max(m + 1, 2), most, BAND_DEGREES).round().astype(int)
        rows += [{"m_i": m, **formula(k, m / (k - 1))} for k in np.unique(degrees).tolist()]
    band = pd.DataFrame(rows).groupby("m_i").agg(["min", "max"])
    return band.set_axis(["_".join(names) for names in band.columns], axis=1).reset_index()


def read_agreement(points: pd.DataFrame, symbol: str) -> str:
    """A sentence on how often the formula is within a tenth, or within two standard errors."""
    gap = (points.approximation - points[symbol]).abs()
    close = gap <= np.maximum(0.1 * points[symbol], 2 * points.stderr) + 1e-9
    worst = points.loc[gap.idxmax()]
    return (
        f"The formula comes within a tenth of the sampled {symbol}, or within its noise, for "
        f"{close.mean():.0%} of {len(points):,} points; at worst it gives "
        f"{worst.approximation:,.1f} for {worst[symbol]:,.1f}."
    )
