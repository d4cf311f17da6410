"""A data set, or else a small real network that ships with NetworkX and says that it stands in."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from threading import Lock
from typing import NamedTuple

import networkx as nx

from tba_core.checkpoints import checkpoint
from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.interpreter import latest
from tba_core.networks.datasets.cache import load, stamp
from tba_core.networks.datasets.catalogue import DATASETS
from tba_core.networks.examples import shipped

_LOOK_UP_SECONDS = 0.1
# Callers who arrive together must get one and the same object, since results are shared by it.
_reading: dict[str, Lock] = {}
_standing_in = Lock()
_most_bytes = math.inf


class FallbackDataset(NamedTuple):
    title: str
    credit: str
    build: Callable[[], nx.Graph]


def _southern_women() -> nx.Graph:
    """Two women are linked if they went to the same event."""
    attendance = nx.davis_southern_women_graph()
    women = attendance.graph["top"]
    graph = nx.empty_graph(women)
    graph.add_edges_from(sorted(map(sorted, nx.projected_graph(attendance, women).edges)))
    return graph


STAND_INS = {
    "facebook": FallbackDataset("Les Misérables", "Knuth 1993", nx.les_miserables_graph),
    "collaboration": FallbackDataset(
        "Florentine families", "Breiger and Pattison 1986", nx.florentine_families_graph
    ),
    "email": FallbackDataset("Karate club", "Zachary 1977", nx.karate_club_graph),
    "google-plus": FallbackDataset(
        "Southern women", "Davis, Gardner and Gardner 1941", _southern_women
    ),
}


@dataclass(frozen=True, eq=False)
class RealNetwork:
    """A data set or its stand-in. `name` is what was asked for, and `title` what was found."""

    name: str
    title: str
    credit: str
    graph: nx.Graph = field(repr=False)
    stand_in: bool = False

    @property
    def role(self) -> str:
        return f"stand-in for {DATASETS[self.name].title}" if self.stand_in else ""

    @property
    def label(self) -> str:
        return f"{self.title} ({self.role})" if self.stand_in else self.title

    @property
    def note(self) -> str:
        return f"{self.label}: {self.credit}."


def limit_memory(most_bytes: float) -> None:
    """From now on, leave unread any data set that would take more than this."""
    global _most_bytes
    _most_bytes = most_bytes


def fits_in_memory(name: str) -> bool:
    return DATASETS[name].memory <= _most_bytes


def load_or_stand_in(name: str, stand_in: bool = False) -> RealNetwork:
    """The data set, or its stand-in on request or where it is absent, damaged or too large.

    It never downloads. Every caller gets the same frozen graph while the file stays the same.
    """
    check_option("The data set", name, DATASETS)
    found = None if stand_in else load_if_sound(name)
    with _standing_in:
        return found or _stand_in(name)


def load_if_sound(name: str) -> RealNetwork | None:
    """The data set, or None where it is absent, damaged or too large for the memory."""
    file = stamp(name)
    if not (file and fits_in_memory(name)):
        return None
    turn = _reading.setdefault(name, Lock())
    while not turn.acquire(timeout=_LOOK_UP_SECONDS):
        checkpoint()
    try:
        return latest(DATASETS[name], "network", file, lambda: _data_set(name))
    finally:
        turn.release()


def _data_set(name: str) -> RealNetwork | None:
    with suppress(InputError):
        return RealNetwork(name, DATASETS[name].title, DATASETS[name].credit, nx.freeze(load(name)))
    return None


@cache
def _stand_in(name: str) -> RealNetwork:
    title, credit, build = STAND_INS[name]
    graph = nx.freeze(shipped(build))
    return RealNetwork(name, title, f"{credit}, via NetworkX", graph, stand_in=True)
