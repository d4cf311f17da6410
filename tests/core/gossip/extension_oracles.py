"""Slow, obvious answers that share no code with the product."""

from itertools import product
from math import prod

import networkx as nx


def worlds(people, chances):
    """Every subset of the links in `chances`, as its probability and its clusters."""
    for carried in product((False, True), repeat=len(chances)):
        kept = list(zip(chances.items(), carried, strict=True))
        world = nx.empty_graph(people)
        world.add_edges_from(link for (link, _), on in kept if on)
        weight = prod(chance if on else 1 - chance for (_, chance), on in kept)
        yield weight, list(nx.connected_components(world))


def enumerate_public(circle, p, q):
    return sum(
        weight * len(cluster) * (1 - (1 - q) ** len(cluster))
        for weight, clusters in worlds(circle, dict.fromkeys(circle.edges, p))
        for cluster in clusters
    )


def enumerate_spread(graph, actor, p, p_outside):
    friends = set(graph[actor])
    chances = {
        link: p if friends.issuperset(link) else p_outside
        for link in graph.edges
        if actor not in link
    }
    audiences = dict.fromkeys(friends, 0.0)
    for weight, clusters in worlds(graph, chances):
        for cluster in clusters:
            for recipient in cluster & friends:
                audiences[recipient] += weight * (len(cluster & friends) - 1)
    return audiences


def enumerate_connected_share(graph, p):
    pairs = sum(
        weight * len(cluster) * (len(cluster) - 1)
        for weight, clusters in worlds(graph, dict.fromkeys(graph.edges, p))
        for cluster in clusters
    )
    return pairs / (len(graph) * (len(graph) - 1))
