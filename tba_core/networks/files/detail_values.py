"""What the cells of one detail mean: missing marks, numbers in their spellings, and truths."""

import ast
import math
import re
from typing import Any

from tba_core.networks.details import LARGEST_WHOLE, Detail, as_detail
from tba_core.networks.files.names import writable
from tba_core.networks.files.tables.cells import MISSING, is_number

# A leading zero marks a code.
_NO_MEASUREMENT = re.compile(r"0\d+|\d{17,}")
_GROUPS = r"[1-9]\d{0,2}(?:G\d{3})+|[1-9]\d?(?:G\d\d)+G\d{3}"  # the second as in India
_NUMBER = rf"[-−+]?(?:(?:{_GROUPS})(?:D\d*)?|(?:\d+(?:D\d*)?|D\d+)(?:[eE][-+]?\d+)?)"
_SPACES = " \u00a0\u202f\u2009'’"
# By the decimal mark. Thousands are parted by the other mark, by a space or by an apostrophe.
_SPELLINGS = {
    decimal: re.compile(_NUMBER.replace("G", f"[{other}{_SPACES}]").replace("D", f"[{decimal}]"))
    for decimal, other in (".,", ",.")
}
_TO_PLAIN = {
    ".": str.maketrans("−", "-", f",{_SPACES}"),
    ",": str.maketrans("−,", "-.", f".{_SPACES}"),
}
_LONGEST_DICTIONARY = 5_000
_LEVELS = {"low", "some", "few", "little", "mild", "weak", "medium", "moderate", "high", "many"}


def typed(cells: list[Any]) -> list[Detail]:
    """Text becomes numbers where most of a column is numbers, or truths where all of it is."""
    texts = {cell for cell in set(cells) if isinstance(cell, str)}
    given = texts.difference(MISSING)
    meanings: dict[str, Detail] = dict.fromkeys(_missing_marks(texts, given))
    if given and {text.lower() for text in given} <= {"true", "false"}:
        meanings |= {text: text.lower() == "true" for text in given}
    else:
        meanings |= _numbers(given)
    return [meanings.get(cell, cell) for cell in cells]


def _missing_marks(texts: set[str], given: set[str]) -> set[str]:
    """The marks of a missing value, but for those that fit in with the column's other values."""
    marks = texts - given
    if not marks:
        return marks
    if len(given) > 1 and all(
        len(text) == 2 and text.isalpha() and text.isupper() for text in given
    ):
        marks.discard("NA")  # North America, or Namibia
    if "+" in given:
        marks.discard("-")
    if any(text.lower() in _LEVELS for text in given):
        marks -= {"none", "None"}
    return marks


def _numbers(given: set[str]) -> dict[str, Detail]:
    """The value of each number, if most of the texts are numbers and settle their spelling."""
    digits = set(filter(str.isdecimal, given))
    with_point, with_comma = (
        digits.union(filter(one.fullmatch, given - digits)) for one in _SPELLINGS.values()
    )
    numbers = with_point | with_comma
    if 2 * len(numbers) < len(given) or any(map(_NO_MEASUREMENT.fullmatch, numbers)):
        return {}
    if with_point == with_comma and any("," in number for number in numbers):
        return {}  # "1,500" could be either of two numbers
    if numbers in (with_point, with_comma):
        decimal = "." if numbers == with_point else ","
        return {text: _number(text, decimal) for text in numbers}
    # Both decimal marks are in use, so no mark can part thousands.
    return {text: _number(text.replace(",", "."), ".") for text in filter(is_number, numbers)}


def _number(text: str, decimal: str) -> Detail:
    plain = text
    if not text.isdigit():
        plain = text.translate(_TO_PLAIN[decimal])
    if math.isinf(number := float(plain)):
        return text
    return int(number) if plain.lstrip("+-").isdigit() and abs(number) < LARGEST_WHOLE else number


def with_writable_text(values: list[Detail]) -> list[Detail]:
    texts = (value for value in set(values) if isinstance(value, str) and not value.isprintable())
    mended: dict[Detail, Detail] = {text: writable(text) for text in texts}
    return [mended.get(value, value) for value in values] if mended else values


def dictionary_in(line: str) -> list[tuple[str, Detail]]:
    """The details that NetworkX writes after a link. They are parsed as a literal, never run."""
    written = line[line.find("{") :].strip()
    try:
        plain = re.sub(r"\bnp\.\w+\(", "(", written[:_LONGEST_DICTIONARY])
        return [(str(name), as_detail(value)) for name, value in ast.literal_eval(plain).items()]
    except (AttributeError, MemoryError, RecursionError, SyntaxError, TypeError, ValueError):
        return [("data", written)]
