"""Friend-of-friend approximates TBA up to p ≈ 0.2."""

from dataclasses import replace

from tba_core.charts.ensembles import departure_chart
from tba_core.claims.claim import NEARLY, Claim, Finding
from tba_core.claims.growth_statistics import FIGURE_3_SIZE, grown, statistic
from tba_core.claims.region import CLAIM_ID, JUDGED, shortcut_checks
from tba_core.claims.study import FRIEND_OF_FRIEND, GrowthKind, Study
from tba_core.claims.wording import listed, with_error
from tba_core.growth.ensembles.averages import departure, summarise_runs
from tba_core.growth.ensembles.plan import PAPER_K

SHOWN = (0.0, *JUDGED, 0.3)


def check(study: Study) -> Finding:
    runs = study.runs([FRIEND_OF_FRIEND, *(GrowthKind(p=p) for p in SHOWN)], [FIGURE_3_SIZE])
    checks = [one for p in JUDGED for one in shortcut_checks(runs, p, FRIEND_OF_FRIEND).values()]
    hubs = {p: statistic(runs, GrowthKind(p=p), "max_degree") for p in SHOWN}
    usual = statistic(runs, FRIEND_OF_FRIEND, "max_degree")
    return Finding(
        checks,
        f"At the paper’s k = {PAPER_K}, the largest hub has {usual.value:,.0f} friends under "
        "friend-of-friend. Under TBA it has "
        f"{listed(f'{hubs[p].value:,.0f} at p = {p}' for p in JUDGED)}.",
        f"{grown(study.effort.runs, [FIGURE_3_SIZE])} Each check is TBA ÷ friend-of-friend.",
        replace(departure_chart(departure(summarise_runs(runs))), band=(1 - NEARLY, 1 + NEARLY)),
        runs,
        [
            f"In the limit p = 0, TBA’s largest hub is {with_error(hubs[0].over(usual))} times "
            "friend-of-friend’s."
        ],
        measure="TBA ÷ friend-of-friend",
    )


CLAIM = Claim(
    CLAIM_ID,
    "Friend-of-friend mimics TBA",
    "Up to about p = 0.2, befriending a friend of a friend builds much the same network as TBA.",
    "Main text, on triadic closure",
    "3",
    f"“Very similar” statistics get {NEARLY:.0%}. Hubs, the paper’s own sign that the rules have "
    "parted, get a factor of √2, one bin of a logarithmic plot. We check Figure 3’s p = 0.1 and "
    "the main text’s limit of 0.2; the supplement goes on to 0.25.",
    check,
)
