"""The data of Figures 1 to 4."""

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.figures.request import make, request_for
from tests.core.figures.making import graph_of, made, panel, rows, words_on
from tests.core.gossip.oracles import enumerate_hearing


@pytest.mark.parametrize("p", [0.4, 0.75])
def test_1_shows_the_chances_that_enumeration_gives_and_their_sum(p):
    result = made("1", p=p)
    expected = enumerate_hearing(graph_of(result.tables["links"]), p, "Ivy", "Jo")
    assert dict(result.tables["hearing"][["listener", "P_jl"]].values) == pytest.approx(expected)
    assert {f"{chance:.2f}" for chance in expected.values()} <= set(words_on(result))
    assert f"{sum(expected.values()):.2f}" in result.sentence


@pytest.mark.parametrize(("p", "hear"), [(0.0, ""), (1.0, "Ana Ben Cleo Eli Fay")])
def test_1_gossip_never_passes_through_the_actor_or_strangers(p, hear):
    assert sorted(made("1", p=p).tables["telling"].listener) == hear.split()


def test_2_sketches_are_exact_and_make_their_points():
    tables = made("2").tables
    for arrow in tables["arrows"].itertuples():
        graph = graph_of(rows(tables["links"], arrow.panel))
        heard = enumerate_hearing(graph, 0.4, arrow.actor, arrow.recipient)
        assert arrow.n_ij == pytest.approx(sum(heard.values()))
    values = tables["arrows"].groupby("panel").n_ij.agg(list)
    assert values["a"][0] > 2 * values["a"][1]
    assert values["b-left"][0] == pytest.approx(0.4)
    assert values["b-right"][0] > 0.8
    assert values["c-before"][0] == 0 < min(values["c-before"][1:]) < values["c-after"][0]
    assert (rows(tables["people"], "b-left").role == "mutual friend").sum() == 1
    assert tables["links"].new.sum() == 3


def test_2_real_links_stay_under_the_ceiling(real_networks, monkeypatch):
    monkeypatch.setenv("TBA_DATA_DIR", str(real_networks))
    result = make(request_for("2", False, {"trials": 100}, ["google-plus"]))
    networks, points = result.tables["networks"], result.tables["points"]
    assert networks.n.tolist()[:3] == [4039, 5242, 1005]
    assert networks.points.tolist()[:3] == [1000] * 3
    assert points.n_ij.between(0, points.k_i - 1 + 1e-9).all()
    hubs = points[(points.source == "facebook") & (points.k_i > 100)]
    assert (hubs.n_ij / (hubs.k_i - 1)).median() > 0.95
    assert len(panel(result, "d")["points"]) == 1000
    assert "N = 4,039, mean k = 43.7; p = 0.2" in words_on(result)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_3_the_newcomer_weighs_each_friend_of_a_friend_as_if_linked(seed):
    tables = made("3", seed=seed, n=30, runs=2).tables
    friends = tables["people"].dropna().set_index("friend_from").person
    graph = graph_of(tables["links"])
    for step, following in ("ab", "bc"):
        graph.add_edge("j", friends[step])
        options = rows(tables["options"], step)
        assert set(options.person) == {v for u in graph["j"] for v in graph[u]} - {"j", *graph["j"]}
        assert friends[following] in set(options.person)
        linked = [nx.Graph([*graph.edges, ("j", one)]) for one in options.person]
        heard = map(enumerate_hearing, linked, [0.1] * 11, options.person, "j" * 11)
        trust = np.array([sum(chances.values()) for chances in heard])
        assert options.n_ij.tolist() == pytest.approx(trust)
        assert options.chance.tolist() == pytest.approx(trust / trust.sum())


def test_3_growth_has_the_known_statistics_and_each_run_can_be_regrown():
    result = made("3")
    summary = result.tables["summary"]
    assert (summary.n.min(), summary.n.max()) == (15, 2000)
    largest = summary[summary.n == 2000]
    assert largest.clustering.tolist() == pytest.approx([0.576, 0.600], abs=0.01)
    assert largest.path_length.tolist() == pytest.approx([4.79, 5.07], abs=0.12)
    run = result.tables["runs"].iloc[20]
    again = tba.grow(run.n, run.k, run.rule, run.p, seed=run.seed)
    assert nx.average_clustering(again) == pytest.approx(run.clustering)
    assert {"log N", "slope −2", "limit ≈ 0.58"} <= set(words_on(result))


@pytest.mark.parametrize(("id", "pairs"), [("4", ["ab"]), ("ed8", ["ad", "be", "cf"])])
def test_twins_match_in_size_and_people_are_the_means_of_their_arrows(id, pairs):
    tables = made(id).tables
    facts = tables["networks"].set_index("panel")
    for real, twin in pairs:
        assert (facts.network[real], facts.network[twin]) == ("Les Misérables", "TBA")
        assert facts.n[twin] == pytest.approx(facts.n[real], abs=2)
        assert facts.k[twin] == pytest.approx(facts.k[real], abs=0.3)
    for person in tables["people"].itertuples():
        own = rows(tables["links"], person.panel).query("actor == @person.person")
        assert len(own) == person.k_i
        assert own.n_ij.max() <= person.k_i - 1
        assert person.n_i_star == pytest.approx(own.n_ij.mean())
    for letter in facts.index:
        graph = graph_of(rows(tables["links"], letter), ("actor", "recipient"))
        assert nx.is_connected(graph)
        assert (len(graph), 2 * graph.size() / len(graph)) == (facts.n[letter], facts.k[letter])


def test_4_people_and_the_colour_scale_stay_put_while_p_moves():
    usual, higher = made("4").tables, made("4", p=0.6).tables
    assert higher["scale"].top[0] == usual["scale"].top[0] >= usual["links"].n_ij.max()
    assert rows(higher["people"], "a").x.tolist() == rows(usual["people"], "a").x.tolist()
    assert any(word.startswith("≥") for word in words_on(made("4", p=0.6)))
    assert made("4", top=9.0).tables["scale"].top[0] == 9


def test_facebook_subsamples_are_different_parts_of_facebook(real_networks, monkeypatch):
    monkeypatch.setenv("TBA_DATA_DIR", str(real_networks))
    request = request_for("ed8", True, {"n_a": 50, "n_b": 50, "n_c": 50})
    links = make(request).tables["links"].query("panel <= 'c'")
    assert all(map(request.real[0].graph.has_edge, links.actor, links.recipient))
    assert links.groupby("actor").panel.nunique().max() == 1
