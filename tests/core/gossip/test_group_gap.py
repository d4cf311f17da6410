"""The baselines of a gap between groups find what is planted, and seldom anything else."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.gossip.group_gap import (
    FEWEST_COPIES,
    Baseline,
    GapComparison,
    GroupedAudiences,
    baselines_for,
    conclusion,
)
from tba_core.gossip.methods import check_method_options
from tba_core.networks.arrays import index_network
from tba_core.networks.groups import Groups, communities


@pytest.fixture(autouse=True)
def _one_thread(monkeypatch):
    """Threads cost more than they save on copies this small."""
    monkeypatch.setenv("TBA_THREADS", "1")


def grouped(graph, labels=None, p=0.2, method="first-order", seed=1):
    network = index_network(graph)
    groups = communities(network.adjacency) if labels is None else Groups.by(list(labels))
    audiences = tba.audience(graph, p, method=method, trials=256, seed=seed).n_ij.to_numpy()
    options = check_method_options(method, 256, seed)
    return GroupedAudiences(network, groups.of, audiences, p, options)


def compared(found, baseline):
    return GapComparison.of(found.gap, found.gaps_of_copies(baseline, range(FEWEST_COPIES)))


def concluded(found, detected=False):
    return conclusion({one: compared(found, one) for one in baselines_for(detected=detected)})


def test_the_gap_leaves_out_people_without_a_group_and_shuffling_leaves_them_without():
    graph, labels = nx.karate_club_graph(), [[None, "a", "b"][one % 3] for one in range(34)]
    found = grouped(graph, labels)
    means = Groups.by(labels).means(found.network.adjacency, found.audiences, 8)
    assert found.gap == pytest.approx(means.within - means.between)
    spoilt = found.audiences + 1000 * (found.group_of[found.network.adjacency.owners] < 0)
    spoilt = GroupedAudiences(found.network, found.group_of, spoilt, 0.2, found.options)
    assert np.abs(compared(spoilt, Baseline.SHUFFLED).copies).max() < 1


def test_random_labels_seldom_matter():
    graph, rng = tba.grow(80, 6, p=0.3, seed=1), np.random.default_rng(1)
    shares = [[0.5, 0.5, 0], [0.9, 0.07, 0.03], [0.34, 0.33, 0.33]] * 20
    labels = [rng.choice(3, 80, p=share).tolist() for share in shares]
    found = [grouped(graph, one, seed=seed) for seed, one in enumerate(labels)]
    assert np.mean([compared(one, Baseline.SHUFFLED).side != 0 for one in found]) <= 0.1


def test_communities_of_random_graphs_have_a_gap_which_only_fresh_detection_explains():
    found = [grouped(nx.gnm_random_graph(50, 200, seed=seed), seed=seed) for seed in range(10)]
    assert sum(compared(one, Baseline.SHUFFLED).side for one in found) >= 4
    assert sum("shows nothing" not in concluded(one, detected=True) for one in found) <= 1


def test_denser_insides_explain_the_gap_of_a_block_model():
    graph = nx.planted_partition_graph(3, 20, 0.4, 0.05, seed=1)
    words = concluded(grouped(graph, [person // 20 for person in graph], method="sampled"))
    assert "These groups matter" in words
    assert "enough to explain it" in words


def test_cliques_inside_the_groups_give_more_than_either_baseline():
    graph = nx.gnm_random_graph(72, 70, seed=1)
    graph.add_edges_from(
        link for first in range(0, 72, 6) for link in combinations(range(first, first + 6), 2)
    )
    assert "and also above" in concluded(grouped(graph, [one // 36 for one in graph], 0.2, "auto"))
    assert "larger than detection" in concluded(grouped(graph), detected=True)


def test_a_copy_depends_on_its_number_and_not_on_its_batch(monkeypatch):
    found = grouped(nx.karate_club_graph(), method="sampled")
    whole = [found.gaps_of_copies(baseline, range(6)).tolist() for baseline in Baseline]
    monkeypatch.setenv("TBA_THREADS", "2")
    assert [found.gaps_of_copies(one, [4, 5]).tolist() for one in Baseline] == [
        gaps[4:] for gaps in whole
    ]


SPREAD = np.linspace(-1, 1, 199)


@pytest.mark.parametrize(
    ("gap", "shuffled", "rewired", "words"),
    [
        (0.995, SPREAD, None, "was not checked"),
        (0.985, SPREAD, SPREAD - 5, "may be chance"),
        (-2, SPREAD, SPREAD, "below what chance gives, **and also below"),
        (2, SPREAD, SPREAD + 5, "above what chance gives, **but below"),
        (0.3, np.full(199, 0.1 + 0.2), SPREAD, "may be chance"),
        (2, np.where(SPREAD < -0.5, SPREAD, np.nan), SPREAD, "No verdict"),
    ],
)
def test_the_conclusion_follows_the_ranks(gap, shuffled, rewired, words):
    copies = {Baseline.SHUFFLED: shuffled, Baseline.REWIRED: rewired}
    found = {one: GapComparison.of(gap, gaps) for one, gaps in copies.items() if gaps is not None}
    assert words in conclusion(found)


def test_the_offices_departments_have_the_gap_that_their_denser_insides_give(real_networks):
    graph = tba.read_network(
        real_networks / "workplace_InVS_tij.dat.zip",
        people=real_networks / "workplace_InVS_metadata.txt",
        attributes=True,
    )
    found = grouped(graph, dict(graph.nodes(data="group")).values(), 0.1, "sampled")
    shuffled, rewired = (compared(found, one) for one in baselines_for(detected=False))
    assert (shuffled.copies.mean(), shuffled.copies.std()) == pytest.approx((0, 0.16), abs=0.05)
    assert (rewired.copies.mean(), rewired.copies.std()) == pytest.approx((0.8, 0.1), abs=0.05)
    assert (shuffled.side, rewired.side) == (1, 0)
