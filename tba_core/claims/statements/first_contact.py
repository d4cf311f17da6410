"""The first contact does not matter."""

from tba_core.claims.claim import SAME, Claim, Finding
from tba_core.claims.growth_statistics import FIGURE_3_SIZE, degree_tails, grown, likeness
from tba_core.claims.study import TBA, GrowthKind, Study
from tba_core.claims.wording import change

PREFERENTIAL = GrowthKind(first_contact="preferential")


def check(study: Study) -> Finding:
    kinds = [TBA, PREFERENTIAL]
    runs = study.runs(kinds, [FIGURE_3_SIZE])
    checks = likeness(runs, PREFERENTIAL, TBA, SAME, "the same: 1")
    ratio = {name: found.ours.value for name, found in checks.items()}
    return Finding(
        list(checks.values()),
        "When newcomers tend to meet popular people first, paths are "
        f"{change(ratio['path_length'], 'longer', 'shorter')}, the largest hub is "
        f"{change(ratio['max_degree'], 'larger', 'smaller')} and clustering is "
        f"{change(ratio['clustering'], 'higher', 'lower')}.",
        f"{grown(study.effort.runs, [FIGURE_3_SIZE])} Each check is a preferential ÷ a uniform "
        f"first contact, for {TBA.label}.",
        degree_tails(runs, kinds),
        runs,
        measure="Popular ÷ random first contact",
    )


CLAIM = Claim(
    "first-contact",
    "The first contact does not matter",
    "Choosing a newcomer’s first friend by popularity, and not at random, leaves the network’s "
    "statistics as they were.",
    "Supplement, “Generating social networks”",
    "3",
    f"“The same statistics” get {SAME:.0%}, and the largest hub a factor of √2, one bin of a "
    "logarithmic plot. The statistics are those of Figure 3d, at its parameters.",
    check,
)
