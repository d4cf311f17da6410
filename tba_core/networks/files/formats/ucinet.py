"""UCINET's DL: matrices, edge lists and node lists, of one mode or two, with several relations."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.limits import numbered_lines
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import head_count, person_number, weight

_START = re.compile(r"dl[\s,]+(?:n[rcm]?\s*=?\s*\d|format\b)", re.I)
_DATA = re.compile(r"\bdata\s*:", re.I)
_LABELS = re.compile(
    r"\b(?:(row|col|matrix|level)\w*\s+)?labels\s*(?::\s*embedded|:|=?\s*embedded:?)", re.I
)
_SETTING = re.compile(r"\b(n[rcm]?|format|diagonal)(?:\s*[=:]\s*|\s+)(\w+)", re.I)
_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_MATRICES = {
    "fullmatrix": "full",
    "fm": "full",
    "upperhalf": "upper",
    "uh": "upper",
    "lowerhalf": "lower",
    "lh": "lower",
}

Rows = Iterator[tuple[int, list[str]]]


def _words(text: str) -> list[str]:
    return [string or word for string, word in _WORD.findall(text)]


@dataclass
class _Side:
    """The rows or the columns. Their ids begin with `prefix`, which keeps two modes apart."""

    size: int
    labels: list[str]
    embedded: bool
    prefix: str = ""

    def __post_init__(self) -> None:
        self._numbers = {label.casefold(): at for at, label in enumerate(self.labels, 1)}

    def id_of(self, word: str, line: int) -> str:
        if not self.embedded:
            return self.prefix + person_number(word, self.size, line)
        if word.casefold() not in self._numbers:
            if len(self.labels) >= self.size:
                raise fault(
                    line, f"{quoted(word)} is one more than the {self.size:,} people promised."
                )
            self.labels.append(word)
            self._numbers[word.casefold()] = len(self.labels)
        return f"{self.prefix}{self._numbers[word.casefold()]}"


class _Shape(NamedTuple):
    """Of a matrix: which `part` is written, and whether labels stand down its side and on top."""

    part: str
    has_diagonal: bool
    has_side: bool
    has_top: bool


def _read(document: Document, network: NetworkBuilder) -> None:
    if (data := _DATA.search(document.text)) is None:
        raise InputError("The DL file has no “data:” line.")
    settings, labels, embedded = _heading(document.text[: data.start()])
    rows, columns = _sides(settings, labels, embedded)
    network.expect_people(rows.size + columns.size * (rows is not columns))
    above = document.text.count("\n", 0, data.end())
    lines = ((above + at, _words(text)) for at, text in numbered_lines(document.text[data.end() :]))
    count = head_count(settings.get("nm", "1"), 1)
    names = labels.get("matrix") or labels.get("level") or []
    relations = [
        names[at] if at < len(names) else f"matrix {at + 1}" for at in range(min(count, 1000))
    ] or [""]
    kind = settings.get("format", "fullmatrix")
    if kind in _MATRICES:
        diagonal = settings.get("diagonal") != "absent"
        shape = _Shape(
            _MATRICES[kind], diagonal, *(bool(embedded & {side, ""}) for side in ("row", "col"))
        )
        links = _matrices(lines, rows, columns, len(relations), shape)
    elif re.fullmatch(r"(?:edgelist|nodelist|el|nl)[12]?", kind):
        links = _lists(lines, rows, columns, kind.startswith("n"))
    else:
        raise InputError(
            f"The DL format {quoted(kind)} is not read. Export a full matrix or an edge list."
        )
    for line, relation, one, other, value in links:
        if value:
            network.add_link(one, other, line)
            network.weigh(value)
            if len(relations) > 1:
                network.classify(relations[min(relation, len(relations) - 1)])
    for side in [rows] if rows is columns else [rows, columns]:
        for at in range(side.size):
            network.declare(
                f"{side.prefix}{at + 1}", side.labels[at] if at < len(side.labels) else None, None
            )
    if rows is not columns:
        network.note("Both modes of this two-mode network read as people.")
    network.directed = network.mutual and rows is columns and _MATRICES.get(kind, "full") == "full"


def _heading(text: str) -> tuple[dict[str, str], dict[str, list[str]], set[str]]:
    """Its settings; and by "row", "col", "matrix" or "" its labels, and which stand in the data."""
    marks = list(_LABELS.finditer(text))
    settings_text, labels, embedded = text[: marks[0].start()] if marks else text, {}, set()
    for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(text)], strict=False):
        side, rest = (mark[1] or "").lower(), text[mark.end() : end]
        if "embedded" in mark[0].lower():
            embedded.add(side)
            settings_text += rest
        else:
            listing, *later = re.split(r"(?i)\b(?=(?:format|diagonal)\s*=)", rest, maxsplit=1)
            labels[side], settings_text = _words(listing), settings_text + " ".join(["", *later])
    return (
        {key.lower(): value.lower() for key, value in _SETTING.findall(settings_text)},
        labels,
        embedded,
    )


def _sides(
    settings: dict[str, str], labels: dict[str, list[str]], embedded: set[str]
) -> tuple[_Side, _Side]:
    def side(name: str, size: str, prefix: str = "") -> _Side:
        return _Side(
            head_count(size, 1),
            list(labels.get(name) or labels.get("", [])),
            bool(embedded & {name, ""}),
            prefix,
        )

    if "n" in settings:
        people = side("col" if embedded == {"col"} else "row", settings["n"])
        return people, people
    if not {"nr", "nc"} <= set(settings):
        raise InputError("The DL file does not give its size, as in “dl n=5”.")
    rows, columns = side("row", settings["nr"]), side("col", settings["nc"], "group ")
    return (rows, rows) if rows.labels and rows.labels == columns.labels else (rows, columns)


Links = Iterator[tuple[int, int, str, str, float]]


def _lists(lines: Rows, rows: _Side, columns: _Side, many: bool) -> Links:
    relation = 0
    for line, words in lines:
        if words == ["!"]:
            relation += 1
        elif words:
            one = rows.id_of(words[0], line)
            value = weight(words[2], line) if len(words) > 2 and not many else 1
            for word in words[1:] if many else words[1:2]:
                yield line, relation, one, columns.id_of(word, line), value


def _matrices(lines: Rows, rows: _Side, columns: _Side, count: int, shape: _Shape) -> Links:
    words = ((line, word) for line, row in lines for word in row if word != "!")

    def take() -> tuple[str, int]:
        for line, word in words:
            return word, line
        raise InputError("The matrix ends early. The file may be cut short.")

    for relation in range(count):
        top = [
            columns.id_of(*take()) if shape.has_top else f"{columns.prefix}{at + 1}"
            for at in range(columns.size)
        ]
        for row in range(rows.size):
            one = rows.id_of(*take()) if shape.has_side else str(row + 1)
            for column in range(
                row if shape.part == "upper" else 0,
                row + 1 if shape.part == "lower" else columns.size,
            ):
                if shape.has_diagonal or column != row:
                    word, line = take()
                    yield (
                        line,
                        relation,
                        one,
                        top[column],
                        0 if word in ("0", ".") else weight(word, line),
                    )
    if surplus := next(words, None):
        raise fault(surplus[0], "The matrix has more entries than its size allows.")


FORMAT = Format(
    "dl", "UCINET DL", (".dl",), lambda document: bool(_START.match(document.opening)), _read
)
