"""Random copies of a network that keep its degrees, and its number of edges between groups."""

import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.compiled.kernel import Ids, Ints, kernel
from tba_core.compiled.rng import STRIDE, random_fraction, substream
from tba_core.networks.arrays import Adjacency, IndexedNetwork, from_edges

# A sweep offers each end of each edge one swap.
SWEEPS = 8


def rewired(network: IndexedNetwork, group_of: Ints, stream: np.uint64) -> IndexedNetwork:
    """A copy in which members of the same group have swapped neighbours at random.

    Every degree stays, and so does the number of edges within each group and between each two.
    A strength moves with its edge. With everybody in one group, only the degrees stay.
    """
    adjacency = network.adjacency
    owners = adjacency.owners
    moved = adjacency._replace(neighbour=adjacency.neighbour.copy(), edge=adjacency.edge.copy())
    reverse = np.argsort(adjacency.neighbour, kind="stable")
    by_group = np.argsort(group_of[owners], kind="stable")
    ascending = group_of[owners[by_group]]
    first, last = (np.searchsorted(ascending, group_of, side) for side in ("left", "right"))
    for sweep in range(SWEEPS):
        checkpoint()
        _swap_ends(moved, owners, reverse, by_group, first, last, np.uint64(stream), sweep)
    once = owners < moved.neighbour
    low, high = owners[once], moved.neighbour[once]
    strengths = network.strengths
    if strengths is not None:
        strengths = strengths[moved.edge[once][np.lexsort((high, low))]]
    return IndexedNetwork(network.names, from_edges(len(network.names), low, high), strengths)


@kernel
def _swap_ends(
    network: Adjacency,
    owners: Ids,
    reverse: Ints,
    by_group: Ints,
    first: Ints,
    last: Ints,
    stream: np.uint64,
    sweep: int,
) -> None:
    """Turn edges u–a and v–b into u–b and v–a, where u and v share a group. Lists lose their order.

    The slots of u's group are by_group[first[u]:last[u]], and `reverse` gives a slot's opposite.
    A swap is as likely as its undoing, so no copy is favoured.
    """
    neighbour, edge, state = network.neighbour, network.edge, substream(stream, sweep)
    for one in range(len(neighbour)):
        state += STRIDE
        u = owners[one]
        other = by_group[first[u] + int(random_fraction(state) * (last[u] - first[u]))]
        v, a, b = owners[other], neighbour[one], neighbour[other]
        if u == b or v == a or _linked(network, u, b) or _linked(network, v, a):
            continue
        from_a, from_b = reverse[one], reverse[other]
        neighbour[one], neighbour[other], neighbour[from_a], neighbour[from_b] = b, a, v, u
        reverse[one], reverse[other], reverse[from_a], reverse[from_b] = from_b, from_a, other, one
        edge[one], edge[other] = edge[other], edge[one]


@kernel
def _linked(network: Adjacency, u: int, v: int) -> bool:
    if network.stop[u] - network.start[u] > network.stop[v] - network.start[v]:
        u, v = v, u
    found = False
    for other in network.neighbour[network.start[u] : network.stop[u]]:
        found |= other == v
    return found
