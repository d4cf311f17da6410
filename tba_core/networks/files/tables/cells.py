"""How spreadsheets and scripts spell the value of one cell."""

import re

# A whole number that passed through a float, as pandas, NumPy and R write it.
FLOAT_ID = re.compile(r"-?(?:\d{1,15}\.0+|\d(?:\.\d{1,18})?[eE]\+(?:0\d|1[0-4]))")
# These mean "nobody" only where their column shows it. Elsewhere they are names.
_MARKS = r"NA N/A n/a na n.a. N.A. k.A. #N/A #NV <NA> NaN nan NaT NULL null #NULL! None none \N"
MISSING = (*_MARKS.split(), ".", "-", "--", "–", "—", "?")
NOBODY = re.compile(r"0|-\d+|9{2,}")  # a survey's codes for an unused choice
TRUTHS = dict.fromkeys(("false", "no", "n"), 0.0)
TRUTHS |= dict.fromkeys(("true", "yes", "y", "x", "✓"), 1.0)
FOOTER = re.compile(r"(?i:(?:grand )?totals?\b.*|sum:?|\(\d+ rows?(?: affected)?\)|end of .*)")

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?")
_WHOLE = re.compile(r"-?(?:0|[1-9][0-9]*)")
_TIME = re.compile(
    r"\d{4}([-/.])\d\d?\1\d\d?\b|\d\d?([-.])\d\d?\2\d{4}\b"
    r"|\d\d?/\d\d?/\d\d|.{0,24}\b\d\d?:\d\d(?:$|[ .Z+]|:\d\d(?!:))"
)
_NEGATIVE_NUMBER = re.compile(r"-\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")
# Apostrophes before a formula are guarded too, so that removing one always restores the text.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_whole(cell: str) -> bool:
    """Whether it is a plain integer. `01` is a name, which no program would have respelled."""
    return _WHOLE.fullmatch(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.match(cell) is not None


def shape(cell: str) -> tuple[bool, ...]:
    """How a cell is spelt, by which names can be told from titles and tags."""
    return cell[0].isupper(), len(cell) == 1, "@" in cell, "#" in cell, any(map(str.isdigit, cell))


def strength(cell: str) -> float | None:
    """What a cell says of a tie: 0 for none. None if it is neither a number nor a yes or no."""
    if not cell or cell in MISSING:
        return 0.0
    return to_number(cell) if is_number(cell) else TRUTHS.get(cell.lower())


def to_number(cell: str) -> float:
    return float(cell.replace(",", "."))


def guard_formula(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguard_formula(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def whole_id(cell: str) -> str:
    """`3.0` and `3.000000e+00` as `3`; anything else as it is."""
    if FLOAT_ID.fullmatch(cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return cell
