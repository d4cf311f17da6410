"""Draws the charts of an ensemble with Plotly. Text and grid colours are left to the page.

Figures are plain dictionaries, which are built many times faster than Plotly's own objects;
`plotly.graph_objects.Figure` takes them as they are.
"""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from tba_core.charts.chart import Chart, Guide, Series, Variable, spaced_out
from tba_core.charts.ensembles import chance_chart, degree_chart, size_chart
from tba_core.charts.marks import GUIDE, MEASURE_LABELS

PlotlyFigure = dict[str, Any]

# About the length of an axis, less a margin for long labels.
AXIS_PIXELS = 280


def clustering_plot(summary: pd.DataFrame, series: Sequence[Series]) -> PlotlyFigure:
    chart = size_chart(summary, series, "clustering")
    figure = _drawn(chart, "Do friends know each other?", "N = %{x:,}")
    # A margin, so that a difference of a few hundredths is not blown up to fill the plot.
    spread = [summary.clustering.min() - 0.1, summary.clustering.max()] if len(summary) else [0, 1]
    figure["layout"]["yaxis"]["autorangeoptions"] = {"include": np.clip(spread, 0, 1).tolist()}
    return figure


def path_length_plot(summary: pd.DataFrame, series: Sequence[Series]) -> PlotlyFigure:
    chart = size_chart(summary, series, "path_length")
    return _drawn(chart, "How far apart are people?", "N = %{x:,}")


def degree_plot(distribution: pd.DataFrame, series: Sequence[Series], kind: str) -> PlotlyFigure:
    chart = degree_chart(distribution, series, kind)
    place = "%{x:,} friends or more" if kind == "cumulative" else "about %{x:,.0f} friends"
    figure = _drawn(chart, "How many friends do people have?", place)
    if chart.guides and kind != "cumulative":
        note = "A density is steeper by one than<br>the cumulative slope of −2."
        corner = {"xref": "paper", "yref": "paper", "x": 0.02, "y": 0.02, "align": "left"}
        figure["layout"]["annotations"].append({"text": note, "showarrow": False, **corner})
    return figure


def chance_plot(
    summary: pd.DataFrame, series: Sequence[Series], measure: str, band: tuple[float, float] | None
) -> PlotlyFigure:
    figure = _drawn(
        chance_chart(summary, series, measure, band), MEASURE_LABELS[measure], "p = %{x}"
    )
    figure["layout"]["xaxis"] |= {"range": [-0.05, 1.05], "dtick": 0.2, "tickangle": 0}
    return figure


def _drawn(chart: Chart, title: str, place: str) -> PlotlyFigure:
    """A chart as a Plotly figure. `place` is the part of a point's tooltip that gives its x."""
    curves = [trace for one in chart.series for trace in _traces(chart, one, place)]
    layout: dict[str, Any] = {
        "title": {"text": title},
        "xaxis": _axis(chart, chart.x),
        "yaxis": _axis(chart, chart.y),
        "hovermode": "closest",
        "annotations": [_guide_label(guide, chart.y.log) for guide in chart.guides],
    }
    if chart.band:
        span = {"xref": "paper", "x0": 0, "x1": 1, "y0": chart.band[0], "y1": chart.band[1]}
        look = {"fillcolor": GUIDE, "opacity": 0.22, "line": {"width": 0}, "layer": "below"}
        layout["shapes"] = [{"type": "rect", **span, **look}]
    return {"data": [*curves, *map(_guide_line, chart.guides)], "layout": layout}


def _axis(chart: Chart, variable: Variable) -> dict[str, Any]:
    look = {"title": {"text": variable.title}, "zeroline": False}
    if not variable.log:
        return look
    axis = chart.log_axis(variable)
    powers = {"exponentformat": "power", "minexponent": 0}
    ticks = {"tickvals": axis.tick_values(AXIS_PIXELS, whole_decades=True), "tickangle": 0}
    return look | {"type": "log", **ticks, **(powers if axis.in_powers else {"tickformat": ",~r"})}


def _traces(chart: Chart, series: Series, place: str) -> list[dict[str, Any]]:
    x, y, stderr, low, high = np.nan_to_num(chart.curve(series).to_numpy()).T
    # Plotly reads a name as HTML and as a template, and this one may be a visitor's text.
    name = html.escape(series.label, quote=False).replace("%", "&#37;")
    shared = {"type": "scatter", "name": name, "legendgroup": series.key}
    band = {
        "x": np.append(x, x[::-1]).tolist(),
        "y": np.append(high, low[::-1]).tolist(),
        "mode": "none",
        "fill": "toself",
        "fillcolor": series.colour,
        "opacity": 0.22,
        "hoverinfo": "skip",
        "showlegend": False,
    }
    size = 9 if series.symbol != "star" else 17 if len(x) == 1 else 11
    line = {
        "x": x.tolist(),
        "y": y.tolist(),
        "text": [f" ± {error:.2g}" if error > 1e-12 else "" for error in stderr],
        "mode": "lines+markers",
        "line": {"color": series.colour, "width": 2, "dash": series.dash},
        "marker": {
            "symbol": series.symbol,
            "size": np.where(spaced_out(x), size, 0).tolist() if chart.x.log else size,
            "opacity": 1,
            "line": {"width": 1.5 if "open" in series.symbol else 0},
        },
        "hovertemplate": f"%{{fullData.name}}<br>{place}: %{{y:.3g}}%{{text}}<extra></extra>",
    }
    return [shared | band, shared | line]


def _guide_line(guide: Guide) -> dict[str, Any]:
    return {
        "type": "scatter",
        "x": guide.x.tolist(),
        "y": guide.y.tolist(),
        "name": guide.label,
        "mode": "lines",
        "line": {"color": GUIDE, "width": 1.5, "dash": "5px,4px"},
        "hoverinfo": "skip",
        "showlegend": False,
    }


def _guide_label(guide: Guide, log: bool) -> dict[str, Any]:
    """The annotation beside a guide line. On a log axis, Plotly places it by the logarithm."""
    along = {-1: 0.3, 0: 0, 1: 0.7}[guide.trend]
    return {
        "x": float(np.interp(along, [0, 1], np.log10(guide.x))),
        "y": float(np.interp(along, [0, 1], np.log10(guide.y) if log else guide.y)),
        "text": guide.label,
        "showarrow": False,
        "xanchor": "left",
        "yanchor": "bottom" if guide.trend < 0 else "top",
        "borderpad": 4,
    }
