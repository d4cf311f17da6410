from itertools import combinations, cycle

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tba_core import InputError
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.what_if import edge_effects
from tba_core.networks.arrays import index_network
from tests.core.gossip.oracles import enumerate_hearing


def effects_of(graph, actor, recipient, p, method="auto", trials=2000):
    options = check_method_options(method, trials, 1)
    weight = "talks" if nx.get_edge_attributes(graph, "talks") else None
    return edge_effects(index_network(graph, weight), actor, recipient, p, options)


def with_strengths(graph, strengths):
    nx.set_edge_attributes(graph, dict(zip(graph.edges, cycle(strengths))), "talks")
    return graph


def by_link(table, column="effect"):
    return {frozenset(row[:2]): row[2] for row in table[["u", "v", column]].itertuples(index=False)}


@given(
    st.integers(0, 10**6),
    st.sampled_from([0.0, 0.3, 0.8, 1.0]),
    st.sampled_from([(), (3, 0.5, 0, 1)]),
)
def test_every_link_is_worth_what_toggling_it_and_enumerating_gives(seed, p, strengths):
    graph = with_strengths(nx.gnm_random_graph(7, 9, seed=seed), strengths)
    assume(graph.degree[0] > 0)
    recipient = min(graph[0])
    before = sum(enumerate_hearing(graph, p, 0, recipient).values())
    gains, losses = {}, {}
    for link in set(combinations(graph, 2)) - {(0, recipient)}:
        toggled = graph.copy()
        (toggled.remove_edge if graph.has_edge(*link) else toggled.add_edge)(*link)
        change = sum(enumerate_hearing(toggled, p, 0, recipient).values()) - before
        if abs(change) > 1e-11:
            (gains if change > 0 else losses)[frozenset(link)] = abs(change)
    found = effects_of(graph, 0, recipient, p)
    assert found.method == "exact"
    assert by_link(found.gains) == pytest.approx(gains)
    assert by_link(found.losses) == pytest.approx(losses)
    assert (found.gains.effect.diff().dropna() < 1e-10).all()
    assert not found.gains.unsure.any()


@pytest.mark.parametrize("kind", ["gains", "losses"])
@pytest.mark.parametrize("strengths", [(), (3, 0.5, 1)])
def test_sampled_effects_agree_with_exact_ones_within_their_errors(kind, strengths):
    graph = with_strengths(nx.karate_club_graph(), strengths)
    exact = by_link(getattr(effects_of(graph, 2, 1, 0.4), kind))
    sampled = getattr(effects_of(graph, 2, 1, 0.4, "sampled", 20_000), kind)
    values, errors = by_link(sampled), by_link(sampled, "stderr")
    assert values.keys() == exact.keys()
    # Linking the recipient to a friend who knows nobody wins exactly p in every trial.
    scores = np.array([(values[link] - exact[link]) / (errors[link] + 1e-9) for link in exact])
    assert np.abs(scores).max() < 4
    assert 0.3 < np.sqrt(np.mean(scores**2)) < 2


def test_noise_leaves_equal_links_unsure_and_a_clear_winner_sure():
    graph = nx.star_graph(9)
    graph.add_edges_from([(1, 2), (1, 3), (1, 4), *combinations(range(4, 10), 2)])
    losses = effects_of(graph, 0, 1, 0.5, "sampled", 5000).losses
    unsure = by_link(losses, "unsure")
    assert unsure[frozenset((1, 2))]
    assert unsure[frozenset((1, 3))]
    clear = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (0, 4)])
    gains = effects_of(clear, 0, 1, 0.5, "sampled", 5000).gains
    assert not by_link(gains, "unsure")[frozenset((3, 4))]


def test_a_block_too_large_to_solve_is_sampled_and_a_giant_hub_refused():
    assert effects_of(nx.wheel_graph(17), 0, 1, 0.4).method == "sampled"
    with pytest.raises(InputError, match="1,500 friends"):
        effects_of(nx.star_graph(1501), 0, 1, 0.4)
