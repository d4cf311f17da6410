"""Numbers and tolerances as people read them."""

import math
from collections.abc import Iterable, Sequence

from tba_core.claims.claim import STANDARD_ERRORS, Check, Tolerance, Verdict
from tba_core.growth.ensembles.fits import Estimate

MOST_DECIMALS = 4
RULE = (
    "A claim is reproduced if all its checks hold, and partly if at least half do. ± is one "
    f"standard error, and a close call is within {STANDARD_ERRORS} of them of a tolerance’s edge."
)


def with_error(found: Estimate, percent: bool = False) -> str:
    """“Value ± error”, rounded to the error's first digit, or to two where that digit is 1."""
    value, stderr = (100 * part if percent else part for part in found)
    if stderr == 0:
        return number(found.value, percent)
    decimals = math.ceil(math.log10(2 / stderr)) if stderr > 0 else MOST_DECIMALS
    decimals = min(max(decimals, 0), MOST_DECIMALS - 2 * percent)
    error = "?" if math.isnan(stderr) else f"{stderr:,.{decimals}f}"
    return f"{value:z,.{decimals}f} ± {error}{'%' * percent}".replace("-", "−")


def number(value: float, percent: bool = False) -> str:
    """A number to three significant digits, or to the nearest whole if it is larger."""
    value *= 100 if percent else 1
    return (f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}").replace(
        "-", "−"
    ) + "%" * percent


def span(tolerance: Tolerance, percent: bool = False) -> str:
    low, high = (number(bound, percent) for bound in (tolerance.low, tolerance.high))
    if tolerance.high == math.inf:
        return f"above {low}" if tolerance.strict else f"at least {low}"
    if tolerance.low == -math.inf:
        return f"below {high}" if tolerance.strict else f"at most {high}"
    return f"{low} to {high}"


def change(ratio: float, more: str, less: str) -> str:
    """A ratio as a change in words, such as “17% shorter” for 0.83."""
    size = "under 1%" if abs(ratio - 1) < 0.005 else f"{abs(ratio - 1):.0%}"
    return f"{size} {more if ratio >= 1 else less}"


def listed(items: Iterable[str], word: str = "and") -> str:
    *first, last = items
    return f"{', '.join(first)} {word} {last}" if first else last


def outcome(check: Check) -> str:
    return ("holds" if check.holds else "misses") + (", close call" if check.close_call else "")


def doubt(others: list[Verdict]) -> str:
    """A warning that names the other possible verdicts, or "" if there are none."""
    if not others:
        return ""
    verdicts = listed((f"“{verdict.words.lower()}”" for verdict in others), "or")
    return f"The uncertainty straddles a tolerance, so this could also be {verdicts}."


def replaced(stand_ins: Sequence[str]) -> str:
    """A warning that names the stand-ins used, or "" if every data set was found."""
    if not stand_ins:
        return ""
    return f"Used {listed(stand_ins)}. A stand-in’s result says nothing about the absent data set."
