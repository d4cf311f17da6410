"""What is asked when a file does not decide how to read it, and the choice among its relations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of

MOST_READINGS = 12


class Reading(NamedTuple):
    description: str
    arguments: Mapping[str, Any]


IT_IS_A_LINK = Reading("It is a link", {"header": False})


class AmbiguousFileError(InputError):
    """A file can be read in several ways.

    `doubt` says why. Each of `readings` has a `description`, and the `arguments` to add to the call
    of `read_network` for it.
    """

    def __init__(self, doubt: str, readings: Iterable[Reading]) -> None:
        distinct: dict[str, Reading] = {}
        for reading in readings:
            distinct.setdefault(repr(reading.arguments), reading)
        self.doubt, self.readings = doubt, list(distinct.values())
        del self.readings[MOST_READINGS - 1 : -1]  # the last may be the plain reading
        super().__init__(self.doubt, self.readings)

    def __str__(self) -> str:
        return self.worded(lambda name, value: f"{name}={value!r}")

    def worded(self, spell: Callable[[str, Any], str], between: str = ", ") -> str:
        """The question as text, with each argument as `spell` writes it."""
        ways = [
            f"({number}) {description}: {between.join(spell(*one) for one in arguments.items())}"
            for number, (description, arguments) in enumerate(self.readings, 1)
        ]
        return f"{self.doubt} Choose one. {'; '.join(ways)}."


class RelationChoice:
    """The names that were asked for. Sheets, networks, relations and signs each take their own."""

    def __init__(self, wanted: str | Sequence[str] | None = None) -> None:
        names = [wanted] if isinstance(wanted, str) else wanted or []
        if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
            raise InputError(f"relation must be a name, or several names, not {wanted!r}.")
        self.wanted = list(names)
        self._found: dict[str, None] = {}
        self._offered: dict[str, None] = {}

    def among(self, names: Iterable[str]) -> list[str]:
        self._offered |= dict.fromkeys(names := list(names))
        chosen = [name for name in names if name in self.wanted]
        self._found |= dict.fromkeys(chosen)
        return chosen

    @property
    def unmatched(self) -> list[str]:
        return [name for name in self.wanted if name not in self._found]

    def some(self, names: Sequence[str], doubt: str, *, merge: bool = True) -> list[str]:
        """The chosen names, or else a question. Without `merge`, only one can be read."""
        chosen = self.among(names)
        if len(names) < 2 or (chosen and (merge or len(chosen) == 1)):
            return chosen or list(names)
        earlier = [name for name in self._found if name not in names]
        ways = [(f"Only {quoted(name)}", [name]) for name in names[: MOST_READINGS - 1]]
        ways += [("All of them together", list(names))] * merge
        raise AmbiguousFileError(
            f"{doubt}: {some_of(names, 30)}.",
            (Reading(words, {"relation": _plain([*earlier, *chosen])}) for words, chosen in ways),
        )

    def check_all_found(self) -> None:
        if self.unmatched:
            offered = f" It has {some_of(list(self._offered), 12)}." if self._offered else ""
            raise InputError(f"The file has no relation {quoted(self.unmatched[0])}.{offered}")


def distinct_titles(titles: Sequence[str]) -> list[str]:
    """The titles of a file's networks, or their numbers if some lack a title of their own."""
    usable = all(titles) and len(set(titles)) == len(titles)
    return list(titles) if usable else [f"network {at + 1}" for at in range(len(titles))]


def _plain(names: list[str]) -> str | tuple[str, ...]:
    return names[0] if len(names) == 1 else tuple(names)
