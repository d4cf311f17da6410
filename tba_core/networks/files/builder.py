"""Collects what a reader finds and turns it into a simple undirected graph, with notes."""

import math
import sys
import unicodedata
from array import array
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import networkx as nx
import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.errors import InputError
from tba_core.interpreter import paused_gc
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.details import POSITION, Detail, DetailColumns, fill_rows
from tba_core.networks.files import limits
from tba_core.networks.files.detail_collector import DetailCells, merge_repeats, note_kept
from tba_core.networks.files.detail_names import unused_name
from tba_core.networks.files.memory import (
    BYTES_A_DETAIL,
    BYTES_A_LINK,
    BYTES_A_LISTING,
    BYTES_A_PERSON,
    BYTES_WITH_DETAILS,
    reserve,
)
from tba_core.networks.files.messages import counted, fault, quoted, some_of
from tba_core.networks.files.names import checked_name, keep_apart, tidy
from tba_core.networks.files.questions import RelationChoice, distinct_titles
from tba_core.networks.files.tables.cells import MISSING

Position = tuple[float, float]

_LINKS_BETWEEN_CHECKPOINTS = 512
_PEOPLE_RESERVED_AT_ONCE = 512
_USUAL_NAME = 24


def position(x: Any, y: Any, *, y_up: bool = False) -> Position | None:
    """A position with y pointing down, or None where the file has no usable one."""
    try:
        across, down = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return None
    if not (math.isfinite(across) and math.isfinite(down)):
        return None
    return across, 0.0 - down if y_up else down


def beside_name_and_place(
    given: Mapping[str, Any], label: object, place: Position | None, *structure: str
) -> Iterator[tuple[str, Any]]:
    """A person's attributes, apart from those that are read as something else."""
    for name, value in given.items():
        key = name.strip().lower()
        is_label = key in ("name", "label") and str(value) == str(label)
        if not (is_label or key in structure or (place and key in POSITION)):
            yield name, value


class _Numbering(dict[str, int]):
    """Numbers people as they appear. Each spelling is tidied once, however often it recurs."""

    def __init__(self) -> None:
        self.ids: list[str] = []
        self.reserved = 0

    def expect(self, people: int) -> None:
        reserve(BYTES_A_PERSON * max(0, people - self.reserved))
        self.reserved = max(people, self.reserved)

    def __missing__(self, spelling: str) -> int:
        identifier = checked_name(spelling)
        number = self.get(identifier)
        if number is None:
            number = self[identifier] = len(self.ids)
            if number >= limits.MAX_PEOPLE:
                raise limits.beyond_limit(limits.MAX_PEOPLE, "people")
            self.ids.append(identifier)
            if number >= self.reserved:
                self.expect(number + _PEOPLE_RESERVED_AT_ONCE)
        if len(spelling) > _USUAL_NAME or spelling != identifier:
            reserve(2 * sys.getsizeof(spelling))
        self[spelling] = number
        return number


class NetworkBuilder:
    """Readers refer to people by the file's ids. Labels replace the ids at the end."""

    def __init__(
        self,
        relations: RelationChoice | None = None,
        mutual: bool = False,
        keeps_details: bool = False,
    ) -> None:
        self.keeps_details = keeps_details
        self.link_details, self.person_details = DetailCells(), DetailCells()
        self.relations, self.mutual = relations or RelationChoice(), mutual
        self.directed = False
        self.weighted = self._weighs = False
        self.view: dict[str, Any] | None = None
        self._numbers = _Numbering()
        self._ends = array("i")
        self._declared: set[int] = set()
        self._labels: dict[int, str] = {}
        self._positions: dict[int, Position] = {}
        self._notes: list[str] = []
        self._boxes: set[str] = set()
        # These hold places in the list of links.
        self._negative, self._two_way = array("i"), array("i")
        self._kinds: dict[str, array[int]] = {}

    def note(self, sentence: str) -> None:
        if sentence not in self._notes:
            self._notes.append(sentence)

    def expect_people(self, count: int) -> int:
        """For a format that states their number, so that too many are refused at once."""
        self._numbers.expect(count)
        return count

    def add_person(self, identifier: str, line: int | None = None) -> int:
        try:
            return self._numbers[identifier]
        except InputError as error:
            raise _located(line, str(error)) from None

    def declare(
        self, identifier: str, label: str | None, place: Position | None, line: int | None = None
    ) -> None:
        """Add an entry of the file's own list of people, where each id may stand only once."""
        number = self.add_person(identifier, line)
        if number in self._declared:
            raise _located(line, f"Two people have the id {quoted(identifier)}. Ids must differ.")
        self._declared.add(number)
        if label and tidy(label):
            self._labels[number] = checked_name(label)
            reserve(BYTES_A_DETAIL + sys.getsizeof(label))
        if place:
            self._positions[number] = place
            reserve(BYTES_WITH_DETAILS + 3 * BYTES_A_DETAIL)

    def add_link(self, one: str, other: str, line: int | None = None) -> None:
        ends, numbers = self._ends, self._numbers
        try:
            ends.append(numbers[one])
            ends.append(numbers[other])
        except InputError as error:
            raise _located(line, str(error)) from None
        limits.check_links(listed := len(ends) // 2)
        if listed % _LINKS_BETWEEN_CHECKPOINTS == 0:
            checkpoint()
            reserve(BYTES_A_LISTING * _LINKS_BETWEEN_CHECKPOINTS)

    def add_undirected(self, one: str, other: str, line: int | None = None) -> None:
        """A link that both name, in a file that may also have one-way links."""
        self.add_link(one, other, line)
        self._two_way.append(self.links_listed - 1)

    def weigh(self, weight: float) -> None:
        """Of the last link, in a format whose weights have no name."""
        self.sign(weight)
        self._weighs = True
        self.describe_link([("weight", int(weight) if weight % 1 == 0 else weight)])

    def sign(self, weight: float) -> None:
        """Of the last link, since negative weights may mean dislike."""
        self.weighted |= weight != 1
        if weight < 0:
            self._negative.append(self.links_listed - 1)

    def describe_link(self, details: Iterable[tuple[str, Any]]) -> None:
        """Names and values, of the last link."""
        if self.keeps_details:
            self.link_details.put(self.links_listed - 1, details)

    def describe_person(self, identifier: str, details: Iterable[tuple[str, Any]]) -> None:
        if self.keeps_details:
            self.person_details.put(self._numbers[identifier], details)

    def classify(self, relation: str) -> None:
        """Says to which of the file's relations the last link belongs."""
        if relation not in self._kinds:
            reserve(BYTES_A_LINK + sys.getsizeof(relation))
        self._kinds.setdefault(relation, array("i")).append(self.links_listed - 1)

    def choose_network(self, titles: list[str]) -> int:
        """The place of the one to read. Each has ids of its own, so they cannot be merged."""
        titles = distinct_titles(titles or [""])
        (title,) = self.relations.some(titles, "The file holds several networks", merge=False)
        if len(titles) > 1:
            self.note(f"Read {quoted(title)}, one of {len(titles):,} networks.")
        return titles.index(title)

    def mark_box(self, identifier: str) -> None:
        """An entry that groups people is no person, unless it has links of its own."""
        self._boxes.add(tidy(identifier))

    @property
    def has_list_of_people(self) -> bool:
        return bool(self._declared)

    @property
    def ids(self) -> list[str]:
        return self._numbers.ids

    @property
    def links_listed(self) -> int:
        return len(self._ends) // 2

    def links_of(self, identifier: str) -> int:
        """How many of the links listed so far name this person."""
        number = self._numbers.get(tidy(identifier))
        return 0 if number is None else int((np.asarray(self._ends) == number).sum())

    def knows(self, identifier: str) -> bool:
        return tidy(identifier) in self._numbers

    def finish(self) -> nx.Graph:
        if not self._numbers.ids and self.view is None:
            raise InputError("The file holds no people and no links.")
        names = self._names()
        self._note_doubtful_names(names)
        pairs, details = self._distinct_links()
        graph = graph_from_edges(len(names), pairs, names)
        graph.graph["notes"] = self._notes
        if self.keeps_details:
            self._add_details(graph, names, pairs, details)
        for number, (x, y) in self._positions.items():
            graph.nodes[names[number]].update(x=x, y=y)
        boxes = [names[self._numbers[box]] for box in self._boxes if box in self._numbers]
        if boxes := sorted(box for box in boxes if not graph[box]):
            graph.remove_nodes_from(boxes)
            self.note(f"Left out as boxes that only group people: {some_of(boxes)}.")
        if self.view is not None:
            graph.graph["view"] = self.view
        return graph

    def _add_details(
        self, graph: nx.Graph, names: list[str], pairs: np.ndarray, of_links: DetailColumns
    ) -> None:
        of_people = self.person_details.finished(len(names), of_links=False)
        if self._labels and names is self._numbers.ids:  # shared labels, which name groups
            labels: list[Detail] = [self._labels.get(number) for number in range(len(names))]
            of_people[unused_name("label", of_people)] = labels
        for columns in filter(None, (of_links, of_people)):
            values = sum(len(column) - column.count(None) for column in columns.values())
            rows = len(next(iter(columns.values())))
            reserve(
                BYTES_WITH_DETAILS * min(rows, values) + BYTES_A_DETAIL * max(0, values - 4 * rows)
            )
        friends = dict(graph.adjacency())
        ends = zip(*pairs.T.tolist(), strict=True) if of_links else ()
        with paused_gc():
            fill_rows((friends[names[u]][names[v]] for u, v in ends), of_links)
            fill_rows((details for _, details in graph.nodes(data=True)), of_people)
        self._notes += note_kept("links", of_links) + note_kept("people", of_people)
        graph.graph["attributes"] = True

    def _names(self) -> list[str]:
        ids = self._numbers.ids
        if self._declared and len(self._declared) < len(ids):
            unlisted = [name for number, name in enumerate(ids) if number not in self._declared]
            self.note(
                f"{counted(len(unlisted), 'person', 'people')} added who only the links mention: "
                f"{some_of(unlisted)}."
            )
        if not self._labels:
            return ids
        if len(self._labels) > 4 and 2 * len(set(self._labels.values())) < len(self._labels):
            self.note("Most labels are shared, like names of groups, so people go by their ids.")
            return ids
        labels = [self._labels.get(number, name) for number, name in enumerate(ids)]
        names, shared = keep_apart(labels, ids)
        if shared:
            self.note(f"Namesakes kept apart by id: {some_of(shared)}.")
        return names

    def _note_doubtful_names(self, names: list[str]) -> None:
        if placeholders := [name for name in MISSING if name in self._numbers]:
            self.note(f"Read as a name, not as a missing value: {some_of(placeholders)}.")
        words = [name for name in names if not (name.isascii() and name.isdigit())]
        if words and 4 * len(words) < len(names) and set(words) != set(placeholders):
            self.note(f"Most names are numbers, but not {some_of(words)}.")
        spellings: dict[str, str] = {}
        for name in names if words else ():
            plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".,;!")
            earlier = spellings.setdefault(" ".join(plain.split()), name)
            if earlier != name:
                self.note(
                    "Names that differ only in capitals, spacing or a full stop are different "
                    "people, "
                    f"such as {quoted(earlier)} and {quoted(name)}."
                )
                return

    def _wanted_links(self) -> np.ndarray:
        """The places of those of the chosen relations and signs; on request, the mutual ones."""
        listed = np.asarray(self._ends).reshape(-1, 2)
        kept, negative = np.ones(len(listed), bool), np.zeros(len(listed), bool)
        self.relations.among(self._kinds)
        for kind, places in self._kinds.items() if self._keeps_kinds else ():
            for place in places:
                self.link_details.put(place, [("relation", kind)])
        if len(self._kinds) > 1:
            chosen = self.relations.some(list(self._kinds), "The links are of several kinds")
            for name in (left_out := [name for name in self._kinds if name not in chosen]):
                kept[self._kinds[name]] = False
            self.note(
                f"Links of {some_of(chosen, 8)} read"
                + (f", not {some_of(left_out, 8)}." if left_out else ".")
            )
        negative[self._negative] = True
        if (kept & negative).any() and (kept & ~negative).any():
            signs = self.relations.some(
                ["positive", "negative"],
                "The weights have both signs, which may mean liking and disliking",
            )
            if len(signs) == 1:
                kept &= negative == (signs == ["negative"])
                self.note(f"Only the links of {signs[0]} weight read.")
        return np.flatnonzero(self._named_by_both(listed, kept) if self.mutual else kept)

    @property
    def _keeps_kinds(self) -> bool:
        """Unless a column of the file holds them already."""
        if not self.keeps_details or len(self._kinds) < 2:
            return False
        kinds = set(self._kinds) - {"(blank)"}
        return not any(kinds <= set(cells) for cells in self.link_details.columns.values())

    def _named_by_both(self, listed: np.ndarray, kept: np.ndarray) -> np.ndarray:
        forth, back = (
            ends[:, 0].astype(np.int64) << 32 | ends[:, 1] for ends in (listed, listed[:, ::-1])
        )
        both = np.isin(back, forth[kept])
        both[self._two_way] = True
        if not (both & kept & (forth != back)).any() and kept.any():
            raise InputError(
                "No tie is named by both people, so the file probably lists each link once. Read "
                "it without asking for mutual ties."
            )
        self.note(
            f"Mutual ties only: {counted(int((kept & ~both).sum()), 'one-way choice')} left out."
        )
        self.directed = False
        return kept & both

    def _distinct_links(self) -> tuple[np.ndarray, DetailColumns]:
        wanted, listed = self._wanted_links(), np.asarray(self._ends).reshape(-1, 2)
        places = wanted[listed[wanted, 0] != listed[wanted, 1]]
        pairs = listed[places]
        keys = np.minimum(*pairs.T).astype(np.int64) << 32 | np.maximum(*pairs.T)
        distinct, firsts = np.unique(keys, return_index=True)
        reserve(BYTES_A_LINK * len(distinct))
        if self.directed:
            self.note("Direction ignored: every link joins both people.")
        if self.weighted and not self.keeps_details:
            self.note("Weights ignored: every link counts the same.")
        if repeats := len(pairs) - len(firsts):
            self.note(f"{counted(repeats, 'repeat')} merged (the same pair, in either direction).")
        if loops := len(wanted) - len(pairs):
            self.note(f"{counted(loops, 'self-link')} dropped.")
        details: DetailColumns = {}
        if self.keeps_details and len(pairs):
            if self._weighs and not self.weighted:
                self.link_details.columns.pop("weight", None)
            link_of = np.argsort(np.argsort(firsts))[np.searchsorted(distinct, keys)]
            columns = self.link_details.finished(len(listed), of_links=True)
            reserve(BYTES_A_LISTING * len(pairs) * bool(columns))
            details, notes = merge_repeats(columns, pairs, places, link_of)
            self._notes += notes
        return pairs[np.sort(firsts)], details


def _located(line: int | None, cause: str) -> InputError:
    return InputError(cause) if line is None else fault(line, cause)
