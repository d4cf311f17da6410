"""Does the audience predict something that was measured on the links?"""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from tba_core.charts.prediction import STATISTICS, outcome_plot, score_plot
from tba_core.checkpoints import Progress
from tba_core.compiled.kernel import Floats
from tba_core.errors import InputError
from tba_core.gossip.prediction import (
    AUDIENCE,
    COLUMNS,
    MERGED,
    USUAL_PS,
    MeasuredLinks,
    missing_intervals,
    outcome_of,
)
from tba_core.networks.details import DetailChoice
from tba_ui.large.network import ExploredNetwork, audiences_at
from tba_ui.large.overview import PLOT_CONFIG
from tba_ui.large.sources import FIELDS
from tba_ui.runtime.budget import Accuracy, check_whole_network
from tba_ui.runtime.cache import cached
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.downloads import csv_button
from tba_ui.session.state import mirror
from tba_ui.text import plain, show_error

VALUES_JUDGED = 2_000


@st.fragment
def show_prediction(
    explored: ExploredNetwork, choice: DetailChoice, p: float, accuracy: Accuracy
) -> None:
    heading = st.container(horizontal=True, vertical_alignment="bottom", key="prediction")
    heading.subheader(
        "Does the audience predict anything in my data?", "prediction", width="stretch"
    )
    columns = [
        name
        for name, values in explored.detailed.of_links.items()
        if any(
            outcome_of(value) is not None for value in values[:: 1 + len(values) // VALUES_JUDGED]
        )
    ]
    if not columns:
        st.caption(
            "Open a file whose links have a measured column, such as a rating, a count of favours "
            "or yes and no. Les Misérables has one to try."
        )
        return
    outcome = heading.selectbox(
        "Measured column",
        columns,
        index=None,
        placeholder="Choose one to test",
        width=240,
        **mirror("outcome", FIELDS["outcome"] if FIELDS["outcome"] in columns else None, _choose),
    )
    if outcome is None:
        return
    with notices("prediction"):
        try:
            work = partial(_test, explored, choice, outcome, p, accuracy)
            table, measured, audiences, used = wait_for("Testing the prediction", work, "chances")
        except InputError as error:
            show_error(error)
            return
    with heading:
        csv_button("Scores as CSV", lambda: table[COLUMNS], "prediction.csv", width="content")
    st.markdown(verdict(table, p, outcome))
    if outcome in choice.merged_directions:
        st.markdown(MERGED.format(outcome=f"“{plain(outcome)}”"))
    figures = outcome_plot(audiences, measured.values, outcome, p), score_plot(table, p)
    for column, figure in zip(st.columns(2), figures, strict=True):
        column.plotly_chart(figure, height=340, config=PLOT_CONFIG)
    st.caption(plain(_method(table, choice, used)))


def _choose(outcome: str | None) -> None:
    FIELDS["outcome"] = outcome or ""


def _test(
    explored: ExploredNetwork,
    choice: DetailChoice,
    outcome: str,
    p: float,
    accuracy: Accuracy,
    progress: Progress,
) -> tuple[pd.DataFrame, MeasuredLinks, Floats, DetailChoice]:
    """The scores, the outcomes and their audiences at p, and the choice that these were for."""
    measured = MeasuredLinks.of(explored.graph, explored.network, outcome)
    if outcome == choice.weight or measured.follows(explored.detailed.network(choice)):
        choice = replace(choice, weighted=False)
    network, ps = explored.detailed.network(choice), sorted({*USUAL_PS, p})
    check_whole_network(network, accuracy, len(ps))
    at = partial(audiences_at, network, accuracy=accuracy)
    groups = explored.detailed.groups(choice)
    tested = network.fingerprint, measured.fingerprint, groups and groups.fingerprint
    work = partial(measured.scores, network, ps, at, groups)
    table = cached(("prediction", *tested, p, accuracy), work, progress)
    return table, measured, measured.audiences(at(p)), choice


def verdict(table: pd.DataFrame, p: float, outcome: str) -> str:
    """What the scores show at the chosen p, in Markdown. Only a `clear` row makes a finding."""
    label, nothing = STATISTICS[table.statistic.iloc[0]]
    own, name = table[table.p == p].iloc[0], f"“{plain(outcome)}”"
    if pd.isna(own.score):
        return f"At p = {p:g} every link has the same audience, so it cannot predict {name}."
    if own.doubt:
        score = f"the audience’s {label} with {name} is {_with_interval(own)}"
        return f"At p = {p:g}, {score}. There is **no interval and no verdict**: {own.doubt}."
    way = "higher" if own.score > nothing else "lower"
    found = f"**a larger audience goes with {way}** {name}"
    found = found if own.clear else f"**the audience shows no clear relation** to {name}"
    first = f"At p = {p:g}, {found}: {label} {_with_interval(own)}"
    if not (own.clear or own.low <= nothing <= own.high):
        first += ", which chance could give to one of this many measures and values of p"
    return f"{first}. {_against_rival(table, own)}".strip()


def _against_rival(table: pd.DataFrame, own: Any) -> str:
    if pd.isna(own.rival):
        return ""
    rival = table[table.predictor == own.rival].iloc[0]
    theirs = f"{own.rival}, {_with_interval(rival)}"
    if rival.doubt:
        return f"The best simpler measure has no interval to compare it by: {theirs}."
    if not own.clear:
        does = (
            "**A simpler measure shows one**"
            if rival.clear
            else "Nor does the best simpler measure"
        )
        return f"{does}: {theirs}."
    if own.lead_low > 0:
        return f"It **beats every simpler measure**; the best is {theirs}."
    if own.lead_high < 0:
        return f"**A simpler measure does better**: {theirs}."
    return f"**A simpler measure does as well**, within the uncertainty: {theirs}."


def _with_interval(row: Any) -> str:
    interval = "" if row.doubt else f" ({row.low:z.2f} to {row.high:z.2f})"
    return f"{row.score:z.2f}{interval}".replace("-", "−")


def _method(table: pd.DataFrame, asked: DetailChoice, used: DetailChoice) -> str:
    model = f"Strengths from “{used.weight}”." if used.weight else "The paper’s model."
    if asked.weight != used.weight:
        model = "The paper’s model, since with these strengths the column would predict itself."
    methods = sorted(set("/".join(table.method[table.predictor == AUDIENCE]).split("/")))
    parts = [f"{model} {table.links.iloc[0]:,} links, with {' or '.join(methods)} audiences."]
    if table.low.notna().any():
        parts.append(
            "The 95% intervals allow for links that share a person. The verdict also allows for "
            "trying several measures and values of p. A relation does not show which is the cause."
        )
    if table.doubt.nunique() > 1:  # or else the verdict has said it
        parts += missing_intervals(table)
    if asked.groups is None:
        parts.append("Mark people by group, under Details, to add “same group” as a measure.")
    return " ".join(parts)
