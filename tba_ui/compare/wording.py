"""The sentences that read the results aloud, in Markdown."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from tba_core.charts.chart import Series
from tba_core.charts.scales import BAND_WORDS
from tba_core.growth.ensembles.averages import first_reaching
from tba_core.growth.rules import RULES
from tba_core.networks.statistics import EXACT_PATHS_UP_TO, SAMPLED_SOURCES
from tba_ui.compare.results import OVERLAY_RULE, ComparisonTables
from tba_ui.text import plain

DECIMALS = {"clustering": 3, "path_length": 2, "max_degree": 0, "assortativity": 3}


def rule_name(series: Series) -> str:
    """A series as it is named within a sentence."""
    name = series.label.replace(", p = ", " at p\u00a0=\u00a0")
    # The rules are common nouns, unlike TBA and the models named after people.
    common = series.where["rule"] in (*RULES, "preferential-attachment") and name[:3] != "TBA"
    return plain(name[0].lower() + name[1:] if common else name)


def reading(results: ComparisonTables) -> str:
    """A sentence that sets the first series beside the last."""
    rows = results.at_largest(results.summary)
    first, last = results.series[0], results.series[-1]
    ours, theirs = first.rows(rows), last.rows(rows)
    if ours.empty or theirs.empty:
        return "Each point will be the mean over many networks grown by the same rule."
    clustering, steps, hub = _figures(ours)
    sentence = (
        f"Among {results.request.largest:,} people, {rule_name(first)} links **{clustering}** of "
        "a person’s "
        f"pairs of friends, puts people **{steps}** links apart and gives the largest hub "
        f"**{hub}** friends"
    )
    if first == last:
        return f"{sentence}."
    same_rule = last.where["rule"] == first.where["rule"]
    name = f"p = {last.where['p']:g}" if same_rule else rule_name(last)
    return f"{sentence}; {name} gives " + "**{}**, **{}** and **{}**.".format(*_figures(theirs))


def method(results: ComparisonTables) -> str:
    request = results.request
    counts = results.summary.runs[results.summary.rule != OVERLAY_RULE]
    fewest, most = (counts.min(), counts.max()) if len(counts) else (0, 0)
    runs = f"{most}" if fewest == most else f"{fewest} to {most}"
    paths = "Paths are exact."
    if (results.summary.path_length_method == "sampled").any():
        paths = (
            f"Paths are from {SAMPLED_SOURCES:,} sampled people above N = {EXACT_PATHS_UP_TO:,}."
        )
    return (
        f"Means of {runs} seeded {'run' if runs == '1' else 'runs'}, with bands of "
        f"{BAND_WORDS}. {paths} Degrees are at N = {request.largest:,}. "
        f"Grey dashes are fitted to {plain(results.series[0].label)}."
    )


def departure_reading(ratios: pd.DataFrame) -> str:
    if ratios.empty:
        return "The networks for this chart grow once the plots above have settled."
    doubled = first_reaching(ratios, "max_degree", level=2)
    hubs = "stays below twice friend-of-friend’s"
    if doubled is not None:
        hubs = f"reaches twice friend-of-friend’s at **p ≈ {doubled:.2f}**"
    last = ratios[ratios.p == ratios.p.max()]
    changes = [
        f"{words} **{abs(ratio - 1):.0%} {less if ratio < 1 else more}**"
        for name, words, less, more in (
            ("path_length", "paths are", "shorter", "longer"),
            ("clustering", "clustering is", "lower", "higher"),
        )
        for ratio in last.ratio[last.measure == name]
    ]
    return (
        f"Among {ratios.n.iloc[0]:,} people, TBA’s largest hub {hubs}; "
        f"at p\u00a0=\u00a0{ratios.p.max():g}, {' and '.join(changes)}."
    )


def with_error(row: Mapping[Any, Any], measure: str) -> str:
    """A measure of one row of a summary, with its standard error if it has one."""
    stderr, decimals = row[f"{measure}_stderr"], DECIMALS[measure]
    # An error that rounds to nothing would pass for exactness.
    while 1e-12 < stderr < 0.5 * 10**-decimals and decimals < 5:
        decimals += 1
    mean = f"{row[measure]:z,.{decimals}f}".replace("-", "−")
    return mean if pd.isna(stderr) else f"{mean} ± {stderr:,.{decimals}f}"


def _figures(rows: pd.DataFrame) -> tuple[str, str, str]:
    row = rows.iloc[0]
    return f"{row.clustering:.0%}", f"{row.path_length:.1f}", f"{row.max_degree:,.0f}"
