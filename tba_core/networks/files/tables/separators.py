"""Finds what separates the cells of delimited text, and splits a line by it."""

import csv
import re
from collections.abc import Callable
from functools import lru_cache, partial

from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.table import trimmed
from tba_core.networks.files.tables.vocabulary import named_ends

Splitter = Callable[[str], list[str]]

LINK_DATA = "{…}"
"""The one cell that stands for the dictionary NetworkX writes after a link."""

# What may part several names in one cell, with how much each unknown part speaks against it.
_DOUBTS = {r"\n": 0.1, ";": 0.1, r"\|": 0.3, ",": 0.5, r"[\n;|,、，；]": 0.5}
_DOUBTS |= {r"[\n;|,/+&]| (?:and|und|et|en|y|e|i) ": 1.0, r"[\s;,]": 3.0}
LIST_MARKS = {re.compile(pattern): doubt for pattern, doubt in _DOUBTS.items()}

# In order of trust: a comma may also be part of a name or a decimal number.
_MARKS = "\t;|,"
_QUOTED = re.compile(r'"[^"]*"')
_LONG_CELL = re.compile(r'"(?:[^"]++|"")*+"')
_LONGEST_CELL = 100_000
_WORD = re.compile(r"""\s*(?:"((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|(\S+))""")
_ARROW = re.compile(r"<?-{1,2}>|[→↔]|(?<=\s)(?:--?|[–—])(?=\s)|(?<=\w)--(?=\w)")
_OWNER = re.compile(r"[^:,;\t\"]+:(?:\s|$)")
_JOINED_PAIR = re.compile(r"\s*[^\s:–-]+([:–-])[^\s:–-]+\s*")
_BRACKETED = re.compile(r"\s*[(\[].*,.*[)\]],?\s*")
_NETWORKX_DATA = re.compile(r"\s\{(?:\}\s*+$|'.*+)")
_SPACED_WITH_EXTRAS = re.compile(r"\s*\d+ +\d+\s|[^\s,;]+ [^\s,;]+ -?\d+,\d+\s*$")
_MARKDOWN_RULE = re.compile(r"\s*+\|?(?: *+:?-{2,}+:? *+[|+])++[-:\s]*+")


class UnclosedQuoteError(ValueError):
    """The line ends inside a quoted cell, which may go on in the next line."""


def find_splitter(lines: list[str]) -> Splitter:
    bare = [_NETWORKX_DATA.sub("", _QUOTED.sub("q", line)) for line in lines]
    if any(map(_MARKDOWN_RULE.fullmatch, lines[: thresholds.ROWS_ABOVE_DATA])):
        return _split_markdown
    for line in lines[: thresholds.ROWS_ABOVE_DATA]:
        for mark in _MARKS:
            if mark in line and named_ends(trimmed(line.replace('"', "").split(mark))):
                return split_at(mark)
    if all(map(_BRACKETED.fullmatch, bare)):
        return lambda line: split_at(",")(line.strip().rstrip(",")[1:-1])
    if all(map(_OWNER.match, bare)):
        commas = any("," in line or " " in line.partition(":")[0].strip() for line in bare)
        return _split_owner_and_list if commas else _split_owner_and_words
    if all(map(_SPACED_WITH_EXTRAS.match, bare[1:] or bare)):
        return split_words
    mark = max(_MARKS, key=lambda mark: sum(mark in line for line in bare))
    if _separates(mark, bare):
        if mark == "\t" and _aligned_with_tabs(bare):
            return lambda line: list(filter(None, split_at("\t")(line)))
        return split_at(mark)
    if 2 * sum(_ARROW.search(line) is not None for line in bare) > len(bare):
        return lambda line: [cell.strip('"') for cell in trimmed(_ARROW.split(line))]
    joiners = {pair[1] if (pair := _JOINED_PAIR.fullmatch(line)) else "" for line in bare}
    if len(joiners) == 1 and (joiner := joiners.pop()):
        return split_at(joiner)
    return split_words


@lru_cache(maxsize=16)
def split_at(mark: str) -> Splitter:
    padding = re.compile(rf'(?<=")[ \u00a0]+(?={re.escape(mark)}|$)')

    parse = partial(csv.reader, delimiter=mark, skipinitialspace=True)

    def split(line: str) -> list[str]:
        if '"' not in line:
            cells = trimmed(line.split(mark))
            if "'" in line and all(_single_quoted(cell) for cell in cells[:2]):
                return [cell[1:-1] if _single_quoted(cell) else cell for cell in cells]
            return cells
        if len(line) > csv.field_size_limit():  # a limit of the whole process, not ours to raise
            line = _LONG_CELL.sub(
                lambda cell: cell[0] if len(cell[0]) < _LONGEST_CELL else '"…"', line
            )
        try:
            return trimmed(next(parse([line], strict=True)))
        except csv.Error as error:
            if "end of data" in str(error):
                raise UnclosedQuoteError from error
            if "\n" in line:
                return trimmed(next(parse([padding.sub("", line)], strict=True)))
            return trimmed(next(parse([line])))

    return split


def split_words(line: str) -> list[str]:
    if "{" in line:
        line = _NETWORKX_DATA.sub(f" {LINK_DATA}", line)
    if '"' not in line and "'" not in line:
        return line.split()
    words = _WORD.findall(line.strip())
    if any(bare.startswith('"') and bare.count('"') == 1 for _, _, bare in words):
        raise UnclosedQuoteError
    return trimmed([double.replace('""', '"') or single or bare for double, single, bare in words])


def _separates(mark: str, lines: list[str]) -> bool:
    """Whether the mark parts the cells. Lines without it may be titles or loners."""
    marked = [line for line in lines if mark in line]
    spaced = [words for line in lines if mark not in line and len(words := line.split()) > 1]
    if mark == "\t":
        cells = {cell for line in marked for cell in trimmed(line.split(mark))}
        if any(not cells.isdisjoint(words[:2]) for words in spaced) and " " not in "".join(cells):
            return False  # tabs and spaces mixed freely
    below_titles = sum(mark in line for line in lines[2:])
    return len(marked) > len(spaced) or mark in lines[-1] or below_titles > 1


def _aligned_with_tabs(lines: list[str]) -> bool:
    two_names = all(re.fullmatch(r"[^\t]+\t+[^\t]+", line) for line in lines)
    return two_names and any("\t\t" in line for line in lines)


def names_within(cell: str, mark: re.Pattern[str] | None) -> list[str]:
    if mark is None:
        return [cell]
    if cell.startswith("[") and cell.endswith("]"):  # a Python or JSON list
        return [name for part in mark.split(cell[1:-1]) if (name := part.strip(" '\""))]
    return [name for part in mark.split(cell) if (name := part.strip())]


def lists_friends(split: Splitter) -> bool:
    return split in (_split_owner_and_list, _split_owner_and_words)


def _split_owner_and_list(line: str) -> list[str]:
    return split_at(",")(line.replace(":", ",", 1))


def _split_owner_and_words(line: str) -> list[str]:
    return split_words(line.replace(":", " ", 1))


def _split_markdown(line: str) -> list[str]:
    if _MARKDOWN_RULE.fullmatch(line):
        return []
    return trimmed(line.strip().removeprefix("|").split("|"))


def _single_quoted(cell: str) -> bool:
    return len(cell) > 2 and cell[0] == cell[-1] == "'"
