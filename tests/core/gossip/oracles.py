"""Slow, obvious answers that share no code with the product."""

import json
from itertools import product
from math import prod
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st

REFERENCE = json.loads((Path(__file__).parents[2] / "data" / "reference_values.json").read_text())


def enumerate_hearing(graph, p, actor, recipient):
    """P_jl, by trying every subset of the links among the actor's friends.

    A link's strength is its `talks`.
    """
    circle = graph.subgraph(graph[actor])
    links = list(circle.edges)
    silences = [(1 - p) ** circle.edges[link].get("talks", 1) for link in links]
    chances = dict.fromkeys(set(circle) - {recipient}, 0.0)
    for carried in product((False, True), repeat=len(links)):
        world = nx.Graph(link for link, kept in zip(links, carried, strict=True) if kept)
        world.add_node(recipient)
        for listener in nx.node_connected_component(world, recipient) - {recipient}:
            chances[listener] += prod(
                1 - silence if kept else silence
                for silence, kept in zip(silences, carried, strict=True)
            )
    return chances


def with_actor(circle):
    """This graph as the neighbourhood of an actor "i"."""
    graph = nx.Graph(circle)
    graph.add_edges_from(("i", member) for member in circle)
    return graph


@st.composite
def graphs(draw, people=8, links=28):
    graph = nx.empty_graph(draw(st.integers(2, people)))
    pairs = st.sampled_from(list(nx.non_edges(graph)))
    graph.add_edges_from(draw(st.lists(pairs, max_size=links, unique=True)))
    return graph


chances = st.floats(0, 1)
