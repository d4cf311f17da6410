"""What a visitor asked to compare, checked against what one page may take on."""

from dataclasses import dataclass, replace

from tba_core.charts.chart import Series
from tba_core.charts.ensembles import series_of
from tba_core.charts.marks import MOST_CHANCES
from tba_core.checks import check_number, check_whole
from tba_core.errors import InputError
from tba_core.growth.ensembles.averages import DEPARTURE_CHANCES
from tba_core.growth.ensembles.plan import (
    PAPER_RULES,
    USUAL_RUNS,
    Run,
    choose_sampler,
    plan_runs,
    run_seconds,
    sizes_up_to,
    total_seconds,
)
from tba_core.growth.settings import ONE_SIDED
from tba_core.interpreter import slow_property
from tba_ui.runtime.limits import TooMuchWork

LARGEST_N = 100_000
LARGEST_K = 100
# Of one network, which every thread may hold at once.
MOST_LINKS = 1_000_000
MOST_RUNS = 200
LARGEST_EXPONENT = 10
# Estimates for one core. A slow run would hold back a whole curve, so each has its own limit.
MOST_SECONDS = 120
MOST_SECONDS_A_RUN = 5
MOST_DEPARTURE_SECONDS = 30
# The fewest that show how much a rule's networks vary.
FEWEST_RUNS = 3


@dataclass(frozen=True)
class Comparison:
    """The settings of the page. It is `matched` if its k is that of a visitor's network.

    `sampler` is for the main runs, and `departure_sampler` for those of the chart over p.
    """

    chances: tuple[float, ...]
    others: tuple[str, ...]
    k: int
    largest: int
    runs: int
    first_contact: str
    exponent: float
    seed: int
    sampler: str = ONE_SIDED
    departure_sampler: str = ONE_SIDED
    matched: bool = False

    @property
    def rules(self) -> tuple[str, ...]:
        return ("tba", *self.others) if self.chances else self.others

    @property
    def sizes(self) -> list[int]:
        return sizes_up_to(self.largest, self.k)

    @slow_property
    def series(self) -> list[Series]:
        return series_of(list(dict.fromkeys((run.rule, run.p) for run in self.main_runs)))

    @slow_property
    def main_runs(self) -> list[Run]:
        return self._plan(self.sizes, self.rules, self.chances or (0.0,))

    @slow_property
    def departure_runs(self) -> list[Run]:
        """The runs of the chart over p, at the largest size that is affordable, if any is.

        A matched comparison gives up runs before it gives up people.
        """
        for size in reversed(self.sizes):
            runs = self._plan(
                [size], PAPER_RULES, DEPARTURE_CHANCES, sampler=self.departure_sampler
            )
            if _affordable(runs, MOST_DEPARTURE_SECONDS):
                return runs
            if self.matched:
                repeats = int(self.runs * MOST_DEPARTURE_SECONDS / total_seconds(runs))
                fewer = [run for run in runs if run.run <= max(repeats, FEWEST_RUNS)]
                if _affordable(fewer, MOST_SECONDS):
                    return fewer
        return []

    @property
    def seconds(self) -> float:
        """The estimated cost of the main runs, on one core."""
        return total_seconds(self.main_runs)

    @property
    def affordable(self) -> bool:
        return _affordable(self.main_runs, MOST_SECONDS)

    def with_cheaper_samplers(self) -> "Comparison":
        """The same request with samplers chosen by cost.

        The number of runs does not count, so that raising it keeps the finished networks.
        """
        main = departure = self._plan([self.largest], ("tba",), DEPARTURE_CHANCES, USUAL_RUNS)
        if not self.matched:  # a matched table shares its runs with the chart over p
            main = self._plan(self.sizes, ("tba",), self.chances or (0.0,), USUAL_RUNS)
        return replace(
            self, sampler=choose_sampler(main), departure_sampler=choose_sampler(departure)
        )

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
            "sampler": [self.sampler],
        }
        words = [
            f"--{name} {','.join(map(str, given))}" for name, given in options.items() if given
        ]
        return " ".join(["tba compare", *words, "--out runs.csv"])

    def check(self) -> None:
        """Refuse a request that is impossible, or else one that is past the page's limits."""
        if not self.rules:
            raise InputError("There is nothing to compare. Choose a value of p, or another model.")
        self._plan([self.largest], self.rules, self.chances or (0.0,), runs=1)
        check_whole("The number of runs", self.runs, least=1)
        try:
            check_whole("the number of values of p", len(self.chances), 0, MOST_CHANCES)
            check_whole("k", self.k, 2, LARGEST_K)
            check_whole("N", self.largest, 3, LARGEST_N)
            check_whole("the number of links, N k / 2,", self.largest * self.k // 2, 1, MOST_LINKS)
            check_whole("the number of runs", self.runs, 1, MOST_RUNS)
            check_number("the exponent", self.exponent, 0, LARGEST_EXPONENT)
        except InputError as error:
            raise TooMuchWork(f"On this page, {error}") from error
        if not self.affordable:
            raise TooMuchWork(self._why_too_slow())

    def _why_too_slow(self) -> str:
        slowest = max(self.main_runs, key=run_seconds)
        if slowest.exponent not in (None, 1):
            cause = "an exponent other than 1 has to weigh every possible friend"
        elif slowest.p and slowest.p * self.k >= 1 and slowest.sampler == ONE_SIDED:
            cause = f"TBA with p = {slowest.p:g} and k = {self.k} grows giant hubs"
        elif run_seconds(slowest) > MOST_SECONDS_A_RUN:
            cause = f"a single network has {slowest.n * self.k // 2:,} links"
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
        sampler: str | None = None,
    ) -> list[Run]:
        repeats = self.runs if runs is None else runs
        contact, sampler = self.first_contact, sampler or self.sampler
        return plan_runs(
            sizes, self.k, rules, chances, contact, self.exponent, repeats, self.seed, sampler
        )


def _affordable(runs: list[Run], seconds: float) -> bool:
    return total_seconds(runs) <= seconds and all(
        run_seconds(run) <= MOST_SECONDS_A_RUN and run.n * run.k // 2 <= MOST_LINKS for run in runs
    )
