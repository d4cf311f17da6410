"""A visitor's network beside the models: the table of nearness, and the plots over p."""

import html
from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from tba_core.charts.chart import Series
from tba_core.charts.marks import MEASURE_LABELS
from tba_core.charts.scales import BAND_WORDS
from tba_core.charts.with_plotly import chance_plot
from tba_ui.compare.matching import MEASURES, judged_measures, match_notes
from tba_ui.compare.nearness import DEFINITION, tolerance
from tba_ui.compare.nearness_wording import nearness_sentence, over_p_sentence
from tba_ui.compare.plots import as_json, show_figures
from tba_ui.compare.results import OVERLAY_RULE, ComparisonTables
from tba_ui.compare.wording import DECIMALS, with_error

SETTINGS = ("People", "Mean friends", "Runs")


def show_nearness(results: ComparisonTables) -> None:
    with st.container(key="compare-reading"):
        st.markdown(results.once("nearness", nearness_sentence))
    st.html(results.once("table", nearness_html))


def nearness_caption(results: ComparisonTables) -> str:
    """What was matched, where that is not the network itself, and what counts as near."""
    assert results.overlay
    notes = match_notes(results.overlay, results.request)
    if judged_measures(results.overlay, results.request.largest, results.request.k):
        notes.append(DEFINITION)
    return " ".join(notes)


def nearness_html(results: ComparisonTables) -> str:
    head = "".join(f'<th scope="col" class="setting">{name}</th>' for name in SETTINGS)
    head += "".join(f'<th scope="col">{MEASURE_LABELS[name]}</th>' for name in MEASURES)
    *models, own = results.series
    rows = "".join(_row(results, series) for series in (own, *models))
    return (
        f'<table class="nearness"><thead><tr><th scope="col">Network</th>{head}</tr></thead>'
        f"<tbody>{rows}</tbody></table>"
    )


def show_over_p(results: ComparisonTables) -> None:
    st.subheader("Does another p come nearer?")
    with st.container(key="compare-over-p"):
        st.markdown(results.once("over p", over_p_sentence))
    figures = results.once("plots over p", over_p_figures)
    show_figures("compare-over-p", "over-p", figures, results.over_p_series)
    planned = results.request.departure_runs
    st.caption(
        f"Means of {max(run.run for run in planned)} or more seeded runs at N = {planned[0].n:,} "
        f"and k = {results.request.k}, with bands of {BAND_WORDS}. The grey band is the tolerance "
        "around your network’s own value."
    )


def over_p_figures(results: ComparisonTables) -> list[str]:
    assert results.overlay
    summary, n, k = results.over_p, results.request.departure_runs[0].n, results.request.k
    own, judged = summary[summary.rule == OVERLAY_RULE], judged_measures(results.overlay, n, k)
    figures = [
        chance_plot(
            summary,
            results.over_p_series,
            name,
            tolerance(name, float(own[name].iloc[0])) if name in judged else None,
        )
        for name in MEASURES
    ]
    return as_json(figures, [f"{k} {n}"] * len(figures))


def _row(results: ComparisonTables, series: Series) -> str:
    own = series.where["rule"] == OVERLAY_RULE
    cells = "<td>…</td>" * len(MEASURES)
    settings = [f"{results.request.largest:,}", str(results.request.k), "0"]
    for row in series.rows(results.at_largest(results.summary)).to_dict("records"):
        degree = f"{round(row['mean_degree'], 2):,g}"
        settings = [f"{row['n']:,}", degree, "" if own else str(row["runs"])]
        judgements = series.rows(results.nearness).set_index("measure")
        cells = "".join(
            _cell(row, name, None if own or not results.can_judge else judgements.loc[name])
            for name in MEASURES
        )
    return (
        f'<tr class="{"own" * own}"><th scope="row">{html.escape(series.label)}</th>'
        + "".join(f'<td class="setting">{text}</td>' for text in settings)
        + f"{cells}</tr>"
    )


def _cell(row: Mapping[Any, Any], measure: str, judgement: Any) -> str:
    if pd.isna(row[measure]):
        return "<td>–</td>"
    value = f"<span>{with_error(row, measure)}</span>"
    if judgement is None:
        return f"<td>{value}</td>"
    if pd.isna(judgement.near):
        return f"<td>{value}<small>not judged</small></td>"
    gap = _gap(measure, row[measure], judgement.own)
    if judgement.near:
        return f'<td class="near">{value}<small>✓ near, {gap}</small></td>'
    return f"<td>{value}<small>{gap}</small></td>"


def _gap(measure: str, mean: float, own: float) -> str:
    """How far a rule's mean is from the network's value, in words."""
    if abs(mean - own) < 1e-12:
        return "equal"
    side = "higher" if mean > own else "lower"
    if measure == "assortativity" or own == 0:
        size = abs(mean - own)
        return f"{size:.{2 if size >= 0.005 else DECIMALS[measure]}f} {side}"
    if mean >= 2 * own:
        return f"{mean / own:,.{int(mean < 10 * own)}f} times as high"
    share = abs(mean / own - 1)
    return f"{'under 1%' if share < 0.005 else f'{share:.0%}'} {side}"
