"""Clustering tends to a high constant."""

import pandas as pd

from tba_core.claims.claim import SAME, Check, Claim, Finding, Tolerance, within
from tba_core.claims.growth_statistics import (
    FIGURE_3_SIZE,
    against_size,
    grown,
    ratio_check,
    statistic,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, Study
from tba_core.claims.wording import with_error
from tba_core.growth.ensembles.plan import PAPER_SIZES

# That of the Email network, which is less clustered than Facebook and Collaboration.
HIGH = 0.4
SMALLER, BEYOND = 500, 8_000


def check(study: Study) -> Finding:
    kinds = [TBA, FRIEND_OF_FRIEND]
    beyond = study.runs([TBA], [BEYOND], study.effort.costly_runs)
    runs = pd.concat([study.runs(kinds, PAPER_SIZES), beyond], ignore_index=True)
    smaller, usual, largest = (
        statistic(runs, TBA, "clustering", size) for size in (SMALLER, FIGURE_3_SIZE, BEYOND)
    )
    steady = f"At N = {BEYOND:,} ÷ at {SMALLER}"
    checks = [
        Check(f"At N = {FIGURE_3_SIZE:,}", "high", usual, Tolerance(low=HIGH)),
        ratio_check(steady, "constant: 1", largest, smaller, within(SAME)),
    ]
    shortcut = statistic(runs, FRIEND_OF_FRIEND, "clustering")
    return Finding(
        checks,
        f"Two friends of one person know each other {smaller.value:.1%} of the time among "
        f"{SMALLER} people, and {largest.value:.1%} among {BEYOND:,}.",
        f"{grown(study.effort.runs, PAPER_SIZES)} {len(beyond)} more have N = {BEYOND:,}.",
        against_size(runs, kinds, "clustering", guided=True),
        runs,
        [f"Friend-of-friend has clustering {with_error(shortcut)} at N = {FIGURE_3_SIZE:,}."],
        measure="Clustering",
    )


CLAIM = Claim(
    "clustering",
    "Clustering stays high",
    "As a TBA network grows, its clustering settles at a high constant.",
    "Figure 3d",
    "3",
    f"The paper’s yardstick for “high” is real social networks, so we ask for {HIGH}, the level of "
    f"its Email network. “Constant” allows {SAME:.0%} over a sixteenfold growth, which goes past "
    "the paper’s largest size.",
    check,
)
