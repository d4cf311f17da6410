"""Shows Plotly figures in a view of our own, since `st.plotly_chart` blinks and loses its zoom."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import plotly
from streamlit.components.v1 import declare_component

from tba_core.charts.chart import Series
from tba_core.charts.with_plotly import PlotlyFigure
from tba_ui.views.component import show_view


def as_json(figures: Sequence[PlotlyFigure], revisions: Sequence[str]) -> list[str]:
    """The figures as text. A zoom lasts until its figure's revision changes."""
    for figure, revision in zip(figures, revisions, strict=True):
        figure["layout"]["uirevision"] = revision
    return [json.dumps(figure) for figure in figures]


def show_figures(view: str, role: str, figures: list[str], series: Sequence[Series]) -> None:
    """A row of figures under one key. `role` is their class in compare.css."""
    data = {
        "library": _library_address(),
        "figures": figures,
        "series": [asdict(one) | {"group": one.key} for one in series],
    }
    # Plotly puts its styles in the document's head, where a shadow root would not see them.
    show_view(view, data, role=role, isolated=False)


def _library_address() -> str:
    """The address of the plotly package's own script. As a file it loads far more quickly."""
    folder = Path(plotly.__file__).parent / "package_data"
    return f"component/{declare_component('plotly', path=folder).name}/plotly.min.js"
