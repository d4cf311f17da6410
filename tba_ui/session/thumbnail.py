"""A small picture of a network, by which its owner can tell that it was read right."""

import networkx as nx
import numpy as np

from tba_core.networks.arrays import index_network, induced_subgraph, local_index_buffer
from tba_core.networks.layout import computed_points
from tba_core.networks.subsample import best_connected

MOST_PEOPLE, MOST_LINKS = 1_500, 4_000
WIDTH, HEIGHT, MARGIN = 300, 200, 10
# These show on a light page and on a dark one.
PERSON, LINK = "#8b6cf0", "#8d8a99"


def thumbnail(graph: nx.Graph) -> tuple[str, int]:
    """The picture as SVG, and how many of the best-linked people it shows."""
    whole = index_network(graph).adjacency
    part = induced_subgraph(
        whole, best_connected(whole, MOST_PEOPLE, MOST_LINKS), local_index_buffer(whole)
    )
    points = computed_points(part, 0)
    marks = ""
    if len(points):
        room = np.array([WIDTH, HEIGHT])
        points -= (points.min(axis=0) + points.max(axis=0)) / 2
        points = (
            points * ((room - 2 * MARGIN) / np.maximum(np.ptp(points, axis=0), 300)).min()
            + room / 2
        )
        at = [f"{x:.1f} {y:.1f}" for x, y in points]
        links = "".join(f"M{at[u]}L{at[v]}" for u, v in zip(*part.ends(), strict=True))
        dots = "".join(f"M{one}h0" for one in at)
        width = np.clip(8 / (1 + links.count("M")) ** 0.5, 0.15, 1.2)
        size = np.clip(50 / len(at) ** 0.5, 2, 10)
        marks = (
            f'<path d="{links}" stroke="{LINK}" stroke-width="{width:.2f}"/>'
            f'<path d="{dots}" stroke="{PERSON}" stroke-width="{size:.1f}" stroke-linecap="round"/>'
        )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}">{marks}</svg>',
        len(points),
    )
