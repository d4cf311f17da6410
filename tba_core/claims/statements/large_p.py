"""Large p gives bigger hubs, shorter paths and nearly unchanged clustering."""

from tba_core.claims.claim import HUB_FACTOR, NEARLY, Claim, Finding, above, below, within
from tba_core.claims.growth_statistics import (
    FIGURE_ED6_SIZE,
    STATISTICS,
    against_size,
    grown,
    growth_check,
    ratio_check,
    statistic,
)
from tba_core.claims.study import FRIEND_OF_FRIEND, TBA, GrowthKind, Study
from tba_core.claims.wording import change, listed, with_error
from tba_core.growth.ensembles.plan import PAPER_K, sizes_up_to

TALKATIVE = (GrowthKind(p=0.5), GrowthKind(p=0.9))
SIZES = sizes_up_to(FIGURE_ED6_SIZE, PAPER_K)
EXPECTED = {
    "max_degree": ("larger", above(HUB_FACTOR)),
    "path_length": ("shorter", below(1 - NEARLY)),
    "clustering": ("nearly 1", within(NEARLY)),
}


def check(study: Study) -> Finding:
    kinds = [*TALKATIVE, FRIEND_OF_FRIEND]
    runs = study.runs(kinds, SIZES)
    ratios = {
        (name, kind): ratio_check(
            f"{STATISTICS[name]}, p = {kind.p}",
            paper,
            statistic(runs, kind, name),
            statistic(runs, FRIEND_OF_FRIEND, name),
            tolerance,
        )
        for name, (paper, tolerance) in EXPECTED.items()
        for kind in TALKATIVE
    }
    slowing = [
        growth_check(
            f"Late ÷ early path gain, p = {kind.p}", "below log N", runs, kind, below(1 - NEARLY)
        )
        for kind in TALKATIVE
    ]
    hub, path, clustering = (ratios[name, TALKATIVE[0]].ours.value for name in EXPECTED)
    quiet = statistic(study.runs([TBA], [FIGURE_ED6_SIZE]), TBA, "clustering")
    against_quiet = (
        f"{with_error(statistic(runs, kind, 'clustering').over(quiet))} at p = {kind.p}"
        for kind in TALKATIVE
    )
    return Finding(
        [*ratios.values(), *slowing],
        f"At p = {TALKATIVE[0].p} the largest hub is {hub:.1f} times friend-of-friend’s, paths are "
        f"{change(path, 'longer', 'shorter')} and clustering is "
        f"{change(clustering, 'higher', 'lower')}.",
        f"{grown(study.effort.runs, SIZES)} Hubs, paths and clustering are TBA ÷ friend-of-friend "
        f"at N = {FIGURE_ED6_SIZE:,}. The path gains are fitted below and above N = 125.",
        against_size(runs, kinds, "path_length"),
        runs,
        [f"Divided by that of {TBA.label} instead, clustering is {listed(against_quiet)}."],
        measure="TBA ÷ friend-of-friend, or late ÷ early",
    )


CLAIM = Claim(
    "large-p",
    "Much gossip makes big hubs",
    "At large p, TBA has bigger hubs, and paths that grow more slowly than log N, while clustering "
    "hardly changes.",
    "Extended Data Figure 6a–c",
    "ed6",
    "The caption sets these networks against friend-of-friend. A departure must exceed what counts "
    f"as similar elsewhere: a factor of √2 for hubs and {NEARLY:.0%} for paths. “Nearly unchanged” "
    f"gets {NEARLY:.0%}.",
    check,
)
