"""The part of a network that the map draws."""

import networkx as nx
import pytest

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_core.networks.arrays import index_network
from tba_ui.large import map as large_map


@pytest.mark.parametrize(("people", "links"), [(200, 600), (50, 600), (200, 100)])
def test_past_a_limit_the_best_linked_people_are_drawn_with_all_their_links(
    monkeypatch, people, links
):
    monkeypatch.setattr(large_map, "MOST_PEOPLE_DRAWN", people)
    monkeypatch.setattr(large_map, "MOST_LINKS_DRAWN", links)
    graph = tba.grow(200, 6, seed=1)
    drawn = large_map.NetworkMap.of(index_network(graph).adjacency, None, unwatched)
    part = graph.subgraph(drawn.members.tolist())
    assert nx.utils.edges_equal(drawn.members[drawn.links].tolist(), part.edges)
    assert len(drawn.points) == len(part) <= people
    assert part.size() <= links
    assert len(part) + drawn.unlinked == people or part.size() > 0.9 * links
    left_out = [graph.degree(person) for person in graph if person not in part]
    assert sum(degree > min(map(graph.degree, part)) for degree in left_out) <= drawn.unlinked


def test_a_part_leaves_out_and_counts_those_whose_friends_are_all_left_out(monkeypatch):
    graph = nx.disjoint_union_all([nx.complete_graph(5), nx.star_graph(9), nx.empty_graph(1)])
    network = index_network(graph).adjacency
    whole = large_map.NetworkMap.of(network, None, unwatched)
    assert (len(whole.members), whole.unlinked) == (16, 0)
    monkeypatch.setattr(large_map, "MOST_PEOPLE_DRAWN", 6)
    part = large_map.NetworkMap.of(network, None, unwatched)
    assert (part.members.tolist(), len(part.points), part.unlinked) == ([0, 1, 2, 3, 4], 5, 1)
