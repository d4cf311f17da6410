"""Draws a small chart with Altair. The page gives its size and theme."""

from typing import Any

import altair as alt
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Variable
from tba_core.charts.marks import GUIDE

# About the lengths of the axes.
ACROSS_PIXELS, UP_PIXELS = 280, 300
LETTERS_A_ROW = 40


def vega_lite(chart: Chart, bands: bool = False) -> tuple[pd.DataFrame, dict[str, Any]]:
    """A chart's data and Vega-Lite specification, apart so that new data causes no blink.

    Errors are bars, or else `bands`.
    """
    points = pd.concat(chart.curve(one).assign(series=one.label) for one in chart.series)
    x = alt.X("x:Q", **_channel(chart, chart.x, ACROSS_PIXELS))
    up = _channel(chart, chart.y, UP_PIXELS)
    y, low = alt.Y("y:Q", **up), alt.Y("low:Q", **up)
    names, colours, shapes = zip(*((one.label, *one.mark) for one in chart.series), strict=True)
    legend = alt.Legend(
        title=None,
        orient="top",
        columns=len(names) if len("".join(names)) <= LETTERS_A_ROW else 2,
        offset=4,
        labelFontSize=13,
        labelLimit=300,
        columnPadding=6,
        symbolSize=70,
        rowPadding=0,
        symbolOpacity=1,
    )
    series = alt.Chart().encode(
        x, y, alt.Color("series:N", legend=legend).scale(domain=names, range=colours)
    )
    size, opacity = (22, 0.55) if chart.scatter else (55, 1)
    dots = series.mark_point(filled=True, size=size, opacity=opacity).encode(
        alt.Shape("series:N", legend=legend).scale(domain=names, range=shapes),
        tooltip=[
            alt.Tooltip("series:N", title="Series"),
            alt.Tooltip("x:Q", title=chart.x.title, format=",.4~r"),
            alt.Tooltip("y:Q", title=chart.y.title, format=",.3~r"),
            alt.Tooltip("stderr:Q", title="Standard error", format=".2~r"),
        ],
    )
    layers = []
    if chart.band:
        span = _chart_of(y=chart.band[:1], high=chart.band[1:])
        layers.append(span.mark_rect(color=GUIDE, opacity=0.25).encode(y, y2="high:Q"))
    if not chart.scatter:
        errors = series.mark_area(opacity=0.2) if bands else series.mark_rule()
        layers += [errors.encode(low, y2="high:Q"), series.mark_line(strokeWidth=1.5)]
    layers += [dots, *(layer for guide in chart.guides for layer in _guide(guide, x, y))]
    whole = alt.LayerChart(data=alt.NamedData("points"), layer=layers)
    spec = whole.to_dict(validate=False, context={"top_level": False})
    del spec["data"]
    # The page describes the whole chart, so its marks are hidden from screen readers.
    return points.reset_index(drop=True), spec | {
        "config": {"aria": False, "mark": {"aria": False}}
    }


def _channel(chart: Chart, variable: Variable, pixels: float) -> dict[str, Any]:
    ticks: dict[str, Any] = {"tickCount": 5}
    spacing: dict[str, Any] = {"type": "log"} if variable.log else {"zero": False}
    if variable.log:
        values = chart.log_axis(variable).tick_values(pixels, whole_decades=True)
        ticks = {"values": values, "format": ",~r"}
    return {
        "scale": alt.Scale(nice=False, padding=10, **spacing),
        "axis": alt.Axis(
            title=variable.title,
            titleFontSize=14,
            titlePadding=6,
            labelFontSize=13,
            labelPadding=4,
            **ticks,
        ),
    }


def _guide(guide: Guide, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """A dashed line, and its label in the corner on the right that the line leaves free."""
    line = _chart_of(x=guide.x, y=guide.y).mark_line(
        color=GUIDE, strokeDash=[5, 4], strokeWidth=1.5
    )
    corner: dict[str, Any] = {"y": "height", "dy": -12} if guide.trend > 0 else {"y": 0, "dy": 12}
    label = _chart_of(text=[f"– – {guide.label}"]).mark_text(
        color=GUIDE, align="right", fontSize=14, x="width", dx=-4, **corner
    )
    return [line.encode(x, y), label.encode(text="text:N")]


def _chart_of(**columns: Any) -> alt.Chart:
    return alt.Chart({"values": pd.DataFrame(columns).to_dict("records")})
