"""Grow a network, at once or with a record of who chose whom at each step."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress, checkpoint
from tba_core.checks import check_option, check_whole
from tba_core.compiled.kernel import Ids
from tba_core.compiled.rng import Seed, random_fraction, root_stream, substream
from tba_core.errors import InputError
from tba_core.growth.kernels.adjacency import GrowingAdjacency, add_edge, growing_adjacency
from tba_core.growth.kernels.direct import (
    UNCHOSEN,
    draw_first_contact,
    draw_non_neighbour,
    grow_directly,
    has_candidates,
)
from tba_core.growth.kernels.two_sided_draw import grow_two_sided
from tba_core.growth.models import MODELS
from tba_core.growth.rules import RULES
from tba_core.growth.rules.rule import Candidates
from tba_core.growth.settings import GrowthSettings, check_settings
from tba_core.growth.start import Start, simple_copy, with_newcomers
from tba_core.networks.arrays import from_edges, graph_from_edges, index_network
from tba_core.networks.statistics import Summary, summarise_adjacency


@dataclass(frozen=True, eq=False)
class Growth:
    """What `record_growth` records. A step, counted from 0, makes one edge.

    Attributes
    ----------
    settings : GrowthSettings
        The parameters, with the seed that was used.
    newcomers : numpy.ndarray
        By step, the newcomer.
    chosen : numpy.ndarray
        By step, the node that they chose.
    steps : int
        The number of steps.
    """

    settings: GrowthSettings
    newcomers: Ids
    chosen: Ids

    @property
    def steps(self) -> int:
        return len(self.chosen)

    def links(self, step: int | None = None) -> Ids:
        """The edges made before a step, in order, beginning with those of the start.

        Parameters
        ----------
        step : int, optional
            From 0 to `steps`, which is the default.

        Returns
        -------
        numpy.ndarray
            A row of two nodes for each edge, the later arrival first.

        Raises
        ------
        InputError
            If there is no such step.

        Examples
        --------
        >>> record_growth(5, 2, seed=1).links(step=0).tolist()
        [[1, 0], [2, 0], [2, 1]]
        """
        step = self.steps if step is None else check_whole("step", step, 0, self.steps)
        made = np.column_stack([self.newcomers[:step], self.chosen[:step]])
        return np.concatenate([self.settings.founding_links(), made])

    def graph(self, step: int | None = None) -> nx.Graph:
        """The network before a step.

        Parameters
        ----------
        step : int, optional
            From 0 to `steps`, which is the default.

        Returns
        -------
        networkx.Graph
            The start, and every newcomer who has an edge by then.

        Raises
        ------
        InputError
            If there is no such step.

        Examples
        --------
        >>> len(record_growth(20, 4, seed=1).graph(step=2))
        6
        """
        links = self.links(step)
        return graph_from_edges(max(self.settings.founders, links.max(initial=0) + 1), links)

    def options(self, step: int) -> pd.DataFrame:
        """Whom the newcomer could choose at a step.

        Parameters
        ----------
        step : int
            From 0 to `steps` − 1.

        Returns
        -------
        pandas.DataFrame
            A row for each candidate.

            - ``person``: The candidate.
            - ``chance``: Their chance of being chosen.
            - ``m_ij``: Their mutual neighbours with the newcomer.
            - ``n_ij``: Their audience, as if the edge existed.
            - ``method``: Whether n_ij is exact or sampled. The TBA draw itself is exact either way.

        Raises
        ------
        InputError
            If there is no such step.

        Examples
        --------
        >>> record_growth(20, 4, seed=1).options(step=0).chance.tolist()
        [0.2, 0.2, 0.2, 0.2, 0.2]
        """
        step = check_whole("step", step, 0, self.steps - 1)
        settings, newcomer = self.settings, int(self.newcomers[step])
        growing = growing_adjacency(newcomer + 1, len(self.links(step)), self.links(step))
        degrees = growing.adjacency.degrees
        if not has_candidates(growing, newcomer):
            known = growing.neighbour[growing.start[newcomer] : growing.stop[newcomer]]
            by_degree = (
                settings.first_contact == "preferential" and degrees.any() and not len(known)
            )
            weights = np.delete(degrees[:-1] if by_degree else np.ones(newcomer), known)
            others = np.delete(np.arange(newcomer), known)
            table = pd.DataFrame({"person": others, "chance": weights, "m_ij": 0})
            return table.assign(chance=table.chance / table.chance.sum(), n_ij=0.0, method="exact")
        candidates = _candidates(settings, growing, newcomer, step)
        return RULES[settings.rule].options(candidates, settings.exponent)


@dataclass(frozen=True, eq=False)
class NamedGrowth(Growth):
    """A growth from a given network, which gives that network's names in place of numbers."""

    numbered: Growth
    start: nx.Graph
    names: np.ndarray

    @classmethod
    def of(cls, growth: Growth, start: nx.Graph) -> "NamedGrowth":
        names = np.fromiter(with_newcomers(start, growth.settings.n), object)
        steps = names[growth.newcomers], names[growth.chosen]
        return cls(growth.settings, *steps, growth, simple_copy(start), names)

    def links(self, step: int | None = None) -> np.ndarray:
        return self.names[self.numbered.links(step)]

    def graph(self, step: int | None = None) -> nx.Graph:
        graph = self.start.copy()
        graph.add_edges_from(self.links(step)[self.start.number_of_edges() :].tolist())
        return graph

    def options(self, step: int) -> pd.DataFrame:
        table = self.numbered.options(step)
        return table.assign(person=self.names[table.person]).infer_objects()


def grow(
    n: int,
    k: int,
    rule: str = "tba",
    p: float = 0.1,
    first_contact: str = "uniform",
    exponent: float = 1.0,
    seed: Seed = None,
    *,
    start: nx.Graph | None = None,
    sampler: str | None = None,
) -> nx.Graph:
    """Grow a network by trust based attachment, or by a rule to compare it with.

    From a clique of k + 1 or a `start`, each newcomer makes k/2 edges: one to a first contact, and
    each further one to a neighbour of a neighbour, or to any other node if none is left.

    Parameters
    ----------
    n : int
        The number of nodes at the end: more than k, or no fewer than the start has.
    k : int
        The mean degree, at least 2.
    rule : str
        tba weighs a candidate by n_ij, embeddedness by m_ij, and friend-of-friend by the chance of
        a two-step walk. consent weighs by √(n_ij n_ji), and is far slower. The comparison models
        preferential-attachment, watts-strogatz, erdos-renyi and gaussian-geometric use only n, k
        and the seed. No rule uses the strengths of edges.
    p : float
        The chance of passing gossip on, which only the rules tba and consent use.
    first_contact : {"uniform", "preferential"}
        Whether a newcomer's first edge goes to any node alike, or in proportion to degree.
    exponent : float
        Further edges are chosen in proportion to the rule's weight to this power. Anything but 1 is
        far slower.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    start : networkx.Graph, optional
        Takes the clique's place, and is not changed. Its nodes keep their names, attributes and
        edges. Newcomers get the next numbers if all names are numbers, or else "new 1" and so on.
        It needs at least k/2 nodes, and a rule that is not a comparison model.
    sampler : {"one-sided", "two-sided"}, optional
        How TBA is drawn at exponent 1. Both are exact, and give different networks for one seed.
        Two-sided is far faster where hubs are large. The default is one-sided with a seed, so that
        the seed keeps its network, and two-sided without.

    Returns
    -------
    networkx.Graph
        Its nodes are in order of arrival; without a start they are 0 to n − 1.

    Raises
    ------
    InputError
        If an argument is out of range, or the network would have over 50 million edges.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*.

    Examples
    --------
    >>> grow(100, 6, seed=1).number_of_edges()
    300
    """
    if start is not None:
        arguments = (n, k, rule, p, first_contact, exponent, seed)
        return record_growth(*arguments, start=start, sampler=sampler).graph()
    settings = check_settings(n, k, rule, p, first_contact, exponent, seed, sampler=sampler)
    return graph_from_edges(settings.n, grown_edges(settings))


def record_growth(
    n: int,
    k: int,
    rule: str = "tba",
    p: float = 0.1,
    first_contact: str = "uniform",
    exponent: float = 1.0,
    seed: Seed = None,
    choices: Mapping[int, Any] | None = None,
    *,
    start: nx.Graph | None = None,
    sampler: str | None = None,
) -> Growth:
    """The same growth as `grow`, as a record that can be stepped through.

    Parameters
    ----------
    n : int
        The number of nodes at the end: more than k, or no fewer than the start has.
    k : int
        The mean degree, at least 2.
    rule : {"tba", "friend-of-friend", "embeddedness"}
        As for `grow`. The comparison models have no steps.
    p : float
        The chance of passing gossip on, which only the rules tba and consent use.
    first_contact : {"uniform", "preferential"}
        Whether a newcomer's first edge goes to any node alike, or in proportion to degree.
    exponent : float
        Further edges are chosen in proportion to the rule's weight to this power. Anything but 1 is
        far slower.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    choices : mapping of int to node, optional
        By step, the node that the newcomer picks there in place of a random one. Earlier steps stay
        as they were.
    start : networkx.Graph, optional
        Takes the clique's place, and is not changed. Its nodes keep their names, attributes and
        edges. Newcomers get the next numbers if all names are numbers, or else "new 1" and so on.
        It needs at least k/2 nodes, and a rule that is not a comparison model.
    sampler : {"one-sided", "two-sided"}, optional
        How TBA is drawn at exponent 1. Both are exact, and give different networks for one seed.
        Two-sided is far faster where hubs are large. The default is one-sided with a seed, so that
        the seed keeps its network, and two-sided without.

    Returns
    -------
    Growth
        Who chose whom at each step.

    Raises
    ------
    InputError
        If an argument is out of range, or the network would have over 50 million edges. Also if a
        choice is not yet in the network, or is already the newcomer's neighbour.

    Examples
    --------
    >>> growth = record_growth(20, 4, seed=1, choices={0: 3})
    >>> sorted(growth.graph(step=1)[5])
    [3]
    """
    shape = None if start is None else Start.of(start)
    settings = check_settings(n, k, rule, p, first_contact, exponent, seed, shape, sampler)
    if start is None:
        return run_growth(settings, choices)
    everyone = index_network(nx.empty_graph(with_newcomers(start, settings.n) if choices else 0))
    numbered = {step: everyone.number_of(name, "choice") for step, name in (choices or {}).items()}
    return NamedGrowth.of(run_growth(settings, numbered), start)


def grown_edges(settings: GrowthSettings, progress: Progress | None = None) -> Ids:
    """A row for each link, by any rule or comparison model."""
    if settings.rule in MODELS:
        return MODELS[settings.rule].links(settings.n, settings.k, settings.seed)
    return run_growth(settings, progress=progress).links()


def run_growth(
    settings: GrowthSettings,
    choices: Mapping[int, int] | None = None,
    progress: Progress | None = None,
) -> Growth:
    """Grow step by step. Each step has its own stream, so a choice by hand keeps the past."""
    rule = RULES[check_option("The rule of a step-by-step growth", settings.rule, RULES)]
    newcomers = settings.newcomers()
    chosen = _chosen_by_hand(newcomers, choices or {})
    founding = settings.founding_links()
    growing = growing_adjacency(settings.n, len(founding) + len(newcomers), founding)
    stream, preferential = root_stream(settings.seed), settings.first_contact == "preferential"
    if settings.two_sided:
        grow_two_sided(growing, newcomers, chosen, settings.p, preferential, stream, progress)
    elif rule.direct_draw is not None and settings.exponent == 1:
        grow_directly(
            growing, newcomers, chosen, rule.direct_draw, settings.p, preferential, stream, progress
        )
    else:
        _grow_by_weights(settings, growing, newcomers, chosen, progress)
    _refuse_repeats(newcomers, chosen, choices or {})
    return Growth(settings, newcomers, chosen)


def _grow_by_weights(
    settings: GrowthSettings,
    growing: GrowingAdjacency,
    newcomers: Ids,
    chosen: Ids,
    progress: Progress | None,
) -> None:
    stream, preferential = root_stream(settings.seed), settings.first_contact == "preferential"
    for step, newcomer in enumerate(newcomers.tolist()):
        checkpoint()
        state = np.uint64(substream(stream, step))
        if chosen[step] != UNCHOSEN:
            pass
        elif growing.start[newcomer] == growing.stop[newcomer]:
            chosen[step] = draw_first_contact(growing, newcomer, preferential, state)
        elif not has_candidates(growing, newcomer):
            chosen[step] = draw_non_neighbour(growing, newcomer, state)
        else:
            candidates = _candidates(settings, growing, newcomer, step)
            running = np.cumsum(RULES[settings.rule].chances(candidates, settings.exponent))
            roll = random_fraction(state) * running[-1]
            chosen[step] = candidates.people[np.searchsorted(running, roll, side="right")]
        add_edge(growing, newcomer, int(chosen[step]))
        if progress:
            progress(step + 1, len(newcomers))


def _candidates(
    settings: GrowthSettings, growing: GrowingAdjacency, newcomer: int, step: int
) -> Candidates:
    # Negative numbers keep these streams apart from those of the choices.
    stream = np.uint64(substream(root_stream(settings.seed), -2 - step))
    return Candidates(growing.adjacency, newcomer, settings.p, stream)


def _chosen_by_hand(newcomers: Ids, choices: Mapping[int, int]) -> Ids:
    chosen = np.full(len(newcomers), UNCHOSEN, np.int32)
    for step, person in choices.items():
        step = check_whole("The step of a choice", step, 0, len(newcomers) - 1)
        chosen[step] = check_whole(f"The choice at step {step}", person, 0, newcomers[step] - 1)
    return chosen


def _refuse_repeats(newcomers: Ids, chosen: Ids, choices: Mapping[int, int]) -> None:
    for step in sorted(map(int, choices)):
        first = np.searchsorted(newcomers, newcomers[step])
        if chosen[step] in chosen[first:step]:
            raise InputError(
                f"At step {step}, newcomer {newcomers[step]} is already a friend of "
                f"{chosen[step]}. Choose somebody else."
            )


def summaries_by_size(growth: Growth) -> list[Summary]:
    """A summary of the start, and one after each newcomer."""
    links = growth.links()
    sizes = np.arange(growth.settings.founders, growth.settings.n + 1)
    counts = np.searchsorted(links[:, 0], sizes)
    return [
        summarise_adjacency(from_edges(int(size), links[:count, 0], links[:count, 1]))
        for size, count in zip(sizes, counts, strict=True)
    ]
