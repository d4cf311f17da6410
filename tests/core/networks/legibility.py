"""Measures of how well a layout can be read. `points` has a row for each node, in order."""

import networkx as nx
import numpy as np
from scipy.spatial import KDTree


def crossings(graph, points):
    """Pairs of edges in which the ends of each lie on both sides of the other."""
    ends = (points @ [1, 1j])[np.array(nx.convert_node_labels_to_integers(graph).edges)]
    tail, way = ends[:, :1], np.diff(ends)
    first, second = (((end - tail) * way.conj()).imag for end in ends.T)
    parted = first * second < -1e-12 * np.abs(way) ** 4
    return int((parted & parted.T).sum()) // 2


def share_of_nearest_in_own_community(graph, points, communities, nearest=10):
    number = {node: at for at, members in enumerate(communities) for node in members}
    community = np.array([number[node] for node in graph])
    _, near = KDTree(points).query(points, nearest + 1)
    return float((community[near[:, 1:]] == community[:, None]).mean())
