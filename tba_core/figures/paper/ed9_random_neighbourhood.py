"""Extended Data Figure 9: a neighbourhood, and the random graph that the formula assumes."""

from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import ACTOR, Mark
from tba_core.checkpoints import Progress
from tba_core.errors import InputError
from tba_core.figures.drawing.keys import LINE, Entry, key, list_entries
from tba_core.figures.drawing.network import RECIPIENT_MARK, NetworkDiagram
from tba_core.figures.drawing.panel import DASHED, SOLID, Panel
from tba_core.figures.drawing.style import INK
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import SEED, chance
from tba_core.figures.parts.tables import rows_for
from tba_core.gossip.approximation import random_neighbourhood_for
from tba_core.gossip.audience import audience

RECIPIENT = 0
NEIGHBOUR_MARK = Mark(ACTOR, "circle")


def compute(given: Given, progress: Progress) -> Tables:
    pairs = pd.DataFrame(combinations(range(given.k), 2), columns=["person", "friend"])
    pairs["of_recipient"] = pairs.person == RECIPIENT
    rng, linked = np.random.default_rng(given.seed), []
    for own, count, whose in ((True, given.mutual, "recipient"), (False, given.links, "others")):
        possible = pairs.index[pairs.of_recipient == own]
        if count > len(possible):
            raise InputError(
                f"With {given.k} friends, the {whose} can have at most {len(possible)} links, "
                f"not {count}. Lower that number, or raise k."
            )
        linked += rng.permutation(possible)[:count].tolist()
    neighbourhood = nx.empty_graph(given.k)
    neighbourhood.add_edges_from(pairs.loc[linked, ["person", "friend"]].to_numpy().tolist())
    random = random_neighbourhood_for(neighbourhood, RECIPIENT)
    density = np.where(pairs.of_recipient, random.recipient_density, random.others_density)
    links = [
        pairs.loc[sorted(linked)].assign(panel="a", chance=given.p),
        pairs.assign(panel="b", chance=given.p * density),
    ]
    neighbourhood.add_edges_from([("actor", member) for member in range(given.k)])
    exact = audience(neighbourhood, given.p, "actor").set_index("recipient").loc[RECIPIENT]
    audiences = [("a", exact.n_ij, exact.method), ("b", random.audience(given.p), "approximate")]
    angles = 2 * np.pi * np.arange(given.k) / given.k
    return {
        "people": pd.DataFrame(
            {"person": range(given.k), "x": -np.cos(angles), "y": np.sin(angles)}
        ).round(4),
        "links": pd.concat(links, ignore_index=True),
        "audiences": pd.DataFrame(audiences, columns=["panel", "n_ij", "method"]),
    }


def draw(tables: Tables, given: Given) -> list[Panel]:
    others, pairs = given.k - 1, (given.k - 1) * (given.k - 2) // 2
    real, random = tables["audiences"].itertuples()
    chances = rows_for(tables["links"], "b").groupby("of_recipient").chance.first()
    panels = [
        Panel("a", "The real neighbourhood", 480, 340, f"n_ij = {real.n_ij:.3f}, {real.method}"),
        Panel("b", "Its random stand-in", 480, 340, f"n_ij = {random.n_ij:.3f}, by the formula"),
    ]
    notes = {
        "a": [
            f"{given.mutual} of the recipient’s {others} possible links, each at p = {given.p:g}",
            f"{given.links} of the {pairs} possible among the others, each at p = {given.p:g}",
        ],
        "b": [
            f"All {others}, each at p′ = {given.mutual}/{others} p = {chances[True]:.3g}",
            f"All {pairs}, each at p″ = {given.links}/{pairs} p = {chances[False]:.3g}",
        ],
    }
    for panel in panels:
        room = panel.room._replace(top=panel.room.top + 6, bottom=panel.height - 58)
        drawing = NetworkDiagram(panel, tables["people"], 14, room, stretch=1.15)
        dash, width = (SOLID, 3) if panel.letter == "a" else (DASHED, 1.8)
        for link in rows_for(tables["links"], panel.letter).itertuples():
            drawing.link(link.person, link.friend, INK if link.of_recipient else ACTOR, width, dash)
        for person in tables["people"].person:
            is_recipient = person == RECIPIENT
            mark = RECIPIENT_MARK if is_recipient else NEIGHBOUR_MARK
            drawing.person(person, mark, letter="j" * is_recipient)
        lines = zip(notes[panel.letter], (INK, ACTOR), strict=True)
        entries = [Entry(note, Mark(colour, LINE), dash) for note, colour in lines]
        list_entries(panel, entries, (22, panel.height - 36))
    people = [
        Entry("Recipient, j", RECIPIENT_MARK),
        Entry("The actor’s other friends", NEIGHBOUR_MARK),
    ]
    return [*panels, key(people, columns=2)]


def read(tables: Tables, given: Given) -> str:
    real, random = tables["audiences"].n_ij
    return f"The real neighbourhood has an audience of {real:.3f}, and its stand-in {random:.3f}."


FIGURE = Figure(
    title="What does the formula assume?",
    short="Assumption",
    icon="shuffle",
    look_for="The formula forgets which of the actor’s friends are linked. It links every pair, "
    "and weakens the links until as many carry gossip, on average, as before: the recipient’s and "
    "the others’ separately. Change the seed: the real audience moves, and the stand-in’s does "
    "not.",
    parameters=(
        chance(0.4, ours=True),
        Parameter("k", "The actor’s friends, k", 6, 3, 10),
        Parameter("mutual", "Links of the recipient, m", 3, 0, 9),
        Parameter("links", "Links among the others", 5, 0, 36),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=read,
)
