"""Skips a measurement that lacks its data set, and says so."""

from tba_core.networks import datasets


def has_input(measurement: str, *needed: str) -> bool:
    """Whether these data sets are here and sound. If not, a line among the results says so."""
    missing = [name for name in needed if datasets.load_if_sound(name) is None]
    for name in missing:
        print(f"| {measurement}: **skipped**; run `tba data fetch {name}` first |", flush=True)
    return not missing
