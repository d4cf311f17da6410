"""A steeper attachment function raises clustering."""

from itertools import pairwise

from tba_core.charts.chart import Chart, Variable
from tba_core.claims.claim import Check, Claim, Finding, above
from tba_core.claims.growth_statistics import grown, means_by
from tba_core.claims.study import TBA, GrowthKind, Study, series_for
from tba_core.claims.wording import number
from tba_core.growth.ensembles.fits import mean_of

EXPONENTS = (0.5, 1, 2, 4)


def check(study: Study) -> Finding:
    size, repeats = study.effort.weighed_size, study.effort.costly_runs
    runs = study.runs([GrowthKind(exponent=exponent) for exponent in EXPONENTS], [size], repeats)
    found = {power: mean_of(runs.clustering[runs.exponent == power]) for power in EXPONENTS}
    checks = [
        Check(
            f"From exponent {low} to {high}",
            "rises",
            found[high].minus(found[low]),
            above(0),
            f"{number(found[high].value)} − {number(found[low].value)}",
        )
        for low, high in pairwise(EXPONENTS)
    ]
    flattest, steepest = EXPONENTS[0], EXPONENTS[-1]
    return Finding(
        checks,
        f"Clustering is {found[1].value:.2f} when newcomers choose in proportion to trust, "
        f"{found[flattest].value:.2f} at exponent {flattest} and {found[steepest].value:.2f} at "
        f"exponent {steepest}.",
        f"{grown(repeats, [size])} Newcomers weigh each friend of a friend by n_ij to the power of "
        f"the exponent, at p = {TBA.p}. This N stands for the limit of large networks.",
        Chart(
            means_by(runs, "exponent", "clustering"),
            Variable("exponent", "Exponent of trust"),
            Variable("clustering", "Clustering"),
            series_for([TBA]),
        ),
        runs,
        measure="Gain in clustering",
    )


CLAIM = Claim(
    "steepness",
    "Choosier newcomers cluster more",
    "The more steeply the chance of a link rises with trust, the higher the clustering.",
    "Supplement, “Generating social networks”",
    "3",
    "The paper gives a direction and no size, so any rise counts. It names no family of functions, "
    "so we take powers of n_ij on both sides of the linear rule.",
    check,
)
