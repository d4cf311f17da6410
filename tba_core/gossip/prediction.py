"""Whether the audience predicts something measured on the links, and whether less would do."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import networkx as nx
import numpy as np
import pandas as pd

from tba_core.checkpoints import Progress, checkpoint, unwatched
from tba_core.compiled.kernel import Floats, Ids, Ints
from tba_core.compiled.rng import Seed
from tba_core.errors import InputError
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.neighbourhoods import check_grid
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.association import Association, Ranks
from tba_core.networks.details import as_detail, is_measurement
from tba_core.networks.files.tables.cells import TRUTHS
from tba_core.networks.statistics import sum_over_mutual_friends

USUAL_PS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
AUDIENCE = "audience"
FEWEST_LINKS = 10
COLUMNS = ["predictor", "p", "statistic", "score", "low", "high"]
COLUMNS += ["rival", "lead", "lead_low", "lead_high", "links", "method"]
# Values that are equal but for rounding are ties.
DIGITS = 9


def prediction(
    g: nx.Graph,
    outcome: str,
    ps: Iterable[float] | None = None,
    method: str = "auto",
    trials: int = 10_000,
    seed: Seed = None,
    *,
    progress: Progress | None = None,
    weight: str | None = None,
) -> pd.DataFrame:
    """How well the audience predicts a measured attribute of the edges, beside simpler measures.

    An edge's audience is the mean of n_ij and n_ji, and its degree the sum of its ends' degrees.
    The 95% intervals allow for edges that share a node. Each holds for a p chosen beforehand.

    Parameters
    ----------
    g : networkx.Graph
        The network. Direction and self-loops are ignored, and repeated edges averaged.
    outcome : str
        The edge attribute to predict: numbers, or yes and no. Edges without it are left out.
    ps : iterable of float, optional
        The values of p. By default 0.05, 0.1, 0.2, …, 0.9.
    method : {"auto", "exact", "sampled", "approximate", "first-order"}
        As in `audience`.
    trials : int
        Monte Carlo trials, at least 2, for whatever is sampled.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same result. A generator is advanced by one draw.
    progress : callable, optional
        Called with the values of p done and their number. It may raise to stop the work.
    weight : str, optional
        The edge attribute that holds a strength, as in `audience`. It cannot be the outcome.

    Returns
    -------
    pandas.DataFrame
        A row for the audience at each p, and one for each simpler measure.

        - ``predictor``: audience, mutual friends, Jaccard, Adamic-Adar or degree.
        - ``p``: Of the audience; NaN for the others.
        - ``statistic``: AUC if the outcome has two values, and otherwise Spearman.
        - ``score``: Its value, where 0.5 and 0 mean no relation. NaN if the predictor is constant.
        - ``low``: The lower end of its interval.
        - ``high``: The upper end.
        - ``rival``: The simpler measure that is furthest from no relation.
        - ``lead``: How much further from no relation the audience is than the rival.
        - ``lead_low``: The lower end of its interval. Only above 0 does the audience do better.
        - ``lead_high``: The upper end.
        - ``links``: How many edges have the outcome.
        - ``method``: How the audiences were obtained.

    Raises
    ------
    InputError
        If the outcome is not numbers or yes and no, never varies, is on fewer than 10 edges, or
        ranks the edges as their strengths do.

    Examples
    --------
    >>> table = prediction(nx.les_miserables_graph(), "weight", [0.2], seed=1)
    >>> table.predictor.tolist()
    ['audience', 'mutual friends', 'Jaccard', 'Adamic-Adar', 'degree']
    """
    grid = check_grid("ps", "p", USUAL_PS if ps is None else ps)
    options, network = check_method_options(method, trials, seed), index_network(g, weight)
    measured = MeasuredLinks.of(g, network, outcome)
    if outcome == weight or measured.follows(network):
        raise InputError(
            f"The strengths rank the links as {outcome!r} does, so it would predict itself. Leave "
            "out the weight, or take the strengths from another attribute."
        )
    return measured.scores(
        network, grid, lambda p: NetworkAudiences.of(network, p, options, unwatched), progress
    )


def outcome_of(value: object) -> float | None:
    """A number, or 1 and 0 for yes and no. None for anything else."""
    detail = as_detail(value)
    return float(detail or 0) if is_measurement(detail) else TRUTHS.get(str(detail).lower())


@dataclass(frozen=True, eq=False)
class MeasuredLinks:
    """The edges that have an outcome. `slots` holds both directions of each."""

    ends: Ids
    slots: Ints
    values: Floats

    @classmethod
    def of(cls, graph: nx.Graph, network: IndexedNetwork, outcome: str) -> "MeasuredLinks":
        if not isinstance(outcome, str):
            raise InputError(f"outcome must name an attribute of the links, not {outcome!r}.")
        rows = []
        for u, v, given in graph.edges(data=outcome):
            if u != v and as_detail(given) is not None:
                if (value := outcome_of(given)) is None:
                    raise InputError(
                        f"The link between {u!r} and {v!r} has the {outcome} {given!r}. What is "
                        "predicted must be a number, or yes or no."
                    )
                rows.append((*sorted(map(network.number_of, (u, v))), value))
        means = pd.DataFrame(rows, columns=["u", "v", "value"]).groupby(["u", "v"]).value.mean()
        if len(means) < FEWEST_LINKS:
            raise InputError(
                f"A test needs {outcome!r} on at least {FEWEST_LINKS} links, and it is on "
                f"{len(means)}."
            )
        if means.nunique() < 2:
            raise InputError(f"Every link has the same {outcome}, so there is nothing to predict.")
        ends = means.index.to_frame().to_numpy(np.int32)
        return cls(ends, network.adjacency.slots_between(ends, ends[:, ::-1]), means.to_numpy())

    @property
    def binary(self) -> bool:
        return len(np.unique(self.values)) == 2

    @property
    def fingerprint(self) -> bytes:
        return hashlib.blake2b(self.ends.tobytes() + self.values.tobytes()).digest()

    def follows(self, network: IndexedNetwork) -> bool:
        """Whether the strengths are this outcome again, perhaps rescaled or reversed."""
        if network.strengths is None:
            return False
        own = Ranks.of(self.values).centred
        theirs = Ranks.of(network.strengths[network.adjacency.edge[self.slots[:, 0]]]).centred
        return np.allclose(own, theirs) or np.allclose(own, -theirs)

    def audiences(self, found: NetworkAudiences) -> Floats:
        return found.edges.n_ij.to_numpy()[self.slots].mean(axis=1)

    def scores(
        self,
        network: IndexedNetwork,
        ps: Iterable[float],
        audiences_at: Callable[[float], NetworkAudiences],
        progress: Progress | None = None,
    ) -> pd.DataFrame:
        """The table of `prediction`."""
        outcome, binary, chances = Ranks.of(self.values), self.binary, list(map(float, ps))
        middle, scale = (0.5, 0.5) if binary else (0.0, 1.0)

        def associate(values: Floats) -> Association | None:
            checkpoint()
            ranks = Ranks.of(values.round(DIGITS))
            return Association.of(ranks, outcome, binary=binary) if ranks.varies else None

        def row(predictor: str, found: Association | None) -> dict[str, object]:
            numbers = [found.value, *found.interval(self.ends)] if found else [np.nan] * 3
            scaled = zip(("score", "low", "high"), middle + scale * np.array(numbers), strict=True)
            return {"predictor": predictor, **dict(scaled)}

        simpler = {name: associate(values) for name, values in self._simpler(network).items()}
        rivals = {name: found for name, found in simpler.items() if found}
        rival = max(rivals, key=lambda name: abs(rivals[name].value), default=None)
        rows = []
        for done, p in enumerate(chances):
            (progress or unwatched)(done, len(chances))
            audiences = audiences_at(p)
            found = associate(self.audiences(audiences))
            methods = set(audiences.nodes.method.to_numpy()[np.unique(self.ends)])
            rows.append(row(AUDIENCE, found) | {"p": p, "method": "/".join(sorted(methods))})
            if found and rival:
                lead = found.lead_over(rivals[rival])
                ends = scale * (lead.value + lead.margin(self.ends) * np.array([0, -1, 1]))
                rows[-1] |= {"rival": rival, "lead": ends[0]}
                rows[-1] |= {"lead_low": ends[1], "lead_high": ends[2]}
        rows += [row(name, found) | {"method": "exact"} for name, found in simpler.items()]
        table = pd.DataFrame(rows, columns=COLUMNS)
        return table.assign(statistic="AUC" if binary else "Spearman", links=len(self.values))

    def _simpler(self, network: IndexedNetwork) -> dict[str, Floats]:
        degrees, slots = network.degrees.astype(float), self.slots[:, 0]
        mutual, rarity = (
            sum_over_mutual_friends(network.adjacency, value)[slots]
            for value in (np.ones_like(degrees), 1 / np.log(np.maximum(degrees, 2)))
        )
        both = degrees[self.ends].sum(axis=1)
        return {
            "mutual friends": mutual,
            "Jaccard": mutual / (both - mutual),
            "Adamic-Adar": rarity,
            "degree": both,
        }
