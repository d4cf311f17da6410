"""Whether the audience predicts something measured on the links, and whether less would do."""

import hashlib
import warnings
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
from tba_core.networks.association import Ranks
from tba_core.networks.details import as_detail, check_column, is_measurement, person_details
from tba_core.networks.files.tables.cells import TRUTHS
from tba_core.networks.groups import NO_GROUP, Groups
from tba_core.networks.significance import Assessment, RankedOutcome
from tba_core.networks.statistics import sum_over_mutual_friends

USUAL_PS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
AUDIENCE, SAME_GROUP = "audience", "same group"
FEWEST_LINKS = 10
COLUMNS = ["predictor", "p", "statistic", "score", "low", "high"]
COLUMNS += ["rival", "lead", "lead_low", "lead_high", "links", "method"]
# Values that are equal but for rounding are ties.
DIGITS = 9
MERGED = (
    "{outcome} has a direction, which this test cannot use: the values of each link were merged "
    "into one, and compared with the mean audience of its two directions."
)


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
    groups: str | None = None,
) -> pd.DataFrame:
    """How well the audience predicts a measured attribute of the edges, beside simpler measures.

    An edge's audience is the mean of n_ij and n_ji, and its degree the sum of its ends' degrees.
    The 95% intervals allow for edges that share a node. Each holds for a p chosen beforehand.
    Where a value is too rare for an interval to hold, it is NaN and a warning says why.

    Parameters
    ----------
    g : networkx.Graph
        The network. Self-loops are ignored. Repeated edges are averaged, and so, with a warning,
        are the two directions of an edge.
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
    groups : str, optional
        The node attribute that holds a group. It adds the simpler measure "same group".

    Returns
    -------
    pandas.DataFrame
        A row for the audience at each p, and one for each simpler measure.

        - ``predictor``: audience, mutual friends, Jaccard, Adamic-Adar, degree or same group.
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

    Notes
    -----
    Among so many intervals, one often leaves out "no relation" by chance. The rows that pass a
    test which allows for that are ``table.loc[table.attrs["clear"]]``.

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
    grouping = None
    if groups is not None:
        columns = person_details(g)
        grouping = Groups.by(columns[check_column("people", str(groups), columns)])
    scores = measured.scores(
        network,
        grid,
        lambda p: NetworkAudiences.of(network, p, options, unwatched),
        grouping,
        progress,
    )
    notes = missing_intervals(scores)
    if g.is_directed() or outcome in g.graph.get("merged_directions", ()):
        notes.append(MERGED.format(outcome=repr(outcome)))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    table = scores[COLUMNS]
    table.attrs["clear"] = scores.index[scores.clear].tolist()
    return table


def missing_intervals(scores: pd.DataFrame) -> list[str]:
    """A sentence for each reason why rows of `MeasuredLinks.scores` have no interval."""
    notes = []
    for doubt, rows in scores[scores.doubt != ""].groupby("doubt", sort=False):
        names = list(rows.predictor.unique())
        if 0 < (rows.predictor == AUDIENCE).sum() < (scores.predictor == AUDIENCE).sum():
            names[0] = f"the audience at p = {', '.join(f'{p:g}' for p in rows.p.dropna())}"
        whose = "any score" if len(rows) == scores.score.count() else " or ".join(names)
        notes.append(f"There is no interval for {whose}: {doubt}.")
    return notes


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
        groups: Groups | None = None,
        progress: Progress | None = None,
    ) -> pd.DataFrame:
        """The table of `prediction`, with the `clear` and `doubt` of each row's Assessment."""
        outcome, chances = RankedOutcome(Ranks.of(self.values), self.ends), list(map(float, ps))
        middle, scale = (0.5, 0.5) if outcome.binary else (0.0, 1.0)

        def assess(values: Floats) -> Assessment | None:
            checkpoint()
            ranks = Ranks.of(values.round(DIGITS))
            return outcome.assess(ranks) if ranks.varies else None

        def row(predictor: str, found: Assessment | None) -> dict[str, object]:
            if found is None:
                return {"predictor": predictor, "clear": False, "doubt": ""}
            numbers = middle + scale * np.array([found.association.value, found.low, found.high])
            scaled = dict(zip(("score", "low", "high"), numbers, strict=True))
            return {"predictor": predictor, "clear": found.clear, "doubt": found.doubt, **scaled}

        def lead(found: Assessment, rival: Assessment) -> dict[str, float]:
            ahead = found.association.lead_over(rival.association)
            margin = np.nan if found.doubt or rival.doubt else ahead.margin(self.ends)
            numbers = scale * (ahead.value + np.array([0, -margin, margin]))
            return dict(zip(("lead", "lead_low", "lead_high"), numbers, strict=True))

        simpler = {
            name: assess(values) for name, values in self.simpler_measures(network, groups).items()
        }
        rivals = {name: found for name, found in simpler.items() if found}
        rival = max(rivals, key=lambda name: abs(rivals[name].association.value), default=None)
        rows = []
        for done, p in enumerate(chances):
            (progress or unwatched)(done, len(chances))
            audiences = audiences_at(p)
            found = assess(self.audiences(audiences))
            methods = set(audiences.nodes.method.to_numpy()[np.unique(self.ends)])
            rows.append(row(AUDIENCE, found) | {"p": p, "method": "/".join(sorted(methods))})
            if found and rival:
                rows[-1] |= {"rival": rival, **lead(found, rivals[rival])}
        rows += [row(name, found) | {"method": "exact"} for name, found in simpler.items()]
        table = pd.DataFrame(rows, columns=[*COLUMNS, "clear", "doubt"])
        statistic = "AUC" if outcome.binary else "Spearman"
        return table.assign(statistic=statistic, links=len(self.values))

    def simpler_measures(self, network: IndexedNetwork, groups: Groups | None) -> dict[str, Floats]:
        degrees, slots = network.degrees.astype(float), self.slots[:, 0]
        mutual, rarity = (
            sum_over_mutual_friends(network.adjacency, value)[slots]
            for value in (np.ones_like(degrees), 1 / np.log(np.maximum(degrees, 2)))
        )
        both = degrees[self.ends].sum(axis=1)
        measures = {
            "mutual friends": mutual,
            "Jaccard": mutual / (both - mutual),
            "Adamic-Adar": rarity,
            "degree": both,
        }
        if groups is not None:
            one, other = groups.of[self.ends].T
            measures[SAME_GROUP] = ((one == other) & (one != NO_GROUP)).astype(float)
        return measures
