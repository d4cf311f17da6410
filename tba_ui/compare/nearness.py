"""Whether a rule's networks come near a visitor's, measure by measure."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tba_core.claims.claim import HUB_FACTOR, NEARLY
from tba_ui.compare.matching import MEASURES

# A correlation may be 0, so its tolerance is a difference and not a share.
ASSORTATIVITY_GAP = 0.05
# The visitor has one network, which may lie as far from a rule's mean as the rule's own do.
DEVIATIONS = 2
STEPS_BETWEEN_CHANCES = 20
DEFINITION = (
    f"Near is within {NEARLY:.0%}, a factor of √2 for the hub and {ASSORTATIVITY_GAP} for "
    f"assortativity, or within {DEVIATIONS} standard deviations of the rule’s own networks."
)


class Stretch(NamedTuple):
    """Neighbouring values of p that come near; or, unless `tried`, two between which one does."""

    least: float
    most: float
    tried: bool


def tolerance(measure: str, own: float) -> tuple[float, float]:
    """The lowest and highest value that are nearly the network's own."""
    if measure == "assortativity":
        return own - ASSORTATIVITY_GAP, own + ASSORTATIVITY_GAP
    if measure == "max_degree":
        return own / HUB_FACTOR, own * HUB_FACTOR
    return own * (1 - NEARLY), own * (1 + NEARLY)


def comes_near(measure: str, own: float, mean: ArrayLike, deviation: ArrayLike) -> np.ndarray:
    """Whether each mean is near the network's value, by `DEFINITION`."""
    means, (low, high) = np.asarray(mean, float), tolerance(measure, own)
    # Hubs vary by factors, so their rare giants must not make a small hub look usual.
    gap = means * np.log(means / own) if measure == "max_degree" else means - own
    usual = np.abs(gap) <= DEVIATIONS * np.asarray(deviation, float)
    return usual | ((low <= means) & (means <= high))


def nearness_table(models: pd.DataFrame, own: pd.Series, judged: Collection[str]) -> pd.DataFrame:
    """A row for each measure and each row of a summary, beside the network's `own` value.

    `deviation` is the standard deviation between a rule's networks. `near` is empty where the
    measure is not judged.
    """
    tables = []
    for measure in MEASURES:
        mean, stderr = models[measure], models[f"{measure}_stderr"]
        deviation = stderr * np.sqrt(models.runs)
        near = comes_near(measure, own[measure], mean, deviation)
        low, high = tolerance(measure, own[measure])
        table = models[["rule", "p", "k", "n", "runs"]].assign(
            measure=measure,
            own=float(own[measure]),
            mean=mean,
            stderr=stderr,
            deviation=deviation,
            low=low,
            high=high,
            near=pd.Series(near, models.index, "boolean").where(mean.notna() & (measure in judged)),
        )
        tables.append(table)
    return pd.concat(tables, ignore_index=True)


def near_stretches(nearness: pd.DataFrame, measures: Sequence[str]) -> list[Stretch]:
    """The values of p at which TBA comes near in all of these measures at once.

    A steep curve can pass the network's value between two values tried, so it is followed along
    straight lines from one to the next.
    """
    rows = nearness[nearness.rule == "tba"].sort_values("p")
    chances = rows.p.unique()
    steps = np.arange((len(chances) - 1) * STEPS_BETWEEN_CHANCES + 1) / STEPS_BETWEEN_CHANCES
    near = np.ones(len(steps), bool)
    for measure in measures:
        curve = rows[rows.measure == measure]
        mean, deviation = (
            np.interp(steps, np.arange(len(chances)), curve[name]) for name in ("mean", "deviation")
        )
        near &= comes_near(measure, curve.own.iloc[0], mean, deviation)
    stretches = []
    for first, after in np.flatnonzero(np.diff(near, prepend=False, append=False)).reshape(-1, 2):
        least, most = int(np.ceil(steps[first])), int(steps[after - 1])
        ends = chances[[least, most]]
        stretches.append(Stretch(float(ends.min()), float(ends.max()), tried=least <= most))
    return stretches
