"""The lesson's eight steps. The engine works out every number and every right answer."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.growth.grow import Growth, run_growth
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.statistics import summarise
from tba_ui.lesson.exercise import Exercise
from tba_ui.lesson.goals import Bound, audiences_of
from tba_ui.session.growth import lanes_for
from tba_ui.session.player import Player

DEED, CENTRAL, MUTUAL, BRIDGE = (
    EXAMPLES[name] for name in ("good-deed", "central", "not-mutual", "weak-bridge")
)
CHATTY = replace(EXAMPLES["clique"], p=0.1)
CHATTY_GOAL, BRIDGE_GOAL = 5, 1.5
# The step at which each growth opens, and how many more links the shortcut's task asks for.
CHOOSING_AT, SHORTCUT_AT, SHORTCUT_LINKS = 38, 26, 9


def _larger(first: float, second: float) -> int:
    """The number of the true option among "the first", "the second" and "both alike"."""
    return 2 if np.isclose(first, second) else int(second > first)


def _nearest(value: float, options: list[float]) -> int:
    return int(np.abs(np.array(options) - value).argmin())


def _deed() -> dict[str, Any]:
    return {"p": DEED.p, "audience": audiences_of(DEED.build(), DEED.p)["Jo"]}


def _chance() -> dict[str, Any]:
    graph, p = CHATTY.build(), CHATTY.p
    before, after = (audiences_of(graph, one)["Jo"] for one in (p, 2 * p))
    right = int(np.sign(round(after - 2 * before, 9))) + 1
    facts = {"p": p, "doubled": 2 * p, "before": before, "after": after, "right": right}
    return facts | {"goal": CHATTY_GOAL, "others": graph.degree["Ivy"] - 1}


def _central() -> dict[str, Any]:
    heard = audiences_of(CENTRAL.build(), CENTRAL.p)
    return {"jo": heard["Jo"], "pia": heard["Pia"], "right": _larger(heard["Jo"], heard["Pia"])}


def _mutual() -> dict[str, Any]:
    graph = MUTUAL.build()
    there, back = audiences_of(graph, MUTUAL.p)["Jo"], audiences_of(graph, MUTUAL.p, "Jo")["Ivy"]
    return {"there": there, "back": back, "right": _larger(there, back)}


def _bridge() -> dict[str, Any]:
    heard = audiences_of(BRIDGE.build(), BRIDGE.p)
    right = _nearest(heard["Jo"], [0, 1, len(heard) - 2])
    return {"across": heard["Jo"], "within": heard["Ana"], "goal": BRIDGE_GOAL, "right": right}


def _at_least(**measures: float) -> Callable[[], list[Bound]]:
    return lambda: [Bound(measure, least) for measure, least in measures.items()]


def _player(step: int, **settings: Any) -> Player:
    player = Player(step=step)
    player.adopt(lanes_for(settings))
    return player


def _shortcut_player() -> Player:
    """A player whose second lane is given TBA's past, so that both face the same choice."""
    player = _player(SHORTCUT_AT, n=40, p=0.1, beside=True)
    past = run_growth(player.settings[0]).chosen[:SHORTCUT_AT]
    player.choices[1] = dict(enumerate(past.tolist()))
    return player


def _growths(player: Player) -> list[Growth]:
    return list(map(run_growth, player.settings, player.choices))


def _shortcut() -> dict[str, Any]:
    growths = _growths(_shortcut_player())
    chances = [growth.options(SHORTCUT_AT).set_index("person").chance for growth in growths]
    overlap = pd.concat(chances, axis=1).fillna(0).min(axis=1).sum()
    return {"p": growths[0].settings.p, "overlap": overlap, "right": min(2, int(3 * overlap))}


_world_player = partial(_player, 0, n=150, p=0.1)


def _world() -> dict[str, Any]:
    (growth,) = _growths(_world_player())
    graph = growth.graph()
    found = summarise(graph)
    return {
        "founders": growth.settings.k + 1,
        "n": found.people,
        "path_length": found.path_length,
        "clustering": found.clustering,
        "by_chance": nx.density(graph),
        "hub": found.max_degree,
        "right": _nearest(found.path_length, [3, 10, 25]),
    }


def _to_the_end() -> list[Bound]:
    return [Bound("step", len(_world_player().settings[0].newcomers()))]


_step = partial(Exercise, "steps")
STEPS = [
    _step("deed", DEED, _at_least(told=1), _deed, ("drawing",), ("rumour",)),
    _step("chance", CHATTY, _at_least(to_Jo=CHATTY_GOAL), _chance, ("drawing", "pair")),
    _step("central", CENTRAL, _at_least(actor_Ivy=1, recipient_Pia=1), _central, ("drawing",)),
    _step(
        "mutual",
        MUTUAL,
        _at_least(actor_Jo=1, recipient_Ivy=1),
        _mutual,
        ("drawing",),
        ("swapped",),
    ),
    _step("bridge", BRIDGE, _at_least(to_Jo=BRIDGE_GOAL), _bridge, ("people", "pair")),
    _step("newcomer", partial(_player, CHOOSING_AT, n=30, p=0.4), _at_least(choices=1)),
    _step("shortcut", _shortcut_player, _at_least(step=SHORTCUT_AT + SHORTCUT_LINKS), _shortcut),
    _step("world", _world_player, _to_the_end, _world, shows=("trends",)),
]
