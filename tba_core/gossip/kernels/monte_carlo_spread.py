"""Sampled global spread for many actors, from one pass over the network in each trial.

Searching the whole network for each actor would take time N × edges. So each trial grows one
spanning forest of the edges that are open at the outside chance. To any one actor the network
differs from that only nearby: the actor is gone, and edges among their neighbours have the other
chance. A neighbour whose way to the root avoids those changes still hangs on the root; only the few
others need a search, which ends at the first node that does.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.bitsets import WORDS
from tba_core.compiled.kernel import Flags, Floats, Ids, Ints, Words, kernel, widen
from tba_core.compiled.threads import map_in_chunks
from tba_core.gossip.kernels.flood import BATCH, draw_outcomes
from tba_core.gossip.kernels.newman_ziff import root_of
from tba_core.networks.arrays import Adjacency

# What is known of a node while one actor is looked at. Marks are 4 × a turn's number + these.
ROOTED, CUT, SEARCHED = 0, 1, 2


class OpenEdges(NamedTuple):
    """The open edges of one trial. Those of u lead to neighbour[bounds[u]:bounds[u + 1]].

    An edge is `firm` if it would also be open between two neighbours of the actor.
    """

    bounds: Ints
    neighbour: Ids
    firm: Flags


class Forest(NamedTuple):
    """A spanning forest of one trial's open edges.

    A root is its own parent. `firm` is about the edge to the parent.
    """

    parent: Ids
    root: Ids
    firm: Flags


class Scratch(NamedTuple):
    """Working arrays by node. `local_index` is 1 + its place in the neighbourhood, or else 0."""

    local_index: Ids
    mark: Ints
    label: Ids
    queue: Ids
    claim: Ids


def tally_spread(
    network: Adjacency,
    strengths: Floats | None,
    actors: Ints,
    p: float,
    p_outside: float,
    trials: int,
    stream: np.uint64,
    progress: Progress | None = None,
) -> tuple[Floats, Floats]:
    """Sum each slot's audience, and its square, over the trials."""
    edges = np.arange(len(network.neighbour) // 2)
    inside, outside = np.zeros((2, len(edges), WORDS), np.uint64)
    best_linked_first = np.argsort(-network.degrees, kind="stable")
    tally = np.zeros((2, len(network.neighbour)))
    for first in range(0, trials, BATCH):
        if progress:
            progress(first, trials)
        # One stream for both, so an edge that is open at the lower chance is open at the higher.
        for outcomes, chance in ((inside, p), (outside, p_outside)):
            draw = partial(
                draw_outcomes,
                p=chance,
                stream=stream,
                first_trial=first,
                trials=trials,
                strengths=strengths,
            )
            map_in_chunks(partial(draw, outcomes), edges)
        batch = min(BATCH, trials - first)
        work = partial(_tally_words, network, best_linked_first, actors, inside, outside, batch)
        tally += sum(map_in_chunks(work, np.arange((batch + 63) // 64)))
    return tally[0], tally[1]


@kernel
def _tally_words(
    network: Adjacency,
    order: Ints,
    actors: Ints,
    inside: Words,
    outside: Words,
    batch: int,
    words: Ints,
) -> Floats:
    start, stop, neighbour, edge = network
    nodes, slots = len(start), len(neighbour)
    tally = np.zeros((2, slots))
    opened, extra = _no_edges(nodes, slots), _no_edges(nodes, slots)
    forest = Forest(np.empty(nodes, np.int32), np.empty(nodes, np.int32), np.empty(nodes, np.bool_))
    scratch = Scratch(
        np.zeros(nodes, np.int32),
        np.full(nodes, -1),
        np.empty(nodes, np.int32),
        np.empty(nodes, np.int32),
        np.full(nodes, -1, np.int32),
    )
    union_find, cluster_size = np.empty(nodes, np.int32), np.zeros(nodes, np.int32)
    open_bits, firm_bits = np.empty(slots, np.uint64), np.empty(slots, np.uint64)
    extra_bits = np.empty(slots, np.uint64)
    turn = 0
    for word in words:
        for node in range(nodes):
            for slot in range(start[node], stop[node]):
                other = neighbour[slot]
                open_bits[slot] = outside[edge[slot], word]
                firm_bits[slot] = inside[edge[slot], word]
                # Listed only at the end with fewer neighbours, which keeps the lists of hubs short.
                more = (stop[other] - start[other]) - (stop[node] - start[node])
                listed = more > 0 or (more == 0 and other > node)
                extra_bits[slot] = firm_bits[slot] & ~open_bits[slot] if listed else np.uint64(0)
        for bit in range(min(64, batch - 64 * word)):
            _list_open(network, open_bits, firm_bits, bit, opened)
            _list_open(network, extra_bits, firm_bits, bit, extra)
            _grow_forest(opened, order, forest, scratch.queue)
            for actor in actors:
                neighbours = neighbour[start[actor] : stop[actor]]
                turn += 4
                _group_neighbours(
                    opened, extra, forest, actor, neighbours, turn, scratch, union_find
                )
                for local_index in range(len(neighbours)):
                    union_find[local_index] = root_of(union_find, local_index)
                    cluster_size[union_find[local_index]] += 1
                for local_index in range(len(neighbours)):
                    audience = cluster_size[union_find[local_index]] - 1.0
                    tally[0, start[actor] + local_index] += audience
                    tally[1, start[actor] + local_index] += audience * audience
                for local_index in range(len(neighbours)):
                    cluster_size[local_index] = 0
    return tally


@kernel
def _no_edges(nodes: int, slots: int) -> OpenEdges:
    return OpenEdges(
        np.zeros(nodes + 1, np.int64), np.empty(slots + 1, np.int32), np.empty(slots + 1, np.bool_)
    )


@kernel
def _list_open(
    network: Adjacency, bits: Words, firm_bits: Words, bit: int, into: OpenEdges
) -> None:
    start, stop, neighbour, _ = network
    bounds, listed, firm = into
    mask, filled = np.uint64(1) << np.uint64(bit), np.uint64(0)
    for node in range(len(start)):
        for slot in range(np.uint64(start[node]), np.uint64(stop[node])):
            listed[filled], firm[filled] = neighbour[slot], firm_bits[slot] & mask != 0
            filled += np.uint64(bits[slot] & mask != 0)
        bounds[node + 1] = filled


@kernel
def _grow_forest(opened: OpenEdges, order: Ints, forest: Forest, queue: Ids) -> None:
    """Span the open edges breadth first from hubs, so that paths to a root are short."""
    bounds, neighbour, firm = opened
    parent, root, firm_above = forest
    root[:] = -1
    for first in order:
        if root[first] >= 0:
            continue
        parent[first] = root[first] = queue[0] = first
        done, waiting = 0, 1
        while done < waiting:
            node = queue[done]
            done += 1
            for slot in range(bounds[node], bounds[node + 1]):
                other = neighbour[slot]
                if root[other] < 0:
                    parent[other], root[other], firm_above[other] = node, first, firm[slot]
                    queue[waiting] = other
                    waiting += 1


@kernel
def _group_neighbours(
    opened: OpenEdges,
    extra: OpenEdges,
    forest: Forest,
    actor: int,
    neighbours: Ids,
    turn: int,
    scratch: Scratch,
    union_find: Ids,
) -> None:
    """Fill `union_find`, over local indices, with who hears from whom in this trial.

    A node's label names its cluster: by its root, or else by where the search of it began.
    """
    bounds, neighbour, firm = opened
    parent, root, firm_above = forest
    local_index, mark, label, queue, claim = scratch
    for place in range(len(neighbours)):
        local_index[neighbours[place]] = place + 1
    mark[actor] = turn + CUT

    def is_rooted(node: int) -> bool:
        top = node
        while mark[top] < turn:
            above = parent[top]
            if above == top:
                mark[top], label[top] = turn + ROOTED, top
            elif not firm_above[top] and local_index[top] and local_index[above]:
                mark[top] = turn + CUT
            else:
                top = above
        rooted = mark[top] == turn + ROOTED
        while node != top:
            mark[node], label[node] = turn + (ROOTED if rooted else CUT), root[top]
            node = parent[node]
        return rooted

    for place in range(len(neighbours)):
        first = neighbours[place]
        if not is_rooted(first) and mark[first] == turn + CUT:
            queue[0], mark[first] = first, turn + SEARCHED
            done, waiting, rooted = 0, 1, False
            while done < waiting and not rooted:
                node = queue[done]
                done += 1
                for slot in range(bounds[node], bounds[node + 1]):
                    other = neighbour[slot]
                    if other == actor or (
                        not firm[slot] and local_index[node] and local_index[other]
                    ):
                        continue
                    if is_rooted(other):
                        rooted = True
                        break
                    if mark[other] == turn + CUT:
                        queue[waiting], mark[other] = other, turn + SEARCHED
                        waiting += 1
            for index in range(waiting):
                label[queue[index]] = root[first] if rooted else first
                if rooted:
                    mark[queue[index]] = turn + ROOTED
        if claim[label[first]] < 0:
            claim[label[first]] = place
        union_find[place] = claim[label[first]]
    bounds, neighbour, _ = extra
    for place in range(len(neighbours)):
        for slot in range(bounds[neighbours[place]], bounds[neighbours[place] + 1]):
            other = local_index[neighbour[slot]] - 1
            if other >= 0 and union_find[other] != union_find[place]:
                a, b = root_of(union_find, place), root_of(union_find, widen(other))
                union_find[max(a, b)] = min(a, b)
    for node in neighbours:
        local_index[node], claim[label[node]] = 0, -1
