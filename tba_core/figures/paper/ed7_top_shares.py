"""Extended Data Figure 7: ever larger shares of a network's highest n_ij."""

import numpy as np
import pandas as pd

from tba_core.charts.marks import Mark
from tba_core.charts.scales import Ramp
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import LINE, Entry, key
from tba_core.figures.drawing.network import NON_NEIGHBOUR_MARK
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.style import FAINT
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import MEAN_FRIENDS, SEED, chance, trials
from tba_core.figures.parts.communities import (
    COLOUR_TOP,
    draw_trust,
    people,
    sample_panel,
    samples_of,
    trust_key,
    trust_tables,
    with_steady_scale,
)

PANELS = "abcd"
PAPER_P = 0.4


def compute(given: Given, progress: Progress) -> Tables:
    (sample,) = samples_of(given.real["facebook"], [given.n], given.k, given.seed)
    found = trust_tables({"all": sample}, given, progress)
    tables = {name: table.drop(columns="panel") for name, table in found.items()}
    links = tables["links"].sort_values("n_ij", ascending=False, kind="stable", ignore_index=True)
    shares = np.geomspace(given.share, 1, len(PANELS))
    counts = np.maximum(shares * len(links), 1).round().astype(int)
    cuts = {"panel": list(PANELS), "share": shares, "links": counts}
    return tables | {
        "links": links.assign(rank=links.index + 1),
        "shares": pd.DataFrame(cuts | {"least_n_ij": links.n_ij.to_numpy()[counts - 1]}),
    }


def draw(tables: Tables, given: Given) -> list[Panel]:
    links, facts = tables["links"], tables["networks"].iloc[0]
    ramp, panels = Ramp.over(links.n_ij, tables["scale"].top.item()), []
    for cut in tables["shares"].itertuples():
        title = f"The top {100 * cut.share:.3g}%: n_ij of {cut.least_n_ij:.2f} or more"
        panels.append(
            sample_panel(cut.panel, facts, (480, 340), title if cut.share < 1 else "All links")
        )
        draw_trust(panels[-1], tables["people"], links, ramp, links["rank"] <= cut.links)
    rest = [
        Entry("A link outside the share", Mark(FAINT, LINE)),
        Entry("A person with no link in it", NON_NEIGHBOUR_MARK),
    ]
    return [*panels, trust_key(ramp), key(rest)]


def read(tables: Tables, given: Given) -> str:
    top = tables["links"].head(tables["shares"].links[0])
    return (
        f"The {len(top)} largest audiences, of {len(tables['links'])}, belong to "
        f"{top.actor.nunique()} of the {len(tables['people'])} people."
    )


FIGURE = Figure(
    title="Where is trust highest?",
    short="Top shares",
    icon="filter_alt",
    look_for="The largest audiences are not scattered: they start from a few people in the most "
    "tightly knit part. As the share widens, the colour spreads outwards, and it reaches people "
    "with few friends last.",
    parameters=(
        chance(PAPER_P),
        people(50),
        MEAN_FRIENDS,
        Parameter("share", "Share of links in a", 0.125, 0.01, 0.9, step=0.005, ours=True),
        trials(),
        COLOUR_TOP,
        SEED,
    ),
    compute=with_steady_scale(compute, "links", "n_ij", p=PAPER_P),
    draw=draw,
    read=read,
    datasets=("facebook",),
)
