"""Finds the codes, such as 9, with which a study marks the ties of somebody who did not answer."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import TypeVar

from tba_core.errors import InputError
from tba_core.networks.files.questions import AmbiguousFileError, Reading
from tba_core.networks.files.tables import thresholds

Missing = float | Sequence[float] | None
Person = TypeVar("Person", bound=Hashable)


def checked_codes(missing: object) -> set[float] | None:
    if missing is None:
        return None
    codes = [missing] if isinstance(missing, Real) else missing
    if not isinstance(codes, Sequence) or not all(isinstance(code, Real) for code in codes):
        raise InputError(f"missing must be a number, or several numbers, not {missing!r}.")
    return {float(code) for code in codes}


def ask_about_codes(ties: Mapping[tuple[Person, Person], float], people: int) -> None:
    """Raise a question if some of these values, none of which is 0, look like such codes."""
    ties = {pair: value for pair, value in ties.items() if pair[0] != pair[1]}
    if people < thresholds.FEW or len(values := set(ties.values())) < 2:
        return
    if codes := _filling_codes(ties, people, values) or _nines_among_ones(values):
        shown = " and ".join(f"{code:g}" for code in sorted(codes))
        given = tuple(int(code) if code % 1 == 0 else code for code in sorted(codes))
        raise AmbiguousFileError(
            f"Entries of {shown} stand apart from the others, as codes for absent people do.",
            [
                Reading(f"{shown} means no answer", {"missing": given}),
                Reading("Every entry is a link of that strength", {"missing": ()}),
            ],
        )


def _filling_codes(
    ties: Mapping[tuple[Person, Person], float], people: int, values: set[float]
) -> set[float]:
    """Values that fill somebody's row or column, and lie off the scale or occur nowhere else."""
    lines: defaultdict[tuple[int, Person], list[float]] = defaultdict(list)
    for (row, column), value in ties.items():
        lines[0, row].append(value)
        lines[1, column].append(value)
    # One code may mean absent and another not yet enrolled, and their lines cross.
    filled = {
        line: set(found)
        for line, found in lines.items()
        if len(found) >= thresholds.KEY_SHARE * (people - 1) and len(set(found)) <= 2
        if 1 not in found
    }
    codes = set().union(*filled.values())
    if not (scale := values - codes):
        return set()
    if all(code < 0 < min(scale) or code > max(scale) + 1 for code in codes):
        return codes
    elsewhere = (
        value for (u, v), value in ties.items() if (0, u) not in filled and (1, v) not in filled
    )
    return codes if people > thresholds.FEW and codes.isdisjoint(elsewhere) else set()


def _nines_among_ones(values: set[float]) -> set[float]:
    nines = {value for value in values if re.fullmatch(r"-?9+", f"{value:g}")}
    return nines if values - nines == {1} else set()
