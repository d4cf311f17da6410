"""What the Extensions page computes, and what it does with links and messages."""

from dataclasses import replace

import networkx as nx
import pytest
import streamlit as st

import tba_core as tba
from tba_ui.extensions import misfit, public, spread, view
from tba_ui.extensions import request as state
from tba_ui.extensions.request import ExtensionRequest
from tba_ui.runtime import budget
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.network import Scene
from tests.core.gossip.oracles import with_actor


class Session(dict):
    __setattr__ = dict.__setitem__
    __getattr__ = dict.__getitem__


@pytest.fixture
def session(monkeypatch):
    monkeypatch.setattr(st, "session_state", Session())
    return st.session_state


def request_for(graph, method="auto", **pair):
    scene = Scene()
    scene.open(nx.relabel_nodes(graph, str), "Test", **pair)
    return ExtensionRequest(scene, state.ExtensionSettings(), Accuracy(method))


def test_the_tables_are_the_librarys_even_after_ids_have_gaps():
    request = request_for(nx.florentine_families_graph(), actor="Strozzi", recipient="Peruzzi")
    scene, drawing = request.scene, request.scene.drawing
    links = [link for link in drawing.links if 0 not in link]
    scene.drawing = replace(drawing, people=drawing.people[1:], links=links)
    graph = scene.graph()
    assert public.table(request).n_i.tolist() == pytest.approx(
        tba.public_audience(graph, 0.4, 0.2).n_i.tolist()
    )
    curve = tba.global_audience_curve(graph, 0.4, "Strozzi", "Peruzzi")
    assert spread.table(request).n_ij.tolist() == curve.n_ij.tolist()
    assert spread.table(request).local_n_ij[0] == pytest.approx(curve.n_ij[0])
    expected = tba.misfit(graph, 0.4)
    assert misfit.table(request)[list(expected)].equals(expected)
    sent = misfit.results(request)["links"]
    assert [scene.drawing.names[person] for person in sent["actor"]] == expected.actor.tolist()


def test_networks_of_one_shape_share_numbers_but_not_names():
    for names in ("abc", "xyz"):
        assert set(misfit.table(request_for(nx.complete_graph(names))).actor) == set(names)


def test_surfaces_that_the_browser_holds_are_not_sent_again():
    request = request_for(nx.karate_club_graph())
    first = public.results(request)
    assert {key for _, key in first["people"]} <= set(first["blocks"])
    again = public.results(replace(request, known=frozenset(first["blocks"])))
    assert (again["people"], again["blocks"]) == (first["people"], {})


def test_part_of_a_large_neighbourhood_shows_the_recipients_corner():
    graph = with_actor(nx.disjoint_union(nx.gnp_random_graph(600, 0.01, seed=1), nx.path_graph(4)))
    found = misfit.results(request_for(graph, actor="i", recipient="600"))
    assert {"600", "601", "602", "603"} <= set(found["drawing"].names.values())
    assert found["pair"]["standIn"]["others"] == 603


def test_work_is_cut_down_and_then_refused(monkeypatch):
    graph = nx.gnp_random_graph(40, 0.3, seed=5)
    monkeypatch.setattr(budget, "SAMPLING_BUDGET", 1)
    assert spread.results(request_for(graph))["curve"]["trials"] == budget.FEWEST_TRIALS
    assert set(public.table(request_for(nx.complete_graph(5))).method) == {"sampled"}
    monkeypatch.setattr(budget, "MOST_EXTENSION_SECONDS", 1e-6)
    for command, part in {"public": public, "spread": spread, "misfit": misfit}.items():
        with pytest.raises(tba.InputError, match=f"tba {command}"):
            part.results(request_for(nx.gnp_random_graph(41, 0.5, seed=6)))


def test_state_survives_a_link_and_missing_keys_take_defaults(session):
    saved = {"part": "spread", "q": 0.07, "p_outside": 0.31, "draw": 9}
    state.PART.restore(saved)
    assert state.PART.capture() == saved
    state.PART.restore({"q": 0.22})
    assert state.current_settings() == state.ExtensionSettings(q=0.2)


@pytest.mark.parametrize("bad", [{"part": "x"}, {"q": 2}, {"p_outside": None}, {"draw": 10**10}])
def test_a_bad_link_changes_nothing(session, bad):
    state.PART.restore({"q": 0.5})
    with pytest.raises(tba.InputError):
        state.PART.restore({"q": 0.1} | bad)
    assert state.PART.capture()["q"] == 0.5


@pytest.mark.parametrize("size", [5, 600])
@pytest.mark.parametrize("bad", [{"actor": -1}, {"recipient": 10**6}, {"p": 7}, {"actor": [1]}])
def test_a_bad_message_leaves_the_scene_alone(session, size, bad):
    scene = session.scene = request_for(nx.cycle_graph(size)).scene
    before = scene.view()
    chosen = state.PART.capture() | {"actor": 2, "recipient": 3, "p": 0.9}
    view._take_message({"stamp": "1", "known": [], "chosen": chosen | bad})
    assert (scene.view(), bool(scene.problem)) == (before, True)
    view._take_message({"stamp": "2", "known": [], "chosen": chosen})
    assert scene.view() == before | {"actor": "2", "recipient": "3", "p": 0.9}
