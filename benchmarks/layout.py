"""Laying out Facebook: how fast, how well its communities part, and how the time scales."""

import random
from collections.abc import Iterator

import networkx as nx
import numpy as np

import tba_core as tba
from benchmarks.measuring import Measure, Row, Work, measure
from tba_core.networks import datasets
from tests.core.networks.legibility import share_of_nearest_in_own_community

LEAST_SHARE = 0.95


def layout_rows() -> Iterator[Row]:
    facebook = _facebook()
    communities = nx.community.louvain_communities(facebook, seed=1)

    def share(found: Measure) -> float:
        return share_of_nearest_in_own_community(facebook, found.result, communities)

    ours, theirs = measure(_ours, 1), measure(_networkx)
    yield Row(
        f"Layout of Facebook: {share(ours):.1%} of the ten nearest in one’s community",
        ours,
        f"nx.forceatlas2_layout: {share(theirs):.1%}",
        theirs,
        at_least=20,
        other_targets={f"{LEAST_SHARE:.0%}": share(ours) >= LEAST_SHARE},
    )
    for name, algorithm in [("Fruchterman-Reingold", "fr"), ("DrL", "drl")]:
        theirs = measure(_igraph, algorithm)
        yield Row("The same", ours, f"igraph’s {name}: {share(theirs):.1%}", theirs)
    yield Row("Layout of ten copies of Facebook", measure(_ours, 10), "One copy", ours, at_most=15)
    large, small = measure(_grown, 100_000), measure(_grown, 10_000)
    yield Row("Layout of TBA, N = 100,000", large, "N = 10,000", small, at_most=15)


def _facebook() -> nx.Graph:
    return datasets.load("facebook")


def _laying_out(graph: nx.Graph) -> Work:
    tba.layout(nx.path_graph(2000))
    return lambda: np.array(list(tba.layout(graph, seed=1).values()))


def _ours(copies: int) -> Work:
    return _laying_out(nx.disjoint_union_all([_facebook()] * copies))


def _grown(n: int) -> Work:
    return _laying_out(tba.grow(n, 6, seed=1))


def _networkx() -> Work:
    graph = _facebook()
    return lambda: np.array(list(nx.forceatlas2_layout(graph, seed=1).values()))


def _igraph(algorithm: str) -> Work:
    import igraph

    random.seed(1)  # igraph draws from Python's generator
    graph = igraph.Graph.from_networkx(_facebook())
    return lambda: np.array(graph.layout(algorithm).coords)
