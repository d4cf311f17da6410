"""The tally, a claim's heading, its table of checks and the map of a region, as HTML."""

import html
import math
import re
from collections.abc import Mapping, Sequence

from tba_core.claims import region, wording
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import STANDARD_ERRORS, Check, Claim, Finding, Verdict, other_verdicts
from tba_core.growth.ensembles.plan import PAPER_K

SIGNS = {Verdict.REPRODUCED: "✓", Verdict.PARTLY: "◐", Verdict.NOT: "✕"}
_SUBSCRIPT = re.compile(r"(?<=\b[a-z])_(ij|i\*|[ic12])(?!\w)")


def rich(text: str) -> str:
    """The text, with the subscripts of symbols such as n_ij lowered."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", html.escape(text))


def tally(findings: Mapping[str, Finding]) -> str:
    groups = []
    for verdict in Verdict:
        own = {id: finding for id, finding in findings.items() if finding.verdict is verdict}
        entries = "".join(map(_entry, own, own.values()))
        groups.append(
            f'<section class="{verdict.value}"><h2><b>{len(own)}</b> {_sign(verdict)} '
            f"{verdict.words.lower()}</h2><ul>{entries}</ul></section>"
        )
    return f'<div class="claims-tally">{"".join(groups)}</div>'


def heading(claim: Claim, finding: Finding | None) -> str:
    badge = '<span class="claim-verdict">Not checked yet</span>'
    if finding:
        badge = _badge(finding.verdict, "claim-verdict")
    return (
        f'<div class="claim-heading" id="claim-{claim.id}">'
        f"<h2>{rich(claim.title)}</h2>{badge}</div>"
        f'<p class="claim-text"><b>The paper</b> <span>{rich(claim.statement)}</span></p>'
    )


def result(finding: Finding) -> str:
    warnings = [wording.doubt(finding.other_verdicts), wording.replaced(finding.stand_ins)]
    return (
        f'<p class="claim-text"><b>We find</b> <span>{rich(finding.reading)}</span></p>'
        + checks_table(finding.measure, finding.checks)
        + "".join(f'<p class="claim-warning">{rich(text)}</p>' for text in warnings if text)
        + (
            f'<p class="claim-remarks">{rich(" ".join(finding.remarks))}</p>'
            * bool(finding.remarks)
        )
    )


def checks_table(measure: str, checks: Sequence[Check]) -> str:
    columns = (rich(measure), "Paper", "Ours", "Tolerance", "Result")
    head = "".join(f'<th scope="col">{name}</th>' for name in columns)
    return (
        f'<table class="claim-checks"><thead><tr>{head}</tr></thead>'
        f"<tbody>{''.join(map(_row, checks))}</tbody></table>"
    )


def regions(scope: region.Scope | None) -> str:
    """Each reading's verdict at the paper's setting, beside its map of p and k."""
    title = f'<h3 class="regions-title">{region.TITLE}</h3>'
    if scope is None:
        return f'{title}<p class="claim-remarks">Other values of p and k are tried last.</p>'
    return (
        f'{title}<div class="regions">{"".join(map(_region, scope.regions))}</div>'
        f'<p class="claim-remarks">{rich(region.KEY)} The paper’s own setting is outlined.</p>'
    )


def method(claim: Claim, finding: Finding) -> str:
    parts = {"Source": f"{claim.source}.", "Tolerances": claim.grounds, "Method": finding.method}
    return "".join(f"<p><b>{name}.</b> {rich(text)}</p>" for name, text in parts.items())


def _sign(verdict: Verdict) -> str:
    return f'<span aria-hidden="true">{SIGNS[verdict]}</span>'


def _badge(verdict: Verdict, kind: str, where: str = "") -> str:
    return f'<span class="{kind} {verdict.value}">{_sign(verdict)} {verdict.words}{where}</span>'


def _region(found: region.Region) -> str:
    doubt = wording.doubt(other_verdicts(found.paper_checks))
    head = "".join(f'<th scope="col">{p:g}</th>' for p in region.CHANCES)
    rows = "".join(
        f'<tr><th scope="row">{k}</th>{"".join(_cell(found, k, p) for p in region.CHANCES)}</tr>'
        for k in reversed(region.MEAN_DEGREES)
    )
    return (
        f'<section class="region"><div><h4>{found.reading.title}</h4>'
        f"{_badge(found.verdict, 'region-verdict', f' at k = {PAPER_K}')}"
        f'<p class="claim-remarks">{found.reading.about}</p><p>{rich(found.sentence)}</p>'
        + f'<p class="claim-warning">{doubt}</p>'
        * bool(doubt)
        + '</div><div class="region-map"><span>Mean friends, k</span>'
        f"<table><caption>Chance of passing it on, p</caption><tbody>{rows}</tbody>"
        f"<tfoot><tr><td></td>{head}</tr></tfoot></table></div></section>"
    )


def _cell(found: region.Region, k: int, p: float) -> str:
    cell = found.cells[k, p]
    lines = [
        f"{check.what}: {wording.with_error(check.ours)}, {wording.outcome(check)}"
        for check in cell.checks.values()
    ]
    tip = html.escape("\n".join([f"TBA ÷ friend-of-friend at k = {k}", *lines]))
    look = cell.verdict.value + " paper" * (k == PAPER_K and p in region.JUDGED)
    return f'<td class="{look}" title="{tip}">{cell.sign}</td>'


def _entry(id: str, finding: Finding) -> str:
    tags = {"close call": finding.other_verdicts, "stand-in": finding.stand_ins}
    shown = ", ".join(tag for tag, applies in tags.items() if applies)
    return f'<li><a href="#claim-{id}">{rich(CLAIMS[id].title)}</a> <small>{shown}</small></li>'


def _row(check: Check) -> str:
    side = Verdict.REPRODUCED if check.holds else Verdict.NOT
    ours = wording.with_error(check.ours, check.percent)
    outcome, _, doubt = wording.outcome(check).partition(", ")
    return (
        f'<tr class="{side.value}"><th scope="row">{rich(check.what)}</th>'
        f"<td>{rich(check.paper)}</td><td><b>{ours}</b> <small>{rich(check.detail)}</small></td>"
        f"<td>{_gauge(check)}{wording.span(check.tolerance, check.percent)}</td>"
        f"<td>{_sign(side)} {outcome} <small>{doubt}</small></td></tr>"
    )


def _gauge(check: Check) -> str:
    """The tolerance as a band, and our value as a dot with two standard errors either side."""
    value, margin = check.ours.value, STANDARD_ERRORS * check.ours.stderr
    bounds, ends = (check.tolerance.low, check.tolerance.high), (value - margin, value + margin)
    shown = [place for place in (*bounds, *ends, value) if math.isfinite(place)]
    least, width = min(shown), max(shown) - min(shown) or 1

    def stretch(low: float, high: float) -> str:
        left, right = (min(max(15 + 70 * (end - least) / width, 0), 100) for end in (low, high))
        return f'style="left:{left:.1f}%;right:{100 - right:.1f}%"'

    parts = {"band": bounds, "bar": ends, "dot": (value, value)}
    marks = "".join(f'<i class="{name}" {stretch(*span)}></i>' for name, span in parts.items())
    return f'<span class="gauge" aria-hidden="true">{marks}</span>'
