"""Finds the respondent of a survey, who has one row, and the columns in which they name others."""

from dataclasses import dataclass, field
from itertools import combinations, pairwise

from tba_core.networks.files.questions import Reading
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import NOBODY
from tba_core.networks.files.tables.columns import Column, naming
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.vocabulary import asks_for_dislike, means_friend

Question = list[Column]
# Whether a column names people; None where the values leave it open.
Verdicts = dict[Column, bool | None]


@dataclass
class Survey:
    """A survey's columns. `unsure` are among the `named`; `rivals` fit another respondent."""

    person: Column
    named: list[Column]
    unsure: list[Column]
    rivals: list["Survey"] = field(default_factory=list)

    @property
    def names_known(self) -> int:
        known = self.person.names
        return sum(one.counts[name] for one in self.named for name in one.names & known)

    @property
    def title_stands_out(self) -> bool:
        return not any(ColumnPair(self.person, column).same_title for column in self.named)

    @property
    def is_full(self) -> bool:
        """Whether each row has one name in each column, as a list of links would."""
        absent = {name for column in self.named for name in column.names - self.person.names}
        codes = self.person.numbers and any(map(NOBODY.fullmatch, absent))
        return not (codes or any(column.has_gaps or column.list_mark for column in self.named))

    @property
    def liked(self) -> list[Column]:
        """The columns to read: all but those whose question asks for dislike."""
        kept = [one for one in _questions(self.named) if not asks_for_dislike(one[0].title)]
        return [column for column in self.named if not kept or any(column in one for one in kept)]

    def readings(self) -> list[Reading]:
        named, questions = self.liked, _questions(self.liked)
        choices = [named, [one for one in named if one not in self.unsure], *questions[:6]]
        if len(questions) == 1:
            choices += [named[:count] for count in range(1, min(len(named), thresholds.FEW))]
        readings = [naming(self.person, one) for one in choices if one]
        for rival in self.rivals[:2]:
            if others := [column for column in rival.named if column is not self.person]:
                readings.insert(1, naming(rival.person, others))
        as_links = self.is_full and len(named) > 1
        return readings + ([ColumnPair(*named[:2]).reading()] if as_links else [])


def find_survey(layout: Layout, columns: dict[int, Column]) -> Survey | None:
    able = [column for column in columns.values() if column.may_name]
    people = [one for one in able if not one.list_mark]
    people.sort(key=lambda one: not one.has_a_row_each)
    surveys = [_answered_by(person, able) for person in people[: thresholds.CANDIDATE_RESPONDENTS]]
    if not (found := [survey for survey in surveys if _is_likelier_than_links(survey, layout)]):
        return None
    best = max(found, key=_fit)
    # A form numbers its rows, and the pupils may go by numbers too.
    enough = thresholds.KEY_SHARE * best.names_known
    others = [one for one in found if layout.header and one.person.cells != best.person.cells]
    others = [one for one in others if one.person.is_key and one.title_stands_out]
    best.rivals = [one for one in others if one.names_known >= enough]
    return best


def _fit(survey: Survey) -> tuple[bool, bool, int]:
    themselves = sum(column.shares_row_with(survey.person) for column in survey.named)
    known = survey.names_known - thresholds.CLEARLY_MORE * themselves
    return survey.title_stands_out, survey.person.has_a_row_each, known


def _answered_by(person: Column, columns: list[Column]) -> Survey:
    verdicts = {one: _names_those_in(one, person) for one in columns if one is not person}
    questions = _questions(list(verdicts))
    worded = [one for one in questions if len(one) > 1 and _is_worded(one)]
    numbered = [one for one in worded if _asks_for_people(one, person, verdicts)]
    # A question's later columns hold too few names to judge by, so they go with its first.
    verdicts |= {column: True for question in numbered for column in question}
    for column, *more in questions if numbered else ():
        might = means_friend(column.title) or (column.has_gaps and column.names & person.names)
        if verdicts[column] is None and not more and not might:
            verdicts[column] = False
    named = [column for column, verdict in verdicts.items() if verdict is not False]
    return Survey(person, named, [column for column in named if verdicts[column] is None])


def _asks_for_people(question: Question, person: Column, verdicts: Verdicts) -> bool:
    if any(bool(column.numbers) != bool(person.numbers) for column in question[:2]):
        return False
    by_title = means_friend(question[0].title) and question[0].place > person.place
    return (by_title and person.has_a_row_each) or any(verdicts[column] for column in question)


def _is_worded(question: Question) -> bool:
    """Whether its titles share a word. `Q1` and `Q2` say nothing of belonging together."""
    return any(len(word) > 1 or not word.isascii() for word in question[0].stem)


def _names_those_in(column: Column, person: Column) -> bool | None:
    # Whatever stands for "nobody" may fill most of a column, so each name counts once.
    share = len(column.names & person.names) / len(column.names)
    themselves = column.shares_row_with(person) / column.filled
    if 2 * themselves > 1 or (not share and bool(column.numbers) != bool(person.numbers)):
        return False
    if not column.numbers:
        if not share:
            words = [{name.count(" ") for name in one.names} for one in (column, person)]
            spelt_alike = column.shapes <= person.shapes and words[0] <= words[1]
            return None if column.has_gaps and spelt_alike else False
        return True if share >= thresholds.AMPLE_OVERLAP else None
    nearly_empty = column.has_gaps and len(column.names) < 3
    if (share < thresholds.NAMES_SOME and not nearly_empty) or column.is_titled_detail:
        return False
    # Ages, marks and ratings keep to a few values, and nominations range over everyone.
    span = _span(column, person) if column.filled >= thresholds.FEWEST_FOR_A_RANGE else 1
    narrow = span < thresholds.NARROW_RANGE or (column.is_binary and column.filled > 2)
    if narrow and not column.has_gaps:
        return False
    wide = share >= thresholds.NAMES_MOST and span >= thresholds.WIDE_RANGE
    return True if wide and themselves < thresholds.NAMES_SELF else None


def _span(column: Column, person: Column) -> float:
    """The share of the respondents, in order, from the first who is named to the last."""
    in_order = sorted(person.names, key=lambda name: (len(name), name))
    ranks = [rank for rank, name in enumerate(in_order) if name in column.names]
    return (ranks[-1] - ranks[0] + 1) / len(in_order) if ranks else 0


def _questions(columns: list[Column]) -> list[Question]:
    """The columns grouped by title, counters aside. An untitled one goes with the one before."""
    groups: dict[tuple[str, ...], Question] = {}
    current: tuple[str, ...] = ()
    for column in columns:
        current = column.stem if column.title else current
        groups.setdefault(current, []).append(column)
    return list(groups.values())


def _is_likelier_than_links(survey: Survey, layout: Layout) -> bool:
    """Whether it is likelier than a link in each row, with a row number or a weight beside it."""
    person, named, header = survey.person, survey.named, layout.header
    if len(named) == len(survey.unsure):
        return False
    if any(column.list_mark for column in named):
        return person.is_key
    if len(named) < 2 or (header is None and person.place > named[0].place):
        return False
    if header and named[1].place >= len(header) and named[1].filled < 2:
        return named[0].title.endswith("s")  # or else one name holds the separator
    if all(means_friend(column.title) for column in named[:2]) and not means_friend(person.title):
        return person.is_key or all(column.names & person.names for column in named)
    return person.has_a_row_each and (not person.numbers or _are_nominations(survey, layout))


def _are_nominations(survey: Survey, layout: Layout) -> bool:
    """Whether columns of numbers name people, rather than weigh or number the rows."""
    person, named = survey.person, survey.named
    is_index = layout.header and not person.title
    is_one_end = sum(ColumnPair(person, column).same_title for column in named) == 1
    few = len(person.cells) < thresholds.FEW
    ends = ColumnPair(*named[:2])
    twins = ends.same_title and ends.titled_as_people and not ends.other.has_gaps
    are_ends = twins and not means_friend(ends.one.title)
    if is_index or is_one_end or are_ends or (few and not layout.header):
        return False
    if len(named) > 2 or (not survey.is_full and (layout.header or named[1].has_gaps)):
        return True
    collide = any(ColumnPair(*two).collisions for two in combinations([person, *named], 2))
    return not collide and (not few or ends.same_title)


def is_one_question(survey: Survey) -> bool:
    named = survey.liked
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
        return not (named[0].title and survey.is_full)
    # As in "Erste Wahl", "Zweite Wahl" and "Dritte Wahl".
    common = set.intersection(*(set(column.stem) for column in named))
    one_word_apart = all(0 < len(common) == len(set(one.stem)) - 1 for one in named)
    return len(named) > 2 and not numbered and one_word_apart


def _are_ranked(named: list[Column]) -> bool:
    """The choices of one question are filled from the left, and name nobody twice."""
    return all(
        not one.shares_row_with(other)
        and all(before or not after for before, after in zip(one.rows, other.rows, strict=True))
        for one, other in pairwise(named)
    )
