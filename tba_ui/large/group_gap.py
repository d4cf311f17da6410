"""Is the gap between groups more than chance? Its baselines, worked out on request."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from tba_core.charts.group_gap import gap_plot
from tba_core.checkpoints import Progress
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.group_gap import (
    COPIES,
    FEWEST_COPIES,
    Baseline,
    GapComparison,
    GroupedAudiences,
    baselines_for,
    conclusion,
    gap_of,
)
from tba_core.gossip.methods import FORMULAS, WORK_PER_PART, neighbourhood_work
from tba_core.networks.arrays import IndexedNetwork
from tba_core.networks.details import COMMUNITIES, DetailChoice
from tba_core.networks.groups import Groups
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.overview import PLOT_CONFIG
from tba_ui.runtime.budget import MOST_NETWORK_SECONDS, Accuracy
from tba_ui.runtime.cache import cached
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.progress import follow, stoppable_bar
from tba_ui.session.downloads import csv_button

NAMES = {
    Baseline.SHUFFLED: "Groups shuffled",
    Baseline.REWIRED: "Links swapped",
    Baseline.DETECTED: "Detected afresh",
}
KEPT = {
    Baseline.SHUFFLED: "Shuffling keeps the network and the sizes of the groups.",
    Baseline.REWIRED: "Swapping keeps everybody’s number of friends, and the number of links "
    "within each group and between each two.",
    Baseline.DETECTED: "Communities are fitted to the links, so they are detected afresh in "
    "copies that keep only everybody’s number of friends.",
}
# Finished batches are cached, so Continue and other visitors take up where the work stopped.
COPIES_A_BATCH = 4
# A copy gets enough trials to draw this many links in all, within these bounds.
LINKS_DRAWN, FEWEST_TRIALS, MOST_TRIALS = 10**6, 64, 2048
# Swapping and setting up a copy cost about as much as this many trials, and this much a link.
TRIALS_TO_SET_UP, SECONDS_A_LINK = 450, 5e-6


class GapCheck(Job[dict[Baseline, GapComparison]]):
    """One visitor's comparison of a gap with its baselines, or with those that are affordable."""

    def __init__(
        self, key: Hashable, grouped: GroupedAudiences, baselines: tuple[Baseline, ...]
    ) -> None:
        super().__init__(self._compare)
        links = max(len(grouped.audiences) // 2, 1)
        trials = min(grouped.options.trials, MOST_TRIALS, max(LINKS_DRAWN // links, FEWEST_TRIALS))
        self.grouped = replace(grouped, options=replace(grouped.options, trials=trials))
        self.key, self.wanted, self.asked = key, baselines, False
        rewirings = _affordable_copies(grouped.network, trials)
        copies = {one: COPIES if one is Baseline.SHUFFLED else rewirings for one in baselines}
        self.copies = {one: count for one, count in copies.items() if count}

    def _compare(self, progress: Progress) -> dict[Baseline, GapComparison]:
        found, done = {}, 0
        for baseline, copies in self.copies.items():
            gaps = []
            for first in range(0, copies, COPIES_A_BATCH):
                progress(done + first, sum(self.copies.values()))
                batch = range(first, min(first + COPIES_A_BATCH, copies))
                work = partial(self._batch, baseline, batch)
                gaps.append(cached(("baselines", self.key, baseline, batch), work))
            found[baseline] = GapComparison.of(self.grouped.gap, np.concatenate(gaps))
            done += copies
        return found

    def _batch(self, baseline: Baseline, numbers: range, _: Progress) -> np.ndarray:
        return self.grouped.gaps_of_copies(baseline, numbers)


def _affordable_copies(network: IndexedNetwork, trials: int) -> int:
    seconds = neighbourhood_work(network).sum() * (trials + TRIALS_TO_SET_UP) / WORK_PER_PART
    seconds += SECONDS_A_LINK * len(network.adjacency.neighbour) / 2
    return next(n for n in (COPIES, FEWEST_COPIES, 0) if n * seconds <= MOST_NETWORK_SECONDS)


def show_group_gap(
    explored: ExploredNetwork,
    choice: DetailChoice,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
) -> None:
    """The page's section on the gap, which is there only while people are marked by group."""
    section, groups = st.container(key="problems-gap"), explored.detailed.groups(choice)
    if groups is None or not groups.labels:
        st.session_state.pop("gap_check", None)
        return
    with section:
        heading = st.container(horizontal=True, vertical_alignment="bottom", key="gap")
        heading.subheader("Is the gap between groups more than chance?", width="stretch")
        gap = gap_of(explored.network.adjacency, groups.of, found.edges.n_ij.to_numpy())
        if np.isnan(gap):
            st.caption("A gap needs links both within groups and between them.")
            return
        check = _check_for(explored, choice, groups, found, p, accuracy)
        described = (
            f"At p = {p:g}, the mean audience is {abs(gap):.{_decimals(gap)}f} "
            f"{'smaller' if gap < 0 else 'larger'} within groups than between them."
        )
        if check.complete:
            comparisons = check.result()
            with heading:
                table = partial(_table, comparisons)
                csv_button("Copies as CSV", table, "baselines.csv", width="content")
            st.markdown(f"{described} {conclusion(comparisons)}")
            _show_comparisons(check, comparisons)
            return
        st.markdown(f"{described} That only describes this network: random ones have gaps too.")
        if not check.copies:
            st.caption("No verdict: this network is too large for the app to make random copies.")
        elif check.asked:
            follow(check, "Making copies", partial(_show_progress, check))
        else:
            ask = partial(setattr, check, "asked", True)
            heading.button("Compare with random copies", icon=":material/shuffle:", on_click=ask)


def _check_for(
    explored: ExploredNetwork,
    choice: DetailChoice,
    groups: Groups,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
) -> GapCheck:
    """The visitor's check of these very numbers. Any change of them drops the one before."""
    network, detected = explored.detailed.network(choice), choice.groups == COMMUNITIES
    if found.nodes.method.iloc[0] not in FORMULAS and accuracy.method in FORMULAS:
        accuracy = replace(accuracy, method="auto")  # as it stood in for the page's audiences
    key = (network.fingerprint, groups.fingerprint, detected, p, accuracy)
    if (check := st.session_state.get("gap_check")) is None or check.key != key:
        if check:
            check.stop()
        audiences = found.edges.n_ij.to_numpy()
        grouped = GroupedAudiences(network, groups.of, audiences, p, accuracy.options)
        check = st.session_state.gap_check = GapCheck(
            key, grouped, baselines_for(detected=detected)
        )
    return check


def _show_progress(check: GapCheck) -> None:
    done, total = check.progress[0], sum(check.copies.values())
    text = f"{done} of {total} copies made." + " Stopped." * (not check.working)
    stoppable_bar(check, done / total, text)


def _show_comparisons(check: GapCheck, comparisons: dict[Baseline, GapComparison]) -> None:
    rows = ["| Random copies | Their gap | Copies below this network |", "|:--|--:|--:|"]
    for baseline, one in comparisons.items():
        spread = "–"
        if len(one.copies) > 1:
            mean, deviation = one.copies.mean(), one.copies.std(ddof=1)
            digits = _decimals(deviation)
            spread = f"{mean:z.{digits}f}&nbsp;±&nbsp;{deviation:.{digits}f}".replace("-", "−")
        rows.append(f"| {NAMES[baseline]} | {spread} | {one.smaller_copies} of {len(one.copies)} |")
    words, picture = st.columns(2)
    words.markdown("\n".join(rows))
    words.caption(_method(check))
    copies = {NAMES[baseline]: one.copies for baseline, one in comparisons.items()}
    picture.plotly_chart(gap_plot(check.grouped.gap, copies), height=230, config=PLOT_CONFIG)


def _method(check: GapCheck) -> str:
    options, parts = check.grouped.options, [KEPT[baseline] for baseline in check.copies]
    if len(check.copies) < len(check.wanted):
        parts.append("This network is too large for the app to swap its links.")
    else:
        how = f"sampled over {options.trials:,} trials"
        moving = ", and strengths move with their links" * (
            check.grouped.network.strengths is not None
        )
        parts.append(
            f"The copies’ audiences are {options.method if options.method in FORMULAS else how}"
            f"{moving}."
        )
    spread = "± is a standard deviation. A gap counts if it is in the top or bottom 1% of copies."
    return " ".join([*parts, spread])


def _table(comparisons: dict[Baseline, GapComparison]) -> pd.DataFrame:
    own = ("This network", next(iter(comparisons.values())).gap)
    rows = [(NAMES[baseline], gap) for baseline, one in comparisons.items() for gap in one.copies]
    return pd.DataFrame([own, *rows], columns=["network", "gap"])


def _decimals(value: float) -> int:
    """Two, or as many as it takes to show a small value."""
    return int(np.clip(np.ceil(-np.log10(abs(value) or 1)) + (abs(value) < 0.05), 2, 6))
