"""What the cells of one detail mean: their type, and one value for a link that is listed often."""

import math
import re
from collections.abc import Callable
from statistics import fmean
from typing import Any, NamedTuple

from tba_core.networks.details import LARGEST_WHOLE, Detail, is_measurement
from tba_core.networks.files.names import writable
from tba_core.networks.files.tables.cells import MISSING, is_number, is_time, strength, to_number
from tba_core.networks.files.tables.vocabulary import means_amount, means_time

_MOST_LISTED = 5
# A leading zero marks a code, and "1,500" could be either of two numbers.
_NO_MEASUREMENT = re.compile(r"0\d+|\d{17,}")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def typed(cells: list[Any]) -> list[Detail]:
    """Text becomes numbers where most of a column is numbers, or truths where all of it is."""
    texts = {cell for cell in set(cells) if isinstance(cell, str)}
    given = texts.difference(MISSING)
    numbers = set(filter(is_number, given))
    with_comma = [number for number in numbers if "," in number]
    meanings: dict[str, Detail] = {}
    if given and {text.lower() for text in given} <= {"true", "false"}:
        meanings = {text: text.lower() == "true" for text in given}
    elif (
        2 * len(numbers) >= len(given)
        and not any(map(_NO_MEASUREMENT.fullmatch, numbers))
        and not (with_comma and all(map(_THOUSANDS.fullmatch, with_comma)))
    ):
        meanings = {text: _number(text) for text in numbers}
    if meanings:
        meanings |= dict.fromkeys(MISSING)
    return [meanings.get(cell, cell) for cell in cells]


def _number(text: str) -> Detail:
    number = to_number(text)
    if math.isinf(number):
        return text
    return int(number) if text.lstrip("+-").isdigit() and abs(number) < LARGEST_WHOLE else number


class Merge(NamedTuple):
    """`words` complete "… is"."""

    words: str
    apply: Callable[[list[Any]], Detail]


def merge_for(name: str, values: list[Detail]) -> Merge:
    present = set(values) - {None}
    if any(map(is_measurement, present)):
        if means_time(name):
            return Merge("the earliest", _of_numbers(min))
        return ADDED_UP if means_amount(name) else Merge("the mean", _of_numbers(_mean))
    if all(strength(str(value)) is not None for value in present):
        return Merge("yes if any is", lambda some: max(some, key=lambda v: strength(str(v)) or 0))
    if all(is_time(str(value)) for value in present):
        return Merge("the first", lambda some: some[0])
    return Merge("listed", _listing)


def _of_numbers(merge: Callable[[list[Any]], Detail]) -> Callable[[list[Any]], Detail]:
    """A stray text or negative amount is not merged away, so that its link can be named."""
    return lambda some: merge(some) if all(map(is_measurement, some)) else _listing(some)


def _total(some: list[Any]) -> Detail:
    return min(some) if min(some) < 0 <= max(some) else sum(some)


def _mean(some: list[Any]) -> Detail:
    return some[0] if len(set(some)) == 1 else fmean(some)


def _listing(some: list[Any]) -> Detail:
    distinct = list(dict.fromkeys(map(str, some)))
    if len(distinct) == 1:
        return some[0]
    return "; ".join(distinct[:_MOST_LISTED] + ["…"] * (len(distinct) > _MOST_LISTED))


ADDED_UP = Merge("added up", _of_numbers(_total))


def with_writable_text(values: list[Detail]) -> list[Detail]:
    texts = (value for value in set(values) if isinstance(value, str) and not value.isprintable())
    mended: dict[Detail, Detail] = {text: writable(text) for text in texts}
    return [mended.get(value, value) for value in values] if mended else values
