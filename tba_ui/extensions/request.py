"""What each part of the page computes from: its own controls, and the scene's network and pair."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from tba_core.checkpoints import Progress, unwatched
from tba_core.checks import check_chance
from tba_core.gossip.kernels.newman_ziff import NOBODY
from tba_core.gossip.methods import FORMULAS
from tba_core.gossip.neighbourhoods import Curves, Neighbourhood, neighbourhoods_of
from tba_core.interpreter import slow_property
from tba_core.networks.arrays import IndexedNetwork
from tba_ui.runtime.budget import Accuracy, affordable, sampled_if_slow
from tba_ui.session.network import Scene
from tba_ui.session.state import Field, Fields, Part, option, whole
from tba_ui.views.curves import slider_curves

PARTS = {
    "public": "Who hears of a public deed?",
    "spread": "What if gossip travels further?",
    "misfit": "Can a formula predict trust?",
}
# Finer below 0.1, where n_i changes fastest.
QS = [step / 100 for step in (*range(10), *range(10, 101, 5))]
MOST_DRAWS = 10**9


@dataclass(frozen=True)
class ExtensionSettings:
    """The page's own controls. `draw` numbers the random trial and stand-in on show."""

    part: str = "public"
    q: float = 0.2
    p_outside: float = 0.6
    draw: int = 1


def _nearest_q(name: str, value: Any) -> float:
    q = check_chance(name, value)
    return min(QS, key=lambda stop: abs(stop - q))


FIELDS = Fields(
    "extensions",
    part=option(ExtensionSettings.part, PARTS),
    q=Field(ExtensionSettings.q, _nearest_q),
    p_outside=Field(ExtensionSettings.p_outside, lambda *given: round(check_chance(*given), 2)),
    draw=whole(ExtensionSettings.draw, 0, MOST_DRAWS),
)
PART = Part(FIELDS.capture, FIELDS.restore)


def current_settings() -> ExtensionSettings:
    return ExtensionSettings(**FIELDS.capture())


@dataclass(frozen=True)
class ExtensionRequest:
    """All that a part computes from. `known` lists the results that the browser holds."""

    scene: Scene
    settings: ExtensionSettings
    accuracy: Accuracy
    known: frozenset[str] = frozenset()
    progress: Progress = unwatched

    @slow_property
    def network(self) -> IndexedNetwork:
        """The whole network, by people's names in place of their ids."""
        scene = self.scene
        names: list[Hashable] = [person.name for person in scene.drawing.people]
        return scene.network if scene.large else replace(scene.network, names=names)

    @property
    def shape(self) -> bytes:
        return self.scene.network.fingerprint

    @property
    def true_accuracy(self) -> Accuracy:
        """The accuracy with auto in place of a formula, for parts that show the model itself."""
        accuracy = self.accuracy
        return replace(accuracy, method="auto") if accuracy.method in FORMULAS else accuracy

    @property
    def pair(self) -> tuple[int, int] | None:
        actor, recipient = self.scene.actor, self.scene.recipient
        return None if actor is None or recipient is None else (actor, recipient)

    def id_of(self, number: int) -> int:
        return int(number) if self.scene.large else self.scene.drawing.people[number].id

    def name_of(self, person: int) -> Hashable:
        return self.network.names[self.scene.number_of(person)]

    def neighbourhoods(self, people: list[int]) -> list[Neighbourhood]:
        found = neighbourhoods_of(self.scene.network, map(self.scene.number_of, people))
        names = self.scene.drawing.names
        return [replace(one, actor=names[i]) for one, i in zip(found, people, strict=True)]


class LocalPair(NamedTuple):
    """The chosen pair in the local model, with the same numbers as on the Neighbourhood page.

    `local_index` is the recipient's place among the actor's friends.
    """

    request: ExtensionRequest
    neighbourhood: Neighbourhood
    local_index: int

    def audience(self) -> dict[str, Any]:
        """n_ij over p."""
        found, trials = self._curves(NOBODY)
        values, stderr = (
            found.values[self.local_index].tolist(),
            found.stderr[self.local_index].tolist(),
        )
        return {"n_ij": values, "stderr": stderr, "method": found.method, "trials": trials}

    def hearing(self) -> Curves:
        return self._curves(self.local_index)[0]

    def _curves(self, source: int) -> tuple[Curves, int]:
        neighbourhood = self.neighbourhood
        accuracy = affordable(self.request.true_accuracy, neighbourhood)
        (accuracy,) = sampled_if_slow(accuracy, [neighbourhood.blocks], "audience")
        return slider_curves(neighbourhood, source, accuracy), accuracy.trials


def local_model(request: ExtensionRequest, actor: int, recipient: int) -> LocalPair:
    scene = request.scene
    friends = scene.network.neighbours_of(scene.number_of(actor)).tolist()
    return LocalPair(
        request, request.neighbourhoods([actor])[0], friends.index(scene.number_of(recipient))
    )
