"""What the server does with the browser's messages."""

import networkx as nx
import pytest

import tba_core as tba
from tba_core.gossip.neighbourhoods import Neighbourhood
from tba_core.growth.settings import check_settings
from tba_ui.runtime import budget
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.drawing import MOST_PEOPLE
from tba_ui.session.network import Scene
from tba_ui.session.player import Player
from tba_ui.views.curves import results_for


def ignore(done, total):
    pass


@pytest.fixture
def scene():
    scene = Scene()
    scene.open(tba.grow(30, 4, seed=77), "Grown")
    return scene


def message_from(scene, **changes):
    state = {name: getattr(scene, name) for name in ("epoch", "actor", "recipient", "p", "mode")}
    return state | {"stamp": "1", "known": [], "drawing": scene.drawing.as_data()} | changes


def test_an_edit_recomputes_and_resends_only_the_neighbourhoods_it_touched(scene, monkeypatch):
    graph, accuracy = tba.grow(30, 4, seed=77), Accuracy(seed=987)
    before = results_for(scene, accuracy, ignore)
    u, v = next(pair for pair in nx.non_edges(graph) if len(nx.common_neighbors(graph, *pair)) == 1)
    drawing = scene.drawing.as_data() | {"links": [*scene.drawing.links, (u, v)]}
    scene.take_message(message_from(scene, drawing=drawing, known=list(before["blocks"])))
    computed, original = [], Neighbourhood.curves

    def spy(neighbourhood, *arguments):
        computed.append(int(neighbourhood.actor))
        return original(neighbourhood, *arguments)

    monkeypatch.setattr(Neighbourhood, "curves", spy)
    after = results_for(scene, accuracy, ignore)
    touched = {u, v, *nx.common_neighbors(graph, u, v)}
    assert set(computed) == touched
    assert {person for person, key in after["actors"] if key in after["blocks"]} == touched


def crowd(size):
    people = [{"id": at, "name": str(at), "x": 0, "y": 0} for at in range(size)]
    return {"title": "", "about": "", "people": people, "links": []}


@pytest.mark.parametrize(
    "changes",
    [
        {"p": 7},
        {"actor": 999},
        {"actor": 29, "recipient": 29},
        {"drawing": crowd(MOST_PEOPLE + 1)},
        {"drawing": crowd(2) | {"links": [[0, 5]]}},
        {"drawing": {"people": 3}},
    ],
)
def test_an_unusable_message_is_reported_and_changes_nothing(scene, changes):
    drawing, view = scene.drawing, scene.view()
    scene.take_message(message_from(scene, **changes))
    assert scene.problem
    assert (scene.drawing, scene.view()) == (drawing, view)


def test_a_message_about_a_replaced_drawing_is_ignored(scene):
    late = message_from(scene)
    scene.open(nx.path_graph(3), "Path")
    scene.take_message(late)
    assert scene.drawing.title == "Path"


def test_the_player_accepts_only_a_choice_that_was_on_offer():
    player = Player()
    player.adopt([check_settings(40, 6, "tba", 0.3, "uniform", 1, 1)])
    player.catch_up(ignore)
    offered = player.histories[0].growth.options(31).person.tolist()
    stranger = min(set(range(17)) - set(offered))
    for person, accepted in [(stranger, {}), (offered[0], {31: offered[0]})]:
        player.take_message(
            {
                "epoch": player.epoch,
                "run": player.run,
                "stamp": "1",
                "step": 32,
                "choices": [{"31": person}],
            }
        )
        assert player.choices == [accepted]


def test_a_giant_hub_gets_fewer_trials_and_past_the_limit_a_message(monkeypatch):
    scene = Scene()
    scene.open(nx.wheel_graph(3001), "Wheel")
    monkeypatch.setattr(budget, "SAMPLING_BUDGET", 1e8)
    results = results_for(scene, Accuracy(), ignore)
    hub, pair = (
        results["blocks"][key] for key in (results["actors"][0][1], results["pair"]["key"])
    )
    assert (len(scene.drawing.people), len(hub["friends"])) == (61, 3000)
    assert 100 < hub["trials"] < 200
    assert "approximation" not in pair
    monkeypatch.setattr(budget, "MOST_FRIENDS", 2999)
    with pytest.raises(tba.InputError, match="'0' has 3,000 friends"):
        results_for(scene, Accuracy(), ignore)
