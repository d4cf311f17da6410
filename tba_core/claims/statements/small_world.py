"""Path length grows as log N."""

from tba_core.claims.claim import NEARLY, Claim, Finding, within
from tba_core.claims.growth_statistics import (
    FIGURE_3_SIZE,
    against_size,
    grown,
    growth_check,
    path_growth,
    statistic,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, Study
from tba_core.claims.wording import with_error
from tba_core.growth.ensembles.plan import PAPER_SIZES


def check(study: Study) -> Finding:
    kinds = [TBA, FRIEND_OF_FRIEND]
    runs = study.runs(kinds, PAPER_SIZES)
    checks = [growth_check(kind.label, "log N: 1", runs, kind, within(NEARLY)) for kind in kinds]
    late, early, _ = path_growth(runs, TBA)
    tba, shortcut = (with_error(statistic(runs, kind, "path_length")) for kind in kinds)
    return Finding(
        checks,
        f"Doubling a TBA network adds {early.value:.2f} links to the average path early on, and "
        f"{late.value:.2f} later. A logarithm would add the same each time.",
        f"{grown(study.effort.runs, PAPER_SIZES)} The early gain is fitted from N = 30 to 250, and "
        "the late gain from 250 to 2,000.",
        against_size(runs, kinds, "path_length", guided=True),
        runs,
        [
            f"At N = {FIGURE_3_SIZE:,}, path length is {tba} for TBA and {shortcut} for "
            "friend-of-friend."
        ],
        measure="Path gain a doubling, late ÷ early",
    )


CLAIM = Claim(
    "small-world",
    "Paths grow as log N",
    "The path between two people grows only with the logarithm of the network’s size.",
    "Figure 3d",
    "3",
    "Under log N, every doubling adds the same length. The paper shows this with a guide line, so "
    f"the gain over its last three doublings may differ by {NEARLY:.0%} from that over the three "
    "before.",
    check,
)
