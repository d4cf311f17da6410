"""How much each edge, drawn or lost, would change one pair's n_ij.

Only two kinds of edge matter: one between two neighbours of the actor, and one from the actor,
which moves somebody into or out of the neighbourhood. Where edges have strengths, a new one has 1.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tba_core.compiled.kernel import Floats, Ints
from tba_core.errors import InputError
from tba_core.gossip.kernels.blocks import find_blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK, exact_hearing
from tba_core.gossip.kernels.monte_carlo import standard_error
from tba_core.gossip.kernels.monte_carlo_pivots import sample_pivots
from tba_core.gossip.kernels.unequal import chances_at
from tba_core.gossip.methods import MethodOptions
from tba_core.networks.arrays import (
    Adjacency,
    IndexedNetwork,
    from_edges,
    local_index_buffer,
    neighbourhood,
)

MOST_FRIENDS = 1_500
# These keep a ranking to about a second.
MOST_EXACT_CHANGES = 1_500
MOST_EXACT_STEPS = 150 * 3**LARGEST_EXACT_BLOCK
MOST_SAMPLED_STEPS = 6e7
FEWEST_TRIALS = 100
NEGLIGIBLE = 1e-12
# Two effects within this many standard errors of each other could be in either order.
DOUBT = 2

EdgeStrengths = dict[tuple[int, int], float]


@dataclass(frozen=True, eq=False)
class Effects:
    """Edges to draw and edges to lose, the weightiest first, without those that change nothing.

    The columns are u, v (nodes' numbers), effect (its size), stderr, rank, and unsure: whether
    sampling noise could swap it with the row above or below. `trials` is 0 for the exact method.
    """

    gains: pd.DataFrame
    losses: pd.DataFrame
    method: str
    trials: int


@dataclass(frozen=True, eq=False)
class _Surroundings:
    """The actor's neighbours and then the outsiders who know any of them, by local index."""

    subgraph: Adjacency
    outsiders: Adjacency
    source: int
    strengths: Floats
    """By edge number; all 1 unless it is `weighted`."""
    weighted: bool

    @property
    def neighbours(self) -> int:
        return len(self.subgraph.start)

    @property
    def actor(self) -> int:
        return self.neighbours + len(self.outsiders.start)

    def edges(self) -> Ints:
        return np.column_stack([self.subgraph.owners, self.subgraph.neighbour])

    def changes(self) -> tuple[Ints, Ints]:
        """The missing edges and the existing ones, each with its lower local index first."""
        linked = np.zeros((self.neighbours, self.neighbours), bool)
        linked[tuple(self.edges().T)] = True
        others = np.delete(np.arange(self.actor), self.source)
        spokes = np.column_stack([others, np.full_like(others, self.actor)])
        return (
            np.concatenate([np.argwhere(np.triu(~linked, 1)), spokes[others >= self.neighbours]]),
            np.concatenate([np.argwhere(np.triu(linked, 1)), spokes[others < self.neighbours]]),
        )


def edge_effects(
    network: IndexedNetwork, actor: int, recipient: int, p: float, options: MethodOptions
) -> Effects:
    """How much each new or lost edge would change one pair's n_ij.

    Exact where every change can be afforded, and otherwise all sampled from the same trials.
    """
    neighbours = network.neighbours_of(actor)
    if len(neighbours) > MOST_FRIENDS:
        raise InputError(
            f"Links can be ranked for an actor with up to {MOST_FRIENDS:,} friends, and this one "
            f"has {len(neighbours):,}."
        )
    outsiders, known = _outsiders(network, actor)
    subgraph = neighbourhood(network.adjacency, actor, local_index_buffer(network.adjacency))
    source = network.local_index_of(network.names[recipient], actor)
    ones = np.ones(len(network.adjacency.edge) // 2)
    strengths = ones if network.strengths is None else network.strengths
    around = _Surroundings(subgraph, known, source, strengths, network.strengths is not None)
    missing, existing = around.changes()
    changes = np.concatenate([missing, existing])
    drawn = np.arange(len(changes)) < len(missing)
    effect = None if options.method == "sampled" else _exact_effects(around, changes, p)
    if effect is None:
        steps = len(subgraph.neighbour) + len(known.neighbour) + 20 * len(neighbours)
        trials = min(options.trials, max(FEWEST_TRIALS, int(MOST_SAMPLED_STEPS / steps)))
        effect, stderr = _sampled_effects(around, changes, drawn, p, trials, options.stream)
    else:
        trials, stderr = 0, np.zeros_like(effect)
    by_local_index = np.concatenate([neighbours, outsiders, [actor]])
    # The actor has the last index, and is named first.
    u, v = by_local_index[np.where(changes[:, 1:] == around.actor, changes[:, ::-1], changes)].T
    table = pd.DataFrame({"u": u, "v": v, "effect": effect, "stderr": stderr})
    method = "sampled" if trials else "exact"
    return Effects(_ranked(table[drawn]), _ranked(table[~drawn]), method, trials)


def _outsiders(network: IndexedNetwork, actor: int) -> tuple[Ints, Adjacency]:
    """The nodes two steps from the actor, and the neighbours they know, by local index."""
    neighbours = network.neighbours_of(actor)
    slots = network.slots_of(neighbours.astype(np.int64))
    local_indices = np.repeat(
        np.arange(len(neighbours), dtype=np.int32), network.degrees[neighbours]
    )
    met = network.adjacency.neighbour[slots]
    outside = np.flatnonzero(~np.isin(met, neighbours) & (met != actor))
    outside = outside[np.argsort(met[outside], kind="stable")]
    nodes, start, counts = np.unique(met[outside], return_index=True, return_counts=True)
    edges = network.adjacency.edge[slots[outside]]
    return nodes.astype(np.int64), Adjacency(start, start + counts, local_indices[outside], edges)


def _exact_effects(around: _Surroundings, changes: Ints, p: float) -> np.ndarray | None:
    if len(changes) > MOST_EXACT_CHANGES:
        return None
    slots = zip(around.edges().tolist(), around.strengths[around.subgraph.edge], strict=True)
    edges = {(u, v): strength for (u, v), strength in slots if u < v}
    worlds = [edges, *(_changed(around, edges, u, v) for u, v in changes.tolist())]
    solvable, steps = [], 0
    for world in worlds:
        ends = np.array(list(world), np.int32).reshape(-1, 2)
        subgraph = from_edges(around.neighbours + 1, ends[:, 0], ends[:, 1])
        blocks = find_blocks(subgraph, around.source)
        if blocks.largest > LARGEST_EXACT_BLOCK:
            return None
        steps += int((3 ** np.diff(blocks.bounds)).sum())
        strengths = np.array([world[edge] for edge in sorted(world)], float)
        solvable.append((subgraph, blocks, strengths if around.weighted else None))
    if steps > MOST_EXACT_STEPS:
        return None
    heard = np.array(
        [
            exact_hearing(subgraph, blocks, around.source, np.array([p]), strengths).sum()
            for subgraph, blocks, strengths in solvable
        ]
    )
    return np.abs(heard[1:] - heard[0])


def _changed(around: _Surroundings, edges: EdgeStrengths, u: int, v: int) -> EdgeStrengths:
    """The edges among the actor's neighbours once u–v is drawn or lost."""
    if v != around.actor and (u, v) not in edges:
        return edges | {(u, v): 1.0}
    if v != around.actor:
        return {edge: strength for edge, strength in edges.items() if edge != (u, v)}
    if u < around.neighbours:
        return {edge: strength for edge, strength in edges.items() if u not in edge}
    start, stop, known, number = around.outsiders
    slots = range(start[u - around.neighbours], stop[u - around.neighbours])
    return edges | {(known[at], around.neighbours): around.strengths[number[at]] for at in slots}


def _sampled_effects(
    around: _Surroundings,
    changes: Ints,
    drawn: np.ndarray,
    p: float,
    trials: int,
    stream: np.uint64,
) -> tuple[np.ndarray, np.ndarray]:
    carries = np.where(around.strengths == 1, p, chances_at(p, around.strengths))
    found = sample_pivots(around.subgraph, around.outsiders, around.source, carries, trials, stream)
    # A new edge wins the cluster at one end if the other end heard, and it carries with chance p.
    heard, won = (found.unreached == 0).T.astype(float), p * found.unreached
    one_way = np.stack([heard @ won, heard @ won**2], axis=-1)
    one_way[tuple(around.edges().T)] = found.without_slot
    spoke = changes[:, 1] == around.actor
    u, v = changes[~spoke].T
    tallies = np.empty((len(changes), 2))
    tallies[~spoke] = one_way[u, v] + one_way[v, u]
    tallies[spoke & drawn] = found.with_outsider
    tallies[spoke & ~drawn] = found.without_member[changes[spoke & ~drawn, 0]]
    sums, squares = tallies.T
    return sums / trials, standard_error(sums, squares, trials)


def _ranked(table: pd.DataFrame) -> pd.DataFrame:
    table = table[table.effect > NEGLIGIBLE]
    rank = table.effect.round(11).rank(method="min", ascending=False).astype(int)
    table = table.assign(rank=rank).sort_values("rank", kind="stable", ignore_index=True)
    near_above = -table.effect.diff() < DOUBT * np.hypot(table.stderr, table.stderr.shift())
    near_above &= table.stderr > 0
    return table.assign(unsure=near_above | near_above.shift(-1, fill_value=False))
