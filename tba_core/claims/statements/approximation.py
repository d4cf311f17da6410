"""The random-neighbourhood formula holds for all links of all networks."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtr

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
from tba_core.claims.wording import number, with_error
from tba_core.gossip.approximation import misfit
from tba_core.gossip.audience import audience
from tba_core.growth.ensembles.fits import Estimate
from tba_core.networks.datasets import DATASETS

# The setting of Extended Data Figure 2.
REAL_P = 0.2
HUBS = 10
FORGIVEN = 0.5
DRAWN_OF_EACH = 100
GROUPS = {
    "Models": Mark(MARKS["erdos-renyi"].colour, "circle"),
    "Real networks": Mark(MARKS["embeddedness"].colour, "square"),
    "Hubs": Mark(MARKS["watts-strogatz"].colour, "triangle-up"),
}


class EdgeSample(NamedTuple):
    """Links to test in one network: a random `sample`, or for None all links of its hubs."""

    group: str
    network: SampleNetwork
    p: float
    sample: int | None
    seed: int


def check(study: Study) -> Finding:
    points, seed, facebook = study.effort.points, study.seed, real("facebook")
    cases = [
        *(EdgeSample("Models", network, MODEL_P, points, seed) for network in models(study)),
        EdgeSample("Real networks", facebook, MODEL_P, points, seed),
        *(EdgeSample("Real networks", real(name), REAL_P, points, seed) for name in DATASETS),
        EdgeSample("Hubs", facebook, REAL_P, None, seed),
    ]
    tables = study.each(_links, cases)
    links = pd.concat(tables, ignore_index=True)
    sampled, worst = links[links.group != "Hubs"], links.loc[links.error.abs().idxmax()]
    heard = sampled[sampled.n_ij > 0]
    lenient = (sampled.close | (sampled.error.abs() <= FORGIVEN)).groupby(
        [sampled.network, sampled.p]
    )
    return Finding(
        list(map(_judge, cases, tables)),
        f"The formula is within {NEARLY:.0%} for {sampled.close.mean():.0%} of random links. Its "
        f"largest miss is in {worst.network}: {number(worst.approximation)} for an audience of "
        f"{with_error(Estimate(worst.n_ij, worst.stderr))}.",
        f"Each check is the share of links where the formula is within {NEARLY:.0%} of n_ij, plus "
        f"{STANDARD_ERRORS} standard errors of n_ij. We take up to {points} random links of one "
        f"network of each kind, and all links of the {HUBS} best-linked people. n_ij is exact "
        f"where possible, and else from {TRIALS:,} trials. The picture shows up to "
        f"{DRAWN_OF_EACH} links of each check.",
        _evidence(cases, tables),
        links,
        [
            f"Over the random links, formula and measurement have correlation "
            f"{sampled.n_ij.corr(sampled.approximation):.3f}, and the median miss is "
            f"{(heard.error.abs() / heard.n_ij).median():.1%}.",
            f"If misses of up to {FORGIVEN} people were forgiven, "
            f"{(lenient.mean() >= ALMOST_ALL).sum()} of the {lenient.ngroups} random samples "
            "would pass.",
            "The supplement itself warns that the formula overestimates where a neighbourhood has "
            "communities.",
        ],
        stand_ins(case.network for case in cases),
        measure=f"Links predicted within {NEARLY:.0%}",
    )


def _links(case: EdgeSample) -> pd.DataFrame:
    graph = case.network.graph
    if case.sample is None:
        hubs = sorted(graph, key=graph.degree, reverse=True)[:HUBS]
        table = audience(graph, case.p, hubs, trials=TRIALS, seed=case.seed)
        table["approximation"] = audience(graph, case.p, hubs, "approximate").n_ij
        table["error"] = table.approximation - table.n_ij
    else:
        table = misfit(graph, case.p, case.sample, trials=TRIALS, seed=case.seed)
    labels = {"group": case.group, "network": case.network.label, "p": case.p}
    columns = ["actor", "recipient", "n_ij", "stderr", "method", "approximation", "error"]
    return table.assign(**labels, close=_room_left(table) >= 0)[[*labels, *columns, "close"]]


def _room_left(links: pd.DataFrame) -> pd.Series:
    return NEARLY * links.n_ij + STANDARD_ERRORS * links.stderr - links.error.abs()


def _error_from_trials(links: pd.DataFrame) -> float:
    """The sampling error of the share that is close. An actor's links share their trials."""
    sampled = links[links.stderr > 0]
    chance = ndtr(_room_left(sampled) / sampled.stderr)
    by_actor = np.sqrt(chance * (1 - chance)).groupby(sampled.actor).sum()
    return float(np.linalg.norm(by_actor) / len(links))


def _judge(case: EdgeSample, links: pd.DataFrame) -> Check:
    whole = len(links) if case.sample is None else 2 * case.network.graph.number_of_edges()
    share = share_of(links.close, whole)
    return Check(
        f"{'Hubs of ' * (case.sample is None)}{case.network.label}, p = {case.p}",
        "all links",
        Estimate(share.value, math.hypot(share.stderr, _error_from_trials(links))),
        Tolerance(low=ALMOST_ALL),
        f"{links.close.sum():,} of {len(links):,}",
        percent=True,
    )


def _evidence(cases: list[EdgeSample], tables: list[pd.DataFrame]) -> Chart:
    names = {group: group for group in GROUPS}
    for case in cases:
        if case.network.stand_in:
            names[case.group] = "Stand-in’s hubs" if case.sample is None else "Real or stand-in"
    drawn = pd.concat(table.iloc[:: -(-len(table) // DRAWN_OF_EACH)] for table in tables)
    drawn = drawn[drawn.n_ij > 0]
    ratio = drawn.approximation / drawn.n_ij
    points = drawn[["network", "p", "n_ij"]].assign(
        series=drawn.group.map(names), ratio=ratio, stderr=ratio * drawn.stderr / drawn.n_ij
    )
    return Chart(
        points.reset_index(drop=True),
        Variable("n_ij", "Measured audience", log=True),
        Variable("ratio", "Formula ÷ measured", log=True),
        by_label({names[group]: mark for group, mark in GROUPS.items()}),
        band=(1 - NEARLY, 1 + NEARLY),
        scatter=True,
    )


CLAIM = Claim(
    "approximation",
    "The formula fits every link",
    "Degree, clustering and mutual friends predict the audience n_ij precisely, for all links of "
    "all the networks studied.",
    "Supplement, “Testing the approximation”",
    "ed2",
    f"A “precise” prediction gets {NEARLY:.0%}, and “all” is met by {ALMOST_ALL:.0%} of the "
    "links. The networks and values of p are those of Extended Data Figures 1 and 2. Since the "
    "claim extends to any person, we also look at the best-linked.",
    check,
)
