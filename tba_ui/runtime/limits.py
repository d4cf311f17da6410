"""What one visitor may ask of a server that others share. docs/limits.md lists every limit."""

import gc
from itertools import islice
from statistics import fmean
from threading import Lock
from weakref import WeakKeyDictionary

import networkx as nx

from tba_core.errors import InputError

LARGEST_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly
BYTES_A_LINK = 300  # in a networkx.Graph
BYTES_A_DETAIL = 50
LINKS_WEIGHED = 1_000
LINKS_WORTH_COUNTING = 50_000
MOST_LINKS_HELD = 8_000_000

_held: WeakKeyDictionary[nx.Graph, int] = WeakKeyDictionary()
_counting = Lock()


class TooMuchWork(InputError):
    """A possible request, but one for the command line."""


def check_seconds(seconds: float, most: float, remedy: str, command: str) -> None:
    """`seconds` is an estimate for one core, made before any of the work."""
    if seconds > most:
        raise TooMuchWork(
            f"This would take about {_in_words(seconds)}, and the app allows {_in_words(most)}. "
            f"{remedy}, or use the command line, which has no such limit: {command}"
        )


def hold(graph: nx.Graph, in_place_of: nx.Graph | None) -> None:
    """Count an uploaded network against all that visitors hold, for as long as it lives."""
    some = [details for _, _, details in islice(graph.edges(data=True), LINKS_WEIGHED)]
    details = fmean([BYTES_A_DETAIL * (len(one) + 2) * bool(one) for one in some] or [0])
    links = round(graph.number_of_edges() * (1 + details / BYTES_A_LINK)) + len(graph)
    if links < LINKS_WORTH_COUNTING:
        return

    def fits() -> bool:
        others = sum(count for held, count in list(_held.items()) if held is not in_place_of)
        return others + links <= MOST_LINKS_HELD

    with _counting:
        if not fits():
            gc.collect()  # a graph refers to itself, so only this frees one that has been left
        if not fits():
            raise TooMuchWork(
                f"The server holds at most {MOST_LINKS_HELD:,} people and links of uploaded "
                "networks, and others are open now. Try again in a few minutes, or use the "
                "command line: tba audience FILE"
            )
        _held[graph] = links


def _in_words(seconds: float) -> str:
    return f"{seconds:,.0f} seconds" if seconds < 120 else f"{seconds / 60:,.0f} minutes"
