"""Extended Data Figure 8: three parts of Facebook above their TBA twins."""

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
    sizes = [given.n_a, given.n_b, given.n_c]
    samples = samples_of(given.real["facebook"], sizes, given.k, given.seed)
    twins = [twin_of(sample, given) for sample in samples]
    return trust_tables(dict(zip("abcdef", samples + twins, strict=True)), given, progress)


def read(tables: Tables, given: Given) -> str:
    real, twins = tables["networks"].iloc[:3], tables["networks"].iloc[3:]
    return (
        f"The parts of {given.real['facebook'].label} have clustering {real.clustering.mean():.2f} "
        f"and audiences of {real.mean_n_ij.mean():.2f} on average; their twins have "
        f"{twins.clustering.mean():.2f} and {twins.mean_n_ij.mean():.2f}."
    )


FIGURE = Figure(
    title="Does the likeness hold at other sizes?",
    short="More twins",
    icon="grid_view",
    look_for="Each grown network has the size and mean degree of one real community. Compare their "
    "hubs, their triangles and how much of each is bright. Real communities differ a good deal "
    "among themselves, so try other seeds before judging.",
    parameters=(
        chance(PAPER_P),
        people(25, "n_a", "People in a and d", ours=True),
        people(40, "n_b", "People in b and e", ours=True),
        people(70, "n_c", "People in c and f", ours=True),
        replace(MEAN_FRIENDS, ours=True),
        trials(),
        COLOUR_TOP,
        SEED,
        SAMPLER,
    ),
    compute=with_steady_scale(compute, "links", "n_ij", p=PAPER_P),
    draw=lambda tables, given: trust_panels(tables, (320, 320)),
    read=read,
    datasets=("facebook",),
    runs=lambda given: [twin_run(n, given.k, given.p) for n in (given.n_a, given.n_b, given.n_c)],
)
