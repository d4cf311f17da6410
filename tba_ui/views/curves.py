"""The curves that the canvas needs. Only neighbourhoods that an edit touched are computed."""

import hashlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress, unwatched
from tba_core.compiled.threads import map_on_threads
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.kernels.newman_ziff import NOBODY
from tba_core.gossip.neighbourhoods import SLIDER_PS, Curves, Neighbourhood, neighbourhoods_of
from tba_ui.runtime.budget import (
    Accuracy,
    affordable,
    check_neighbourhoods,
    check_whole_network,
    formula_fits,
)
from tba_ui.runtime.cache import cached
from tba_ui.session.network import Scene
from tba_ui.views.component import packed

NO_RESULTS: dict[str, Any] = {"actors": [], "pair": None, "blocks": {}}
BYTES_A_CURVE = len(packed(SLIDER_PS))
# A browser solves a smaller block in a few milliseconds.
COSTLY_BLOCK = 10
# A curve of the formula costs the square of its friends, and this many take about two seconds.
MOST_FORMULA_STEPS = 4_000_000


@dataclass(frozen=True)
class CurveRequest:
    """The audiences of one neighbourhood; or, with a `source`, its chances of hearing."""

    person: int
    friends: list[int]
    neighbourhood: Neighbourhood
    accuracy: Accuracy
    key: str
    source: int = NOBODY


def results_for(scene: Scene, accuracy: Accuracy, progress: Progress) -> dict[str, Any]:
    """What `results.js` reads. Blocks that the browser already holds are left out."""
    requests = _audience_requests(scene, accuracy)
    audiences = list(requests)
    results = NO_RESULTS | {"actors": [(request.person, request.key) for request in requests]}
    if scene.actor is not None and scene.recipient is not None:
        request = next(request for request in requests if request.person == scene.actor)
        results["pair"], hearing = _pair(request, scene.recipient)
        requests.append(hearing)
    wanted = list(
        {request.key: request for request in requests if request.key not in scene.known}.values()
    )
    check_neighbourhoods([(request.neighbourhood, request.accuracy) for request in wanted])
    found = _compute(wanted, progress)
    blocks = {
        request.key: _block(request, curves) for request, curves in zip(wanted, found, strict=True)
    }
    return results | {"blocks": blocks, "groups": _groups(scene, audiences, progress)}


def _groups(scene: Scene, requests: list[CurveRequest], progress: Progress) -> Any:
    """The groups' marks and means. A large network gets only marks, since it lacks most curves."""
    if scene.choice.groups is None:
        return None
    ids = [person.id for person in scene.drawing.people]
    by_slot = None
    if not scene.large and requests:
        by_slot = np.concatenate([curves.values for curves in _compute(requests, progress)])
    data = scene.detailed.groups_data(scene.choice, list(map(scene.number_of, ids)), by_slot)
    return data and data | {"ids": ids}


def costly_results(scene: Scene, accuracy: Accuracy, most_bytes: int) -> dict[str, Any]:
    """The exact curves that a browser would take longest over, as many as fit.

    Sampled ones are left to it. Mixed with its own, ours would show noise as an edit's effect.
    """
    chosen = []
    requests = _audience_requests(scene, accuracy) if accuracy.method != "sampled" else []
    for request in sorted(requests, key=lambda one: -one.neighbourhood.blocks.largest):
        size = len(request.friends) * BYTES_A_CURVE
        if COSTLY_BLOCK <= request.neighbourhood.blocks.largest <= LARGEST_EXACT_BLOCK:
            if (most_bytes := most_bytes - size) < 0:
                break
            chosen.append(request)
    found = zip(chosen, _compute(chosen), strict=True)
    return NO_RESULTS | {
        "actors": [(request.person, request.key) for request in chosen],
        "blocks": {request.key: _block(request, curves) for request, curves in found},
    }


def approximations(scene: Scene, most_bytes: int) -> dict[str, str]:
    """The paper's formula for each pair, by "friends,links,mutual": the actor's first."""
    network, found = scene.drawing.network, dict[str, str]()
    actors = sorted(range(len(network.names)), key=lambda one: network.names[one] != scene.actor)
    steps = 0
    for neighbourhood in filter(formula_fits, neighbourhoods_of(network, actors)):
        mutual = neighbourhood.mutual
        for source in np.unique(mutual, return_index=True)[1].tolist():
            if len(found) * BYTES_A_CURVE > most_bytes or steps > MOST_FORMULA_STEPS:
                return found
            if (key := f"{len(mutual)},{mutual.sum() // 2},{mutual[source]}") not in found:
                found[key] = packed(neighbourhood.approximate_curve(source, SLIDER_PS))
                steps += len(mutual) ** 2
    return found


def check_table(scene: Scene, accuracy: Accuracy) -> None:
    """Raise if `audience_table` would be refused, which a download has no way to show."""
    if scene.large:
        check_whole_network(scene.network, accuracy)
    else:
        auto = replace(accuracy, method="auto") if accuracy.method != "sampled" else accuracy
        check_neighbourhoods(
            [
                (request.neighbourhood, request.accuracy)
                for request in _audience_requests(scene, auto)
            ]
        )


def audience_table(scene: Scene, accuracy: Accuracy) -> pd.DataFrame:
    """A row for each direction of each link; for a drawing, the very numbers on the canvas."""
    if scene.large:
        network = scene.network
        everyone = np.arange(len(network.names))
        found = EdgeAudiences(network, accuracy.options, scene.p).run(everyone)
        return found.table(network.slots_of(everyone))
    requests, names, step = (
        _audience_requests(scene, accuracy),
        scene.drawing.names,
        round(scene.p * 100),
    )
    rows = [
        (names[request.person], names[friend], value, error, curves.method)
        for request, curves in zip(requests, _compute(requests), strict=True)
        for friend, value, error in zip(
            request.friends, curves.values[:, step], curves.stderr[:, step], strict=True
        )
    ]
    return pd.DataFrame(rows, columns=["actor", "recipient", "n_ij", "stderr", "method"])


def _pair(request: CurveRequest, recipient: int) -> tuple[dict[str, Any], CurveRequest]:
    source = request.friends.index(recipient)
    hearing = replace(request, key=f"{request.key}-{source}", source=source)
    return {"key": hearing.key, "actor": request.person, "recipient": recipient}, hearing


def _audience_requests(scene: Scene, accuracy: Accuracy) -> list[CurveRequest]:
    network = scene.network
    if scene.large:
        ids = np.arange(len(network.names))
        numbers = [person for person in (scene.actor, scene.recipient) if person is not None]
    else:
        ids, numbers = np.array(network.names, int), list(range(len(network.names)))
    requests = []
    for number, neighbourhood in zip(numbers, neighbourhoods_of(network, numbers), strict=True):
        person, friends = int(ids[number]), ids[network.neighbours_of(number)]
        content = neighbourhood.fingerprint + friends.tobytes() + repr(accuracy).encode()
        key = hashlib.blake2b(content, digest_size=10).hexdigest()
        named = replace(neighbourhood, actor=scene.drawing.names[person])
        requests.append(
            CurveRequest(person, friends.tolist(), named, affordable(accuracy, named), key)
        )
    return requests


def slider_curves(neighbourhood: Neighbourhood, source: int, accuracy: Accuracy) -> Curves:
    """Every member's n_ij for NOBODY; or, from a `source`, their chances of hearing."""
    key = ("curves", neighbourhood.fingerprint, source, accuracy)
    return cached(key, lambda _: neighbourhood.curves(SLIDER_PS, accuracy.options, source))


def _compute(requests: list[CurveRequest], progress: Progress = unwatched) -> list[Curves]:
    def work(request: CurveRequest) -> Curves:
        return slider_curves(request.neighbourhood, request.source, request.accuracy)

    return map_on_threads(work, requests, progress)


def _block(request: CurveRequest, curves: Curves) -> dict[str, Any]:
    block = {"friends": request.friends, "method": curves.method, "values": packed(curves.values)}
    if request.source == NOBODY:
        errors = {"stderr": packed(curves.stderr), "trials": request.accuracy.trials}
        return block | errors if curves.method == "sampled" else block
    if (strengths := request.neighbourhood.strengths) is not None:
        block["strengths"] = packed(strengths[request.neighbourhood.adjacency.edge].clip(max=1e30))
    elif formula_fits(request.neighbourhood):
        block["approximation"] = packed(
            request.neighbourhood.approximate_curve(request.source, SLIDER_PS)
        )
    mutual, size = request.neighbourhood.mutual, len(request.friends)
    return block | {
        "mutual": int(mutual[request.source]),
        "clustering": float(mutual.sum() / max(size * (size - 1), 1)),
        "links": packed(
            np.column_stack(
                [request.neighbourhood.adjacency.owners, request.neighbourhood.adjacency.neighbour]
            ),
            "<i4",
        ),
    }
