"""Matrix Market, including the Network Repository's files whose banner has one percent sign."""

import math
import re
from collections.abc import Iterator

from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault
from tba_core.networks.files.numbered import head_count, person_number, weight, whole_number

_BANNER = re.compile(r"(?:[%#].*+\s*+)*?%+\s*MatrixMarket(.*)", re.IGNORECASE)
_SIZE_LINE = re.compile(r"(?:%.*+\s*+)*+(\d+)\s+\1\s+\d+\s*\n")
_SYMMETRIES = {"symmetric", "skew-symmetric", "hermitian"}

Rows = Iterator[tuple[int, list[str]]]
# The line, the row, the column, and the words of the value.
Entries = Iterator[tuple[int, str, str, list[str]]]


def _recognises(document: Document) -> bool:
    if document.suffix == ".mtx" and _SIZE_LINE.match(document.opening):
        return True
    return _BANNER.match(document.opening) is not None


def _read(document: Document, network: NetworkBuilder) -> None:
    banner = _BANNER.match(document.opening)
    traits = banner[1].lower().split() if banner else []
    split = ((line, content.split()) for line, content in numbered_lines(document.text))
    rows = ((line, words) for line, words in split if words and words[0][0] not in "%#")
    line, size = next(rows, (1, []))
    if len(size) != (2 if "array" in traits else 3):
        raise fault(line, "Expected the size of the matrix: its rows, columns and entries.")
    people = network.expect_people(head_count(size[0], line))
    if whole_number(size[1], line) != people:
        raise fault(line, f"The matrix is {size[0]} by {size[1]}, but one of people is square.")
    for number in range(1, people + 1):
        network.add_person(str(number))
    if "array" in traits:
        entries = _array(rows, people, traits)
    else:
        entries = _coordinates(rows, people, whole_number(size[2], line))
    for line, row, column, words in entries:
        if value := _value(words, "complex" in traits, line):
            network.add_link(row, column, line)
            network.weigh(value)
        if len(words) > 1 + ("complex" in traits):
            network.note("Numbers after an entry's value are ignored.")
    network.directed = banner is not None and _SYMMETRIES.isdisjoint(traits)


def _coordinates(rows: Rows, people: int, promised: int) -> Entries:
    limits.check_links(promised)
    count = 0
    for line, words in rows:
        count += 1
        if len(words) < 2:
            raise fault(line, "An entry needs a row and a column.")
        row, column = person_number(words[0], people, line), person_number(words[1], people, line)
        yield line, row, column, words[2:]
    if count != promised:
        raise InputError(
            f"The size line promises {promised:,} entries but {count:,} follow. "
            "The file may be cut short."
        )


def _array(rows: Rows, people: int, traits: list[str]) -> Entries:
    """The entries of a dense matrix, by column. A symmetric one lists its lower triangle."""
    whole, below_diagonal = _SYMMETRIES.isdisjoint(traits), "skew-symmetric" in traits
    for column in range(1, people + 1):
        for row in range(1 if whole else column + below_diagonal, people + 1):
            line, words = next(rows, (0, []))
            if not words:
                raise InputError("The matrix ends early. The file may be cut short.")
            yield line, str(row), str(column), words
    if surplus := next(rows, None):
        raise fault(surplus[0], "The matrix has more entries than its size allows.")


def _value(words: list[str], is_complex: bool, line: int) -> float:
    """The weight of an entry: 1 in a pattern, and the modulus of a complex number."""
    real = weight(words[0], line) if words else 1
    imaginary = weight(words[1], line) if is_complex and words[1:] else 0
    return math.hypot(real, imaginary) if imaginary else real


FORMAT = Format("mtx", "Matrix Market", (".mtx",), recognises=_recognises, read=_read)
