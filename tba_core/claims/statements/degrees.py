"""The degree distribution has slope −2."""

from tba_core.charts.ensembles import PAPER_SLOPE
from tba_core.claims.claim import NEARLY, Check, Claim, Finding, within
from tba_core.claims.growth_statistics import (
    FIGURE_3_SIZE,
    FITTED_DEGREES,
    degree_slope,
    degree_tails,
    grown,
    rows_of,
    statistic,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, Study
from tba_core.claims.wording import number, with_error

LEAST, MOST = FITTED_DEGREES
MIDDLE = 16


def check(study: Study) -> Finding:
    kinds = [TBA, FRIEND_OF_FRIEND]
    runs = study.runs(kinds, [FIGURE_3_SIZE])
    tolerance, paper = within(NEARLY, of=PAPER_SLOPE), number(PAPER_SLOPE)
    checks = [Check(kind.label, paper, statistic(runs, kind, "slope"), tolerance) for kind in kinds]
    tba = rows_of(runs, TBA)
    lower, upper = (degree_slope(tba, degrees=part) for part in ((LEAST, MIDDLE), (MIDDLE, MOST)))
    return Finding(
        checks,
        f"In a TBA network, each doubling of the number of friends is reached by "
        f"{2 ** -checks[0].ours.value:.1f} times fewer people. A slope of {paper} would make it "
        f"{2**-PAPER_SLOPE}.",
        f"{grown(study.effort.runs, [FIGURE_3_SIZE])} The slope is that of the cumulative "
        f"distribution, fitted in logarithms over degrees {LEAST} to {MOST}.",
        degree_tails(runs, kinds, guided=True),
        runs,
        [
            f"Read as a density, TBA’s slope is {with_error(degree_slope(tba, 'binned'))}.",
            f"A true power law has one slope. TBA’s is {with_error(lower)} up to degree {MIDDLE} "
            f"and {with_error(upper)} from there to {MOST}.",
        ],
        measure="Slope",
    )


CLAIM = Claim(
    "degrees",
    "Degrees fall with slope −2",
    "The number of friends follows a power law with slope −2.",
    "Figure 3d",
    "3",
    f"The slope is that of a guide line, so it gets {NEARLY:.0%}. The caption does not say whether "
    "the distribution is cumulative. We take it to be, because the supplement expects the law of "
    "preferential attachment, whose cumulative slope is −2.",
    check,
)
