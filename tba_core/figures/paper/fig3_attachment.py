"""Figure 3: a newcomer attaches by trust, and the networks that grow that way."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.chart import Series
from tba_core.charts.ensembles import series_of
from tba_core.charts.marks import HEARING, Mark
from tba_core.charts.scales import Ramp
from tba_core.checkpoints import Progress
from tba_core.compiled.rng import root_stream
from tba_core.figures.drawing.keys import ERROR_BARS, LINE, THICK_LINE, Entry, colour_key, key
from tba_core.figures.drawing.network import ACTOR_MARK, NON_NEIGHBOUR_MARK, NetworkDiagram
from tba_core.figures.drawing.panel import DASHED, Panel
from tba_core.figures.drawing.style import FAINT, PAPER, SOFT_INK
from tba_core.figures.figure import Figure, Given, Tables
from tba_core.figures.parameters import MEAN_FRIENDS, SAMPLER, SEED, chance, colour_top, sample_size
from tba_core.figures.parts.ensembles import (
    ensemble_panels,
    ensemble_tables,
    largest_size,
    series_entries,
)
from tba_core.figures.parts.tables import links_of, rows_for, stacked
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.plan import total_seconds
from tba_core.growth.rules import RULES
from tba_core.growth.rules.rule import Candidates
from tba_core.networks.arrays import index_network

NEWCOMER = 11
GROUP_LINKS = [
    *pairwise(range(NEWCOMER)),
    *[(1, 3), (2, 4), (3, 5), (4, 6), (5, 7), (7, 9), (8, 10), (3, 6)],
]
STEPS = {"a": "Introduced at random", "b": "A second friend, by trust", "c": "A third, and done"}
CHOSEN_MARK = Mark(HEARING, "circle")


def compute(given: Given, progress: Progress) -> Tables:
    return _arrival(given) | ensemble_tables(_runs(given), progress)


def _runs(given: Given) -> list[plan.Run]:
    sizes = plan.sizes_up_to(given.n, given.k)
    return plan.plan_runs(
        sizes, given.k, p=given.p, runs=given.runs, seed=given.seed, sampler=given.sampler
    )


def _arrival(given: Given) -> Tables:
    graph, rng = nx.Graph(GROUP_LINKS), np.random.default_rng(given.seed)
    links, friends, options = links_of(graph), [int(rng.integers(NEWCOMER))], {}
    for step in list(STEPS)[:-1]:
        graph.add_edge(NEWCOMER, friends[-1])
        network = index_network(graph).adjacency
        options[step] = RULES["tba"].options(
            Candidates(network, NEWCOMER, given.p, root_stream(given.seed))
        )
        friends.append(int(rng.choice(options[step].person, p=options[step].chance)))
    # The group stands in two staggered arcs, so that no line from the newcomer hides another.
    angles, reach = np.linspace(np.pi, 0, NEWCOMER), np.resize([1, 0.68], NEWCOMER)
    places = {"x": [*(reach * np.cos(angles)), 0], "y": [*(-reach * np.sin(angles)), 0.08]}
    people = pd.DataFrame({"person": range(NEWCOMER + 1), **places}).round(3)
    people["friend_from"] = pd.Series(list(STEPS), friends)
    return {"people": people, "links": links, "options": stacked(options)}


def _series(given: Given) -> list[Series]:
    return series_of([("tba", given.p), ("friend-of-friend", None)])


def draw(tables: Tables, given: Given) -> list[Panel]:
    ramp, series = Ramp.over(tables["options"].n_ij, given.top), _series(given)
    entries = [
        Entry("Newcomer, j", ACTOR_MARK),
        Entry("Friend of the newcomer", CHOSEN_MARK),
        Entry("Link made", Mark(HEARING, THICK_LINE)),
        Entry("Possible link", Mark(SOFT_INK, LINE), DASHED),
    ]
    return [
        *(_step(step, tables, ramp) for step in STEPS),
        key(entries, columns=2),
        colour_key(ramp, "Possible links: the audience n_ij if i were to help the newcomer"),
        *ensemble_panels(tables, series, ["d", "", ""]),
        key(series_entries(series), columns=2),
        key([ERROR_BARS]),
    ]


def _step(step: str, tables: Tables, ramp: Ramp) -> Panel:
    people, options = tables["people"], rows_for(tables["options"], step)
    panel = Panel(step, STEPS[step], 320, 215)
    drawing = NetworkDiagram(panel, people, 9, panel.room._replace(left=16, right=304, top=36))
    for link in tables["links"].itertuples():
        drawing.link(link.person, link.friend, FAINT, 1.2)
    for one in options.itertuples():
        width = 1 + 2.5 * ramp.level(one.n_ij)
        drawing.link(NEWCOMER, one.person, ramp.colour(one.n_ij), width, DASHED)
    for one in people.itertuples():
        drawing.person(one.person, NON_NEIGHBOUR_MARK)
    for one in options.itertuples():
        tip = f"n_ij = {one.n_ij:.3g}, chosen with chance {one.chance:.0%}"
        panel.symbol(drawing.at(one.person), "circle", 14, PAPER, ramp.colour(one.n_ij), tip, 2)
        panel.text(drawing.at(one.person), f"{one.n_ij:.2f}", "center", size=11)
    for friend in people.person[people.friend_from <= step]:
        drawing.link(NEWCOMER, friend, HEARING, 4)
        drawing.person(friend, CHOSEN_MARK)
    drawing.person(NEWCOMER, ACTOR_MARK, letter="j")
    return panel


def read(tables: Tables, given: Given) -> str:
    trust, shortcut = (one.rows(tables["summary"]).iloc[-1] for one in _series(given))
    return (
        f"Among {trust.n:,} people, TBA gives clustering {trust.clustering:.2f} and paths of "
        f"{trust.path_length:.2f} links; friend-of-friend gives {shortcut.clustering:.2f} and "
        f"{shortcut.path_length:.2f}."
    )


FIGURE = Figure(
    title="What grows when newcomers seek trust?",
    short="Attachment",
    icon="person_add",
    look_for="Only friends of the newcomer’s friends are on offer, and each new link changes what "
    "the rest are worth. Repeated many times, this gives clustering that stays high, paths that "
    "lengthen only as log N, and a heavy tail of hubs. At small p and k, simply picking a "
    "friend of a friend does much the same. Raise p or k to part the two.",
    parameters=(
        chance(plan.PAPER_P),
        MEAN_FRIENDS,
        largest_size(plan.PAPER_SIZES[-1]),
        sample_size("runs", "Networks for each point", 200, 12, ours=True),
        colour_top(0.3),
        SEED,
        SAMPLER,
    ),
    compute=compute,
    draw=draw,
    read=read,
    seconds=lambda given: total_seconds(_runs(given)),
    runs=_runs,
)
