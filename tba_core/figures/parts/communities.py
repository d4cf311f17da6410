"""Subsamples of a real network and their TBA twins, coloured by n_ij and n_i*."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.charts.marks import Mark
from tba_core.charts.scales import Ramp
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import colour_key
from tba_core.figures.drawing.network import NetworkDiagram, radius_for
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.style import FAINT
from tba_core.figures.figure import Given, Parameter, Tables, in_turn
from tba_core.figures.parts.tables import people_of, rows_for, stacked
from tba_core.gossip.audience import audience
from tba_core.growth.paper_networks import tba_twin
from tba_core.networks.datasets import RealNetwork
from tba_core.networks.statistics import mean_degree
from tba_core.networks.subsample import find_communities, subsample, surroundings

TWIN = "TBA"
COLOUR_TOP = Parameter(
    "top",
    "Top of the colour scale (0: as at the paper’s p)",
    0.0,
    0,
    1000,
    step=1,
    ours=True,
    rare=True,
)

Compute = Callable[[Given, Progress], Tables]


class Subnetwork(NamedTuple):
    """A small network to draw. `role` is empty unless it comes from a stand-in."""

    network: str
    role: str
    graph: nx.Graph


def people(
    default: int, name: str = "n", label: str = "People, N", ours: bool = False
) -> Parameter:
    return Parameter(name, label, default, 10, 150, most_offline=1000, step=10, ours=ours)


def samples_of(real: RealNetwork, sizes: Sequence[int], k: float, seed: int) -> list[Subnetwork]:
    """A subsample for each size, each of another community."""
    if real.stand_in:
        cuts = [surroundings(real.graph, n, k, seed + turn) for turn, n in enumerate(sizes)]
    else:
        cuts, unused = [], find_communities(real.graph, seed)
        for n in sizes:
            cuts.append(subsample(real.graph, unused, n, k, seed))
            member = next(iter(cuts[-1].graph))
            unused = [members for members in unused if member not in members] or unused
    return [Subnetwork(real.title, real.role, cut.graph) for cut in cuts]


def twin_of(sample: Subnetwork, given: Given) -> Subnetwork:
    twin = tba_twin(sample.graph, given.p, given.seed, given.sampler)
    return Subnetwork(TWIN, "", nx.relabel_nodes(twin, str))


def facts_of(sample: Subnetwork) -> dict[str, Any]:
    graph = sample.graph
    return {
        "network": sample.network,
        "role": sample.role,
        "n": len(graph),
        "k": mean_degree(graph),
        "max_degree": max(degree for _, degree in graph.degree),
        "clustering": nx.average_clustering(graph),
    }


def trust_tables(samples: Mapping[str, Subnetwork], given: Given, progress: Progress) -> Tables:
    """The networks, people and links of each panel."""
    facts, people, links = {}, {}, {}
    for (panel, sample), _ in in_turn(list(samples.items()), progress):
        found = audience(sample.graph, given.p, trials=given.trials, seed=given.seed)
        placed = people_of(sample.graph)
        means = found.groupby("actor").n_ij.mean()
        links[panel], people[panel] = found, placed.assign(n_i_star=placed.person.map(means))
        facts[panel] = pd.DataFrame([facts_of(sample) | {"mean_n_ij": found.n_ij.mean()}])
    return {"networks": stacked(facts), "people": stacked(people), "links": stacked(links)}


def with_steady_scale(compute: Compute, table: str, column: str, **paper: float) -> Compute:
    """Adds the table `scale`. Its top fits the same networks at the paper's chances.

    A scale that followed the values would hide what p does to them.
    """

    def scaled(given: Given, progress: Progress) -> Tables:
        usual = Given(**vars(given) | paper)
        needed = [given] if given.top or usual == given else [given, usual]
        found = [compute(one, part) for one, part in in_turn(needed, progress)]
        top = given.top or np.ceil(10 * found[-1][table][column].max()) / 10 or 1.0
        return found[0] | {"scale": pd.DataFrame({"top": [top]})}

    return scaled


def sample_panel(letter: str, facts: Any, size: tuple[int, int], title: str = "") -> Panel:
    """An empty panel that says which network it is for, and what N and k were reached."""
    name = "Grown by TBA" if facts.network == TWIN else f"Part of {facts.network}"
    about = f"N = {facts.n}, k = {facts.k:.1f}, clustering {facts.clustering:.2f}"
    panel = Panel(
        letter, title or name, *size, f"{name}: {about}" if title else about, facts.role or None
    )
    panel.room = panel.room._replace(left=16, right=panel.width - 16)
    return panel


def draw_trust(
    panel: Panel,
    people: pd.DataFrame,
    links: pd.DataFrame,
    ramp: Ramp,
    shown: pd.Series | None = None,
) -> None:
    """Colour the links that are `shown`, and their people. The rest stay faint."""
    drawing = NetworkDiagram(panel, people, radius_for(len(people), panel.room))
    coloured = links if shown is None else links[shown]
    for link in links.drop(coloured.index).query("actor < recipient").itertuples():
        drawing.link(link.actor, link.recipient, FAINT, 0.6)
    drawing.trust(coloured, ramp, half=True)
    involved = {*coloured.actor, *coloured.recipient}
    for one in people.itertuples():
        colour = ramp.colour(one.n_i_star) if one.person in involved else FAINT
        tip = f"{one.person}: {one.k_i} friends, n_i* = {one.n_i_star:.3g}"
        drawing.person(one.person, Mark(colour, "circle"), tip)


def trust_panels(tables: Tables, size: tuple[int, int]) -> list[Panel]:
    """A panel for each network, then their one colour scale."""
    ramp, panels = Ramp.over(tables["links"].n_ij, tables["scale"].top.item()), []
    for facts in tables["networks"].itertuples():
        panels.append(sample_panel(facts.panel, facts, size))
        people, links = (rows_for(tables[name], facts.panel) for name in ("people", "links"))
        draw_trust(panels[-1], people, links, ramp)
    return [*panels, trust_key(ramp)]


def trust_key(ramp: Ramp) -> Panel:
    return colour_key(ramp, "Half of a link next to i: audience n_ij. People: their mean, n_i*")
