from collections import Counter
from statistics import mean

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

import tba_core as tba
from tba_core.growth.kernels import direct
from tba_core.growth.models import MODELS
from tba_core.growth.rules import RULES
from tba_core.growth.settings import SAMPLERS
from tests.core.gossip.oracles import REFERENCE, enumerate_hearing

RUNS = 40


@pytest.mark.parametrize(
    "case", REFERENCE["growth"], ids=lambda c: f"{c['rule']} {c['p']} {c['first_contact']}"
)
@pytest.mark.parametrize("sampler", SAMPLERS)
def test_reference_ensembles(case, sampler):
    arguments = [case[name] for name in ("n", "k", "rule", "p", "first_contact")]
    summaries = [
        tba.summarise(tba.grow(*arguments, seed=seed, sampler=sampler)) for seed in range(RUNS)
    ]
    for name in ("clustering", "path_length", "max_degree"):
        stderr = case[name]["sd"] * (1 / RUNS + 1 / case["runs"]) ** 0.5
        found = mean(getattr(summary, name) for summary in summaries)
        assert found == pytest.approx(case[name]["mean"], abs=4 * stderr), name


def weight(graph, newcomer, person, rule, p):
    mutual = nx.common_neighbors(graph, newcomer, person)
    if rule == "friend-of-friend":
        return sum(1 / graph.degree(friend) for friend in mutual)
    if rule == "embeddedness" or p == 0:
        return len(mutual)
    linked = nx.Graph([*graph.edges, (newcomer, person)])
    table = tba.audience(linked, p, person, "exact")
    return table.set_index("recipient").n_ij[newcomer]


@pytest.mark.parametrize(
    ("rule", "p", "exponent", "draws", "sampler"),
    [
        ("tba", 0.0, 1, 6000, "one-sided"),
        ("tba", 0.0, 1, 2000, "two-sided"),
        ("tba", 1.0, 1, 6000, "one-sided"),
        ("tba", 1.0, 1, 2000, "two-sided"),
        ("tba", 0.15, 1, 12_000, "one-sided"),
        ("tba", 0.6, 1, 12_000, "one-sided"),
        ("tba", 0.3, 1, 6000, "two-sided"),
        ("tba", 0.3, 2, 1500, None),
        ("friend-of-friend", 0.1, 1, 6000, None),
        ("embeddedness", 0.1, 1, 6000, None),
        ("embeddedness", 0.1, 3, 1500, None),
    ],
)
def test_the_draw_follows_the_exact_weights(rule, p, exponent, draws, sampler):
    """Replay one history up to a newcomer's third link, then let many seeds choose it."""
    history = tba.record_growth(15, 6, "friend-of-friend", seed=4)
    step = history.steps - 1
    before, graph = dict(enumerate(history.chosen[:step])), history.graph(step)
    weights = {i: weight(graph, 14, i, rule, p) ** exponent for i in nx.non_neighbors(graph, 14)}
    expected = {i: value / sum(weights.values()) for i, value in weights.items() if value}
    growths = [
        tba.record_growth(15, 6, rule, p, "uniform", exponent, s, before, sampler=sampler)
        for s in range(draws)
    ]
    drawn = Counter(int(growth.chosen[step]) for growth in growths)
    assert set(drawn) == set(expected)
    test = chisquare([drawn[i] for i in expected], [draws * chance for chance in expected.values()])
    assert test.pvalue > 0.001
    options = growths[0].options(step)
    assert dict(zip(options.person, options.chance, strict=True)) == pytest.approx(expected)


def test_options_give_n_ij_in_the_candidates_neighbourhood_as_if_linked():
    growth = tba.record_growth(10, 4, p=0.4, seed=2)
    step = growth.steps - 1
    options = growth.options(step)
    assert len(options) > 2
    for person, value in zip(options.person, options.n_ij, strict=True):
        linked = nx.Graph([*growth.graph(step).edges, (9, person)])
        assert value == pytest.approx(sum(enumerate_hearing(linked, 0.4, person, 9).values()))


@pytest.mark.parametrize("p", [1e-6, 0.1, 0.4])
def test_options_at_hubs_are_sampled_closely(p):
    growth = tba.record_growth(60, 12, p=p, seed=1)
    step = growth.steps - 1
    options = growth.options(step).query("method == 'sampled'")
    assert len(options) > 3
    for person, mutual, value in options[["person", "m_ij", "n_ij"]].itertuples(index=False):
        linked = nx.Graph([*growth.graph(step).edges, (59, person)])
        table = tba.audience(linked, p, person, trials=30_000, seed=1).set_index("recipient")
        assert value == pytest.approx(p * mutual if p < 0.01 else table.n_ij[59], rel=0.15)


@given(
    st.integers(1, 25),
    st.integers(2, 9),
    st.sampled_from(list(RULES)),
    st.floats(0, 1),
    st.sampled_from(["uniform", "preferential"]),
    st.sampled_from([0, 1, 1, 2.5, 500]),
    st.integers(0, 2**70),
    st.sampled_from(SAMPLERS),
)
def test_stepping_gives_the_network_that_running_gives(
    extra, k, rule, p, contact, exponent, seed, sampler
):
    arguments = (k + extra, k, rule, p, contact, exponent, seed)
    growth = tba.record_growth(*arguments, sampler=sampler)
    stepped = nx.complete_graph(k + 1)
    for step, link in enumerate(zip(growth.newcomers, growth.chosen, strict=True)):
        assert nx.utils.graphs_equal(stepped, growth.graph(step))
        assert not stepped.has_edge(*link)
        assert link[0] not in stepped or nx.common_neighbors(stepped, *link)
        stepped.add_edge(*link)
    assert nx.utils.graphs_equal(stepped, tba.grow(*arguments, sampler=sampler))
    assert len(stepped) == k + extra
    assert stepped.number_of_edges() == (k + extra) * k // 2


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_a_choice_by_hand_keeps_the_past(sampler):
    rolled = tba.record_growth(40, 6, seed=1, sampler=sampler)
    other = next(person for person in rolled.options(31).person if person != rolled.chosen[31])
    steered = tba.record_growth(40, 6, seed=1, choices={31: other}, sampler=sampler)
    assert steered.chosen[:32].tolist() == [*rolled.chosen[:31], other]
    agreed = tba.record_growth(40, 6, seed=1, choices={31: rolled.chosen[31]}, sampler=sampler)
    assert agreed.chosen.tolist() == rolled.chosen.tolist()


def test_a_preferential_first_contact_is_listed_by_degree():
    growth = tba.record_growth(12, 4, first_contact="preferential", seed=1)
    degrees = [degree for _, degree in growth.graph(6).degree]
    assert growth.options(6).chance.tolist() == pytest.approx([d / sum(degrees) for d in degrees])


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("k", [6, 7])
def test_comparison_models_have_the_mean_degree_asked_for(model, k):
    graph = tba.grow(3000, k, model, seed=1)
    assert len(graph) == 3000
    assert tba.summarise(graph).mean_degree == pytest.approx(k, abs=0.25)
    assert nx.utils.graphs_equal(graph, tba.grow(3000, k, model, seed=1))
    assert len(tba.grow(k + 1, k, model, seed=1)) == k + 1


def test_the_gaussian_graph_has_its_known_clustering():
    """In the plane, two neighbours of a person are linked with chance 1/3."""
    graph = tba.grow(2000, 20, "gaussian-geometric", seed=1)
    assert nx.transitivity(graph) == pytest.approx(1 / 3, abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"n": 6}, "N must be larger than k"),
        ({"k": 1}, "k must be a whole number of 2 or more"),
        ({"n": 20.5}, "not 20.5"),
        ({"n": 10**9}, "the limit is"),
        ({"p": -0.1}, "p must be"),
        ({"rule": "random"}, "rule must be one of"),
        ({"rule": "erdos-renyi"}, "step-by-step"),
        ({"first_contact": "any"}, "first_contact must be"),
        ({"exponent": -1}, "exponent must be"),
        ({"choices": {0: 7}}, "choice at step 0"),
        ({"choices": {0: 1, 1: 1}}, "already a friend"),
        ({"choices": {0: 1, 1: 1}, "sampler": "one-sided"}, "already a friend"),
        ({"sampler": "both"}, "sampler must be one of"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(tba.InputError, match=cause):
        tba.record_growth(**{"n": 20, "k": 6} | arguments)


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_a_growth_is_the_same_however_its_steps_are_chunked(monkeypatch, sampler):
    whole = tba.record_growth(400, 6, p=0.5, seed=3, sampler=sampler).chosen
    monkeypatch.setattr(direct, "FIRST_CHUNK", 7)
    monkeypatch.setattr(direct, "SECONDS_A_CHUNK", 0)
    assert (
        tba.record_growth(400, 6, p=0.5, seed=3, sampler=sampler).chosen.tolist() == whole.tolist()
    )
