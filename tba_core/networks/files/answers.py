"""Tries the answers to a question before it is put, so that each opens and the choice matters."""

from collections.abc import Callable, Mapping
from typing import Any

import networkx as nx

from tba_core.errors import InputError
from tba_core.networks.files.memory import metered_by
from tba_core.networks.files.questions import MOST_READINGS, AmbiguousFileError, Reading

Read = Callable[[Mapping[str, Any]], nx.Graph]
_Outline = tuple[frozenset[str], frozenset[frozenset[str]]]

# Trying takes a fraction of a second within these. Beyond them a question is put as it stands.
MOST_BYTES_TRIED = 2**20
_MEMORY_FOR_TRIALS = 40 * 2**20
_MOST_QUESTIONS_IN_A_ROW = 4


class _Trials:
    """Reads a file under several answers. `outlines` holds the networks that they gave."""

    def __init__(self, read: Read) -> None:
        self.read, self.spent = read, 0
        self.outlines: set[_Outline] = set()
        self.refusal: InputError | None = None

    def _spend(self, size: int) -> None:
        self.spent += size
        if self.spent > _MEMORY_FOR_TRIALS:
            raise InputError("The file is too large to try.")

    def opening(self, reading: Reading, depth: int = 0) -> list[Reading]:
        """The reading itself if it opens, or else those answers to its next question that do."""
        try:
            with metered_by(self._spend):
                self._spend(0)
                graph = self.read(reading.arguments)
        except AmbiguousFileError as question:
            further = [
                Reading(
                    f"{reading.description}; {words[0].lower()}{words[1:]}",
                    {**reading.arguments, **arguments},
                )
                for words, arguments in question.readings[
                    : MOST_READINGS * (depth < _MOST_QUESTIONS_IN_A_ROW)
                ]
            ]
            return [one for answer in further for one in self.opening(answer, depth + 1)]
        except InputError as error:
            self.refusal = self.refusal or error
            return []
        self.outlines.add((frozenset(graph), frozenset(map(frozenset, graph.edges))))
        return [reading]


def settle(question: AmbiguousFileError, read: Read) -> nx.Graph:
    """The network, if every answer gives the same. Otherwise raise the question, with the answers
    that open. `read` takes the arguments of an answer.
    """
    trials = _Trials(read)
    found = {at: trials.opening(reading) for at, reading in enumerate(question.readings)}
    if trials.spent > _MEMORY_FOR_TRIALS:
        raise question
    readings = [reading for some in found.values() for reading in some]
    if not readings:
        raise trials.refusal or question
    # Two files of a zip may hold the same links with other details.
    is_moot = len(trials.outlines) == 1 and not any("relation" in one.arguments for one in readings)
    if is_moot and len(found) > 1 and all(found.values()):
        return read(readings[0].arguments)
    if len(readings) > MOST_READINGS:  # too many to list, so the later questions wait
        readings = [
            some[0] if len(some) == 1 else question.readings[at]
            for at, some in found.items()
            if some
        ]
    raise AmbiguousFileError(question.doubt, readings)
