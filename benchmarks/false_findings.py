"""How often noise, or a planted effect, gives a finding: python -m benchmarks.false_findings"""

from collections.abc import Callable, Iterator
from functools import cache, partial

import networkx as nx
import numpy as np

import tba_core as tba
from tba_core.checkpoints import unwatched
from tba_core.compiled.kernel import Floats, Ids
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.group_gap import COPIES, Baseline, GapComparison, GroupedAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.prediction import USUAL_PS, MeasuredLinks
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.association import Ranks
from tba_core.networks.groups import communities
from tba_core.networks.significance import RankedOutcome

RUNS = 100
NETWORKS: dict[str, Callable[[], nx.Graph]] = {
    "karate club": nx.karate_club_graph,
    "Les Misérables": nx.les_miserables_graph,
    "TBA, 300": partial(tba.grow, 300, 6, p=0.3, seed=3),
    "Erdős-Rényi, 100": partial(nx.gnm_random_graph, 100, 500, seed=1),
}
GAP_PS = (0.1, 0.3, 0.6)


def noise(rng: np.random.Generator, ends: Ids) -> Iterator[tuple[str, np.ndarray]]:
    """One outcome of each kind that has nothing to do with the network's structure."""
    links, people = len(ends), int(ends.max()) + 1
    for count in (1, 3, 10, 25):
        yield f"{count} yes", rng.permutation(links) < count
    for count in (2, 4, 10):
        yield f"links of {count} people", (rng.permutation(people)[ends].min(axis=1) < count)
    yield "12 values above 0", rng.random(links) * (rng.permutation(links) < 12)
    yield "three levels", rng.integers(3, size=links)
    yield "personal effects", rng.normal(size=people)[ends].sum(axis=1) + rng.normal(size=links)
    yield "heavy tails", np.floor(rng.pareto(1, people)[ends].prod(axis=1))


def audiences_at(network: IndexedNetwork, p: float) -> NetworkAudiences:
    return NetworkAudiences.of(network, p, check_method_options("sampled", 2000, 1), unwatched)


def prediction_findings(graph: nx.Graph) -> dict[str, float]:
    """The share of runs in which any measure is clear, at any p."""
    nx.set_edge_attributes(graph, {link: at for at, link in enumerate(graph.edges)}, "number")
    network, rng = index_network(graph), np.random.default_rng(1)
    links = MeasuredLinks.of(graph, network, "number")
    measures: list[Floats] = [links.audiences(audiences_at(network, p)) for p in USUAL_PS]
    measures += links.simpler_measures(network, communities(network.adjacency)).values()
    predictors = [Ranks.of(values.round(9)) for values in measures]
    found: dict[str, list[bool]] = {}
    for _ in range(RUNS):
        planted = predictors[2].centred + rng.normal(0, 0.77, len(links.ends))
        for kind, values in (*noise(rng, links.ends), ("planted correlation of 0.35", planted)):
            outcome = RankedOutcome(Ranks.of(values), links.ends)
            found.setdefault(kind, []).append(any(outcome.assess(x).clear for x in predictors))
    return {kind: float(np.mean(runs)) for kind, runs in found.items()}


def gap_findings(graphs: list[nx.Graph], baseline: Baseline, ps: tuple[float, ...]) -> float:
    """The share of graphs whose random labels, or communities, stand out at any of these p."""
    rng, findings, audiences = np.random.default_rng(1), 0, {}
    indexed = cache(index_network)
    for seed, network in enumerate(map(indexed, graphs)):
        group_of = communities(network.adjacency).of
        if baseline is Baseline.SHUFFLED:
            group_of = rng.choice(4, len(group_of), p=rng.dirichlet(np.ones(4)))
        options, sides = check_method_options("sampled", 256, seed), []
        for p in ps:
            if (key := (network.fingerprint, p)) not in audiences:
                audiences[key] = audiences_at(network, p).edges.n_ij.to_numpy()
            grouped = GroupedAudiences(network, group_of, audiences[key], p, options)
            copies = grouped.gaps_of_copies(baseline, range(COPIES))
            sides.append(GapComparison.of(grouped.gap, copies).side)
        findings += any(sides)
    return findings / len(graphs)


def main() -> None:
    for name, build in NETWORKS.items():
        shares = prediction_findings(build())
        shares["random groups"] = gap_findings([build()] * RUNS, Baseline.SHUFFLED, GAP_PS)
        listed = ", ".join(f"{kind} {share:.0%}" for kind, share in shares.items())
        print(f"{name}: {listed}", flush=True)
    graphs = [nx.gnm_random_graph(60, 240, seed=seed) for seed in range(RUNS)]
    print(f"communities of random graphs: {gap_findings(graphs, Baseline.DETECTED, (0.2,)):.0%}")


if __name__ == "__main__":
    main()
