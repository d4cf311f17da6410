"""What the paper's model gives where all links have the mean chance that the strengths give."""

from dataclasses import replace
from typing import Any

import numpy as np

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.compiled.threads import map_on_threads
from tba_core.gossip.audience import mean_chance
from tba_core.gossip.kernels.newman_ziff import NOBODY
from tba_core.gossip.neighbourhoods import SLIDER_PS, Neighbourhood, neighbourhoods_of
from tba_ui.runtime.budget import Accuracy, affordable, best_effort, check_neighbourhoods
from tba_ui.session.network import Scene
from tba_ui.views.curves import slider_curves


def equal_links_data(scene: Scene, accuracy: Accuracy, progress: Progress) -> dict[str, Any] | None:
    """The curves over p that `EqualLinksNote` reads; None unless strengths are on.

    They are of the whole drawing, or of the actor's friends in a network too large to draw.
    """
    network = scene.network
    if network.strengths is None or scene.actor is None:
        return None
    actors = [scene.actor] if scene.large else np.flatnonzero(network.degrees).tolist()
    weighted = list(neighbourhoods_of(network, actors))
    strengths = network.strengths[weighted[0].adjacency.edge] if scene.large else network.strengths
    if len(strengths) == 0:
        return None
    alike = list(neighbourhoods_of(replace(network, strengths=None), actors))
    chances = np.array([mean_chance(strengths, p) for p in SLIDER_PS])

    def curves(accuracy: Accuracy) -> dict[str, Any]:
        own, paper = (_mean_audience(some, accuracy, progress) for some in (weighted, alike))
        found = {"chance": chances, "own": own, "paper": np.interp(chances, SLIDER_PS, paper)}
        return {name: curve.round(4).tolist() for name, curve in found.items()}

    found, _ = best_effort(curves, accuracy)
    return found and found | {"oneActor": bool(scene.large)}


def _mean_audience(
    neighbourhoods: list[Neighbourhood], accuracy: Accuracy, progress: Progress
) -> Floats:
    tasks = [(one, affordable(accuracy, one)) for one in neighbourhoods]
    check_neighbourhoods(tasks)
    found = map_on_threads(lambda task: slider_curves(task[0], NOBODY, task[1]), tasks, progress)
    return np.concatenate([curves.values for curves in found]).mean(axis=0)
