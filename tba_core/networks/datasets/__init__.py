"""The paper's data sets: what they are, fetching them, loading them and standing in for them."""

from tba_core.networks.datasets.cache import fetch, folder, is_present, load
from tba_core.networks.datasets.catalogue import DATASETS, Dataset
from tba_core.networks.datasets.stand_ins import (
    RealNetwork,
    fits_in_memory,
    load_if_sound,
    load_or_stand_in,
)

__all__ = [
    "DATASETS",
    "Dataset",
    "RealNetwork",
    "fetch",
    "fits_in_memory",
    "folder",
    "is_present",
    "load",
    "load_if_sound",
    "load_or_stand_in",
]
