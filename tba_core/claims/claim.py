"""What a claim is: its checks, their tolerances, and the one rule that gives every verdict."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import pandas as pd

from tba_core.charts.chart import Chart
from tba_core.claims.study import Study
from tba_core.growth.ensembles.fits import Estimate

# How much room each of the paper's wordings leaves.
# "The same", "equivalent", "constant".
SAME = 0.05
# "Nearly", "very similar", "precise", and a slope quoted from a guide line.
NEARLY = 0.10
# Hubs are read off a logarithmic axis, where degrees within one bin look alike.
HUB_FACTOR = math.sqrt(2)
# "All", "universal".
ALMOST_ALL = 0.95
STANDARD_ERRORS = 2


@dataclass(frozen=True)
class Tolerance:
    """The values that agree with the paper. `strict` leaves out the bounds themselves."""

    low: float = -math.inf
    high: float = math.inf
    strict: bool = False

    def admits(self, value: float) -> bool:
        return self.low < value < self.high if self.strict else self.low <= value <= self.high

    def distance_to_edge(self, value: float) -> float:
        return min(abs(value - self.low), abs(value - self.high))


def within(share: float, of: float = 1.0) -> Tolerance:
    return Tolerance(of - share * abs(of), of + share * abs(of))


def above(bound: float) -> Tolerance:
    return Tolerance(low=bound, strict=True)


def below(bound: float) -> Tolerance:
    return Tolerance(high=bound, strict=True)


class Verdict(Enum):
    REPRODUCED = "reproduced"
    PARTLY = "partly"
    NOT = "not"

    @property
    def words(self) -> str:
        return "Reproduced" if self is Verdict.REPRODUCED else f"{self.value.title()} reproduced"


@dataclass(frozen=True)
class Check:
    """One number beside the paper's. `detail` is what lies behind it, such as a ratio's parts."""

    what: str
    paper: str
    ours: Estimate
    tolerance: Tolerance
    detail: str = ""
    percent: bool = False

    @property
    def holds(self) -> bool:
        return self.tolerance.admits(self.ours.value)

    @property
    def close_call(self) -> bool:
        """Whether the uncertainty straddles an edge of the tolerance, or is unknown."""
        margin = STANDARD_ERRORS * self.ours.stderr
        return not self.tolerance.distance_to_edge(self.ours.value) >= margin


def verdict_of(checks: Sequence[Check]) -> Verdict:
    """The verdict: reproduced if all checks hold, partly if at least half do, and else not."""
    return _by_count(sum(check.holds for check in checks), len(checks))


def other_verdicts(checks: Sequence[Check]) -> list[Verdict]:
    """What the verdict would be if some of the close calls fell the other way."""
    surely = sum(check.holds and not check.close_call for check in checks)
    unsure = sum(check.close_call for check in checks)
    possible = {_by_count(surely + more, len(checks)) for more in range(unsure + 1)}
    return [verdict for verdict in Verdict if verdict in possible - {verdict_of(checks)}]


def _by_count(holding: int, total: int) -> Verdict:
    if total == 0:
        raise ValueError("A verdict needs at least one check.")
    if holding == total:
        return Verdict.REPRODUCED
    return Verdict.PARTLY if 2 * holding >= total else Verdict.NOT


@dataclass(frozen=True, eq=False)
class Finding:
    """The result of checking one claim.

    `reading` says the result in a sentence and `method` how it was obtained.
    `remarks` are measurements that do not count towards the verdict. `sample` has a row for each
    network, link or person measured. `stand_ins` labels the networks that replaced a data set.
    `measure` heads the list of checks, and says what their numbers are.
    """

    checks: Sequence[Check]
    reading: str
    method: str
    evidence: Chart
    sample: pd.DataFrame
    remarks: Sequence[str] = ()
    stand_ins: Sequence[str] = ()
    measure: str = "Check"

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)

    @property
    def other_verdicts(self) -> list[Verdict]:
        return other_verdicts(self.checks)


@dataclass(frozen=True)
class Claim:
    """One statement of the paper, and the function that checks it.

    `statement` is the claim in our words, and `source` where the paper makes it.
    `grounds` says why the tolerances are what they are. `figure` is the id of the matching figure.
    """

    id: str
    title: str
    statement: str
    source: str
    figure: str
    grounds: str
    check: Callable[[Study], Finding]
