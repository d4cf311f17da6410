"""Links of different strengths."""

import inspect
import json
from itertools import compress, product
from math import prod
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tba_core as tba
from tests.core.gossip.oracles import graphs

CASES = json.loads((Path(__file__).parents[2] / "data" / "strengths.json").read_text())
STRENGTHS = st.sampled_from([0, 0.01, 0.5, 1, 3, 40, 1e6])


def weighted(links):
    graph = nx.Graph()
    graph.add_weighted_edges_from(links, "w")
    return graph


def assert_near(table, column, expected):
    assert (abs(table[column] - expected) <= 1e-9 + 4.5 * table.stderr).all()


def by_enumeration(graph, actor, recipient, p, p_outside):
    links = [(u, v, w) for u, v, w in graph.edges(data="w") if actor not in (u, v)]
    friends = set(graph[actor])
    chances = [1 - (1 - (p if {u, v} <= friends else p_outside)) ** w for u, v, w in links]
    total = 0
    for opened in product([False, True], repeat=len(links)):
        told = weighted([*compress(links, opened), (recipient, recipient, 0)])
        chance = prod(
            one if is_open else 1 - one for one, is_open in zip(chances, opened, strict=True)
        )
        total += chance * (len(nx.node_connected_component(told, recipient) & friends) - 1)
    return total


@pytest.mark.parametrize("method", ["exact", "sampled"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_values(case, method):
    graph, actor, p = weighted(case["links"]), case["actor"], case["p"]
    how = {"method": method, "seed": 1, "weight": "w"}
    expected = [case["n_ij"][friend] for friend in graph if friend in graph[actor]]
    table = tba.audience(graph, p, actor, **how)
    assert_near(table, "n_ij", expected)
    assert_near(tba.audience_curves(graph, [p], actor, **how), "n_ij", expected)
    assert_near(tba.trustworthiness(graph, p, actor, **how), "n_i_star", np.mean(expected))
    assert_near(tba.public_audience(graph, p, case["q"], actor, **how), "n_i", case["n_i"])
    hearing = tba.hearing(graph, p, actor, table.recipient[0], **how)
    assert hearing.P_jl.sum() == pytest.approx(table.n_ij[0])


@pytest.mark.parametrize("method", ["exact", "sampled"])
def test_global_spread_agrees_with_enumeration(method):
    graph = weighted(zip("iiiaabxyc", "abcbxcycz", [9, 9, 9, 0.3, 4, 2, 0.5, 7, 0], strict=True))
    expected, how = (
        by_enumeration(graph, "i", "a", 0.2, 0.5),
        {"method": method, "seed": 1, "weight": "w"},
    )
    assert_near(tba.global_audience(graph, 0.2, 0.5, "i", **how)[:1], "n_ij", expected)
    assert_near(tba.global_audience_curve(graph, 0.2, "i", "a", [0.5], **how), "n_ij", expected)


@given(graphs(people=6, links=10), st.sampled_from([0, 1e-4, 0.3, 1]), st.data())
def test_any_strengths_agree_with_enumeration_and_raising_one_lowers_no_audience(graph, p, data):
    nx.set_edge_attributes(graph, {link: data.draw(STRENGTHS) for link in graph.edges}, "w")
    table = tba.audience(graph, p, weight="w")
    for actor, recipient, n_ij in table[["actor", "recipient", "n_ij"]][:2].itertuples(index=False):
        assert n_ij == pytest.approx(by_enumeration(graph, actor, recipient, p, 0), abs=1e-7)
    for *_, attributes in list(graph.edges(data=True))[:1]:
        attributes["w"] += 2
    assert (tba.audience(graph, p, weight="w").n_ij >= table.n_ij - 1e-7).all()


@pytest.mark.parametrize("method", ["auto", "sampled", "first-order"])
def test_strengths_of_1_give_the_papers_values(method):
    graph = nx.karate_club_graph()
    nx.set_edge_attributes(graph, 1, "w")
    for function, chances in [
        (tba.audience, [0.3]),
        (tba.audience_curves, [[0.3, 1]]),
        (tba.public_audience, [0.3, 0.2]),
    ]:
        plain, ones = (
            function(graph, *chances, method=method, trials=256, seed=1, weight=weight)
            for weight in (None, "w")
        )
        assert np.allclose(plain.select_dtypes("number"), ones.select_dtypes("number"))


def test_the_largest_exact_block_stays_within_floats_at_any_strength():
    graph = nx.complete_graph(15)
    for at, (*_, attributes) in enumerate(graph.edges(data=True)):
        attributes["w"] = 0.01 if at % 9 == 0 else 25
    assert tba.audience(graph, 0.5, 0, "exact", weight="w").n_ij.tolist() == pytest.approx(
        [13] * 14
    )
    assert tba.public_audience(graph, 0.5, 0.1, 0, "exact", weight="w").n_i[0] == pytest.approx(
        14 * (1 - 0.9**14)
    )


def test_first_order_sums_the_chances_and_parallel_links_add_up():
    graph = nx.MultiGraph([("i", "j"), ("i", "l"), ("j", "l"), ("j", "l", {"w": 2})])
    assert tba.audience(graph, 0.5, "i", "first-order", weight="w").n_ij.tolist() == [0.875] * 2


@pytest.mark.parametrize(
    "strength", [-1, float("inf"), float("nan"), "close", 10**400], ids=lambda one: str(one)[:9]
)
def test_a_bad_strength_is_refused_with_its_link(strength):
    with pytest.raises(tba.InputError, match="between 'a' and 'b'"):
        tba.audience(weighted([("a", "b", strength)]), 0.5, weight="w")


def test_the_formula_says_that_it_cannot_use_strengths():
    for function, p in [(tba.audience, 0.5), (tba.audience_curves, [0.5])]:
        with pytest.raises(tba.InputError, match="cannot use strengths"):
            function(weighted([("a", "b", 2)]), p, method="approximate", weight="w")


TAKE_A_WEIGHT = [
    name
    for name in tba.__all__
    if inspect.isfunction(function := getattr(tba, name))
    and "weight" in inspect.signature(function).parameters
]


@pytest.mark.parametrize("name", TAKE_A_WEIGHT)
def test_a_weight_that_no_link_has_warns_the_caller_with_the_names_that_exist(name):
    given = {"g": nx.karate_club_graph(), "actor": 0, "recipient": 1, "outcome": "weight"}
    given |= {"p": 0.5, "q": 0.5, "p_outside": 0.5, "ps": [0.5], "trials": 64, "weight": "wieght"}
    function = getattr(tba, name)
    taken = given.keys() & inspect.signature(function).parameters
    with pytest.warns(UserWarning, match="No link has 'wieght'.*have 'weight'") as warned:
        function(**{argument: given[argument] for argument in taken})
    assert [warning.filename for warning in warned] == [__file__]


@pytest.mark.filterwarnings("error")
def test_a_weight_that_one_link_has_gives_no_warning():
    graph = nx.complete_graph(3)
    graph.edges[1, 2]["talks"] = 2
    assert tba.audience(graph, 0.5, 0, weight="talks").n_ij.tolist() == [0.75, 0.75]
