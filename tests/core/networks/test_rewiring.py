from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
from scipy.stats import chisquare

from tba_core.networks.arrays import index_network
from tba_core.networks.rewiring import rewired


def edges_of(network):
    return list(zip(*(end.tolist() for end in network.adjacency.ends()), strict=True))


def kept(edges, group_of):
    degrees = Counter(node for edge in edges for node in edge)
    return degrees, Counter(tuple(sorted(group_of[list(edge)])) for edge in edges)


def test_a_copy_keeps_degrees_and_each_pair_of_groups_keeps_its_links_and_their_strengths():
    network = index_network(nx.les_miserables_graph(), "weight")
    group_of = np.arange(77) % 4 - 1
    before = edges_of(network)
    copy = rewired(network, group_of, np.uint64(2**63 + 5))

    def strengths(one):
        pairs = (sorted(group_of[list(edge)]) for edge in edges_of(one))
        return sorted(zip(pairs, one.strengths, strict=True))

    assert edges_of(network) == before
    assert kept(edges_of(copy), group_of) == kept(before, group_of)
    assert strengths(copy) == strengths(network)
    assert len(set(edges_of(copy))) == 254
    assert len(set(edges_of(copy)) & set(before)) < 0.35 * 254


def test_every_possible_copy_is_as_likely_as_another():
    graph = nx.empty_graph(6)
    graph.add_edges_from([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 3)])
    network, group_of = index_network(graph), np.array([0, 0, 0, 1, 1, 1])
    wanted = kept(edges_of(network), group_of)
    possible = combinations(combinations(range(6), 2), 6)
    possible = {edges for edges in possible if kept(edges, group_of) == wanted}
    drawn = Counter(tuple(edges_of(rewired(network, group_of, np.uint64(n)))) for n in range(1500))
    assert set(drawn) == possible
    assert chisquare(list(drawn.values())).pvalue > 0.01
