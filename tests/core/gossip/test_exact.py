import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tba_core as tba
from tests.core.gossip.oracles import REFERENCE, chances, enumerate_hearing, graphs, with_actor


def by_recipient(table):
    return dict(zip(table.recipient, table.n_ij, strict=True))


@pytest.mark.parametrize("case", REFERENCE["exact"], ids=lambda case: case["name"])
def test_reference_neighbourhoods(case):
    table = tba.audience(nx.Graph(case["links"]), case["p"], case["actor"])
    assert by_recipient(table) == pytest.approx(case["n_ij"], abs=1e-9)
    assert set(table.method) == {"exact"}
    assert not table.stderr.any()


@pytest.mark.parametrize("case", [case for case in REFERENCE["clique"] if case["k"] <= 14])
def test_reference_cliques(case):
    table = tba.audience(nx.complete_graph(case["k"] + 1), case["p"], 0, "exact")
    assert table.n_ij.tolist() == pytest.approx([case["n_ij"]] * case["k"], rel=1e-9)


@given(graphs(links=8), chances)
def test_agrees_with_trying_every_subset_of_links(circle, p):
    graph = with_actor(circle)
    expected = enumerate_hearing(graph, p, "i", 1)
    heard = tba.hearing(graph, p, "i", 1)
    assert dict(zip(heard.listener, heard.P_jl, strict=True)) == pytest.approx(expected)
    assert by_recipient(tba.audience(graph, p, "i"))[1] == pytest.approx(sum(expected.values()))


def test_a_chain_of_a_thousand_friends_is_exact():
    table = tba.audience(with_actor(nx.path_graph(1000)), 0.9, "i")
    assert set(table.method) == {"exact"}
    assert by_recipient(table)[0] == pytest.approx(sum(0.9**d for d in range(1, 1000)))


def test_chances_multiply_across_blocks_of_fourteen():
    clique = nx.complete_graph(14)
    circle = nx.compose(clique, nx.relabel_nodes(clique, lambda person: person + 13))
    within = next(case for case in REFERENCE["clique"] if case["k"] == 14)["n_ij"]
    found = by_recipient(tba.audience(with_actor(circle), 0.1, "i", "exact"))
    assert found[13] == pytest.approx(2 * within, rel=1e-9)
    assert found[0] == pytest.approx(within + within / 13 * within, rel=1e-9)


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(70), nx.cycle_graph(70)], ids=["dense", "ring"]
)
def test_a_refusal_gives_the_whole_size_of_the_block(graph):
    with pytest.raises(tba.InputError, match="'i': 70 of them"):
        tba.audience(with_actor(graph), 0.2, "i", "exact")


def test_a_block_of_fifteen_is_refused_by_exact_and_sampled_by_auto():
    graph = with_actor(nx.cycle_graph(15))
    with pytest.raises(tba.InputError, match=r"'i': 15 of them .* limit is 14"):
        tba.audience(graph, 0.2, method="exact")
    methods = tba.audience(graph, 0.2, trials=10).groupby("actor", sort=False).method.first()
    assert methods.pop("i") == "sampled"
    assert set(methods) == {"exact"}


@pytest.mark.parametrize("p", [0.999, 1 - 1e-6, 1 - 3e-8, 1 - 1e-15, 1])
def test_chances_near_one_neither_overflow_nor_underflow(p):
    ring = tba.audience(with_actor(nx.cycle_graph(14)), p, "i").n_ij
    expected = sum(p**d + p ** (14 - d) - p**14 for d in range(1, 14))
    assert ring.tolist() == pytest.approx([expected] * 14, rel=1e-12)
    for dense in (nx.complete_graph(14), nx.complete_bipartite_graph(7, 7)):
        assert tba.audience(with_actor(dense), p, "i").n_ij.tolist() == pytest.approx([13] * 14)


def test_tiny_chances_keep_their_relative_accuracy():
    table = tba.audience(nx.complete_graph(13), 1e-14, 0)
    assert table.n_ij.tolist() == pytest.approx([11e-14] * 12, rel=1e-9, abs=0)


@given(graphs(), chances, chances)
def test_bounded_and_rising_with_p(graph, p, other_p):
    low, high = (tba.audience(graph, value).n_ij for value in sorted([p, other_p]))
    structure = tba.embeddedness(graph)
    assert (low <= high + 1e-12).all()
    assert (low >= min(p, other_p) * structure.m_ij - 1e-12).all()
    assert (high <= structure.k_i - 1 + 1e-12).all()


@given(graphs(), chances)
def test_a_new_link_never_lowers_an_audience(circle, p):
    denser = nx.Graph([*circle.edges, (0, 1)])
    denser.add_nodes_from(circle)
    before, after = (by_recipient(tba.audience(with_actor(g), p, "i")) for g in (circle, denser))
    assert all(after[person] >= before[person] - 1e-12 for person in circle)


@given(graphs(), chances)
def test_hearing_is_mutual(circle, p):
    there = tba.hearing(with_actor(circle), p, "i", 0).set_index("listener").P_jl[1]
    back = tba.hearing(with_actor(circle), p, "i", 1).set_index("listener").P_jl[0]
    assert there == pytest.approx(back)


@given(graphs(), chances, st.permutations(range(8)))
def test_names_and_order_change_nothing(circle, p, order):
    renamed = nx.Graph()
    renamed.add_nodes_from(f"person {person}" for person in order if person in circle)
    renamed.add_edges_from((f"person {u}", f"person {v}") for u, v in circle.edges)
    expected = by_recipient(tba.audience(with_actor(circle), p, "i"))
    found = by_recipient(tba.audience(with_actor(renamed), p, "i"))
    assert found == pytest.approx({f"person {j}": value for j, value in expected.items()})


def test_curves_pass_through_the_single_values():
    graph = nx.karate_club_graph()
    curves = tba.audience_curves(graph, actors=[0, 2])
    assert sorted(set(curves.p)) == [step / 100 for step in range(101)]
    single = tba.audience(graph, 0.37, [0, 2])
    np.testing.assert_allclose(curves[curves.p == 0.37].n_ij, single.n_ij, rtol=1e-12)
    assert curves[curves.p == 0.37].recipient.tolist() == single.recipient.tolist()
