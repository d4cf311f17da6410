"""What a researcher would write with SciPy, NetworkX or igraph. Each returns the mean n_ij."""

from collections.abc import Iterable

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

# Trials are batched up to this many links a call; larger batches were no faster.
LINKS_PER_BATCH = 1_000_000


def scipy_audiences(graph: nx.Graph, ps: Iterable[float], trials: int) -> float:
    """Every n_ij by SciPy's connected components, in batches of trials.

    One sparse matrix holds all neighbourhoods side by side, for as many trials as fit.
    """
    adjacency = nx.to_scipy_sparse_array(graph, weight=None, format="csr", dtype=np.int8)
    neighbourhoods = np.split(adjacency.indices, adjacency.indptr[1:-1])
    union = sparse.block_diag(
        [sparse.triu(adjacency[c][:, c]) for c in neighbourhoods], format="csr"
    )
    size = union.shape[0]
    batch = int(np.clip(LINKS_PER_BATCH // union.nnz, 1, trials))
    while trials % batch:
        batch -= 1
    tiled = sparse.block_diag([union] * batch, format="csr")
    rng, means = np.random.default_rng(1), []
    for p in ps:
        sums, squares = np.zeros(size), np.zeros(size)
        for _ in range(trials // batch):
            kept = np.flatnonzero(rng.random(tiled.nnz, np.float32) < p)
            starts = np.searchsorted(kept, tiled.indptr).astype(np.int32)
            world = sparse.csr_array((np.ones(len(kept)), tiled.indices[kept], starts), tiled.shape)
            labels = connected_components(world, directed=False)[1]
            audiences = (np.bincount(labels)[labels] - 1.0).reshape(batch, size)
            sums += audiences.sum(axis=0)
            squares += (audiences**2).sum(axis=0)
        means.append(_with_errors(sums, squares, trials))
    return float(np.mean(means))


def networkx_audiences(neighbourhoods: list[nx.Graph], p: float, trials: int) -> float:
    rng, sums, squares = np.random.default_rng(1), [], []
    for neighbourhood in neighbourhoods:
        links = np.array(neighbourhood.edges).reshape(-1, 2)
        audiences = np.zeros((trials, len(neighbourhood)))
        for row in audiences:
            world = nx.Graph(links[rng.random(len(links)) < p].tolist())
            for cluster in nx.connected_components(world):
                row[list(cluster)] = len(cluster) - 1
        sums.append(audiences.sum(axis=0))
        squares.append((audiences**2).sum(axis=0))
    return _with_errors(np.concatenate(sums), np.concatenate(squares), trials)


def igraph_audiences(neighbourhoods: list, p: float, trials: int) -> float:
    rng, sums, squares = np.random.default_rng(1), [], []
    for neighbourhood in neighbourhoods:
        audiences = np.zeros((trials, neighbourhood.vcount()))
        for row in audiences:
            kept = np.flatnonzero(rng.random(neighbourhood.ecount()) < p).tolist()
            world = neighbourhood.subgraph_edges(kept, delete_vertices=False)
            labels = np.array(world.connected_components().membership, int)
            row[:] = np.bincount(labels)[labels] - 1
        sums.append(audiences.sum(axis=0))
        squares.append((audiences**2).sum(axis=0))
    return _with_errors(np.concatenate(sums), np.concatenate(squares), trials)


def _with_errors(sums: np.ndarray, squares: np.ndarray, trials: int) -> float:
    errors = np.sqrt(np.maximum(squares - sums**2 / trials, 0) / (trials * (trials - 1)))
    return float(np.column_stack([sums / trials, errors])[:, 0].mean())
