"""Global spread: n_ij when gossip also travels through nodes who do not know the actor."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance
from tba_core.compiled.kernel import Flags, Floats, Ints
from tba_core.compiled.rng import Seed
from tba_core.compiled.threads import map_in_chunks
from tba_core.errors import InputError
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.kernels.blocks import EVERYONE, Blocks, find_blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.kernels.exact_spread import exact_spread
from tba_core.gossip.kernels.monte_carlo_spread import tally_spread
from tba_core.gossip.kernels.newman_ziff import (
    Observable,
    PercolationProblem,
    mean_observable,
    strengths_of_ends,
)
from tba_core.gossip.methods import Actors, MethodOptions, check_method_options
from tba_core.gossip.neighbourhoods import check_grid
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import (
    Adjacency,
    IndexedNetwork,
    index_network,
    induced_subgraph,
    local_index_buffer,
)
from tba_core.networks.statistics import components

# With more non-neighbours in an actor's blocks, auto does not look for small blocks among them.
MOST_NON_NEIGHBOURS = 500


@dataclass(frozen=True)
class ActorBlocks:
    """The actor's biconnected blocks, without the actor. `neighbours` are by their numbers here.

    A path between two neighbours closes a cycle through the actor, so it stays in these blocks.
    """

    adjacency: Adjacency
    neighbours: Ints
    strengths: Floats | None

    @slow_property
    def is_neighbour(self) -> Flags:
        flags = np.zeros(len(self.adjacency.start), bool)
        flags[self.neighbours] = True
        return flags

    @slow_property
    def blocks(self) -> Blocks:
        return find_blocks(self.adjacency, EVERYONE)

    def percolation(self, source: int, p: float) -> tuple[PercolationProblem, Observable]:
        """The audience of `source`, with edges among the neighbours held at p."""
        low, high = self.adjacency.ends()
        inside = self.is_neighbour[low] & self.is_neighbour[high]
        order, weight = np.argsort(~inside, kind="stable"), self.is_neighbour.astype(np.int32)
        problem = PercolationProblem(len(weight), low[order], high[order], int(inside.sum()), p)
        if self.strengths is not None:
            problem = problem._replace(
                strengths=strengths_of_ends(self.adjacency, self.strengths)[order]
            )
        return problem, Observable(weight, np.arange(len(self.neighbours) + 1.0)[:, None], source)


class Reach(NamedTuple):
    """How many of the actor's k − 1 `others` the recipient can tell at all."""

    others: int
    connected: int


def global_audience(
    g: nx.Graph,
    p: float,
    p_outside: float,
    actors: Actors = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
    weight: str | None = None,
) -> pd.DataFrame:
    """n_ij when gossip may leave the actor's neighbourhood and come back.

    The actor's own edges never carry it, and only the actor's neighbours count as audience. At
    `p_outside` = 0 this is `audience`, to the last digit for the same seed.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    p_outside : float
        The chance on every other edge.
    actors : node or iterable of nodes, optional
        By default all. A tuple or frozenset that is itself a node means that node.
    method : {"auto", "exact", "sampled", "first-order"}
        As for `audience`, but with the blocks of the whole network. The paper has no approximation
        for this model. first-order is still p m_ij, since a detour takes two edges or more.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each direction of each edge.

        - ``actor``: Who does the deed.
        - ``recipient``: Who receives it.
        - ``n_ij``: The expected audience.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, supplement, "Global spread".

    Examples
    --------
    >>> global_audience(nx.cycle_graph(4), p=0.2, p_outside=0.5, actors=0).n_ij.tolist()
    [0.25, 0.25]
    """
    p, p_outside = check_chance("p", p), check_chance("p_outside", p_outside)
    options, network = check_method_options(method, trials, seed), index_network(g, weight)
    chosen = network.numbers_of(actors, "actor")
    if p_outside == 0 or options.method == "first-order":
        found = EdgeAudiences(network, options, p).run(chosen, progress)
    else:
        _refuse_approximation(options)
        found = GlobalAudiences(network, options, p, p_outside, progress).run(chosen)
    return found.table(network.slots_of(chosen))


def global_audience_curve(
    g: nx.Graph,
    p: float,
    actor: Hashable,
    recipient: Hashable,
    ps_outside: Iterable[float] | None = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
    weight: str | None = None,
) -> pd.DataFrame:
    """One pair's `global_audience` at several chances outside the neighbourhood.

    All share their trials, so even a sampled curve never falls.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction, repeated edges and self-loops are ignored.
    p : float
        The chance, from 0 to 1, that an edge among the actor's neighbours passes gossip on.
    actor : node
        Who does the good deed.
    recipient : node
        The neighbour of the actor who receives it.
    ps_outside : iterable of float, optional
        The chances on all other edges, sorted and counted once. By default 0, 0.01, …, 1.
    method : {"auto", "exact", "sampled", "first-order"}
        As for `audience`, but with the blocks of the whole network. The paper has no approximation
        for this model. first-order is still p m_ij, since a detour takes two edges or more.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called now and then with the work done and its total. It may raise to stop the work.
    weight : str, optional
        The edge attribute that holds a strength w, which makes the edge's chance 1 − (1 − p)^w. An
        edge without it has strength 1. The method approximate cannot use strengths.

    Returns
    -------
    pandas.DataFrame
        A row for each chance outside.

        - ``p_outside``: That chance.
        - ``n_ij``: The expected audience.
        - ``stderr``: Its sampling error; 0 for the other methods.
        - ``method``: How it was obtained: exact, sampled or first-order.

    Raises
    ------
    InputError
        If an argument is out of range, a node is not in the network, or the method is exact and a
        block is too large. Also if the two are not neighbours.

    Examples
    --------
    >>> global_audience_curve(nx.cycle_graph(4), 0.2, 0, 1, [0, 0.5, 1]).n_ij.tolist()
    [0.0, 0.25, 1.0]
    """
    p, grid = check_chance("p", p), check_grid("ps_outside", "p_outside", ps_outside)
    options, network = check_method_options(method, trials, seed), index_network(g, weight)
    return pair_curve(network, actor, recipient, p, grid, options, progress)


def pair_curve(
    network: IndexedNetwork,
    actor: Hashable,
    recipient: Hashable,
    p: float,
    grid: Floats,
    options: MethodOptions,
    progress: Progress | None,
) -> pd.DataFrame:
    _refuse_approximation(options)
    number = network.number_of(actor, "actor")
    local_index = network.local_index_of(recipient, number)
    actor_blocks = BlockIndex(network).around(number)
    source, method, stderr = (
        int(actor_blocks.neighbours[local_index]),
        options.method,
        np.zeros(len(grid)),
    )
    if method == "first-order":
        local = EdgeAudiences(network, options, p).run(np.array([number]))
        values = np.full(len(grid), local.value[network.adjacency.start[number] + local_index])
    elif method != "sampled" and _can_be_exact(actor_blocks, method, network.names[number]):
        values, method = _exact(actor_blocks, p, grid)[local_index], "exact"
    else:
        problem, heard = actor_blocks.percolation(source, p)
        means, errors = mean_observable(
            problem, heard, grid, options.trials, options.stream, progress
        )
        values, stderr, method = means[:, 0], errors[:, 0], "sampled"
    return pd.DataFrame({"p_outside": grid, "n_ij": values, "stderr": stderr, "method": method})


class GlobalAudiences(EdgeAudiences):
    """An estimator of n_ij with global spread.

    Every trial crosses the whole network, so `progress` counts trials and not actors.
    """

    def __init__(
        self,
        network: IndexedNetwork,
        options: MethodOptions,
        p: float,
        p_outside: float,
        progress: Progress | None,
    ) -> None:
        super().__init__(network, options, p)
        self.p_outside, self.progress = p_outside, progress

    def solve_exactly(self, actors: Ints) -> Ints:
        network, method = self.network, self.options.method
        block_index, grid = BlockIndex(network), np.array([self.p_outside])
        start, stop, _, _ = network.adjacency
        solved = network.degrees < 2  # with nobody to tell, the audience is 0

        def solve(chunk: Ints) -> None:
            for actor in chunk:
                actor_blocks = block_index.around(actor)
                if _can_be_exact(actor_blocks, method, network.names[actor]):
                    self.value[start[actor] : stop[actor]] = _exact(actor_blocks, self.p, grid)[
                        :, 0
                    ]
                    solved[actor] = True

        hopeful = (block_index.non_neighbours[actors] <= MOST_NON_NEIGHBOURS) | (method == "exact")
        map_in_chunks(solve, actors[hopeful & ~solved[actors]])
        return actors[~solved[actors]]

    def sample(self, actors: Ints) -> None:
        sampling = (self.options.trials, self.options.stream, self.progress)
        sums = tally_spread(
            self.network.adjacency,
            self.network.strengths,
            actors,
            self.p,
            self.p_outside,
            *sampling,
        )
        self.take_sums(actors, *sums)


def _can_be_exact(actor_blocks: ActorBlocks, method: str, actor: Hashable) -> bool:
    largest = actor_blocks.blocks.largest
    if method == "exact" and largest > LARGEST_EXACT_BLOCK:
        raise InputError(
            f"The exact method cannot follow gossip about {actor!r} through the network: without "
            f"them, {largest:,} people form one tightly knit (biconnected) block, and the limit "
            f"is {LARGEST_EXACT_BLOCK}. Use the method auto or sampled."
        )
    return largest <= LARGEST_EXACT_BLOCK


def _exact(actor_blocks: ActorBlocks, p: float, ps_outside: Floats) -> Floats:
    """The exact audiences, by neighbour and chance outside."""
    audiences = exact_spread(
        actor_blocks.adjacency,
        actor_blocks.blocks,
        actor_blocks.is_neighbour,
        p,
        ps_outside,
        actor_blocks.strengths,
    )
    return audiences[actor_blocks.neighbours]


def _refuse_approximation(options: MethodOptions) -> None:
    if options.method == "approximate":
        raise InputError(
            "The paper's approximation covers only gossip among the actor's friends, not global "
            "spread. Use the method auto, exact, sampled or first-order."
        )


class BlockIndex:
    """Finds the biconnected blocks of any actor of one network."""

    def __init__(self, network: IndexedNetwork) -> None:
        self._network = network
        self._bounds, self._member, _ = find_blocks(network.adjacency, EVERYONE)
        sizes, nodes = np.diff(self._bounds), len(network.names)
        order = np.argsort(self._member, kind="stable")
        self._blocks = np.repeat(np.arange(len(sizes)), sizes)[order]
        self._first = np.searchsorted(self._member[order], np.arange(nodes + 1))
        sharing = np.bincount(self._member, np.repeat(sizes - 1, sizes), minlength=nodes)
        self.non_neighbours: Ints = sharing.astype(np.int64) - network.degrees

    def around(self, actor: int) -> ActorBlocks:
        blocks = self._blocks[self._first[actor] : self._first[actor + 1]]
        runs = [self._member[self._bounds[block] : self._bounds[block + 1]] for block in blocks]
        nodes = np.sort(np.concatenate([np.empty(0, np.int32), *runs]))
        nodes = nodes[nodes != actor]
        adjacency = self._network.adjacency
        return ActorBlocks(
            induced_subgraph(adjacency, nodes, local_index_buffer(adjacency)),
            np.searchsorted(nodes, self._network.neighbours_of(actor)),
            self._network.strengths,
        )


def reach_of(network: IndexedNetwork, actor: int, recipient: int) -> Reach:
    """How many of the actor's neighbours the recipient can reach, which bounds n_ij."""
    actor_blocks = BlockIndex(network).around(actor)
    source = actor_blocks.neighbours[network.local_index_of(network.names[recipient], actor)]
    component = components(actor_blocks.adjacency)
    connected = int((component[actor_blocks.neighbours] == component[source]).sum()) - 1
    return Reach(len(actor_blocks.neighbours) - 1, connected)
