import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import tba_core as tba
from tba_core.compiled.bitsets import WORDS
from tba_core.compiled.rng import root_stream
from tba_core.gossip.kernels.flood import draw_outcomes
from tba_core.gossip.spread import reach_of
from tba_core.networks.arrays import index_network
from tests.core.gossip.extension_oracles import enumerate_connected_share, enumerate_spread
from tests.core.gossip.oracles import REFERENCE, chances, graphs, with_actor

FAMILIES = nx.florentine_families_graph()
coarse_chances = st.sampled_from([0, 0.15, 0.5, 0.8, 1])


def by_recipient(table):
    return dict(zip(table.recipient, table.n_ij, strict=True))


@pytest.mark.parametrize("case", REFERENCE["global_spread"], ids=lambda case: case["name"])
def test_reference_values(case):
    graph, p, outside, actor = nx.Graph(case["links"]), case["p"], case["p_outside"], case["actor"]
    table = tba.global_audience(graph, p, outside, actor)
    assert by_recipient(table) == pytest.approx(case["n_ij"], abs=1e-9)
    assert set(table.method) == {"exact"}
    for recipient, expected in case["n_ij"].items():
        curve = tba.global_audience_curve(graph, p, actor, recipient).set_index("p_outside")
        assert curve.n_ij[outside] == pytest.approx(expected, abs=1e-9)


@given(graphs(people=7, links=11), coarse_chances, coarse_chances)
def test_exact_agrees_with_enumeration(graph, p, outside):
    actor = max(graph, key=graph.degree)
    table = tba.global_audience(graph, p, outside, actor, "exact")
    expected = enumerate_spread(graph, actor, p, outside)
    assert by_recipient(table) == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize("p", [1e-9, 0.1, 0.9, 1 - 1e-7, 1 - 1e-12, 1])
def test_the_largest_block_at_extreme_chances(p):
    graph = with_actor(nx.complete_graph(14))
    found = tba.global_audience(graph, p, 0.5, "i", "exact").n_ij
    assert found.tolist() == pytest.approx([tba.approximate_audience(14, 1, 13, p)] * 14, rel=1e-9)


@given(graphs(people=25, links=60), coarse_chances, coarse_chances.filter(bool))
def test_each_trial_agrees_with_a_search_of_the_whole_network(graph, p, outside):
    trials, links = 5, sorted(map(sorted, graph.edges))
    drawn = {chance: np.zeros((len(links), WORDS), np.uint64) for chance in (p, outside)}
    for chance, outcomes in drawn.items():
        draw_outcomes(outcomes, np.arange(len(links)), float(chance), root_stream(1), 0, trials)
    table = tba.global_audience(graph, p, outside, method="sampled", trials=trials, seed=1)
    for actor, rows in table.groupby("actor"):
        friends, expected = set(graph[actor]), np.zeros(len(rows))
        for trial in range(trials):
            world = nx.empty_graph(graph)
            for number, link in enumerate(links):
                bits = int(drawn[p if friends.issuperset(link) else outside][number, 0])
                if actor not in link and bits >> trial & 1:
                    world.add_edge(*link)
            clusters = (nx.node_connected_component(world, one) for one in rows.recipient)
            expected += [len(cluster & friends) - 1 for cluster in clusters]
        assert rows.n_ij.tolist() == (expected / trials).tolist()


@pytest.mark.parametrize(("p", "outside"), [(0.7, 0.3), (0.2, 0.6)])
def test_sampled_is_within_four_standard_errors_of_exact(p, outside):
    exact = tba.global_audience(FAMILIES, p, outside, method="exact")
    found = tba.global_audience(FAMILIES, p, outside, method="sampled", trials=20_001, seed=1)
    assert ((found.n_ij - exact.n_ij).abs() <= 4 * found.stderr + 1e-12).all()


@pytest.mark.parametrize("method", ["auto", "sampled", "approximate", "first-order"])
def test_nothing_outside_is_the_local_model(method):
    graph, options = nx.gnp_random_graph(40, 0.45, seed=1), {"method": method, "seed": 2}
    local = tba.audience(graph, 0.2, trials=200, **options)
    found = tba.global_audience(graph, 0.2, 0, trials=200, **options)
    pd.testing.assert_frame_equal(found, local, check_exact=True)


def test_with_one_seed_more_gossip_outside_never_lowers_an_audience():
    graph, options = nx.karate_club_graph(), {"method": "sampled", "trials": 100, "seed": 1}
    tables = [tba.global_audience(graph, 0.3, x, **options).n_ij for x in (0, 1e-15, 0.2, 0.5, 1)]
    assert tables[0].tolist() == tables[1].tolist()
    assert (np.diff(tables, axis=0) >= 0).all()


def test_a_sampled_curve_follows_the_exact_one_with_honest_errors():
    def curve(grid=None, **options):
        return tba.global_audience_curve(FAMILIES, 0.4, "Medici", "Ridolfi", grid, **options)

    exact, found = curve(), curve(method="sampled", trials=20_000, seed=1)
    assert (set(exact.method), set(found.method)) == ({"exact"}, {"sampled"})
    assert ((found.n_ij - exact.n_ij).abs() <= 4 * found.stderr + 1e-3).all()
    assert found.n_ij.is_monotonic_increasing
    runs = pd.concat(curve([0.5], method="sampled", trials=500, seed=s) for s in range(300))
    assert ((runs.n_ij - exact.n_ij[50]) / runs.stderr).std() == pytest.approx(1, abs=0.13)


@given(graphs(people=14, links=24).filter(nx.number_of_edges), chances)
def test_the_ceiling_is_who_stays_connected_without_the_actor(graph, p):
    actor = max(graph, key=graph.degree)
    recipient, friends = min(graph[actor]), set(graph[actor])
    rest = nx.restricted_view(graph, [actor], [])
    reach = reach_of(index_network(graph), actor, recipient)
    assert reach.others == len(friends) - 1
    assert reach.connected == len(nx.node_connected_component(rest, recipient) & friends) - 1
    ends = [
        tba.global_audience_curve(graph, inside, actor, recipient, [1]).n_ij[0]
        for inside in (0, p, 1)
    ]
    outside = nx.restricted_view(graph, [actor], graph.subgraph(friends).edges)
    from_outside = len(nx.node_connected_component(outside, recipient) & friends) - 1
    assert [ends[0], ends[2]] == pytest.approx([from_outside, reach.connected])
    assert ends[0] - 1e-7 <= ends[1] <= ends[2] + 1e-7


def test_the_seed_alone_decides_the_results(monkeypatch):
    graph, results = nx.gnp_random_graph(60, 0.15, seed=1), []
    monkeypatch.setattr("tba_core.gossip.kernels.newman_ziff.WORK_PER_CALL", 10_000)
    for threads in ("1", "5"):
        monkeypatch.setenv("TBA_THREADS", threads)
        table = tba.global_audience(graph, 0.3, 0.1, trials=1100, seed=4)
        curve = tba.global_audience_curve(graph, 0.3, 0, min(graph[0]), trials=1100, seed=4)
        results.append((table.to_dict(), curve.to_dict(), tba.percolation_threshold(graph, seed=4)))
    assert results[0] == results[1]
    alone = tba.global_audience(graph, 0.3, 0.1, 7, trials=1100, seed=4)
    assert alone.n_ij.tolist() == table.query("actor == 7").n_ij.tolist()


def test_the_threshold_has_an_honest_error():
    house = nx.house_graph()
    exact = brentq(lambda p: enumerate_connected_share(house, p) - 0.5, 0, 1)
    runs = [tba.percolation_threshold(house, 2000, seed) for seed in range(200)]
    deviations = np.array([(run.p_c - exact) / run.stderr for run in runs])
    assert deviations.mean() == pytest.approx(0, abs=0.25)
    assert deviations.std() == pytest.approx(1, abs=0.17)


def test_the_threshold_of_a_large_random_network_follows_theory():
    # Half the pairs are connected when the giant cluster holds a share s = √½ = 1 − exp(−k p s).
    graph, share = nx.gnm_random_graph(4000, 40_000, seed=1), 0.5**0.5
    expected = -np.log(1 - share) / share / 20
    assert tba.percolation_threshold(graph, 100, 1).p_c == pytest.approx(expected, rel=0.01)


def test_a_network_in_pieces_has_no_threshold():
    pieces = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5))
    for graph in (pieces, nx.Graph(), nx.empty_graph(1), nx.empty_graph(3)):
        assert tba.percolation_threshold(graph) is None
    just_half = nx.disjoint_union(nx.path_graph(3), nx.empty_graph(1))
    assert tba.percolation_threshold(just_half, seed=1).p_c == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("method", ["auto", "exact", "sampled", "first-order"])
def test_loners_and_empty_networks(method):
    for graph in (nx.Graph(), nx.empty_graph(2)):
        assert tba.global_audience(graph, 0.5, 0.5, method=method).empty
    assert not tba.global_audience_curve(nx.path_graph(2), 0.5, 0, 1, method=method).n_ij.any()


def test_refusals():
    karate = nx.karate_club_graph()
    with pytest.raises(tba.InputError, match="p_outside must be"):
        tba.global_audience(karate, 0.2, -1)
    with pytest.raises(tba.InputError, match="tightly knit"):
        tba.global_audience(karate, 0.2, 0.2, method="exact")
    with pytest.raises(tba.InputError, match="not global spread"):
        tba.global_audience(karate, 0.2, 0.2, method="approximate")
    with pytest.raises(tba.InputError, match="not a friend"):
        tba.global_audience_curve(karate, 0.2, 0, 33)


def test_facebook_by_two_independent_samplers(real_networks):
    graph = tba.read_network(real_networks / "facebook_combined.txt.gz")
    for outside in (0.04, 0.3):
        row = tba.global_audience(graph, 0.1, outside, "348", trials=512, seed=1).iloc[40]
        curve = tba.global_audience_curve(
            graph, 0.1, "348", row.recipient, [outside], trials=512, seed=1
        )
        assert abs(row.n_ij - curve.n_ij[0]) <= 4 * np.hypot(row.stderr, curve.stderr[0])
