"""Extended Data Figure 1: sampled n_ij against the random-neighbourhood formula."""

from tba_core.checkpoints import Progress
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.figure import Figure, Given, Tables
from tba_core.figures.parameters import SAMPLER, SEED, chance, trials
from tba_core.figures.parts.agreement import (
    MODEL_PARAMETERS,
    model_runs,
    model_sources,
    read_agreement,
    sample_tables,
    source_keys,
    zoom_limits,
    zoom_panels,
)
from tba_core.gossip.approximation import misfit


def compute(given: Given, progress: Progress) -> Tables:
    tables = sample_tables(
        model_sources(given),
        lambda graph, count, part: misfit(
            graph, given.p, count, "sampled", given.trials, given.seed, progress=part
        ),
        progress,
    )
    return tables | {"zooms": zoom_limits(tables["points"], "n_ij")}


def draw(tables: Tables, given: Given) -> list[Panel]:
    return [*zoom_panels("abc", tables, "n_ij"), *source_keys(tables["networks"])]


FIGURE = Figure(
    title="Can three numbers predict an audience?",
    short="The formula",
    icon="function",
    look_for="The formula knows only the actor’s degree and clustering and the number of mutual "
    "friends. A point on the diagonal is one it gets right. Far below it lie neighbourhoods that "
    "fall into separate groups. A little above it lie those with hubs of their own, which spread "
    "news better than random links would.",
    parameters=(chance(0.1), *MODEL_PARAMETERS, trials(2_000, 500), SEED, SAMPLER),
    compute=compute,
    draw=draw,
    read=lambda tables, given: read_agreement(tables["points"], "n_ij"),
    datasets=("facebook",),
    runs=model_runs,
)
