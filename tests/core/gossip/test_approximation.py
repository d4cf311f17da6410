from decimal import Decimal, localcontext
from math import comb

import networkx as nx
import pytest
from hypothesis import given

import tba_core as tba
from tests.core.gossip.oracles import REFERENCE, chances, graphs


@pytest.mark.parametrize("case", REFERENCE["approximation"], ids=str)
def test_reference_values(case):
    found = tba.approximate_audience(case["k"], case["c"], case["m"], case["p"])
    assert found == pytest.approx(case["n_ij"], rel=1e-9)


@pytest.mark.parametrize("case", REFERENCE["clique"], ids=str)
def test_exact_on_cliques(case):
    found = tba.approximate_audience(case["k"], 1, case["k"] - 1, case["p"])
    assert found == pytest.approx(case["n_ij"], rel=1e-9)


def test_degree_one_thousand_against_gilberts_recursion_in_400_digits():
    k, links, m, p = 1001, 3612, 12, 0.2
    others = k - 1
    with localcontext(prec=400):
        y = 1 - Decimal(p) * (links - m) / comb(others, 2)
        # terms[s - 1] is the chance that one person's cluster has size s, among n people.
        terms, powers = [Decimal(1)], [y]
        for n in range(2, others + 1):
            terms = [t * powers[s - 1] * (n - 1) / (n - s) for s, t in enumerate(terms, 1)]
            terms.append(1 - sum(terms))
            powers.append(powers[-1] * y)
        untold = 1 - Decimal(p) * m / others
        expected = others * (1 - sum(term * untold**s for s, term in enumerate(terms, 1)))
    found = tba.approximate_audience(k, links / comb(k, 2), m, p)
    assert found == pytest.approx(float(expected), rel=1e-9)


@given(graphs(people=12, links=50), chances)
def test_tables_apply_the_formulas_to_each_links_own_structure(graph, p):
    expected, first_order = [], []
    for i, j in tba.embeddedness(graph)[["actor", "recipient"]].itertuples(index=False):
        m = len(nx.common_neighbors(graph, i, j))
        expected.append(tba.approximate_audience(graph.degree(i), nx.clustering(graph, i), m, p))
        first_order.append(p * m)
    assert tba.audience(graph, p, method="approximate").n_ij.tolist() == pytest.approx(expected)
    assert tba.audience(graph, p, method="first-order").n_ij.tolist() == pytest.approx(first_order)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0, 0.5, 0, 0.2), "k must be"),
        ((5, 1.5, 2, 0.2), "c must be"),
        ((5, 0.5, 5, 0.2), "mutual friends"),
        ((10, 1.0, 3, 0.2), "No neighbourhood"),
        ((10, 0.0, 3, 0.2), "No neighbourhood"),
    ],
)
def test_impossible_structures_are_refused(arguments, cause):
    with pytest.raises(tba.InputError, match=cause):
        tba.approximate_audience(*arguments)
