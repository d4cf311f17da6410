"""Small work that reaches every kernel of the pages, with the same types, most needed first.

A helper process runs `python -m tba_ui.shell.warm_up SERVER_PID PART ...`.
"""

import sys
from dataclasses import replace

import networkx as nx
import numpy as np

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_core.gossip.audience import NetworkAudiences
from tba_core.growth.settings import check_settings
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.groups import communities
from tba_core.networks.rewiring import rewired
from tba_core.networks.subsample import find_communities
from tba_ui.extensions import misfit, public, spread
from tba_ui.extensions.request import ExtensionRequest, ExtensionSettings
from tba_ui.large.map import NetworkMap
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.compiling import run_helper
from tba_ui.session.network import Scene
from tba_ui.session.player import Player
from tba_ui.views.canvas import canvas_data
from tba_ui.views.player import growth_file

FEW_TRIALS = 64
EXACT, SAMPLED = Accuracy(trials=FEW_TRIALS), Accuracy("sampled", FEW_TRIALS)


def _scene(weighted: bool = False) -> Scene:
    scene = Scene()
    scene.open_example(EXAMPLES["karate"])
    return replace(scene, choice=replace(scene.choice, weighted=weighted))


def _canvas(scene: Scene) -> None:
    for accuracy in (EXACT, SAMPLED):
        canvas_data(scene, accuracy, unwatched)


def _whole_network(scene: Scene) -> None:
    for accuracy in (EXACT, SAMPLED):
        NetworkAudiences.of(scene.network, 0.2, accuracy.options, unwatched)


def _extensions(scene: Scene, accuracy: Accuracy) -> None:
    for part in (public, spread, misfit):
        part.results(ExtensionRequest(scene, ExtensionSettings(), accuracy))


def drawings() -> None:
    """Reach the kernels of the lesson, Neighbourhood and Extensions, lastly with strengths."""
    scene = _scene()
    _canvas(scene)
    _whole_network(scene)
    for accuracy in (EXACT, SAMPLED):
        _extensions(scene, accuracy)
        canvas_data(replace(scene, advising="gains"), accuracy, unwatched)
    for method in ("auto", "sampled"):
        tba.public_audience(scene.graph(), 0.2, 0.2, None, method, FEW_TRIALS)
        tba.global_audience(scene.graph(), 0.2, 0.2, None, method, FEW_TRIALS)
        tba.hearing(scene.graph(), 0.2, "0", "1", method, FEW_TRIALS)
    _canvas(_scene(weighted=True))
    _whole_network(_scene(weighted=True))


def growths() -> None:
    """Reach the kernels of Growth, Compare and Large networks."""
    player = Player()
    player.adopt([check_settings(12, 4, "tba", 0.3, "uniform", 1.0, 1)])
    player.catch_up(unwatched)
    growth_file(player)
    tba.compare(20, 4, exponent=[1, 2], runs=1)
    tba.grow(20, 4, seed=1, sampler="two-sided")
    NetworkMap.of(_scene().network.adjacency, None, unwatched)
    tba.layout(nx.disjoint_union(tba.grow(2_000, 4, seed=1), nx.path_graph(3)))
    tba.prediction(nx.karate_club_graph(), "weight", [0.2], "first-order")
    club = _scene().network
    rewired(club, communities(club.adjacency).of, np.uint64(1))
    find_communities(nx.karate_club_graph(), 1)


PARTS = {"drawings": drawings, "growths": growths}

if __name__ == "__main__":
    run_helper(PARTS, *sys.argv[1:])
