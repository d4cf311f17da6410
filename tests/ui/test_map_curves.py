"""The curves that let the map follow its slider: who computes them, and when there are none."""

import json
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
import streamlit as st

from tba_core.checkpoints import unwatched
from tba_core.gossip.sweep import SWEEP_PS, audiences_over
from tba_core.networks.arrays import index_network
from tba_ui.large import curves
from tba_ui.large.map import NetworkMap
from tba_ui.large.network import audiences_at
from tba_ui.runtime import memory
from tba_ui.runtime.budget import Accuracy


def mapped(seed):
    """The arguments of the curves, which no other seed's will find in the cache."""
    network, accuracy = index_network(nx.barbell_graph(16, 3)), Accuracy(seed=seed)
    drawn = NetworkMap.of(network.adjacency, None, unwatched)
    return network, drawn, audiences_at(network, 0.2, accuracy), accuracy


@pytest.fixture
def send(monkeypatch):
    """Runs the fragment after any message, and gives what it sent."""
    shown = []
    monkeypatch.setattr(st, "session_state", type("State", (dict,), {"__setattr__": _set})())
    monkeypatch.setattr(curves, "QUICK_SECONDS", 300)
    monkeypatch.setattr("tba_ui.runtime.jobs.PATIENCE_SECONDS", 300)
    monkeypatch.setattr(curves, "show_view", lambda _, *view, **__: shown.append(view))

    def run(arguments, message=None):
        if message:
            shown[-1][1](message)
        curves.send_curves.__wrapped__(*arguments)
        return json.loads(json.dumps(shown[-1][0], allow_nan=False))

    return run


def _set(state, key, value):
    state[key] = value


def test_thirty_visitors_share_one_computation(monkeypatch):
    passes, arguments = [], mapped(101)

    def counted(network, methods, ps, options):
        passes.append(ps)
        return audiences_over(network, methods, ps, options)

    monkeypatch.setattr(curves, "audiences_over", counted)
    with ThreadPoolExecutor(30) as pool:
        found = list(pool.map(lambda _: curves.CurvesJob(*arguments).result(), range(30)))
    assert passes == list(SWEEP_PS)
    assert all(knots[-1] is found[0][-1] for knots in found)


def test_the_curves_are_sent_once_and_again_only_if_the_browser_lacks_them(send):
    arguments = mapped(102)
    first = send(arguments)
    assert len(first["knots"]) == curves.KNOTS
    assert "knots" not in send(arguments)
    assert "knots" not in send(arguments, {"lacks": "those of another network"})
    assert send(arguments, {"lacks": first["key"]}) == first


def test_past_the_stated_size_the_map_recolours_on_release(send, monkeypatch):
    monkeypatch.setattr(curves, "MOST_PEOPLE_AND_LINKS", 200)
    assert "release the slider, past 200 people and links" in send(mapped(103))["refusal"]


def test_a_server_short_of_memory_says_so_and_tries_again_later(send, monkeypatch):
    arguments = mapped(104)
    with monkeypatch.context() as patch:
        patch.setattr(curves, "BYTES_TO_COMPUTE", memory.usable_memory())
        assert "short of memory" in send(arguments)["refusal"]
    assert "knots" in send(arguments)
