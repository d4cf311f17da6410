"""n_i, the audience of a public deed: neighbours see it with chance q, and then gossip."""

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance
from tba_core.compiled.kernel import Floats, Ints
from tba_core.compiled.rng import Seed
from tba_core.compiled.threads import map_on_threads
from tba_core.gossip.kernels.exact_public import exact_public, exact_public_for_actors
from tba_core.gossip.kernels.monte_carlo import standard_error, tally_trials
from tba_core.gossip.kernels.newman_ziff import (
    Observable,
    PercolationProblem,
    mean_observable,
    strengths_of_ends,
)
from tba_core.gossip.kernels.random_graph import random_graph_audiences
from tba_core.gossip.methods import Actors, Estimator, MethodOptions, check_method_options
from tba_core.gossip.neighbourhoods import Curves, Neighbourhood, neighbourhoods_of
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.statistics import mutual_friends


def public_audience(
    g: nx.Graph,
    p: float,
    q: float,
    actors: Actors = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
    weight: str | None = None,
) -> pd.DataFrame:
    """The expected audience n_i of a good deed that is done for nobody in particular.

    Each neighbour of the actor sees it with chance q, and then gossips; n_i is the expected number
    who see or hear of it.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    q : float
        The chance, from 0 to 1, that a neighbour sees the deed.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        As for `audience`. first-order means in p: k_i q (1 + p m_i (1 − q)), which exceeds k_i
        where p m_i is large.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each actor.

        - ``actor``: Who does the deed.
        - ``n_i``: The expected audience, observers included.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled, approximate or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, supplement, "Global cooperation".

    Examples
    --------
    >>> public_audience(nx.complete_graph(3), p=0.4, q=0.3).n_i.round(6).tolist()
    [0.768, 0.768, 0.768]
    """
    p, q, options = (
        check_chance("p", p),
        check_chance("q", q),
        check_method_options(method, trials, seed),
    )
    network = index_network(g, weight)
    chosen = network.numbers_of(actors, "actor")
    return PublicAudiences(network, options, p, q).run(chosen, progress).table(chosen)


class PublicAudiences(Estimator):
    """An estimator of each node's n_i."""

    def __init__(self, network: IndexedNetwork, options: MethodOptions, p: float, q: float) -> None:
        super().__init__(network, options, len(network.names))
        self.p, self.q = p, q

    def table(self, actors: Ints) -> pd.DataFrame:
        columns = {"actor": self.network.names_at(actors), "n_i": self.value[actors]}
        method = pd.array(self.method[actors], dtype="str")
        return pd.DataFrame(columns | {"stderr": self.stderr[actors], "method": method})

    def apply_formula(self, actors: Ints) -> None:
        network, method, qs = self.network, self.options.method, np.array([self.q])
        if network.strengths is not None:
            surfaces = (
                public_surface(one, np.array([self.p]), qs, self.options)
                for one in neighbourhoods_of(network, actors)
            )
            self.value[actors] = [surface.values.item() for surface in surfaces]
            return
        edge_ends = network.sum_by_node(mutual_friends(network.adjacency, actors)).astype(int)
        kinds, kind = np.unique(
            np.column_stack([network.degrees, edge_ends])[actors], axis=0, return_inverse=True
        )
        values = map_on_threads(
            lambda row: _formula(method, row[0], row[1], self.p, qs)[0], kinds.tolist()
        )
        self.value[actors] = np.array(values)[kind.ravel()]

    def solve_exactly(self, actors: Ints) -> Ints:
        return self.solve_small_blocks(actors, exact_public_for_actors, self.p, self.q)

    def sample(self, actors: Ints) -> None:
        """Sample the gossip alone. Who sees the deed is averaged exactly, for less error."""
        network, trials, stream = self.network, self.options.trials, self.options.stream
        observable = _told_by_others(np.arange(network.degrees.max()), self.q)
        tally = tally_trials(
            network.adjacency, actors, self.p, trials, stream, observable, network.strengths
        )
        totals, squares = tally.totals[actors], tally.squared_totals[actors]
        self.value[actors] = self.q * network.degrees[actors] + totals / trials
        self.stderr[actors] = standard_error(totals, squares, trials)


def public_surface(
    neighbourhood: Neighbourhood, ps: Floats, qs: Floats, options: MethodOptions
) -> Curves:
    """One actor's n_i, with a row for each p and a column for each q. All share their trials."""
    adjacency, mutual = neighbourhood.adjacency, neighbourhood.mutual
    method, k = neighbourhood.settle(options.method), len(mutual)
    if method == "sampled":
        sizes = np.arange(k + 1)[:, None]
        told = Observable(np.ones(k, np.int32), sizes * _told_by_others((sizes - 1).clip(0), qs))
        problem = PercolationProblem(
            k, *adjacency.ends(), strengths=strengths_of_ends(adjacency, neighbourhood.strengths)
        )
        gains, stderr = mean_observable(problem, told, ps, options.trials, options.stream)
        return Curves(k * qs + gains, stderr, method)
    if method == "exact":
        values = np.array(
            [
                exact_public(adjacency, neighbourhood.blocks, p, qs, neighbourhood.strengths)
                for p in ps
            ]
        )
    elif neighbourhood.strengths is not None:
        values = qs * (k + np.outer(neighbourhood.direct_chances(ps).sum(axis=0), 1 - qs))
    else:
        values = np.array([_formula(method, k, int(mutual.sum()), p, qs) for p in ps])
    return Curves(values, np.zeros_like(values), method)


def _formula(method: str, k: int, edge_ends: int, p: float, qs: Floats) -> Floats:
    """The approximation of n_i for k neighbours whose mutual friends sum to `edge_ends`."""
    if method == "first-order":
        return qs * (k + p * edge_ends * (1 - qs))
    return random_graph_audiences(k, p * edge_ends / max(k * (k - 1), 1), qs)


def _told_by_others(others: Ints, q: Floats | float) -> Floats:
    """The chance that a neighbour misses the deed, but one of so many in their cluster sees it."""
    return (1 - q) * (1 - np.float_power(1 - q, others))
