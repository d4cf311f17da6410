"""The tables behind the page at one moment, from a job's finished runs and any overlay."""

from collections.abc import Callable
from functools import partial
from threading import Lock
from typing import Any

import pandas as pd
import streamlit as st

from tba_core.charts.chart import Series
from tba_core.charts.ensembles import series_of
from tba_core.growth.ensembles.averages import degree_distribution, departure, summarise_runs
from tba_core.growth.ensembles.measure import Measurement, measured_table
from tba_core.growth.ensembles.plan import PAPER_RULES
from tba_core.interpreter import slow_property
from tba_ui.compare.job import ComparisonJob
from tba_ui.compare.matching import judged_measures
from tba_ui.compare.nearness import nearness_table
from tba_ui.compare.request import FEWEST_RUNS
from tba_ui.session.downloads import csv_button
from tba_ui.session.overlay import Overlay, current_overlay

# In the tables an overlay has this for its rule, and its name in a column called `network`.
OVERLAY_RULE = "overlay"
OVERLAY_COLOUR = "#22a565"
LONGEST_LABEL = 40
# Redrawing costs as much as dozens of runs, which a whole class would feel.
GROWTH_WORTH_REDRAWING, MOST_SHARE_UNDRAWN = 1.5, 0.2


class ComparisonTables:
    def __init__(self, job: ComparisonJob, overlay: Overlay | None) -> None:
        self.sweep, self.request, self.overlay = job.sweep, job.request, overlay
        self.finished = len(job.finished)
        self._made: dict[str, Any] = {}
        self._making = Lock()

    def once(self, name: str, make: Callable[["ComparisonTables"], Any]) -> Any:
        """The plot or sentence of this name, which the first visitor who needs it makes."""
        with self._making:
            if name not in self._made:
                self._made[name] = make(self)
            return self._made[name]

    def will_do_for(self, job: ComparisonJob, overlay: Overlay | None) -> bool:
        """Whether so few runs have finished since that the curves would hardly move."""
        if self.sweep is not job.sweep or self.overlay is not overlay:
            return False
        if not job.working or (overlay and not self.can_judge):
            return len(job.finished) == self.finished
        most = min(
            GROWTH_WORTH_REDRAWING * self.finished,
            self.finished + MOST_SHARE_UNDRAWN * len(job.runs),
        )
        return len(job.finished) <= most

    @slow_property
    def series(self) -> list[Series]:
        if self.overlay is None:
            return self.request.series
        name = " ".join(self.overlay.name.split()) or "Your network"
        label = name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…"
        return [*self.request.series, Series(label, {"rule": OVERLAY_RULE}, OVERLAY_COLOUR, "star")]

    @slow_property
    def runs(self) -> pd.DataFrame:
        table = self.sweep.table(self.request.main_runs)
        if self.overlay is None:
            return table
        summary = self.overlay.summary
        measurement = Measurement.of(summary, self.overlay.degrees, self.overlay.assortativity)
        own = {"rule": OVERLAY_RULE, "n": summary.people, **vars(measurement)}
        row = measured_table([own], extended=True)
        return self._named(pd.concat([table, row], ignore_index=True))

    @slow_property
    def summary(self) -> pd.DataFrame:
        summary = summarise_runs(self.runs)
        if self.overlay and (stderr := self.overlay.summary.path_length_stderr):
            summary.loc[summary.rule == OVERLAY_RULE, "path_length_stderr"] = stderr
        return self._named(summary)

    def at_largest(self, table: pd.DataFrame) -> pd.DataFrame:
        """The rows at the largest N, and the overlay's at its own size."""
        return table[(table.n == self.request.largest) | (table.rule == OVERLAY_RULE)]

    def degrees(self, kind: str) -> pd.DataFrame:
        return self._named(degree_distribution(self.at_largest(self.runs), kind))

    @slow_property
    def departure_runs(self) -> pd.DataFrame:
        return self.sweep.table(self.request.departure_runs)

    @slow_property
    def departure(self) -> pd.DataFrame:
        return departure(summarise_runs(self.departure_runs))

    @slow_property
    def can_judge(self) -> bool:
        """Whether every rule has enough runs at the largest N to be set beside the overlay."""
        fewest = min(self.request.runs, FEWEST_RUNS)
        rows = self.at_largest(self.summary)
        return all(series.rows(rows).runs.sum() >= fewest for series in self.request.series)

    @slow_property
    def nearness(self) -> pd.DataFrame:
        """The `nearness_table` of the chosen rules, at the largest N."""
        return self._nearness(self.summary, self.request.largest)

    @slow_property
    def over_p(self) -> pd.DataFrame:
        """A summary of TBA at every p, of friend-of-friend and of the overlay, at one size.

        It includes the main runs of that size, so that it agrees with the table.
        """
        planned = self.request.departure_runs
        shared = [
            run
            for run in self.request.main_runs
            if planned and run.n == planned[0].n and run.rule in PAPER_RULES
        ]
        runs = self.sweep.table(list(dict.fromkeys(planned + shared)))
        own = self.summary[self.summary.rule == OVERLAY_RULE]
        return self._named(pd.concat([summarise_runs(runs), own], ignore_index=True))

    @slow_property
    def over_p_series(self) -> list[Series]:
        return [*series_of([(rule, None) for rule in PAPER_RULES]), self.series[-1]]

    @slow_property
    def nearness_over_p(self) -> pd.DataFrame:
        """The `nearness_table` of TBA at every p, and of friend-of-friend."""
        planned = self.request.departure_runs
        return self._nearness(self.over_p, planned[0].n if planned else self.request.largest)

    def _nearness(self, summary: pd.DataFrame, n: int) -> pd.DataFrame:
        assert self.overlay
        own = summary.rule == OVERLAY_RULE
        judged = judged_measures(self.overlay, n, self.request.k)
        models = summary[~own & (summary.n == n)]
        return nearness_table(models, summary[own].iloc[0], judged)

    def _named(self, table: pd.DataFrame) -> pd.DataFrame:
        if self.overlay is None:
            return table
        return table.assign(network=table.rule.map({OVERLAY_RULE: self.overlay.name}))


Table = Callable[[ComparisonTables], pd.DataFrame]
TABLES: dict[str, tuple[str, Table]] = {
    "runs": ("Every run, with its seed", lambda results: results.runs),
    "summary": ("Means and standard errors", lambda results: results.summary),
    "cumulative": ("Degrees, cumulative", lambda results: results.degrees("cumulative")),
    "binned": ("Degrees, binned", lambda results: results.degrees("binned")),
    "departure": ("Ratios as p rises", lambda results: results.departure),
    "departure-runs": ("Every run behind those ratios", lambda results: results.departure_runs),
}

OVERLAY_TABLES: dict[str, tuple[str, Table]] = {
    "nearness": ("How near each rule comes", lambda results: results.nearness),
    "nearness-by-p": ("How near TBA comes at each p", lambda results: results.nearness_over_p),
}


def download_menu(job: ComparisonJob | None) -> None:
    with st.popover("Download", icon=":material/download:", disabled=job is None):
        if job is None:
            return
        tables = (OVERLAY_TABLES if current_overlay() else {}) | TABLES
        for name, (label, table) in tables.items():
            csv_button(label, partial(_now, table, job, current_overlay()), f"compare-{name}.csv")
        st.caption("CSV of the runs finished so far. The camera above a plot saves it as PNG.")


def _now(table: Table, job: ComparisonJob, overlay: Overlay | None) -> pd.DataFrame:
    return table(ComparisonTables(job, overlay))
