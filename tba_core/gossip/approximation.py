"""The paper's approximation: the random neighbourhood that it assumes, and how far it is off."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Self

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance, check_number, check_option, check_whole
from tba_core.compiled.kernel import Ints
from tba_core.compiled.rng import Seed, root_stream
from tba_core.compiled.threads import map_in_chunks
from tba_core.errors import InputError
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.kernels.random_graph import (
    random_graph_audiences,
    random_neighbourhood_audience,
)
from tba_core.gossip.methods import FORMULAS, METHODS, MethodOptions, check_method_options
from tba_core.gossip.public import PublicAudiences
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.statistics import local_clustering, mutual_friends

TRUE_METHODS = tuple(method for method in METHODS if method not in FORMULAS)


def approximate_audience(k: int, c: float, m: float, p: float) -> float:
    """n_ij if the edges among the actor's neighbours were placed at random.

    The formula is exact on a clique, and poor where a neighbourhood has communities. Time grows as
    k².

    Parameters
    ----------
    k : int
        The actor's degree.
    c : float
        The actor's local clustering coefficient.
    m : float
        The number of mutual neighbours of actor and recipient, at most k − 1.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.

    Returns
    -------
    float
        The approximate audience.

    Raises
    ------
    InputError
        If an argument is out of range, or no neighbourhood has this k, c and m.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, supplement.

    Examples
    --------
    >>> round(approximate_audience(k=3, c=1.0, m=2, p=0.5), 6)
    1.25
    """
    k = check_whole("k", k, least=1)
    c = check_chance("c", c)
    m = check_number("m (mutual friends, at most k − 1)", m, 0, k - 1)
    p = check_chance("p", p)
    edges = c * k * (k - 1) / 2
    # Half an edge of slack, and a little more for a large k, lets a rounded c through.
    slack = 0.5 + 0.005 * edges
    if k > 2 and not -slack <= edges - m <= (k - 1) * (k - 2) / 2 + slack:
        raise InputError(
            f"No neighbourhood has k = {k}, c = {c:g} and m = {m:g}: that is {edges:g} links "
            f"among the friends, which does not fit a recipient who has {m:g} of them."
        )
    return float(random_neighbourhood_audience(k, edges, m, p))


def approximate_public_audience(k: int, c: float, p: float, q: float) -> float:
    """n_i if the edges among the actor's k neighbours were placed at random, with density c."""
    k, c = check_whole("k", k, least=0), check_chance("c", c)
    p, q = check_chance("p", p), check_chance("q", q)
    return float(random_graph_audiences(k, c * p, np.array([q]))[0])


def misfit(
    g: nx.Graph,
    p: float,
    sample: int | None = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """n_ij beside `approximate_audience`, to show where the formula holds and where not.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges, self-loops and weights are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    sample : int, optional
        Only this many random rows. With one seed, a smaller sample is the start of a larger.
    method : {"auto", "exact", "sampled"}
        How the true value is found, as for `audience`.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.

    Returns
    -------
    pandas.DataFrame
        A row for each direction of each edge, or of the sample.

        - ``actor``: Who does the deed.
        - ``recipient``: Who receives it.
        - ``n_ij``: The expected audience.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact or sampled.
        - ``approximation``: The formula's value.
        - ``error``: The approximation less n_ij.
        - ``k_i``: The actor's degree.
        - ``c_i``: The actor's local clustering coefficient.
        - ``m_ij``: Their mutual neighbours.
        - ``m_i``: The mean of m_ij over the actor's neighbours.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    Examples
    --------
    >>> two_triangles = misfit(nx.windmill_graph(2, 4), p=1.0).iloc[0]
    >>> float(two_triangles.n_ij), bool(two_triangles.error > 1)
    (2.0, True)
    """
    p, options, network = (
        check_chance("p", p),
        _check_options(method, trials, seed),
        index_network(g),
    )
    slots = sample_of(np.arange(len(network.adjacency.neighbour)), sample, options)
    return edge_misfits(network, slots, p, options, progress)


def edge_misfits(
    network: IndexedNetwork,
    slots: Ints,
    p: float,
    options: MethodOptions,
    progress: Progress | None = None,
) -> pd.DataFrame:
    owners = network.adjacency.owners[slots]
    actors = np.unique(owners).astype(np.int64)
    table = EdgeAudiences(network, options, p).run(actors, progress).table(slots)
    mutual = mutual_friends(network.adjacency, actors)
    edges = network.sum_by_node(mutual) / 2
    shapes = np.column_stack([network.degrees[owners], edges[owners], mutual[slots]])
    kinds, kind = np.unique(shapes, axis=0, return_inverse=True)
    values = np.empty(len(kinds))

    def fill(chunk: Ints) -> None:
        values[chunk] = [random_neighbourhood_audience(int(k), e, m, p) for k, e, m in kinds[chunk]]

    map_in_chunks(fill, np.arange(len(kinds)))
    approximation = values[kind.ravel()]
    table = table.assign(approximation=approximation, error=approximation - table.n_ij)
    table = table.assign(**_describe(network, mutual, owners))
    table.insert(len(table.columns) - 1, "m_ij", mutual[slots])
    return table


def public_misfit(
    g: nx.Graph,
    p: float,
    q: float,
    sample: int | None = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """n_i beside its approximation, for every actor who has neighbours or a `sample` of them."""
    p, q, options = check_chance("p", p), check_chance("q", q), _check_options(method, trials, seed)
    network = index_network(g)
    actors = sample_of(np.flatnonzero(network.degrees), sample, options)
    table = PublicAudiences(network, options, p, q).run(actors, progress).table(actors)
    formula = PublicAudiences(network, replace(options, method="approximate"), p, q)
    approximation = formula.run(actors).value[actors]
    table = table.assign(approximation=approximation, error=approximation - table.n_i)
    return table.assign(**_describe(network, mutual_friends(network.adjacency, actors), actors))


def sample_of(candidates: Ints, sample: int | None, options: MethodOptions) -> Ints:
    """The first indices of one seeded shuffle, or all in order if the sample is None."""
    if sample is None:
        return candidates
    size = check_whole("sample", sample, least=1)
    return np.random.default_rng(options.stream).permutation(candidates)[:size]


def _check_options(method: str, trials: int, seed: Seed) -> MethodOptions:
    return check_method_options(check_option("method", method, TRUE_METHODS), trials, seed)


def _describe(network: IndexedNetwork, mutual: Ints, actors: np.ndarray) -> dict[str, np.ndarray]:
    return {
        "k_i": network.degrees[actors],
        "c_i": local_clustering(network.adjacency, mutual)[actors],
        "m_i": network.mean_by_node(mutual)[actors],
    }


@dataclass(frozen=True)
class RandomNeighbourhood:
    """The paper's stand-in for a neighbourhood: three counts, without who knows whom.

    The recipient knows `mutual` of the actor's `others` (k − 1) friends, who have `other_edges`
    among themselves.
    """

    others: int
    mutual: int
    other_edges: int

    @classmethod
    def of(cls, mutual: Ints, local_index: int) -> Self:
        """Make the stand-in from each friend's m_ij, and the recipient's place among them."""
        return cls(
            len(mutual) - 1, int(mutual[local_index]), int(mutual.sum() // 2 - mutual[local_index])
        )

    @property
    def other_pairs(self) -> int:
        return self.others * (self.others - 1) // 2

    @property
    def recipient_density(self) -> float:
        return self.mutual / max(self.others, 1)

    @property
    def others_density(self) -> float:
        """The density of edges among the friends other than the recipient: the paper's c*."""
        return self.other_edges / max(self.other_pairs, 1)

    def audience(self, p: float) -> float:
        """The approximation of n_ij, which is the exact mean over all that `draw` can give."""
        edges, p = float(self.mutual + self.other_edges), check_chance("p", p)
        return float(random_neighbourhood_audience(self.others + 1, edges, float(self.mutual), p))

    def draw(self, seed: Seed = None, shown: int | None = None) -> nx.Graph:
        """One such neighbourhood, or the part of it with the recipient, 0, and `shown` others."""
        rng = np.random.default_rng(root_stream(seed))
        others = self.others if shown is None else shown
        among = nx.fast_gnp_random_graph(others, self.others_density, seed=rng)
        subgraph = nx.empty_graph(others + 1)
        subgraph.add_edges_from((u + 1, v + 1) for u, v in among.edges)
        known = np.flatnonzero(rng.random(others) < self.recipient_density) + 1
        subgraph.add_edges_from((0, other) for other in known.tolist())
        return subgraph


def random_neighbourhood_for(subgraph: nx.Graph, recipient: Hashable) -> RandomNeighbourhood:
    """The random stand-in for one pair's neighbourhood.

    `subgraph` holds the actor's friends and the links among them, without the actor.
    """
    network = index_network(subgraph)
    return RandomNeighbourhood.of(network.degrees, network.number_of(recipient, "recipient"))
