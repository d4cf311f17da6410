"""One seeded round of checking: its sample sizes, and the networks that its claims share."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeVar

import networkx as nx
import pandas as pd

from tba_core.charts.chart import Series, by_label
from tba_core.charts.marks import FURTHER_CHANCES, MARKS, Mark
from tba_core.checkpoints import Progress, unwatched
from tba_core.checks import check_option, check_whole
from tba_core.compiled.threads import map_on_threads
from tba_core.growth.ensembles.by_degree import degree_profile, profiles_table
from tba_core.growth.ensembles.fits import Estimate
from tba_core.growth.ensembles.measure import measure, runs_table
from tba_core.growth.ensembles.plan import PAPER_K, PAPER_P, USUAL_SEED, Run, plan_runs
from tba_core.growth.paper_networks import model_networks
from tba_core.growth.rules import RULES
from tba_core.growth.settings import LABELS, ONE_SIDED
from tba_core.networks.datasets import load_or_stand_in

FURTHER_SYMBOLS = ("square", "diamond", "cross")
Task = TypeVar("Task", bound=Hashable)
Result = TypeVar("Result")
# The setting of Extended Data Figures 1 and 3.
MODEL_P = 0.1
TRIALS = 2_000


@dataclass(frozen=True)
class GrowthKind:
    rule: str = "tba"
    p: float = PAPER_P
    first_contact: str = "uniform"
    exponent: float = 1.0

    @property
    def label(self) -> str:
        if self.first_contact != "uniform":
            return f"{LABELS[self.rule]}, {self.first_contact} first"
        uses_p = self.rule in RULES and RULES[self.rule].uses_p
        return LABELS[self.rule] + f", p = {self.p:g}" * uses_p


TBA = GrowthKind()
FRIEND_OF_FRIEND = GrowthKind("friend-of-friend")


def series_for(kinds: Iterable[GrowthKind]) -> list[Series]:
    """The paper's mark for each rule, and another shade and shape for each further TBA."""
    further = (Mark(look[0], s) for look, s in zip(FURTHER_CHANCES, FURTHER_SYMBOLS, strict=False))
    marks: dict[str, Mark] = {}
    for kind in kinds:
        rule = kind.rule if kind.first_contact == "uniform" else "preferential-attachment"
        marks[kind.label] = next(further) if MARKS[rule] in marks.values() else MARKS[rule]
    return by_label(marks)


@dataclass(frozen=True)
class Effort:
    """A study's sample sizes.

    `runs` are networks of each kind and size, and `costly_runs` those of the slow kinds.
    `weighed_size` is N where every candidate must be weighed. `points` are the links or people
    sampled from each network, and `pairs` the links whose gossip crosses the whole network.
    """

    runs: int
    costly_runs: int
    weighed_size: int
    points: int
    pairs: int


EFFORTS = {
    "quick": Effort(runs=12, costly_runs=4, weighed_size=150, points=80, pairs=20),
    "full": Effort(runs=200, costly_runs=8, weighed_size=1_000, points=500, pairs=250),
}


class Study:
    """One seeded round of checking, whose claims share their networks.

    Anything is computed once, whichever claim asks first, and its seed ignores that order.
    `progress` hears of each step of the work in hand, from any thread, and may raise to stop it.
    """

    def __init__(
        self, effort: str = "quick", seed: int = USUAL_SEED, progress: Progress = unwatched
    ) -> None:
        self.effort = EFFORTS[check_option("The effort", effort, EFFORTS)]
        self.seed = check_whole("seed", seed, least=0)
        self.progress = progress
        self._kept: dict[Hashable, Any] = {}

    def runs(
        self, kinds: Iterable[GrowthKind], sizes: Iterable[int], repeats: int | None = None
    ) -> pd.DataFrame:
        """The table of `compare`, with each kind's label as `series`."""
        return self.measured(self.plan(kinds, sizes, repeats))

    def measured(self, planned: dict[Run, str], extended: bool = False) -> pd.DataFrame:
        """Grow the runs of a `plan`. The table has each one's label as `series`."""
        finished = zip(planned, self.each(measure, list(planned)), strict=True)
        table = runs_table(finished, extended)
        table.insert(0, "series", list(planned.values()))
        return table

    def profiles(self, kinds: Iterable[GrowthKind], size: int) -> pd.DataFrame:
        """The table of `profiles_table`, with each kind's label as `series`."""
        planned = self.plan(kinds, [size], None)
        table = profiles_table(zip(planned, self.each(degree_profile, list(planned)), strict=True))
        table.insert(0, "series", table.seed.map({run.seed: name for run, name in planned.items()}))
        return table

    def each(self, work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
        """Do the work for each task, on threads. Results are kept by function and task."""
        waiting = [task for task in tasks if (work, task) not in self._kept]
        started = count()

        def finish(task: Task) -> None:
            self.progress(next(started), len(waiting))
            self._kept[work, task] = work(task)

        map_on_threads(finish, waiting)
        return [self._kept[work, task] for task in tasks]

    def plan(
        self,
        kinds: Iterable[GrowthKind],
        sizes: Iterable[int],
        repeats: int | None,
        k: int = PAPER_K,
        sampler: str = ONE_SIDED,
    ) -> dict[Run, str]:
        """The runs to grow, each with the label of its kind."""
        ladder, repeats = list(sizes), repeats or self.effort.runs
        return {
            run: kind.label
            for kind in kinds
            for run in plan_runs(
                ladder, k, **vars(kind), runs=repeats, seed=self.seed, sampler=sampler
            )
        }


@dataclass(frozen=True)
class SampleNetwork:
    """A network that a claim is tested on. A stand-in's `label` says that it is one."""

    label: str
    graph: nx.Graph
    stand_in: bool = False


def models(study: Study) -> list[SampleNetwork]:
    return study.each(_models, [study.seed])[0]


def real(name: str) -> SampleNetwork:
    network = load_or_stand_in(name)
    return SampleNetwork(network.label, network.graph, network.stand_in)


def stand_ins(networks: Iterable[SampleNetwork]) -> list[str]:
    return list(dict.fromkeys(network.label for network in networks if network.stand_in))


def share_of(flags: pd.Series, population: float = math.inf) -> Estimate:
    """The share of true flags, with Agresti and Coull's error, which holds when all agree."""
    size, count = len(flags), int(flags.sum())
    middle, unseen = (count + 2) / (size + 4), 1 - size / population
    return Estimate(count / size, math.sqrt(middle * (1 - middle) / (size + 4) * unseen))


def _models(seed: int) -> list[SampleNetwork]:
    return [
        SampleNetwork(LABELS[rule], graph) for rule, graph in model_networks(MODEL_P, seed).items()
    ]
