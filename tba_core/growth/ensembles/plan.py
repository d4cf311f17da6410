"""Which networks an ensemble grows, the seed of each, and roughly what it costs."""

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from tba_core.checks import check_whole
from tba_core.compiled.rng import whole_seed
from tba_core.errors import InputError
from tba_core.growth.rules import RULES
from tba_core.growth.settings import ONE_SIDED, SAMPLERS, TWO_SIDED, GrowthSettings, check_settings
from tba_core.networks.statistics import EXACT_PATHS_UP_TO, SAMPLED_SOURCES

# The setting of the paper's Figure 3d. It gives no number of runs, so that one is ours.
PAPER_RULES = ("tba", "friend-of-friend")
PAPER_P = 0.1
PAPER_K = 6
PAPER_SIZES = (15, 30, 60, 125, 250, 500, 1000, 2000)
USUAL_RUNS = 20
USUAL_SEED = 1
MOST_RUNS = 1_000_000
BOOKKEEPING_SECONDS = 3e-3
# The one-sided draw is quick if it grows each network, and all of them, within these estimates.
QUICK_SECONDS_EACH, QUICK_SECONDS_IN_ALL = 1, 30


@dataclass(frozen=True)
class Run:
    """One network. A parameter that its rule ignores is None; `run` counts repeats from 1.

    The sampler is one-sided wherever it makes no difference, so that such runs are equal.
    """

    rule: str
    p: float | None
    k: int
    n: int
    first_contact: str | None
    exponent: float | None
    run: int
    seed: int
    sampler: str = ONE_SIDED

    def settings(self) -> GrowthSettings:
        exponent = 1.0 if self.exponent is None else self.exponent
        contact = self.first_contact or "uniform"
        return GrowthSettings(
            self.n,
            self.k,
            self.rule,
            self.p or 0.0,
            contact,
            exponent,
            self.seed,
            None,
            self.sampler,
        )


def plan_runs(
    n: int | Iterable[int] = PAPER_SIZES,
    k: int | Iterable[int] = PAPER_K,
    rule: str | Iterable[str] = PAPER_RULES,
    p: float | Iterable[float] = PAPER_P,
    first_contact: str | Iterable[str] = "uniform",
    exponent: float | Iterable[float] = 1.0,
    runs: int = USUAL_RUNS,
    seed: int | np.random.Generator = USUAL_SEED,
    sampler: str | None = None,
) -> list[Run]:
    """A run for every distinct combination, `runs` times over."""
    runs = check_whole("The number of runs", runs, least=1)
    seed = whole_seed(seed)
    axes = {
        "rule": rule,
        "p": p,
        "k": k,
        "first_contact": first_contact,
        "exponent": exponent,
        "n": n,
    }
    grid = {name: _values(name, given) for name, given in axes.items()}
    if (count := runs * math.prod(map(len, grid.values()))) > MOST_RUNS:
        raise InputError(
            f"This grid has {count:,} runs, and the limit is {MOST_RUNS:,}. Split it into parts."
        )
    kinds = dict.fromkeys(
        _kind(check_settings(**dict(zip(grid, values, strict=True)), seed=seed, sampler=sampler))
        for values in product(*grid.values())
    )
    return [_repeat(kind, number) for kind in kinds for number in range(1, runs + 1)]


def sizes_up_to(largest: int, k: int) -> list[int]:
    """The paper's sizes, doubling onwards. A fixed ladder lets a larger N reuse earlier runs."""
    ladder = list(PAPER_SIZES)
    while ladder[-1] < largest:
        ladder.append(2 * ladder[-1])
    return [size for size in ladder if k < size < 0.8 * largest] + [largest]


def _values(name: str, given: object) -> list[Any]:
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise InputError(f"{name} needs at least one value.")
    return values


def _kind(settings: GrowthSettings) -> Run:
    rule = RULES.get(settings.rule)
    # abs turns −0.0 into 0.0, which would otherwise be equal yet give another seed.
    return Run(
        settings.rule,
        abs(settings.p) if rule and rule.uses_p else None,
        settings.k,
        settings.n,
        settings.first_contact if rule else None,
        abs(settings.exponent) if rule else None,
        0,
        settings.seed,
        TWO_SIDED if settings.two_sided else ONE_SIDED,
    )


def _repeat(kind: Run, number: int) -> Run:
    """A repeat with its own seed, of 48 bits so that a spreadsheet's 15 digits keep it whole."""
    parts = (kind.seed, kind.rule, kind.p, kind.k, kind.n, kind.first_contact, kind.exponent)
    digest = hashlib.sha256(" ".join(map(str, (*parts, number))).encode()).digest()
    return replace(kind, run=number, seed=int.from_bytes(digest[:6], "big"))


def choose_sampler(planned: Iterable[Run | GrowthSettings]) -> str:
    """One sampler for all these growths, from their settings alone and whatever their own.

    It is one-sided where that is quick, so that a seed gives what it gives in Python by default.
    Elsewhere it is the faster one.
    """
    growths = (one.settings() if isinstance(one, Run) else one for one in planned)
    drawn = [one for one in growths if one.has_sampler]
    one_sided, two_sided = (
        [growth_seconds(replace(one, sampler=sampler)) for one in drawn] for sampler in SAMPLERS
    )
    quick = max(one_sided, default=0) <= QUICK_SECONDS_EACH
    if quick and sum(one_sided) <= QUICK_SECONDS_IN_ALL:
        return ONE_SIDED
    return TWO_SIDED if sum(two_sided) < sum(one_sided) else ONE_SIDED


def total_seconds(runs: Iterable[Run]) -> float:
    return sum(map(run_seconds, runs))


def run_seconds(run: Run) -> float:
    return measured_seconds(run.settings())


def measured_seconds(settings: GrowthSettings) -> float:
    """The time to grow and measure a network on one core, good to a factor of about three."""
    sources = settings.n if settings.n <= EXACT_PATHS_UP_TO else SAMPLED_SOURCES
    measuring = settings.n * settings.k / 2 * 1.5e-9 * sources
    return BOOKKEEPING_SECONDS + measuring + growth_seconds(settings)


def growth_seconds(settings: GrowthSettings) -> float:
    """The time to grow a network on one core, good to a factor of about three."""
    return settings.n * settings.k / 2 * _seconds_per_link(settings)


def _seconds_per_link(settings: GrowthSettings) -> float:
    rule, n, p, crowding = RULES.get(settings.rule), settings.n, settings.p, settings.k / 6
    if rule is None:  # a comparison model, built in Python
        return 5e-6
    if settings.exponent != 1 or rule.direct_draw is None:  # every candidate is weighed
        if not rule.uses_p:
            return 1e-4 * (1 + settings.exponent * n / 10_000)
        return 1e-3 * crowding**2 * (1 + n * p * max(settings.exponent, 1) / 400)
    if not settings.has_sampler:
        return 3e-7
    if settings.two_sided:
        # Most proposals fail where hubs are large and gossip just short of percolating.
        nearness = p * settings.k / (0.3 + 7 / settings.k)
        rejecting = 3.3e-9 * settings.k * n**0.55 * nearness ** (0.8 if nearness < 1 else -1.7)
        return 8e-7 + 3e-9 * n**0.5 + rejecting
    # Once gossip percolates in a neighbourhood, hubs grow with N and so does the cost of a link.
    percolating = min(1, p * settings.k / 1.5) ** 3
    return 1e-6 * crowding**1.6 + 5e-9 * n * crowding**2.6 * percolating
