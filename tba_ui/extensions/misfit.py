"""The approximation: its error over the network, and the chosen pair beside their stand-in."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Ints
from tba_core.gossip.approximation import RandomNeighbourhood, edge_misfits, sample_of
from tba_core.gossip.kernels.flood import BATCH
from tba_core.gossip.methods import neighbourhood_work
from tba_core.gossip.neighbourhoods import SLIDER_PS
from tba_core.networks.subsample import part_among
from tba_ui.extensions.request import ExtensionRequest, local_model
from tba_ui.runtime.budget import check_steps, formula_fits, within_budget
from tba_ui.runtime.cache import cached
from tba_ui.session.drawing import MOST_LINKS, Drawing

# A network that can be drawn is shown in full, and a larger one by this many random pairs.
SAMPLE = 2_000
CORNER = 15  # friends nearest to the recipient
STEPS_A_LOOK = 0.1  # at a friend of a friend, in one trial of a batch


def results(request: ExtensionRequest) -> dict[str, Any]:
    """What `misfit-part.js` reads."""
    request = _all_alike(request)
    network, slots = request.network, _slots(request)
    found = _misfits(request, slots)
    ends: dict[str, np.ndarray] = {
        "actor": network.adjacency.owners[slots],
        "recipient": network.adjacency.neighbour[slots],
    }
    links = {role: list(map(request.id_of, numbers)) for role, numbers in ends.items()}
    links |= {name: found[name].round(6).tolist() for name in ("n_ij", "stderr", "approximation")}
    links["sampled"] = (found.method == "sampled").tolist()
    named: Any = np.unique(list(ends.values())) if request.scene.large else []
    drawing = _drawing(request)
    return {
        "links": links,
        "of": len(network.adjacency.neighbour),
        "names": [(int(number), str(network.names[number])) for number in named],
        "drawing": drawing,
        "pair": request.pair and _pair(request, drawing, *request.pair),
    }


def table(request: ExtensionRequest) -> pd.DataFrame:
    request = _all_alike(request)
    network, slots = request.network, _slots(request)
    names = network.edge_table(slots)
    return names.join(_misfits(request, slots)).assign(p=request.scene.p)


def _all_alike(request: ExtensionRequest) -> ExtensionRequest:
    """The request with strengths off, since the formula has no form for them."""
    scene = replace(request.scene, choice=replace(request.scene.choice, weighted=False))
    return replace(request, scene=scene)


def _slots(request: ExtensionRequest) -> Ints:
    slots = np.arange(len(request.network.adjacency.neighbour))
    return sample_of(
        slots, SAMPLE if len(slots) > 2 * MOST_LINKS else None, request.accuracy.options
    )


def _misfits(request: ExtensionRequest, slots: Ints) -> pd.DataFrame:
    """These slots' errors, without names, since another visitor's network may have this shape."""
    network, p = request.network, request.scene.p

    def compute(progress: Progress) -> pd.DataFrame:
        actors, pairs = np.unique(network.adjacency.owners[slots], return_counts=True)
        check_steps(float(pairs @ network.degrees[actors] ** 2.0), "misfit")
        steps = STEPS_A_LOOK * neighbourhood_work(network)[actors].sum()
        options = within_budget(request.true_accuracy, steps, "misfit", fewest=BATCH).options
        found = edge_misfits(network, slots, p, options, progress)
        return found.drop(columns=["actor", "recipient"])

    return cached(("misfits", request.shape, p, request.true_accuracy), compute, request.progress)


def _drawing(request: ExtensionRequest) -> Drawing:
    """The drawing to show, which for a large network includes the recipient's corner.

    Part of a large circle rarely shows why the recipient is an outlier, so add their corner.
    """
    scene = request.scene
    if not scene.large or request.pair is None:
        return scene.drawing
    network, (_, neighbourhood, local_index) = scene.network, local_model(request, *request.pair)
    start, _, friend, _ = neighbourhood.adjacency
    matrix = csr_array((np.ones(len(friend)), friend, [*start, len(friend)]), (len(start),) * 2)
    nearest = breadth_first_order(matrix, local_index, return_predecessors=False)[:CORNER]
    corner = network.neighbours_of(request.pair[0])[nearest].tolist()
    if all(person in scene.drawing.names for person in corner):
        return scene.drawing
    shown = [*corner, *(person.id for person in scene.drawing.people)]
    return scene.drawing.showing(part_among(network, shown), scene.large)


def _pair(
    request: ExtensionRequest, drawing: Drawing, actor: int, recipient: int
) -> dict[str, Any] | None:
    scene, local = request.scene, local_model(request, actor, recipient)
    if not formula_fits(local.neighbourhood):
        friends = len(local.neighbourhood.mutual)
        scene.problem = (
            f"The formula at every p would take too long for the {friends:,} "
            f"friends of {local.neighbourhood.actor!r}. Choose another actor, or use “tba misfit”."
        )
        return None
    ids = map(request.id_of, scene.network.neighbours_of(scene.number_of(actor)))
    local_indices = {
        friend: local_index for local_index, friend in enumerate(ids) if friend in drawing.names
    }
    shown = [recipient, *(friend for friend in local_indices if friend != recipient)]
    stand_in = RandomNeighbourhood.of(local.neighbourhood.mutual, local.local_index)
    drawn = stand_in.draw(request.settings.draw, len(shown) - 1)
    counts = {"others": stand_in.others, "mutual": stand_in.mutual}
    counts["other_links"] = stand_in.other_edges
    hearing = local.hearing().values.round(6)
    return local.audience() | {
        "hearing": [(friend, hearing[local_indices[friend]].tolist()) for friend in shown[1:]],
        "approximation": local.neighbourhood.approximate_curve(
            local.local_index, SLIDER_PS
        ).tolist(),
        "standIn": counts | {"links": [(shown[u], shown[v]) for u, v in drawn.edges]},
    }
