"""Names that differ only in capitals, spacing or a full stop, and making one person of them."""

from collections.abc import Sequence

import numpy as np

from tba_core.networks.files.listing import Listing
from tba_core.networks.files.names import plain_spelling


def similar_names(names: Sequence[str]) -> list[list[int]]:
    """The places of each group of such names, beginning with the most carefully spelt."""
    if all(name.isascii() and name.isdigit() for name in names):
        return []
    first: dict[str, int] = {}
    groups: dict[int, list[int]] = {}
    for place, name in enumerate(names):
        if (earlier := first.setdefault(plain_spelling(name), place)) != place:
            groups.setdefault(earlier, [earlier]).append(place)
    return [sorted(group, key=lambda at: _carelessness(names[at])) for group in groups.values()]


def _carelessness(name: str) -> tuple[bool, bool, int, int]:
    small = sum(word[0].islower() for word in name.split())
    return name.isupper() and len(name) > 1, name[-1] in ".,;!", small, len(name)


def merge_people(listing: Listing, groups: list[list[int]]) -> None:
    """Give the first of each group the links of the others, and the details that they lack."""
    kept = np.arange(len(listing.ids), dtype=np.intc)
    for first, *others in groups:
        kept[others] = first
        for cells in listing.person_details.columns.values():
            cells += [None] * (len(kept) - len(cells))
            cells[first] = next(
                (cells[at] for at in (first, *others) if cells[at] is not None), None
            )
    ends = np.asarray(listing.ends)
    ends[:] = kept[ends]
