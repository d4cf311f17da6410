"""Finds the respondent of a survey, who has one row, and the columns in which they name others."""

from dataclasses import dataclass, field
from itertools import combinations, pairwise

from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables.cells import CODE_FOR_NOBODY
from tba_core.networks.files.tables.columns import Column, listed, naming
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.pairs import FEWEST_TELLING_ROWS, ColumnPair
from tba_core.networks.files.tables.vocabulary import (
    means_detail,
    means_dislike,
    means_friend,
    named_ends,
)

_MOST_RESPONDENT_COLUMNS = 12
# With fewer numbers than this, a narrow range may be chance.
_FEWEST_TO_SPREAD = 8

Question = list[Column]
# Whether a column names people; None where the values leave it open.
Verdicts = dict[Column, bool | None]


@dataclass
class Survey:
    """`unsure` are among the `named`. `rivals` have another respondent, and fit about as well."""

    person: Column
    named: list[Column]
    unsure: list[Column]
    rivals: list["Survey"] = field(default_factory=list)

    @property
    def names_known(self) -> int:
        return sum(
            column.counts[name] for column in self.named for name in column.pool & self.person.pool
        )

    @property
    def title_stands_out(self) -> bool:
        return not any(ColumnPair(self.person, column).same_title for column in self.named)

    @property
    def is_full(self) -> bool:
        """Whether each row has one name in each column, as a list of links would."""
        strangers = {name for column in self.named for name in column.pool - self.person.pool}
        codes = self.person.numbers and any(map(CODE_FOR_NOBODY.fullmatch, strangers))
        return not (codes or any(column.has_gaps or column.list_mark for column in self.named))


def find_survey(layout: Layout, columns: dict[int, Column]) -> Survey | None:
    able = [column for column in columns.values() if column.may_name]
    people = sorted(
        (column for column in able if not column.list_mark), key=lambda column: not column.is_key
    )
    surveys = [_answered_by(person, able) for person in people[:_MOST_RESPONDENT_COLUMNS]]
    found = [survey for survey in surveys if _is_likelier_than_links(survey, layout)]
    if not found:
        return None
    best = max(
        found,
        key=lambda one: (
            one.title_stands_out,
            one.person.is_key,
            one.names_known - 3 * _names_self(one),
        ),
    )
    # A form numbers its rows, and the pupils may go by numbers too.
    best.rivals = [
        other
        for other in found
        if layout.header
        and other.person.is_key
        and other.title_stands_out
        and other.person.cells != best.person.cells
        and other.names_known >= 0.8 * best.names_known
    ]
    return best


def _names_self(survey: Survey) -> int:
    return sum(column.shares_row_with(survey.person) for column in survey.named)


def _answered_by(person: Column, columns: list[Column]) -> Survey:
    verdicts = {
        column: _names_those_in(column, person) for column in columns if column is not person
    }
    questions = _questions(list(verdicts))
    numbered = [
        one
        for one in questions
        if len(one) > 1 and _is_worded(one) and _asks_for_people(one, person, verdicts)
    ]
    # A question's later columns hold too few names to judge by, so they go with its first.
    verdicts |= {column: True for question in numbered for column in question}
    for column, *more in questions if numbered else ():
        might = means_friend(column.title) or (column.has_gaps and column.pool & person.pool)
        if verdicts[column] is None and not more and not might:
            verdicts[column] = False
    named = [column for column, verdict in verdicts.items() if verdict is not False]
    return Survey(person, named, [column for column in named if verdicts[column] is None])


def _asks_for_people(question: Question, person: Column, verdicts: Verdicts) -> bool:
    if any(bool(column.numbers) != bool(person.numbers) for column in question[:2]):
        return False
    by_title = (
        means_friend(question[0].title) and person.is_key and question[0].place > person.place
    )
    return by_title or any(verdicts[column] for column in question)


def _is_worded(question: Question) -> bool:
    """Unlike `Q1` and `Q2`, which say nothing of belonging together."""
    return any(len(word) > 1 or not word.isascii() for word in question[0].stem)


def _names_those_in(column: Column, person: Column) -> bool | None:
    # Whatever stands for "nobody" may fill most of a column, so each name counts once.
    share = len(column.pool & person.pool) / len(column.pool)
    themselves = column.shares_row_with(person) / column.filled
    if themselves > 0.5 or (not share and bool(column.numbers) != bool(person.numbers)):
        return False
    if not column.numbers:
        if not share:
            return None if column.has_gaps and _spelt_alike(column, person) else False
        return True if share >= 0.4 else None
    nearly_empty = column.has_gaps and len(column.pool) < 3
    if (share < 0.3 and not nearly_empty) or means_detail(column.title):
        return False
    # Ages, marks and ratings keep to a few values, and nominations range over everyone.
    span = _span(column, person) if column.filled >= _FEWEST_TO_SPREAD else 1
    if not column.has_gaps and (span < 0.35 or (column.is_binary and column.filled > 2)):
        return False
    return True if share >= 0.6 and themselves < 0.1 and span >= 0.6 else None


def _span(column: Column, person: Column) -> float:
    """The share of the respondents, in order, from the first who is named to the last."""
    in_order = sorted(person.pool, key=lambda name: (len(name), name))
    ranks = [rank for rank, name in enumerate(in_order) if name in column.pool]
    return (ranks[-1] - ranks[0] + 1) / len(in_order) if ranks else 0


def _spelt_alike(column: Column, person: Column) -> bool:
    def shapes(cells: list[str]) -> set[tuple[bool, int]]:
        return {(cell[0].isupper(), cell.count(" ")) for cell in cells if cell[:1].isalpha()}

    return bool(shapes(column.cells)) and shapes(column.cells) <= shapes(person.cells)


def _questions(columns: list[Column]) -> list[Question]:
    """Grouped by title, counters aside. A column without a title goes on from the one before."""
    groups: dict[tuple[str, ...], Question] = {}
    current: tuple[str, ...] = ()
    for column in columns:
        current = column.stem if column.title else current
        groups.setdefault(current, []).append(column)
    return list(groups.values())


def _is_likelier_than_links(survey: Survey, layout: Layout) -> bool:
    """Than a link in each row, that is, with a row number before it or a weight after it."""
    person, named, header = survey.person, survey.named, layout.header
    if len(named) == len(survey.unsure):
        return False
    if any(column.list_mark for column in named):
        return person.is_key
    if len(named) < 2 or (header is None and person.place > named[0].place):
        return False
    if ends := named_ends(header or []):
        return (person.place, named[0].place) == ends and ColumnPair(*named[:2]).same_title
    if header and named[1].place >= len(header) and named[1].filled < 2:
        return named[0].title.endswith("s")  # or else one name holds the separator
    if all(means_friend(column.title) for column in named[:2]) and not means_friend(person.title):
        return person.is_key or all(column.pool & person.pool for column in named)
    return person.is_key and (not person.numbers or _are_nominations(survey, layout))


def _are_nominations(survey: Survey, layout: Layout) -> bool:
    """For people who go by numbers."""
    person, named = survey.person, survey.named
    is_index = layout.header and not person.title
    is_one_end = sum(ColumnPair(person, column).same_title for column in named) == 1
    few = len(person.cells) < FEWEST_TELLING_ROWS
    if is_index or is_one_end or (few and layout.header is None):
        return False
    if len(named) > 2 or (not survey.is_full and (layout.header or named[1].has_gaps)):
        return True
    collide = any(ColumnPair(*two).collisions for two in combinations([person, *named], 2))
    return not collide and (not few or ColumnPair(*named).same_title)


def settled_columns(survey: Survey, layout: Layout) -> list[Column]:
    """The columns to read. Answers to different questions are merged only on request."""
    questions = _questions(survey.named)
    questions = [one for one in questions if not means_dislike(one[0].title)] or questions
    named = [column for column in survey.named if any(column in one for one in questions)]
    if not survey.rivals and _are_one_question(survey, named, layout):
        return named
    raise AmbiguousFileError(
        f"The columns {listed([survey.person, *named], 8)} could all hold people, but may answer "
        "different questions, such as whom one likes and whom not.",
        _readings(survey, named),
    )


def _are_one_question(survey: Survey, named: list[Column], layout: Layout) -> bool:
    questions = _questions(named)
    numbered = sum(len(one) > 1 for one in questions)
    if len(named) == 1 or (numbered < 2 and all(means_friend(one[0].title) for one in questions)):
        return True
    may_be_links = bool(survey.person.numbers) and survey.is_full
    if len(questions) == 1 and _is_worded(named):
        return not (may_be_links and len(named) == 2 and survey.person.is_counter)
    if may_be_links or not set(survey.unsure).isdisjoint(named) or not _are_ranked(named):
        return False
    if len(questions) == 1:
        return layout.header is None or not survey.is_full
    # As in "Erste Wahl", "Zweite Wahl" and "Dritte Wahl".
    common = set.intersection(*(set(column.stem) for column in named))
    return (
        len(named) > 2
        and not numbered
        and all(0 < len(common) == len(set(column.stem)) - 1 for column in named)
    )


def _are_ranked(named: list[Column]) -> bool:
    """The choices of one question are filled from the left, and name nobody twice."""
    return all(
        not one.shares_row_with(other)
        and all(before or not after for before, after in zip(one.rows, other.rows, strict=True))
        for one, other in pairwise(named)
    )


def _readings(survey: Survey, named: list[Column]) -> list[Reading]:
    questions = _questions(named)
    choices = [named, [column for column in named if column not in survey.unsure], *questions[:6]]
    if len(questions) == 1:
        choices += [named[:count] for count in range(1, min(len(named), 5))]
    distinct = [one for one in dict.fromkeys(map(tuple, choices)) if one]
    readings = [naming(survey.person, one) for one in distinct]
    for rival in survey.rivals[:2]:
        if others := [column for column in rival.named if column is not survey.person]:
            readings.insert(1, naming(rival.person, others))
    if survey.is_full and len(named) > 1:
        readings.append(ColumnPair(*named[:2]).reading())
    return readings
