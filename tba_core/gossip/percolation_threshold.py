"""p_c, the chance per edge at which gossip starts to cross the whole network."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.compiled.rng import Seed
from tba_core.gossip.kernels.newman_ziff import Observable, PercolationProblem, mean_observable
from tba_core.gossip.methods import check_method_options
from tba_core.networks.arrays import Adjacency, index_network
from tba_core.networks.statistics import components

# Finer near 0, where dense networks have their threshold.
GRID = np.linspace(0, 1, 2049) ** 2
# The curve's slope at one half is measured over this much to either side.
SLOPE_WINDOW = 0.03


@dataclass(frozen=True)
class Threshold:
    """What `percolation_threshold` finds.

    Attributes
    ----------
    p_c : float
        The threshold.
    stderr : float
        Its sampling error.
    trials : int
        The trials behind it.
    """

    p_c: float
    stderr: float
    trials: int


def percolation_threshold(
    g: nx.Graph, trials: int = 1_000, seed: Seed = None, *, progress: Progress | None = None
) -> Threshold | None:
    """p_c, the chance per edge at which two random nodes are connected half the time.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges, self-loops and weights are ignored.
    trials : int
        Monte Carlo trials, at least 2. p_c is always sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.

    Returns
    -------
    Threshold or None
        None if fewer than half of all pairs are connected even by all the edges.

    Raises
    ------
    InputError
        If g is not a graph, or an argument is out of range.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, supplement, "Global spread".

    Examples
    --------
    >>> round(percolation_threshold(nx.path_graph(2), trials=100_000, seed=1).p_c, 2)
    0.5
    """
    options = check_method_options("sampled", trials, seed)
    network = index_network(g).adjacency
    nodes, most = len(network.start), connected_share(network)
    if most < 0.5:
        return None
    sizes = np.arange(nodes + 1.0)[:, None]
    problem = PercolationProblem(nodes, *network.ends())
    connected_pairs = Observable(np.ones(nodes, np.int32), sizes * (sizes - 1))
    shares, errors = (
        pairs[:, 0] / (nodes * (nodes - 1))
        for pairs in mean_observable(
            problem, connected_pairs, GRID, options.trials, options.stream, progress
        )
    )
    p_c = _crossing(shares, 0.5)
    low, high = 0.5 - SLOPE_WINDOW, min(0.5 + SLOPE_WINDOW, most)
    per_share = (_crossing(shares, high) - _crossing(shares, low)) / (high - low)
    return Threshold(p_c, float(np.interp(p_c, GRID, errors) * per_share), options.trials)


def connected_share(network: Adjacency) -> float:
    """The share of pairs of different nodes with a path between them; 0 without any pairs."""
    nodes, sizes = len(network.start), np.bincount(components(network))
    return float((sizes * (sizes - 1)).sum() / max(nodes * (nodes - 1), 1))


def _crossing(shares: Floats, level: float) -> float:
    """Where the rising curve first reaches this level."""
    after = min(int(np.searchsorted(shares, level)), len(GRID) - 1)
    around = slice(after - 1, after + 1)
    return float(np.interp(level, shares[around], GRID[around]))
