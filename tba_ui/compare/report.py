"""Everything under the controls, redrawn as runs finish."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from tba_core.charts.chart import Guide
from tba_core.charts.ensembles import departure_chart
from tba_core.charts.marks import MEASURE_LABELS
from tba_core.charts.scales import BAND_WORDS
from tba_core.charts.with_plotly import clustering_plot, degree_plot, path_length_plot
from tba_ui.compare import wording
from tba_ui.compare.job import ComparisonJob
from tba_ui.compare.matched_report import nearness_caption, show_nearness, show_over_p
from tba_ui.compare.plots import as_json, show_figures
from tba_ui.compare.results import ComparisonTables
from tba_ui.runtime.compiling import still_compiling
from tba_ui.runtime.progress import COMPILING, follow, stoppable_bar
from tba_ui.session.overlay import Overlay, current_overlay
from tba_ui.text import plain

TABULATED = ("clustering", "path_length", "max_degree")


def show_report(job: ComparisonJob, kind: str) -> None:
    def report() -> None:
        results = _tables_of(job, current_overlay())
        (_show_beside_overlay if results.overlay else _show_models)(job, results, kind)

    follow(job, "Growing a network", report)


def _show_models(job: ComparisonJob, results: ComparisonTables, kind: str) -> None:
    show_plots(results, kind)
    with st.container(key="compare-reading"):
        st.markdown(results.once("reading", wording.reading))
    _show_status(job, results, wording.method(results))
    chart, table = st.columns([5, 6], gap="medium")
    with chart:
        _show_departure(results)
    with table:
        _show_summary(results)
        _show_definitions_and_command(results)


def _show_beside_overlay(job: ComparisonJob, results: ComparisonTables, kind: str) -> None:
    show_nearness(results)
    _show_status(job, results, results.once("caption", nearness_caption))
    if results.request.matched and results.request.departure_runs:
        show_over_p(results)
    st.subheader("As the networks grow")
    show_plots(results, kind)
    st.caption(wording.method(results))
    if not results.request.matched:
        _show_departure(results)
    _show_definitions_and_command(results)


def _show_status(job: ComparisonJob, results: ComparisonTables, caption: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="compare-status"):
        st.caption(caption, width="stretch")
        _show_progress(job, results)


def _tables_of(job: ComparisonJob, overlay: Overlay | None) -> ComparisonTables:
    """The tables to show now. Visitors without a network of their own share them."""
    results = st.session_state.get("compare_results") if overlay else job.sweep.drawn
    if not (results and results.will_do_for(job, overlay)):
        results = ComparisonTables(job, overlay)
        if overlay:
            st.session_state.compare_results = results
        else:
            job.sweep.drawn = results
    return results


def _show_progress(job: ComparisonJob, shown: ComparisonTables) -> None:
    done, total = len(job.finished), len(job.runs)
    if job.complete and shown.finished < total:  # it ended while these plots were being made
        st.caption("Drawing the last runs…", width="content")
        return
    if job.complete:
        st.caption(f":material/check: All {total:,} networks grown", width="content")
        return
    text = f"{'Growing:' if job.working else 'Stopped at'} {done:,} of {total:,} networks"
    if job.working and not done and still_compiling():
        text = COMPILING
    stoppable_bar(job, done / total, text, width=400)


def _show_departure(results: ComparisonTables) -> None:
    st.subheader("Where does TBA leave friend-of-friend?")
    if not results.request.departure_runs:
        st.markdown("Trying every p would take too long here. Lower k or the number of runs.")
        return
    words, chart = results.once("departure", _departure)
    st.markdown(words)
    if chart is None:
        st.space(340)
    else:
        alt = "TBA’s largest hub, clustering and path length relative to friend-of-friend, by p"
        st.vega_lite_chart(*chart, height=340, alt=alt)
    st.caption(f"Ratios of means over seeded runs, with bands of {BAND_WORDS}.")


def _departure(results: ComparisonTables) -> tuple[str, Any]:
    # Altair takes a second to import, which the plots above should not wait for.
    from tba_core.charts.with_altair import vega_lite

    ratios, chart = results.departure, None
    if not ratios.empty:
        level = Guide("same as friend-of-friend", np.array([0.0, 1.0]), np.ones(2))
        chart = vega_lite(replace(departure_chart(ratios), guides=[level]), bands=True)
    return wording.departure_reading(ratios), chart


def _summary_rows(results: ComparisonTables) -> list[dict[str, str]]:
    largest = results.at_largest(results.summary)
    return [
        {
            "Network": plain(series.label),
            "People": f"{row['n']:,}",
            "Runs": str(row["runs"]),
            **{MEASURE_LABELS[name]: wording.with_error(row, name) for name in TABULATED},
            "Paths": row["path_length_method"],
        }
        for series in results.series
        for row in series.rows(largest).to_dict("records")
    ]


def _show_summary(results: ComparisonTables) -> None:
    st.subheader(f"The numbers at N = {results.request.largest:,}")
    if rows := results.once("rows", _summary_rows):
        st.table(pd.DataFrame(rows), hide_index=True, border="horizontal")


def _show_definitions_and_command(results: ComparisonTables) -> None:
    assortativity = (
        " **Assortativity** runs from −1 to 1, and is positive where people with many friends "
        "befriend each other."
    )
    st.caption(
        "Means ± one standard error. **Clustering** is the share of a person’s pairs of friends "
        "who know each other, averaged over everyone. **Path length** is the fewest links between "
        "two people, averaged over the largest connected group. The **largest hub** is the most "
        f"friends that anybody has.{assortativity if results.overlay else ''}"
    )
    st.caption("The same runs at the command line:")
    st.code(results.request.command(), language=None, wrap_lines=True)


def show_plots(results: ComparisonTables, kind: str) -> None:
    figures = results.once(kind, partial(_figures, kind=kind))
    show_figures("compare", "comparison", figures, results.series)


def _figures(results: ComparisonTables, kind: str) -> list[str]:
    summary, series, request = results.summary, results.series, results.request
    figures = [
        clustering_plot(summary, series),
        path_length_plot(summary, series),
        degree_plot(results.degrees(kind), series, kind),
    ]
    frame = f"{request.k} {request.largest}"
    return as_json(figures, [frame, frame, f"{frame} {kind}"])
