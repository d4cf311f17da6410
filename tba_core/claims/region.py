"""The values of p and k at which friend-of-friend mimics TBA, under two readings of the paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from tba_core.claims.claim import NEARLY, Check, Verdict, other_verdicts, verdict_of
from tba_core.claims.growth_statistics import FIGURE_3_SIZE, STATISTICS, likeness
from tba_core.claims.study import FRIEND_OF_FRIEND, GrowthKind, Study
from tba_core.claims.wording import listed, with_error
from tba_core.growth.ensembles.plan import PAPER_K, PAPER_P, Run
from tba_core.growth.settings import ONE_SIDED, TWO_SIDED

CLAIM_ID = "shortcut"
TITLE = "Where does it hold?"
MEAN_DEGREES = (4, PAPER_K, 8, 10, 20)
CHANCES = (0.0, 0.05, 0.1, 0.2, 0.3)
# Figure 3's p, and the limit that the main text gives.
JUDGED = (PAPER_P, 0.2)
LETTERS = {"clustering": "C", "path_length": "P", "slope": "S", "max_degree": "H"}
KEY = (
    f"✓: TBA is within {NEARLY:.0%} of friend-of-friend in clustering (C), path length (P) and "
    "the slope of degrees (S), and within a factor of √2 in the largest hub (H). Otherwise, the "
    "letters of those that miss. ?: the uncertainty could add or remove the ✓."
)


@dataclass(frozen=True)
class Interpretation:
    """One way to read the paper: the friend-of-friend that TBA is set beside."""

    id: str
    title: str
    about: str
    shortcut: GrowthKind


READINGS = (
    Interpretation(
        "text",
        "As the paper’s text has it",
        "Under both rules, a newcomer’s first contact is anybody.",
        FRIEND_OF_FRIEND,
    ),
    Interpretation(
        "code",
        "As the first author’s code has it",
        "Under friend-of-friend alone, the first contact is chosen by popularity.",
        GrowthKind("friend-of-friend", first_contact="preferential"),
    ),
)


@dataclass(frozen=True)
class Cell:
    """The checks of TBA against friend-of-friend at one k and p, by statistic."""

    checks: Mapping[str, Check]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(list(self.checks.values()))

    @property
    def holds(self) -> bool:
        return self.verdict is Verdict.REPRODUCED

    @property
    def close_call(self) -> bool:
        """Whether the uncertainty could move this cell into the region, or out of it."""
        others = other_verdicts(list(self.checks.values()))
        return bool(others) if self.holds else Verdict.REPRODUCED in others

    @property
    def sign(self) -> str:
        """The cell as `KEY` explains it."""
        missed = (LETTERS[name] for name, check in self.checks.items() if not check.holds)
        return ("".join(missed) or "✓") + "?" * self.close_call


@dataclass(frozen=True)
class Region:
    """One reading's cells, by k and p."""

    reading: Interpretation
    cells: Mapping[tuple[int, float], Cell]

    @property
    def paper_checks(self) -> list[Check]:
        """The checks at the paper's own setting, which give this reading's verdict."""
        return [check for p in JUDGED for check in self.cells[PAPER_K, p].checks.values()]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.paper_checks)

    @property
    def sentence(self) -> str:
        """The misses at the paper's setting, and how far the region reaches."""
        at_paper = "; ".join(f"at p = {p:g}, {_misses(self.cells[PAPER_K, p])}" for p in JUDGED)
        inside = [place for place, cell in self.cells.items() if cell.holds]
        reach = f"in none of the {len(self.cells)} settings tried"
        if inside:
            reach = f"in {len(inside)} of the {len(self.cells)} settings tried"
            if (densest := max(k for k, _ in inside)) < max(k for k, _ in self.cells):
                reach += f", and in none above k = {densest}"
        return f"With k = {PAPER_K}: {at_paper}. All four checks hold {reach}."


@dataclass(frozen=True, eq=False)
class Scope:
    """A region for each reading, the `method`, and in `sample` a row for each network grown."""

    regions: Sequence[Region]
    method: str
    sample: pd.DataFrame

    def table(self) -> pd.DataFrame:
        """A row for each reading, k, p and statistic. `ratio` is TBA ÷ friend-of-friend."""
        return pd.DataFrame(
            {
                "reading": region.reading.id,
                "shortcut_first_contact": region.reading.shortcut.first_contact,
                "n": FIGURE_3_SIZE,
                "k": k,
                "p": p,
                "statistic": name,
                "ratio": check.ours.value,
                "stderr": check.ours.stderr,
                "low": check.tolerance.low,
                "high": check.tolerance.high,
                "holds": check.holds,
                "close_call": check.close_call,
                "all_hold": cell.holds,
            }
            for region in self.regions
            for (k, p), cell in region.cells.items()
            for name, check in cell.checks.items()
        )

    def data_files(self) -> dict[str, pd.DataFrame]:
        """The table and the sample, by file name."""
        stem = f"claim-{CLAIM_ID}-region"
        return {f"{stem}.csv": self.table(), f"{stem}-sample.csv": self.sample}


def shortcut_checks(runs: pd.DataFrame, p: float, shortcut: GrowthKind) -> dict[str, Check]:
    """Whether each statistic of TBA at this p is nearly the shortcut's."""
    return likeness(runs, GrowthKind(p=p), shortcut, NEARLY, "similar: 1", f", p = {p:g}")


def map_scope(study: Study) -> Scope:
    """Judge every k and p of the grid as the claim is judged at the paper's setting."""
    kinds = [*(reading.shortcut for reading in READINGS), *(GrowthKind(p=p) for p in CHANCES)]
    # Denser networks cost more, so each row grows about as many links as the paper's own.
    repeats = {
        k: max(study.effort.runs * PAPER_K // max(k, PAPER_K), study.effort.costly_runs)
        for k in MEAN_DEGREES
    }
    planned: dict[Run, str] = {}
    for k in MEAN_DEGREES:
        # The paper's row holds the very networks of the claim's verdict.
        sampler = ONE_SIDED if k == PAPER_K else TWO_SIDED
        planned |= study.plan(kinds, [FIGURE_3_SIZE], repeats[k], k, sampler)
    runs = study.measured(planned, extended=True)
    regions = [
        Region(
            reading,
            {
                (k, p): Cell(shortcut_checks(runs[runs.k == k], p, reading.shortcut))
                for k in MEAN_DEGREES
                for p in CHANCES
            },
        )
        for reading in READINGS
    ]
    method = (
        f"Means over {max(repeats.values())} networks of each kind with N = {FIGURE_3_SIZE:,}, "
        f"falling to {min(repeats.values())} at k = {MEAN_DEGREES[-1]}. Slopes are fitted over "
        "degrees k to 10 k. The second reading takes only its first contacts from the first "
        "author’s Julia code (jnkh/indirect-rec on GitHub), which we read and did not run."
    )
    return Scope(regions, method, runs)


def _misses(cell: Cell) -> str:
    missed = [
        f"{STATISTICS[name].lower()} (× {with_error(check.ours)})"
        for name, check in cell.checks.items()
        if not check.holds
    ]
    return f"TBA differs in {listed(missed)}" if missed else "all four agree"
