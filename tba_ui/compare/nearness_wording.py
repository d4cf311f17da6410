"""The sentences that say how near the rules come to a visitor's network, in Markdown."""

from collections.abc import Sequence

import pandas as pd

from tba_core.charts.marks import MEASURE_LABELS
from tba_core.claims.wording import listed
from tba_core.growth.ensembles.averages import DEPARTURE_CHANCES
from tba_ui.compare.matching import MEASURES, same_k
from tba_ui.compare.nearness import Stretch, near_stretches
from tba_ui.compare.request import FEWEST_RUNS
from tba_ui.compare.results import ComparisonTables
from tba_ui.compare.wording import rule_name
from tba_ui.text import plain

MOST_OTHER_CLAUSES = 2
ALL = {2: "both measures judged", 3: "all three measures judged", 4: "all four measures"}
NO_ESTIMATE = "This is not an estimate of p: other rules can give the same numbers."


def nearness_sentence(results: ComparisonTables) -> str:
    """Which rules come near in which measures, and the measures in which none does."""
    assert results.overlay
    name, request, table = plain(results.series[-1].label), results.request, results.nearness
    setting = f"{request.largest:,} people with {request.k} friends a head"
    if not results.can_judge:
        return f"Growing networks of {setting}, to set beside {name}…"
    judged = _judged(table)
    if not judged:
        differs = "size" if same_k(results.overlay.summary, request.k) else "density"
        return (
            f"**This is not like for like:** networks of {setting} differ from {name} in "
            f"{differs}, so no rule is judged."
        )
    rules: dict[tuple[str, ...], list[str]] = {}
    for series in request.series:
        rows = series.rows(table)
        rules.setdefault(tuple(rows.measure[rows.near]), []).append(rule_name(series))
    missed = [one for one in judged if not any(one in near for near in rules)]
    if missed == judged:
        return f"Among {setting}, **no rule here comes near {name} in {_named(missed, 'or')}**."
    best, *others = sorted(rules, key=len, reverse=True)
    verb = "comes" if len(rules[best]) == 1 else "come"
    clauses = [f"{listed(rules[best])} {verb} near {name} in {_all_or_some(best, judged)}"]
    if len(others) > MOST_OTHER_CLAUSES:
        clauses.append("the table has the other rules")
    else:
        clauses += [
            f"{listed(rules[near])} in {_named(near) if near else 'none'}" for near in others
        ]
    if missed:
        clauses.append(f"**no rule here comes near in {_named(missed, 'or')}**")
    elif len(best) < len(judged):
        clauses.append(f"**no rule here comes near in {ALL[len(judged)]}**")
    return f"Among {setting}, {'; '.join(clauses)}."


def over_p_sentence(results: ComparisonTables) -> str:
    """The values of p at which TBA comes near, measure by measure and in all at once."""
    table, planned = results.nearness_over_p, results.request.departure_runs
    ready = table[(table.rule == "tba") & (table.runs >= min(results.request.runs, FEWEST_RUNS))]
    if not set(ready.p) >= set(DEPARTURE_CHANCES):
        return "TBA is being grown at every p from 0 to 1…"
    among, judged = f"Among {planned[0].n:,} people", _judged(table)
    if not judged:
        return f"{among}, the most that the page can grow at every p, nothing is like for like."
    each = {measure: near_stretches(table, [measure]) for measure in judged}
    missed = [measure for measure, stretches in each.items() if not stretches]
    together = near_stretches(table, judged)
    if together:
        found = f"TBA comes near in {_all_or_some(judged, judged)} {_where(together)}"
        return f"{among}, {found}. {NO_ESTIMATE}"
    measures_by_place: dict[str, list[str]] = {}
    for measure, stretches in each.items():
        if stretches:
            measures_by_place.setdefault(_where(stretches), []).append(measure)
    clauses = [f"in {_named(measures)} {where}" for where, measures in measures_by_place.items()]
    lack = f"in {_named(missed, 'or')}" if missed else f"in {ALL[len(judged)]} at once"
    found = f"TBA comes near {', and '.join(clauses)}; " * bool(clauses)
    return f"{among}, {found}**no p brings {'it' if clauses else 'TBA'} near {lack}**." + (
        f" {NO_ESTIMATE}" * bool(clauses)
    )


def _judged(table: pd.DataFrame) -> list[str]:
    return [one for one in MEASURES if table.near[table.measure == one].notna().any()]


def _named(measures: Sequence[str], word: str = "and") -> str:
    return listed((MEASURE_LABELS[measure].lower() for measure in measures), word)


def _all_or_some(measures: Sequence[str], judged: Sequence[str]) -> str:
    return ALL[len(judged)] if len(measures) == len(judged) > 1 else _named(measures)


def _where(stretches: Sequence[Stretch]) -> str:
    def words(least: float, most: float, tried: bool) -> str:
        if not tried:
            return f"between p\u00a0=\u00a0{least:g} and {most:g}"
        if (least, most) == (0, 1):
            return "at every p"
        return f"at p\u00a0=\u00a0{least:g}" + f" to {most:g}" * (most > least)

    return listed(words(*stretch) for stretch in stretches)
