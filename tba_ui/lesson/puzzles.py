"""The puzzles. Each judge asks the engine, and finds "the best" by trying every possibility."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import combinations

import networkx as nx

from tba_core.gossip.audience import audience_curves
from tba_core.networks.examples import Example, Positions, around_ivy, chains, ring
from tba_ui.lesson.exercise import Attempt, Exercise, Outcome, audiences_of

Links = set[frozenset[str]]
# Closer than this, two exact audiences are equal.
ROUNDING = 1e-9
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


def _links(graph: nx.Graph) -> Links:
    return set(map(frozenset, graph.edges))


def _edits(start: Example, attempt: Attempt) -> tuple[Links, Links]:
    """The links added, and those removed."""
    before, now = _links(start.build()), _links(attempt.scene.graph())
    return now - before, before - now


def _jo_after(start: Example, toggled: Iterable[Iterable[str]]) -> float:
    graph = nx.Graph(map(tuple, _links(start.build()) ^ set(map(frozenset, toggled))))
    return audiences_of(graph, start.p).get("Jo", 0)


def _curves(start: Example) -> Callable[[str], dict[float, float]]:
    curves = audience_curves(start.build(), actors="Ivy", weight=start.strength)
    table = curves.set_index(["recipient", "p"]).n_ij
    return lambda recipient: table[recipient].to_dict()


def _judge_half(attempt: Attempt) -> Outcome:
    curve, p = _curves(HALF)("Jo"), attempt.scene.p
    others = HALF.build().degree["Ivy"] - 1
    best = min(curve, key=lambda one: abs(curve[one] - others / 2))
    way = "few" if p < best else "many"
    return Outcome(p == best, f"At p = {p:.2f}, {curve[p]:.2f} of {others} hear: too {way}.")


@cache
def _most_from_two_links() -> float:
    pairs = combinations(nx.non_edges(TWO_LINKS.build()), 2)
    return max(_jo_after(TWO_LINKS, pair) for pair in pairs)


def _judge_two_links(attempt: Attempt) -> Outcome:
    added, removed = _edits(TWO_LINKS, attempt)
    if removed or len(added) > 2:
        return Outcome(False, "Add two links and remove none. Undo takes a change back.")
    if len(added) < 2:
        return Outcome(False, f"{len(added)} of 2 links added.")
    heard = _jo_after(TWO_LINKS, added)
    status = f"That gives {heard:.2f}, and another pair gives more. Undo and try again."
    return Outcome(heard > _most_from_two_links() - ROUNDING, status)


def _judge_quarrel(attempt: Attempt) -> Outcome:
    added, removed = _edits(QUARREL, attempt)
    allowed = {link for link in _links(QUARREL.build()) if "Ivy" not in link}
    if added or len(removed) > 1 or removed - allowed:
        return Outcome(False, "Remove just one link, and none of Ivy’s own. Undo takes it back.")
    if not removed:
        return Outcome(False, "No link removed yet.")
    heard, least = _jo_after(QUARREL, removed), min(_jo_after(QUARREL, [one]) for one in allowed)
    status = f"That leaves {heard:.2f}, and another quarrel leaves less. Undo and try again."
    return Outcome(heard < least + ROUNDING, status)


def _judge_lopsided(attempt: Attempt) -> Outcome:
    graph, view = attempt.scene.graph(), attempt.scene.view()
    i, j = view["actor"], view["recipient"]
    there, back = (audiences_of(graph, LOPSIDED.p, u).get(v, 0) for u, v in ((i, j), (j, i)))
    if back == 0:
        return Outcome(False, "Both are zero: the two need a mutual friend.")
    return Outcome(there >= 3 * back - ROUNDING, f"n_ij is {there / back:.2f} times n_ji.")


def _judge_fair(attempt: Attempt) -> Outcome:
    added, removed = _edits(FAIR, attempt)
    if removed or len(added) > 3:
        return Outcome(False, "Add at most three links and remove none. Undo takes a change back.")
    heard = audiences_of(attempt.scene.graph(), FAIR.p).values()
    status = f"{len(added)} of 3 links added. Audiences: {min(heard):.2f} to {max(heard):.2f}."
    return Outcome(max(heard) - min(heard) < ROUNDING, status)


def _judge_overtake(start: Example, attempt: Attempt) -> Outcome:
    jo, pia = map(_curves(start), ("Jo", "Pia"))
    p, first = attempt.scene.p, min(one for one in jo if pia[one] > jo[one])
    # The curves cross between two notches of the slider, and either of them will do.
    met = round(100 * (first - p)) in (0, 1)
    return Outcome(met, f"At p = {p:.2f}, Jo reaches {jo[p]:.2f} and Pia {pia[p]:.2f}.")


_puzzle = partial(Exercise, "puzzles")
PUZZLES = [
    _puzzle("half", HALF, _judge_half, locks=("drawing", "pair")),
    _puzzle("two-links", TWO_LINKS, _judge_two_links, locks=ONLY_LINKS),
    _puzzle("quarrel", QUARREL, _judge_quarrel, locks=ONLY_LINKS),
    _puzzle("lopsided", LOPSIDED, _judge_lopsided, locks=("pair", "p"), shows=("swapped",)),
    _puzzle("fair", FAIR, _judge_fair, locks=("people", "p")),
    _puzzle("overtake", OVERTAKE, partial(_judge_overtake, OVERTAKE), locks=("drawing",)),
    _puzzle(
        "close-friend", CLOSE_FRIEND, partial(_judge_overtake, CLOSE_FRIEND), locks=("drawing",)
    ),
]
