"""How well one value of the links ranks another, with intervals that allow for shared people.

Links of one person are not independent: somebody who rates all their friends highly moves them
all. So each link's influence on a statistic is summed by person, and the variance is taken over
those sums (after Aronow, Samii and Assenova 2015).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from tba_core.compiled.kernel import Floats, Ids, Ints

LEVEL = 0.95


class Ranks(NamedTuple):
    """Midranks as shares, less a half; and each value's place among the distinct ones."""

    centred: Floats
    level: Ints

    @classmethod
    def of(cls, values: Floats) -> "Ranks":
        _, level, counts = np.unique(values, return_inverse=True, return_counts=True)
        return cls(((np.cumsum(counts) - counts / 2) / len(values) - 0.5)[level], level)

    @property
    def varies(self) -> bool:
        return bool(self.level.any())

    def mean_above(self, values: Floats) -> Floats:
        """For each link, the sum of `values` over those ranked higher, ties by half, over all."""
        totals = np.bincount(self.level, values)
        return (totals.sum() - np.cumsum(totals) + totals / 2)[self.level] / len(values)


@dataclass(frozen=True, eq=False)
class Association:
    """Spearman's correlation, or 2 AUC − 1, from −1 to 1, with each link's `influence` on it.

    `leverage` says by link how much it can move the value, whatever its outcome.
    """

    value: float
    influence: Floats
    leverage: Floats

    @classmethod
    def of(cls, predictor: Ranks, outcome: Ranks, *, binary: bool) -> "Association":
        both, own, others = (
            _covariance(*pair)
            for pair in ((predictor, outcome), (predictor, predictor), (outcome, outcome))
        )
        if binary:
            value = both[0] / others[0]
            influence = (both[1] - value * others[1]) / others[0]
        else:
            scale = np.sqrt(own[0] * others[0])
            value = both[0] / scale
            influence = both[1] / scale - value / 2 * (own[1] / own[0] + others[1] / others[0])
        return cls(float(np.clip(value, -1, 1)), influence, predictor.centred)

    def lead_over(self, other: "Association") -> "Association":
        """The difference in size, since a negative association predicts as well as a positive."""
        own, theirs = (np.copysign(1, one.value) for one in (self, other))
        return Association(
            abs(self.value) - abs(other.value),
            own * self.influence - theirs * other.influence,
            own * self.leverage - theirs * other.leverage,
        )

    def margin(self, ends: Ids) -> float:
        """Half the width of the interval. `ends` has a row for each link."""
        error, freedom = self.standard_error(ends)
        return float(stdtrit(freedom, (1 + LEVEL) / 2) * error)

    def standard_error(self, ends: Ids) -> tuple[float, float]:
        """The standard error of the value, and its degrees of freedom."""
        independent = self.influence @ self.influence
        weight = sum_by_person(self.leverage, ends) ** 2
        # A person's own links pull the fit towards them, which hides that share of their effect.
        degrees = np.maximum(np.bincount(ends.ravel()), 1)
        pull = weight / degrees / max(float(self.leverage @ self.leverage), 1e-300) + degrees / len(
            ends
        )
        sums = sum_by_person(self.influence, ends) ** 2
        shared = (sums - sum_by_person(self.influence**2, ends)) @ (
            1 / (1 - pull.clip(0, 0.5)) ** 2
        )
        variance = independent + max(shared, 0)
        # Satterthwaite's degrees of freedom are few where a few people carry the variance.
        people = weight.sum() ** 2 / max(weight @ weight, 1e-300)
        share = max(shared, 0) / variance if variance else 0
        freedom = 1 / (share**2 / max(people, 1) + (1 - share) ** 2 / (len(ends) - 2))
        return float(np.sqrt(variance) / len(ends)), float(freedom)

    def interval(self, ends: Ids) -> tuple[float, float]:
        """The 95% interval, taken on Fisher's scale, which keeps it between −1 and 1."""
        if abs(self.value) > 1 - 1e-12:
            return self.value, self.value
        centre, margin = np.arctanh(self.value), self.margin(ends) / (1 - self.value**2)
        return float(np.tanh(centre - margin)), float(np.tanh(centre + margin))


def _covariance(one: Ranks, other: Ranks) -> tuple[float, Floats]:
    """The covariance of two rankings, and each link's influence on it, through any rank."""
    terms = one.centred * other.centred
    influence = terms + one.mean_above(other.centred) + other.mean_above(one.centred)
    return float(terms.mean()), influence - influence.mean()


def sum_by_person(by_link: Floats, ends: Ids) -> Floats:
    """For each person, the sum over the links of which they are an end."""
    return np.bincount(ends.ravel(), np.repeat(by_link, 2)).astype(float)
