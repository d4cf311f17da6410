"""Extended Data Figure 4: every neighbourhood of six, by embeddedness and public audience."""

from functools import cache

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import HEARING, Mark
from tba_core.charts.scales import Axis, Ramp
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import LINE, Entry, colour_key, key
from tba_core.figures.drawing.network import NetworkDiagram
from tba_core.figures.drawing.panel import Box, Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import SOFT_INK
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import SEED, SEEING, chance, colour_top
from tba_core.gossip.audience import audience
from tba_core.gossip.public import public_audience

SIZE = 6
# Each panel has a column for each of these numbers of links among the six.
HALVES = {"Sparse neighbourhoods": range(8), "Dense neighbourhoods": range(8, 16)}
GLYPH, PITCH = 34, 39
N_I_MARK = Mark(HEARING, "diamond")


@cache
def _atlas() -> dict[int, nx.Graph]:
    """The 156 graphs of six people, by their numbers in Read and Wilson's atlas."""
    graphs = enumerate(nx.graph_atlas_g())
    return {number: graph for number, graph in graphs if len(graph) == SIZE}


def compute(given: Given, progress: Progress) -> Tables:
    # All in one network, where each actor is named by the atlas number of their neighbourhood.
    world = nx.Graph()
    for number, graph in _atlas().items():
        world.add_edges_from((number, (number, member)) for member in range(SIZE))
        world.add_edges_from(((number, u), (number, v)) for u, v in graph.edges)
    actors = list(_atlas())
    neighbourhoods = public_audience(world, given.p, given.q, actors).drop(columns="actor")
    links = np.array([graph.number_of_edges() for graph in _atlas().values()])
    neighbourhoods = neighbourhoods.assign(atlas=list(_atlas()), links=links, m_i=2 * links / SIZE)
    neighbourhoods["pairs"] = [
        " ".join(f"{u}-{v}" for u, v in one.edges) for one in _atlas().values()
    ]
    neighbourhoods["shown"] = neighbourhoods.index.isin(_selection(neighbourhoods, given))
    found = audience(world, given.p, actors)
    members = pd.DataFrame(found.recipient.tolist(), columns=["atlas", "person"])
    return {
        "neighbourhoods": neighbourhoods[
            ["atlas", "pairs", "links", "m_i", "n_i", "method", "shown"]
        ],
        "members": members.assign(n_ij=found.n_ij, method=found.method),
    }


def _selection(neighbourhoods: pd.DataFrame, given: Given) -> list[int]:
    """For each m_i: the largest and smallest n_i, then others at random."""
    rng, chosen = np.random.default_rng(given.seed), []
    for _, group in neighbourhoods.groupby("links"):
        order = [group.n_i.idxmax(), group.n_i.idxmin(), *rng.permutation(group.index)]
        chosen += list(dict.fromkeys(order))[: given.drawn]
    return chosen


def draw(tables: Tables, given: Given) -> list[Panel]:
    neighbourhoods, ramp = tables["neighbourhoods"], Ramp.over(tables["members"].n_ij, given.top)
    height = max(490, PITCH * given.drawn + 130)
    margin = 0.06 * (np.ptp(neighbourhoods.n_i) or 1)
    up = Axis(
        "Audience of a public deed, n_i",
        neighbourhoods.n_i.min() - margin,
        neighbourhoods.n_i.max() + margin,
    )
    panels: list[Panel] = []
    for title, counts in HALVES.items():
        ticks = tuple(2 * count / SIZE for count in counts)
        across = Axis(
            "The actor’s embeddedness, m_i", ticks[0] - 0.3, ticks[-1] + 0.03, ticks=ticks
        )
        plot = Plot("", title, 480, height, across, up)
        for count in counts:
            _column(plot, neighbourhoods[neighbourhoods.links == count], tables["members"], ramp)
        panels.append(plot)
    entries = [
        Entry(f"n_i of each of the {len(neighbourhoods)} neighbourhoods of six", N_I_MARK),
        Entry(
            f"Ties a drawing to its n_i ({neighbourhoods.shown.sum()} are drawn)",
            Mark(HEARING, LINE),
        ),
    ]
    return [
        *panels,
        colour_key(ramp, "Members: the audience n_ij if the actor helps them"),
        key(entries),
    ]


def _column(plot: Plot, group: pd.DataFrame, members: pd.DataFrame, ramp: Ramp) -> None:
    """Stack one column's drawings around the height of their points, to the left of them."""
    tips = (f"Atlas graph {one.atlas}: n_i = {one.n_i:.3f}" for one in group.itertuples())
    plot.points(group.m_i, group.n_i, N_I_MARK, radius=3.2, opacity=1, tips=tips)
    shown = group[group.shown].sort_values("n_i", ascending=False, kind="stable")
    right, middle = plot.place(group.m_i.iloc[0], group.n_i.mean())
    reach = PITCH * len(shown) / 2
    first = np.clip(middle, plot.room.top + reach, plot.room.bottom - reach) - reach
    for row, one in enumerate(shown.itertuples()):
        top = first + PITCH * row + (PITCH - GLYPH) / 2
        box = Box(right - 12 - GLYPH, top, right - 12, top + GLYPH)
        plot.line((box.right - 2, top + GLYPH / 2), plot.place(one.m_i, one.n_i), HEARING, 0.7)
        _glyph(plot, box, one.pairs, members[members.atlas == one.atlas], ramp)


def _glyph(plot: Plot, box: Box, pairs: str, members: pd.DataFrame, ramp: Ramp) -> None:
    angles = 2 * np.pi * members.person / SIZE
    drawing = NetworkDiagram(
        plot, members.assign(x=np.sin(angles), y=np.cos(angles)), 3.6, box, stretch=1
    )
    for pair in pairs.split():
        u, v = map(int, pair.split("-"))
        drawing.link(u, v, SOFT_INK, 0.8)
    for person, n_ij in zip(members.person, members.n_ij, strict=True):
        plot.symbol(drawing.at(person), "circle", 3.4, ramp.colour(n_ij), tip=f"n_ij = {n_ij:.3g}")


def read(tables: Tables, given: Given) -> str:
    neighbourhoods = tables["neighbourhoods"]
    least, most = neighbourhoods.n_i.agg(["min", "max"])
    spread = neighbourhoods.groupby("links").n_i.agg(np.ptp).max()
    return (
        f"Over all {len(neighbourhoods)} neighbourhoods n_i runs from {least:.2f} to "
        f"{most:.2f}, and two with the same m_i differ by at most {spread:.2f}."
    )


FIGURE = Figure(
    title="Which circles of friends spread a public deed?",
    short="Circles of six",
    icon="hexagon",
    look_for="Each drawing is the six friends of an actor, who is left out. A column holds the "
    "circles with one number of links, and their audiences lie close together: how many links "
    "there are matters far more than where. Within a circle, central members are the brightest.",
    parameters=(
        chance(0.4),
        SEEING,
        Parameter("drawn", "Drawings in a column (24 shows all 156)", 5, 1, 24, ours=True),
        colour_top(4.5),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=read,
)
