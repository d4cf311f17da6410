"""The details of people and links, such as a department or a count, and the choice among them."""

import math
import sys
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import numpy as np

from tba_core.errors import InputError

Detail = str | int | float | bool | None
DetailColumns = dict[str, list[Detail]]

COMMUNITIES = "(communities)"
POSITION = ("x", "y")
LARGEST_WHOLE = 2**53  # that a browser holds exactly


def as_detail(value: Any) -> Detail:
    """A value that every format and a browser can hold. None stands for a missing one."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int) and abs(value) <= LARGEST_WHOLE:
        return value
    if isinstance(value, float) and not math.isinf(value):
        return None if math.isnan(value) else value
    return str(value)


def is_measurement(value: Detail) -> bool:
    return type(value) in (int, float)


def columns_of(rows: Collection[Mapping[Any, Any]], without: Collection[str] = ()) -> DetailColumns:
    names = dict.fromkeys(name for row in rows for name in row if name not in without)
    columns = {str(name): [as_detail(row.get(name)) for row in rows] for name in names}
    return {name: values for name, values in columns.items() if set(values) != {None}}


def link_details(graph: nx.Graph) -> DetailColumns:
    """The details of the links as columns, in the order of `graph.edges`."""
    return columns_of([details for _, _, details in graph.edges(data=True)])


def person_details(graph: nx.Graph) -> DetailColumns:
    return columns_of([details for _, details in graph.nodes(data=True)], without=POSITION)


def fill_rows(rows: Iterable[dict[str, Any]], columns: DetailColumns) -> None:
    """Writes columns of details into a graph's own dictionaries, leaving out missing values."""
    for row, *values in zip(rows, *columns.values(), strict=True) if columns else ():
        for name, value in zip(columns, values, strict=True):
            if value is not None:
                row[name] = value


def typical_strength(values: Iterable[Any]) -> float:
    """The unit of strength: the median, or where that is 0, the median of those above 0."""
    numbers = np.array([value for value in values if is_measurement(value)], float)
    if not (numbers > 0).any():
        return 1.0
    median = np.median(numbers)
    return float(median if median > 0 else np.median(numbers[numbers > 0]))


@dataclass(frozen=True)
class DetailChoice:
    """Which column of the links means `strength`, and whether the model is `weighted` by it.

    `units` holds the value that counts as strength 1, for each column of numbers. People are
    marked by the column `groups`, or by COMMUNITIES. `merged_directions` names the columns of the
    links that the file gave for each direction.
    """

    strength: str | None = None
    weighted: bool = False
    units: Mapping[str, float] = field(default_factory=dict)
    groups: str | None = None
    merged_directions: tuple[str, ...] = ()

    @classmethod
    def checked(cls, data: object) -> "DetailChoice":
        """Restores a choice from what `as_data` gave to a file, a link or a browser."""
        if not isinstance(data, Mapping) or not isinstance(data.get("units", {}), Mapping):
            raise InputError("The saved choice of strengths and groups is damaged.")
        strength, groups = (data.get(name) for name in ("strength", "groups"))
        merged = data.get("merged_directions")
        return cls(
            None if strength is None else str(strength),
            data.get("weighted") is True,
            {str(name): check_unit(unit) for name, unit in data.get("units", {}).items()},
            None if groups is None else str(groups),
            tuple(map(str, merged)) if isinstance(merged, list | tuple) else (),
        )

    @property
    def weight(self) -> str | None:
        """The column in use; None for the paper's model."""
        return self.strength if self.weighted else None

    @property
    def unit(self) -> float:
        return self.units.get(self.strength or "", 1.0)

    def as_data(self) -> dict[str, Any]:
        data = vars(self) | {"merged_directions": list(self.merged_directions)}
        return {name: value for name, value in data.items() if value}


def check_unit(unit: object) -> float:
    if isinstance(unit, int | float) and 0 < unit < sys.float_info.max:
        return float(unit)
    raise InputError(f"The unit of strength must be a number above 0, not {unit}.")


def matching_title(name: str, titles: Collection[str]) -> str | None:
    """The title that a user means: this very one, or the only one that differs just in capitals."""
    if name in titles:
        return name
    alike = [title for title in titles if title.casefold() == name.strip().casefold()]
    return alike[0] if len(alike) == 1 else None


def check_column(whose: str, name: str, columns: DetailColumns) -> str:
    """The name of a detail as the network spells it. Refuses one that it lacks."""
    if (title := matching_title(str(name), columns)) is None:
        known = ", ".join(f"“{one}”" for one in list(columns)[:12]) or "no details"
        raise InputError(f"The {whose} have no “{name}”. They have {known}.")
    return title
