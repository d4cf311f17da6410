"""Figure 4: a part of Facebook above a TBA network of its size."""

from dataclasses import replace

from tba_core.checkpoints import Progress
from tba_core.figures.figure import Figure, Given, Tables
from tba_core.figures.parameters import MEAN_FRIENDS, SAMPLER, SEED, chance, trials
from tba_core.figures.parts.communities import (
    COLOUR_TOP,
    people,
    samples_of,
    trust_panels,
    trust_tables,
    twin_of,
    with_steady_scale,
)
from tba_core.growth.paper_networks import twin_run

PAPER_P = 0.2


def compute(given: Given, progress: Progress) -> Tables:
    (sample,) = samples_of(given.real["facebook"], [given.n], given.k, given.seed)
    return trust_tables({"a": sample, "b": twin_of(sample, given)}, given, progress)


def read(tables: Tables, given: Given) -> str:
    real, twin = tables["networks"].itertuples()
    return (
        f"A good deed reaches {real.mean_n_ij:.2f} people on average in this part of "
        f"{given.real['facebook'].label}, and {twin.mean_n_ij:.2f} in its TBA twin."
    )


FIGURE = Figure(
    title="Does a TBA network look like a real one?",
    short="Real or grown",
    icon="compare",
    look_for="In both networks the bright links start at hubs whose friends know each other, and "
    "the dark ones at people on the rim. A person’s colour is the mean of their own halves of "
    "links: how trustworthy they are to a typical friend. Both networks were thinned to the same "
    "mean degree.",
    parameters=(
        chance(PAPER_P),
        people(50, ours=True),
        replace(MEAN_FRIENDS, ours=True),
        trials(),
        COLOUR_TOP,
        SEED,
        SAMPLER,
    ),
    compute=with_steady_scale(compute, "links", "n_ij", p=PAPER_P),
    draw=lambda tables, given: trust_panels(tables, (480, 400)),
    read=read,
    datasets=("facebook",),
    runs=lambda given: [twin_run(given.n, given.k, given.p)],
    width=480,
)
