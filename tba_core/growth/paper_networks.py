"""Grown networks on which the paper makes its points: five models, and a real network's twin."""

import networkx as nx

from tba_core.growth.ensembles.plan import Run, choose_sampler, plan_runs
from tba_core.growth.grow import grow
from tba_core.growth.settings import ONE_SIDED
from tba_core.networks.statistics import mean_degree
from tba_core.networks.subsample import thin

PAPER_SIZE = 200
# The paper gives no degree for preferential attachment, which here gets that of TBA.
MEAN_DEGREES = {
    "watts-strogatz": 20,
    "erdos-renyi": 30,
    "gaussian-geometric": 40,
    "tba": 20,
    "preferential-attachment": 20,
}


def model_networks(
    p: float = 0.1, seed: int = 1, n: int = PAPER_SIZE, sampler: str = ONE_SIDED
) -> dict[str, nx.Graph]:
    """The networks of Extended Data Figure 1, by rule. TBA is grown at this p."""
    return {
        rule: grow(n, k, rule, p, seed=seed, sampler=sampler) for rule, k in MEAN_DEGREES.items()
    }


def tba_twin(sample: nx.Graph, p: float, seed: int, sampler: str | None = None) -> nx.Graph:
    """A TBA network of the sample's size, grown at twice its mean degree and thinned alike.

    Without a sampler, one is chosen by cost.
    """
    n = len(sample)
    if n < 3:
        return nx.complete_graph(n)
    k = mean_degree(sample)
    run = twin_run(n, k, p)
    return thin(
        grow(n, run.k, "tba", p, seed=seed, sampler=sampler or choose_sampler([run])), k, seed
    )


def twin_run(n: int, k: float, p: float) -> Run:
    """A run that costs what growing the twin of a sample of this size and mean degree does."""
    return plan_runs(n, min(round(2 * k), n - 1), "tba", p, runs=1)[0]
