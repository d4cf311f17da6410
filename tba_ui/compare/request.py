"""What a visitor asked to compare, checked against what one page may take on."""

from dataclasses import dataclass
from functools import cached_property

from tba_core.charts.chart import Series
from tba_core.charts.ensembles import series_of
from tba_core.charts.marks import MOST_CHANCES
from tba_core.checks import check_number, check_whole
from tba_core.errors import InputError
from tba_core.growth.ensembles.averages import DEPARTURE_CHANCES
from tba_core.growth.ensembles.plan import (
    PAPER_RULES,
    Run,
    plan_runs,
    run_seconds,
    sizes_up_to,
    total_seconds,
)
from tba_ui.runtime.limits import TooMuchWork

LARGEST_N = 20_000
LARGEST_K = 40
MOST_RUNS = 200
LARGEST_EXPONENT = 10
# Estimates for one core. A slow run would hold back a whole curve, so each has its own limit.
MOST_SECONDS = 120
MOST_SECONDS_A_RUN = 5
MOST_DEPARTURE_SECONDS = 30


@dataclass(frozen=True)
class Comparison:
    chances: tuple[float, ...]
    others: tuple[str, ...]
    k: int
    largest: int
    runs: int
    first_contact: str
    exponent: float
    seed: int

    @property
    def rules(self) -> tuple[str, ...]:
        return ("tba", *self.others) if self.chances else self.others

    @property
    def sizes(self) -> list[int]:
        return sizes_up_to(self.largest, self.k)

    @cached_property
    def series(self) -> list[Series]:
        return series_of(list(dict.fromkeys((run.rule, run.p) for run in self.main_runs)))

    @cached_property
    def main_runs(self) -> list[Run]:
        return self._plan(self.sizes, self.rules, self.chances or (0.0,))

    @cached_property
    def departure_runs(self) -> list[Run]:
        """At the largest size that is affordable for every p. None may be."""
        for size in reversed(self.sizes):
            runs = self._plan([size], PAPER_RULES, DEPARTURE_CHANCES)
            if _affordable(runs, MOST_DEPARTURE_SECONDS):
                return runs
        return []

    def command(self) -> str:
        """The same comparison at the command line."""
        options = {
            "rule": self.rules,
            "p": self.chances,
            "k": [self.k],
            "n": self.sizes,
            "first-contact": [self.first_contact],
            "exponent": [self.exponent],
            "runs": [self.runs],
            "seed": [self.seed],
        }
        words = [
            f"--{name} {','.join(map(str, given))}" for name, given in options.items() if given
        ]
        return " ".join(["tba compare", *words, "--out runs.csv"])

    def check(self) -> None:
        """Causes that no computer can help come first, then the page's own limits."""
        if not self.rules:
            raise InputError("There is nothing to compare. Choose a value of p, or another model.")
        self._plan([self.largest], self.rules, self.chances or (0.0,), runs=1)
        check_whole("The number of runs", self.runs, least=1)
        try:
            check_whole("the number of values of p", len(self.chances), 0, MOST_CHANCES)
            check_whole("k", self.k, 2, LARGEST_K)
            check_whole("N", self.largest, 3, LARGEST_N)
            check_whole("the number of runs", self.runs, 1, MOST_RUNS)
            check_number("the exponent", self.exponent, 0, LARGEST_EXPONENT)
        except InputError as error:
            raise TooMuchWork(f"On this page, {error}") from error
        if not _affordable(self.main_runs, MOST_SECONDS):
            raise TooMuchWork(self._why_too_slow())

    def _why_too_slow(self) -> str:
        slowest = max(self.main_runs, key=run_seconds)
        if slowest.exponent not in (None, 1):
            cause = "an exponent other than 1 has to weigh every possible friend"
        elif slowest.p and slowest.p * self.k >= 1:
            cause = f"TBA with p = {slowest.p:g} and k = {self.k} grows giant hubs"
        else:
            cause = f"it grows {len(self.main_runs):,} networks"
        advice = "Lower k or the number of runs."
        for size in reversed(self.sizes[:-1]):
            if _affordable([run for run in self.main_runs if run.n <= size], MOST_SECONDS):
                advice = f"With N up to {size:,} it fits."
                break
        return f"This would take too long on this page, because {cause}. {advice}"

    def _plan(
        self,
        sizes: list[int],
        rules: tuple[str, ...],
        chances: tuple[float, ...],
        runs: int | None = None,
    ) -> list[Run]:
        repeats = self.runs if runs is None else runs
        return plan_runs(
            sizes, self.k, rules, chances, self.first_contact, self.exponent, repeats, self.seed
        )


def _affordable(runs: list[Run], seconds: float) -> bool:
    return total_seconds(runs) <= seconds and max(map(run_seconds, runs)) <= MOST_SECONDS_A_RUN
