"""One value of each detail for a pair that is listed again."""

from collections.abc import Callable, Mapping
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from tba_core.checkpoints import checkpoint
from tba_core.errors import InputError
from tba_core.networks.details import Detail, DetailColumns, is_measurement, matching_title
from tba_core.networks.files.detail_names import unused_name
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.tables.cells import TRUTHS, is_time, strength
from tba_core.networks.files.tables.vocabulary import means_amount, means_code, means_time

_MOST_LISTED = 5
_MOST_NOTED = 12


class Merge(NamedTuple):
    """A way to merge values. A note says that the column "is", and then its `words`."""

    words: str
    apply: Callable[[list[Any]], Detail]
    needs_numbers: bool = False


def _listing(some: list[Any]) -> Detail:
    distinct = list(dict.fromkeys(map(str, some)))
    if len(distinct) == 1:
        return some[0]
    return "; ".join(distinct[:_MOST_LISTED] + ["…"] * (len(distinct) > _MOST_LISTED))


MERGES = {
    "sum": Merge("added up", sum, needs_numbers=True),
    "mean": Merge("the mean", lambda some: fmean(some) if len(set(some)) > 1 else some[0], True),
    "min": Merge("the smallest", min, needs_numbers=True),
    "max": Merge("the largest", max, needs_numbers=True),
    "first": Merge("the first", lambda some: some[0]),
    "last": Merge("the last", lambda some: some[-1]),
    "any": Merge("yes if any is", lambda some: max(some, key=lambda v: strength(str(v)) or 0)),
    "list": Merge("listed", _listing),
}


class Merged(NamedTuple):
    """The `details` of each distinct link, and the key in `MERGES` of each that was merged.

    `directions` are the details that had a value of their own for each direction.
    """

    details: DetailColumns
    ways: dict[str, str]
    directions: list[str]
    notes: list[str]


def usual_way(name: str, values: list[Detail]) -> str:
    present = set(values) - {None}
    if any(map(is_measurement, present)):
        if means_amount(name) and not means_time(name):
            return "sum"
        return "min" if means_time(name) else "list" if means_code(name) else "mean"
    if all(str(value).lower() in TRUTHS for value in present):
        return "any"
    return "first" if all(is_time(str(value)) for value in present) else "list"


def chosen_ways(merge: Mapping[str, str], columns: DetailColumns) -> dict[str, str]:
    """The ways that the user gave, by the file's spelling of each title."""
    chosen = {}
    for given, way in merge.items():
        if (name := matching_title(given, columns)) is None:
            known = some_of(list(columns), _MOST_NOTED) or "no details"
            raise InputError(f"The links have no {quoted(given)} to merge. They have {known}.")
        chosen[name] = way
    return chosen


def merge_repeats(
    columns: DetailColumns,
    ends: np.ndarray,
    places: np.ndarray,
    link_of: np.ndarray,
    chosen: Mapping[str, str],
    directed: bool,
) -> Merged:
    """Merge the details of repeats. The arrays have a row for each listed link: its two ends, its
    place in the columns, and the number of the distinct link that it lists.
    """
    counts = np.bincount(link_of)
    in_order = np.argsort(link_of, kind="stable")
    rows, starts = places[in_order].tolist(), np.cumsum(counts) - counts
    repeated = np.flatnonzero(counts > 1)
    # Many files list every link once in each direction, which is no repeated contact.
    senders = ends[in_order, 0]
    both_ways = bool((counts == 2).all() and (senders[::2] != senders[1::2]).all())
    returned = np.minimum.reduceat(senders, starts) != np.maximum.reduceat(senders, starts)
    spans = np.column_stack([repeated, starts[repeated], (starts + counts)[repeated]]).tolist()
    merged = Merged({}, {}, [], [])
    said = []
    for name, column in columns.items():
        checkpoint()
        values = [column[row] for row in rows]
        details = merged.details[name] = [values[start] for start in starts.tolist()]
        symmetric = both_ways and values[::2] == values[1::2]
        differing = []
        if spans and (name in chosen or not symmetric):
            way = merged.ways[name] = chosen.get(name) or usual_way(name, values)
            differing = _merge(MERGES[way], values, spans, details)
            if MERGES[way].needs_numbers and not any(map(is_measurement, values)):
                said.append(f"{quoted(name)} is listed, as it holds no numbers")
            elif differing or way == "sum":
                said.append(f"{quoted(name)} is {MERGES[way].words}")
        has_direction = returned[differing].any() or (directed and not symmetric)
        if has_direction and not (means_time(name) or merged.ways.get(name) == "first"):
            merged.directions.append(name)
    if spans and not both_ways:
        name = unused_name("repeats" if "count" in columns else "count", columns)
        merged.details[name] = counts.tolist()
        merged.directions.extend([name] * directed)
        said.insert(0, f"{quoted(name)} says how often")
    for name in [name for name, values in merged.details.items() if not set(values) - {None}]:
        del merged.details[name]
        merged.ways.pop(name, None)
    merged.directions[:] = [name for name in merged.directions if name in merged.details]
    if said:
        merged.notes.append(f"Where a pair is listed again, {', '.join(said[:_MOST_NOTED])}.")
    return merged


def _merge(
    merge: Merge, values: list[Detail], spans: list[list[int]], details: list[Detail]
) -> list[int]:
    """Write each repeated link's value into `details`. Returns the links whose values differed."""
    differing = []
    for link, start, stop in spans:
        if some := [value for value in values[start:stop] if value is not None]:
            # A stray text is not merged away, so that its link can be named.
            fits = not merge.needs_numbers or all(map(is_measurement, some))
            details[link] = merge.apply(some) if fits else _listing(some)
            if len(set(some)) > 1:
                differing.append(link)
    return differing
