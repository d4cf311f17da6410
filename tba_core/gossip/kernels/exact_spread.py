"""Exact global spread: edges among the actor's neighbours have one chance, and others another."""

import numpy as np

from tba_core.compiled.kernel import Flags, Floats, kernel
from tba_core.gossip.kernels.blocks import Blocks
from tba_core.gossip.kernels.exact import join_blocks
from tba_core.gossip.kernels.unequal import edge_chances, fill_pair_chances
from tba_core.networks.arrays import Adjacency


@kernel
def exact_spread(
    edges: Adjacency,
    blocks: Blocks,
    is_neighbour: Flags,
    p: float,
    ps_outside: Floats,
    strengths: Floats | None,
) -> Floats:
    """How many of the actor's other neighbours hear from each node, for each of `ps_outside`."""
    bounds, member, _ = blocks
    chances = []
    for block in range(len(bounds) - 1):
        nodes = member[bounds[block] : bounds[block + 1]]
        size = len(nodes)
        within = edge_chances(edges, nodes, p, strengths)
        together = np.zeros((size, size, len(ps_outside)))
        for x in range(len(ps_outside)):
            carries = edge_chances(edges, nodes, ps_outside[x], strengths)
            for a in range(size):
                for b in range(size):
                    if is_neighbour[nodes[a]] and is_neighbour[nodes[b]]:
                        carries[a, b] = within[a, b]
            fill_pair_chances(carries, together, x)
        chances.append(together)
    return join_blocks(blocks, chances, is_neighbour.astype(np.float64), len(ps_outside))
