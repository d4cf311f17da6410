"""The two-sided draw: a neighbour in proportion to n_ij, by asking whether one person would hear.

n_ij is the sum, over the candidate's neighbours l, of the chance that the newcomer j reaches l.
Where j's own edge to l is open, that adds up to p m_ij, which is a uniform two-step path.
Otherwise some mutual neighbour f hears from j and passes it on: an edge j–f is open, and so is an
edge from f inside N(i). To count each outcome once, f is the first such among j's neighbours.

So propose a path j–f–i–l in proportion to the chance that f has an open edge, and force one open.
Accept if no earlier neighbour of j passes the news on, j–l is closed, and a search from j meets one
from l. A small cluster ends the search early, and two searches in a giant cluster soon meet, so a
hub's neighbourhood is never flooded.
"""

import math
from typing import NamedTuple

import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.calls import borrowing, inlined
from tba_core.compiled.kernel import Floats, Ids, kernel, widen
from tba_core.compiled.rng import STRIDE, random_fraction, random_word, substream
from tba_core.growth.kernels.adjacency import GrowingAdjacency, add_edge
from tba_core.growth.kernels.direct import (
    UNCHOSEN,
    draw_first_contact,
    draw_non_neighbour,
    grow_in_chunks,
    has_candidates,
)
from tba_core.growth.kernels.neighbour_index import (
    NeighbourIndex,
    Record,
    index_neighbours,
    index_newcomer,
    is_linked,
    slot_by_cap,
    total_of_caps,
)

NOBODY = -1
LONGEST_GAP = 2.0**62
GAP_BUCKETS, BUCKET_SHIFT = 2**12, np.uint64(64 - 12)
# `mark` is the trial's number for a node reached from j, and one more for one reached from l.
# `scanned` counts the entries of its scan that are decided. `known_by` is its latest newcomer.
VISIT = np.dtype([("mark", np.int64), ("scanned", np.uint32), ("known_by", np.uint32)])
# Edges are decided by one sequence of coin tosses, in which `gap` closed ones precede an open one.
TRIAL = np.dtype(
    [
        ("number", np.int64),
        ("state", np.uint64),
        ("gap", np.int64),
        ("gap_scale", np.float64),
        ("gap_table", np.int16, GAP_BUCKETS),
    ]
)


class Search(NamedTuple):
    """`known` lists the newcomer's neighbours in the order of linking. Each has two entries in
    `running_weight`: for hearing from the newcomer, and for passing it on."""

    visits: np.ndarray
    queues: np.ndarray
    known: Ids
    running_weight: Floats
    trial: np.ndarray


def grow_two_sided(
    growing: GrowingAdjacency,
    newcomers: Ids,
    chosen: Ids,
    p: float,
    preferential: bool,
    stream: np.uint64,
    progress: Progress | None,
) -> None:
    """Grow by TBA, replacing each UNCHOSEN in `chosen`. A repeated edge ends it early."""
    if not len(newcomers):
        return
    people, most_known = len(growing.start), int(np.bincount(newcomers).max())
    index = index_neighbours(growing, int(newcomers[0]))
    log_closed = math.log1p(-p) if p < 1 else -math.inf
    search = Search(
        np.zeros(people, VISIT),
        np.empty((2, 1 << people.bit_length()), np.uint32),
        np.empty(most_known, np.int32),
        np.zeros(2 * most_known + 1),
        _first_trial(log_closed),
    )

    def grow_steps(first: int, last: int) -> bool:
        rule = (log_closed, preferential, stream)
        return _grow(growing, index, search, newcomers, chosen, first, last, *rule)

    grow_in_chunks(grow_steps, len(newcomers), progress)


def _first_trial(log_closed: float) -> np.ndarray:
    """A trial with its table: the gap for each bucket of random fractions, or −1 if it varies."""
    trial = np.zeros(1, TRIAL)
    trial["gap_scale"] = scale = 1 / min(log_closed, -1e-300)
    gaps = np.floor(np.log1p(-np.arange(GAP_BUCKETS) / GAP_BUCKETS) * scale)
    trial["gap_table"] = np.where(np.diff(gaps, append=np.inf) == 0, gaps, -1)
    return trial


@borrowing
@kernel
def _grow(
    growing: GrowingAdjacency,
    index: NeighbourIndex,
    search: Search,
    newcomers: Ids,
    chosen: Ids,
    first_step: int,
    last_step: int,
    log_closed: float,
    preferential: bool,
    stream: np.uint64,
) -> bool:
    start, stop, neighbour = growing.start, growing.stop, growing.neighbour
    nodes, tree, bits = index
    visits, queues, known, running_weight, trials = search
    for step in range(first_step, last_step):
        newcomer = widen(newcomers[step])
        state = substream(stream, step)
        count = stop[newcomer] - start[newcomer]
        if chosen[step] != UNCHOSEN:
            if visits[chosen[step]]["known_by"] == newcomer:
                return False
        elif count == 0:
            chosen[step] = draw_first_contact(growing, newcomer, preferential, state)
        elif nodes[chosen[step - 1]]["degree"] < count and not has_candidates(growing, newcomer):
            chosen[step] = draw_non_neighbour(growing, newcomer, state)
        else:
            trials[0]["state"] = state
            chosen[step] = _draw(
                nodes, neighbour, tree, bits, visits, queues, known, count, running_weight,
                trials[0], newcomer,
            )  # fmt: skip
        other = widen(chosen[step])
        add_edge(growing, newcomer, other)
        known[count], visits[other]["known_by"] = other, newcomer
        degree = widen(nodes[other]["degree"])
        any_open = -math.expm1((degree - 1) * log_closed) if degree > 1 else 0.0
        hearing = running_weight[2 * count] + degree
        running_weight[2 * count + 1] = hearing
        running_weight[2 * count + 2] = hearing + any_open * total_of_caps(tree, nodes[other])
        if step + 1 == len(newcomers) or newcomers[step + 1] != newcomer:
            index_newcomer(growing, index, newcomer)
    return True


@borrowing
@kernel
def _draw(
    nodes: np.ndarray,
    neighbour: Ids,
    tree: np.ndarray,
    bits: np.ndarray,
    visits: np.ndarray,
    queues: np.ndarray,
    known: Ids,
    count: int,
    running_weight: Floats,
    trial: Record,
    newcomer: int,
) -> int:
    """Propose until a candidate is accepted. The newcomer has `count` neighbours so far."""
    while True:
        roll, entry = _fraction(trial) * running_weight[2 * count], 0
        for later in range(1, 2 * count):
            entry += running_weight[np.uint32(later)] <= roll
        rank = entry >> 1
        source = widen(known[np.uint32(rank)])
        mutual = nodes[np.uint32(source)]
        if not entry & 1:
            slot = widen(mutual["place"]) + int(_fraction(trial) * mutual["degree"])
            candidate = widen(neighbour[np.uint32(slot)])
            if visits[np.uint32(candidate)]["known_by"] != newcomer:
                return candidate
            continue
        # A geometric gap modulo a length is one that is known to end within that length.
        gap = widen(np.uint64(_gap(trial)) % np.uint64(widen(mutual["degree"]) - 1))
        slot, rest = slot_by_cap(tree, mutual, int(_fraction(trial) * total_of_caps(tree, mutual)))
        candidate = widen(neighbour[np.uint32(slot)])
        actor = nodes[np.uint32(candidate)]
        last = widen(actor["degree"]) - 1
        if (rest >= last) | (visits[np.uint32(candidate)]["known_by"] == newcomer):
            continue
        # Along the mutual neighbour's own list, the gap steps over the candidate.
        own_list = mutual["degree"] <= actor["degree"]
        trial["gap"] = gap + (own_list & (gap >= slot - widen(mutual["place"])))
        trial["number"] += 2
        _reach(visits, source, trial["number"])
        told = _next_open(nodes, neighbour, bits, visits, trial, actor, source)
        if told == NOBODY:
            continue
        listener = widen(neighbour[np.uint32(widen(actor["place"]) + rest)])
        if listener == source:  # the last neighbour stands in, so that all others are alike
            listener = widen(neighbour[np.uint32(widen(actor["place"]) + last)])
        if _hears(
            nodes, neighbour, bits, visits, queues, known, count, trial, actor, rank, told, listener
        ):
            return candidate


@inlined
@borrowing
@kernel
def _hears(
    nodes: np.ndarray,
    neighbour: Ids,
    bits: np.ndarray,
    visits: np.ndarray,
    queues: np.ndarray,
    known: Ids,
    count: int,
    trial: Record,
    actor: Record,
    rank: int,
    told: int,
    listener: int,
) -> bool:
    """Whether the listener hears at second hand, and known[rank] is the first to pass it on."""
    number = trial["number"]
    _reach(visits, told, number)
    queues[0, 0], queues[0, 1] = told, known[rank]
    tail, place = 2, 0
    while trial["gap"] < count - place:
        place += trial["gap"] + 1
        trial["gap"] = _gap(trial)
        source = widen(known[np.uint32(place - 1)])
        if place - 1 == rank or not is_linked(neighbour, bits, actor, source, len(nodes)):
            continue
        if source == listener or (source == told and place <= rank):
            return False
        if source != told:
            _reach(visits, source, number)
            if place > rank:
                queues[0, np.uint32(tail)] = source
                tail += 1
            elif _next_open(nodes, neighbour, bits, visits, trial, actor, source) != NOBODY:
                return False
    trial["gap"] -= count - place
    if listener == told:
        return True
    _reach(visits, listener, number + 1)
    queues[1, 0] = listener
    # The sides take turns, one open edge at a time, and each goes on from the node that it has just
    # reached. Lists begin with the oldest nodes, so both sides climb to the same few hubs.
    ring = queues.shape[1] - 1
    side, head, other_head, other_tail, tail = 1, 0, 0, tail, 1
    while True:
        node = widen(queues[side, head & ring])
        head += 1
        met = _next_open(nodes, neighbour, bits, visits, trial, actor, node)
        if met != NOBODY:
            mark = visits[np.uint32(met)]["mark"]
            if mark < number:
                _reach(visits, met, number + side)
                head -= 1
                queues[side, head & ring] = met
            elif mark != number + side:
                return True
            queues[side, tail & ring] = node
            tail += 1
        elif head == tail:
            return False
        side, head, tail, other_head, other_tail = 1 - side, other_head, other_tail, head, tail


@inlined
@borrowing
@kernel
def _next_open(
    nodes: np.ndarray,
    neighbour: Ids,
    bits: np.ndarray,
    visits: np.ndarray,
    trial: Record,
    actor: Record,
    member: int,
) -> int:
    """The other end of a member's next open edge inside the actor's neighbourhood, or NOBODY.

    It skips along the shorter of the two lists, and looks up in the other where it lands.
    """
    own, visit = nodes[np.uint32(member)], visits[np.uint32(member)]
    shorter, longer = (own, actor) if own["degree"] <= actor["degree"] else (actor, own)
    place, length = widen(shorter["place"]), widen(shorter["degree"])
    scanned, gap, found = widen(visit["scanned"]), trial["gap"], NOBODY
    while gap < length - scanned:
        scanned += gap + 1
        gap = _gap(trial)
        met = widen(neighbour[np.uint32(place + scanned - 1)])
        if is_linked(neighbour, bits, longer, met, len(nodes)):
            seen = visits[np.uint32(met)]
            if seen["mark"] < trial["number"] or not _has_passed(
                neighbour, nodes[np.uint32(met)], seen, actor, member
            ):
                found = met
                break
    if found == NOBODY:
        gap, scanned = gap - (length - scanned), length
    visit["scanned"], trial["gap"] = scanned, gap
    return found


@kernel
def _has_passed(neighbour: Ids, own: Record, visit: Record, actor: Record, member: int) -> bool:
    """Whether a node's own scan has decided its edge to the member, which must not happen twice."""
    shorter = own if own["degree"] <= actor["degree"] else actor
    scanned = widen(visit["scanned"])
    return scanned > 0 and neighbour[np.uint32(widen(shorter["place"]) + scanned - 1)] >= member


@kernel
def _reach(visits: np.ndarray, node: int, mark: int) -> None:
    visit = visits[np.uint32(node)]
    visit["mark"], visit["scanned"] = mark, 0


@kernel
def _fraction(trial: Record) -> float:
    trial["state"] += STRIDE
    return random_fraction(trial["state"])


@kernel
def _gap(trial: Record) -> int:
    """A geometric number of closed edges."""
    trial["state"] += STRIDE
    gap = widen(trial["gap_table"][random_word(trial["state"]) >> BUCKET_SHIFT])
    if gap >= 0:
        return gap
    return int(min(LONGEST_GAP, math.log(1 - random_fraction(trial["state"])) * trial["gap_scale"]))
