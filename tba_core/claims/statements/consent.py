"""A rule that asks for the trust of both behaves like TBA."""

from tba_core.claims.claim import NEARLY, Claim, Finding
from tba_core.claims.growth_statistics import degree_tails, grown, likeness
from tba_core.claims.study import GrowthKind, Study
from tba_core.claims.wording import change

CHANCES = (0.1, 0.5)


def check(study: Study) -> Finding:
    size, repeats = study.effort.weighed_size, 3 * study.effort.costly_runs
    pairs = [(GrowthKind("consent", p), GrowthKind("tba", p)) for p in CHANCES]
    kinds = [kind for pair in pairs for kind in reversed(pair)]
    runs = study.runs(kinds, [size], repeats)
    low, high = (
        likeness(runs, *pair, NEARLY, "similar: 1", f", p = {pair[0].p}") for pair in pairs
    )
    hubs = [change(found["max_degree"].ours.value, "larger", "smaller") for found in (low, high)]
    clustering = change(low["clustering"].ours.value, "higher", "lower")
    return Finding(
        [*low.values(), *high.values()],
        f"By mutual consent at p = {CHANCES[0]}, clustering is {clustering} than TBA’s and the "
        f"largest hub {hubs[0]}. At p = {CHANCES[1]} the largest hub is {hubs[1]}.",
        f"{grown(repeats, [size])} Newcomers weigh each friend of a friend by √(n_ij n_ji). Each "
        "check is that rule ÷ TBA, at the same p.",
        degree_tails(runs, kinds),
        runs,
        measure="Consent ÷ TBA",
    )


CLAIM = Claim(
    "consent",
    "Asking both changes little",
    "A rule in which both people must consent, and which so weighs trust in both directions, grows "
    "networks like those of TBA.",
    "Supplement, “Symmetry of n_ij”",
    "3",
    "The supplement expects this and tries no such rule, so the geometric mean is our choice. "
    f"“Qualitatively similar” gets {NEARLY:.0%}, and the largest hub a factor of √2. Its argument "
    "is for small p, but the statement is not limited to that, so we try a large p too.",
    check,
)
