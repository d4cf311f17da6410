"""Grown networks have no strong correlation between the degrees of friends."""

import pandas as pd

from tba_core.charts.chart import Chart, Variable, by_label
from tba_core.charts.marks import MARKS
from tba_core.claims.claim import Check, Claim, Finding, Tolerance
from tba_core.claims.growth_statistics import FIGURE_ED6_SIZE, grown, means_by
from tba_core.claims.study import FRIEND_OF_FRIEND, GrowthKind, Study
from tba_core.claims.wording import with_error
from tba_core.growth.ensembles.fits import mean_of
from tba_core.growth.ensembles.plan import Run
from tba_core.growth.grow import grown_edges
from tba_core.networks.statistics import assortativity

KINDS = [GrowthKind(p=p) for p in (0.1, 0.25, 0.5, 0.9)]
WEAK = Tolerance(-0.2, 0.2)


def _assortativity(run: Run) -> float:
    return assortativity(grown_edges(run.settings()))


def check(study: Study) -> Finding:
    planned = study.plan([*KINDS, FRIEND_OF_FRIEND], [FIGURE_ED6_SIZE], None)
    runs = pd.DataFrame(
        {"series": label, "p": run.p, "n": run.n, "seed": run.seed}
        for run, label in planned.items()
    ).assign(assortativity=study.each(_assortativity, list(planned)))
    found = {label: mean_of(rows.assortativity) for label, rows in runs.groupby("series")}
    quiet, talkative = KINDS[0], KINDS[2]
    return Finding(
        [Check(kind.label, "not strong", found[kind.label], WEAK) for kind in KINDS],
        f"The degrees of friends have a correlation of {found[quiet.label].value:z.2f} at "
        f"p = {quiet.p} and {found[talkative.label].value:z.2f} at p = {talkative.p}. Below 0, "
        "hubs are mostly linked to people with few friends.".replace("-", "−"),
        f"{grown(study.effort.runs, [FIGURE_ED6_SIZE])} Assortativity is Pearson’s correlation "
        "between the degrees at the two ends of a link.",
        Chart(
            means_by(runs.dropna().assign(series="TBA"), "p", "assortativity"),
            Variable("p", "Chance of passing it on, p"),
            Variable("assortativity", "Assortativity"),
            by_label({"TBA": MARKS["tba"]}),
        ),
        runs,
        [f"Friend-of-friend gives {with_error(found[FRIEND_OF_FRIEND.label])}."],
        measure="Assortativity",
    )


CLAIM = Claim(
    "degree-correlations",
    "Popular people have ordinary friends",
    "In grown networks, a person’s number of friends says little about their friends’ numbers.",
    "Supplement, “Network generation”",
    "3",
    "The supplement reports a check without its numbers or its p. We call a correlation strong "
    f"beyond ±{WEAK.high}. That is our choice, and the verdict at large p depends on it.",
    check,
)
