"""Finds the two columns that hold the ends of the links, in a table with a link in each row.

The titles, or else custom, suggest a usual pair. The values may overrule it, or put it in doubt.
"""

from itertools import combinations

from tba_core.networks.files.questions import AmbiguousFileError
from tba_core.networks.files.tables.columns import Column, listed, naming
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.no_links import ONE_COLUMN, NoLinksError, check_for_links
from tba_core.networks.files.tables.pairs import FEWEST_TELLING_ROWS, ColumnPair
from tba_core.networks.files.tables.vocabulary import means_detail, means_friend, named_ends

_MOST_CANDIDATES = 40
_MOST_RIVALS = 10
# If chance would give this many collisions, having none is evidence.
_TELLING_COLLISIONS = 4


def find_ends(layout: Layout, columns: dict[int, Column], may_ask: bool) -> ColumnPair:
    named = _named_pair(layout, columns)
    if named and (named.links_people or not named.numeric or layout.is_our_export):
        return named
    usual = named or _usual_pair(layout, _candidates(list(columns.values())))
    rivals = _rivals([column for column in columns.values() if column.may_name], layout)
    if rivals and rivals[0] != usual and _overrules(rivals[0], usual):
        usual = rivals[0]
    if usual == named:
        return usual
    doubts = [pair for pair in rivals if pair != usual and _contests(pair, usual, layout)]
    # Any two of "Friend 1" to "Friend 3" are as likely as the first two.
    doubts += [
        ColumnPair(usual.one, one)
        for one in columns.values()
        if usual.same_title
        and one.may_name
        and one.stem == usual.one.stem
        and one not in usual.columns
        and means_friend(one.title)
    ]
    if doubts and may_ask:
        pairs = [usual, *dict.fromkeys(doubts[:5])]
        alike = [
            column for column in columns.values() if any(column in pair.columns for pair in pairs)
        ]
        raise AmbiguousFileError(
            f"The columns {listed(alike)} could all hold people.",
            [*(pair.reading() for pair in pairs), naming(alike[0], alike[1:])],
        )
    if usual not in rivals or len(columns) == 2:
        check_for_links(layout, list(columns.values()), usual, may_ask)
    return usual


def _named_pair(layout: Layout, columns: dict[int, Column]) -> ColumnPair | None:
    """Source and target, or the like; but `from` and `to` may also be times."""
    places = named_ends(layout.header or [])
    if places is None or not set(places) <= set(columns):
        return None
    pair = ColumnPair(*(columns[place] for place in places))
    others = sum(column.may_name for column in columns.values() if column not in pair.columns)
    return None if others > 1 and (pair.one.measures or pair.other.measures) else pair


def _candidates(columns: list[Column]) -> list[Column]:
    present = [column for column in columns if column.filled or column.title]
    if len(present) < 2:
        raise NoLinksError(ONE_COLUMN)
    if len(able := [column for column in present if column.may_name]) > 1:
        return able[:_MOST_CANDIDATES]
    # Ids may look like decimals, but then they come up in both columns.
    first = ColumnPair(*present[:2])
    if not first.links or (first.overlap > 0.1 and not first.collisions and len(present) < 4):
        return present[:2]
    raise NoLinksError(
        "No two columns hold people: they hold decimals, times, yes and no, or long texts. "
        "Open the table of links, or choose the columns to read."
    )


def _usual_pair(layout: Layout, candidates: list[Column]) -> ColumnPair:
    first = candidates[0]
    numbers_rows = first.is_counter and not any(column.numbers for column in candidates[1:3])
    if len(candidates) > 2 and (numbers_rows or (layout.header and not first.title)):
        candidates = candidates[1:]
    people = [column for column in candidates if not means_detail(column.title)]
    pairs = [
        ColumnPair(*pair) for pair in combinations(people if len(people) > 1 else candidates, 2)
    ]
    return max(pairs, key=lambda pair: (pair.same_title, pair.titled_as_people))


def _rivals(columns: list[Column], layout: Layout) -> list[ColumnPair]:
    """The pairs that the values speak for, the strongest first."""
    varied = sorted(columns, key=lambda column: -len(column.pool))[:_MOST_CANDIDATES]
    pairs = (ColumnPair(*two) for two in combinations([one for one in columns if one in varied], 2))
    found = [pair for pair in pairs if _has_evidence(pair, layout)]
    found = sorted(found, key=lambda pair: (pair.numeric, -pair.strength))[:_MOST_RIVALS]
    return [
        pair
        for pair in found
        if not any(len(pair.pool) < len(other.pool) and pair.describes(other) for other in found)
    ]


def _has_evidence(pair: ColumnPair, layout: Layout) -> bool:
    if pair.one.is_binary and pair.other.is_binary:
        return False
    if not pair.numeric:  # people who sometimes write to themselves are still people
        many = 2 * pair.collisions < len(pair.links) < len(pair.pool) ** 2
        return pair.links_people or (pair.shared > 1 and many)
    if layout.header is None or pair.same_title or pair.titled_as_people:
        return pair.links_people
    # In a table of people, ages and scores overlap with the ids and with each other.
    return pair.links_people and pair.overlap >= 0.4 and not (pair.one.is_key or pair.other.is_key)


def _overrules(best: ColumnPair, usual: ColumnPair) -> bool:
    if usual.describes(best):
        return len(usual.pool) < len(best.pool)
    if len(best.pool) > FEWEST_TELLING_ROWS and best.lists_each_pair_once:
        return True
    has_numbers = any(column.numbers for column in usual.columns)
    if not best.numeric:
        return has_numbers or not usual.links_people
    if not usual.numeric:
        return has_numbers and not usual.shared and best.overlap >= 0.3 and len(best.links) > 2
    return best.overlap >= max(0.25, 3 * usual.overlap) and _lies_apart(usual, best)


def _lies_apart(usual: ColumnPair, best: ColumnPair) -> bool:
    """As times and case numbers do from ids."""
    ids = best.one.numbers + best.other.numbers
    margin = (max(ids) - min(ids)) // 2
    near = range(min(ids) - margin, max(ids) + margin + 1)
    numbers = [
        number for column in set(usual.columns) - set(best.columns) for number in column.numbers
    ]
    return 2 * sum(number not in near for number in numbers) > len(numbers)


def _contests(rival: ColumnPair, usual: ColumnPair, layout: Layout) -> bool:
    if rival.describes(usual):
        return False
    if not rival.numeric:
        return not usual.links_people or rival.strength >= usual.strength / 5
    says_detail = any(
        means_detail(column.title) for column in rival.columns if column not in usual.columns
    )
    if (
        says_detail
        or len(rival.links) < FEWEST_TELLING_ROWS
        or (usual.shared and not usual.numeric)
    ):
        return False
    telling = not rival.collisions and rival.chance_collisions >= _TELLING_COLLISIONS
    if (
        not usual.links_people
        and (usual.collisions > 1 or not usual.shared)
        and rival.overlap >= 0.2
    ):
        ample = rival.overlap >= 0.4 and not rival.collisions and len(rival.links) > 10
        return telling or ample or layout.header is not None
    has_custom = layout.header is None or usual.same_title or usual.titled_as_people
    return rival.overlap >= 0.6 * usual.overlap and (telling or not has_custom)
