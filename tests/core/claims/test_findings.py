"""The claims on real computations."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import tba_core as tba
from tba_core.charts.with_altair import vega_lite
from tba_core.claims.catalogue import CLAIMS, checks_table
from tba_core.claims.claim import Verdict
from tba_core.claims.growth_statistics import statistic
from tba_core.claims.statements import approximation, clustering, collapse, global_spread
from tba_core.claims.study import GrowthKind, SampleNetwork, Study
from tba_core.figures.paper import FIGURES
from tba_core.growth.ensembles.fits import Estimate
from tba_core.networks import datasets

REFERENCE = json.loads((Path(__file__).parents[2] / "data" / "reference_values.json").read_text())


@pytest.mark.parametrize("row", REFERENCE["growth"], ids=lambda row: f"{row['rule']}-{row['p']}")
def test_the_means_agree_with_the_reference(row):
    kind = GrowthKind(row["rule"], row["p"], row["first_contact"])
    runs = Study().runs([kind], [row["n"]], repeats=20)
    for name in ("clustering", "path_length", "max_degree"):
        ours, reference = statistic(runs, kind, name), row[name]
        gap = ours.minus(Estimate(reference["mean"], reference["sd"] / row["runs"] ** 0.5))
        assert abs(gap.value) < 4 * gap.stderr
        assert ours.stderr == pytest.approx(reference["sd"] / 20**0.5, rel=0.5)


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_each_claim_is_measured_drawn_and_honest_about_stand_ins(tiny, offline, claim):
    finding = claim.check(Study())
    assert np.isfinite([check.ours for check in finding.checks]).all()
    assert claim.figure in FIGURES
    evidence = finding.evidence
    labels = [series.label for series in evidence.series]
    assert set(evidence.points.series) == set(labels)
    for axis in (evidence.x, evidence.y):
        assert evidence.points[axis.column].gt(0 if axis.log else -np.inf).all()
        assert axis.title in json.dumps(vega_lite(evidence)[1], ensure_ascii=False)
    assert len(finding.stand_ins) == {"approximation": 4, "collapse": 1, "global-spread": 1}.get(
        claim.id, 0
    )
    texts = [finding.reading, finding.method, *finding.remarks, *labels]
    said = " ".join([*texts, *(check.what for check in finding.checks), finding.sample.to_csv()])
    for dataset in datasets.DATASETS.values():
        assert said.count(dataset.title) == said.count(f"stand-in for {dataset.title}")


def test_results_follow_the_seed_and_not_the_order_or_the_threads(tiny, offline, monkeypatch):
    def table(ids, seed):
        study = Study(seed=seed)
        findings = {id: CLAIMS[id].check(study) for id in ids}
        return checks_table(findings, "quick", seed).set_index(["claim", "check"]).sort_index()

    ids = ["degrees", "first-contact", "global-spread", "collapse"]
    first = table(ids, 5)
    monkeypatch.setenv("TBA_THREADS", "1")
    pd.testing.assert_frame_equal(table(ids[::-1], 5), first)
    assert (table(ids[:2], 6).ours != first.ours.loc[ids[:2]]).all()


def test_claims_share_their_runs_and_progress_can_stop_them(tiny):
    steps = []
    study = Study(progress=lambda done, total: steps.append(done))
    CLAIMS["degrees"].check(study)
    CLAIMS["first-contact"].check(study)
    assert len(steps) == 3 * study.effort.runs  # of four kinds, TBA is in both
    with pytest.raises(ZeroDivisionError):
        CLAIMS["degrees"].check(Study(progress=lambda done, total: 1 / 0))


def test_a_row_of_the_sample_grows_again_from_its_seed(tiny):
    run = CLAIMS["first-contact"].check(Study()).sample.iloc[-1]
    graph = tba.grow(run.n, run.k, run.rule, run.p, run.first_contact, seed=run.seed)
    assert nx.average_clustering(graph) == pytest.approx(run.clustering)


def verdict_on(monkeypatch, module, model, real):
    monkeypatch.setattr(module, "models", lambda study: [SampleNetwork("model", g) for g in model])
    monkeypatch.setattr(module, "real", lambda name: SampleNetwork(name, real))
    return module.CLAIM.check(Study()).verdict


def test_the_formula_passes_on_cliques_and_fails_on_split_neighbourhoods(tiny, monkeypatch):
    clique = nx.complete_graph(7)
    # Everybody's friends form two separate cliques.
    rooks = nx.convert_node_labels_to_integers(nx.cartesian_product(*[nx.complete_graph(14)] * 2))
    worlds = (([clique], clique), ([rooks], clique), ([clique], rooks))
    assert [verdict_on(monkeypatch, approximation, *world) for world in worlds] == list(Verdict)


def test_the_collapse_holds_on_cliques_and_fails_where_m_i_misleads(monkeypatch):
    cliques = nx.disjoint_union_all(nx.complete_graph(size) for size in range(3, 14))
    assert verdict_on(monkeypatch, collapse, [cliques], cliques) is Verdict.REPRODUCED
    people = collapse._people
    monkeypatch.setattr(
        collapse, "_people", lambda case: people(case).assign(m_i=lambda table: 20 - table.m_i)
    )
    assert verdict_on(monkeypatch, collapse, [cliques], cliques) is Verdict.NOT


def test_global_spread_is_judged_on_its_rise_below_and_its_reach_above(tiny, offline, monkeypatch):
    measured = global_spread._threshold

    def holding(factor):
        def misplaced(whole):
            return Estimate(factor * measured(whole).value, 0.0)

        monkeypatch.setattr(global_spread, "_threshold", misplaced)
        return [check.holds for check in CLAIMS["global-spread"].check(Study()).checks[2:4]]

    assert [holding(0.4), holding(1.3), holding(3)] == [[True, False], [True, True], [False, True]]


def test_real_networks_are_used_where_present(tiny, real_networks, monkeypatch):
    monkeypatch.setenv("TBA_DATA_DIR", str(real_networks))
    finding = CLAIMS["approximation"].check(Study())
    assert not any("Facebook" in label for label in finding.stand_ins)
    hubs = finding.sample[finding.sample.group == "Hubs"]
    # Computed independently: the formula gives 322 for an audience of 194.
    best_linked = hubs[hubs.actor == "0"].nlargest(1, "approximation").iloc[0]
    assert (best_linked.approximation, best_linked.n_ij) == pytest.approx((322, 194), abs=2)
    email = nx.average_clustering(datasets.load("email"))
    assert email == pytest.approx(clustering.HIGH, abs=0.005)
