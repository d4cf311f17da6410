"""Recognises tables that hold no links: lists of people, affiliations and measurements."""

from itertools import combinations

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.questions import AmbiguousFileError
from tba_core.networks.files.tables.columns import Column, listed
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.pairs import FEWEST_TELLING_ROWS, ColumnPair
from tba_core.networks.files.tables.vocabulary import means_detail, means_label

ONE_COLUMN = (
    "The file has one column only, but a link needs two people. "
    "Put two names on each line, with a comma between them."
)
_FEWEST_IN_A_GROUP = 5


class NoLinksError(InputError):
    """The table seems to hold something other than links."""


def two_mode_matrix(rows: int, columns: int) -> NoLinksError:
    return NoLinksError(
        f"This is a two-mode matrix, such as people by clubs: its {rows:,} rows and {columns:,} "
        "columns name different people or things. Give a square matrix of people, or a link in "
        "each row."
    )


def check_for_links(layout: Layout, columns: list[Column], pair: ColumnPair, may_ask: bool) -> None:
    """For a pair that the values say little for."""
    columns = [column for column in columns if column.filled]
    able = [column for column in columns if column.may_name]
    key = next((one for one in able if one.is_key and one.place <= pair.one.place), None)
    rest = [column for column in columns if column is not key]
    clubs = sum(len(column.pool) > 1 for column in rest)
    if key and clubs > (1 if layout.header else 2) and all(column.is_binary for column in rest):
        raise two_mode_matrix(len(key.cells), len(rest))
    if not pair.links_people:
        _check_titles([column for column in columns if column.title])
    if (
        len(pair.links) < 3
        or not may_ask
        or (pair.same_title and (pair.titled_as_people or key in (None, pair.one)))
    ):
        return
    if key and _lists_people(layout, key, pair):
        raise _list_of_people([key, *rest])
    if layout.header and not _is_plausible(pair, able):
        raise AmbiguousFileError(
            "No two columns clearly draw on one pool of names, so the table may hold no links.",
            [one.reading() for one in _likeliest(pair, able)],
        )


def _is_plausible(pair: ColumnPair, columns: list[Column]) -> bool:
    one, other = pair.columns
    if pair.links_people and (pair.overlap >= 0.4 or not (one.is_counter or len(columns) > 4)):
        return True
    distinct = len(set(pair.links))
    # Categories come in all combinations, or in a few that repeat.
    all_combinations = (
        distinct == len(one.pool) * len(other.pool) and min(len(one.pool), len(other.pool)) > 1
    )
    if pair.titled_as_people and bool(one.numbers) == bool(other.numbers):
        return True
    others = [
        column
        for column in columns
        if column not in pair.columns and not means_detail(column.title)
    ]
    return (
        not all_combinations
        and 3 * distinct > len(pair.links)
        and len(others) < 2
        and not (others and one.is_key and not pair.shared)
    )


def _check_titles(titled: list[Column]) -> None:
    if len(titled) > 1 and titled[0].stem == ("id",) and means_label(titled[1].title):
        raise _list_of_people(titled[:2])
    people = [column for column in titled if not means_detail(column.title)]
    if len(people) == 1 and len(titled) > 2:
        raise NoLinksError(
            f"Only the column {quoted(people[0].name)} seems to hold people, but a link needs two. "
            "Add the other column, or choose the two to read."
        )


def _lists_people(layout: Layout, key: Column, pair: ColumnPair) -> bool:
    """Whether everyone has one row, with details where other people would stand."""
    rows, (one, other) = len(pair.links), pair.columns
    if pair.collisions == rows:
        return True
    if pair.titled_as_people:  # but a first name and a last name are one person
        return len(pair.pool) == 2 * rows and "name" in set(one.stem) & set(other.stem)
    unlike = bool(one.numbers) != bool(other.numbers)
    in_groups = one is key and 1 < len(other.pool) <= rows / _FEWEST_IN_A_GROUP
    if pair.shared:
        return in_groups and rows >= 20 and key.is_counter and layout.table.head_is_all
    if in_groups or (unlike and one is key):
        return True
    # A star has one name in its second column, and a few rows may be separate pairs.
    has_many = rows > FEWEST_TELLING_ROWS and len(other.pool) > 1
    titled = layout.header is not None and (unlike or len(other.pool) > 1)
    return layout.table.head_is_all and (titled or (one is key and has_many))


def _likeliest(usual: ColumnPair, columns: list[Column]) -> list[ColumnPair]:
    pairs = [ColumnPair(*two) for two in combinations(columns[:12], 2) if two != usual.columns]
    return [usual, *sorted(pairs, key=lambda pair: (not pair.links_people, -pair.strength))[:4]]


def _list_of_people(columns: list[Column]) -> NoLinksError:
    return NoLinksError(
        f"The columns {listed(columns, 4)} list people, not links: each person has one row, and "
        "names nobody else. Open the table of links, or choose the columns that hold them."
    )
