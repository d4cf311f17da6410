"""The puzzles. Each goal finds "the best" by asking the engine about every possibility."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import combinations

import networkx as nx

from tba_core.gossip.audience import audience_curves
from tba_core.networks.examples import Example, Positions, around_ivy, chains, ring
from tba_ui.lesson.exercise import Exercise
from tba_ui.lesson.goals import ROUNDING, Bound, audiences_of, links_of

ONLY_LINKS = ("people", "pair", "p")


def _drawing(positions: Positions, links: str, p: float) -> Example:
    return Example("Puzzle", "", lambda: around_ivy(positions, chains(links)), p=p)


HALF = _drawing(
    ring(["Jo", "Ana", "Ben", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hal"], 290, 185),
    "Fay-Gus-Hal-Jo-Ana-Ben-Cleo-Dev-Eli Jo-Ben",
    0.2,
)
TWO_LINKS = _drawing(
    {"Jo": (0, -190), "Ana": (-350, -70), "Ben": (-170, -150), "Cleo": (-170, 150)}
    | {"Dev": (-350, 70), "Eli": (270, -140), "Fay": (330, 10), "Gus": (240, 160)},
    "Ana-Ben-Cleo-Dev-Ana-Cleo Ben-Dev Eli-Fay-Gus",
    0.5,
)
QUARREL = _drawing(
    {"Jo": (370, 10), "Ana": (270, -140), "Ben": (260, 150), "Cleo": (110, -190)}
    | {"Dev": (-110, -190), "Eli": (-330, -110), "Fay": (-350, 70), "Gus": (-160, 170)},
    "Jo-Ana-Ben-Jo-Cleo-Ana Ben-Cleo-Dev-Eli-Fay-Gus-Dev-Fay",
    0.7,
)
LOPSIDED = _drawing({"Jo": (260, 0), "Max": (130, -190)}, "Jo-Max", 0.5)
FAIR = _drawing(
    {"Jo": (170, -165), "Ana": (350, 0), "Ben": (170, 165)}
    | {"Cleo": (-170, 165), "Dev": (-350, 0), "Eli": (-170, -165)},
    "Ben-Jo-Ana-Ben-Cleo-Dev-Eli",
    0.4,
)
OVERTAKE = _drawing(
    {"Jo": (370, -75), "Ana": (190, -170), "Ben": (190, 170), "Cleo": (370, 75)}
    | {"Pia": (-20, -195), "Dev": (-190, -170), "Eli": (-320, -70), "Fay": (-320, 70)}
    | {"Gus": (-190, 170), "Hal": (-20, 195)},
    "Jo-Ana-Ben-Cleo-Jo-Ben Ana-Cleo Pia-Dev-Eli-Fay-Gus-Hal",
    0.3,
)


def _close_friend() -> nx.Graph:
    places = {"Jo": (-330, -120), "Ana": (-330, 130), "Pia": (380, 0)}
    graph = around_ivy(places | {"Ben": (220, -165), "Cleo": (220, 165)}, chains("Ben-Pia-Cleo"))
    graph.add_edge("Jo", "Ana", strength=3)
    return graph


CLOSE_FRIEND = Example("Puzzle", "", _close_friend, p=0.1, strength="strength")


def _jo_after(start: Example, toggled: Iterable[Iterable[str]]) -> float:
    graph = nx.Graph(map(tuple, links_of(start.build()) ^ set(map(frozenset, toggled))))
    return audiences_of(graph, start.p).get("Jo", 0)


def _curves(start: Example) -> Callable[[str], dict[float, float]]:
    curves = audience_curves(start.build(), actors="Ivy", weight=start.strength)
    table = curves.set_index(["recipient", "p"]).n_ij
    return lambda recipient: table[recipient].to_dict()


def _half() -> list[Bound]:
    curve, others = _curves(HALF)("Jo"), HALF.build().degree["Ivy"] - 1
    best = min(curve, key=lambda p: abs(curve[p] - others / 2))
    status = f"At p = {{p:.2f}}, {{to_Jo:.2f}} of {others} hear: too"
    return [Bound("p", best, None, f"{status} few."), Bound("p", None, best, f"{status} many.")]


def _two_links() -> list[Bound]:
    pairs = combinations(nx.non_edges(TWO_LINKS.build()), 2)
    most = max(_jo_after(TWO_LINKS, pair) for pair in pairs)
    rule = "Add two links and remove none. Undo takes a change back."
    short = "That gives {to_Jo:.2f}, and another pair gives more. Undo and try again."
    return [
        Bound("removed", most=0, otherwise=rule),
        Bound("added", most=2, otherwise=rule),
        Bound("added", least=2, otherwise="{added} of 2 links added."),
        Bound("to_Jo", least=most, otherwise=short),
    ]


def _quarrel() -> list[Bound]:
    quarrels = [link for link in QUARREL.build().edges if "Ivy" not in link]
    least = min(_jo_after(QUARREL, [link]) for link in quarrels)
    rule = "Remove just one link, and none of Ivy’s own. Undo takes it back."
    short = "That leaves {to_Jo:.2f}, and another quarrel leaves less. Undo and try again."
    return [
        Bound("added", most=0, otherwise=rule),
        Bound("own_removed", most=0, otherwise=rule),
        Bound("removed", most=1, otherwise=rule),
        Bound("removed", least=1, otherwise="No link removed yet."),
        Bound("to_Jo", most=least, otherwise=short),
    ]


def _lopsided() -> list[Bound]:
    return [
        Bound("n_ji", least=2 * ROUNDING, otherwise="Both are zero: the two need a mutual friend."),
        Bound("ratio", least=3, otherwise="n_ij is {ratio:.2f} times n_ji."),
    ]


def _fair() -> list[Bound]:
    rule = "Add at most three links and remove none. Undo takes a change back."
    uneven = "{added} of 3 links added. Audiences: {lowest:.2f} to {highest:.2f}."
    return [
        Bound("removed", most=0, otherwise=rule),
        Bound("added", most=3, otherwise=rule),
        Bound("gap", most=0, otherwise=uneven),
    ]


def _overtake(start: Example) -> list[Bound]:
    jo, pia = map(_curves(start), ("Jo", "Pia"))
    first = min(p for p in jo if pia[p] > jo[p])
    status = "At p = {p:.2f}, Jo reaches {to_Jo:.2f} and Pia {to_Pia:.2f}."
    # The curves cross between two notches of the slider, and either of them will do.
    return [Bound("p", max(p for p in jo if p < first), first, status)]


_puzzle = partial(Exercise, "puzzles")
PUZZLES = [
    _puzzle("half", HALF, _half, locks=("drawing", "pair")),
    _puzzle("two-links", TWO_LINKS, _two_links, locks=ONLY_LINKS),
    _puzzle("quarrel", QUARREL, _quarrel, locks=ONLY_LINKS),
    _puzzle("lopsided", LOPSIDED, _lopsided, locks=("pair", "p"), shows=("swapped",)),
    _puzzle("fair", FAIR, _fair, locks=("people", "p")),
    _puzzle("overtake", OVERTAKE, partial(_overtake, OVERTAKE), locks=("drawing",)),
    _puzzle("close-friend", CLOSE_FRIEND, partial(_overtake, CLOSE_FRIEND), locks=("drawing",)),
]
