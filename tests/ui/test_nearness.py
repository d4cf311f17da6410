"""A visitor's network on the Compare page: what is matched, and what is said to come near."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import streamlit as st

import tba_core as tba
from tba_core.networks.statistics import Summary
from tba_ui.compare import controls
from tba_ui.compare.matched_report import nearness_html, over_p_figures
from tba_ui.compare.matching import MEASURES, judged_measures, match_notes, matched_to
from tba_ui.compare.nearness import Stretch, comes_near, near_stretches
from tba_ui.compare.nearness_wording import nearness_sentence, over_p_sentence
from tba_ui.compare.request import LARGEST_K, Comparison
from tba_ui.compare.results import ComparisonTables
from tba_ui.session.overlay import Overlay, current_overlay, lay_over
from tests.ui.test_compare import completed

USUAL = Comparison((0.1,), ("friend-of-friend",), 6, 2000, 20, "uniform", 1.0, 1, matched=True)


@pytest.fixture(autouse=True)
def new_visitor(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})


def beside(graph, **changes):
    overlay = Overlay.of("Ours", graph)
    request = matched_to(overlay.summary, replace(USUAL, runs=5, seed=21, **changes))
    return ComparisonTables(completed(request), overlay)


def words(text):
    return text.replace("\\", "").replace("\u2060", "").replace("\u00a0", " ")


def sized(people, mean_degree):
    summary = Summary(people, int(people * mean_degree / 2), mean_degree, 99, 0.5, 4.0, 0.0)
    return Overlay("Ours", summary, np.ones(1), 0.1, people)


def test_the_table_holds_what_networkx_finds_in_the_network_and_in_each_run():
    def measures(graph):
        return [
            nx.average_clustering(graph),
            nx.average_shortest_path_length(graph),
            max(degree for _, degree in graph.degree),
            nx.degree_assortativity_coefficient(graph),
        ]

    results = beside(nx.karate_club_graph())
    runs = results.runs.query("rule == 'tba' and n == 34")
    grown = [
        measures(tba.grow(34, 5, p=0.1, seed=run.seed, sampler=run.sampler))
        for run in runs.itertuples()
    ]
    rows = results.nearness.query("rule == 'tba'")
    assert list(rows.own) == pytest.approx(measures(nx.karate_club_graph()))
    assert list(rows["mean"]) == pytest.approx(np.mean(grown, axis=0))
    assert list(rows.deviation) == pytest.approx(np.std(grown, axis=0, ddof=1))


@pytest.mark.parametrize(
    ("rule", "other"), [("tba", "friend-of-friend"), ("friend-of-friend", "tba")]
)
def test_a_grown_network_is_near_its_own_rule_and_not_the_other(rule, other):
    results = beside(tba.grow(200, 16, rule, seed=3))
    near = results.nearness.groupby("rule").near.sum()
    assert (near[rule], near[other] <= 1) == (4, True)
    name = "TBA at p = 0.1" if rule == "tba" else rule
    assert f"{name} comes near Ours in all four measures" in words(nearness_sentence(results))
    assert "no rule" not in nearness_sentence(results)


def test_a_random_network_is_near_no_rule_in_clustering_at_any_p_but_near_its_own_model():
    graph = nx.gnm_random_graph(300, 900, seed=1)
    results = beside(graph)
    assert "**no rule here comes near" in nearness_sentence(results)
    assert "clustering" in nearness_sentence(results).split("no rule here")[1]
    assert "clustering" in over_p_sentence(results).split("no p brings")[1]
    results = beside(graph, others=("erdos-renyi",))
    assert "Erdős-Rényi comes near Ours in all four" in words(nearness_sentence(results))


def test_the_plots_over_p_show_the_networks_own_values_and_claim_no_estimate():
    results = beside(tba.grow(200, 6, p=0.5, seed=1))
    own = results.nearness.query("rule == 'tba'").own
    for text, value in zip(over_p_figures(results), own, strict=True):
        figure = json.loads(text)
        assert figure["data"][-1]["y"] == pytest.approx([value, value])
        (band,) = figure["layout"]["shapes"]
        assert band["y0"] < value < band["y1"]
    assert "not an estimate of p" in over_p_sentence(results)
    (stretch,) = near_stretches(results.nearness_over_p, MEASURES)
    assert 0.1 < stretch.least <= 0.5 <= stretch.most


def test_near_is_the_tolerance_or_else_the_rules_own_spread():
    near = comes_near("clustering", 0.5, [0.54, 0.56, 0.56, 0.56], [0, 0.02, 0.04, np.nan])
    assert list(near) == [True, False, True, False]
    assert list(comes_near("max_degree", 100, [70, 71, 141, 142], 0)) == [False, True, True, False]
    assert list(comes_near("max_degree", 81, [152, 120], 40)) == [False, True]
    assert list(comes_near("assortativity", 0, [-0.04, 0.06], 0)) == [True, False]


def test_a_curve_that_jumps_past_the_network_is_near_between_two_values_of_p():
    curve = {"rule": "tba", "p": [0, 0.1, 0.2, 0.3], "measure": "max_degree", "deviation": 0}
    table = pd.DataFrame(curve | {"own": 100, "mean": [20, 400, 110, 90]})
    assert near_stretches(table, ["max_degree"]) == [
        Stretch(0, 0.1, False),
        Stretch(0.2, 0.3, True),
    ]


@pytest.mark.parametrize(
    ("people", "mean_degree", "k", "judged", "note"),
    [
        (4039, 43.69, 44, MEASURES, "43.69 friends a head became 44"),
        (1000, 50, 50, MEASURES, ""),
        (500, 4.5, 5, MEASURES, "4.50 friends a head became 5"),
        (500, 0.8, 2, (), "k = 2 stands in for its 0.80"),
        (400, 300, LARGEST_K, (), f"stops at k = {LARGEST_K}"),
        (2_000_000, 6, 6, ("clustering",), "not its 2,000,000"),
        (2, 1, 2, (), "smallest grown network has 3 people"),
    ],
)
def test_what_is_matched_is_affordable_and_said(people, mean_degree, k, judged, note):
    overlay = sized(people, mean_degree)
    request = matched_to(overlay.summary, USUAL)
    request.check()
    assert (request.k, request.runs >= 3) == (k, True)
    assert (request.largest == people) == (2 < people < 10**6)
    assert tuple(judged_measures(overlay, request.largest, k)) == judged
    notes = " ".join(match_notes(overlay, request))
    assert note in notes if note else notes == ""


def test_facebooks_size_is_kept_for_every_p():
    request = matched_to(sized(4039, 43.69).summary, USUAL)
    assert {run.n for run in request.departure_runs} == {4039}
    assert "--k 44" in request.command()
    assert "--sampler two-sided" in request.command()


@pytest.mark.parametrize(
    ("graph", "unjudged", "note"),
    [
        (nx.complete_graph(5), ["assortativity"], "rules matter little"),
        (nx.cycle_graph(12), ["assortativity"], "are the same rule"),
        (nx.star_graph(9), [], "are the same rule"),
        (nx.disjoint_union(nx.wheel_graph(20), nx.empty_graph(2)), [], "2 people have no friends"),
        (nx.disjoint_union_all([nx.wheel_graph(6)] * 3), ["path_length"], "6 of 18 people"),
    ],
    ids=["clique", "ring", "star", "loners", "pieces"],
)
def test_odd_networks_are_judged_only_where_that_means_something(graph, unjudged, note):
    results = beside(graph)
    table = results.nearness
    assert list(table.measure[table.near.isna()].unique()) == unjudged
    assert note in " ".join(match_notes(results.overlay, results.request))
    shown = [nearness_sentence(results), over_p_sentence(results), nearness_html(results)]
    assert "nan" not in " ".join([*shown, *over_p_figures(results)]).lower()


def test_another_density_is_not_judged_at_all():
    overlay = Overlay.of("Ours", nx.karate_club_graph())
    request = replace(USUAL, k=10, largest=34, runs=3, seed=21, matched=False)
    results = ComparisonTables(completed(request), overlay)
    assert "not like for like" in nearness_sentence(results)
    assert "✓" not in nearness_html(results)


def test_sending_a_network_sets_n_and_k_once_and_gives_back_the_runs_it_took():
    lay_over("Large", nx.circulant_graph(4000, range(1, 23)))
    controls.match_overlay_if_asked()
    request = controls.chosen_request()
    assert (request.largest, request.k, request.matched, request.runs < 20) == (
        4000,
        44,
        True,
        True,
    )
    lay_over("Club", nx.karate_club_graph())
    controls.match_overlay_if_asked()
    assert controls.chosen_request() == replace(USUAL, k=5, largest=34)
    controls.FIELDS["k"] = 8
    controls.match_overlay_if_asked()
    assert (controls.chosen_request().k, controls.chosen_request().matched) == (8, False)


def test_a_link_keeps_its_sampler_and_one_without_keeps_the_released_draw():
    controls.restore({"k": 20, "n": 1000})
    assert controls.chosen_request().sampler == controls.capture()["sampler"] == "one-sided"
    controls.FIELDS["n"] = 2000
    assert controls.chosen_request().sampler == controls.capture()["sampler"] == "two-sided"
    controls.restore({"sampler": "two-sided"})
    assert "--sampler two-sided" in controls.chosen_request().command()
    st.session_state.clear()
    assert controls.chosen_request().sampler == "one-sided"


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.cycle_graph(5), nx.star_graph(7)])
def test_a_link_holds_assortativity_and_leaves_n_and_k_as_they_were_sent(graph):
    lay_over("Ours", graph)
    sent, link = current_overlay(), json.dumps(controls.capture(), allow_nan=False)
    controls.restore(json.loads(link))
    controls.match_overlay_if_asked()
    assert current_overlay().assortativity == pytest.approx(sent.assortativity, nan_ok=True)
    assert (current_overlay().largest_component, controls.FIELDS["n"]) == (len(graph), 2000)


def test_the_page_keeps_the_released_draw_wherever_that_is_quick():
    controls.FIELDS["n"] = 8000
    request = controls.chosen_request()
    assert {run.sampler for run in request.main_runs} == {"one-sided"}
    assert request.departure_sampler == controls.capture()["departure_sampler"] == "two-sided"
    controls.restore({"n": 8000})
    assert {(run.n, run.sampler) for run in controls.chosen_request().departure_runs} == {
        (2000, "one-sided")
    }
