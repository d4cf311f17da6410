"""Friend-of-friend is the same as choosing by m_ij."""

from tba_core.claims.claim import SAME, Claim, Finding
from tba_core.claims.growth_statistics import (
    FIGURE_3_SIZE,
    against_size,
    grown,
    likeness,
    statistic,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, GrowthKind, Study
from tba_core.claims.wording import change
from tba_core.growth.ensembles.plan import PAPER_SIZES

EMBEDDEDNESS = GrowthKind("embeddedness")


def check(study: Study) -> Finding:
    kinds = [FRIEND_OF_FRIEND, EMBEDDEDNESS]
    runs = study.runs(kinds, PAPER_SIZES)
    checks = likeness(runs, EMBEDDEDNESS, FRIEND_OF_FRIEND, SAME, "equivalent: 1")
    ratio = {name: found.ours.value for name, found in checks.items()}
    introduced, weighed = (statistic(runs, kind, "clustering") for kind in kinds)
    gap = introduced.minus(weighed)
    return Finding(
        list(checks.values()),
        "Choosing by mutual friends gives clustering "
        f"{change(ratio['clustering'], 'above', 'below')} friend-of-friend’s, and paths "
        f"{change(ratio['path_length'], 'longer', 'shorter')}. The gap in clustering is "
        f"{abs(gap.value) / gap.stderr:.0f} standard errors, where identical rules would rarely "
        "pass 2.",
        f"{grown(study.effort.runs, PAPER_SIZES)} Each check is choosing by m_ij (embeddedness) ÷ "
        f"friend-of-friend, at N = {FIGURE_3_SIZE:,}.",
        against_size(runs, kinds, "clustering"),
        runs,
        measure="By mutual friends ÷ friend-of-friend",
    )


CLAIM = Claim(
    "mutual-friends",
    "Two shortcuts are equivalent",
    "Picking a random friend of a random friend is equivalent to picking people in proportion to "
    "their mutual friends.",
    "Supplement, “Network generation”",
    "3",
    "The paper argues this on average, for networks with weak correlations between degrees, so we "
    "compare the networks that the rules grow and not single choices. “Equivalent” gets "
    f"{SAME:.0%}, and the largest hub a factor of √2.",
    check,
)
