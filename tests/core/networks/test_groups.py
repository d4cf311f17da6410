from statistics import fmean

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.networks.arrays import index_network
from tba_core.networks.groups import Groups, communities
from tba_core.networks.statistics import assortativity


def test_the_means_are_those_of_the_links_between_each_two_groups():
    graph = nx.karate_club_graph()
    team = {person: "aabbbcde"[person % 8] for person in graph} | {33: None}
    table, network = tba.audience(graph, 0.3, seed=1), index_network(graph).adjacency
    rows = [(team[i], team[j], n) for i, j, n in table.iloc[:, :3].itertuples(index=False)]
    rows = [row for row in rows if None not in row]
    groups = Groups.by(list(team.values()))
    found = groups.means(network, table.n_ij.to_numpy(), most=3)
    assert groups.largest(3).labels == ["b", "a", "3 others"]
    assert found.matrix[0, 1] == pytest.approx(fmean(n for i, j, n in rows if i + j == "ba"))
    assert found.matrix[2, 0] == pytest.approx(fmean(n for i, j, n in rows if i > "b" == j))
    assert found.within == pytest.approx(fmean(n for i, j, n in rows if i == j))
    assert found.between == pytest.approx(fmean(n for i, j, n in rows if i != j))
    listed = groups.table(network, table.n_ij.to_numpy())
    assert listed.set_index(["actor_group", "recipient_group"]).mean_n_ij["b", "a"] == (
        pytest.approx(found.matrix[0, 1])
    )


def test_planted_communities_are_found_and_a_loner_has_none():
    graph = nx.ring_of_cliques(4, 6)
    graph.add_node("loner")
    found = communities(index_network(graph).adjacency).of
    assert found.tolist() == [*np.repeat(range(4), 6), -1]


def test_labelling_everybody_reads_the_labels_once():
    class Watched(list):
        readings = 0

        def __iter__(self):
            self.readings += 1
            return super().__iter__()

    groups = Groups(Watched(["a", "b"]), np.array([1, -1, 0, 1]))
    assert groups.labels_by_node().tolist() == ["b", None, "a", "b"]
    assert groups.labels.readings == 1


def test_assortativity_is_that_of_networkx():
    graph = tba.grow(200, 6, p=0.5, seed=1)
    expected = nx.degree_assortativity_coefficient(graph)
    assert assortativity(np.array(graph.edges)) == pytest.approx(expected)
