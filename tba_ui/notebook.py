"""The live picture of a network or a growth, in a notebook's cell or in a file."""

import html
import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

import networkx as nx
import numpy as np

from tba_core.checkpoints import unwatched
from tba_core.checks import check_chance, check_whole
from tba_core.errors import InputError
from tba_core.growth.grow import Growth, NamedGrowth, run_growth
from tba_core.growth.start import simple_copy
from tba_core.networks.arrays import index_network
from tba_core.networks.details import POSITION, check_column
from tba_core.networks.files.detail_names import unused_name
from tba_core.networks.layout import given_points
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.details import DetailedNetwork, detailed
from tba_ui.session.disclosure import Disclosure
from tba_ui.session.drawing import MOST_PEOPLE, drawing_from_graph
from tba_ui.session.network import Scene
from tba_ui.session.player import Player
from tba_ui.views.canvas import neighbourhood_file
from tba_ui.views.player import growth_file

USUAL_P = 0.2
USUAL_HEIGHT = 640
# The page says how tall it is. A notebook that drops this handler keeps the frame as it was.
_FOLLOW_HEIGHT = (
    "window.addEventListener('message', ({ source, data }) => { "
    "if (source === this.contentWindow && data.tbaHeight > 0) "
    "this.style.height = `${data.tbaHeight}px`; }); "
    "this.contentWindow.postMessage('tbaHeight', '*')"
)


@dataclass(frozen=True)
class LivePicture:
    """One HTML page, which needs neither Python nor the internet. A notebook shows it in a frame.

    Attributes
    ----------
    title : str
        What it shows.
    html : str
        The whole page.
    height : int
        The height of its frame, in pixels. At the usual 640, the frame then fits the page.
    """

    title: str
    html: str = field(repr=False)
    height: int

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to this file."""
        Path(path).expanduser().write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        fitting = f'onload="{html.escape(_FOLLOW_HEIGHT)}" ' * (self.height == USUAL_HEIGHT)
        # The sandbox keeps the page and the notebook from reaching each other.
        return (
            f'<iframe title="{html.escape(self.title)}" sandbox="allow-scripts allow-downloads" '
            f'allow="fullscreen *" style="width: 100%; height: {self.height}px; border: 0" '
            f'{fitting}srcdoc="{html.escape(self.html)}"></iframe>'
        )


def view(
    g_or_growth: nx.Graph | Growth,
    p: float | None = None,
    *,
    actor: Hashable | None = None,
    recipient: Hashable | None = None,
    weight: str | None = None,
    groups: str | None = None,
    details: str | Iterable[str] | bool = False,
    height: int = USUAL_HEIGHT,
) -> LivePicture:
    """The app's canvas for a network, or its player for a growth.

    Parameters
    ----------
    g_or_growth : networkx.Graph or Growth
        A network with over 500 nodes or 5,000 edges is shown as one actor's neighbourhood. A
        growth comes from `record_growth`, and has at most 500 nodes.
    p : float, optional
        Where the slider starts; by default 0.2. A growth keeps the p that it grew at.
    actor : node, optional
        Opens on this neighbourhood, in place of the whole network.
    recipient : node, optional
        The neighbour of the actor who is chosen at first.
    weight : str, optional
        The edge attribute that holds a strength. As in the app, its median counts as 1.
    groups : str, optional
        The node attribute that people are marked by, or "communities".
    details : list of str or True, optional
        Further attributes of nodes or edges to carry, which show on pointing; True for all.
        Otherwise the page holds only names, edges, `weight` and `groups`, and can be passed on.
    height : int
        The height of the frame in a notebook, in pixels. By default it fits its content.

    Returns
    -------
    LivePicture
        It shows as the last value of a cell, and ``save(path)`` writes it.

    Raises
    ------
    InputError
        If an argument is out of range or names nothing, or a growth is too large.

    Examples
    --------
    >>> view(nx.karate_club_graph(), groups="club").title
    "Zachary's Karate Club"
    """
    p, height = check_chance("p", USUAL_P if p is None else p), check_whole("height", height, 100)
    if isinstance(g_or_growth, Growth):
        if any(given is not None for given in (actor, recipient, weight, groups, details or None)):
            raise InputError(
                "A growth has no actor, recipient, weight, groups or details; its graph() does."
            )
        return LivePicture("A growing network", growth_file(_player_of(g_or_growth)), height)
    if not isinstance(g_or_growth, nx.Graph):
        raise InputError(
            f"view shows a networkx.Graph or a Growth, not {type(g_or_growth).__name__}."
        )
    graph, scene = simple_copy(g_or_growth), Scene()
    if len(set(map(str, graph))) < len(graph):
        raise InputError("Two nodes would be shown under one name. Rename one.")
    if weight is not None and (g_or_growth.is_directed() or g_or_growth.is_multigraph()):
        _add_up(g_or_growth, graph, weight)
    renamed = _set_false_positions_aside(graph)
    whole = detailed(graph)
    choice = whole.choice_of(weight, groups=groups and renamed.get(groups, groups))
    disclosure = _disclosure_of(whole, details, renamed).using(choice)
    title, mode = str(graph.name) or "Your network", "network" if actor is None else "actor"
    scene.open(
        graph, title, p=p, mode=mode, actor=actor, recipient=recipient, details=choice.as_data()
    )
    return LivePicture(title, neighbourhood_file(disclosure.scene(scene), Accuracy()), height)


def _set_false_positions_aside(graph: nx.Graph) -> dict[str, str]:
    """Rename "x" and "y" as the reader does, where they are details and not positions."""
    if given_points(graph) is not None:
        return {}
    taken = {name for _, details in graph.nodes(data=True) for name in details}
    renamed = {axis: unused_name(f"{axis}_", taken) for axis in POSITION if axis in taken}
    for _, details in graph.nodes(data=True):
        details |= {new: details.pop(old) for old, new in renamed.items() if old in details}
    return renamed


def _disclosure_of(
    network: DetailedNetwork, details: str | Iterable[str] | bool, renamed: dict[str, str]
) -> Disclosure:
    columns = network.of_people | network.of_links
    if isinstance(details, Iterable) and not isinstance(details, str):
        names = list(map(str, details))
    else:
        names = list(columns) if details is True else [str(details)] if details else []
    of_people = frozenset(renamed.get(name, name) for name in names)
    for name in names:
        if renamed.get(name) not in columns:
            check_column("people and links", name, columns)
    return Disclosure(of_people, frozenset(names))


def _add_up(given: nx.Graph, simple: nx.Graph, weight: str) -> None:
    """Add up the strengths of parallel edges and of both directions, as the library does."""
    network = index_network(given, weight)
    assert network.strengths is not None
    for u, v, strength in zip(*network.adjacency.ends(), network.strengths.tolist(), strict=True):
        simple.edges[network.names[u], network.names[v]][weight] = strength


def _player_of(growth: Growth) -> Player:
    settings, start = growth.settings, None
    if settings.n > MOST_PEOPLE:
        raise InputError(
            f"The player shows a growth of up to {MOST_PEOPLE} people, and this has "
            f"{settings.n:,}. Its graph() can be viewed."
        )
    if isinstance(growth, NamedGrowth):
        title = str(growth.start.name) or "your network"
        start = Disclosure().drawing(drawing_from_graph(growth.start, title, ""))
        growth = growth.numbered
    # A record does not say which choices were made by hand, so find where the dice differ.
    by_hand: dict[int, int] = {}
    while len(differ := np.flatnonzero(run_growth(settings, by_hand).chosen != growth.chosen)):
        by_hand[int(differ[0])] = int(growth.chosen[differ[0]])
    player = Player(choices=[by_hand], settings=[settings], start=start)
    player.catch_up(unwatched)
    return player
