"""Visitors who ask for the same thing share its work, and nothing else."""

import gc
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier, Event

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.gossip.neighbourhoods import Curves
from tba_core.networks.subsample import find_communities
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.twins import communities_of
from tba_ui.runtime import cache
from tba_ui.runtime.cache import cached, footprint, peek

PATIENCE = 60
KEY = ("test", 1)


@pytest.fixture(autouse=True)
def _empty_cache(monkeypatch):
    monkeypatch.setattr(cache, "_finished", cache.ResultStore())
    monkeypatch.setattr(cache, "cache_budget", lambda: 2**20)


class Visitor:
    """Asks on a thread of their own, and can leave as a page's run does: at a report."""

    def __init__(self, compute):
        self.waiting, self.leaving = Event(), Event()
        self.answer = ThreadPoolExecutor(1).submit(cached, KEY, compute, self._look_in)
        assert self.waiting.wait(PATIENCE)

    def _look_in(self, done, total):
        self.seen = done, total
        self.waiting.set()
        if self.leaving.is_set():
            raise InterruptedError

    def leave(self):
        self.leaving.set()
        assert isinstance(self.answer.exception(PATIENCE), InterruptedError)


class Work:
    """Reports progress until it is released."""

    def __init__(self, outcome=lambda: "done"):
        self.outcome, self.released, self.begun, self.ended = outcome, Event(), 0, 0

    def __call__(self, progress):
        self.begun += 1
        try:
            progress(1, 2)
            while not self.released.wait(0.005):
                progress(1, 2)
            return self.outcome()
        finally:
            self.ended += 1


@pytest.mark.parametrize("size", [10, 2**21], ids=["kept", "too large to keep"])
def test_thirty_requests_for_one_key_compute_it_once_and_all_see_its_progress(size):
    work = Work(lambda: bytes(size))
    visitors = [Visitor(work) for _ in range(30)]
    work.released.set()
    assert {len(one.answer.result(PATIENCE)) for one in visitors} == {size}
    assert (work.begun, {one.seen for one in visitors}) == (1, {(1, 2)})
    assert (peek(KEY) is not None) == (size == 10)


def test_requests_in_the_same_instant_compute_it_once():
    start, calls = Barrier(30), []

    def ask(key):
        start.wait()
        return cached(("test", key), lambda _: calls.append(key) or key)

    with ThreadPoolExecutor(30) as pool:
        for key in range(20):
            assert set(pool.map(ask, [key] * 30)) == {key}
    assert calls == list(range(20))


def test_the_visitor_who_began_it_may_leave_without_loss_to_the_others():
    work = Work()
    first, second = Visitor(work), Visitor(work)
    first.leave()
    work.released.set()
    assert (second.answer.result(PATIENCE), work.begun) == ("done", 1)


def test_work_stops_when_the_last_has_left_and_starts_afresh_for_the_next():
    work = Work()
    for visitor in [Visitor(work), Visitor(work)]:
        assert work.ended == 0
        visitor.leave()
    assert work.ended == 1
    assert cached(KEY, lambda _: "the next visitor's") == "the next visitor's"


def test_a_failure_is_neither_kept_nor_shown_to_another_visitor():
    def refuse(name):
        raise tba.InputError(f"{name} has too many friends")

    work = Work(lambda: refuse("Ana"))
    first, second = Visitor(work), Visitor(lambda _: refuse("Ben"))
    work.released.set()
    assert "Ana" in str(first.answer.exception(PATIENCE))
    assert "Ben" in str(second.answer.exception(PATIENCE))
    assert cached(KEY, lambda _: "fine") == "fine"


def test_what_was_used_longest_ago_makes_room():
    for key in "abac":
        cached(("test", key), lambda _: np.zeros(50_000))
    assert [peek(("test", key)) is not None for key in "abc"] == [True, False, True]


def test_a_kind_that_takes_much_pushes_out_its_own_and_not_the_small_results_of_others():
    for key in range(20):
        cached(("curves", key), lambda _: np.zeros(100))
    for key in range(20):
        cached(("a new kind", key), lambda _: np.zeros(50_000))
    assert all(peek(("curves", key)) is not None for key in range(20))
    assert [key for key in range(20) if peek(("a new kind", key)) is not None] == [18, 19]


@pytest.mark.parametrize(
    "make",
    [
        lambda: tba.grow(3_000, 8, seed=1),
        lambda: tba.audience_curves(nx.karate_club_graph()).select_dtypes("number").copy(),
        lambda: [{"x": 0.5 * row, "label": str(row)} for row in range(5_000)],
        lambda: Curves(np.zeros((300, 101)), np.zeros((300, 101)), "exact"),
    ],
    ids=["graph", "table", "rows", "arrays"],
)
@pytest.mark.usefixtures("alone")
def test_a_footprint_is_within_a_factor_of_two_of_what_is_allocated(make):
    make()  # compiles and imports
    tracemalloc.start()
    value = make()
    gc.collect()
    allocated, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert 0.5 < footprint(value) / allocated < 2


def test_communities_are_shared_only_between_networks_whose_edges_come_in_one_order():
    edges = list(nx.connected_watts_strogatz_graph(60, 4, 0.2, seed=1).edges)
    found = []
    for order in (edges, edges[::-1]):
        graph = nx.empty_graph(60)
        graph.add_edges_from(order)
        for named in (graph, nx.relabel_nodes(graph, str)):
            found.append(communities_of(ExploredNetwork("", "", named), seed=1))
            assert found[-1] == find_communities(named, seed=1)
    assert found[0] != found[2]
