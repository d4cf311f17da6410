"""The paper's random-neighbourhood formulas: audiences from degree, clustering and m_ij."""

import math

import numpy as np

from tba_core.compiled.kernel import Floats, kernel

# A term this far below the largest, in natural logarithms, is lost in rounding.
NEGLIGIBLE = 45.0


@kernel
def random_neighbourhood_audience(k: int, edges: float, m: float, p: float) -> float:
    """The formula, for `edges` edges among k neighbours of which the recipient has m."""
    others = k - 1
    if others < 2 or m == 0 or p == 0:
        return p * m
    density = min(max((edges - m) / (others * (others - 1) / 2), 0.0), 1.0)
    return random_graph_audiences(others, p * density, np.full(1, p * m / others))[0]


@kernel
def random_graph_audiences(nodes: int, x: float, told: Floats) -> Floats:
    """How many hear, if each pair gossips with chance x, for each chance of being told directly."""
    audiences = np.zeros(len(told))
    if nodes == 0:
        return audiences
    size_chances = cluster_size_chances(nodes, x)
    for column in range(len(told)):
        log_untold = math.log1p(-told[column]) if told[column] < 1 else -np.inf
        hears = 0.0
        for size in range(1, nodes + 1):
            hears -= size_chances[size] * math.expm1(size * log_untold)
        audiences[column] = nodes * min(hears, 1.0)
    return audiences


@kernel
def cluster_size_chances(nodes: int, x: float) -> Floats:
    """The chance of each size of one node's cluster, where each pair is linked with chance x."""
    chances = np.zeros(nodes + 1)
    if x <= 0 or x >= 1:
        chances[1 if x <= 0 else nodes] = 1.0
        return chances
    log_y = math.log1p(-x)
    log_scaled = _log_connected_over_factorial(nodes, log_y)
    total = 0.0
    for size in range(1, nodes + 1):
        log_ways = math.lgamma(nodes) - math.lgamma(nodes - size + 1)
        chances[size] = math.exp(log_scaled[size] + log_ways + size * (nodes - size) * log_y)
        total += chances[size]
    for size in range(nodes + 1):
        chances[size] /= total
    return chances


@kernel
def _log_connected_over_factorial(nodes: int, log_y: float) -> Floats:
    """log(A_n / (n − 1)!), where A_n is the chance that a random graph of n is connected.

    Gilbert's recursion subtracts nearly equal numbers and fails near n = 100. This one,
    A_n = Σ C(n−2, s−1) A_s A_(n−s) (1 − y^s) y^(s(n−1−s)), has only positive terms.
    """
    log_scaled = np.zeros(nodes + 1)
    log_attached = np.zeros(nodes + 1)
    terms = np.empty(nodes + 1)
    for n in range(2, nodes + 1):
        log_attached[n - 1] = log_scaled[n - 1] + math.log(-math.expm1((n - 1) * log_y))
        largest = -np.inf
        for s in range(1, n):
            terms[s] = log_attached[s] + log_scaled[n - s] + s * (n - 1 - s) * log_y
            largest = max(largest, terms[s])
        total = 0.0
        for s in range(1, n):
            if terms[s] > largest - NEGLIGIBLE:
                total += math.exp(terms[s] - largest)
        log_scaled[n] = largest + math.log(total / (n - 1))
    return log_scaled


def formula_curve(k: int, edges: int, mutual: int, ps: Floats) -> Floats:
    """The random-neighbourhood approximation for one recipient."""
    return np.array([random_neighbourhood_audience(k, float(edges), float(mutual), p) for p in ps])
