"""Clustering, path length, assortativity and mutual friends."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from tba_core.compiled.kernel import Floats, Ids, Ints, count_ones, kernel, lowest_one
from tba_core.errors import InputError
from tba_core.networks.arrays import Adjacency, index_network, neighbourhood

EXACT_PATHS_UP_TO = 5_000
SAMPLED_SOURCES = 1_024


@dataclass(frozen=True)
class Summary:
    """A network's size, degrees, clustering and path length, as `summarise` returns them.

    Attributes
    ----------
    people, links : int
        The numbers of nodes and of edges.
    mean_degree : float
        Twice the edges over the nodes.
    max_degree : int
        The largest degree.
    clustering : float
        The mean local clustering coefficient, with 0 below degree 2.
    path_length : float
        The mean shortest path between two nodes of the largest component.
    path_length_stderr : float
        0 up to 5,000 nodes, where it is exact; beyond, 1,024 sources are sampled.
    """

    people: int
    links: int
    mean_degree: float
    max_degree: int
    clustering: float
    path_length: float
    path_length_stderr: float


def summarise(g: nx.Graph | None = None, *, graph: nx.Graph | None = None) -> Summary:
    """A network's size, degrees, clustering and path length.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges, self-loops and weights are ignored.
    graph : networkx.Graph, optional
        Another name for `g`.

    Returns
    -------
    Summary
        The statistics.

    Raises
    ------
    InputError
        Unless exactly one graph is given.

    Examples
    --------
    >>> summarise(nx.complete_graph(4)).clustering
    1.0
    """
    if g is not None and graph is not None:
        raise InputError("Give the network once, as g.")
    return summarise_adjacency(index_network(graph if g is None else g).adjacency)


def mean_degree(graph: nx.Graph) -> float:
    return 2 * graph.number_of_edges() / len(graph)


def summarise_adjacency(network: Adjacency) -> Summary:
    degrees = network.degrees
    if len(degrees) == 0:
        return Summary(0, 0, 0.0, 0, 0.0, 0.0, 0.0)
    return Summary(
        len(degrees),
        int(degrees.sum()) // 2,
        float(degrees.mean()),
        int(degrees.max()),
        float(local_clustering(network, mutual_friends(network, np.arange(len(degrees)))).mean()),
        *path_length(network),
    )


@kernel
def mutual_friends(network: Adjacency, nodes: Ints) -> Ints:
    """m_ij in each slot of these nodes, and 0 in the other slots."""
    mutual = np.zeros(len(network.neighbour), np.int64)
    local_index = np.zeros(len(network.start), np.int32)
    for node in nodes:
        subgraph = neighbourhood(network, node, local_index)
        for member in range(len(subgraph.start)):
            mutual[network.start[node] + member] = subgraph.stop[member] - subgraph.start[member]
    return mutual


@kernel
def sum_over_mutual_friends(network: Adjacency, value: Floats) -> Floats:
    """The sum of `value` over the common neighbours of an edge's ends, in each slot."""
    sums = np.zeros(len(network.neighbour))
    local_index = np.zeros(len(network.start), np.int32)
    for node in range(len(network.start)):
        subgraph, first = neighbourhood(network, node, local_index), network.start[node]
        for member in range(len(subgraph.start)):
            for slot in range(subgraph.start[member], subgraph.stop[member]):
                sums[first + member] += value[network.neighbour[first + subgraph.neighbour[slot]]]
    return sums


def assortativity(edges: Ids) -> float:
    """Pearson's correlation of the degrees at the two ends of an edge. `edges` has rows of two.

    It is NaN where those degrees do not vary, as in a ring, a clique or a network without edges.
    """
    degrees = np.bincount(edges.ravel())[edges]
    if degrees.size == 0 or degrees.min() == degrees.max():
        return np.nan
    return float(np.corrcoef(degrees.ravel(), degrees[:, ::-1].ravel())[0, 1])


def local_clustering(network: Adjacency, mutual: Ints) -> Floats:
    """The local clustering coefficient c_i of each node whose slots `mutual` covers."""
    running = np.concatenate([[0], np.cumsum(mutual)])
    degrees = network.degrees
    return (running[network.stop] - running[network.start]) / np.maximum(degrees * (degrees - 1), 1)


def path_length(network: Adjacency) -> tuple[float, float]:
    """The mean distance between two nodes of the largest component, and its standard error."""
    component = components(network)
    members = np.flatnonzero(component == np.bincount(component).argmax())
    size = len(members)
    if size < 2:
        return 0.0, 0.0
    if size <= EXACT_PATHS_UP_TO:
        return float(_distance_sums(network, members, False).sum() / (size * (size - 1))), 0.0
    # A fixed seed: a statistic of a network should not change between two looks at it.
    sources = np.random.default_rng(0).choice(members, SAMPLED_SOURCES, replace=False)
    means = _distance_sums(network, sources, True) / (size - 1)
    variance = means.var(ddof=1) / SAMPLED_SOURCES * (1 - SAMPLED_SOURCES / size)
    return float(means.mean()), float(np.sqrt(variance))


@kernel
def components(network: Adjacency) -> Ids:
    """Each node's component, named by its lowest-numbered node."""
    start, stop, neighbour, _ = network
    component = np.full(len(start), -1, np.int32)
    waiting = np.empty(len(start), np.int32)
    for root in range(len(start)):
        if component[root] >= 0:
            continue
        component[root] = waiting[0] = root
        count = 1
        while count:
            count -= 1
            node = waiting[count]
            for slot in range(start[node], stop[node]):
                if component[neighbour[slot]] < 0:
                    component[neighbour[slot]] = root
                    waiting[count] = neighbour[slot]
                    count += 1
    return component


@kernel
def _distance_sums(network: Adjacency, sources: Ints, by_source: bool) -> Ints:
    """Breadth-first search from 64 sources at once, a bit each.

    Without `by_source`, only the total of the result has a meaning.
    """
    start, stop, neighbour, _ = network
    size = len(start)
    sums = np.zeros(len(sources), np.int64)
    front = np.empty(size + 1, np.int32)
    touched = np.empty(size + 1, np.int32)
    fresh = np.zeros(size, np.uint64)
    arriving = np.zeros(size, np.uint64)
    for first in range(0, len(sources), 64):
        seen = np.zeros(size, np.uint64)
        count = min(64, len(sources) - first)
        for bit in range(count):
            front[bit] = sources[first + bit]
            seen[front[bit]] = fresh[front[bit]] = np.uint64(1) << np.uint64(bit)
        distance = 0
        while count:
            distance += 1
            reached = 0
            for index in range(count):
                node = front[index]
                bits = fresh[node]
                for slot in range(start[node], stop[node]):
                    other = neighbour[slot]
                    touched[reached] = other
                    reached += arriving[other] == 0
                    arriving[other] |= bits
            count = 0
            for index in range(reached):
                node = touched[index]
                bits = fresh[node] = arriving[node] & ~seen[node]
                arriving[node] = 0
                seen[node] |= bits
                front[count] = node
                count += bits != 0
                if not by_source:
                    sums[first] += distance * count_ones(bits)
                while by_source and bits:
                    sums[first + lowest_one(bits)] += distance
                    bits &= bits - np.uint64(1)
    return sums
