"""A gap between groups among the gaps of random copies, as a Plotly figure."""

from typing import Any

import numpy as np

from tba_core.charts.audience_scatter import POINTS
from tba_core.charts.marks import GUIDE
from tba_core.charts.prediction import LAYOUT, MEANS, axis
from tba_core.charts.with_plotly import PlotlyFigure
from tba_core.compiled.kernel import Floats

ROW_HEIGHT = 0.6


def gap_plot(gap: float, copies: dict[str, Floats]) -> PlotlyFigure:
    """A row of points for each named baseline, and the network's own gap as a line across them."""
    traces: list[dict[str, Any]] = [
        {
            "x": gaps.tolist(),
            "y": (row + ROW_HEIGHT * np.linspace(-0.5, 0.5, len(gaps))).tolist(),
            "mode": "markers",
            "name": "a random copy",
            "showlegend": row == 0,
            "marker": {"size": 6, "opacity": 0.45, "color": POINTS},
        }
        for row, gaps in enumerate(copies.values())
    ]
    span = [len(copies) - 0.5, -0.5]
    own: dict[str, Any] = {"x": [gap, gap], "y": span, "mode": "lines", "name": "this network"}
    traces.append(own | {"line": {"color": MEANS, "width": 3}})
    rows = {"tickvals": list(range(len(copies))), "ticktext": list(copies), "range": span}
    zero = {"zeroline": True, "zerolinecolor": GUIDE, "rangemode": "tozero"}
    layout = {
        "xaxis": axis("gap in mean audience, within − between") | zero,
        "yaxis": rows | {"showgrid": False, "zeroline": False, "fixedrange": True},
    }
    hover = {"type": "scatter", "hovertemplate": "gap %{x:.3g}<extra></extra>"}
    return {"data": [hover | trace for trace in traces], "layout": LAYOUT | layout}
