"""The charts of an ensemble, as in Figure 3d, for the Compare page, the figures and the claims.

Each guide line is fitted to the first series, and is left out where that has too few points.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Series, Variable, by_label
from tba_core.charts.marks import FURTHER_CHANCES, MARKS, MEASURE_LABELS, MEASURE_MARKS, OTHER_MARK
from tba_core.compiled.kernel import Floats
from tba_core.growth.settings import LABELS

PAPER_SLOPE = -2
FEWEST_POINTS = 3
CHANCE = Variable("p", "Chance of passing it on, p")
MEASURE_UNITS = {
    "clustering": "Share of pairs linked",
    "path_length": "Links",
    "max_degree": "Friends",
    "assortativity": "Correlation of degrees",
}


def series_of(kinds: Sequence[tuple[str, float | None]]) -> list[Series]:
    """A series for each pair of rule and p, with up to MOST_CHANCES values of p for a rule."""
    series: list[Series] = []
    for rule, p in kinds:
        earlier = sum(other.where["rule"] == rule for other in series)
        look = FURTHER_CHANCES[earlier - 1] if earlier else MARKS.get(rule, OTHER_MARK)
        if p is None:
            series.append(Series(LABELS[rule], {"rule": rule}, *look))
        else:
            series.append(Series(f"{LABELS[rule]}, p = {p:g}", {"rule": rule, "p": p}, *look))
    return series


def size_chart(summary: pd.DataFrame, series: Sequence[Series], measure: str) -> Chart:
    """A chart of clustering or path length against N."""
    title, fit = {
        "clustering": ("Clustering", clustering_limit),
        "path_length": ("Path length, in links", logarithmic_growth),
    }[measure]
    guide = fit(series[0].rows(summary))
    x, y = Variable("n", "Number of people, N", log=True), Variable(measure, title)
    return Chart(summary, x, y, series, [guide] if guide else [])


def degree_chart(
    distribution: pd.DataFrame, series: Sequence[Series], kind: str = "cumulative"
) -> Chart:
    """A chart of degree distributions. `distribution` has one size for each series."""
    points = distribution[distribution.degree > 0]
    title = (
        "Share with this many or more" if kind == "cumulative" else "Share of people, per degree"
    )
    guide = power_law(series[0].rows(points), kind)
    x, y = Variable("degree", "Number of friends", log=True), Variable("share", title, log=True)
    return Chart(points, x, y, series, [guide] if guide else [])


def departure_chart(ratios: pd.DataFrame) -> Chart:
    """A chart of TBA ÷ friend-of-friend against p, from a table made by `departure`."""
    points = ratios[ratios.ratio > 0].assign(series=lambda rows: rows.measure.map(MEASURE_LABELS))
    return Chart(
        points[["series", "p", "ratio", "stderr"]],
        CHANCE,
        Variable("ratio", "TBA ÷ friend-of-friend", log=True),
        by_label(MEASURE_MARKS),
    )


def chance_chart(
    summary: pd.DataFrame, series: Sequence[Series], measure: str, band: tuple[float, float] | None
) -> Chart:
    """A chart of one measure against p, at one size. A row without a p becomes a level line."""
    rows = summary.dropna(subset=measure)
    level = rows[rows.p.isna()]
    points = pd.concat([rows[rows.p.notna()], level.assign(p=0.0), level.assign(p=1.0)])
    y = Variable(measure, MEASURE_UNITS[measure], log=measure == "max_degree")
    return Chart(points, CHANCE, y, series, band=band)


def clustering_limit(summary: pd.DataFrame) -> Guide | None:
    """The constant in clustering = limit + a / N, over the larger half of the sizes."""
    if len(summary) < FEWEST_POINTS:
        return None
    large = _larger_half(summary)
    limit = float(np.clip(np.polyfit(1 / large.n, large.clustering, 1)[1], 0, 1))
    return Guide(f"limit ≈ {limit:.2f}", _ends(summary.n), np.full(2, limit))


def logarithmic_growth(summary: pd.DataFrame) -> Guide | None:
    """Path length = a + b log N, over the larger half of the sizes."""
    if len(summary) < FEWEST_POINTS:
        return None
    large = _larger_half(summary)
    slope, start = np.polyfit(np.log(large.n), large.path_length, 1)
    sizes = _ends(summary.n)
    return Guide("log N", sizes, start + slope * np.log(sizes))


def power_law(distribution: pd.DataFrame, kind: str) -> Guide | None:
    """The paper's slope, at the height that fits degrees k to 10 k.

    It describes the cumulative distribution, so a binned density is steeper by one.
    """
    middle = distribution[distribution.degree.between(distribution.k, 10 * distribution.k)]
    if len(middle) < FEWEST_POINTS:
        return None
    slope = PAPER_SLOPE if kind == "cumulative" else PAPER_SLOPE - 1
    degrees = np.array([middle.degree.min(), distribution.degree.max()], float)
    return Guide(
        f"slope −{-slope}",
        degrees,
        fitted_height(middle.degree, middle.share, slope) * degrees**slope,
    )


def fitted_height(x: pd.Series, y: pd.Series, slope: float) -> float:
    """The height of the power law with this slope that fits the positive points best."""
    return np.exp((np.log(y[y > 0]) - slope * np.log(x[y > 0])).mean())


def _larger_half(summary: pd.DataFrame) -> pd.DataFrame:
    return summary.nlargest((len(summary) + 1) // 2, "n")


def _ends(values: pd.Series) -> Floats:
    return np.array([values.min(), values.max()], float)
