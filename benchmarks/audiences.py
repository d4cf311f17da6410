"""Every n_ij of Facebook, the slider's curves, and how both scale."""

from collections.abc import Iterator
from functools import partial

import networkx as nx
import numpy as np

import tba_core as tba
from benchmarks import baselines
from benchmarks.measuring import Row, Work, check_agreement, measure
from tba_core.gossip.neighbourhoods import SLIDER_PS
from tba_core.networks import datasets

P, TRIALS = 0.2, 1024
OTHER_PS = (0.005, 0.02, 0.05, 0.5)
NETWORKX_TRIALS, IGRAPH_TRIALS = 4, 16


def facebook_rows() -> Iterator[Row]:
    work = f"Every n_ij of Facebook, {TRIALS:,} trials, p = {P}"
    ours, scipy = measure(_ours, 1, TRIALS), measure(_scipy, P)
    check_agreement(ours, scipy, 0.001)
    yield Row(work, ours, "SciPy, batched", scipy, at_least=60, most_megabytes=1024)
    for name, prepare, trials in [
        ("NetworkX", _networkx, NETWORKX_TRIALS),
        ("igraph", _igraph, IGRAPH_TRIALS),
    ]:
        loop = measure(prepare, trials)
        check_agreement(ours, loop, 0.01)
        yield Row(
            "The same",
            ours,
            f"{name} loop, scaled from {trials} trials",
            loop.scaled(TRIALS / trials),
        )
    yield Row("The same, with strengths", measure(_with_strengths), "Without", ours, at_most=3)
    yield Row("The same, 10,000 trials", measure(_ours, 1, 10_000), most_megabytes=1024)
    yield Row("The same, ten copies of Facebook", measure(_ours, 10, TRIALS))
    for p in OTHER_PS:
        ours, scipy = measure(_ours, 1, TRIALS, p), measure(_scipy, p)
        check_agreement(ours, scipy, 0.01)
        yield Row(f"Every n_ij of Facebook, p = {p}", ours, "SciPy, batched", scipy, at_least=45)


def curve_rows() -> Iterator[Row]:
    ours, scipy = measure(_our_curves), measure(_scipy_curves)
    check_agreement(ours, scipy, 0.01)
    work = f"Curves at 101 values of p, TBA with N = 300, {TRIALS:,} trials"
    yield Row(work, ours, "SciPy, batched, at each p", scipy, at_least=60)


def _ours(copies: int, trials: int, p: float = P) -> Work:
    graph = datasets.load("facebook")
    if copies > 1:
        graph = nx.disjoint_union_all([graph] * copies)
    tba.audience(nx.complete_graph(20), P, trials=2)
    return lambda: float(tba.audience(graph, p, trials=trials, seed=1).n_ij.mean())


def _with_strengths() -> Work:
    graph = datasets.load("facebook")
    strengths = np.random.default_rng(1).lognormal(size=graph.size()).tolist()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, strengths, strict=True)), "weight")
    work = partial(tba.audience, graph, P, trials=TRIALS, seed=1, weight="weight")
    work()
    return work


def _scipy(p: float) -> Work:
    graph = datasets.load("facebook")
    return lambda: baselines.scipy_audiences(graph, [p], TRIALS)


def _networkx(trials: int) -> Work:
    # Cutting out the neighbourhoods is left untimed, since scaling would multiply it.
    graph = datasets.load("facebook")
    neighbourhoods = [nx.convert_node_labels_to_integers(graph.subgraph(graph[i])) for i in graph]
    return lambda: baselines.networkx_audiences(neighbourhoods, P, trials)


def _igraph(trials: int) -> Work:
    import igraph

    graph = igraph.Graph.from_networkx(datasets.load("facebook"))
    neighbourhoods = [graph.induced_subgraph(graph.neighbors(i)) for i in range(graph.vcount())]
    return lambda: baselines.igraph_audiences(neighbourhoods, P, trials)


def _our_curves() -> Work:
    graph = tba.grow(300, 6, p=0.1, seed=1)
    tba.audience_curves(graph, trials=2)
    return lambda: float(tba.audience_curves(graph, trials=TRIALS, seed=1).n_ij.mean())


def _scipy_curves() -> Work:
    graph = tba.grow(300, 6, p=0.1, seed=1)
    return lambda: baselines.scipy_audiences(graph, SLIDER_PS, TRIALS)
