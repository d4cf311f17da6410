"""Clustering, embeddedness and n_i* by degree, over the runs of an ensemble."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from tba_core.checks import check_chance, check_option
from tba_core.compiled.kernel import Floats
from tba_core.gossip.audience import EdgeAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.growth.ensembles.averages import SETTING, bin_edges
from tba_core.growth.ensembles.fits import Points, PowerLaw, fit_power_law, mean_of
from tba_core.growth.ensembles.measure import COLUMN_TYPES
from tba_core.growth.ensembles.plan import Run
from tba_core.growth.grow import grown_edges
from tba_core.networks.arrays import IndexedNetwork, from_edges
from tba_core.networks.statistics import local_clustering, mutual_friends

QUANTITIES = ["clustering", "embeddedness", "n_i_star"]
# The setting of the paper's Extended Data Figure 6f.
PAPER_GOSSIP_P = 0.5
# The slopes that it gives for clustering and for n_i* against degree.
PAPER_CLUSTERING_SLOPE, PAPER_AUDIENCE_SLOPE = -0.92, 1.1
# Networks differ far more than this many trials leave unsure.
PROFILE_TRIALS = 1_024


def degree_profile(
    run: Run, gossip_p: float = PAPER_GOSSIP_P, trials: int = PROFILE_TRIALS
) -> pd.DataFrame:
    """Grow the run's network. A row for each `degree` gives its `people` and their means.

    n_i* is measured at `gossip_p`, whatever p the network was grown at. Loners are left out.
    """
    gossip_p, options = check_chance("p", gossip_p), check_method_options("auto", trials, run.seed)
    links, everyone = grown_edges(run.settings()), np.arange(run.n)
    network = IndexedNetwork(list(range(run.n)), from_edges(run.n, links[:, 0], links[:, 1]))
    mutual = mutual_friends(network.adjacency, everyone)
    audience = EdgeAudiences(network, options, gossip_p).run(everyone).value
    people = pd.DataFrame(
        {
            "degree": network.degrees,
            "clustering": local_clustering(network.adjacency, mutual),
            "embeddedness": network.mean_by_node(mutual),
            "n_i_star": network.mean_by_node(audience),
        }
    )
    groups = people[people.degree > 0].groupby("degree")
    return groups.mean().assign(people=groups.size()).reset_index()


def profiles_table(finished: Iterable[tuple[Run, pd.DataFrame]]) -> pd.DataFrame:
    """Profiles in one table, each row led by the parameters of its run."""
    runs, profiles = zip(*finished, strict=True)
    parameters = pd.DataFrame(map(vars, runs)).drop(columns="sampler")
    parameters = parameters.astype({name: COLUMN_TYPES[name] for name in parameters})
    repeated = parameters.iloc[np.repeat(parameters.index, list(map(len, profiles)))]
    return repeated.reset_index(drop=True).join(pd.concat(profiles, ignore_index=True))


def by_degree(profiles: pd.DataFrame, binned: bool = True) -> pd.DataFrame:
    """For each setting and degree, the mean of each quantity over the people of all runs.

    Bins widen by √2, and a bin's `degree` is the mean of its people's. `people` counts all runs.
    An error is NaN where only one run has such people.
    """
    tables = []
    for setting, group in _settings(profiles):
        sums = _sums(group, QUANTITIES, binned)
        people, seen_in = sums[:, 0].sum(axis=0), (sums[:, 0] > 0).sum(axis=0)
        columns = {"degree": sums[:, 1].sum(axis=0) / people, "people": people.astype(int)}
        for index, name in enumerate(QUANTITIES, start=2):
            mean = sums[:, index].sum(axis=0) / people
            squares = ((sums[:, index] - mean * sums[:, 0]) ** 2).sum(axis=0)
            unbiased = np.where(seen_in > 1, seen_in / np.maximum(seen_in - 1, 1), np.nan)
            columns |= {name: mean, f"{name}_stderr": np.sqrt(squares * unbiased) / people}
        tables.append(setting.iloc[np.zeros(len(people), int)].assign(runs=len(sums), **columns))
    return pd.concat(tables, ignore_index=True)


def mean_audiences(profiles: pd.DataFrame) -> pd.DataFrame:
    """For each setting, `n_ij` averaged over all directed links, and its `stderr` over runs."""
    tables = []
    for setting, group in _settings(profiles):
        links = group.people * group.degree
        by_run = (links * group.n_i_star).groupby(group.run).sum() / links.groupby(group.run).sum()
        found = mean_of(by_run)
        tables.append(setting.assign(runs=len(by_run), n_ij=found.value, stderr=found.stderr))
    return pd.concat(tables, ignore_index=True)


def fit_by_degree(
    profiles: pd.DataFrame, quantity: str, least: float = 1, most: float = math.inf
) -> PowerLaw | None:
    """The power law of one setting's binned means, over the degrees from `least` to `most`.

    A bin weighs as much as the share of runs that have somebody in it. Otherwise each record hub
    would add a whole point, and the slope would drift with the number of runs.
    """
    check_option("quantity", quantity, QUANTITIES)
    within = profiles[profiles.degree.between(least, most)]
    if within.empty:
        return None

    def points(mean: Floats) -> Points:
        people, degrees, values, reached = mean[:, mean[-1] > 0]
        return Points(degrees / people, values / people, reached)

    sums = _sums(within, [quantity], binned=True)
    return fit_power_law(points, np.concatenate([sums, sums[:, :1] > 0], axis=1))


def _settings(profiles: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, pd.DataFrame]]:
    for _, group in profiles.groupby(SETTING, dropna=False, sort=False):
        yield group[SETTING].iloc[:1], group


def _sums(profiles: pd.DataFrame, quantities: list[str], binned: bool) -> Floats:
    """The sums of people, degrees and each quantity, by run, by those, and by occupied bin."""
    degrees = profiles.degree.to_numpy()
    keys = np.digitize(degrees, bin_edges(int(degrees.max()))) if binned else degrees
    (bins, place), (runs, row) = (np.unique(v, return_inverse=True) for v in (keys, profiles.run))
    values = profiles.assign(one=1)[["one", "degree", *quantities]].to_numpy(float)
    sums = np.zeros((len(runs), len(bins), values.shape[1]))
    np.add.at(sums, (row, place), values * profiles.people.to_numpy()[:, None])
    return sums.transpose(0, 2, 1)
