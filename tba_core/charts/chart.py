"""A chart of means and their errors, as data. Plotly, Altair and the figures each draw it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tba_core.charts.marks import Mark
from tba_core.charts.scales import Axis, error_band
from tba_core.compiled.kernel import Floats

MARKERS_PER_DECADE = 7


class Variable(NamedTuple):
    column: str
    title: str
    log: bool = False


@dataclass(frozen=True)
class Series:
    """One curve of a chart and its look. Its rows of a table have the values in `where`."""

    label: str
    where: Mapping[str, Any]
    colour: str
    symbol: str
    dash: str = "solid"

    @property
    def key(self) -> str:
        return " ".join(map(str, self.where.values()))

    @property
    def mark(self) -> Mark:
        return Mark(self.colour, self.symbol)

    def rows(self, table: pd.DataFrame) -> pd.DataFrame:
        for column, value in self.where.items():
            table = table[table[column] == value]
        return table


@dataclass(frozen=True, eq=False)
class Guide:
    """Two points of a line that is straight on its plot's axes."""

    label: str
    x: Floats
    y: Floats

    @property
    def trend(self) -> int:
        return int(np.sign(self.y[-1] - self.y[0]))


@dataclass(frozen=True, eq=False)
class Chart:
    """Points, the two columns to plot, and the series among which the points are divided.

    The standard errors of `points` are in `<y's column>_stderr`, or else in `stderr`.
    `band` shades a span of y. A `scatter` has neither lines between its points nor errors.
    """

    points: pd.DataFrame
    x: Variable
    y: Variable
    series: Sequence[Series]
    guides: Sequence[Guide] = ()
    band: tuple[float, float] | None = None
    scatter: bool = False

    def curve(self, series: Series) -> pd.DataFrame:
        """One series as a table of x (ascending), y, stderr, and the error's low and high edge."""
        rows = series.rows(self.points)
        stderr = rows[f"{self.y.column}_stderr" if f"{self.y.column}_stderr" in rows else "stderr"]
        table = pd.DataFrame({"x": rows[self.x.column], "y": rows[self.y.column], "stderr": stderr})
        table = table.astype(float).sort_values("x", kind="stable")
        low, high = error_band(table.y, table.stderr * (not self.scatter), self.y.log)
        return table.assign(low=low, high=high)

    def log_axis(self, variable: Variable) -> Axis:
        return Axis.logarithmic(variable.title, self.points[variable.column])


def by_label(marks: Mapping[str, Mark]) -> list[Series]:
    """A series for each label, for a table whose column `series` holds these labels."""
    return [Series(label, {"series": label}, *mark) for label, mark in marks.items()]


def spaced_out(x: ArrayLike) -> np.ndarray:
    """Which points get a marker, so that markers do not pile up along a log axis."""
    places = np.floor(np.log10(np.asarray(x, float)) * MARKERS_PER_DECADE)
    return (np.diff(places, prepend=-1) > 0) | (len(places) < 15)
