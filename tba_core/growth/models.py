"""The standard models that TBA is compared with. Each gives n people a mean degree near k."""

from collections.abc import Callable
from dataclasses import dataclass

import networkx as nx
import numpy as np

from tba_core.compiled.kernel import Ids

REWIRING = 0.1
# Pairs less likely than exp(-FARTHEST) to be linked are not tried.
FARTHEST = 20.0


@dataclass(frozen=True)
class Model:
    """A comparison model. `links(n, k, seed)` gives a row of two nodes for each edge."""

    label: str
    links: Callable[[int, int, int], Ids]


def preferential_attachment(n: int, k: int, seed: int) -> Ids:
    """Barabási and Albert's model, from the same clique of k + 1 as TBA."""
    clique = nx.complete_graph(k + 1)
    if k % 2:
        return _rows(nx.dual_barabasi_albert_graph(n, k // 2, k // 2 + 1, 0.5, seed, clique))
    return _rows(nx.barabasi_albert_graph(n, k // 2, seed, clique))


def watts_strogatz(n: int, k: int, seed: int) -> Ids:
    """A ring lattice in which each link moves one end at random with chance REWIRING.

    For odd k, which NetworkX rounds down, every other person reaches one neighbour further.
    """
    graph = nx.watts_strogatz_graph(n, k - k % 2, REWIRING, seed)
    if k % 2:
        rng = np.random.default_rng(seed)
        for person in range(n // 2) if n == k + 1 else range(0, n - 1, 2):
            other = (person + k // 2 + 1) % n
            moves = rng.random() < REWIRING
            if graph.degree(person) == n - 1:
                continue
            while moves or other == person or graph.has_edge(person, other):
                other, moves = int(rng.integers(n)), False
            graph.add_edge(person, other)
    return _rows(graph)


def erdos_renyi(n: int, k: int, seed: int) -> Ids:
    """Each pair is linked with chance k / (n − 1)."""
    return _rows(nx.fast_gnp_random_graph(n, k / (n - 1), seed))


def gaussian_geometric(n: int, k: int, seed: int) -> Ids:
    """Uniform points on a unit torus; two at distance d are linked with chance exp(−π n d² / k)."""
    from scipy.spatial import KDTree

    rng = np.random.default_rng(seed)
    points = rng.random((n, 2))
    decay = np.pi * n / k
    pairs = KDTree(points, boxsize=1).query_pairs(np.sqrt(FARTHEST / decay), output_type="ndarray")
    pairs = pairs[np.argsort(pairs[:, 0] * n + pairs[:, 1])]
    apart = np.abs(points[pairs[:, 0]] - points[pairs[:, 1]])
    squared_distance = (np.minimum(apart, 1 - apart) ** 2).sum(axis=1)
    return pairs[rng.random(len(pairs)) < np.exp(-decay * squared_distance)].astype(np.int32)


def _rows(graph: nx.Graph) -> Ids:
    return np.array(graph.edges, np.int32).reshape(-1, 2)


MODELS = {
    "preferential-attachment": Model("Preferential attachment", preferential_attachment),
    "watts-strogatz": Model("Watts-Strogatz", watts_strogatz),
    "erdos-renyi": Model("Erdős-Rényi", erdos_renyi),
    "gaussian-geometric": Model("Gaussian geometric", gaussian_geometric),
}
