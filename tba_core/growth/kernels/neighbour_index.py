"""An index of a growing network: who is linked to whom, and a neighbour drawn by its degree.

It holds the network as it was before the present newcomer. A full list is copied to a new place
and the old copy is left alone, so the index stays true while that newcomer's edges are added.
"""

from typing import Any, NamedTuple

import numpy as np

from tba_core.compiled.calls import borrowing
from tba_core.compiled.kernel import Ids, kernel, widen
from tba_core.growth.kernels.adjacency import GrowingAdjacency
from tba_core.networks.arrays import first_at_least

# A node's neighbours fill `degree` of the `room` slots from `place`, and room is a power of two.
# `cap` is at least the degree less one, and rises in leaps so that the trees seldom change.
NODE = np.dtype([(name, np.uint32) for name in ("place", "degree", "room", "cap")])
Record = Any


class NeighbourIndex(NamedTuple):
    """In a node's slots, `tree` is a Fenwick tree of its neighbours' caps, and `bits` is a Bloom
    filter of its neighbours that uses the number as the hash."""

    nodes: np.ndarray
    tree: np.ndarray
    bits: np.ndarray


def index_neighbours(growing: GrowingAdjacency, founders: int) -> NeighbourIndex:
    """An index of the first nodes, with room for all that `growing` can hold."""
    slots = len(growing.neighbour)
    index = NeighbourIndex(
        np.zeros(len(growing.start), NODE), np.zeros(slots, np.uint32), np.zeros(slots, np.uint32)
    )
    _index_founders(growing, index, founders)
    return index


@kernel
def _index_founders(growing: GrowingAdjacency, index: NeighbourIndex, founders: int) -> None:
    start, stop, neighbour, _, limit, _, _ = growing
    nodes, tree, bits = index
    for node in range(founders):
        nodes[node]["cap"] = _cap_for(stop[node] - start[node])
    for node in range(founders):
        _index_list(nodes, neighbour, tree, bits, node, start[node], stop[node], limit[node])


@borrowing
@kernel
def index_newcomer(growing: GrowingAdjacency, index: NeighbourIndex, newcomer: int) -> None:
    """Take in all of a newcomer's edges, after the last."""
    start, stop, neighbour, _, limit, _, _ = growing
    nodes, tree, bits = index
    begin, end = start[newcomer], stop[newcomer]
    cap = _cap_for(end - begin)
    nodes[newcomer]["cap"] = cap
    _index_list(nodes, neighbour, tree, bits, newcomer, begin, end, limit[newcomer])
    for slot in range(begin, end):
        other = widen(neighbour[slot])
        node = nodes[other]
        if node["degree"] == node["room"]:
            _index_list(
                nodes, neighbour, tree, bits, other, start[other], stop[other], limit[other]
            )
        else:
            _add_to_tree(tree, node, widen(node["degree"]), cap)
            _add_to_filter(bits, node, newcomer)
            node["degree"] += 1
    for slot in range(begin, end):
        other = widen(neighbour[slot])
        if nodes[other]["degree"] > nodes[other]["cap"] + 1:
            _raise_cap(nodes, neighbour, tree, other)


@kernel
def _cap_for(degree: int) -> int:
    return max(0, degree - 1) * 11 // 8


@kernel
def _index_list(
    nodes: np.ndarray,
    neighbour: Ids,
    tree: np.ndarray,
    bits: np.ndarray,
    owner: int,
    start: int,
    stop: int,
    limit: int,
) -> None:
    """Build a node's tree and filter in slots that were never used."""
    node, room = nodes[owner], limit - start
    node["place"], node["degree"], node["room"] = start, stop - start, room
    for slot in range(start, stop):
        tree[slot] = nodes[neighbour[slot]]["cap"]
        _add_to_filter(bits, node, widen(neighbour[slot]))
    for rank in range(room - 1):
        tree[start + (rank | rank + 1)] += tree[start + rank]


@kernel
def _raise_cap(nodes: np.ndarray, neighbour: Ids, tree: np.ndarray, owner: int) -> None:
    start, degree = widen(nodes[owner]["place"]), widen(nodes[owner]["degree"])
    rise = _cap_for(degree) - widen(nodes[owner]["cap"])
    nodes[owner]["cap"] += rise
    for slot in range(start, start + degree):
        other = nodes[neighbour[slot]]
        place = widen(other["place"])
        found = first_at_least(neighbour, place, place + widen(other["degree"]), owner)
        _add_to_tree(tree, other, found - place, rise)


@kernel
def _add_to_tree(tree: np.ndarray, node: Record, rank: int, amount: int) -> None:
    place, room = widen(node["place"]), widen(node["room"])
    while rank < room:
        tree[np.uint32(place + rank)] += amount
        rank |= rank + 1


@kernel
def _add_to_filter(bits: np.ndarray, node: Record, other: int) -> None:
    word = widen(node["place"]) + (other >> 5 & widen(node["room"]) - 1)
    bits[np.uint32(word)] |= 1 << (other & 31)


@kernel
def total_of_caps(tree: np.ndarray, node: Record) -> int:
    return widen(tree[np.uint32(widen(node["place"]) + widen(node["room"]) - 1)])


@kernel
def slot_by_cap(tree: np.ndarray, node: Record, roll: int) -> tuple[int, int]:
    """With the neighbours' caps end to end: the slot that a roll falls in, and how far into it."""
    slot, half = widen(node["place"]), widen(node["room"]) >> 1
    while half:
        below = widen(tree[np.uint32(slot + half - 1)])
        beyond = (below - 1 - roll) >> 63  # all ones or none: a branch here cannot be predicted
        roll -= below & beyond
        slot += half & beyond
        half >>= 1
    return slot, roll


@kernel
def is_linked(neighbour: Ids, bits: np.ndarray, node: Record, other: int, people: int) -> bool:
    """Whether `other` is a neighbour. A filter with a bit for each of the people is exact."""
    slot, room = widen(node["place"]), widen(node["room"])
    if not widen(bits[np.uint32(slot + (other >> 5 & room - 1))]) >> (other & 31) & 1:
        return False
    if 32 * room >= people:
        return True
    left = widen(node["degree"])
    while left > 1:
        half = left >> 1
        slot += half & (widen(neighbour[np.uint32(slot + half)]) - other - 1) >> 63
        left -= half
    return neighbour[np.uint32(slot)] == other
