import gc
import time
import weakref
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from tba_core.interpreter import latest, paused_gc, slow_property
from tba_core.networks.arrays import graph_from_edges


@pytest.fixture(params=[True, False], ids=["collecting", "not collecting"])
def collecting(request):
    (gc.enable if request.param else gc.disable)()
    yield request.param
    gc.enable()


def test_pauses_that_overlap_end_together_and_restore_the_state(collecting):
    first, second = paused_gc(), paused_gc()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    assert not gc.isenabled()
    second.__exit__(None, None, None)
    assert gc.isenabled() == collecting


def test_a_failure_ends_its_pause(collecting):
    with pytest.raises(IndexError):
        graph_from_edges(2, np.array([[0, 5]]))
    assert gc.isenabled() == collecting


def test_graphs_built_on_many_threads_are_networkxs_own_and_leave_the_collector_alone(collecting):
    edges = np.array(nx.karate_club_graph().edges)
    expected = nx.empty_graph(34)
    expected.add_edges_from(edges.tolist())
    with ThreadPoolExecutor(8) as pool:
        *_, built = pool.map(lambda _: graph_from_edges(34, edges), range(2_000))
    assert gc.isenabled() == collecting
    for graph in (built, expected):
        graph.edges[0, 1]["weight"] = 2
        graph.remove_node(33)
        graph.add_edge(2, "new")
    assert nx.to_dict_of_dicts(built) == nx.to_dict_of_dicts(expected)
    assert list(built.degree(weight="weight")) == list(expected.degree(weight="weight"))


def test_threads_that_share_an_instance_compute_its_slow_property_once():
    calls = []

    class Shared:
        @slow_property
        def value(self):
            calls.append(time.sleep(0.2))
            return 7

    shared = Shared()
    with ThreadPoolExecutor(4) as pool:
        assert (list(pool.map(lambda _: shared.value, range(4))), len(calls)) == ([7] * 4, 1)


def test_the_latest_value_is_made_once_for_its_key_and_goes_with_its_owner():
    class Thing:
        pass

    owner = Thing()
    first = weakref.ref(latest(owner, "value", {"p": 1}, Thing))
    assert latest(owner, "value", {"p": 1}, Thing) is first()
    latest(owner, "another", 1, Thing)
    assert first() is not None
    assert latest(owner, "value", {"p": 2}, first) is None  # freed before the next is made
    last = weakref.ref(latest(owner, "value", {"p": 3}, Thing))
    del owner
    assert last() is None
