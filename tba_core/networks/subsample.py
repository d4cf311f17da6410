"""Parts of a network that are small enough to draw: the paper's subsamples, and excerpts."""

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import chain, islice

import networkx as nx
import numpy as np

from tba_core.checkpoints import Progress, checkpoint, unwatched
from tba_core.checks import check_number, check_whole
from tba_core.compiled.kernel import Ids
from tba_core.errors import InputError
from tba_core.networks.arrays import (
    Adjacency,
    IndexedNetwork,
    induced_subgraph,
    local_index_buffer,
    neighbourhood,
)
from tba_core.networks.community_detection import (
    NeighbourLists,
    label_propagation,
    members_by_label,
)

# A community is near enough if it is within this factor of the size asked for.
NEAR_ENOUGH = 2
# More isolated nodes than this take no part in the shuffle. What a seed gives depends on it.
MOST_ISOLATES = 1_000
NODES_BETWEEN_CHECKPOINTS = 4096

Community = list[Hashable]


@dataclass(frozen=True, eq=False)
class Subsample:
    """A thinned community. `cut_from` is its full size, where only a part of it was taken."""

    graph: nx.Graph
    cut_from: int | None


def find_communities(graph: nx.Graph, seed: int, progress: Progress = unwatched) -> list[Community]:
    """Communities by label propagation (Raghavan, Albert and Kumara 2007), in the graph's order."""
    names, lists = list(graph), _neighbour_lists(graph)
    nodes = np.arange(len(names))
    if (np.diff(lists.bounds) == 0).sum() > MOST_ISOLATES:
        nodes, lists = lists.without_isolates()
    found = members_by_label(label_propagation(lists, seed, progress))
    return [[names[node] for node in nodes[members].tolist()] for members in found]


def ordered_shape(graph: nx.Graph) -> bytes:
    """A digest of all that `find_communities` depends on: the order of nodes and of edges."""
    return hashlib.blake2b(b"|".join(part.tobytes() for part in _neighbour_lists(graph))).digest()


def _neighbour_lists(graph: nx.Graph) -> NeighbourLists:
    number = {node: place for place, node in enumerate(graph)}
    adjacencies = [neighbours for _, neighbours in graph.adjacency()]
    parts = [np.empty(0, np.int32)]
    for first in range(0, len(adjacencies), NODES_BETWEEN_CHECKPOINTS):
        checkpoint()
        some = chain.from_iterable(adjacencies[first : first + NODES_BETWEEN_CHECKPOINTS])
        parts.append(np.fromiter(map(number.__getitem__, some), np.int32))
    return NeighbourLists.of(np.fromiter(map(len, adjacencies), np.int64), np.concatenate(parts))


def subsample(
    graph: nx.Graph, communities: list[Community], n: int, k: float, seed: int
) -> Subsample:
    """The community nearest to n people, thinned to mean degree k.

    Label propagation often leaves one giant community and crumbs. If none is near n, the n people
    closest to a random member of the next larger one stand in; the paper does not meet this case.
    """
    n, k = check_whole("The number of people N", n, 2), check_number("The mean degree k", k, 1)
    if not communities:
        raise InputError("This network has no links, so it has no community to show.")
    members = min(communities, key=lambda community: abs(len(community) - n))
    larger = [community for community in communities if len(community) > n]
    cut_from = None
    if larger and not n / NEAR_ENOUGH <= len(members) <= n * NEAR_ENOUGH:
        members = min(larger, key=len)
        cut_from, members = len(members), _snowball(graph, members, n, seed)
    return Subsample(thin(_among(graph, members), k, seed), cut_from)


def surroundings(graph: nx.Graph, n: int, k: float, seed: int) -> Subsample:
    """The n people closest to a random one, thinned: for a network too small for communities."""
    members = _snowball(graph, list(graph), n, seed)
    return Subsample(thin(_among(graph, members), k, seed), len(graph))


def thin(graph: nx.Graph, k: float, seed: int) -> nx.Graph:
    """Remove random links down to mean degree k, and keep the largest component."""
    links = list(graph.edges)
    kept = np.random.default_rng(seed).permutation(len(links))[: round(k * len(graph) / 2)]
    thinned = nx.empty_graph(graph.nodes)
    thinned.add_edges_from(links[index] for index in np.sort(kept))
    largest = max(nx.connected_components(thinned), key=len)
    return _among(thinned, [person for person in thinned if person in largest])


def _snowball(graph: nx.Graph, members: Community, n: int, seed: int) -> Community:
    first, inside = members[np.random.default_rng(seed).integers(len(members))], set(members)
    steps = nx.generic_bfs_edges(graph, first, lambda u: (v for v in graph[u] if v in inside))
    return list(islice(chain([first], (person for _, person in steps)), n))


def _among(graph: nx.Graph, members: Community) -> nx.Graph:
    """The subgraph of these members, in an order that does not depend on how names hash."""
    part = nx.empty_graph(members)
    part.add_edges_from((u, v) for u in members for v in graph[u] if v in part)
    return part


def excerpt(network: IndexedNetwork, actor: int, recipient: int | None, most: int) -> nx.Graph:
    """The actor and at most this many friends, by their numbers, with all links among them.

    Friends are taken at even steps from the best-linked to the least, so that the part looks like
    the whole. The recipient is always one of them.
    """
    friends = network.neighbours_of(actor)
    if len(friends) > most:
        subgraph = neighbourhood(network.adjacency, actor, local_index_buffer(network.adjacency))
        ranked = friends[np.argsort(-subgraph.degrees, kind="stable")]
        friends = ranked[np.linspace(0, len(ranked) - 1, most).round().astype(int)]
        if recipient is not None and recipient not in friends:
            friends[-1] = recipient
    return part_among(network, [*friends, actor])


def part_among(network: IndexedNetwork, people: list[int]) -> nx.Graph:
    """These people, by their numbers, with all links among them."""
    members = np.unique(people).astype(np.int32)
    low, high = induced_subgraph(
        network.adjacency, members, local_index_buffer(network.adjacency)
    ).ends()
    part = nx.empty_graph(members.tolist())
    part.add_edges_from(zip(members[low].tolist(), members[high].tolist(), strict=True))
    return part


def best_linked_friend(network: IndexedNetwork, actor: int) -> int | None:
    """The friend with the most mutual friends; None for a loner."""
    subgraph = neighbourhood(network.adjacency, actor, local_index_buffer(network.adjacency))
    mutual = subgraph.degrees
    return int(network.neighbours_of(actor)[mutual.argmax()]) if len(mutual) else None


def best_connected(network: Adjacency, most_nodes: int, most_edges: int) -> Ids:
    """As many of the nodes of highest degree as keep to both limits, in ascending order."""
    order = np.argsort(-network.degrees, kind="stable")
    rank, (low, high) = np.argsort(order), network.ends()
    edges_so_far = np.bincount(np.maximum(rank[low], rank[high]), minlength=len(order)).cumsum()
    count = min(most_nodes, int(np.searchsorted(edges_so_far, most_edges, side="right")))
    return np.sort(order[:count]).astype(np.int32)
