"""People and links as a file lists them: with direction, repeats, kinds and signs."""

import sys
from array import array
from collections.abc import Mapping
from typing import Any

from tba_core.networks.files import limits
from tba_core.networks.files.detail_collector import DetailCells
from tba_core.networks.files.memory import BYTES_A_PERSON, reserve
from tba_core.networks.files.names import checked_name
from tba_core.networks.files.questions import RelationChoice

Position = tuple[float, float]

_PEOPLE_RESERVED_AT_ONCE = 512
_USUAL_NAME = 24


class Numbering(dict[str, int]):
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


class Listing:
    """What `NetworkBuilder` collects, and `simple_graph` turns into a network."""

    def __init__(
        self,
        relations: RelationChoice | None = None,
        mutual: bool = False,
        keeps_details: bool = False,
    ) -> None:
        self.keeps_details = keeps_details
        self.link_details, self.person_details = DetailCells(), DetailCells()
        self.relations, self.mutual = relations or RelationChoice(), mutual
        self.merges_names = False
        self.merge: Mapping[str, str] = {}
        self.within: str | None = None
        """The title of the column by which people with the same id are kept apart."""
        self.is_nameless = False
        """People are known only by their place, as in a bare matrix."""
        self.directed = self.has_nominations = False
        self.weighted = self.has_unnamed_weights = False
        self.view: dict[str, Any] | None = None
        self.numbers = Numbering()
        self.ends = array("i")
        self.declared: set[int] = set()
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Position] = {}
        self.notes: list[str] = []
        self.boxes: set[str] = set()
        # These hold places in the list of links.
        self.negative, self.two_way = array("i"), array("i")
        self.kinds: dict[str, array[int]] = {}

    def note(self, sentence: str = "", *more: str) -> None:
        self.notes += [one for one in (sentence, *more) if one and one not in self.notes]

    @property
    def ids(self) -> list[str]:
        return self.numbers.ids
