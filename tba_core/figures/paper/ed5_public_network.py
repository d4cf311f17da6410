"""Extended Data Figure 5: a part of Facebook coloured by n_i, at a low and a high p."""

import pandas as pd

from tba_core.charts.scales import Ramp
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import colour_key
from tba_core.figures.drawing.network import NetworkDiagram, radius_for
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.style import FAINT, PAPER
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import MEAN_FRIENDS, SEED, SEEING, chance, trials
from tba_core.figures.parts.communities import (
    COLOUR_TOP,
    facts_of,
    people,
    sample_panel,
    samples_of,
    with_steady_scale,
)
from tba_core.figures.parts.tables import links_of, people_of, rows_for, stacked
from tba_core.gossip.public import public_audience

PAPER_P = 0.3


def compute(given: Given, progress: Progress) -> Tables:
    (sample,) = samples_of(given.real["facebook"], [given.n], given.k, given.seed)
    placed, panels = people_of(sample.graph), {}
    for panel, p in (("a", given.p_low), ("b", given.p)):
        found = public_audience(sample.graph, p, given.q, trials=given.trials, seed=given.seed)
        panels[panel] = placed.assign(p=p).join(found.set_index("actor"), on="person")
    return {
        "networks": pd.DataFrame([facts_of(sample)]),
        "people": stacked(panels),
        "links": links_of(sample.graph),
    }


def draw(tables: Tables, given: Given) -> list[Panel]:
    ramp, panels = Ramp.over(tables["people"].n_i, tables["scale"].top.item()), []
    for letter in "ab":
        members = rows_for(tables["people"], letter)
        title = f"Gossip at p = {members.p.iloc[0]:g}"
        panel = sample_panel(letter, tables["networks"].iloc[0], (480, 400), title)
        drawing = NetworkDiagram(panel, members, 1.5 * radius_for(len(members), panel.room))
        for link in tables["links"].itertuples():
            drawing.link(link.person, link.friend, FAINT, 1)
        for one in members.itertuples():
            radius = drawing.radius * (0.4 + 0.7 * ramp.level(one.n_i))
            tip = f"{one.person}: {one.k_i} friends, n_i = {one.n_i:.3g}"
            panel.symbol(drawing.at(one.person), "circle", radius, ramp.colour(one.n_i), PAPER, tip)
        panels.append(panel)
    title = f"People, by colour and size: audience of a public deed, n_i, at q = {given.q:g}"
    return [*panels, colour_key(ramp, title)]


def read(tables: Tables, given: Given) -> str:
    low, high = (rows_for(tables["people"], letter).n_i for letter in "ab")
    return (
        f"From p = {given.p_low:g} to {given.p:g}, the largest audience goes from "
        f"{low.max():.2f} to {high.max():.2f}, and the smallest from "
        f"{low.min():.2f} to {high.min():.2f}."
    )


FIGURE = Figure(
    title="Who gains most from being seen to do good?",
    short="Who gains",
    icon="visibility",
    look_for="The two panels are one network on one colour scale. More gossip lights up the people "
    "whose many friends know each other. It does almost nothing for those on the rim, whose few "
    "friends have nobody to tell.",
    parameters=(
        chance(PAPER_P),
        Parameter("p_low", "The low p, in a", 0.05, ours=True),
        SEEING,
        people(40),
        MEAN_FRIENDS,
        trials(),
        COLOUR_TOP,
        SEED,
    ),
    compute=with_steady_scale(compute, "people", "n_i", p=PAPER_P, p_low=0),
    draw=draw,
    read=read,
    datasets=("facebook",),
)
