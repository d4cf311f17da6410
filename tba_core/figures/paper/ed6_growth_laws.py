"""Extended Data Figure 6: TBA at three values of p beside other models, and laws by degree."""

import numpy as np
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Series, Variable
from tba_core.charts.ensembles import fitted_height, series_of
from tba_core.charts.marks import Mark
from tba_core.charts.scales import BAND_WORDS
from tba_core.checkpoints import Progress
from tba_core.compiled.threads import map_on_threads
from tba_core.figures.drawing.keys import BAR, LINE, Entry, key
from tba_core.figures.drawing.panel import DASHED, Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import INK, SOFT_INK
from tba_core.figures.figure import Figure, Given, Parameter, Tables, parts_of
from tba_core.figures.parameters import MEAN_FRIENDS, SAMPLER, SEED, chance, sample_size, trials
from tba_core.figures.parts import ensembles
from tba_core.growth.ensembles import by_degree, plan
from tba_core.growth.ensembles.plan import total_seconds

RULES = ("tba", "friend-of-friend", "watts-strogatz", "preferential-attachment")
SECONDS_A_LINK_TRIAL = 5e-10


def _chances(given: Given) -> list[float]:
    return list(dict.fromkeys([given.p, given.p_middle, given.p_high]))


def _runs(given: Given) -> list[plan.Run]:
    sizes = plan.sizes_up_to(given.n, given.k)
    return plan.plan_runs(
        sizes,
        given.k,
        RULES,
        _chances(given),
        runs=given.runs,
        seed=given.seed,
        sampler=given.sampler,
    )


def compute(given: Given, progress: Progress) -> Tables:
    planned = _runs(given)
    growing, profiling = parts_of(progress, 2)
    tables = ensembles.ensemble_tables(planned, growing)
    largest = [run for run in planned if run.n == given.n]
    profiles = map_on_threads(
        lambda run: by_degree.degree_profile(run, given.p_gossip, given.trials), largest, profiling
    )
    profiled = by_degree.profiles_table(zip(largest, profiles, strict=True))
    own = _series(given)[0].rows(profiled)
    fits = {name: by_degree.fit_by_degree(own, name) for name in ("clustering", "n_i_star")}
    slopes = [(name, fit.slope, fit.stderr) for name, fit in fits.items() if fit]
    return tables | {
        "by-degree": by_degree.by_degree(profiled).assign(method="exact or sampled"),
        "means": by_degree.mean_audiences(profiled),
        "slopes": pd.DataFrame(slopes, columns=["quantity", "slope", "stderr"]),
    }


def _series(given: Given) -> list[Series]:
    return series_of([*(("tba", p) for p in _chances(given)), *((one, None) for one in RULES[1:])])


def draw(tables: Tables, given: Given) -> list[Panel]:
    series, rows = _series(given), tables["by-degree"]
    degrees = Variable("degree", "Number of friends, k", log=True)
    plots = {}
    for letter, name, title, label in (
        ("d", "clustering", "Clustering by degree", "Clustering, c(k)"),
        ("e", "embeddedness", "Embeddedness by degree", "Mutual friends, c(k) (k − 1)"),
        ("f", "n_i_star", f"Trustworthiness at p = {given.p_gossip:g}", "Mean audience, n_i*"),
    ):
        chart = Chart(rows, degrees, Variable(name, label, log=True), series)
        plots[letter] = ensembles.plot_of(letter, title, chart, chart.log_axis(chart.y))
    ends = [plots["f"].x.low, plots["f"].x.high]
    for one in series:
        level = one.rows(tables["means"]).n_ij.item()
        plots["f"].curve(ends, level, one.colour, 1, ensembles.dash_of(one))
    _draw_guides(plots, series[0].rows(rows).query("degree >= 2"))
    lines = [
        Entry("Guide; in c to f, with the paper’s slope", Mark(INK, LINE), DASHED),
        Entry("Level lines in f: each kind’s mean over all directed links", Mark(SOFT_INK, LINE)),
        Entry(f"Bars: ± {BAND_WORDS} over runs", Mark(SOFT_INK, BAR)),
    ]
    top = ensembles.ensemble_panels(tables, series, "abc")
    return [*top, *plots.values(), key(ensembles.series_entries(series), columns=2), key(lines)]


def _draw_guides(plots: dict[str, Plot], rows: pd.DataFrame) -> None:
    """Draw guides with the paper's slopes, at heights fitted to TBA at the first p."""
    k = np.geomspace(rows.degree.min(), rows.degree.max(), 30)

    def law(name: str, slope: float) -> np.ndarray:
        return fitted_height(rows.degree, rows[name], slope) * k**slope

    clustering = law("clustering", by_degree.PAPER_CLUSTERING_SLOPE)
    for letter, label, y, corner in (
        ("d", "slope −0.92", clustering, "top right"),
        ("e", "d’s guide × (k − 1)", clustering * (k - 1), "bottom right"),
        ("f", "slope 1.1", law("n_i_star", by_degree.PAPER_AUDIENCE_SLOPE), "bottom right"),
    ):
        if np.isfinite(y).all():
            ensembles.draw_guide(plots[letter], Guide(label, k, y), corner)


def read(tables: Tables, given: Given) -> str:
    slopes = tables["slopes"].set_index("quantity").slope
    largest = tables["summary"].query("rule == 'tba'").groupby("p", sort=False).last()
    sentence = (
        f"From p = {largest.index[0]:g} to {largest.index[-1]:g}, TBA’s largest hub goes from "
        f"{largest.max_degree.iloc[0]:,.0f} friends to {largest.max_degree.iloc[-1]:,.0f}."
    )
    if len(slopes) == 2:
        sentence += (
            f" At p = {given.p:g} we fit slopes of {slopes.clustering:.2f} in d and "
            f"{slopes.n_i_star:.2f} in f; the paper has −0.92 and 1.1."
        )
    return sentence.replace("-", "−")


def seconds(given: Given) -> float:
    planned = _runs(given)
    links = sum(run.n * run.k / 2 for run in planned if run.n == given.n)
    return 1.5 * total_seconds(planned) + links * given.k * given.trials * SECONDS_A_LINK_TRIAL


FIGURE = Figure(
    title="How does TBA differ from other ways to grow?",
    short="Growth laws",
    icon="stacked_line_chart",
    look_for="More gossip makes giant hubs and very short paths, yet leaves clustering almost "
    "alone. A hub’s clustering falls a little more slowly than its friends increase, so its mutual "
    "friends still grow, and its audience grows with them. Preferential attachment has hubs "
    "without triangles, and a small world has triangles without hubs.",
    parameters=(
        chance(plan.PAPER_P),
        Parameter("p_middle", "p of the second TBA", 0.5, rare=True),
        Parameter("p_high", "p of the third TBA", 0.9, rare=True),
        Parameter("p_gossip", "p at which f is measured", by_degree.PAPER_GOSSIP_P),
        MEAN_FRIENDS,
        ensembles.largest_size(1000),
        sample_size("runs", "Networks for each point", 50, 5, ours=True),
        trials(quick=250),
        SEED,
        SAMPLER,
    ),
    compute=compute,
    draw=draw,
    read=read,
    seconds=seconds,
    runs=_runs,
)
