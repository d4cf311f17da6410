"""Every n_ij of a network at a few values of p, close enough together to interpolate between.

Interpolate √n_ij against √p, from 0 at p = 0, which is exact while p is small. All values of p draw
on the same trials, which are the first of any longer run with that seed, so a curve never falls.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.kernels.monte_carlo import sum_audiences
from tba_core.gossip.methods import MethodOptions
from tba_core.networks.arrays import IndexedNetwork

# Dense where p is small, since a neighbourhood of mean degree m percolates at about p = 1 / m.
# Each row is sampled in one pass.
SWEEP_PS = (
    (0.001, 0.003, 0.005, 0.0065),
    (0.008, 0.01, 0.012, 0.015),
    (0.018, 0.022, 0.028, 0.034),
    (0.042, 0.05, 0.064, 0.08),
    (0.1, 0.13, 0.16, 0.2),
    (0.26, 0.33, 0.4, 0.5),
    (0.64, 0.8, 0.95, 1.0),
)


def audiences_over(
    network: IndexedNetwork, methods: np.ndarray, ps: Sequence[float], options: MethodOptions
) -> Floats:
    """n_ij by slot and p, for one row of SWEEP_PS.

    `methods` gives each actor's method, as an `Estimator` settled it at any p.
    """
    audiences = np.zeros((len(network.adjacency.neighbour), len(ps)))
    for method in set(methods):
        actors = np.flatnonzero(methods == method)
        if method == "sampled":
            sampling = ps, options.trials, options.stream, network.strengths
            audiences += sum_audiences(network.adjacency, actors, *sampling) / options.trials
            continue
        for column, p in enumerate(ps):
            estimator = EdgeAudiences(network, replace(options, method=method), p)
            audiences[:, column] += estimator.run(actors).value
    return audiences
