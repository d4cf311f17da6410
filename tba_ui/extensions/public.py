"""Public deeds: everyone's n_i at every stop of both sliders, so that moving one only repaints."""

import hashlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from tba_core.compiled.threads import map_on_threads
from tba_core.errors import InputError
from tba_core.gossip.kernels.newman_ziff import strengths_of_ends
from tba_core.gossip.neighbourhoods import SLIDER_PS, Curves, Neighbourhood
from tba_core.gossip.public import public_surface
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import shape_of
from tba_ui.extensions.request import QS, ExtensionRequest
from tba_ui.runtime.budget import (
    MOST_FRIENDS,
    STEPS_A_LINK,
    Accuracy,
    check_steps,
    formula_fits,
    sampled_if_slow,
    within_budget,
)
from tba_ui.runtime.cache import cached
from tba_ui.views.component import packed


@dataclass(frozen=True)
class SurfaceRequest:
    neighbourhood: Neighbourhood
    accuracy: Accuracy

    @slow_property
    def key(self) -> str:
        """The key of a surface, which neighbourhoods of one shape and strength share."""
        adjacency, strengths = self.neighbourhood.adjacency, self.neighbourhood.strengths
        content = shape_of(adjacency) + repr(self.accuracy).encode()
        content += strengths_of_ends(adjacency, strengths).tobytes()
        return hashlib.blake2b(content, digest_size=10).hexdigest()

    def compute(self) -> Curves:
        options = self.accuracy.options
        return cached(
            ("surface", self.key),
            lambda _: public_surface(self.neighbourhood, SLIDER_PS, np.array(QS), options),
        )


def results(request: ExtensionRequest) -> dict[str, Any]:
    """What `surfaces.js` reads. Blocks that the browser already holds are left out."""
    surfaces = _surface_requests(request)
    chosen, formula = surfaces.get(request.scene.actor), None
    if chosen and chosen.neighbourhood.strengths is None and formula_fits(chosen.neighbourhood):
        formula = SurfaceRequest(chosen.neighbourhood, Accuracy("approximate"))
    wanted = {
        surface.key: surface
        for surface in [*surfaces.values(), formula]
        if surface and surface.key not in request.known
    }
    found = map_on_threads(SurfaceRequest.compute, list(wanted.values()), request.progress)
    return {
        "people": [(person, surface.key) for person, surface in surfaces.items()],
        "formula": formula and formula.key,
        "blocks": {key: _block(wanted[key], one) for key, one in zip(wanted, found, strict=True)},
    }


def table(request: ExtensionRequest) -> pd.DataFrame:
    """A table of the very n_i that the canvas shows."""
    scene, q, surfaces = request.scene, request.settings.q, _surface_requests(request)
    at = round(scene.p * 100), QS.index(q)
    found = map_on_threads(SurfaceRequest.compute, list(surfaces.values()), request.progress)
    rows = [
        (scene.drawing.names[person], one.values[at], one.stderr[at], one.method, scene.p, q)
        for person, one in zip(surfaces, found, strict=True)
    ]
    return pd.DataFrame(rows, columns=["actor", "n_i", "stderr", "method", "p", "q"])


def _surface_requests(request: ExtensionRequest) -> dict[int | None, SurfaceRequest]:
    people = [person.id for person in request.scene.drawing.people]
    _check_degrees(request, people)
    neighbourhoods, accuracy = request.neighbourhoods(people), request.accuracy
    if accuracy.method == "approximate":
        check_steps(
            sum(3.0 * len(SLIDER_PS) * len(one.mutual) ** 2 for one in neighbourhoods), "public"
        )
    asked = sampled_if_slow(accuracy, [one.blocks for one in neighbourhoods], "public")
    methods = [
        neighbourhood.settle(own.method)
        for neighbourhood, own in zip(neighbourhoods, asked, strict=True)
    ]
    steps_a_trial = sum(
        STEPS_A_LINK * len(neighbourhood.adjacency.neighbour) / 2
        + 5 * len(QS) * len(neighbourhood.mutual)
        for neighbourhood, method in zip(neighbourhoods, methods, strict=True)
        if method == "sampled"
    )
    sampling = replace(within_budget(accuracy, steps_a_trial, "public"), method="sampled")
    return {
        person: SurfaceRequest(neighbourhood, sampling if method == "sampled" else Accuracy(method))
        for person, neighbourhood, method in zip(people, neighbourhoods, methods, strict=True)
    }


def _check_degrees(request: ExtensionRequest, people: list[int]) -> None:
    degrees = request.scene.network.degrees
    for person in people:
        if (friends := degrees[request.scene.number_of(person)]) > MOST_FRIENDS:
            raise InputError(
                f"{request.name_of(person)!r} has {friends:,} friends, and this page follows at "
                f"most {MOST_FRIENDS:,}. The command “tba public” has no such limit."
            )


def _block(surface: SurfaceRequest, found: Curves) -> dict[str, Any]:
    mutual = surface.neighbourhood.mutual
    block = {"method": found.method, "values": packed(found.values), "friends": len(mutual)}
    block["mutual"] = float(mutual.mean()) if len(mutual) else 0
    errors = {"stderr": packed(found.stderr), "trials": surface.accuracy.trials}
    return block | errors if found.method == "sampled" else block
