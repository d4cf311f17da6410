"""Compiled growth at exponent 1, where a neighbour can be drawn without weighing everyone."""

import time
from collections.abc import Callable

import numpy as np

from tba_core.checkpoints import Progress, checkpoint
from tba_core.compiled.kernel import Ids, kernel, widen
from tba_core.compiled.rng import STRIDE, random_fraction, substream
from tba_core.growth.kernels.adjacency import GrowingAdjacency, add_edge
from tba_core.growth.kernels.trust_draw import (
    Triangles,
    Workspace,
    draw_by_trust,
    new_triangles,
    new_workspace,
    note_triangles,
)
from tba_core.networks.arrays import first_at_least

BY_TRUST, BY_INTRODUCTION, BY_MUTUAL_FRIENDS = range(3)
UNCHOSEN = -1
FIRST_CHUNK, SECONDS_A_CHUNK = 2048, 0.05


def grow_directly(
    growing: GrowingAdjacency,
    newcomers: Ids,
    chosen: Ids,
    draw: int,
    p: float,
    preferential: bool,
    stream: np.uint64,
    progress: Progress | None,
) -> None:
    """Make an edge for each entry of `newcomers`, replacing each UNCHOSEN in `chosen` by a node."""
    triangles, workspace = _prepare(growing, draw == BY_TRUST)

    def grow_steps(first: int, last: int) -> bool:
        nonlocal triangles
        rule = (draw, p, preferential, stream)
        triangles = _grow(growing, triangles, workspace, newcomers[:last], chosen, first, *rule)
        return True

    grow_in_chunks(grow_steps, len(newcomers), progress)


def grow_in_chunks(
    grow_steps: Callable[[int, int], bool], steps: int, progress: Progress | None
) -> None:
    """Call a kernel, which cannot be interrupted, for a few steps at a time while it gives True."""
    done, chunk = 0, FIRST_CHUNK
    while done < steps:
        checkpoint()
        began, last = time.perf_counter(), min(done + chunk, steps)
        if not grow_steps(done, last):
            return
        slow = time.perf_counter() - began > SECONDS_A_CHUNK
        done, chunk = last, max(1, chunk // 2) if slow else 2 * chunk
        if progress:
            progress(done, steps)


@kernel
def _prepare(growing: GrowingAdjacency, by_trust: bool) -> tuple[Triangles, Workspace]:
    nodes, ends = len(growing.start) * by_trust, len(growing.ends) * by_trust
    triangles = new_triangles(ends)
    for edge in range(growing.used[1] * by_trust):
        triangles = note_triangles(growing, triangles, edge)
    return triangles, new_workspace(nodes, ends)


@kernel
def _grow(
    growing: GrowingAdjacency,
    triangles: Triangles,
    workspace: Workspace,
    newcomers: Ids,
    chosen: Ids,
    first_step: int,
    draw: int,
    p: float,
    preferential: bool,
    stream: np.uint64,
) -> Triangles:
    start, stop = growing.start, growing.stop
    by_trust = draw == BY_TRUST
    for step in range(first_step, len(newcomers)):
        newcomer = widen(newcomers[step])
        state = substream(stream, step)
        known, latest = stop[newcomer] - start[newcomer], chosen[step - 1]
        if chosen[step] != UNCHOSEN:
            pass
        elif known == 0:
            chosen[step] = draw_first_contact(growing, newcomer, preferential, state)
        # The degrees nearly always settle it, and spare a call that costs half as much as a draw.
        elif stop[latest] - start[latest] <= known and not has_candidates(growing, newcomer):
            chosen[step] = draw_non_neighbour(growing, newcomer, state)
        elif by_trust:
            chosen[step] = draw_by_trust(growing, triangles, workspace, newcomer, p, state)
        else:
            chosen[step] = _draw_by_walking(growing, newcomer, draw == BY_MUTUAL_FRIENDS, state)
        add_edge(growing, newcomer, widen(chosen[step]))
        if by_trust:
            triangles = note_triangles(growing, triangles, growing.used[1] - 1)
    return triangles


@kernel
def draw_first_contact(
    growing: GrowingAdjacency, newcomer: int, preferential: bool, state: np.uint64
) -> int:
    if preferential and growing.used[1]:
        return growing.ends[int(random_fraction(state) * 2 * growing.used[1])]
    return int(random_fraction(state) * newcomer)


@kernel
def has_candidates(growing: GrowingAdjacency, newcomer: int) -> bool:
    """Whether a neighbour of a neighbour is left. Only in a small component is there none."""
    start, stop, neighbour = growing.start, growing.stop, growing.neighbour
    begin, end = start[newcomer], stop[newcomer]
    for known in neighbour[begin:end]:
        if stop[known] - start[known] > end - begin:
            return True
        for met in neighbour[start[known] : stop[known]]:
            if met != newcomer and not _is_among(neighbour, begin, end, met):
                return True
    return False


@kernel
def draw_non_neighbour(growing: GrowingAdjacency, newcomer: int, state: np.uint64) -> int:
    """Any earlier node that is not yet a neighbour, all alike."""
    known = growing.neighbour[growing.start[newcomer] : growing.stop[newcomer]]
    drawn = int(random_fraction(state) * (newcomer - len(known)))
    for node in known:
        drawn += node <= drawn
    return drawn


@kernel
def _is_among(neighbour: Ids, begin: int, end: int, node: int) -> bool:
    slot = first_at_least(neighbour, begin, end, node)
    return slot < end and neighbour[slot] == node


@kernel
def _draw_by_walking(
    growing: GrowingAdjacency, newcomer: int, paths_alike: bool, state: np.uint64
) -> int:
    """Walk two steps, until a non-neighbour is met.

    The first step picks any neighbour alike; or, with `paths_alike`, in proportion to their degree,
    which makes every path equally likely and so each candidate's chance proportional to m_ij.
    """
    start, stop, neighbour = growing.start, growing.stop, growing.neighbour
    begin, end = start[newcomer], stop[newcomer]
    paths = 0
    for slot in range(begin, end):
        paths += stop[neighbour[slot]] - start[neighbour[slot]]
    while True:
        state += STRIDE
        if paths_alike:
            slot, path = begin, int(random_fraction(state) * paths)
            while path >= stop[neighbour[slot]] - start[neighbour[slot]]:
                path -= stop[neighbour[slot]] - start[neighbour[slot]]
                slot += 1
        else:
            slot = begin + int(random_fraction(state) * (end - begin))
            state += STRIDE
            path = int(random_fraction(state) * (stop[neighbour[slot]] - start[neighbour[slot]]))
        met = neighbour[start[neighbour[slot]] + path]
        if met != newcomer and not _is_among(neighbour, begin, end, met):
            return met
