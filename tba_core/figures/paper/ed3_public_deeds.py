"""Extended Data Figure 3: the audience n_i of a public deed, against m_i and its formula."""

from tba_core.charts.marks import GUIDE
from tba_core.charts.scales import Axis
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.figure import Figure, Given, Tables, parts_of
from tba_core.figures.parameters import SAMPLER, SEED, SEEING, chance, trials
from tba_core.figures.parts.agreement import (
    MODEL_PARAMETERS,
    model_runs,
    model_sources,
    read_agreement,
    sample_tables,
    scatter,
    source_keys,
    theory_band,
    zoom_limits,
    zoom_panels,
)
from tba_core.gossip.approximation import approximate_public_audience, public_misfit


def compute(given: Given, progress: Progress) -> Tables:
    def formula(k: int, c: float) -> dict[str, float]:
        return {"share": approximate_public_audience(k, c, given.p, given.q) / k}

    sampling, sweeping = parts_of(progress, 2)
    tables = sample_tables(
        model_sources(given),
        lambda graph, count, part: public_misfit(
            graph, given.p, given.q, count, "sampled", given.trials, given.seed, progress=part
        ),
        sampling,
    )
    points = tables["points"]
    return tables | {
        "points": points.assign(
            share=points.n_i / points.k_i, share_stderr=points.stderr / points.k_i
        ),
        "band": theory_band(tables, formula, sweeping),
        "zooms": zoom_limits(points, "n_i"),
    }


def draw(tables: Tables, given: Given) -> list[Panel]:
    band = tables["band"]
    across = Axis.from_zero("The actor’s embeddedness, m_i", tables["points"].m_i, "symlog")
    shares = Axis("Share who know, n_i / k_i", 0, 1.03)
    collapse = Plot("a", "Against embeddedness alone", 480, 260, across, shares)
    collapse.band(band.m_i, band.share_min, band.share_max, GUIDE)
    scatter(collapse, tables, "m_i", "share", "share_stderr")
    legend = source_keys(tables["networks"], band=True, split=False)
    return [collapse, *legend, *zoom_panels("bcd", tables, "n_i")]


FIGURE = Figure(
    title="Who hears of a public deed?",
    short="Public deeds",
    icon="campaign",
    look_for="A public deed has no recipient: each friend sees it with chance q, and then gossips. "
    "With no mutual friends the share who know is just q. It climbs steeply once p times m_i nears "
    "1, along much the same curve for every kind of network. The paper gives no q; ours is 0.1.",
    parameters=(chance(0.1), SEEING, *MODEL_PARAMETERS, trials(2_000, 500), SEED, SAMPLER),
    compute=compute,
    draw=draw,
    read=lambda tables, given: read_agreement(tables["points"], "n_i"),
    datasets=("facebook",),
    runs=model_runs,
)
