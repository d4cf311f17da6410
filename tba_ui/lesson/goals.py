"""Goals as data: bounds on what can be measured of an attempt.

`assets/js/course/goals.js` takes the same measures in the lesson's file, and judges by these goals.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import networkx as nx

from tba_core.gossip.audience import audience
from tba_core.interpreter import slow_property
from tba_core.networks.examples import Example
from tba_ui.session.network import Scene
from tba_ui.session.player import Player

# Closer than this, two exact audiences are equal.
ROUNDING = 1e-9
ACTOR = "Ivy"


class Outcome(NamedTuple):
    """Whether an attempt has met its goal, and in `status` where an unfinished one stands."""

    met: bool
    status: str = ""


class Bound(NamedTuple):
    """One condition of a goal. `otherwise` is its status on failing, with measures in braces."""

    measure: str
    least: float | None = None
    most: float | None = None
    otherwise: str = ""

    def holds(self, value: float) -> bool:
        too_low = self.least is not None and value < self.least - ROUNDING
        return not (too_low or (self.most is not None and value > self.most + ROUNDING))


class Measures:
    """What a goal can ask of an attempt, by name. Each is worked out when it is first asked for.

    Beside the properties, `to_Jo` is the audience when Ivy helps Jo, and `actor_Jo` and
    `recipient_Jo` are 1 while Jo has that role; likewise for anyone else.
    """

    def __init__(self, start: Example | Callable[[], Player], exhibit: Any, told: bool) -> None:
        self._start, self._exhibit, self.told = start, exhibit, int(told)

    def __getitem__(self, measure: str) -> float:
        kind, _, name = measure.partition("_")
        if kind == "to":
            return self._of_ivy.get(name, 0.0)
        if kind in ("actor", "recipient"):
            return int(self._exhibit.view()[kind] == name)
        return getattr(self, measure)

    @property
    def step(self) -> int:
        return self._exhibit.step

    @property
    def choices(self) -> int:
        return len(self._exhibit.choices[0])

    @property
    def p(self) -> float:
        return self._exhibit.p

    @property
    def added(self) -> int:
        return len(self._links - self._first_links)

    @property
    def removed(self) -> int:
        return len(self._first_links - self._links)

    @property
    def own_removed(self) -> int:
        """How many of Ivy's own links are gone."""
        return sum(ACTOR in link for link in self._first_links - self._links)

    @property
    def lowest(self) -> float:
        return min(self._of_ivy.values(), default=0.0)

    @property
    def highest(self) -> float:
        return max(self._of_ivy.values(), default=0.0)

    @property
    def gap(self) -> float:
        return self.highest - self.lowest

    @slow_property
    def n_ij(self) -> float:
        view = self._exhibit.view()
        return self._audiences(view["actor"]).get(view["recipient"], 0.0)

    @slow_property
    def n_ji(self) -> float:
        view = self._exhibit.view()
        return self._audiences(view["recipient"]).get(view["actor"], 0.0)

    @property
    def ratio(self) -> float:
        return self.n_ij / self.n_ji if self.n_ji else 0.0

    @slow_property
    def _of_ivy(self) -> dict[str, float]:
        return self._audiences(ACTOR)

    @slow_property
    def _links(self) -> set[frozenset[str]]:
        return links_of(self._exhibit.graph())

    @slow_property
    def _first_links(self) -> set[frozenset[str]]:
        assert isinstance(self._start, Example)
        return links_of(self._start.build())

    def _audiences(self, actor: str) -> dict[str, float]:
        scene: Scene = self._exhibit
        return audiences_of(scene.graph(), scene.p, actor, scene.choice.weight)


def judge(goal: Sequence[Bound], measures: Measures) -> Outcome:
    """The first bound that fails gives the status."""
    for bound in goal:
        if not bound.holds(measures[bound.measure]):
            return Outcome(False, _filled(bound.otherwise, measures))
    return Outcome(True)


def _filled(text: str, measures: Measures) -> str:
    """Put in each {measure} as a whole number, and each {measure:.2f} with halves rounded up."""

    def shown(field: re.Match[str]) -> str:
        return f"{measures[field[1]] + ROUNDING:.{2 if field[2] else 0}f}"

    return re.sub(r"\{(\w+)(:\.2f)?\}", shown, text)


def links_of(graph: nx.Graph) -> set[frozenset[str]]:
    return set(map(frozenset, graph.edges))


def audiences_of(
    graph: nx.Graph, p: float, actor: str = ACTOR, weight: str | None = None
) -> dict[str, float]:
    """n_ij by recipient; nobody's, if the actor has gone."""
    if actor not in graph:
        return {}
    table = audience(graph, p, [actor], trials=2_000, seed=1, weight=weight)
    return dict(zip(table.recipient, table.n_ij, strict=True))
