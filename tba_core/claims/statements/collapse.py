"""m_i nearly determines n_i / k_i."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import isotonic_regression

from tba_core.charts.chart import Chart, Variable, by_label
from tba_core.charts.marks import MARKS, Mark
from tba_core.claims.claim import (
    ALMOST_ALL,
    NEARLY,
    STANDARD_ERRORS,
    Check,
    Claim,
    Finding,
    Tolerance,
)
from tba_core.claims.study import (
    MODEL_P,
    TRIALS,
    SampleNetwork,
    Study,
    models,
    real,
    share_of,
    stand_ins,
)
from tba_core.claims.wording import listed
from tba_core.compiled.kernel import Floats
from tba_core.gossip.approximation import public_misfit
from tba_core.growth.ensembles.fits import Estimate, jackknife

CHANCES_OF_SEEING = {
    0.1: Mark(MARKS["embeddedness"].colour, "circle"),
    0.5: Mark(MARKS["preferential-attachment"].colour, "diamond"),
}
FOLDS = 5
MOST_DRAWN = 1_000


class NodeSample(NamedTuple):
    network: SampleNetwork
    q: float
    sample: int
    seed: int


def check(study: Study) -> Finding:
    networks, points = [*models(study), real("facebook")], study.effort.points
    checks, tables = [], []
    for q in CHANCES_OF_SEEING:
        cases = [NodeSample(one, q, points, study.seed) for one in networks]
        people = pd.concat(study.each(_people, cases), ignore_index=True)
        people["curve"] = held_out_curve(people.m_i.to_numpy(), people.share.to_numpy())
        room = NEARLY * people.share + STANDARD_ERRORS * people.stderr
        people["close"] = (people.curve - people.share).abs() <= room
        checks += _judge(q, people)
        tables.append(people)
    everyone = pd.concat(tables, ignore_index=True)
    drawn = everyone[everyone.m_i > 0].iloc[:: -(-len(everyone) // MOST_DRAWN)]
    by_network = everyone.groupby(["network", "q"]).close.mean()
    network, q = by_network.idxmin()
    return Finding(
        checks,
        f"One curve of mutual friends explains {min(c.ours.value for c in checks[::2]):.1%} or "
        "more of the variation in the share of friends who hear of a public deed.",
        f"Up to {points} random people from each of {listed(s.label for s in networks)}, at "
        f"p = {MODEL_P}, exact or from {TRIALS:,} trials. One rising curve serves all networks. "
        f"Each of {FOLDS} parts of the sample is judged by the curve fitted to the rest.",
        Chart(
            drawn.assign(series=[f"q = {q}" for q in drawn.q])[
                ["series", "network", "m_i", "share", "stderr"]
            ],
            Variable("m_i", "Mean mutual friends", log=True),
            Variable("share", "Share who hear"),
            by_label({f"q = {q}": mark for q, mark in CHANCES_OF_SEEING.items()}),
            scatter=True,
        ),
        everyone,
        [f"The fewest people are near the curve in {network} at q = {q}: {by_network.min():.0%}."],
        stand_ins(networks),
        measure="One curve for all networks",
    )


def held_out_curve(x: Floats, y: Floats) -> Floats:
    """For each point, the best rising curve through the other folds, read at its x."""
    fold, predicted = np.arange(len(x)) % FOLDS, np.empty(len(x))
    for held in (fold == number for number in range(FOLDS)):
        places, place, counts = np.unique(x[~held], return_inverse=True, return_counts=True)
        curve = isotonic_regression(np.bincount(place, y[~held]) / counts, weights=counts).x
        predicted[held] = np.interp(x[held], places, curve)
    return predicted


def explained(y: Floats, predicted: Floats) -> Estimate:
    """The share of the variance of y that the prediction accounts for."""
    moments = np.column_stack([(y - predicted) ** 2, y**2, y])
    return jackknife(lambda mean: 1 - mean[0] / (mean[1] - mean[2] ** 2), moments)


def _people(case: NodeSample) -> pd.DataFrame:
    graph = case.network.graph
    table = public_misfit(graph, MODEL_P, case.q, case.sample, trials=TRIALS, seed=case.seed)
    labels = {"network": case.network.label, "q": case.q}
    table = table.assign(**labels, share=table.n_i / table.k_i, stderr=table.stderr / table.k_i)
    return table[[*labels, "actor", "k_i", "m_i", "share", "stderr", "method"]]


def _judge(q: float, people: pd.DataFrame) -> list[Check]:
    variance = explained(people.share.to_numpy(), people.curve.to_numpy())
    return [
        Check(
            f"Variance explained, q = {q}",
            "nearly all",
            variance,
            Tolerance(low=1 - NEARLY),
            percent=True,
        ),
        Check(
            f"People within {NEARLY:.0%}, q = {q}",
            "all people",
            share_of(people.close),
            Tolerance(low=ALMOST_ALL),
            f"{people.close.sum():,} of {len(people):,}",
            percent=True,
        ),
    ]


CLAIM = Claim(
    "collapse",
    "Mutual friends predict who hears",
    "A person’s mean number of mutual friends, m_i, nearly fixes the share of their friends who "
    "hear of a public deed.",
    "Extended Data Figure 3a",
    "ed3",
    f"Points that “nearly” fall on a line may leave {NEARLY:.0%} of the variance unexplained. The "
    f"supplement also calls the prediction universally accurate, so {ALMOST_ALL:.0%} of people "
    f"should be within {NEARLY:.0%}. The paper gives no chance q of seeing the deed; we try two.",
    check,
)
