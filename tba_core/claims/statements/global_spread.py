"""Global spread leaves n_ij alone below p_c and saturates it above."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Variable, by_label
from tba_core.charts.marks import MARKS, Mark
from tba_core.claims.claim import NEARLY, Check, Claim, Finding, Tolerance
from tba_core.claims.growth_statistics import means_by
from tba_core.claims.study import MODEL_P, SampleNetwork, Study, real, stand_ins
from tba_core.claims.wording import with_error
from tba_core.gossip.percolation_threshold import percolation_threshold
from tba_core.gossip.spread import global_audience_curve
from tba_core.growth.ensembles.fits import Estimate, mean_of
from tba_core.growth.grow import grow

RANDOM_NETWORKS = ((400, 10), (1_000, 30))
# Links differ far more than trials do, so many links get a few trials each.
PAIR_TRIALS = 32
THRESHOLD_TRIALS_A_PAIR = 4
# Values of p_2, as multiples of p_c.
BELOW, ABOVE = 0.5, 2.0
MULTIPLES = np.array([0, 0.25, BELOW, 0.75, 1, 1.25, 1.5, ABOVE, 2.5])
COLOURS = [MARKS[rule].colour for rule in ("erdos-renyi", "watts-strogatz", "embeddedness")]
SHAPES = ["circle", "square", "diamond"]


class Whole(NamedTuple):
    network: SampleNetwork
    trials: int
    seed: int


class Pair(NamedTuple):
    network: SampleNetwork
    actor: Hashable
    recipient: Hashable
    p_c: float
    seed: int


def check(study: Study) -> Finding:
    effort = study.effort
    random = study.each(_random_network, [(*size, study.seed) for size in RANDOM_NETWORKS])
    networks = [*random, real("facebook")]
    threshold_trials = THRESHOLD_TRIALS_A_PAIR * effort.pairs
    wholes = [Whole(network, threshold_trials, study.seed) for network in networks]
    thresholds = dict(zip(networks, study.each(_threshold, wholes), strict=True))
    pairs = [
        pair for whole in wholes for pair in _pairs(whole, thresholds[whole.network], effort.pairs)
    ]
    curves = pd.concat(study.each(_curve, pairs), ignore_index=True).dropna(subset="share")
    checks = [found for network in networks for found in _judge(network.label, curves)]
    rise, reach = (found.ours.value for found in checks[-2:])
    labels = [network.label for network in networks]
    return Finding(
        checks,
        f"In {labels[-1]}, gossip among outsiders adds {rise:.0%} of the largest possible audience "
        f"at half the threshold, and the audience is {reach:.0%} of that at twice the threshold.",
        f"Means over {effort.pairs} random links of each network, at p_1 = {MODEL_P}, with "
        f"{PAIR_TRIALS} trials for each link and {threshold_trials:,} for p_c. Audiences are "
        "shares of the link’s audience at p_2 = 1; a link with none is left out.",
        Chart(
            means_by(curves, "multiple", "share"),
            Variable("multiple", "Outside chance ÷ threshold"),
            Variable("share", "Share of largest audience"),
            by_label(dict(zip(labels, map(Mark, COLOURS, SHAPES), strict=True))),
            [Guide("threshold", np.ones(2), np.array([0.0, 1.0]))],
        ),
        curves,
        [f"{s.label} has p_c = {with_error(found)}." for s, found in thresholds.items()],
        stand_ins(networks),
        measure="Share of the largest audience",
    )


def _random_network(setting: tuple[int, int, int]) -> SampleNetwork:
    n, k, seed = setting
    return SampleNetwork(f"Erdős-Rényi, k = {k}", grow(n, k, "erdos-renyi", seed=seed))


def _threshold(whole: Whole) -> Estimate:
    found = percolation_threshold(whole.network.graph, whole.trials, whole.seed)
    assert found, "these networks are connected, or very nearly"
    return Estimate(found.p_c, found.stderr)


def _pairs(whole: Whole, threshold: Estimate, count: int) -> list[Pair]:
    """A sample of links. Each has its own seed, so their spread includes the error of trials."""
    rng, links = np.random.default_rng(whole.seed), list(whole.network.graph.edges)
    return [
        Pair(
            whole.network,
            links[index // 2][index % 2],
            links[index // 2][1 - index % 2],
            threshold.value,
            int(rng.integers(2**48)),
        )
        for index in rng.choice(2 * len(links), count, replace=False)
    ]


def _curve(pair: Pair) -> pd.DataFrame:
    chances = np.minimum(MULTIPLES * pair.p_c, 1)
    curve = global_audience_curve(
        pair.network.graph,
        MODEL_P,
        pair.actor,
        pair.recipient,
        np.union1d(chances, [1]),
        trials=PAIR_TRIALS,
        seed=pair.seed,
    ).set_index("p_outside")
    table = curve.loc[chances].reset_index()
    share = table.n_ij / (curve.n_ij[1.0] or np.nan)
    labels = {"series": pair.network.label, "actor": pair.actor, "recipient": pair.recipient}
    table = table.assign(**labels, multiple=MULTIPLES, share=share, rise=share - share[0])
    return table[[*labels, "multiple", *curve.reset_index(), "share", "rise"]]


def _judge(label: str, curves: pd.DataFrame) -> list[Check]:
    own = curves[curves.series == label]
    rise, reach = (
        mean_of(own.rise[own.multiple == BELOW]),
        mean_of(own.share[own.multiple == ABOVE]),
    )
    return [
        Check(f"{label}: rise at ½ p_c", "nearly 0", rise, Tolerance(high=NEARLY), percent=True),
        Check(
            f"{label}: reach at 2 p_c", "nearly all", reach, Tolerance(low=1 - NEARLY), percent=True
        ),
    ]


CLAIM = Claim(
    "global-spread",
    "Outsiders matter past a threshold",
    "Gossip among people who do not know the actor changes little below the network’s threshold "
    "p_c, and soon reaches everyone above it.",
    "Extended Data Figure 10",
    "ed10",
    "The paper allows a transition around p_c of no stated width, so we look at half and twice "
    f"p_c, and give “nearly” {NEARLY:.0%} of the largest audience. That is the audience at "
    "p_2 = 1, which allows for the paper’s exception, where removing the actor splits the network.",
    check,
)
