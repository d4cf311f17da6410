"""The curves over p that let the map follow its slider, computed behind the first picture."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.methods import neighbourhood_work
from tba_core.gossip.sweep import SWEEP_PS, audiences_over
from tba_core.networks.arrays import IndexedNetwork
from tba_ui.large.map import NetworkMap, curves_key, share_reached
from tba_ui.runtime.budget import Accuracy, check_whole_network
from tba_ui.runtime.cache import cached
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.limits import TooMuchWork
from tba_ui.runtime.memory import NoRoom, room_for
from tba_ui.runtime.progress import REFRESH_SECONDS, paced
from tba_ui.views.component import packed, show_view

Knot = dict[str, Any]

KNOTS = sum(map(len, SWEEP_PS))
# A person or a link takes two bytes at each knot, which makes at most 7.5 MB as text.
MOST_PEOPLE_AND_LINKS = 100_000
# A small map writes numbers on its links, so they get twice the bytes.
MOST_LINKS_IN_FULL = 10_000
# A pass over the network samples this many trials. Small networks get several passes.
TRIALS_A_PASS, MOST_PASSES, WORK_FOR_PASSES = 256, 8, 8e6
# Where this share of the links is sampled, solving the rest exactly takes time and shows nothing.
MOSTLY_SAMPLED = 0.9
# Curves of so little work are waited for, and come with the page.
QUICK_WORK, QUICK_SECONDS = 1e5, 1.0
BYTES_TO_COMPUTE, BYTES_TO_SEND = 600, 350  # for each person and link
ON_RELEASE = "The map recolours when you release the slider"


class CurvesJob(Job[list[Knot]]):
    """One visitor's wait for the curves. Each pass is cached, so that all visitors share it."""

    def __init__(
        self,
        network: IndexedNetwork,
        drawn: NetworkMap,
        found: NetworkAudiences,
        accuracy: Accuracy,
    ) -> None:
        super().__init__(self._all_knots)
        self.network, self.drawn, self.methods = network, drawn, found.nodes.method.to_numpy()
        self.key, self.size = curves_key(network, accuracy), len(network.names) + len(drawn.links)
        if np.average(self.methods == "sampled", weights=network.degrees) > MOSTLY_SAMPLED:
            self.methods = np.full(len(self.methods), "sampled")
        work = float(neighbourhood_work(network).sum())
        passes = int(np.clip(WORK_FOR_PASSES / max(work, 1), 1, MOST_PASSES))
        self.accuracy = replace(accuracy, trials=min(accuracy.trials, passes * TRIALS_A_PASS))
        self.quick = work <= QUICK_WORK

    @property
    def how(self) -> str:
        sampled = f", sampled over {self.accuracy.trials:,} trials" * ("sampled" in self.methods)
        return f"Estimated between {KNOTS} values of p{sampled}."

    def _all_knots(self, progress: Progress) -> list[Knot]:
        check_whole_network(self.network, self.accuracy, KNOTS)
        knots = []
        for done, ps in enumerate(SWEEP_PS):
            progress(done, len(SWEEP_PS))
            knots += cached(("map curves", self.key, ps), partial(self._knots, ps))
        return knots

    def _knots(self, ps: tuple[float, ...], _: Progress) -> list[Knot]:
        network, members = self.network, self.drawn.members
        with room_for(BYTES_TO_COMPUTE * self.size, "Following the slider"):
            audiences = audiences_over(network, self.methods, ps, self.accuracy.options)
        slots = self.drawn.slots_in(network.adjacency)
        return [
            {
                "p": p,
                "links": _roots(n_ij[slots], wide=len(slots) <= MOST_LINKS_IN_FULL),
                "people": _roots(np.nan_to_num(network.mean_by_node(n_ij))[members], wide=True),
                "reached": share_reached(network.adjacency, n_ij),
                "largest": float(n_ij.max()),
            }
            for p, n_ij in zip(ps, audiences.T, strict=True)
        ]


def _roots(values: Floats, wide: bool) -> dict[str, Any]:
    """Square roots, which the colours follow, as whole multiples of a step in one byte or two."""
    roots = np.sqrt(np.maximum(values, 0))
    step = float(roots.max()) / (65_535 if wide else 255)
    steps = np.round(roots / (step or 1))
    return {"steps": packed(steps, "<u2" if wide else "u1"), "step": step, "wide": wide}


@st.fragment
def send_curves(
    network: IndexedNetwork, drawn: NetworkMap, found: NetworkAudiences, accuracy: Accuracy
) -> None:
    """Send the curves once they are ready, or the reason why there will be none.

    The browser asks again and again until it has either, and that keeps the work going.
    """
    state, key = st.session_state, curves_key(network, accuracy)

    def take_message(message: Any) -> None:
        with suppress(KeyError, TypeError):
            if message["lacks"] == key:
                state.large_curves_sent = None

    def show(**data: Any) -> None:
        data |= {"key": key, "askAfterMs": 1000 * paced(REFRESH_SECONDS / 2)}
        show_view("map-curves", data, take_message, role="aside", isolated=False)

    # A finished job is dropped, so that only the cache holds the curves.
    job: CurvesJob | None = state.pop("large_curves_job", None)
    if len(network.names) + len(network.adjacency.neighbour) // 2 > MOST_PEOPLE_AND_LINKS:
        return show(refusal=f"{ON_RELEASE}, past {MOST_PEOPLE_AND_LINKS:,} people and links.")
    if state.get("large_curves_sent") == key:
        return show()
    if job is None or job.key != key:
        job = CurvesJob(network, drawn, found, accuracy)
    job.keep_going(QUICK_SECONDS if job.quick else 0.05)
    if job.working:
        state.large_curves_job = job
        return show(progress=job.progress[0] / len(SWEEP_PS))
    try:
        with room_for(BYTES_TO_SEND * job.size * job.complete, "Following the slider"):
            show(knots=job.result(), how=job.how)
        state.large_curves_sent = key
    except NoRoom:
        show(refusal=f"{ON_RELEASE}, since the server is short of memory.")
    except TooMuchWork:
        show(refusal=f"{ON_RELEASE}, since every p would take too long.")
    return None
