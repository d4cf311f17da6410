"""The tally, a claim's heading and its table of checks, as HTML."""

import html
import math
import re
from collections.abc import Mapping

from tba_core.claims import wording
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import STANDARD_ERRORS, Check, Claim, Finding, Verdict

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
        verdict = finding.verdict
        badge = (
            f'<span class="claim-verdict {verdict.value}">{_sign(verdict)} {verdict.words}</span>'
        )
    return (
        f'<div class="claim-heading" id="claim-{claim.id}">'
        f"<h2>{rich(claim.title)}</h2>{badge}</div>"
        f'<p class="claim-text"><b>The paper</b> <span>{rich(claim.statement)}</span></p>'
    )


def result(finding: Finding) -> str:
    columns = (rich(finding.measure), "Paper", "Ours", "Tolerance", "Result")
    head = "".join(f'<th scope="col">{name}</th>' for name in columns)
    warnings = [wording.doubt(finding.other_verdicts), wording.replaced(finding.stand_ins)]
    return (
        f'<p class="claim-text"><b>We find</b> <span>{rich(finding.reading)}</span></p>'
        f'<table class="claim-checks"><thead><tr>{head}</tr></thead>'
        f"<tbody>{''.join(map(_row, finding.checks))}</tbody></table>"
        + "".join(f'<p class="claim-warning">{rich(text)}</p>' for text in warnings if text)
        + (
            f'<p class="claim-remarks">{rich(" ".join(finding.remarks))}</p>'
            * bool(finding.remarks)
        )
    )


def method(claim: Claim, finding: Finding) -> str:
    parts = {"Source": f"{claim.source}.", "Tolerances": claim.grounds, "Method": finding.method}
    return "".join(f"<p><b>{name}.</b> {rich(text)}</p>" for name, text in parts.items())


def _sign(verdict: Verdict) -> str:
    return f'<span aria-hidden="true">{SIGNS[verdict]}</span>'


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
