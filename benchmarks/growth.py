"""Growing networks and measuring them."""

from collections.abc import Iterator

import networkx as nx
import numpy as np

import tba_core as tba
from benchmarks.measuring import Measure, Row, Work, check_agreement, measure

N, K = 100_000, 6
OTHER_MODELS = (
    "NetworKit’s hyperbolic",
    "NetworKit’s Dorogovtsev-Mendes",
    "igraph’s Watts-Strogatz",
    "igraph’s forest fire",
)


def growth_rows() -> Iterator[Row]:
    baseline = ("nx.powerlaw_cluster_graph", measure(_holme_kim))
    ours = measure(_grow, N, "tba", 0.1)
    yield Row(f"Exact TBA, N = {N:,}, p = 0.1", ours, *baseline, 2)
    for name in OTHER_MODELS:
        degree, clustering = measure(_describe, name).result
        label = f"{name}: k = {degree:.1f}, clustering {clustering:.2f}"
        yield Row("The same", ours, label, measure(_generate, name))
    yield Row(
        f"Friend-of-friend, N = {N:,}", measure(_grow, N, "friend-of-friend", 0.1), *baseline, 5
    )
    yield Row(f"Exact TBA, N = {10 * N:,}, p = 0.1", measure(_grow, 10 * N, "tba", 0.1))
    yield Row(f"Friend-of-friend, N = {10 * N:,}", measure(_grow, 10 * N, "friend-of-friend", 0.1))


def hub_rows() -> Iterator[Row]:
    """The two-sided draw where hubs are large, how it scales, and where it does worst."""
    _two_sided(100, K, 0.1)  # compiling would count as memory
    idle = _two_sided(100, K, 0.1)
    baseline = ("friend-of-friend", measure(_grow, 4_039, "friend-of-friend", 0.1, 44))
    yield Row(_title(4_039, 44, 0.1), _two_sided(4_039, 44, 0.1), *baseline, at_most=10)
    yield Row(_title(4_039, 44, 0.01), _two_sided(4_039, 44, 0.01), *baseline)

    small, large = _two_sided(10_000, 20, 0.1), _two_sided(100_000, 20, 0.1)
    times = _added_megabytes(large, idle) / _added_megabytes(small, idle)
    memory = {f"adds {times:.1f}× the memory, at most 12×": times <= 12}
    yield Row(
        _title(100_000, 20, 0.1), large, "N = 10,000", small, at_most=20, other_targets=memory
    )
    small, large = _two_sided(20_000, K, 0.5), _two_sided(200_000, K, 0.5)
    yield Row(_title(200_000, K, 0.5), large, "N = 20,000", small, at_most=30)

    for n, k, p in ((20_000, K, 0.5), (N, K, 0.1), (N, 4, 0.3)):
        yield Row(_title(n, k, p), _two_sided(n, k, p), "one-sided", measure(_grow, n, "tba", p, k))


def _title(n: int, k: int, p: float) -> str:
    return f"Two-sided TBA, N = {n:,}, k = {k}, p = {p}"


def _two_sided(n: int, k: int, p: float) -> Measure:
    return measure(_grow, n, "tba", p, k, "two-sided")


def _added_megabytes(work: Measure, idle: Measure) -> float:
    return (work.megabytes or 0) - (idle.megabytes or 0)


def statistics_rows() -> Iterator[Row]:
    ours, peer = measure(_summarise), measure(_igraph)
    check_agreement(ours, peer, 1e-9)
    yield Row("Clustering and path length, N = 2,000", ours, "igraph", peer, at_least=1)


def _grow(n: int, rule: str, p: float, k: int = K, sampler: str = "one-sided") -> Work:
    tba.grow(20, K, rule, sampler=sampler)
    return lambda: tba.grow(n, k, rule, p, seed=1, sampler=sampler)


def _holme_kim() -> Work:
    # Always closing a triangle, as our rules do, gives it their clustering too (0.59).
    return lambda: nx.powerlaw_cluster_graph(N, K // 2, 1.0, seed=1)


def _generate(name: str) -> Work:
    """Other models that also give clustering, each into its library's own kind of graph."""
    import igraph
    import networkit

    networkit.setSeed(1, False)
    generators = networkit.generators
    makers = (
        lambda: generators.HyperbolicGenerator(N, K).generate(),
        lambda: generators.DorogovtsevMendesGenerator(N).generate(),
        lambda: igraph.Graph.Watts_Strogatz(1, N, K // 2, 0.01),
        lambda: igraph.Graph.Forest_Fire(N, 0.3, 1.0),
    )
    return dict(zip(OTHER_MODELS, makers, strict=True))[name]


def _describe(name: str) -> Work:
    made = _generate(name)()
    edges = made.get_edgelist() if name.startswith("igraph") else made.iterEdges()
    graph = nx.empty_graph(N)
    graph.add_edges_from(edges)
    summary = tba.summarise(graph)
    return lambda: np.array([summary.mean_degree, summary.clustering])


def _summarise() -> Work:
    graph = tba.grow(2000, K, seed=1)
    tba.summarise(graph)

    def work() -> float:
        summary = tba.summarise(graph)
        return summary.clustering + summary.path_length

    return work


def _igraph() -> Work:
    import igraph

    graph = igraph.Graph.from_networkx(tba.grow(2000, K, seed=1))
    return lambda: graph.transitivity_avglocal_undirected("zero") + graph.average_path_length()
