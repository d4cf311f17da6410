"""Parameters that several figures have."""

from tba_core.figures.figure import Parameter
from tba_core.growth.settings import ONE_SIDED, SAMPLERS

SEED = Parameter("seed", "Seed", 1, 0, 2**31 - 1, most_offline=2**53, ours=True, rare=True)
SEEING = Parameter("q", "Chance of seeing it, q", 0.1, ours=True)
MEAN_FRIENDS = Parameter("k", "Mean friends, k", 6, 2, 50, most_offline=100)
SAMPLER = Parameter(
    "sampler",
    "How TBA is drawn; two-sided is far faster with large hubs",
    ONE_SIDED,
    options={name: name for name in SAMPLERS},
    ours=True,
)


def chance(default: float, ours: bool = False) -> Parameter:
    return Parameter("p", "Chance of passing it on, p", default, ours=ours)


def trials(full: int = 10_000, quick: int = 1_000, ours: bool = False) -> Parameter:
    return Parameter(
        "trials", "Trials", full, 100, 20_000, 10**7, quick, step=500, ours=ours, rare=True
    )


def sample_size(name: str, label: str, full: int, quick: int, ours: bool = False) -> Parameter:
    return Parameter(name, label, full, 2, 4 * full, 1000 * full, quick, ours=ours, rare=True)


def colour_top(default: float) -> Parameter:
    """The fixed top of a colour scale. One that followed the values would hide what p does."""
    label = "Top of the colour scale (0 fits it)"
    return Parameter("top", label, default, 0, 1000, step=default / 4, ours=True, rare=True)
