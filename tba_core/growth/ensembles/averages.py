"""Means and standard errors over the runs of an ensemble."""

import numpy as np
import pandas as pd

from tba_core.checks import check_option
from tba_core.compiled.kernel import Floats, Ints
from tba_core.growth.ensembles.fits import Points, PowerLaw, fit_power_law
from tba_core.growth.ensembles.measure import read_degree_counts

SETTING = ["rule", "p", "k", "n", "first_contact", "exponent"]
MEASURES = ["clustering", "path_length", "max_degree", "mean_degree"]
DISTRIBUTIONS = ("cumulative", "binned")
DEPARTURE_CHANCES = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9, 1.0)
COMPARED = ["max_degree", "clustering", "path_length"]


def summarise_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each setting in a table from `compare`, with means and their standard errors.

    An error comes from the spread between runs, which includes that of a sampled path length.
    A single run has none.
    """
    runs = runs.assign(sampled=runs.path_length_method == "sampled")
    groups = runs.groupby(SETTING, dropna=False, sort=False)
    measures = MEASURES + ["assortativity"] * ("assortativity" in runs)
    means, errors = groups[measures].mean(), groups[measures].sem()
    columns = {"runs": groups.size()}
    for name in measures:
        columns |= {name: means[name], f"{name}_stderr": errors[name]}
    summary = pd.DataFrame(columns).reset_index()
    return summary.assign(path_length_method=np.where(groups.sampled.any(), "sampled", "exact"))


def degree_distribution(runs: pd.DataFrame, kind: str = "cumulative") -> pd.DataFrame:
    """For each setting in a table from `compare`, the mean `share` of people by `degree`.

    `cumulative` is the share with that many friends or more. `binned` is the share per unit of
    degree, in bins from `least` to `most` that widen by √2; it leaves out loners and empty bins.
    """
    check_option("kind", kind, DISTRIBUTIONS)
    tables = []
    for _, group in runs.groupby(SETTING, dropna=False, sort=False):
        degrees, shares = _shares(group.degree_counts)
        places, values = (_cumulative if kind == "cumulative" else _binned)(degrees, shares)
        spread = values.std(axis=0, ddof=1) if len(group) > 1 else np.nan
        table = group[SETTING].iloc[np.zeros(values.shape[1], int)]
        stderr = spread / np.sqrt(len(group))
        tables.append(table.assign(runs=len(group), **places, share=values.mean(0), stderr=stderr))
    if not tables:
        return pd.DataFrame(columns=[*SETTING, "runs", "degree", "share", "stderr"])
    return pd.concat(tables, ignore_index=True)


def fit_degrees(runs: pd.DataFrame, kind: str, least: float, most: float) -> PowerLaw | None:
    """The power law of one setting's degree distribution, over degrees from `least` to `most`.

    Either kind is read once in each bin, so that every doubling of the degree weighs alike.
    """
    check_option("kind", kind, DISTRIBUTIONS)
    degrees, shares = _shares(runs.degree_counts)
    if kind == "cumulative":
        x: np.ndarray = bin_edges(int(degrees[-1]))
        values = np.column_stack([shares[:, degrees >= edge].sum(axis=1) for edge in x])
    else:
        places, values = _binned(degrees, shares)
        x = places["degree"]
    within = (least <= x) & (x <= most)
    return fit_power_law(lambda mean: Points(x[within], mean), values[:, within])


def bin_edges(largest: int) -> Ints:
    """The least degree of each bin, widening by √2 until past the largest."""
    half_octaves = np.arange(2 * largest.bit_length() + 1)
    return np.unique(np.ceil(2 ** (half_octaves / 2)).astype(int))


def _shares(degree_counts: pd.Series) -> tuple[Ints, Floats]:
    """The degrees that occur, and each run's share of people with each."""
    counts = [read_degree_counts(text) for text in degree_counts]
    degrees = np.unique(np.concatenate(counts)[:, 0])
    shares = np.zeros((len(counts), len(degrees)))
    for row, (degree, people) in enumerate(count.T for count in counts):
        shares[row, np.searchsorted(degrees, degree)] = people / people.sum()
    return degrees, shares


def _cumulative(degrees: Ints, shares: Floats) -> tuple[dict[str, np.ndarray], Floats]:
    return {"degree": degrees}, shares[:, ::-1].cumsum(axis=1)[:, ::-1]


def _binned(degrees: Ints, shares: Floats) -> tuple[dict[str, np.ndarray], Floats]:
    edges = bin_edges(int(degrees[-1]))
    inside = (edges[:-1] <= degrees[:, None]) & (degrees[:, None] < edges[1:])
    used = inside.any(axis=0)
    least, most = edges[:-1][used], edges[1:][used] - 1
    # Summing bin by bin, unlike a matrix product, gives the same digits on every machine.
    sums = np.zeros((len(shares), len(least)))
    for place, members in enumerate(inside.T[used]):
        sums[:, place] = shares[:, members].sum(axis=1)
    places = {"degree": np.sqrt(least * most), "least": least, "most": most}
    return places, sums / (most - least + 1)


def departure(summary: pd.DataFrame) -> pd.DataFrame:
    """TBA's means as a `ratio` to friend-of-friend's, with a row for each p and `measure`.

    The two rules' runs are independent, so their relative errors add in quadrature.
    """
    shared = ["k", "n", "first_contact", "exponent"]
    long = pd.concat(
        summary[["rule", "p", *shared]].assign(
            measure=name, mean=summary[name], relative=summary[f"{name}_stderr"] / summary[name]
        )
        for name in COMPARED
    )
    baseline = long[(long.rule == "friend-of-friend") & (long["mean"] > 0)].drop(columns="p")
    pairs = long[long.rule == "tba"].merge(baseline, on=[*shared, "measure"], suffixes=("", "_of"))
    ratio = pairs["mean"] / pairs.mean_of
    table = pairs[[*shared, "measure", "p"]].assign(
        tba=pairs["mean"],
        friend_of_friend=pairs.mean_of,
        ratio=ratio,
        stderr=ratio * np.hypot(pairs.relative, pairs.relative_of),
    )
    return table.sort_values([*shared, "measure", "p"], ignore_index=True)


def first_reaching(ratios: pd.DataFrame, measure: str, level: float) -> float | None:
    """The p at which this ratio first reaches the level, interpolated between its neighbours."""
    curve = ratios[ratios.measure == measure]
    reached = np.flatnonzero(curve.ratio >= level)
    if len(reached) == 0:
        return None
    around = curve.iloc[max(reached[0] - 1, 0) : reached[0] + 1]
    return float(np.interp(np.log(level), np.log(around.ratio), around.p))
