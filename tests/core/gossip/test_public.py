import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import tba_core as tba
from tba_core.gossip.approximation import approximate_public_audience
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.neighbourhoods import neighbourhoods_of
from tba_core.gossip.public import public_surface
from tba_core.networks.arrays import index_network
from tests.core.gossip.extension_oracles import enumerate_public
from tests.core.gossip.oracles import REFERENCE, chances, graphs, with_actor

MIXED = nx.barbell_graph(11, 2)
nx.add_cycle(MIXED, [0, 30, 31, 32, 33])
MIXED.add_node(40)


def n_i(circle, p, q, method="exact", **options):
    return tba.public_audience(with_actor(circle), p, q, "i", method, **options).iloc[0]


@pytest.mark.parametrize("case", REFERENCE["exact"], ids=lambda case: case["name"])
def test_reference_values(case):
    row = tba.public_audience(nx.Graph(case["links"]), case["p"], case["q"], case["actor"]).iloc[0]
    assert (row.n_i, row.stderr, row.method) == (pytest.approx(case["n_i"], abs=1e-9), 0, "exact")


@given(graphs(people=9, links=9), chances, chances)
def test_exact_agrees_with_enumeration(circle, p, q):
    assert n_i(circle, p, q).n_i == pytest.approx(enumerate_public(circle, p, q), abs=1e-10)


@given(graphs(people=12, links=30), chances, chances)
def test_bounds_and_growth(circle, p, q):
    k, value = len(circle), n_i(circle, p, q).n_i
    assert k * q <= value <= k
    assert n_i(circle, p / 2, q).n_i <= value + 1e-10
    assert n_i(circle, p, q / 2).n_i <= value + 1e-10
    assert n_i(circle, p, 0).n_i == 0
    assert n_i(circle, 0, q).n_i == pytest.approx(k * q, abs=1e-10)


def test_a_rarely_seen_deed_is_a_private_one_for_whoever_sees_it():
    private = tba.audience(with_actor(MIXED), 0.3, "i").n_ij
    assert n_i(MIXED, 0.3, 1e-7).n_i / 1e-7 == pytest.approx((1 + private).sum(), rel=1e-5)


def test_a_tree_of_thousands_is_exact():
    p, q, leaves = 0.3, 0.001, 5000
    leaf_is_silent = 1 - p * q
    hub = 1 - (1 - q) * leaf_is_silent**leaves
    leaf = 1 - (1 - q) * (1 - p + p * (1 - q) * leaf_is_silent ** (leaves - 1))
    assert n_i(nx.star_graph(leaves), p, q).n_i == pytest.approx(hub + leaves * leaf, rel=1e-9)


@pytest.mark.parametrize("p", [0.05, 0.5, 1])
def test_the_formula_is_exact_on_a_clique_of_fourteen(p):
    exact = n_i(nx.complete_graph(14), p, 0.1).n_i
    assert approximate_public_audience(14, 1, p, 0.1) == pytest.approx(exact, rel=1e-9)
    assert n_i(nx.complete_graph(14), p, 0.1, "approximate").n_i == pytest.approx(exact, rel=1e-9)


def test_the_formula_thins_a_clique_by_the_clustering():
    thinned = enumerate_public(nx.complete_graph(4), 0.5 * 0.6, 0.2)
    assert n_i(nx.path_graph(4), 0.6, 0.2, "approximate").n_i == pytest.approx(thinned)


def test_first_order_is_the_slope_at_zero():
    exact, first = (n_i(MIXED, 1e-5, 0.3, method).n_i for method in ("exact", "first-order"))
    seen = 0.3 * len(MIXED)
    assert first - seen == pytest.approx(exact - seen, rel=1e-3)


@pytest.mark.parametrize("p", [0.03, 0.2, 0.6])
def test_sampled_errors_cover_the_exact_value_at_the_stated_rate(p):
    runs = pd.DataFrame(n_i(MIXED, p, 0.1, "sampled", trials=1100, seed=s) for s in range(300))
    deviations = (runs.n_i - n_i(MIXED, p, 0.1).n_i) / runs.stderr
    assert deviations.mean() == pytest.approx(0, abs=0.2)
    assert deviations.std() == pytest.approx(1, abs=0.13)


@pytest.mark.parametrize("method", ["exact", "sampled", "approximate", "first-order"])
def test_the_surface_agrees_with_the_table(method):
    network = index_network(with_actor(MIXED))
    (circle,) = neighbourhoods_of(network, [network.number_of("i")])
    ps, qs = np.array([0, 0.15, 0.4, 1]), np.array([0, 0.07, 1])
    surface = public_surface(circle, ps, qs, check_method_options(method, 20_000, 1))
    alone = "exact" if method == "sampled" else method
    expected = np.array([[n_i(MIXED, p, q, alone).n_i for q in qs] for p in ps])
    assert (abs(surface.values - expected) <= 4 * surface.stderr + 1e-9).all()
    assert (surface.stderr[1, 1] > 0) == (method == "sampled")


@pytest.mark.parametrize("method", ["auto", "sampled", "approximate", "first-order"])
def test_loners_and_empty_networks(method):
    assert tba.public_audience(nx.empty_graph(2), 0.5, 0.5, method=method).n_i.tolist() == [0, 0]
    table = tba.public_audience(nx.Graph(), 0.5, 0.5, method=method)
    assert (list(table), len(table)) == (["actor", "n_i", "stderr", "method"], 0)


def test_the_seed_alone_decides_the_result(monkeypatch):
    graph, results = nx.gnp_random_graph(60, 0.35, seed=1), []
    for threads, progress in (("1", None), ("5", lambda done, total: None)):
        monkeypatch.setenv("TBA_THREADS", threads)
        monkeypatch.setattr("tba_core.gossip.methods.WORK_PER_PART", 1e7)
        results.append(tba.public_audience(graph, 0.1, 0.2, trials=2100, seed=4, progress=progress))
    pd.testing.assert_frame_equal(*results, check_exact=True)
    assert set(results[0].method) == {"exact", "sampled"}


def test_refusals():
    with pytest.raises(tba.InputError, match="q must be a number from 0 to 1"):
        tba.public_audience(MIXED, 0.2, 1.5)
    with pytest.raises(tba.InputError, match="15 of them"):
        n_i(nx.cycle_graph(15), 0.2, 0.2)
