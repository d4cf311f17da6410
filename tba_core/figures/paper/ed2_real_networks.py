"""Extended Data Figure 2: the formula on the four real networks, and the collapse against m_i."""

from tba_core.charts.marks import GUIDE
from tba_core.charts.scales import Axis
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.figure import Figure, Given, Tables, parts_of
from tba_core.figures.parameters import SEED, chance, sample_size, trials
from tba_core.figures.parts.agreement import (
    against_formula,
    read_agreement,
    real_sources,
    sample_tables,
    scatter,
    source_keys,
    theory_band,
)
from tba_core.gossip.approximation import approximate_audience, misfit
from tba_core.networks.datasets import DATASETS


def compute(given: Given, progress: Progress) -> Tables:
    def formula(k: int, c: float) -> dict[str, float]:
        # Without m_ij, the recipient is taken to have the mean number of mutual friends.
        n_ij = approximate_audience(k, c, c * (k - 1), given.p)
        return {"n_ij": n_ij, "share": n_ij / (k - 1)}

    sampling, sweeping = parts_of(progress, 2)
    tables = sample_tables(
        real_sources(given, given.points),
        lambda graph, count, part: misfit(
            graph, given.p, count, trials=given.trials, seed=given.seed, progress=part
        ),
        sampling,
    )
    points = tables["points"]
    others = (points.k_i - 1).where(points.k_i > 1)
    tables["points"] = points.assign(
        share=points.n_ij / others, share_stderr=points.stderr / others
    )
    return tables | {"band": theory_band(tables, formula, sweeping)}


def draw(tables: Tables, given: Given) -> list[Panel]:
    points, band = tables["points"], tables["band"]
    audiences = Axis.from_zero("Audience, n_ij", points[["n_ij", "approximation"]], "symlog")
    across = Axis.from_zero("The actor’s embeddedness, m_i", points.m_i, "symlog")
    shares = Axis("Share who hear, n_ij / (k_i − 1)", 0, 1.03)
    whole = Plot("b", "Against embeddedness alone", 320, 330, across, audiences)
    relative = Plot("", "The same, as a share", 320, 330, across, shares)
    for plot, name, error in ((whole, "n_ij", "stderr"), (relative, "share", "share_stderr")):
        plot.band(band.m_i, band[f"{name}_min"], band[f"{name}_max"], GUIDE)
        scatter(plot, tables, "m_i", name, error)
    formula = against_formula("a", "Against the formula", tables, "n_ij", audiences.high, "symlog")
    return [formula, whole, relative, *source_keys(tables["networks"], band=True)]


FIGURE = Figure(
    title="Does the formula work on real networks?",
    short="Real networks",
    icon="public",
    look_for="Most links lie near the diagonal, and the worst lie below it. Embeddedness, the "
    "actor’s mean number of mutual friends, sorts quite different networks roughly along one "
    "curve. Once gossip takes off, an audience also grows with the degree and the theory’s band "
    "opens wide. It stays narrow for the share who hear, so we add that view.",
    parameters=(
        chance(0.2),
        sample_size("points", "Links for each network", 500, 150),
        trials(),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=lambda tables, given: read_agreement(tables["points"], "n_ij"),
    datasets=tuple(DATASETS),
)
