"""The one-sided and the two-sided draw, against enumeration and against each other."""

from collections import Counter
from dataclasses import replace
from functools import cache
from operator import itemgetter

import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare, ttest_1samp, ttest_ind

import tba_core as tba
from tba_core.compiled.calls import borrowing
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.averages import DEPARTURE_CHANCES
from tba_core.growth.grow import run_growth
from tba_core.growth.kernels import neighbour_index
from tba_core.growth.kernels.adjacency import add_edge, growing_adjacency
from tba_core.growth.settings import SAMPLERS, check_settings
from tba_core.growth.start import Start

# In a clique, searches meet by many routes, and an edge that was decided twice would swell the
# audience. It could not swell that of a leaf, so the clique's share of the choices would rise.
CLIQUE = 6
DENSE = nx.complete_graph(CLIQUE)
DENSE.add_edges_from([(6, 0), (6, 1), (6, 7), (6, 8), (7, 0), (7, 8), (8, 1), (9, 2), (9, 7)])
DENSE.add_edges_from((leaf % CLIQUE, leaf) for leaf in range(10, 34))
DRAWS = 20_000


def enumerated_audience(graph, actor, p):
    """n_ij as a function of the newcomer's friends, from every subset of the actor's edges."""
    members = list(graph[actor])
    edges = [(members.index(a), members.index(b)) for a, b in graph.subgraph(members).edges]
    opened = np.arange(2 ** len(edges))[:, None] >> np.arange(len(edges)) & 1
    chances = np.where(opened, p, 1 - p).prod(axis=1)
    reach = np.tile(np.eye(len(members), dtype=bool), (len(opened), 1, 1))
    for column, (a, b) in enumerate(edges):
        reach[:, a, b] = reach[:, b, a] = opened[:, column]
    for via in range(len(members)):
        reach |= reach[:, :, via, None] & reach[:, None, via, :]

    @cache
    def audience(mutual):
        sources = reach[:, :, [members.index(one) for one in mutual]].sum(axis=2)
        return chances @ (1 - (1 - p) ** sources).sum(axis=1)

    return lambda friends: audience(frozenset(members).intersection(friends))


def enumerated_choices(graph, p, first_contacts, links):
    """The chance of each sequence of friends."""
    audiences = {actor: enumerated_audience(graph, actor, p) for actor in graph}
    chances = {(first,): chance for first, chance in first_contacts.items()}
    for _ in range(links - 1):
        longer = {}
        for friends, chance in chances.items():
            candidates = nx.node_boundary(graph, friends)
            weights = {i: audiences[i](friends) for i in candidates}
            total = sum(weights.values())
            longer |= {(*friends, i): chance * w / total for i, w in weights.items()}
        chances = longer
    return chances


def assert_drawn_as(drawn, chances):
    """Compare each step's choice, and the number of friends in the clique, where a bias adds up."""
    assert set(drawn) <= set(chances)
    links = len(next(iter(chances)))
    in_clique = (np.array(list(chances)) < CLIQUE).sum(axis=1) @ list(chances.values())
    assert ttest_1samp((np.array(drawn) < CLIQUE).sum(axis=1), in_clique).pvalue > 1e-3
    for view in map(itemgetter, range(links)):
        found, expected = Counter(map(view, drawn)), Counter()
        for friends, chance in chances.items():
            expected[view(friends)] += chance * len(drawn)
        common = [cell for cell, count in expected.items() if count >= 10]
        cells = np.array([(found[cell], expected[cell]) for cell in common])
        if len(common) < len(expected):
            cells = np.vstack([cells, len(drawn) - cells.sum(axis=0)])
        assert chisquare(*cells.T).pvalue > 1e-4


def draw_newcomers(start, k, p, first_contact, sampler):
    shape = Start.of(start)
    settings = check_settings(len(start) + 1, k, "tba", p, first_contact, 1, 0, shape, sampler)
    growths = (run_growth(replace(settings, seed=seed)) for seed in range(DRAWS))
    return [tuple(growth.chosen.tolist()) for growth in growths]


@pytest.mark.parametrize("sampler", SAMPLERS)
@pytest.mark.parametrize(("p", "first_contact"), [(0.15, "preferential"), (0.7, "uniform")])
def test_a_newcomer_with_four_links_to_a_dense_start_matches_enumeration(sampler, p, first_contact):
    weights = dict(DENSE.degree) if first_contact == "preferential" else dict.fromkeys(DENSE, 1)
    first = {node: weight / sum(weights.values()) for node, weight in weights.items()}
    drawn = draw_newcomers(DENSE, 8, p, first_contact, sampler)
    assert_drawn_as(drawn, enumerated_choices(DENSE, p, first, 4))


@given(st.integers(2, 12), st.sampled_from([0, 0.3, 1]), st.integers(0, 99))
def test_the_index_holds_the_network_and_a_cap_for_each_degree(k, p, seed):
    """With 600 nodes the filters of short lists have collisions, and those of hubs have none."""
    growth = tba.record_growth(600, k, p=p, seed=seed, sampler="two-sided")
    links, graph = growth.links(), growth.graph()
    growing = growing_adjacency(600, len(links), growth.links(0))
    nodes, tree, bits = index = neighbour_index.index_neighbours(growing, k + 1)
    for newcomer in range(k + 1, 600):
        for chosen in growth.chosen[growth.newcomers == newcomer].tolist():
            add_edge(growing, newcomer, chosen)
        neighbour_index.index_newcomer(growing, index, newcomer)
    assert all(nodes["cap"][node] >= degree - 1 for node, degree in graph.degree)
    for node in (0, 40 + seed, 599):
        record = nodes[node]
        linked = [
            other
            for other in graph
            if neighbour_index.is_linked(growing.neighbour, bits, record, other, 600)
        ]
        assert linked == sorted(graph[node])
        rolls = range(neighbour_index.total_of_caps(tree, record))
        found = [neighbour_index.slot_by_cap(tree, record, roll) for roll in rolls[::7]]
        expected = [(other, rest) for other in linked for rest in range(nodes["cap"][other])]
        assert [(growing.neighbour[slot], rest) for slot, rest in found] == expected[::7]


@pytest.mark.parametrize(("n", "k", "p"), [(300, 15, 0.04), (150, 20, 0.15), (400, 5, 0.8)])
def test_both_draws_grow_networks_that_are_alike(n, k, p):
    one, two = (tba.compare(n, k, "tba", p, runs=60, sampler=sampler) for sampler in SAMPLERS)
    for name in ("clustering", "path_length", "max_degree", "assortativity"):
        assert one[name].tolist() != two[name].tolist()
        assert ttest_ind(one[name], two[name]).pvalue > 1e-3, name


@pytest.mark.parametrize("p", [0, 5e-324, 1e-300, 1e-12, 1 - 1e-16, 1])
def test_the_two_sided_draw_finishes_at_extreme_chances(p):
    assert tba.grow(200, 7, p=p, seed=1, sampler="two-sided").size() == 700


def test_the_inner_kernels_count_no_references():
    """The option behind `borrowing` is private to Numba, and may go."""

    def second(values):
        while values[0] > 0:
            values = values[1:]
        return values[1]

    compiled = borrowing(numba.njit(second))
    assert compiled(np.arange(3)) == 1
    assert "NRT_incref" not in compiled.inspect_llvm(compiled.signatures[0])


def test_a_seed_is_one_sided_and_no_seed_is_two_sided():
    seeded, unseeded = tba.record_growth(50, 6, seed=1), tba.record_growth(50, 6)
    assert (seeded.settings.sampler, unseeded.settings.sampler) == SAMPLERS
    again = tba.record_growth(50, 6, seed=unseeded.settings.seed, sampler="two-sided")
    assert again.chosen.tolist() == unseeded.chosen.tolist()


@pytest.mark.parametrize("how", [{"rule": "embeddedness"}, {"exponent": 2}])
def test_the_sampler_changes_nothing_but_tba_at_exponent_1(how):
    one, two = (tba.record_growth(30, 4, seed=1, sampler=name, **how) for name in SAMPLERS)
    assert one.chosen.tolist() == two.chosen.tolist()
    assert plan.plan_runs(30, sampler="two-sided", **{"rule": "tba"} | how) == plan.plan_runs(
        30, **{"rule": "tba"} | how
    )


def test_a_larger_two_sided_growth_has_the_same_past():
    small, large = (tba.record_growth(n, 7, seed=1, sampler="two-sided") for n in (200, 3000))
    assert large.chosen[: small.steps].tolist() == small.chosen.tolist()


def test_a_two_sided_growth_reports_progress_and_can_be_stopped():
    reports = []

    def stop_halfway(done, total):
        reports.append(done / total)
        if done > total / 4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_growth(check_settings(20_000, 6, "tba", 0.5, "uniform", 1, None), None, stop_halfway)
    assert 0 < reports[0] < reports[-1] < 1


def test_a_row_of_compare_names_all_that_grows_its_network_again():
    table = tba.compare(60, 6, runs=1, sampler="two-sided")
    assert table.sampler.isna().tolist() == [False, True]
    row = table.iloc[0]
    graph = tba.grow(60, 6, seed=row.seed, sampler=row.sampler)
    assert row.clustering == pytest.approx(nx.average_clustering(graph))
    assert row.assortativity == pytest.approx(nx.degree_assortativity_coefficient(graph))
    assert tba.compare(7, 6, runs=1, sampler="two-sided").assortativity.isna().all()


@pytest.mark.parametrize(
    ("grid", "sampler"),
    [
        ({}, "one-sided"),
        ({"n": 2000, "p": DEPARTURE_CHANCES}, "one-sided"),
        ({"n": 4039, "k": 44, "rule": "friend-of-friend"}, "one-sided"),
        ({"n": 4039, "k": 44, "runs": 1}, "two-sided"),
        ({"n": 20_000, "p": 0.5, "runs": 1}, "two-sided"),
        ({"n": 2000, "p": 0.9, "runs": 1000}, "two-sided"),
    ],
)
def test_the_choice_by_cost_stays_one_sided_where_that_is_quick(grid, sampler):
    for planned_with in SAMPLERS:
        assert plan.choose_sampler(plan.plan_runs(**grid, sampler=planned_with)) == sampler
