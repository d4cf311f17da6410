"""When an association with a value of the links has an interval, and when it is more than chance.

An interval takes its width from the links at hand, so it shrinks to nothing where the few that
matter happen to agree. What chance gives is therefore worked out apart from it.
"""

from dataclasses import dataclass
from math import nan

import numpy as np
from scipy.special import ndtri

from tba_core.compiled.kernel import Flags, Ids
from tba_core.interpreter import slow_property
from tba_core.networks.association import Association, Ranks, sum_by_person

# Of the links that differ from the commonest value: how many there must be, over how many people,
# and how many chance must give that differ in both the outcome and the predictor.
FEWEST_DIFFERING, FEWEST_PEOPLE, FEWEST_IN_BOTH = 10, 3, 5
# A standard error below this share of what chance gives has missed some of the variance.
LEAST_SHARE_OF_CHANCE = 0.75
# 5%, shared among the ten or so distinct tests that several measures and values of p amount to.
FALSE_ALARMS = 0.05 / 10


@dataclass(frozen=True, eq=False)
class Assessment:
    """An association with its 95% interval, or with the `doubt` that rules an interval out.

    It is `clear` if it is more than chance would give to any of several predictors.
    """

    association: Association
    low: float = nan
    high: float = nan
    clear: bool = False
    doubt: str = ""


@dataclass(frozen=True, eq=False)
class RankedOutcome:
    """The ranks of what is to be predicted, on the links whose `ends` are given by row."""

    ranks: Ranks
    ends: Ids

    @property
    def binary(self) -> bool:
        return bool(self.ranks.level.max() == 1)

    def assess(self, predictor: Ranks) -> Assessment:
        found = Association.of(predictor, self.ranks, binary=self.binary)
        if doubt := self._too_rare or self._too_many_ties(predictor):
            return Assessment(found, doubt=doubt)
        by_chance = self._spread_by_chance(predictor)
        beyond_chance = abs(found.value) > ndtri(1 - FALSE_ALARMS / 2) * by_chance
        too_sure = found.standard_error(self.ends)[0] < LEAST_SHARE_OF_CHANCE * by_chance
        if self._mostly_one_value and too_sure and not beyond_chance:
            doubt = (
                "the links with a rarer outcome are too few or too alike to show what chance gives"
            )
            return Assessment(found, doubt=doubt)
        low, high = found.interval(self.ends)
        return Assessment(found, low, high, bool(beyond_chance and not low <= 0 <= high))

    @slow_property
    def _differing(self) -> Ids:
        return self.ends[_differs_from_commonest(self.ranks)]

    @property
    def _mostly_one_value(self) -> bool:
        return 2 * len(self._differing) <= len(self.ends)

    @slow_property
    def _too_rare(self) -> str:
        if len(self._differing) < FEWEST_DIFFERING:
            return _too_few(len(self._differing), "outcome")
        if self._mostly_one_value and _effective_people(self._differing) < FEWEST_PEOPLE:
            return (
                f"the {len(self._differing):,} links with a rarer outcome mostly belong to fewer "
                f"than {FEWEST_PEOPLE} people"
            )
        return ""

    def _too_many_ties(self, predictor: Ranks) -> str:
        differing = int(_differs_from_commonest(predictor).sum())
        if differing < FEWEST_DIFFERING:
            return _too_few(differing, "value of the measure")
        if differing * len(self._differing) < FEWEST_IN_BOTH * len(self.ends):
            return (
                "so many links tie that chance would give fewer than "
                f"{FEWEST_IN_BOTH} a rarer value of both the outcome and the measure"
            )
        return ""

    def _spread_by_chance(self, predictor: Ranks) -> float:
        """The standard deviation of the association if outcomes have nothing to do with it.

        Each person may add an effect of their own to all their links, hubs as much as any.
        """
        x, y = predictor.centred, self.ranks.centred
        pairs = max(float((sum_by_person(x, self.ends) ** 2).sum() - 2 * x @ x), 0)
        variance = (x @ x) * (y @ y) / (len(y) - 1) + pairs * self._covariance_within_people
        return float(np.sqrt(variance) / (y @ y if self.binary else np.sqrt((x @ x) * (y @ y))))

    @slow_property
    def _covariance_within_people(self) -> float:
        """The covariance of two links of one person, with people weighted by their links."""
        y, degrees = self.ranks.centred, np.bincount(self.ends.ravel())
        products = sum_by_person(y, self.ends) ** 2 - sum_by_person(y**2, self.ends)
        several = degrees > 1
        total = float((products[several] / (degrees[several] - 1)).sum())
        return max(total, 0) / max(int(degrees[several].sum()), 1)


def _differs_from_commonest(ranks: Ranks) -> Flags:
    return ranks.level != np.bincount(ranks.level).argmax()


def _effective_people(ends: Ids) -> float:
    """How many people with equal shares these links amount to. Each goes to its busier end."""
    busier = np.bincount(ends.ravel())[ends].argmax(axis=1)
    shares = np.bincount(ends[np.arange(len(ends)), busier]) / len(ends)
    return float(1 / (shares @ shares))


def _too_few(links: int, what: str) -> str:
    some = "1 link differs" if links == 1 else f"{links} links differ"
    return f"only {some} from the commonest {what}, and an interval needs {FEWEST_DIFFERING}"
