import networkx as nx
import pytest
from hypothesis import given

import tba_core as tba
from tba_core.networks import statistics
from tests.core.gossip.oracles import graphs


@given(graphs(people=90, links=150))
def test_matches_networkx(graph):
    summary = tba.summarise(graph)
    largest = graph.subgraph(max(nx.connected_components(graph), key=len))
    assert summary.clustering == pytest.approx(nx.average_clustering(graph))
    assert summary.path_length == pytest.approx(nx.average_shortest_path_length(largest))
    assert summary.max_degree == max(degree for _, degree in graph.degree)
    assert (summary.people, summary.links) == (len(graph), graph.number_of_edges())


def test_a_long_ring_spans_several_words_of_sources():
    assert tba.summarise(nx.cycle_graph(201)).path_length == pytest.approx(202 / 4)


def test_a_large_network_is_sampled_with_an_error(monkeypatch):
    graph = tba.grow(6000, 6, seed=1)
    sampled = tba.summarise(graph)
    monkeypatch.setattr(statistics, "EXACT_PATHS_UP_TO", 6000)
    exact = tba.summarise(graph)
    assert exact.path_length_stderr == 0
    assert 0 < abs(sampled.path_length - exact.path_length) < 4 * sampled.path_length_stderr < 0.2


def test_the_network_may_be_called_g_or_graph_but_not_both():
    graph = nx.path_graph(4)
    assert tba.summarise(g=graph) == tba.summarise(graph=graph) == tba.summarise(graph)
    for arguments in ({}, {"g": graph, "graph": graph}):
        with pytest.raises(tba.InputError):
            tba.summarise(**arguments)
