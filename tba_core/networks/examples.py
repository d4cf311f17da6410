"""The gallery. The paper's pictures are not available, so its situations are drawn our way."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import combinations, pairwise

import networkx as nx

Positions = dict[str, tuple[int, int]]
FRIENDS = ["Jo", "Ana", "Ben", "Cleo", "Dev", "Eli", "Fay"]


@dataclass(frozen=True)
class Example:
    """A network to start from. `mode` is the view that shows it best: actor or network.

    `strength` names the attribute of the links that it opens with as their strength.
    """

    title: str
    about: str
    build: Callable[[], nx.Graph]
    actor: str = "Ivy"
    recipient: str = "Jo"
    p: float = 0.4
    mode: str = "actor"
    strength: str | None = None


def _drawn(positions: Positions, *links: Iterable[tuple[str, str]]) -> nx.Graph:
    graph = nx.Graph()
    graph.add_nodes_from((name, {"x": x, "y": y}) for name, (x, y) in positions.items())
    for some in links:
        graph.add_edges_from(some)
    return graph


def ring(names: list[str], across: float = 250, down: float = 170, at: float = 0) -> Positions:
    angles = (2 * math.pi * index / len(names) for index in range(len(names)))
    return {
        name: (round(at + across * math.cos(angle)), round(-down * math.sin(angle)))
        for name, angle in zip(names, angles, strict=True)
    }


def chains(text: str) -> list[tuple[str, str]]:
    """The links along chains such as "Ana-Ben-Cleo Dev-Eli"."""
    return [link for chain in text.split() for link in pairwise(chain.split("-"))]


def around_ivy(positions: Positions, *links: Iterable[tuple[str, str]]) -> nx.Graph:
    return _drawn({"Ivy": (0, 0), **positions}, [("Ivy", friend) for friend in positions], *links)


def _good_deed() -> nx.Graph:
    graph = around_ivy(ring(FRIENDS, 230), chains("Eli-Fay-Jo-Ana-Ben-Cleo Jo-Ben"))
    non_neighbours: Positions = {
        "Gus": (-370, -20),
        "Hal": (350, -130),
        "Kit": (385, 70),
        "Lou": (-335, 150),
    }
    return nx.compose(
        graph, _drawn(non_neighbours, chains("Cleo-Gus-Dev-Lou-Gus Ana-Hal-Jo-Kit-Hal"))
    )


def _central_and_peripheral() -> nx.Graph:
    positions: Positions = {
        "Jo": (290, 0),
        "Ana": (130, -170),
        "Ben": (400, -160),
        "Cleo": (130, 170),
    }
    positions |= {"Dev": (400, 160), "Pia": (-150, 150)}
    return around_ivy(positions, chains("Jo-Ana-Ben-Jo-Cleo-Dev-Jo Cleo-Pia"))


def _one_mutual_friend() -> nx.Graph:
    positions: Positions = {
        "Jo": (290, 0),
        "Max": (130, -190),
        "Ana": (-70, -270),
        "Ben": (-230, -190),
    }
    positions |= {"Cleo": (-280, -20)}
    return around_ivy(positions, chains("Jo-Max-Ana-Ben-Cleo-Ana Max-Ben"))


def _two_groups(bridges: str) -> nx.Graph:
    left, right = ["Ivy", "Ana", "Ben", "Cleo", "Dev"], ["Jo", "Eli", "Fay", "Gus", "Hal"]
    positions = ring(left, 135, 150, at=-245) | ring(right, -135, 150, at=245)
    return _drawn(positions, combinations(left, 2), combinations(right, 2), chains(bridges))


def _two_circles() -> nx.Graph:
    family: Positions = {"Jo": (360, -75), "Ana": (160, -165), "Ben": (160, 165), "Cleo": (360, 75)}
    places = [(-x, y) for x, y in family.values()]
    work = dict(zip(["Dev", "Eli", "Fay", "Gus"], places, strict=True))
    return around_ivy(family | work, combinations(family, 2), combinations(work, 2))


def shipped(build: Callable[[], nx.Graph]) -> nx.Graph:
    """One of NetworkX's networks, with text for names and nothing but its links."""
    source = build()
    graph = nx.Graph()
    graph.add_nodes_from(map(str, source))
    graph.add_edges_from((str(u), str(v)) for u, v in source.edges)
    return graph


def _with_details(build: Callable[[], nx.Graph], weight: str) -> nx.Graph:
    """One of NetworkX's networks with its details. `weight` names what the weights count."""
    source, graph = build(), shipped(build)
    for person, details in source.nodes(data=True):
        graph.nodes[str(person)].update(details)
    for u, v, count in source.edges(data="weight"):
        graph.edges[str(u), str(v)][weight] = count
    return graph


EXAMPLES = {
    "good-deed": Example(
        "A good deed (Figure 1)",
        "Only Ivy’s friends pass the news on, so Dev, who knows none of them, never hears.",
        _good_deed,
    ),
    "central": Example(
        "Central or peripheral (Figure 2a)",
        "Jo knows most of Ivy’s friends and Pia only one. Click Pia to compare.",
        _central_and_peripheral,
    ),
    "not-mutual": Example(
        "Trust is not mutual (Figure 2b)",
        "They share only Max, who can tell many of Ivy’s friends and none of Jo’s. Swap them.",
        _one_mutual_friend,
    ),
    "weak-bridge": Example(
        "A weak bridge (Figure 2c, before)",
        "Trust is high within each group, and nil across the lone bridge until it has company.",
        partial(_two_groups, "Ivy-Jo"),
        mode="network",
    ),
    "new-bridges": Example(
        "New bridges (Figure 2c, after)",
        "Three more links between the groups, and Jo can trust Ivy far more.",
        partial(_two_groups, "Ivy-Jo-Ana Ivy-Hal Jo-Dev"),
        mode="network",
    ),
    "star": Example(
        "Star",
        "None of Ivy’s friends know each other, so no value of p helps until two of them meet.",
        lambda: around_ivy(ring(FRIENDS)),
    ),
    "ring": Example(
        "Ring",
        "Ivy’s friends stand in a ring, and the news can travel round it both ways.",
        lambda: around_ivy(ring(FRIENDS), pairwise([*FRIENDS, FRIENDS[0]])),
    ),
    "clique": Example(
        "Clique",
        "Everyone knows everyone. Here the paper’s approximation is exact.",
        lambda: around_ivy(ring(FRIENDS), combinations(FRIENDS, 2)),
        p=0.2,
    ),
    "two-communities": Example(
        "Two communities",
        "Ivy’s family never meets her colleagues, which the approximation cannot see.",
        _two_circles,
    ),
    "karate": Example(
        "Karate club",
        "Friendships in a university karate club (Zachary 1977). Its two leaders are 0 and 33.",
        partial(_with_details, nx.karate_club_graph, "activities"),
        "0",
        "1",
        mode="network",
    ),
    "florence": Example(
        "Florentine families",
        "Marriages between families of 15th-century Florence (Breiger and Pattison 1986).",
        partial(shipped, nx.florentine_families_graph),
        "Strozzi",
        "Peruzzi",
        mode="network",
    ),
    "les-miserables": Example(
        "Les Misérables",
        "Characters who appear together in Victor Hugo’s novel (Knuth 1993).",
        partial(_with_details, nx.les_miserables_graph, "encounters"),
        "Valjean",
        "Cosette",
        p=0.2,
        mode="network",
    ),
}
