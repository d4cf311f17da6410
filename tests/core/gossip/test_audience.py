import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import tba_core as tba
from tba_core.gossip import methods
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.networks.arrays import index_network
from tests.core.gossip.oracles import graphs

METHODS = ["auto", "exact", "sampled", "approximate", "first-order"]


@pytest.mark.parametrize("method", METHODS)
def test_all_quantities_agree_with_each_other(method):
    graph = nx.florentine_families_graph()
    options = {"method": method, "trials": 300, "seed": 1}
    audience = tba.audience(graph, 0.3, **options)
    assert list(audience) == ["actor", "recipient", "n_ij", "stderr", "method"]
    assert set(audience.method) == {"exact" if method == "auto" else method}
    means = tba.trustworthiness(graph, 0.3, **options).set_index("actor").n_i_star
    assert means.to_dict() == pytest.approx(audience.groupby("actor").n_ij.mean().to_dict())
    heard = tba.hearing(graph, 0.3, "Strozzi", "Bischeri", **options)
    by_pair = audience.set_index(["actor", "recipient"]).n_ij
    assert heard.P_jl.sum() == pytest.approx(by_pair["Strozzi", "Bischeri"])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("people", [0, 1])
def test_nobody_and_a_loner(people, method):
    graph = nx.empty_graph(people)
    assert tba.audience(graph, 0.5, method=method).shape == (0, 5)
    assert tba.audience_curves(graph, method=method).shape == (0, 6)
    assert np.isnan(tba.trustworthiness(graph, 0.5, method=method).n_i_star).sum() == people


@given(graphs(people=12, links=40))
def test_embeddedness_matches_networkx(graph):
    table = tba.embeddedness(graph)
    assert len(table) == 2 * graph.number_of_edges()
    for i, j, m, k, c in table.itertuples(index=False):
        expected = (len(nx.common_neighbors(graph, i, j)), graph.degree(i), nx.clustering(graph, i))
        assert (m, k, c) == pytest.approx(expected)


def test_a_hubs_friend_is_found_by_look_up():
    graph = nx.wheel_graph(200)
    assert tba.audience(graph, 0.5, 5).n_ij.tolist() == [1, 0.75, 0.75]


def test_direction_repeats_and_self_links_are_ignored_and_the_input_is_kept():
    graph = nx.MultiDiGraph([(1, 2), (2, 1), (1, 2), (2, 3), (3, 1), (3, 3)])
    assert tba.audience(graph, 0.4).n_ij.tolist() == [0.4] * 6
    assert graph.number_of_edges() == 6


def test_actors_may_be_one_name_or_several_of_any_type():
    graph = nx.Graph([("10", "1"), ("1", (0, 1)), ((0, 1), "10")])
    assert set(tba.audience(graph, 0.4, "10").actor) == {"10"}
    assert set(tba.audience(graph, 0.4, 10).actor) == {"10"}
    assert set(tba.audience(graph, 0.4, (0, 1)).actor) == {(0, 1)}
    assert tba.audience(graph, 0.4, ["1", "10", "1"]).actor.tolist() == ["1", "1", "10", "10"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"p": 1.5}, "p must be a number from 0 to 1, not 1.5"),
        ({"p": float("nan")}, "not nan"),
        ({"p": "0.2"}, "not '0.2'"),
        ({"actors": "Medicci"}, "actor 'Medicci' is not in the network. Did you mean 'Medici'"),
        ({"method": "fast"}, "method must be one of auto, exact"),
        ({"trials": 1}, "trials must be"),
        ({"seed": -1}, "seed must be"),
        ({"g": [(1, 2)]}, "must be a networkx.Graph"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(tba.InputError, match=cause):
        tba.audience(**{"g": nx.florentine_families_graph(), "p": 0.2} | arguments)


def test_a_recipient_must_be_a_friend():
    with pytest.raises(tba.InputError, match="2 is not a friend of the actor 0"):
        tba.hearing(nx.path_graph(3), 0.2, 0, 2)


def test_a_whole_network_in_parts_equals_one_call(monkeypatch):
    graph, reports = nx.les_miserables_graph(), []
    graph.add_node("loner")
    monkeypatch.setattr(methods, "WORK_PER_PART", 1e6)
    network = index_network(graph)
    found = NetworkAudiences.of(
        network, 0.2, check_method_options("auto", 500, 1), lambda *at: reports.append(at)
    )
    assert len(reports) > 3
    options = {"trials": 500, "seed": 1}
    expected = tba.audience(graph, 0.2, **options).join(tba.embeddedness(graph)[["k_i", "m_ij"]])
    pd.testing.assert_frame_equal(found.named(network), expected)
    np.testing.assert_allclose(
        found.nodes.n_i_star, tba.trustworthiness(graph, 0.2, **options).n_i_star
    )


class Twin:
    """Different nodes that print alike."""

    def __repr__(self):
        return "twin"


@pytest.mark.parametrize(
    "alike",
    [["plumless", "buckeroo"], [1, "1"], [Twin() for _ in range(3)]],
    ids=["one checksum", "one text", "all three"],
)
def test_names_that_hash_or_print_alike_have_edges_of_their_own(alike):
    clique = nx.complete_graph(["actor", *alike, "other"][:4])
    curves = tba.audience_curves(clique, [0.5], "actor", "sampled", 40_000, seed=1)
    assert ((curves.n_ij - 1.25).abs() < 4 * curves.stderr).all()


@pytest.mark.parametrize("node", [frozenset([1, 2]), (1, 2), range(1, 3), b"\x01\x02"], ids=repr)
@pytest.mark.parametrize("function", [tba.audience, tba.trustworthiness])
def test_a_collection_that_is_a_node_means_that_node(node, function):
    graph = nx.complete_graph([node, 1, 2])
    assert set(function(graph, 0.5, node).actor) == {node}
    assert set(function(graph, 0.5, [node, 1]).actor) == {node, 1}


@pytest.mark.parametrize("several", [frozenset([1, 2]), (1, 2), {1, 2}, np.array([1, 2])], ids=repr)
def test_a_collection_that_is_no_node_means_its_members(several):
    assert set(tba.audience(nx.complete_graph(4), 0.5, several).actor) == {1, 2}


@pytest.mark.parametrize(
    "call",
    [
        lambda g: tba.audience(g, 0.5, [[0]]),
        lambda g: tba.audience(g, 0.5, (0, {1})),
        lambda g: tba.public_audience(g, 0.5, 0.5, np.array(0)),
        lambda g: tba.hearing(g, 0.5, [0], 1),
        lambda g: tba.global_audience_curve(g, 0.5, 0, {1: 2}),
    ],
)
def test_an_unhashable_name_is_bad_input(call):
    with pytest.raises(tba.InputError, match="cannot be a name"):
        call(nx.complete_graph(3))
