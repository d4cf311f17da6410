"""Communities are those that NetworkX 3.6.1 finds, whichever version is installed."""

import hashlib
from random import Random

import networkx as nx
import numpy as np
import pytest

from tba_core.checkpoints import Abandoned, watched_by
from tba_core.networks import community_detection, groups
from tba_core.networks.arrays import index_network
from tba_core.networks.groups import communities
from tba_core.networks.subsample import find_communities


def scrambled(seed, people, links, loners=0):
    """A random graph with edges in no order, which no library's generator has a say in."""
    rng, graph = Random(seed), nx.empty_graph(people + loners)
    ends = [int(people * rng.random() ** 1.5) + loners // 2 for _ in range(2 * links)]
    graph.add_edges_from((u, v) for u, v in zip(ends[::2], ends[1::2], strict=True) if u != v)
    return graph


GRAPHS = [scrambled(seed, 20 + 15 * seed, 25 + 9 * seed**2) for seed in range(12)]
GRAPHS += [nx.cycle_graph(30), nx.grid_2d_graph(7, 7), scrambled(1, 200, 400, loners=1200)]


def detected(graph):
    found = communities(index_network(graph).adjacency)
    return [np.flatnonzero(found.of == group).tolist() for group in range(len(found.labels))]


def by_networkx(graph, detect):
    numbered = nx.convert_node_labels_to_integers(graph)
    linked = nx.empty_graph(node for node in numbered if numbered[node])
    linked.add_edges_from(sorted(map(sorted, numbered.edges)))
    found = [sorted(one) for one in detect(linked, weight=None, seed=0) if len(one) > 1]
    return sorted(found, key=lambda one: (-len(one), one))


def digest(found):
    return hashlib.sha256(repr(found).encode()).hexdigest()[:16]


@pytest.mark.skipif(nx.__version__ != "3.6.1", reason="later versions break ties differently")
@pytest.mark.parametrize("graph", GRAPHS)
def test_both_methods_agree_with_networkx(graph, monkeypatch):
    assert detected(graph) == by_networkx(graph, nx.community.louvain_communities)
    monkeypatch.setattr(groups, "MOST_LINKS_BY_LOUVAIN", 0)
    monkeypatch.setattr(community_detection, "WORDS_BETWEEN_CHECKPOINTS", 7)
    assert detected(graph) == by_networkx(graph, nx.community.fast_label_propagation_communities)


def test_links_and_seeds_keep_their_communities_without_networkx(monkeypatch):
    """The digests are of what release c16977d finds with NetworkX 3.6.1."""
    monkeypatch.delattr(nx, "community")
    assert digest([detected(graph) for graph in GRAPHS]) == "0ab94a5862dddd56"
    seeded = [find_communities(graph, seed) for graph in GRAPHS for seed in (0, 1, 2**53 - 1)]
    assert digest(seeded) == "bf6d0894266acd1b"


@pytest.mark.parametrize("most_by_louvain", [0, 10**6])
def test_detection_reports_progress_and_stops_midway(monkeypatch, most_by_louvain):
    monkeypatch.setattr(groups, "MOST_LINKS_BY_LOUVAIN", most_by_louvain)
    monkeypatch.setattr(community_detection, "WORDS_BETWEEN_CHECKPOINTS", 64)
    network, reports = index_network(GRAPHS[11]).adjacency, []
    communities(network, lambda done, total: reports.append(done / total))
    assert reports == sorted(reports)
    assert (reports[0], len(reports) > 5, 0.5 < reports[-1] <= 1) == (0, True, True)
    reports.clear()

    def stop_soon():
        if len(reports) == 3:
            raise Abandoned

    with watched_by(stop_soon), pytest.raises(Abandoned):
        communities(network, lambda done, total: reports.append(done))
    assert len(reports) == 3


@pytest.mark.parametrize("people", [0, 3, 2000])
def test_a_network_without_links_has_no_communities(people):
    graph = nx.empty_graph(people)
    assert (detected(graph), find_communities(graph, 1)) == ([], [])
