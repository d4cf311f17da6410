"""A panel of fixed size, with lines, symbols and text placed in pixels from its top left."""

from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

import altair as alt

from tba_core.figures.drawing.style import (
    DIM_RIM,
    FONT,
    INK,
    SOFT_INK,
    TEXT_SIZE,
    WARNING,
    typeset,
)

Point = tuple[float, float]
Spec = dict[str, Any]

DASHED, SOLID = "5,4", ""
# At this size, Vega draws a path of our own in pixels.
UNSCALED = 4


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Panel:
    """One part of a figure. `about` is a line under the title, and `warning` one that stands out.

    An empty warning keeps its line free, so that the panel stays level with its neighbours.
    """

    def __init__(
        self,
        letter: str,
        title: str,
        width: int,
        height: int,
        about: str = "",
        warning: str | None = None,
    ) -> None:
        self.letter, self.width, self.height = letter, width, height
        self.description = ". ".join(filter(None, [title, about, warning]))
        self._rows: defaultdict[str, list[Spec]] = defaultdict(list)
        indent = 26 if letter else 8
        self.text((8, 15), letter, size=17, bold=True)
        self.text((indent, 16), title, size=14, bold=True)
        self.text((indent, 33), about, colour=SOFT_INK)
        if warning:
            at = indent, 50 if about else 33
            self.text(at, warning[0].upper() + warning[1:], colour=WARNING, bold=True)
        self.room = Box(8, 30 + 17 * (bool(about) + (warning is not None)), width - 8, height - 8)

    def line(
        self, start: Point, end: Point, colour: str, width: float = 1.5, dash: str = SOLID
    ) -> None:
        place = dict(zip(("x", "y", "x2", "y2"), (*start, *end), strict=True))
        self._add("lines", **place, stroke=colour, strokeWidth=width, dash=dash)

    def symbol(
        self,
        at: Point,
        shape: str,
        radius: float,
        fill: str,
        rim: str | None = None,
        tip: str = "",
        rim_width: float = 1.2,
    ) -> None:
        width = rim_width if rim else 0
        if _is_dim(fill):
            rim, width = DIM_RIM, 0
        look = {"shape": shape, "size": 4 * radius**2, "fill": fill, "stroke": rim or fill}
        self._add("symbols", x=at[0], y=at[1], **look, strokeWidth=width, tip=typeset(tip))

    def polygon(self, corners: list[Point], fill: str, tip: str = "") -> None:
        x, y = corners[0]
        path = "M" + "L".join(f"{u - x:.1f},{v - y:.1f}" for u, v in corners) + "Z"
        self.symbol((x, y), path, UNSCALED**0.5 / 2, fill, tip=tip)

    def text(
        self,
        at: Point,
        text: str,
        align: str = "left",
        colour: str = INK,
        size: float = TEXT_SIZE,
        bold: bool = False,
    ) -> None:
        if text:
            look = {"align": align, "fill": colour, "fontSize": size}
            weight = "bold" if bold else "normal"
            self._add("texts", x=at[0], y=at[1], text=typeset(text), **look, fontWeight=weight)

    def spec(self) -> Spec:
        """The Vega-Lite chart, with its data."""
        left, top, right, bottom = self._frame()
        layers = self._data_layers() + list(_pixel_layers().values())
        datasets = dict(self._rows)
        for name in _pixel_layers().keys() & datasets.keys():
            datasets[name] = [_shifted(row, left, top) for row in datasets[name]]
        padding = {"left": left, "top": top, "right": self.width - right}
        return {
            "$schema": alt.SCHEMA_URL,
            "width": right - left,
            "height": bottom - top,
            "padding": padding | {"bottom": self.height - bottom},
            "autosize": {"type": "none"},
            "background": "transparent",
            "config": {"font": FONT, "aria": False, "view": {"stroke": None}},
            "layer": [layer for layer in layers if layer["data"]["name"] in datasets],
            "datasets": datasets,
        }

    def _frame(self) -> Box:
        return Box(0, 0, self.width, self.height)

    def _data_layers(self) -> list[Spec]:
        return []

    def _add(self, layer: str, **row: Any) -> None:
        self._rows[layer].append(row)


def from_rows(*properties: str) -> dict[str, Any]:
    """Mark properties that each row sets for itself, so that one layer draws every series."""
    special = {
        "strokeDash": "datum.dash ? split(datum.dash, ',') : null",
        "tooltip": "datum.tip || null",
    }
    return {name: alt.ExprRef(special.get(name, f"datum.{name}")) for name in properties}


def layer_of(chart: alt.Chart) -> Spec:
    layer = chart.to_dict(validate=False, context={"top_level": False})
    # A screen reader gets the panel's description in place of its many marks.
    return {"encoding": {}} | layer | {"mark": layer["mark"] | {"aria": False}}


def chart_of(dataset: str) -> alt.Chart:
    return alt.Chart(alt.NamedData(dataset))


@cache
def _pixel_layers() -> dict[str, Spec]:
    stroke = ("stroke", "strokeWidth")
    charts = {
        "lines": chart_of("lines")
        .mark_rule(**from_rows(*stroke, "strokeDash"))
        .encode(**{end: alt.value(at) for end, at in from_rows("x", "y", "x2", "y2").items()}),
        "symbols": chart_of("symbols").mark_point(
            **from_rows("x", "y", "shape", "size", "fill", *stroke, "tooltip"), opacity=1
        ),
        "texts": chart_of("texts").mark_text(
            **from_rows("x", "y", "text", "align", "fill", "fontSize", "fontWeight"),
            baseline="middle",
        ),
    }
    return {name: layer_of(chart) for name, chart in charts.items()}


def _is_dim(colour: str) -> bool:
    red, green, _ = bytes.fromhex(colour[1:])
    return red + 3 * green < 120


def _shifted(row: Spec, left: float, top: float) -> Spec:
    origin = {"x": left, "x2": left, "y": top, "y2": top}
    return row | {name: round(float(row[name] - origin[name]), 1) for name in origin.keys() & row}
