"""The statistics of Figure 3d and Extended Data Figure 6, read from a study's tables."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Variable
from tba_core.charts.ensembles import degree_chart, fitted_height, size_chart
from tba_core.charts.marks import MEASURE_LABELS
from tba_core.claims.claim import HUB_FACTOR, Check, Tolerance, within
from tba_core.claims.study import GrowthKind, series_for
from tba_core.claims.wording import number
from tba_core.growth.ensembles.averages import bin_edges, degree_distribution, fit_degrees
from tba_core.growth.ensembles.by_degree import by_degree, fit_by_degree
from tba_core.growth.ensembles.fits import Estimate, jackknife, mean_of, slope_estimate
from tba_core.growth.ensembles.plan import PAPER_K, PAPER_SIZES

FIGURE_3_SIZE = PAPER_SIZES[-1]
FIGURE_ED6_SIZE = 1_000
STATISTICS = {
    "clustering": MEASURE_LABELS["clustering"],
    "path_length": MEASURE_LABELS["path_length"],
    "slope": "Slope of degrees",
    "max_degree": MEASURE_LABELS["max_degree"],
}
DOUBLINGS = 3


def fitted_degrees(k: int) -> tuple[int, int]:
    """The range of a slope's fit. Below it the distribution is no line, and above it few remain."""
    return k, 10 * k


FITTED_DEGREES = fitted_degrees(PAPER_K)


def rows_of(runs: pd.DataFrame, kind: GrowthKind, size: int | None = None) -> pd.DataFrame:
    """The runs of one kind at one size, by default its largest."""
    own = runs[runs.series == kind.label]
    return own[own.n == (size or own.n.max())]


def statistic(runs: pd.DataFrame, kind: GrowthKind, name: str, size: int | None = None) -> Estimate:
    rows = rows_of(runs, kind, size)
    return degree_slope(rows) if name == "slope" else mean_of(rows[name])


def degree_slope(
    rows: pd.DataFrame, shape: str = "cumulative", degrees: tuple[float, float] | None = None
) -> Estimate:
    """The slope of one setting's degree distribution, by default over degrees k to 10 k."""
    return slope_estimate(fit_degrees(rows, shape, *(degrees or fitted_degrees(rows.k.iloc[0]))))


def ratio_check(what: str, paper: str, a: Estimate, b: Estimate, tolerance: Tolerance) -> Check:
    return Check(what, paper, a.over(b), tolerance, f"{number(a.value)} ÷ {number(b.value)}")


def likeness(
    runs: pd.DataFrame,
    kind: GrowthKind,
    other: GrowthKind,
    share: float,
    paper: str,
    suffix: str = "",
) -> dict[str, Check]:
    """Whether each statistic of one kind is within this share of the other's."""
    hubs = Tolerance(1 / HUB_FACTOR, HUB_FACTOR)
    return {
        name: ratio_check(
            label + suffix,
            paper,
            statistic(runs, kind, name),
            statistic(runs, other, name),
            hubs if name == "max_degree" else within(share),
        )
        for name, label in STATISTICS.items()
    }


def path_growth(runs: pd.DataFrame, kind: GrowthKind) -> tuple[Estimate, Estimate, Estimate]:
    """What a doubling of N adds to path length: late, early, and the ratio, which log N keeps at 1.

    Late is the last three doublings, and early the three before. They share a size, so the ratio
    takes its error from whole ladders of runs.
    """
    table = runs[runs.series == kind.label].pivot(index="run", columns="n", values="path_length")
    ladders, doublings = table.to_numpy(), np.log2(table.columns.to_numpy(float))
    last, before = slice(-DOUBLINGS - 1, None), slice(-2 * DOUBLINGS - 1, -DOUBLINGS)

    def gain(lengths: np.ndarray, part: slice) -> float:
        return np.polyfit(doublings[part], lengths[part], 1)[0]

    return (
        jackknife(lambda mean: gain(mean, last), ladders),
        jackknife(lambda mean: gain(mean, before), ladders),
        jackknife(lambda mean: gain(mean, last) / gain(mean, before), ladders),
    )


def growth_check(
    what: str, paper: str, runs: pd.DataFrame, kind: GrowthKind, tolerance: Tolerance
) -> Check:
    late, early, ratio = path_growth(runs, kind)
    return Check(what, paper, ratio, tolerance, f"{number(late.value)} ÷ {number(early.value)}")


def means_by(runs: pd.DataFrame, column: str, name: str) -> pd.DataFrame:
    groups = runs.groupby(["series", column], sort=False)[name]
    return groups.agg(**{name: "mean", "stderr": "sem"}).reset_index()


def against_size(
    runs: pd.DataFrame, kinds: Sequence[GrowthKind], name: str, guided: bool = False
) -> Chart:
    chart = size_chart(means_by(runs, "n", name), series_for(kinds), name)
    return chart if guided else replace(chart, guides=())


def degree_tails(runs: pd.DataFrame, kinds: Sequence[GrowthKind], guided: bool = False) -> Chart:
    """A chart of the cumulative degree distribution, read once in each bin."""
    tails = [degree_distribution(rows_of(runs, kind)).assign(series=kind.label) for kind in kinds]
    chart, binned = degree_chart(pd.concat(tails), series_for(kinds)), []
    for tail in tails:
        edges = pd.DataFrame({"degree": bin_edges(int(tail.degree.max()))})
        inside = edges[edges.degree.between(tail.degree.min(), tail.degree.max())]
        binned.append(pd.merge_asof(inside, tail, on="degree", direction="forward"))
    points = pd.concat(binned, ignore_index=True)[["series", "degree", "share", "stderr"]]
    return replace(chart, points=points, guides=chart.guides if guided else ())


def grown(repeats: int, sizes: Sequence[int]) -> str:
    """A sentence that says which networks were grown."""
    where = f"N = {sizes[0]:,}" + (f" to {sizes[-1]:,}" if len(sizes) > 1 else "")
    each = "each kind and size" if len(sizes) > 1 else "each kind"
    return f"Means over {repeats} networks of {each}, with {where} and k = {PAPER_K}."


def slope_of(
    profiles: pd.DataFrame,
    kind: GrowthKind,
    quantity: str,
    degrees: tuple[float, float] = (1, math.inf),
) -> Estimate:
    return slope_estimate(fit_by_degree(rows_of(profiles, kind), quantity, *degrees))


def against_degree(
    profiles: pd.DataFrame, kinds: Sequence[GrowthKind], y: Variable, paper_slope: float
) -> Chart:
    """A chart of a quantity by degree, with the paper's slope at the height that fits best."""
    points = pd.concat(
        (by_degree(rows_of(profiles, kind)).assign(series=kind.label) for kind in kinds),
        ignore_index=True,
    ).rename(columns={f"{y.column}_stderr": "stderr"})
    height = fitted_height(points.degree, points[y.column], paper_slope)
    ends = points.degree.agg(["min", "max"]).to_numpy()
    return Chart(
        points[["series", "degree", y.column, "stderr"]],
        Variable("degree", "Friends, k", log=True),
        y,
        series_for(kinds),
        [Guide(f"slope {number(paper_slope)}", ends, height * ends**paper_slope)],
    )


def fitted(repeats: int) -> str:
    """Two sentences that say which networks were grown, and how their slopes were fitted."""
    return (
        f"{grown(repeats, [FIGURE_ED6_SIZE])} Slopes are fitted in logarithms, through bins of "
        "degree that widen by √2, each weighed by the share of networks that reach it."
    )
