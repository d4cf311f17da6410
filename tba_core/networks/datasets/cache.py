"""Keeps the data sets on this computer: finds, loads and fetches them."""

import os
from contextlib import suppress
from pathlib import Path

import networkx as nx
from platformdirs import user_cache_path

from tba_core.checkpoints import Progress, unwatched
from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.datasets.catalogue import DATASETS, Dataset
from tba_core.networks.datasets.download import download_rows, first_rows
from tba_core.networks.files import read_network


def folder() -> Path:
    """Where downloads go: TBA_DATA_DIR if it is set, else the user's cache."""
    chosen = os.environ.get("TBA_DATA_DIR")
    return Path(chosen).expanduser() if chosen else user_cache_path("tba-explorer")


def is_present(name: str) -> bool:
    return _find(_dataset(name)) is not None


def stamp(name: str) -> tuple[Path, int, int] | None:
    """A value that changes whenever the data set's file does, or None if there is no file."""
    with suppress(OSError):
        if path := _find(_dataset(name)):
            status = path.stat()
            return path, status.st_size, status.st_mtime_ns
    return None


def load(name: str) -> nx.Graph:
    """Read a data set that is on this computer, checking its counts. Never downloads."""
    dataset = _dataset(name)
    path = _find(dataset)
    if path is None:
        raise InputError(f"{dataset.title} is not on this computer. {_remedy(name)}")
    try:
        return _read(dataset, path)
    except InputError as error:
        raise InputError(f"{path} is damaged. {error} {_remedy(name)}") from error


def fetch(name: str, *, progress: Progress = unwatched, timeout: float = 30) -> Path:
    """Download a data set, unless a sound copy is there already, and return its path.

    `progress` counts rows, and an exception from it abandons the download.
    `timeout` is how many seconds the server may stay silent.
    """
    dataset = _dataset(name)
    path = _find(dataset)
    if path is None or not _is_sound(dataset, path):
        path = folder() / dataset.file_name
        try:
            download_rows(
                dataset.url,
                path,
                rows=dataset.rows,
                check=lambda partial: _read(dataset, partial),
                progress=progress,
                timeout=timeout,
            )
        except InputError as error:
            raise InputError(
                f"Could not fetch {dataset.title}. {error} Try again, or {_by_hand(dataset)}"
            ) from error
    return path


def _dataset(name: str) -> Dataset:
    return DATASETS[check_option("The data set", name, DATASETS)]


def _find(dataset: Dataset) -> Path | None:
    # Some browsers unpack what they download.
    names = dataset.file_name, dataset.file_name.removesuffix(".gz")
    with suppress(OSError):
        return next((folder() / name for name in names if (folder() / name).is_file()), None)
    return None


def _read(dataset: Dataset, path: Path) -> nx.Graph:
    source = first_rows(path, dataset.rows) if dataset.first_rows_only else path
    graph = read_network(source, format="edgelist", header=False)
    found = graph.number_of_nodes(), graph.number_of_edges()
    if dataset.people is not None and found != (dataset.people, dataset.links):
        raise InputError(
            f"It has {found[0]:,} people and {found[1]:,} links, "
            f"not {dataset.people:,} and {dataset.links:,}."
        )
    if dataset.first_rows_only:
        graph.graph["notes"].insert(0, f"The first {dataset.rows:,} rows only, as in the paper.")
    return graph


def _is_sound(dataset: Dataset, path: Path) -> bool:
    try:
        _read(dataset, path)
    except InputError:
        return False
    return True


def _remedy(name: str) -> str:
    return f"Run “tba data fetch {name}”, or {_by_hand(DATASETS[name])}"


def _by_hand(dataset: Dataset) -> str:
    return f"download {dataset.url} yourself and save it as {folder() / dataset.file_name}."
