"""Global spread: the chosen pair's curve over p_2, its bounds, and the network's threshold."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.gossip.neighbourhoods import SLIDER_PS
from tba_core.gossip.percolation_threshold import connected_share, percolation_threshold
from tba_core.gossip.spread import BlockIndex, pair_curve, reach_of
from tba_core.networks.arrays import shape_of
from tba_ui.extensions.request import ExtensionRequest, local_model
from tba_ui.runtime.budget import STEPS_A_LINK, sampled_if_slow, within_budget
from tba_ui.runtime.cache import Key, cached

Answer = dict[str, Any]


def results(request: ExtensionRequest) -> Answer:
    """What `spread-part.js` reads."""
    accuracy, shape, pair = request.true_accuracy, request.shape, request.pair
    # Work that others wait for goes on after this visitor has moved on, so it gets a copy.
    frozen = replace(request, scene=replace(request.scene))
    key: Key = ("threshold", shape_of(request.network.adjacency), accuracy.trials, accuracy.seed)
    network = cached(key, partial(_network, frozen), request.progress)
    if pair is None:
        return network | {"curve": None}
    key = ("spread", shape, *map(request.scene.number_of, pair), request.scene.p, accuracy)
    curve = cached(key, partial(_curve, frozen, *pair), request.progress)
    return network | {"curve": curve, "local": local_model(request, *pair).audience()}


def table(request: ExtensionRequest) -> pd.DataFrame:
    found = results(request)
    curve, threshold = found["curve"], found["threshold"] or {}
    if curve is None:
        return pd.DataFrame(columns=["p_outside", "n_ij", "stderr", "method"])
    view = request.scene.view()
    return pd.DataFrame(
        {name: view[name] for name in ("actor", "recipient", "p")}
        | {name: curve[name] for name in ("p_outside", "n_ij", "stderr", "method")}
        | {
            "local_n_ij": found["local"]["n_ij"][round(view["p"] * 100)],
            "k_minus_1": curve["others"],
        }
        | {"ceiling": curve["connected"], "p_c": threshold.get("p_c")}
        | {"p_c_stderr": threshold.get("stderr")}
    )


def _network(request: ExtensionRequest, progress: Progress) -> Answer:
    adjacency = request.network.adjacency
    steps = STEPS_A_LINK * (len(adjacency.neighbour) + len(adjacency.start))
    accuracy = within_budget(request.accuracy, steps, "spread", share=0.3)
    found = percolation_threshold(
        request.scene.graph(), accuracy.trials, accuracy.seed, progress=progress
    )
    return {"threshold": found and asdict(found), "connectedShare": connected_share(adjacency)}


def _curve(request: ExtensionRequest, actor: int, recipient: int, progress: Progress) -> Answer:
    network, numbers = request.network, list(map(request.scene.number_of, (actor, recipient)))
    actor_blocks = BlockIndex(network).around(numbers[0])
    steps = STEPS_A_LINK * (len(actor_blocks.adjacency.neighbour) + len(actor_blocks.is_neighbour))
    (accuracy,) = sampled_if_slow(request.true_accuracy, [actor_blocks.blocks], "spread")
    accuracy = within_budget(accuracy, steps, "spread")
    pair = request.name_of(actor), request.name_of(recipient)
    curve = pair_curve(network, *pair, request.scene.p, SLIDER_PS, accuracy.options, progress)
    columns = {name: curve[name].tolist() for name in ("p_outside", "n_ij", "stderr")}
    how = {"method": curve.method[0], "trials": accuracy.trials}
    return columns | how | reach_of(network, *numbers)._asdict()
