"""Collects the people, links and details that a format's reader finds."""

import math
import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import networkx as nx
import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.errors import InputError
from tba_core.networks.details import POSITION
from tba_core.networks.files import limits
from tba_core.networks.files.listing import Listing, Position
from tba_core.networks.files.memory import (
    BYTES_A_DETAIL,
    BYTES_A_LINK,
    BYTES_A_LISTING,
    BYTES_WITH_DETAILS,
    reserve,
)
from tba_core.networks.files.messages import counted, fault, quoted, some_of
from tba_core.networks.files.names import checked_name, plain_spelling, tidy
from tba_core.networks.files.questions import distinct_titles
from tba_core.networks.files.simple_graph import simple_graph

_LINKS_BETWEEN_CHECKPOINTS = 512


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


class NetworkBuilder(Listing):
    """Readers refer to people by the file's ids. Labels replace the ids at the end."""

    def expect_people(self, count: int) -> int:
        """Reserve memory for a stated number of people, so that too many are refused at once."""
        self.numbers.expect(count)
        return count

    def add_person(self, identifier: str, line: int | None = None) -> int:
        try:
            return self.numbers[identifier]
        except InputError as error:
            raise _located(line, str(error)) from None

    def declare(
        self, identifier: str, label: str | None, place: Position | None, line: int | None = None
    ) -> None:
        """Add an entry of the file's own list of people, where each id may stand only once."""
        number = self.add_person(identifier, line)
        if number in self.declared:
            raise _located(line, f"Two people have the id {quoted(identifier)}. Ids must differ.")
        self.declared.add(number)
        if label and tidy(label):
            self.label(number, label)
        if place:
            self.positions[number] = place
            reserve(BYTES_WITH_DETAILS + 3 * BYTES_A_DETAIL)

    def label(self, number: int, name: str) -> None:
        self.labels[number] = checked_name(name)
        reserve(BYTES_A_DETAIL + sys.getsizeof(name))

    def note_matches(self, opening: str, met: set[int], linked: int) -> None:
        """Note which of the first `linked` people a table has `met`, and whom it has added."""
        names = [self.labels.get(number, name) for number, name in enumerate(self.ids)]
        same = plain_spelling if self.merges_names else str
        spellings = {same(self.ids[number]) for number in met}
        people = {same(self.ids[at]): names[at] for at in range(linked)}
        absent = [name for spelling, name in people.items() if spelling not in spellings]
        matched = f"{len(people) - len(absent):,} of the {counted(len(people), 'person', 'people')}"
        self.note(
            f"{opening}. It has {matched} in the links"
            + (f", but not {some_of(absent, 5)}." if absent else ".")
        )
        if loners := [name for name in names[linked:] if same(name) not in people]:
            count = counted(len(loners), "person", "people")
            self.note(f"{count} there without a link: {some_of(loners, 5)}.")

    def add_link(self, one: str, other: str, line: int | None = None) -> None:
        ends, numbers = self.ends, self.numbers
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
        """Add a link that both name, in a file that may also have one-way links."""
        self.add_link(one, other, line)
        self.two_way.append(self.links_listed - 1)

    def weigh(self, weight: float) -> None:
        """Give the last link its weight, in a format whose weights have no name."""
        self.sign(weight)
        self.has_unnamed_weights = True
        self.describe_link([("weight", int(weight) if weight % 1 == 0 else weight)])

    def sign(self, weight: float) -> None:
        """Record the sign of the last link's weight, since a negative one may mean dislike."""
        self.weighted |= weight != 1
        if weight < 0:
            self.negative.append(self.links_listed - 1)

    def describe_link(self, details: Iterable[tuple[str, Any]]) -> None:
        """Give the last link these details, as names and values."""
        if self.keeps_details:
            self.link_details.put(self.links_listed - 1, details)

    def describe_person(self, identifier: str, details: Iterable[tuple[str, Any]]) -> None:
        if self.keeps_details:
            self.person_details.put(self.numbers[identifier], details)

    def classify(self, relation: str) -> None:
        """Says to which of the file's relations the last link belongs."""
        if relation not in self.kinds:
            reserve(BYTES_A_LINK + sys.getsizeof(relation))
        self.kinds.setdefault(relation, array("i")).append(self.links_listed - 1)

    def choose_network(self, titles: list[str]) -> int:
        """The place of the network to read. Each has its own ids, so they cannot be merged."""
        titles = distinct_titles(titles or [""])
        (title,) = self.relations.some(titles, "The file holds several networks", merge=False)
        if len(titles) > 1:
            self.note(f"Read {quoted(title)}, one of {len(titles):,} networks.")
        return titles.index(title)

    def mark_box(self, identifier: str) -> None:
        """An entry that groups people is no person, unless it has links of its own."""
        self.boxes.add(tidy(identifier))

    @property
    def has_list_of_people(self) -> bool:
        return bool(self.declared)

    @property
    def links_listed(self) -> int:
        return len(self.ends) // 2

    def links_of(self, identifier: str) -> int:
        """How many of the links listed so far name this person."""
        number = self.numbers.get(tidy(identifier))
        return 0 if number is None else int((np.asarray(self.ends) == number).sum())

    def knows(self, identifier: str) -> bool:
        return tidy(identifier) in self.numbers

    def finish(self) -> nx.Graph:
        return simple_graph(self)


def _located(line: int | None, cause: str) -> InputError:
    return InputError(cause) if line is None else fault(line, cause)
