"""Places for a growing network in which nobody ever moves."""

import numpy as np

from tba_core.compiled.kernel import Floats
from tba_core.growth.grow import Growth
from tba_core.networks.layout import GAP, WIDE_SCREEN

TRIES = 160
# The room that a newcomer claims shrinks as arrivals ** -CROWDING, so that early people leave
# gaps which their later friends fill.
CROWDING = 0.33
_TURNS = np.arange(1, TRIES + 1)
_SPIRAL = np.sqrt(_TURNS / TRIES) * np.exp(2.399963j * _TURNS)


def room_at(arrivals: int, founders: int) -> float:
    """The least distance that this arrival keeps from everyone before."""
    return 2 * GAP * (founders / max(arrivals, founders)) ** CROWDING


def incremental_layout(growth: Growth) -> Floats:
    """A row of x and y for each person: a free spot near their first contact.

    A place depends only on what happened before, so changing the future leaves it alone.
    """
    n, founders = growth.settings.n, growth.settings.k + 1
    places = np.zeros(n, complex)
    radius = room_at(founders, founders) / (2 * np.sin(np.pi / founders))
    places[:founders] = radius * np.exp(2j * np.pi * np.arange(founders) / founders)
    contacts = growth.chosen[np.unique(growth.newcomers, return_index=True)[1]]
    for person, contact in enumerate(contacts, founders):
        places[person] = _free_spot(places[:person], places[contact], room_at(person, founders))
    return (np.column_stack([places.real, places.imag]) * WIDE_SCREEN).round(1)


def _free_spot(taken: np.ndarray, contact: complex, room: float) -> complex:
    """A spot with enough room, near the contact and, to keep the whole round, the middle."""
    reach = 3 * room
    while True:
        spots = contact + reach * _SPIRAL * np.exp(1j * len(taken))
        near = taken[np.abs(taken - contact) < reach + room]
        free = spots[np.abs(spots[:, None] - near).min(axis=1) >= room]
        if len(free):
            return complex(free[(np.abs(free - contact) + 0.25 * np.abs(free)).argmin()])
        reach *= 1.6
