"""UCINET's DL: matrices, edge lists and node lists, of one mode or two, with several relations."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.formats.ucinet_heading import START, Heading, read_heading
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import counted, fault, quoted
from tba_core.networks.files.numbered import head_count, person_number, weight
from tba_core.networks.files.tables.cells import MISSING

_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_LIST = re.compile(r"(?:edgelist|nodelist|el|nl)[12]?")
_MATRICES = {
    "fullmatrix": "full",
    "fm": "full",
    "upperhalf": "upper",
    "uh": "upper",
    "lowerhalf": "lower",
    "lh": "lower",
}
_NEXT_RELATION = ("!", "|")
_LATER_RELATION = re.compile(r"^[ \t]*[!|][ \t]*\n(?=\s*[^\s!|])", re.M)
_MOST_RELATIONS = 1000
_LARGEST_VALUE = 1e37  # UCINET writes a missing value as 1E38

Rows = Iterator[tuple[int, list[str]]]
# The line, the number of the relation, both ends, and the value unless it is missing.
Links = Iterator[tuple[int, int, str, str, float | None]]


@dataclass
class _Side:
    """The rows or the columns. Their ids begin with `prefix`, which keeps two modes apart."""

    size: int | None
    labels: list[str]
    prefix: str = ""

    def __post_init__(self) -> None:
        if self.size is not None and len(self.labels) > self.size:
            raise InputError(
                f"The DL file lists {len(self.labels):,} labels for {self.size:,} people. Put a "
                "label with spaces in quotation marks."
            )
        self.labels = list(self.labels)
        self.numbers = {label.casefold(): at for at, label in enumerate(self.labels, 1)}

    def __len__(self) -> int:
        return len(self.labels) if self.size is None else self.size

    def id_of(self, word: str, line: int, is_label: bool) -> str:
        if not is_label:
            return self.prefix + person_number(word, len(self), line)
        if word.casefold() not in self.numbers:
            if len(self.labels) == self.size:
                raise fault(
                    line, f"{quoted(word)} is one more than the {self.size:,} people promised."
                )
            self.labels.append(word)
            self.numbers[word.casefold()] = len(self.labels)
        return f"{self.prefix}{self.numbers[word.casefold()]}"


class _Data:
    def __init__(self, text: str) -> None:
        self.text, self.heading = text, read_heading(text)
        self.format = self.heading.settings.get("format", "fullmatrix")
        if not (self.format in _MATRICES or _LIST.fullmatch(self.format)):
            raise InputError(
                f"The DL format {quoted(self.format)} is not read. Export a full matrix or an "
                "edge list."
            )
        if "matrix" in self.heading.embedded:
            raise InputError("Embedded matrix labels are not read. List them as “matrix labels:”.")
        self.relations = self._relations()

    def _relations(self) -> list[str]:
        count = head_count(self.heading.settings.get("nm", "1"), 1)
        if self.format not in _MATRICES:
            count = max(count, 1 + len(_LATER_RELATION.findall(self.text, self.heading.end)))
        if count > _MOST_RELATIONS:
            raise InputError(f"The DL file has more than {_MOST_RELATIONS:,} relations.")
        names = self.heading.labels.get("matrix", [])
        return [names[at] if at < len(names) else f"matrix {at + 1}" for at in range(count or 1)]

    def sides(self) -> tuple[_Side, _Side]:
        """The rows and the columns, which are one object in a network of one mode."""
        heading, settings = self.heading, self.heading.settings
        sizes = [settings.get(key, settings.get("n")) for key in ("nr", "nc")]
        if None in sizes and (self.format in _MATRICES or "" not in heading.embedded):
            raise InputError("The DL file does not give its size, as in “dl n=5”.")
        height, width = (None if size is None else head_count(size, 1) for size in sizes)
        rows = _Side(height, heading.labels_of("row"))
        columns = _Side(width, heading.labels_of("col"), "group ")
        if height != width or not self._is_one_mode(rows, columns):
            return rows, columns
        people = _Side(height, heading.labels_of("row") or heading.labels_of("col"))
        return people, people

    def _is_one_mode(self, rows: _Side, columns: _Side) -> bool:
        """Whether as many rows as columns are the same people, by the format or by their labels."""
        is_square = not {"nr", "nc"} <= set(self.heading.settings)
        if self.format.endswith("1") or _MATRICES.get(self.format, "full") != "full":
            return True
        if not is_square and self.format in _MATRICES and self.heading.embedded:
            deque(self.links(rows, columns), maxlen=0)  # collects the labels
        if rows.labels and rows.numbers.keys() == columns.numbers.keys():
            return True
        return is_square and not self.format.endswith("2")

    def links(self, rows: _Side, columns: _Side) -> Links:
        above = self.text.count("\n", 0, self.heading.end)
        lines = (
            (above + at, [string or word for string, word in _WORD.findall(text)])
            for at, text in numbered_lines(self.text[self.heading.end :])
        )
        return (self._matrices if self.format in _MATRICES else self._lists)(lines, rows, columns)

    def _lists(self, lines: Rows, rows: _Side, columns: _Side) -> Links:
        relation, many = 0, self.format.startswith("n")
        by_label = [self.heading.embeds(side) for side in ("row", "col")]
        for line, words in lines:
            if len(words) == 1 and words[0] in _NEXT_RELATION:
                relation += 1
            elif words:
                one = rows.id_of(words[0], line, by_label[0])
                value = _value(words[2], line) if len(words) > 2 and not many else 1
                for word in words[1:] if many else words[1:2]:
                    yield line, relation, one, columns.id_of(word, line, by_label[1]), value

    def _matrices(self, lines: Rows, rows: _Side, columns: _Side) -> Links:
        heading, part = self.heading, _MATRICES[self.format]
        has_diagonal = heading.settings.get("diagonal") not in ("absent", "no")
        words = ((line, word) for line, row in lines for word in row if word not in _NEXT_RELATION)

        def take() -> tuple[str, int]:
            for line, word in words:
                return word, line
            raise InputError("The matrix ends early. The file may be cut short.")

        for relation in range(len(self.relations)):
            top = (
                [columns.id_of(*take(), True) for _ in range(len(columns))]
                if heading.embeds("col")
                else _column_ids(heading, columns)
            )
            for row in range(len(rows)):
                one = rows.id_of(*take(), True) if heading.embeds("row") else str(row + 1)
                for column in range(
                    row if part == "upper" else 0, row + 1 if part == "lower" else len(columns)
                ):
                    if has_diagonal or column != row:
                        word, line = take()
                        yield line, relation, one, top[column], _value(word, line)
        if surplus := next(words, None):
            raise fault(surplus[0], "The matrix has more entries than its size allows.")


def _column_ids(heading: Heading, columns: _Side) -> list[str]:
    """The people of a matrix's columns, whose labels may list the rows' in another order."""
    listed = [label.casefold() for label in heading.labels_of("col")]
    if len(listed) == len(set(listed)) == len(columns) and set(listed) == set(columns.numbers):
        return [f"{columns.prefix}{columns.numbers[label]}" for label in listed]
    return [f"{columns.prefix}{at + 1}" for at in range(len(columns))]


def _value(word: str, line: int) -> float | None:
    if word == "0":
        return 0
    value = None if word in MISSING else weight(word, line)
    return None if value is None or value > _LARGEST_VALUE else value


def _read(document: Document, network: NetworkBuilder) -> None:
    data = _Data(document.text)
    rows, columns = data.sides()
    sides = [rows] if rows is columns else [rows, columns]
    network.expect_people(sum(map(len, sides)))
    missing = 0
    for line, relation, one, other, value in data.links(rows, columns):
        missing += value is None and one != other
        if value:
            network.add_link(one, other, line)
            network.weigh(value)
            if len(data.relations) > 1:
                network.classify(data.relations[min(relation, len(data.relations) - 1)])
    for side in sides:
        for at in range(len(side)):
            label = side.labels[at] if at < len(side.labels) else None
            network.declare(f"{side.prefix}{at + 1}", label, None)
    if missing:
        network.note(f"{counted(missing, 'missing value')} read as no link.")
    if rows is not columns:
        network.note("Both modes of this two-mode network read as people.")
    is_half = _MATRICES.get(data.format, "full") != "full"
    network.directed = network.mutual and rows is columns and not is_half


FORMAT = Format(
    "dl", "UCINET DL", (".dl",), lambda document: bool(START.match(document.opening)), _read
)
