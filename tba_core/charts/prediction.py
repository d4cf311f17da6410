"""The test of prediction as two Plotly figures: the outcome against n_ij, and scores over p."""

import html
from typing import Any

import numpy as np
import pandas as pd

from tba_core.charts.audience_scatter import POINTS
from tba_core.charts.marks import GUIDE, MARKS, Mark
from tba_core.charts.with_plotly import PlotlyFigure
from tba_core.compiled.kernel import Floats
from tba_core.gossip.prediction import AUDIENCE, SAME_GROUP

MOST_POINTS = 2_000
BINS = 8
# An outcome whose largest value is this many times its median is drawn on a log axis.
SKEWED = 30
MEANS = "#d9822b"
SIMPLER = {
    "mutual friends": MARKS["embeddedness"],
    "Jaccard": MARKS["friend-of-friend"],
    "Adamic-Adar": MARKS["watts-strogatz"],
    "degree": Mark(GUIDE, "square"),
    SAME_GROUP: Mark(MEANS, "star"),
}
STATISTICS = {"AUC": ("AUC", 0.5), "Spearman": ("rank correlation", 0.0)}
LAYOUT = {
    "margin": {"l": 0, "r": 24, "t": 8, "b": 0},
    "legend": {"x": 0, "y": 1, "yanchor": "bottom", "orientation": "h"},
    "showlegend": True,
    "modebar": {"orientation": "v"},
}


def outcome_plot(audiences: Floats, values: Floats, name: str, p: float) -> PlotlyFigure:
    """A point for each link, and their means in bins of about equal numbers of links."""
    links = pd.DataFrame({"x": audiences, "y": values})
    bins = np.ceil(links.x.rank(pct=True) * BINS)
    some = links.sample(min(len(links), MOST_POINTS), random_state=0)
    log = values.min() > 0 and values.max() > SKEWED * np.median(values)
    means = links.groupby(bins).mean()
    if log:
        means["y"] = np.exp(links.y.map(np.log).groupby(bins).mean())
    points: dict[str, Any] = {"x": some.x.tolist(), "y": some.y.tolist(), "mode": "markers"}
    points |= {"name": "a link" if len(some) == len(links) else f"{len(some):,} random links"}
    points |= {"marker": {"size": 6, "opacity": 0.4, "color": POINTS}}
    trend: dict[str, Any] = {"x": means.x.tolist(), "y": means.y.tolist(), "mode": "lines+markers"}
    trend |= {
        "name": "geometric " * int(log) + "mean",
        "line": {"color": MEANS, "width": 2.5},
    }
    hover = {"type": "scatter", "hovertemplate": "audience %{x:.2f}: %{y:.3g}<extra></extra>"}
    title = html.escape(name[:40], quote=False)
    layout = {
        "xaxis": axis(f"audience at p = {p:g}, both directions’ mean"),
        "yaxis": axis(title) | ({"type": "log", "dtick": 1} if log else {}),
    }
    return {"data": [hover | points, hover | trend], "layout": LAYOUT | layout}


def score_plot(table: pd.DataFrame, p: float) -> PlotlyFigure:
    """The audience over p with its interval as a band; the simpler measures to its right."""
    label, nothing = STATISTICS[table.statistic.iloc[0]]
    table = table.dropna(subset="score")
    own = table[table.predictor == AUDIENCE]
    curve = _scores(own, own.p.tolist(), AUDIENCE) | {"mode": "lines+markers"}
    curve["marker"] = {"color": POINTS, "size": np.where(own.p == p, 12, 5).tolist(), "opacity": 1}
    traces = [*_bands(own), curve]
    for place, (name, mark) in enumerate(SIMPLER.items()):
        if (row := table[table.predictor == name]).empty:
            continue
        bar = {
            "array": (row.high - row.score).tolist(),
            "arrayminus": (row.score - row.low).tolist(),
        }
        look = {"marker": {"color": mark.colour, "symbol": mark.symbol, "size": 10}}
        bars = {"error_y": bar} if row.low.notna().all() else {}
        traces.append(_scores(row, [1.08 + 0.07 * place], name) | look | bars)
    ticks = {"range": [-0.02, 1.4], "tickvals": [0, 0.2, 0.4, 0.6, 0.8, 1]}
    layout = {
        "xaxis": axis("chance of passing it on, p") | ticks,
        "yaxis": axis(f"{label}, with 95% interval" if table.low.notna().any() else label),
        "shapes": [
            {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": nothing, "y1": nothing}
            | {"line": {"color": GUIDE, "dash": "dash", "width": 1.5}}
            | {"label": {"text": "no relation", "textposition": "start", "font": {"color": GUIDE}}}
        ],
    }
    return {"data": [{"type": "scatter"} | one for one in traces], "layout": LAYOUT | layout}


def _bands(own: pd.DataFrame) -> list[dict[str, Any]]:
    """A band for each run of values of p that have an interval."""
    look = {"mode": "none", "fill": "toself", "fillcolor": POINTS, "opacity": 0.22}
    look |= {"hoverinfo": "skip", "showlegend": False}
    runs = own.dropna(subset="low").groupby(own.low.isna().cumsum())
    return [
        {"x": [*run.p, *run.p[::-1]], "y": [*run.high, *run.low[::-1]]} | look for _, run in runs
    ]


def _scores(rows: pd.DataFrame, x: list[float], name: str) -> dict[str, Any]:
    intervals = zip(rows.low, rows.high, strict=True)
    return {
        "x": x,
        "y": rows.score.tolist(),
        "name": name,
        "mode": "markers",
        "customdata": [
            "no interval" if np.isnan(low) else f"{low:.2f} to {high:.2f}"
            for low, high in intervals
        ],
        "hovertemplate": f"{name}: %{{y:.2f}} (%{{customdata}})<extra></extra>",
    }


def axis(title: str) -> dict[str, Any]:
    return {"title": {"text": title, "standoff": 8}, "zeroline": False}
