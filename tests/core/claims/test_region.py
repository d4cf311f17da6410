"""The values of p and k at which friend-of-friend mimics TBA."""

import networkx as nx
import pytest

import tba_core as tba
from tba_core.claims import region, study
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import Check, within
from tba_core.growth.ensembles.fits import Estimate


@pytest.fixture(scope="module")
def mapped():
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(study.EFFORTS, "quick", study.Effort(6, 2, 40, 20, 5))
        patch.setattr(region, "MEAN_DEGREES", (6, 20))
        patch.setattr(region, "CHANCES", (0.0, 0.1, 0.2))
        shared = study.Study()
        return region.map_scope(shared), CLAIMS["shortcut"].check(shared)


def test_the_first_reading_is_the_claims_own_verdict(mapped):
    scope, finding = mapped
    assert scope.regions[0].paper_checks == finding.checks


def test_the_ratios_agree_with_independent_measurements(mapped):
    ratios = mapped[0].table().set_index(["reading", "k", "p", "statistic"]).ratio
    paths = [ratios[name, 6, p, "path_length"] for name in ("text", "code") for p in (0.1, 0.2)]
    assert paths == pytest.approx([0.95, 0.81, 1.14, 0.97], abs=0.05)
    assert ratios["text", 20, 0.1, "clustering"] > 2


def test_the_region_holds_weak_gossip_and_leaves_out_dense_networks(mapped):
    text = mapped[0].regions[0]
    assert text.cells[6, 0.0].holds
    assert text.cells[20, 0.1].sign.startswith("CP")
    assert "none above k = 6" in text.sentence


def test_a_row_of_the_sample_grows_again(mapped):
    run = mapped[0].sample.query("rule == 'tba' and k == 20 and p == 0").iloc[0]
    graph = tba.grow(run.n, run.k, run.rule, run.p, seed=run.seed, sampler=run.sampler)
    assert nx.degree_assortativity_coefficient(graph) == pytest.approx(run.assortativity)


@pytest.mark.parametrize(
    ("ratios", "sign"),
    [
        ((1, 1, 1, 1), "✓"),
        ((1, 1.09, 1, 1), "✓?"),
        ((1, 1.11, 1, 1), "P?"),
        ((2, 1.11, 1, 1), "CP"),
        ((1, 1, 0.5, 2), "SH"),
    ],
)
def test_a_cell_names_its_misses_and_doubts_only_what_could_turn(ratios, sign):
    checks = [Check("", "", Estimate(ratio, 0.01), within(0.1)) for ratio in ratios]
    assert region.Cell(dict(zip(region.LETTERS, checks, strict=True))).sign == sign
