"""A panel with axes, and marks placed by their values."""

from collections.abc import Iterable
from random import Random
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tba_core.charts.marks import Mark
from tba_core.charts.scales import Axis, error_band
from tba_core.figures.drawing.panel import (
    SOLID,
    Box,
    Panel,
    Point,
    Spec,
    chart_of,
    from_rows,
    layer_of,
)
from tba_core.figures.drawing.style import (
    GRID,
    HOLLOW_SHAPES,
    INK,
    SOFT_INK,
    SUPERSCRIPTS,
    TEXT_SIZE,
    typeset,
)

LEFT_MARGIN, RIGHT_MARGIN, BOTTOM_MARGIN = 56, 17, 46
_RAISED_DIGITS = "".join(SUPERSCRIPTS.values())


class Plot(Panel):
    """A panel with two axes, which cuts off what falls outside them. `heading` is as in Panel."""

    def __init__(
        self, letter: str, title: str, width: int, height: int, x: Axis, y: Axis, **heading: Any
    ) -> None:
        super().__init__(letter, title, width, height, **heading)
        self.x, self.y = x, y
        self.room = Box(
            LEFT_MARGIN, self.room.top + 4, width - RIGHT_MARGIN, height - BOTTOM_MARGIN
        )
        # The axes belong to the layers, so even an empty plot needs one.
        self._rows["points"] = []

    def place(self, x: float, y: float) -> Point:
        """Values as pixels."""
        left, top, right, bottom = self.room
        return left + self.x.share(x) * (right - left), bottom - self.y.share(y) * (bottom - top)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        mark: Mark,
        error: ArrayLike = 0.0,
        radius: float = 3,
        opacity: float = 0.75,
        tips: Iterable[str] | None = None,
    ) -> None:
        """Draw marks, with bars from the standard `error` of y."""
        rows = _table(x=x, y=y, error=np.nan_to_num(np.asarray(error, float)))
        rows["tip"] = [typeset(tip) for tip in tips] if tips is not None else ""
        rows = rows[
            rows.x.between(self.x.low, self.x.high) & rows.y.between(self.y.low, self.y.high)
        ]
        hollow = mark.symbol in HOLLOW_SHAPES
        dots = rows.drop(columns="error").assign(
            shape=HOLLOW_SHAPES.get(mark.symbol, mark.symbol),
            size=4 * radius**2,
            fill=mark.colour,
            fillOpacity=0 if hollow else opacity,
            stroke=mark.colour,
            strokeWidth=1.1 * hollow,
        )
        self._extend("points", dots)
        unsure = rows[rows.error > 0]
        bars = self._span(unsure.x, *error_band(unsure.y, unsure.error, self.y.kind == "log"))
        self._extend("errors", bars.assign(stroke=mark.colour))

    def mingle(self) -> None:
        """Shuffle the points drawn so far, so that the last series does not hide the others."""
        Random(0).shuffle(self._rows["points"])

    def curve(
        self, x: ArrayLike, y: ArrayLike, colour: str, width: float = 1.5, dash: str = SOLID
    ) -> None:
        rows = _table(x=x, y=y)
        rows = rows[rows.y > 0] if self.y.kind == "log" else rows.dropna()
        series = len(self._rows["curves"])
        self._extend(
            "curves", rows.assign(series=series, stroke=colour, strokeWidth=width, dash=dash)
        )

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str, opacity: float = 0.3
    ) -> None:
        series = len(self._rows["bands"])
        rows = self._span(x, low, high).assign(series=series, fill=colour, opacity=opacity)
        self._extend("bands", rows)

    def label(self, x: float, y: float, text: str, shift: Point = (0, 0), **look: Any) -> None:
        across, down = self.place(x, y)
        self.text((across + shift[0], down + shift[1]), text, **look)

    def _span(self, x: ArrayLike, low: ArrayLike, high: ArrayLike) -> pd.DataFrame:
        ends = (np.clip(np.asarray(end, float), self.y.low, self.y.high) for end in (low, high))
        return _table(x=x, y=next(ends), y2=next(ends))

    def _extend(self, layer: str, rows: pd.DataFrame) -> None:
        self._rows[layer] += rows.to_dict("records")

    def _frame(self) -> Box:
        return self.room

    def _data_layers(self) -> list[Spec]:
        left, top, right, bottom = self.room
        stroke, series = ("stroke", "strokeWidth"), alt.Detail("series:N")
        charts = [
            chart_of("bands")
            .mark_area(**from_rows("fill", "opacity"), clip=True)
            .encode(series, y2="y2:Q"),
            chart_of("errors").mark_rule(**from_rows("stroke")).encode(y2="y2:Q"),
            chart_of("points").mark_point(
                **from_rows("shape", "size", "fill", "fillOpacity", *stroke, "tooltip"), opacity=1
            ),
            chart_of("curves")
            .mark_line(**from_rows(*stroke, "strokeDash"), clip=True)
            .encode(series),
        ]
        axes: dict[str, Any] = {
            "x": alt.X("x:Q", **_channel(self.x, right - left)).to_dict(validate=False),
            "y": alt.Y("y:Q", **_channel(self.y, bottom - top)).to_dict(validate=False),
        }
        axes["y"]["axis"] |= {"titleX": 14 - left, "titleBaseline": "middle"}
        layers = map(layer_of, charts)
        return [layer | {"encoding": layer["encoding"] | axes} for layer in layers]


def _table(**columns: ArrayLike) -> pd.DataFrame:
    values = np.broadcast_arrays(*(np.asarray(column, float) for column in columns.values()))
    return pd.DataFrame(dict(zip(columns, values, strict=True)))


def _channel(axis: Axis, pixels: float) -> dict[str, Any]:
    scale = alt.Scale(type=axis.kind, domain=[axis.low, axis.high], nice=False)
    ticks: dict[str, Any] = {"tickCount": max(4, round(pixels / 55))}
    if axis.ticks:
        ticks = {"values": list(axis.ticks), "format": ".2~f"}
    elif axis.kind != "linear":
        ticks = {"values": axis.tick_values(pixels), "format": ",~r"}
    if axis.in_powers:
        power = "-round(log(datum.value) / LN10)"
        ticks["labelExpr"] = (
            f"datum.value < 1 ? '10⁻' + substring('{_RAISED_DIGITS}', {power}, {power} + 1)"
            " : datum.label"
        )
    look = alt.Axis(
        title=typeset(axis.title),
        titleFontSize=TEXT_SIZE,
        titleFontWeight="normal",
        titleColor=INK,
        labelFontSize=TEXT_SIZE - 1,
        labelColor=SOFT_INK,
        labelFlush=False,
        domainColor=SOFT_INK,
        tickColor=SOFT_INK,
        gridColor=GRID,
        **ticks,
    )
    return {"scale": scale, "axis": look}
