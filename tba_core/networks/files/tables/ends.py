"""Proposes the two columns that hold the ends of the links, in a table with a link in each row."""

from itertools import combinations

from tba_core.errors import InputError
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.columns import Column
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.vocabulary import means_detail, means_measure, named_ends

ONE_COLUMN = (
    "The file has one column only, but a link needs two people. "
    "Put two names on each line, with a comma between them."
)


def titled_pair(header: list[str] | None, columns: dict[int, Column]) -> ColumnPair | None:
    """Source and target, or the like. Times under `from` and `to` can name nobody."""
    places = named_ends(header or [])
    if places is None or not set(places) <= set(columns):
        return None
    pair = ColumnPair(*(columns[place] for place in places))
    others = sum(column.may_name for column in columns.values() if column not in pair.columns)
    return None if others > 1 and (pair.one.measures or pair.other.measures) else pair


def plain_pair(columns: list[Column]) -> ColumnPair:
    """The first two columns that can hold names, unless titles prefer others."""
    present = [column for column in columns if column.filled or column.title]
    if len(present) < 2:
        raise InputError(ONE_COLUMN)
    able = [column for column in present if column.may_name][: thresholds.CANDIDATE_COLUMNS]
    if len(able) < 2:
        return ColumnPair(*present[:2])
    numbers_rows = able[0].is_counter and not any(column.numbers for column in able[1:3])
    if len(able) > 2 and (numbers_rows or (able[1].title and not able[0].title)):
        able = able[1:]
    people = [column for column in able if not means_detail(column.title)]
    pairs = [ColumnPair(*two) for two in combinations(people if len(people) > 1 else able, 2)]
    twins = [pair for pair in pairs if pair.same_title and not means_measure(pair.one.title)]
    titled = [pair for pair in pairs if pair.titled_as_people]
    return max(titled or pairs, key=lambda pair: (pair in twins, bool(titled and pair.shared)))


def supported_pairs(columns: list[Column], plain: ColumnPair) -> list[ColumnPair]:
    """The pairs that the values speak for, the strongest first."""
    able = [column for column in columns if column.may_name]
    varied = sorted(able, key=lambda column: -len(column.names))[: thresholds.CANDIDATE_COLUMNS]
    pairs = (ColumnPair(*two) for two in combinations([one for one in able if one in varied], 2))
    found = [pair for pair in pairs if _has_support(pair) and not _are_tags(pair, plain)]
    found = sorted(found, key=lambda pair: (pair.numeric, -pair.strength))[: thresholds.MOST_KINDS]
    return [
        pair
        for pair in found
        if not any(len(pair.names) < len(other.names) and pair.describes(other) for other in found)
    ]


def _has_support(pair: ColumnPair) -> bool:
    if pair.one.is_binary and pair.other.is_binary:
        return False
    if not pair.numeric:  # people who sometimes write to themselves are still people
        many = 2 * pair.collisions < len(pair.links) < len(pair.names) ** 2
        return pair.links_people or (pair.shared > 1 and many)
    if not pair.other.title or pair.same_title or pair.titled_as_people:
        return pair.links_people
    # In a table of people, ages and scores overlap with the ids and with each other.
    has_key = pair.one.is_key or pair.other.is_key
    return pair.links_people and pair.overlap >= thresholds.AMPLE_OVERLAP and not has_key


def _are_tags(pair: ColumnPair, plain: ColumnPair) -> bool:
    """Whether these are words after a link: other names than its own, and optional or beside it."""
    if pair.one.place <= plain.other.place or pair.numeric or pair.names & plain.names:
        return False
    optional = pair.other.filled < thresholds.NEARLY_ALL * len(plain.links)
    marked = all(name.startswith("#") for name in pair.names)
    if not pair.other.title and (optional or marked) and (plain.shared or not plain.one.rises):
        return True
    customary = not plain.other.title or plain.titled_as_people
    return customary and plain.links_people and len(plain.names) >= len(pair.names)


def overrules(best: ColumnPair, plain: ColumnPair) -> bool:
    """Whether the values show that the plain pair holds times, numbers of cases or details."""
    if plain.describes(best) or plain.titled_as_people:
        return plain.describes(best) and len(plain.names) < len(best.names)
    if len(best.names) > thresholds.FEW and best.lists_each_pair_once:
        return True
    has_numbers = any(column.numbers for column in plain.columns)
    if not best.numeric:
        return has_numbers or not plain.links_people
    if best.overlap < thresholds.FAIR_OVERLAP:
        return False
    if not plain.numeric:
        return has_numbers and not plain.shared and len(best.links) > 2
    ids = best.one.numbers + best.other.numbers
    margin = (max(ids) - min(ids)) // 2
    near = range(min(ids) - margin, max(ids) + margin + 1)
    displaced = [n for column in set(plain.columns) - set(best.columns) for n in column.numbers]
    lie_apart = 2 * sum(number not in near for number in displaced) > len(displaced)
    return lie_apart and best.overlap >= thresholds.CLEARLY_MORE * plain.overlap


def contests(rival: ColumnPair, chosen: ColumnPair) -> bool:
    """Whether the values speak about as well for another pair as for the one that they chose."""
    few = len(rival.names) < min(len(chosen.names), thresholds.MOST_KINDS)
    categories = few and chosen.titled_as_people and rival.names.isdisjoint(chosen.names)
    if rival == chosen or categories or rival.describes(chosen):
        return False
    if not rival.numeric:
        return not chosen.links_people or thresholds.FEW * rival.strength >= chosen.strength
    says_detail = any(means_detail(one.title) for one in {*rival.columns} - {*chosen.columns})
    if says_detail or len(rival.links) < thresholds.FEW or (chosen.shared and not chosen.numeric):
        return False
    avoids_self = not rival.collisions and rival.chance_collisions >= thresholds.CHANCE_FACTOR
    has_header = bool(rival.other.title)
    if not chosen.links_people and (chosen.collisions > 1 or not chosen.shared):
        ample = rival.overlap >= thresholds.AMPLE_OVERLAP and len(rival.links) > 2 * thresholds.FEW
        fair = rival.overlap >= 2 * thresholds.SLIGHT_OVERLAP
        return fair and (avoids_self or has_header or (ample and not rival.collisions))
    customary = not has_header or chosen.same_title or chosen.titled_as_people
    as_good = rival.overlap >= thresholds.RIVAL_SHARE * chosen.overlap
    return as_good and (avoids_self or not customary)
