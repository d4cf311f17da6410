"""Trends, examples, excerpts and subsamples."""

import networkx as nx
import pytest

import tba_core as tba
from tba_core.growth.grow import summaries_by_size
from tba_core.growth.paper_networks import tba_twin
from tba_core.networks.arrays import index_network
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.subsample import excerpt, find_communities, subsample


def test_trends_are_those_of_the_network_at_each_size():
    growth = tba.record_growth(30, 5, seed=1)
    for size, summary in enumerate(summaries_by_size(growth), 6):
        graph = growth.graph().subgraph(range(size))
        assert summary.clustering == pytest.approx(nx.average_clustering(graph))
    assert size == 30


def test_the_gallerys_situations_make_the_papers_points():
    def audience(name, actor="Ivy", recipient="Jo"):
        return tba.hearing(EXAMPLES[name].build(), 0.4, actor, recipient).P_jl.sum()

    assert audience("central") > 2 * audience("central", recipient="Pia")
    assert audience("not-mutual") > 2 * audience("not-mutual", "Jo", "Ivy")
    assert audience("new-bridges") > 2 > audience("weak-bridge")
    assert audience("star") == 0


def test_an_excerpt_is_a_true_part_with_the_recipient_in_it():
    graph = tba.grow(400, 6, p=0.6, seed=1)
    hub = max(graph, key=graph.degree)
    for recipient in list(graph[hub])[-3:]:
        part = excerpt(index_network(graph), hub, recipient, 20)
        assert (len(part), part.degree(hub)) == (21, 20)
        assert recipient in part
        assert nx.utils.edges_equal(part.edges, graph.subgraph(part).edges)


def test_a_subsample_is_the_nearest_community_thinned_and_its_twin_matches():
    graph = nx.disjoint_union_all(nx.complete_graph(size) for size in (10, 40, 90))
    graph.add_edges_from([(0, 10), (10, 50)])
    sample = subsample(graph, find_communities(graph, 1), 50, 8, 1)
    assert (set(sample.graph), sample.cut_from) == (set(range(10, 50)), None)
    assert sample.graph.number_of_edges() == 160
    twin = tba_twin(sample.graph, 0.2, 1)
    assert len(twin) >= 38
    assert twin.number_of_edges() == 160


def test_a_lone_giant_community_is_cut_to_size():
    graph = nx.complete_graph(200)
    sample = subsample(graph, find_communities(graph, 1), 30, 8, 1)
    assert (len(sample.graph), sample.cut_from) == (30, 200)
