"""Counts and entries in the formats that number their people from 1."""

from tba_core.networks.files import limits
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.tables.cells import is_number, to_number

_MOST_DIGITS = 18


def whole_number(word: str, line: int) -> int:
    if not (word.isascii() and word.isdigit() and len(word) <= _MOST_DIGITS):
        raise fault(line, f"Expected a whole number, not {quoted(word)}.")
    return int(word)


def head_count(word: str, line: int) -> int:
    count = whole_number(word, line)
    if count > limits.MAX_PEOPLE:
        raise limits.beyond_limit(limits.MAX_PEOPLE, "people")
    return count


def person_number(word: str, people: int, line: int) -> str:
    number = whole_number(word, line)
    if not 1 <= number <= people:
        raise fault(line, f"There is no person {number}; people are numbered 1 to {people:,}.")
    return str(number)


def weight_of(given: object) -> float:
    """A link's optional weight, which is 1 if it is not a number."""
    if given is None:
        return 1.0
    text = str(given)
    return float(text) if text.isdecimal() else to_number(text) if is_number(text) else 1.0


def weight(word: str, line: int) -> float:
    if word.isdecimal():
        return float(word)
    if not is_number(word):
        raise fault(line, f"Expected a number, not {quoted(word)}.")
    return to_number(word)
