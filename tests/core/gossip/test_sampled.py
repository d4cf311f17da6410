import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import tba_core as tba
from tba_core.compiled.bitsets import WORDS
from tba_core.compiled.rng import root_stream
from tba_core.gossip.kernels.flood import draw_outcomes
from tba_core.networks.arrays import index_network
from tests.core.gossip.oracles import REFERENCE, graphs, with_actor

# Two dense blocks, a ring and a tail: flooding and union-find both have work to do.
MIXED = nx.barbell_graph(11, 2)
nx.add_cycle(MIXED, [0, 30, 31, 32, 33])
MIXED.add_node(40)


def sampled(function, graph, p, **options):
    return function(with_actor(graph), p, "i", method="sampled", **options)


@pytest.mark.parametrize("p", [0.03, 0.2, 0.5, 0.9])
def test_within_four_standard_errors_of_exact(p):
    exact = tba.audience(with_actor(MIXED), p, "i", "exact")
    found = sampled(tba.audience, MIXED, p, trials=50_001, seed=1)
    assert ((found.n_ij - exact.n_ij).abs() <= 4 * found.stderr).all()


def test_a_clique_of_sixty():
    case = REFERENCE["clique"][-1]
    found = tba.audience(nx.complete_graph(case["k"] + 1), case["p"], 0, seed=1)
    assert set(found.method) == {"sampled"}
    assert ((found.n_ij - case["n_ij"]).abs() <= 4 * found.stderr).all()


@pytest.mark.parametrize(
    ("function", "p", "column"),
    [
        (tba.audience, 0.25, "n_ij"),
        (tba.trustworthiness, 0.25, "n_i_star"),
        (tba.audience_curves, [0.25], "n_ij"),
    ],
)
def test_standard_errors_cover_the_exact_value_at_the_stated_rate(function, p, column):
    exact = function(with_actor(MIXED), p, "i", "exact")[column][0]
    runs = pd.concat(sampled(function, MIXED, p, trials=1100, seed=s)[:1] for s in range(400))
    deviations = (runs[column] - exact) / runs.stderr
    assert (deviations.abs() < 1.96).mean() == pytest.approx(0.95, abs=0.035)
    assert deviations.std() == pytest.approx(1, abs=0.12)


@given(graphs(people=20, links=60))
def test_certain_and_impossible_gossip(circle):
    sizes = [len(nx.node_connected_component(circle, person)) - 1 for person in circle]
    assert sampled(tba.audience, circle, 1, trials=70).n_ij.tolist() == sizes
    assert not sampled(tba.audience, circle, 0, trials=70).n_ij.any()
    curves = sampled(tba.audience_curves, circle, [0, 1], trials=7)
    assert curves.n_ij.tolist() == [value for size in sizes for value in (0, size)]


@given(graphs(people=20, links=80))
def test_chances_of_hearing_sum_to_the_audience_of_the_same_trials(circle):
    options = {"method": "sampled", "trials": 1500, "seed": 3}
    heard = tba.hearing(with_actor(circle), 0.35, "i", 1, **options)
    audience = tba.audience(with_actor(circle), 0.35, "i", **options)
    assert heard.P_jl.sum() == pytest.approx(audience.n_ij[1], rel=1e-12)


def test_sampled_curves_follow_the_exact_ones_and_never_fall():
    exact = tba.audience_curves(with_actor(MIXED), actors="i")
    found = sampled(tba.audience_curves, MIXED, None, trials=20_000, seed=2)
    assert ((found.n_ij - exact.n_ij).abs() <= 4.5 * found.stderr + 0.005).all()
    assert (np.diff(found.n_ij.to_numpy().reshape(-1, 101)) >= 0).all()


def test_a_new_link_never_lowers_a_sampled_curve():
    before = nx.gnp_random_graph(30, 0.2, seed=1)
    after = before.copy()
    after.add_edge(*next(nx.non_edges(before)))
    low, high = (sampled(tba.audience_curves, g, None, trials=50, seed=1) for g in (before, after))
    assert (high.n_ij >= low.n_ij).all()
    assert (high.n_ij > low.n_ij).any()


def test_the_seed_alone_decides_the_result(monkeypatch):
    graph = nx.gnp_random_graph(80, 0.4, seed=1)
    results = []
    for threads in ("1", "5"):
        monkeypatch.setenv("TBA_THREADS", threads)
        results.append(tba.audience(graph, 0.1, trials=2100, seed=4))
    pd.testing.assert_frame_equal(*results, check_exact=True)
    alone = tba.audience(graph, 0.1, 7, trials=2100, seed=4)
    assert alone.n_ij.tolist() == results[0].query("actor == 7").n_ij.tolist()
    assert alone.n_ij.tolist() != tba.audience(graph, 0.1, 7, trials=2100, seed=5).n_ij.tolist()


@pytest.mark.parametrize(("friends", "p"), [(40, 0.1), (300, 0.02), (300, 0.1), (4500, 0.1)])
def test_each_trial_s_clusters_are_those_that_scipy_finds(friends, p):
    """Larger neighbourhoods take their edges in parts, and the larger p floods some clusters."""
    graph = nx.barabasi_albert_graph(friends, 5 if friends > 300 else 25, seed=1)
    graph.add_edges_from((friends, friend) for friend in range(friends))
    trials, (low, high) = 300, index_network(graph).adjacency.ends()
    outcomes = np.zeros((len(low), WORDS), np.uint64)
    draw_outcomes(outcomes, np.arange(len(low)), p, root_stream(1), 0, trials, None)
    is_open = np.unpackbits(outcomes.view(np.uint8), axis=1, bitorder="little").T[:trials]
    audiences = []
    for kept in (is_open == 1) & (high < friends):
        world = coo_array((np.ones(kept.sum()), (low[kept], high[kept])), (friends, friends))
        labels = connected_components(world, directed=False)[1]
        audiences.append(np.bincount(labels)[labels] - 1)
    found = tba.audience(graph, p, friends, "sampled", trials, seed=1)
    assert found.n_ij.tolist() == np.mean(audiences, axis=0).tolist()
    assert found.stderr.to_numpy() == pytest.approx(np.std(audiences, 0, ddof=1) / trials**0.5)
