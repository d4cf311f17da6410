"""Figure 2: how n_ij depends on the structure around the actor, in sketches and real networks."""

from typing import NamedTuple

import pandas as pd

from tba_core.charts.marks import HEARING, Mark
from tba_core.charts.scales import Axis, Ramp
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import LINE, THICK_LINE, Entry, colour_bar, list_entries
from tba_core.figures.drawing.network import ACTOR_MARK, FRIEND_MARK, RECIPIENT_MARK, NetworkDiagram
from tba_core.figures.drawing.panel import DASHED, Panel
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import FAINT, INK
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import SEED, chance, colour_top, sample_size, trials
from tba_core.figures.parts.agreement import mark_of, real_sources, sample_tables
from tba_core.figures.parts.tables import links_of, people_of, rows_for, stacked
from tba_core.gossip.approximation import misfit
from tba_core.gossip.audience import audience
from tba_core.networks.datasets import DATASETS
from tba_core.networks.examples import EXAMPLES

MUTUAL_MARK = Mark(HEARING, "diamond")


class Sketch(NamedTuple):
    letter: str
    title: str
    example: str
    deeds: list[tuple[str, str]]


ACROSS_AND_WITHIN = [("Ivy", "Jo"), ("Ben", "Ana"), ("Gus", "Hal")]
SKETCHES = {
    "a": Sketch("a", "Central or peripheral", "central", [("Ivy", "Jo"), ("Ivy", "Pia")]),
    "b-left": Sketch("b", "An actor with one other friend", "not-mutual", [("Jo", "Ivy")]),
    "b-right": Sketch("", "The same link, the other way", "not-mutual", [("Ivy", "Jo")]),
    "c-before": Sketch(
        "c", "A lone bridge has n_ij = {bridge:.2f}", "weak-bridge", ACROSS_AND_WITHIN
    ),
    "c-after": Sketch(
        "", "With three new links it has {bridge:.2f}", "new-bridges", ACROSS_AND_WITHIN
    ),
}


def compute(given: Given, progress: Progress) -> Tables:
    people, links, arrows = {}, {}, {}
    before = EXAMPLES[SKETCHES["c-before"].example].build()
    for panel, (_, _, example, deeds) in SKETCHES.items():
        graph, (actor, recipient) = EXAMPLES[example].build(), deeds[0]
        roles = {other: "recipient" for _, other in deeds} | {actor: "actor"}
        if panel[0] == "b":
            roles |= dict.fromkeys(set(graph[actor]) & set(graph[recipient]), "mutual friend")
        people[panel] = people_of(graph)
        people[panel]["role"] = [roles.get(one, "") * (panel[0] != "c") for one in graph]
        new = [panel == "c-after" and not before.has_edge(*link) for link in graph.edges]
        links[panel] = links_of(graph).assign(new=new)
        found = audience(graph, given.p).set_index(["actor", "recipient"])
        arrows[panel] = found.loc[deeds].reset_index()
    sketches = {"people": stacked(people), "links": stacked(links), "arrows": stacked(arrows)}
    return sketches | sample_tables(
        real_sources(given, given.points),
        lambda graph, count, part: misfit(
            graph, given.p_real, count, trials=given.trials, seed=given.seed, progress=part
        )[["actor", "recipient", "k_i", "n_ij", "stderr", "method"]],
        progress,
    )


def draw(tables: Tables, given: Given) -> list[Panel]:
    ramp = Ramp.over(tables["arrows"].n_ij, given.top)
    sketches = [_sketch(name, tables, ramp) for name in SKETCHES]
    legend = Panel("", "", 260, 190)
    legend.description = "Key to the sketches"
    colour_bar(legend, ramp, f"Audience n_ij in a to c, at p = {given.p:g}", (20, 16), 210)
    entries = [
        Entry("Actor, i", ACTOR_MARK),
        Entry("Recipient, j", RECIPIENT_MARK),
        Entry("Mutual friend (b)", MUTUAL_MARK),
        Entry("New link (c)", Mark(HEARING, THICK_LINE)),
        Entry("The most possible, k − 1 (d)", Mark(INK, LINE), DASHED),
    ]
    list_entries(legend, entries, (18, 88))
    return [*sketches, legend, *(_real(name, tables, given) for name in given.real)]


def _sketch(name: str, tables: Tables, ramp: Ramp) -> Panel:
    people, links, arrows = (rows_for(tables[one], name) for one in ("people", "links", "arrows"))
    size = (350, 190) if name[0] == "c" else (320, 190)
    panel = Panel(
        SKETCHES[name].letter, SKETCHES[name].title.format(bridge=arrows.n_ij.iloc[0]), *size
    )
    room = panel.room._replace(left=24, right=panel.width - 24, bottom=panel.height - 12)
    drawing = NetworkDiagram(panel, people, 10, room)
    deeds = [{*deed} for deed in SKETCHES[name].deeds]
    for link in links.itertuples():
        if {link.person, link.friend} not in deeds:
            drawing.link(link.person, link.friend, *(HEARING, 4) if link.new else (FAINT, 1.5))
    drawing.trust(arrows, ramp)
    marks = {"actor": ACTOR_MARK, "recipient": RECIPIENT_MARK, "mutual friend": MUTUAL_MARK}
    for one in people.itertuples():
        drawing.person(one.person, marks.get(one.role, FRIEND_MARK), one.person)
    for arrow in arrows.iloc[1 if name[0] == "c" else 0 :].itertuples():
        drawing.beside(arrow.actor, arrow.recipient, f"{arrow.n_ij:.2f}")
    return panel


def _real(name: str, tables: Tables, given: Given) -> Plot:
    real, points = given.real[name], rows_for(tables["points"], name, "source")
    facts = rows_for(tables["networks"], name, "source").iloc[0]
    most = 1.3 * max(tables["points"].k_i.max(), 4)
    plot = Plot(
        "d" if name == next(iter(given.real)) else "",
        real.title,
        240,
        280,
        Axis("The actor’s friends, k_i", 1, most, "log"),
        Axis("Audience, n_ij", 0, most - 1, "symlog"),
        about=f"N = {facts.n:,}, mean k = {facts.k:.1f}; p = {given.p_real:g}",
        warning=real.role if tables["networks"].stand_in.any() else None,
    )
    tips = (f"k_i = {one.k_i}, n_ij = {one.n_ij:.3g}" for one in points.itertuples())
    plot.points(points.k_i, points.n_ij, mark_of(name), radius=2.4, opacity=0.5, tips=tips)
    plot.curve([1, most], [0, most - 1], INK, 1.2, DASHED)
    return plot


def read(tables: Tables, given: Given) -> str:
    def values(*panels: str) -> pd.Series:
        return tables["arrows"].groupby("panel").n_ij.first()[list(panels)]

    central, peripheral = rows_for(tables["arrows"], "a").n_ij
    (one_way, other_way), (before, after) = (
        values("b-left", "b-right"),
        values("c-before", "c-after"),
    )
    return (
        f"A central recipient brings an audience of {central:.2f} and a peripheral one "
        f"{peripheral:.2f}; one link gives {one_way:.2f} one way and {other_way:.2f} the other; "
        f"new bridges raise {before:.2f} to {after:.2f}."
    )


FIGURE = Figure(
    title="What makes an audience large?",
    short="Structure",
    icon="hub",
    look_for="A recipient who knows many of the actor’s friends brings a large audience. It is the "
    "actor’s circle that counts, so the two directions of a link differ. A lone bridge has no "
    "audience until more links join it. In real networks, the audiences of well-connected people "
    "crowd against the ceiling, k − 1. The sketches are our own.",
    parameters=(
        chance(0.4),
        Parameter("p_real", "p in the real networks (d)", 0.2),
        sample_size("points", "Links for each network", 1000, 300),
        trials(),
        colour_top(2.5),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=read,
    datasets=tuple(DATASETS),
)
