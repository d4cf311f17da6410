"""n_i* grows as k^1.1 at p = 0.5."""

from tba_core.charts.chart import Variable
from tba_core.claims.claim import NEARLY, Check, Claim, Finding, within
from tba_core.claims.growth_statistics import (
    FIGURE_ED6_SIZE,
    FITTED_DEGREES,
    against_degree,
    fitted,
    slope_of,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, GrowthKind, Study
from tba_core.claims.wording import listed, number, with_error
from tba_core.growth.ensembles.by_degree import PAPER_AUDIENCE_SLOPE as PAPER_SLOPE
from tba_core.growth.ensembles.by_degree import PAPER_GOSSIP_P, PROFILE_TRIALS

KINDS = (TBA, GrowthKind(p=PAPER_GOSSIP_P), FRIEND_OF_FRIEND)


def check(study: Study) -> Finding:
    profiles = study.profiles(KINDS, FIGURE_ED6_SIZE)
    paper, tolerance = number(PAPER_SLOPE), within(NEARLY, of=PAPER_SLOPE)
    checks = [
        Check(kind.label, paper, slope_of(profiles, kind, "n_i_star"), tolerance) for kind in KINDS
    ]
    middle = (with_error(slope_of(profiles, kind, "n_i_star", FITTED_DEGREES)) for kind in KINDS)
    return Finding(
        checks,
        f"In a TBA network, somebody with twice as many friends has "
        f"{2 ** checks[0].ours.value:.2f} times the audience. The paper’s slope would make it "
        f"{2**PAPER_SLOPE:.2f}.",
        f"{fitted(study.effort.runs)} n_i* is at p = {PAPER_GOSSIP_P}, whatever p the network grew "
        f"at: exact where possible, and else from {PROFILE_TRIALS:,} trials.",
        against_degree(
            profiles, KINDS, Variable("n_i_star", "Mean audience", log=True), PAPER_SLOPE
        ),
        profiles,
        [
            f"Over degrees {FITTED_DEGREES[0]} to {FITTED_DEGREES[1]} alone, the slopes are "
            f"{listed(middle)}.",
            "No audience exceeds k − 1, so a slope above 1 cannot go on for ever.",
        ],
        measure="Slope",
    )


CLAIM = Claim(
    "trust-by-degree",
    "Trust rises with slope 1.1",
    "At p = 0.5, a person’s mean audience n_i* rises with their number of friends, with slope 1.1.",
    "Extended Data Figure 6f",
    "ed6",
    f"The slope is given as approximate, so it gets {NEARLY:.0%}. The caption covers TBA and "
    "friend-of-friend, and leaves open whether its p is also the one that TBA grew at, so we check "
    "both readings.",
    check,
)
