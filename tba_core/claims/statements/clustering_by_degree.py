"""c(k) falls as k^−0.92."""

from tba_core.charts.chart import Variable
from tba_core.claims.claim import NEARLY, Check, Claim, Finding, above, within
from tba_core.claims.growth_statistics import FIGURE_ED6_SIZE, against_degree, fitted, slope_of
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, GrowthKind, Study
from tba_core.claims.wording import number, with_error
from tba_core.growth.ensembles.by_degree import PAPER_CLUSTERING_SLOPE as PAPER_SLOPE

OTHERS = (GrowthKind(p=0.5), FRIEND_OF_FRIEND)


def check(study: Study) -> Finding:
    kinds = [TBA, *OTHERS]
    profiles = study.profiles(kinds, FIGURE_ED6_SIZE)
    slope = slope_of(profiles, TBA, "clustering")
    checks = [
        Check("Clustering", number(PAPER_SLOPE), slope, within(NEARLY, of=PAPER_SLOPE)),
        Check("Mutual friends", "rises", slope_of(profiles, TBA, "embeddedness"), above(0)),
    ]
    return Finding(
        checks,
        f"With twice as many friends, a person’s clustering is {2**slope.value:.2f} times what it "
        f"was. The paper’s slope would make it {2**PAPER_SLOPE:.2f}.",
        f"{fitted(study.effort.runs)} The checks are of {TBA.label}.",
        against_degree(
            profiles, kinds, Variable("clustering", "Clustering", log=True), PAPER_SLOPE
        ),
        profiles,
        [
            f"{kind.label} has slope {with_error(slope_of(profiles, kind, 'clustering'))}."
            for kind in OTHERS
        ],
        measure="Slope against degree",
    )


CLAIM = Claim(
    "clustering-by-degree",
    "Clustering falls with slope −0.92",
    "A person’s clustering falls with their number of friends, with slope −0.92: slowly enough "
    "that their mutual friends still rise.",
    "Extended Data Figure 6d–e",
    "ed6",
    f"The slope is given as approximate, so it gets {NEARLY:.0%}. The caption names no p for it, "
    "so we take that of Figure 3. For mutual friends, any rise counts.",
    check,
)
