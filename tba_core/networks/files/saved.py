"""What our own JSON adds to node-link data: a version, and the view to restore."""

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any

import networkx as nx

from tba_core.checks import check_chance, check_option, check_whole
from tba_core.errors import InputError
from tba_core.networks.details import POSITION, DetailChoice
from tba_core.networks.files.detail_names import RESULTS
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.names import tidy

MARK = "tba-explorer"
# Version 2 adds the details of people and links, and the view's choices among them.
VERSION = 2

# The gossip package builds on this one, so its methods are named again here.
_METHODS = ("auto", "exact", "sampled", "approximate", "first-order")
_MOST_TRIALS = 10**12
_SETTINGS: dict[str, Callable[[Any], object]] = {
    "p": lambda value: check_chance("The saved p", value),
    "mode": lambda value: check_option("The saved mode", value, ("actor", "network")),
    "method": lambda value: check_option("The saved method", value, _METHODS),
    "trials": lambda value: check_whole("The saved trials", value, 2, _MOST_TRIALS),
    "seed": lambda value: check_whole("The saved seed", value, 0),
    "details": lambda value: DetailChoice.checked(value).as_data() or None,
}


def version_for(graph: nx.Graph, view: Mapping[str, Any]) -> int:
    """The lowest version that holds a network, so that an older release opens it if it can."""
    rows = chain(graph.nodes.values(), graph.edges.values())
    plain = all(name in POSITION or name in RESULTS for row in rows for name in row)
    return 1 if plain and "details" not in view else VERSION


def check_version(version: object) -> None:
    if check_whole("The file's version", version, 1) > VERSION:
        raise InputError(
            f"A newer release saved this file (format version {version}; this one reads "
            f"{VERSION}). Upgrade tba-explorer to open it."
        )


def checked_view(view: object, is_person: Callable[[str], bool]) -> dict[str, Any]:
    """The known keys of a view that are set, in their plain types."""
    if not isinstance(view, Mapping):
        raise InputError("The saved view must be an object of settings.")
    checked: dict[str, Any] = {}
    for role in ("actor", "recipient"):
        if (name := view.get(role)) is not None:
            if not is_person(tidy(str(name))):
                raise InputError(f"The saved {role}, {quoted(name)}, is not in the network.")
            checked[role] = tidy(str(name))
    for key, check in _SETTINGS.items():
        if view.get(key) is not None and (value := check(view[key])) is not None:
            checked[key] = value
    return checked
