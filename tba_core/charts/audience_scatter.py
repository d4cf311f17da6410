"""n_ij against degree and against mutual friends, a point for each directed link."""

import html
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from tba_core.charts.marks import ACTOR, GUIDE
from tba_core.charts.scales import Axis

POINTS = "#8468e8"
# Points that share a cell of this grid would hide each other, so one stands for all.
CELLS_A_SIDE = 300
MOST_WITHOUT_WEBGL = 4_000
AXIS_PIXELS = 330
AXES = {"k_i": "the actor’s friends, k<sub>i</sub>", "m_ij": "mutual friends, m<sub>ij</sub>"}


def choose_links(links: pd.DataFrame, most: int | None, seed: int) -> pd.DataFrame:
    return (
        links
        if most is None or most >= len(links)
        else links.sample(most, random_state=np.random.default_rng(seed))
    )


def audience_scatter(
    links: pd.DataFrame,
    names: Sequence[Hashable],
    against: str,
    p: float | None,
    marked: pd.DataFrame | None = None,
    describe: Callable[[int, int], str] = lambda actor, recipient: "",
) -> dict[str, Any]:
    """A Plotly figure. A point's custom data begins with the numbers of its actor and recipient.

    Both axes are spaced as log(1 + value), which has room for the many audiences of 0.
    `marked` are all the links of one actor, which stand out. Without `p`, as where links have
    strengths, the bound p·m does not hold and is left out.
    """
    largest = max(int(pd.concat([links, marked]).k_i.to_numpy().max(initial=0)), 3)
    side = np.log1p(largest)
    ticks = Axis("", 0, largest, "symlog").tick_values(AXIS_PIXELS)
    axis = {
        "tickvals": np.log1p(ticks),
        "ticktext": [f"{tick:,.10g}" for tick in ticks],
        "range": [-0.03 * side, 1.03 * side],
        "showgrid": True,
        "zeroline": False,
    }
    layout = {
        "xaxis": axis | {"title": {"text": AXES[against], "standoff": 8}},
        "yaxis": axis | {"title": {"text": "audience, n<sub>ij</sub>", "standoff": 6}},
        "legend": {
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "orientation": "h",
            "bgcolor": "rgba(0,0,0,0)",
        },
        "showlegend": True,
    }

    def words(i: int, j: int) -> str:
        lines = filter(None, [f"{names[i]} helps {names[j]}", describe(i, j)])
        return "<br>".join(html.escape(line, quote=False) for line in lines)

    traces = [_points(links, words, against, side)]
    if p is not None or against == "k_i":
        traces.append(_bound(against, largest, p or 0))
    if marked is not None and len(marked):
        name = html.escape(str(names[marked.actor.iloc[0]])[:30], quote=False)
        square = {
            "symbol": "square",
            "size": 7,
            "color": ACTOR,
            "line": {"width": 0.6, "color": "#fff"},
        }
        look = {"name": f"{name}’s links", "showlegend": True, "marker": square}
        # Plotly paints WebGL over SVG, so the marked points must be of the same kind.
        traces.append(_points(marked, words, against, side) | look | {"type": traces[0]["type"]})
    return {"data": traces, "layout": layout}


def _bound(against: str, largest: int, p: float) -> dict[str, Any]:
    by_degree = against == "k_i"
    x = np.expm1(np.linspace(np.log1p(by_degree), np.log1p(largest), 60))
    return {
        "type": "scatter",
        "mode": "lines",
        "x": np.log1p(x),
        "y": np.log1p(x - 1 if by_degree else p * x),
        "name": "the most possible, k − 1" if by_degree else "the least possible, p·m",
        "line": {"color": GUIDE, "dash": "dash", "width": 1.5},
        "hoverinfo": "skip",
    }


def _points(
    links: pd.DataFrame, words: Callable[[int, int], str], against: str, side: float
) -> dict[str, Any]:
    across, up = (np.log1p(links[name].to_numpy()) for name in (against, "n_ij"))
    cells = [np.round(values * CELLS_A_SIDE / side) for values in (across, up)]
    rows = np.arange(len(links))
    if len(links) > MOST_WITHOUT_WEBGL:
        rows = np.unique(cells[0] * (CELLS_A_SIDE + 1) + cells[1], return_index=True)[1]
    shown = links.iloc[rows]
    return {
        "type": "scatter" if len(rows) <= MOST_WITHOUT_WEBGL else "scattergl",
        "mode": "markers",
        "x": across[rows].round(4),
        "y": up[rows].round(4),
        "customdata": shown[["actor", "recipient", against, "n_ij", "stderr"]]
        .round(3)
        .to_numpy()
        .tolist(),
        "text": list(map(words, shown.actor, shown.recipient)),
        "hovertemplate": f"%{{text}}<br>audience %{{customdata[3]:.2f}} ± %{{customdata[4]:.2f}}"
        f"<br>{AXES[against]} = %{{customdata[2]}}<extra></extra>",
        "marker": {
            "size": 6 if len(rows) <= MOST_WITHOUT_WEBGL else 3.5,
            "opacity": 0.55,
            "color": POINTS,
        },
        "showlegend": False,
        "unselected": {"marker": {"opacity": 0.55}},
    }
