"""The layout of a whole network, and of one that grows."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.distance import pdist, squareform

import tba_core as tba
from tba_core.growth.incremental_layout import incremental_layout
from tba_core.networks.layout import GAP, places_of
from tests.core.gossip.oracles import graphs
from tests.core.networks.legibility import crossings, share_of_nearest_in_own_community


def points_of(graph, seed=1):
    return np.array(list(tba.layout(graph, seed).values()))


def test_crossings_are_counted_as_in_a_regular_polygon():
    angles = 2 * np.pi * np.arange(7) / 7
    assert crossings(nx.complete_graph(7), np.column_stack([np.cos(angles), np.sin(angles)])) == 35


@given(graphs(people=30, links=60))
def test_a_layout_keeps_people_apart(graph):
    assert pdist(list(places_of(graph).values())).min() > 0.7 * GAP


def test_a_layout_keeps_positions_that_a_file_brought_and_enlarges_tiny_ones():
    graph = nx.Graph()
    graph.add_nodes_from([("a", {"x": 5.5, "y": -300}), ("b", {"x": 80, "y": 2})])
    assert places_of(graph) == {"a": (5.5, -300), "b": (80, 2)}
    graph.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 0.5, "y": 0})])
    assert pdist(list(places_of(graph).values()))[0] > GAP


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(0),
        nx.empty_graph(1),
        nx.empty_graph(300),
        nx.star_graph(3000),
        nx.complete_graph(150),
        nx.MultiDiGraph([(0, 0), (0, "a"), ("a", 0), (0, "a"), ((1, 2), "a")]),
    ],
    ids=["nobody", "one", "loners", "star", "clique", "directed with loops"],
)
def test_any_graph_gets_a_distinct_place_for_each_node(graph):
    places = tba.layout(graph, seed=1)
    assert list(places) == list(graph)
    assert np.isfinite(list(places.values())).all()
    assert len(set(places.values())) == len(graph)


def test_a_seed_fixes_the_layout():
    graph = tba.grow(1500, 4, seed=1)
    assert tba.layout(graph, 1) == tba.layout(graph, 1) != tba.layout(graph, 2)


def test_planted_groups_stand_apart():
    graph = nx.planted_partition_graph(12, 100, 0.1, 0.0005, seed=1)
    assert (
        share_of_nearest_in_own_community(graph, points_of(graph), graph.graph["partition"]) > 0.95
    )


def test_facebooks_communities_stand_apart(real_networks):
    graph = tba.read_network(real_networks / "facebook_combined.txt.gz")
    communities = nx.community.louvain_communities(graph, seed=1)
    assert share_of_nearest_in_own_community(graph, points_of(graph), communities) > 0.95


def test_a_layout_reports_its_progress_and_can_be_abandoned():
    shares = []

    def give_up_halfway(done, total):
        shares.append(done / total)
        if shares[-1] > 0.5:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        tba.layout(tba.grow(3000, 4, seed=1), progress=give_up_halfway)
    assert shares == sorted(shares)
    assert shares[-1] < 0.9


def test_a_different_future_leaves_the_past_alone():
    frames = incremental_layout(tba.record_growth(120, 6, seed=1)).frames
    others = incremental_layout(tba.record_growth(90, 6, seed=1, choices={3 * 50: 0})).frames
    assert all(map(np.array_equal, frames[:51], others[:51]))
    assert not np.array_equal(frames[51], others[51])


@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(one, marks=pytest.mark.slow) for one in (2, 3))]
)
@pytest.mark.parametrize("rule", ["tba", "friend-of-friend"])
def test_a_growth_is_untangled_and_calm_and_nobody_overlaps(rule, seed):
    growth = tba.record_growth(300, 6, rule, 0.3, seed=seed)
    frames, _, _, radii = incremental_layout(growth)
    graph, moves = growth.graph(), []
    theirs = np.array(list(nx.forceatlas2_layout(graph, max_iter=400, seed=seed).values()))
    assert crossings(graph, frames[-1]) <= 1.5 * crossings(graph, theirs)
    for before, after in pairwise(frames):
        size = radii[np.bincount(growth.links()[: 3 * len(after)].ravel())]
        assert (pdist(after) > squareform(size[:, None] + size, checks=False)).all()
        moves.append(np.median(np.linalg.norm(after[:-1] - before, axis=1)) / np.ptp(after[:, 0]))
    assert np.median(moves) < 0.005


@pytest.mark.parametrize(
    "places", [[(0, 0), (900, 0), (0, 5)], [(7, 7)] * 3], ids=["apart", "heaped"]
)
def test_a_start_begins_at_its_own_places(places):
    growth = tba.record_growth(40, 4, seed=1, start=nx.path_graph(3)).numbered
    frames = incremental_layout(growth, np.array(places, float)).frames
    assert np.array_equal(frames[0], places)
    assert pdist(frames[-1]).min() > 0
