"""Growth from a given network."""

import json
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

import tba_core as tba
from tba_core.growth.rules import RULES
from tba_core.growth.settings import SAMPLERS
from tests.core.gossip.oracles import graphs

# The exact chance of each pair of friends, for one newcomer at k = 4.
(REFERENCE,) = json.loads((Path(__file__).parents[2] / "data" / "one_newcomer.json").read_text())
ONE_NEWCOMER = {"n": 11, "k": 4, "p": REFERENCE["p"], "start": nx.Graph(REFERENCE["links"])}


def test_one_newcomers_friends_are_drawn_as_in_the_reference():
    runs, pairs = 4000, REFERENCE["pairs"]
    drawn = Counter(
        " ".join(sorted(tba.grow(**ONE_NEWCOMER, seed=seed)["10"])) for seed in range(runs)
    )
    assert set(drawn) == set(pairs)
    assert (
        chisquare([drawn[pair] for pair in pairs], [runs * pairs[pair] for pair in pairs]).pvalue
        > 0.001
    )


def test_the_chances_on_show_are_those_of_the_reference():
    chances = Counter()
    for _, first in tba.record_growth(**ONE_NEWCOMER, seed=1).options(0).iterrows():
        growth = tba.record_growth(**ONE_NEWCOMER, seed=1, choices={0: first.person})
        for _, second in growth.options(1).iterrows():
            chances[" ".join(sorted([first.person, second.person]))] += first.chance * second.chance
    assert dict(chances) == pytest.approx(REFERENCE["pairs"])


@pytest.mark.parametrize("rule", RULES)
def test_starting_from_the_clique_gives_the_usual_growth(rule):
    grown = tba.grow(60, 6, rule, seed=3, start=nx.complete_graph(7))
    assert nx.utils.edges_equal(grown.edges, tba.grow(60, 6, rule, seed=3).edges)


@given(
    graphs(people=8, links=6),
    st.sampled_from(list(RULES)),
    st.sampled_from(["uniform", "preferential"]),
    st.sampled_from([1, 2]),
    st.integers(0, 99),
    st.sampled_from(SAMPLERS),
)
def test_any_start_stays_whole_and_each_newcomer_makes_all_their_links(
    start, rule, first_contact, exponent, seed, sampler
):
    before, half = start.copy(), min(3, len(start))
    growth = tba.record_growth(
        len(start) + 4,
        2 * half,
        rule,
        0.3,
        first_contact,
        exponent,
        seed,
        start=start,
        sampler=sampler,
    )
    grown = growth.graph()
    assert nx.utils.graphs_equal(start, before)
    assert nx.utils.graphs_equal(grown.subgraph(start), start)
    assert (len(grown), grown.size()) == (len(start) + 4, start.size() + 4 * half)
    for step in range(2 * half):
        assert growth.options(step).set_index("person").chance[growth.chosen[step]] > 0


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_a_newcomer_without_a_friend_of_a_friend_meets_anybody_alike(sampler):
    start = nx.Graph([("a", "b"), ("b", "c")])
    start.add_node("loner")
    growths = [
        tba.record_growth(5, 4, seed=seed, choices={0: "loner"}, start=start, sampler=sampler)
        for seed in range(600)
    ]
    met = Counter(growth.chosen[1] for growth in growths)
    assert chisquare([met[name] for name in "abc"], [200] * 3).pvalue > 0.001


@pytest.mark.parametrize(
    ("names", "newcomers"),
    [
        ([5, 2], [6, 7]),
        (["5", "02"], ["6", "7"]),
        (["Zoë", "new 1"], ["new 2", "new 3"]),
        ([(0, 1), 1], ["new 1", "new 2"]),
    ],
)
def test_people_keep_their_names_and_attributes_and_newcomers_get_fresh_names(names, newcomers):
    start = nx.Graph([(*names, {"weight": 3})])
    start.nodes[names[0]]["club"] = "chess"
    grown = tba.grow(4, 4, seed=1, start=start)
    assert list(grown) == names + newcomers
    assert (grown.nodes[names[0]], grown.edges[names]) == ({"club": "chess"}, {"weight": 3})


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"k": 6}, "needs at least that many people, and it has 2. Lower k to 5"),
        ({"start": nx.Graph()}, "Add people"),
        ({"start": nx.path_graph(12)}, "12"),
        ({"rule": "erdos-renyi"}, "start"),
        ({"start": [(0, 1)]}, "(?i)graph"),
    ],
)
def test_a_start_that_cannot_grow_says_why(arguments, cause):
    with pytest.raises(tba.InputError, match=cause):
        tba.grow(**{"n": 10, "k": 4, "start": nx.path_graph(2)} | arguments)


@pytest.mark.parametrize("step", [13, 40, 41])
def test_consent_weighs_by_both_audiences_as_if_the_link_existed(step):
    growth = tba.record_growth(30, 6, "consent", p=0.3, seed=2)
    graph, newcomer = growth.graph(step), growth.newcomers[step]
    options, weights = growth.options(step), []
    for person in options.person:
        linked = nx.Graph([*graph.edges, (person, newcomer)])
        table = tba.audience(linked, 0.3, [person, newcomer], "exact")
        both = table.set_index(["actor", "recipient"]).n_ij
        weights.append((both[person, newcomer] * both[newcomer, person]) ** 0.5)
    assert options.chance.tolist() == pytest.approx([one / sum(weights) for one in weights])
