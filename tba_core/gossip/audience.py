"""The audience n_ij of a good deed, and what follows from it: n_i*, P_jl and m_ij."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Self

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance
from tba_core.compiled.kernel import Floats, Ints
from tba_core.compiled.rng import Seed
from tba_core.compiled.threads import map_in_chunks, map_on_threads
from tba_core.gossip.kernels.exact import exact_for_actors
from tba_core.gossip.kernels.monte_carlo import standard_error, tally_trials, times_heard
from tba_core.gossip.methods import (
    Actors,
    Estimator,
    MethodOptions,
    check_method_options,
    formula_audiences,
)
from tba_core.gossip.neighbourhoods import check_grid, neighbourhoods_of
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.statistics import local_clustering, mutual_friends


def audience(
    g: nx.Graph,
    p: float,
    actors: Actors = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
    weight: str | None = None,
) -> pd.DataFrame:
    """The expected audience n_ij of a good deed, for each direction of each edge.

    Keep each edge among the actor's neighbours with chance p; n_ij is the expected number of them,
    besides the recipient, who are connected to the recipient.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        auto is exact where no biconnected block of a neighbourhood has over 14 nodes, and sampled
        elsewhere. approximate is `approximate_audience`, and first-order is p m_ij.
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
        A row for each direction of each edge.

        - ``actor``: Who does the deed.
        - ``recipient``: Who receives it.
        - ``n_ij``: The expected audience.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled, approximate or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, equation 1.

    Examples
    --------
    >>> audience(nx.complete_graph(3), p=0.4).n_ij.tolist()
    [0.4, 0.4, 0.4, 0.4, 0.4, 0.4]
    """
    p, options = check_chance("p", p), check_method_options(method, trials, seed)
    network = index_network(g, weight)
    chosen = network.numbers_of(actors, "actor")
    return EdgeAudiences(network, options, p).run(chosen, progress).table(network.slots_of(chosen))


def audience_curves(
    g: nx.Graph,
    ps: Iterable[float] | None = None,
    actors: Actors = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    weight: str | None = None,
) -> pd.DataFrame:
    """n_ij at several values of p.

    All values of p share their trials, so even a sampled curve never falls.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    ps : iterable of float, optional
        The values of p, which are sorted and counted once. By default 0, 0.01, …, 1.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        auto is exact where no biconnected block of a neighbourhood has over 14 nodes, and sampled
        elsewhere. approximate is `approximate_audience`, and first-order is p m_ij.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each direction of each edge and each p.

        - ``actor``: Who does the deed.
        - ``recipient``: Who receives it.
        - ``p``: The chance that an edge passes gossip on.
        - ``n_ij``: The expected audience.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled, approximate or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    Examples
    --------
    >>> audience_curves(nx.complete_graph(3), [0.25, 0.5], actors=0).n_ij.tolist()
    [0.25, 0.5, 0.25, 0.5]
    """
    grid, options = check_grid("ps", "p", ps), check_method_options(method, trials, seed)
    network = index_network(g, weight)
    chosen = network.numbers_of(actors, "actor")
    found = map_on_threads(
        lambda one: one.curves(grid, options), neighbourhoods_of(network, chosen)
    )
    rows = network.degrees[chosen] * len(grid)
    slots = np.repeat(network.slots_of(chosen), len(grid))
    return network.edge_table(
        slots,
        p=np.resize(grid, len(slots)),
        n_ij=np.concatenate([[], *(curves.values.ravel() for curves in found)]),
        stderr=np.concatenate([[], *(curves.stderr.ravel() for curves in found)]),
        method=pd.array([curves.method for curves in found], dtype="str").repeat(rows),
    )


def trustworthiness(
    g: nx.Graph,
    p: float,
    actors: Actors = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    weight: str | None = None,
) -> pd.DataFrame:
    """n_i*, the mean of n_ij over an actor's neighbours.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        auto is exact where no biconnected block of a neighbourhood has over 14 nodes, and sampled
        elsewhere. approximate is `approximate_audience`, and first-order is p m_ij.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each actor.

        - ``actor``: Who does the deed.
        - ``n_i_star``: Their mean audience; NaN for an isolated node.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled, approximate or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    Examples
    --------
    >>> trustworthiness(nx.complete_graph(3), p=0.4, actors=0).n_i_star.tolist()
    [0.4]
    """
    p, options = check_chance("p", p), check_method_options(method, trials, seed)
    network = index_network(g, weight)
    chosen = network.numbers_of(actors, "actor")
    found = EdgeAudiences(network, options, p).run(chosen)
    return pd.DataFrame(
        {
            "actor": network.names_at(chosen),
            "n_i_star": network.mean_by_node(found.value)[chosen],
            "stderr": np.where(network.degrees > 0, found.mean_stderr, np.nan)[chosen],
            "method": pd.array(found.method[chosen], dtype="str"),
        }
    )


def hearing(
    g: nx.Graph,
    p: float,
    actor: Hashable,
    recipient: Hashable,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    weight: str | None = None,
) -> pd.DataFrame:
    """P_jl, the chance that each other neighbour of the actor hears from the recipient.

    These sum to the n_ij that `audience` gives with the same arguments.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    actor : node
        Who does the good deed.
    recipient : node
        The neighbour of the actor who receives it.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        auto is exact where no biconnected block of a neighbourhood has over 14 nodes, and sampled
        elsewhere. approximate is `approximate_audience`, and first-order is p m_ij.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each neighbour of the actor but the recipient.

        - ``listener``: That neighbour.
        - ``P_jl``: The chance that they hear.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled, approximate or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large. Also if the two are not neighbours.

    Examples
    --------
    >>> hearing(nx.complete_graph(3), 0.4, actor=0, recipient=1).P_jl.tolist()
    [0.4]
    """
    p, options = check_chance("p", p), check_method_options(method, trials, seed)
    network = index_network(g, weight)
    number = network.number_of(actor, "actor")
    source = network.local_index_of(recipient, number)
    (subgraph,) = neighbourhoods_of(network, [number])
    method = subgraph.settle(options.method)
    if method == "sampled":
        times = times_heard(
            subgraph.adjacency, source, p, options.trials, options.stream, network.strengths
        )
        chances, errors = times / options.trials, standard_error(times, times, options.trials)
    else:
        chances = subgraph.curves(np.array([p]), options, source).values[:, 0]
        errors = np.zeros_like(chances)
    listeners = network.names_at(network.neighbours_of(number))
    table = pd.DataFrame(
        {"listener": listeners, "P_jl": chances, "stderr": errors, "method": method}
    )
    return table.drop(index=source).reset_index(drop=True)


def embeddedness(g: nx.Graph, actors: Actors = None) -> pd.DataFrame:
    """m_ij, the mutual neighbours of each edge, with the actor's degree and clustering.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges, self-loops and weights are ignored.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.

    Returns
    -------
    pandas.DataFrame
        The rows of `audience`.

        - ``actor``: Who does the deed.
        - ``recipient``: Who receives it.
        - ``m_ij``: Their mutual neighbours.
        - ``k_i``: The actor's degree.
        - ``c_i``: The actor's local clustering coefficient.

    Raises
    ------
    InputError
        If g is not a graph, or an actor is not in it.

    Examples
    --------
    >>> embeddedness(nx.complete_graph(4), actors=0).m_ij.tolist()
    [2, 2, 2]
    """
    network = index_network(g)
    chosen = network.numbers_of(actors, "actor")
    mutual = mutual_friends(network.adjacency, chosen)
    slots, owners = network.slots_of(chosen), np.repeat(chosen, network.degrees[chosen])
    return network.edge_table(
        slots,
        m_ij=mutual[slots],
        k_i=network.degrees[owners],
        c_i=local_clustering(network.adjacency, mutual)[owners],
    )


def mean_chance(strengths: Floats | None, p: float) -> float:
    """The mean of 1 − (1 − p)^w, the chance that an edge of strength w passes gossip on."""
    if strengths is None or len(strengths) == 0:
        return p
    return float(1 - ((1 - p) ** strengths).mean())


class EdgeAudiences(Estimator):
    """Estimates n_ij by slot. `mean_stderr` is the error of n_i*, by node."""

    def __init__(self, network: IndexedNetwork, options: MethodOptions, p: float) -> None:
        super().__init__(network, options, len(network.adjacency.neighbour))
        self.p, self.mean_stderr = p, np.zeros(len(network.names))

    def table(self, slots: Ints) -> pd.DataFrame:
        method = pd.array(self.method, dtype="str").take(self.network.adjacency.owners[slots])
        return self.network.edge_table(
            slots, n_ij=self.value[slots], stderr=self.stderr[slots], method=method
        )

    def apply_formula(self, actors: Ints) -> None:
        if self.network.strengths is not None:
            for actor, one in zip(actors, neighbourhoods_of(self.network, actors), strict=True):
                first_order = one.curves(np.array([self.p]), self.options).values[:, 0]
                self.value[self.network.slots_of(np.array([actor]))] = first_order
            return
        start, stop, _, _ = self.network.adjacency
        mutual, ps = mutual_friends(self.network.adjacency, actors), np.array([self.p])

        def fill(chunk: Ints) -> None:
            for actor in chunk:
                slots = slice(start[actor], stop[actor])
                self.value[slots] = formula_audiences(self.options.method, mutual[slots], ps)[:, 0]

        map_in_chunks(fill, actors)

    def solve_exactly(self, actors: Ints) -> Ints:
        return self.solve_small_blocks(actors, exact_for_actors, self.p)

    def sample(self, actors: Ints) -> None:
        network, trials = self.network, self.options.trials
        audiences = np.arange(network.degrees.max(), dtype=float)
        sums, squares, totals, squared_totals = tally_trials(
            network.adjacency,
            actors,
            self.p,
            trials,
            self.options.stream,
            audiences,
            network.strengths,
        )
        self.take_sums(actors, sums, squares)
        total_error = standard_error(totals, squared_totals, trials)
        self.mean_stderr[actors] = (total_error / np.maximum(network.degrees, 1))[actors]

    def take_sums(self, actors: Ints, sums: Floats, squares: Floats) -> None:
        slots, trials = self.network.slots_of(actors), self.options.trials
        self.value[slots] = sums[slots] / trials
        self.stderr[slots] = standard_error(sums[slots], squares[slots], trials)


@dataclass(frozen=True, eq=False)
class NetworkAudiences:
    """Every n_ij and n_i* of a network, with nodes by number, so that it holds no names.

    `edges`: actor, recipient, n_ij, stderr, k_i, m_ij. `nodes`: k_i, n_i_star, stderr, method.
    """

    edges: pd.DataFrame
    nodes: pd.DataFrame

    @classmethod
    def of(
        cls, network: IndexedNetwork, p: float, options: MethodOptions, progress: Progress
    ) -> Self:
        degrees, owners = network.degrees, network.adjacency.owners
        everyone = np.arange(len(degrees))
        found = EdgeAudiences(network, options, p).run(everyone, progress)
        edges: dict[str, Any] = {"actor": owners, "recipient": network.adjacency.neighbour}
        edges |= {"n_ij": found.value, "stderr": found.stderr, "k_i": degrees[owners]}
        edges["m_ij"] = mutual_friends(network.adjacency, everyone)
        nodes = {"k_i": degrees, "n_i_star": network.mean_by_node(found.value)}
        nodes |= {"stderr": found.mean_stderr, "method": found.method}
        return cls(pd.DataFrame(edges), pd.DataFrame(nodes))

    def named(self, network: IndexedNetwork) -> pd.DataFrame:
        """A table with the columns of `audience`, then k_i and m_ij."""
        ends = {end: network.names_at(self.edges[end]) for end in ("actor", "recipient")}
        table = self.edges.assign(**ends)
        table.insert(4, "method", self.nodes.method.array.take(self.edges.actor))
        return table
