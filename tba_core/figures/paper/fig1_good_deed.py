"""Figure 1: from one good deed to its expected audience."""

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import ACTOR, HEARING, Mark
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import LINE, THICK_LINE, Entry, key
from tba_core.figures.drawing.network import (
    ACTOR_MARK,
    FRIEND_MARK,
    NON_NEIGHBOUR_MARK,
    RECIPIENT_MARK,
    NetworkDiagram,
)
from tba_core.figures.drawing.panel import DASHED, Box, Panel
from tba_core.figures.drawing.style import FAINT, INK, PAPER
from tba_core.figures.figure import Figure, Given, Parameter, Tables
from tba_core.figures.parameters import SEED, chance
from tba_core.figures.parts.tables import links_of, people_of
from tba_core.gossip.audience import hearing
from tba_core.networks.examples import EXAMPLES

SITUATIONS = {
    name: EXAMPLES[name].title.partition(" (")[0]
    for name in ("good-deed", "ring", "clique", "two-communities")
}
HEARD_MARK = Mark(HEARING, "circle")


def compute(given: Given, progress: Progress) -> Tables:
    example = EXAMPLES[given.example]
    graph, actor, recipient = example.build(), example.actor, example.recipient
    roles = dict.fromkeys(graph[actor], "friend") | {actor: "actor", recipient: "recipient"}
    people, links = people_of(graph), links_of(graph)
    people["role"] = people.person.map(roles).fillna("stranger")
    inside = links.isin(list(roles)).all(axis=1)
    links["can_carry"] = inside & (links != actor).all(axis=1)
    links["in_neighbourhood"] = inside
    # One trial: each link among the actor's friends passes the news on, or does not.
    carries = links.can_carry & (np.random.default_rng(given.seed).random(len(links)) < given.p)
    told = nx.from_pandas_edgelist(links[carries], "person", "friend")
    told.add_node(recipient)
    return {
        "people": people,
        "links": links,
        "telling": pd.DataFrame(
            list(nx.bfs_edges(told, recipient)), columns=["teller", "listener"]
        ),
        "hearing": hearing(graph, given.p, actor, recipient),
    }


def draw(tables: Tables, given: Given) -> list[Panel]:
    trial, chances = tables["telling"], tables["hearing"]
    titles = {
        "a": ("The actor, i, helps the recipient, j", "Lines join friends"),
        "b": (
            "Only the actor’s friends can be the audience",
            "The actor’s neighbourhood stands out",
        ),
        "c": (
            f"Each link passes the news on with chance p = {given.p:g}",
            f"One random telling, in which {len(trial)} of {len(chances)} hear",
        ),
        "d": (
            "The chances of hearing, P_jl, add up to the audience",
            f"n_ij = {' + '.join(f'{one:.2f}' for one in chances.P_jl)} ≈ {chances.P_jl.sum():.2f}",
        ),
    }
    panels = [Panel(letter, title, 480, 262, about) for letter, (title, about) in titles.items()]
    for panel in panels:
        _draw_step(panel, tables)
    marks = [
        Entry("Actor, i", ACTOR_MARK),
        Entry("Recipient, j", RECIPIENT_MARK),
        Entry("Friend of the actor", FRIEND_MARK),
        Entry("Stranger to the actor", NON_NEIGHBOUR_MARK),
    ]
    gossip = [
        Entry("Could carry gossip", Mark(HEARING, LINE), DASHED),
        Entry("Did carry it (c)", Mark(HEARING, THICK_LINE)),
        Entry("Heard (c); chance, by area (d)", HEARD_MARK),
    ]
    return [*panels, key(marks, columns=2), key(gossip, columns=2)]


def _draw_step(panel: Panel, tables: Tables) -> None:
    people, step = tables["people"], panel.letter
    left, top, right, bottom = panel.room
    drawing = NetworkDiagram(panel, people, 12, Box(left + 20, top + 14, right - 20, bottom - 10))
    actor, recipient = (
        people.person[people.role == role].item() for role in ("actor", "recipient")
    )
    for link in tables["links"].itertuples():
        if step in "cd" and link.can_carry:
            drawing.link(link.person, link.friend, HEARING, 1.6, DASHED)
        elif {link.person, link.friend} != {actor, recipient}:
            dark = step == "b" and link.in_neighbourhood
            drawing.link(link.person, link.friend, INK if dark else FAINT, 2 if dark else 1.2)
    drawing.arrow(actor, recipient, ACTOR, 3.5)
    marks = {"actor": ACTOR_MARK, "recipient": RECIPIENT_MARK}
    marks |= {"friend": FRIEND_MARK} if step != "a" else {}
    for one in people.itertuples():
        letter = {"actor": "i", "recipient": "j"}.get(one.role, "")
        drawing.person(one.person, marks.get(one.role, NON_NEIGHBOUR_MARK), one.role, letter)
    if step == "c":
        for teller, listener in tables["telling"].to_numpy():
            drawing.arrow(teller, listener, HEARING, 4)
            drawing.person(listener, HEARD_MARK, "hears")
    if step == "d":
        for one in tables["hearing"].itertuples():
            radius = drawing.radius * one.P_jl**0.5
            drawing.person(one.listener, FRIEND_MARK)
            panel.symbol(drawing.at(one.listener), "circle", drawing.radius - 2, PAPER)
            panel.symbol(drawing.at(one.listener), "circle", radius * 5 / 6, HEARING)
            drawing.outside(one.listener, f"{one.P_jl:.2f}", bold=True)


def read(tables: Tables, given: Given) -> str:
    chances = tables["hearing"].P_jl
    return (
        f"At p = {given.p:g}, on average {chances.sum():.2f} of the actor’s {len(chances)} other "
        "friends hear of the deed."
    )


FIGURE = Figure(
    title="Who hears of a good deed?",
    short="A good deed",
    icon="volunteer_activism",
    look_for="The news starts with the recipient and moves only between friends of the actor. Two "
    "routes to a friend beat one, a long route counts for little, and a friend who can be reached "
    "only through strangers never hears. The network is our own example.",
    parameters=(
        chance(0.4, ours=True),
        Parameter("example", "Neighbourhood", "good-deed", options=SITUATIONS, ours=True),
        SEED,
    ),
    compute=compute,
    draw=draw,
    read=read,
)
