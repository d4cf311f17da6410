"""The record of how each figure in a folder was made. docs/figures.md describes its format."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import tba_core as tba
from tba_core.errors import InputError
from tba_core.figures.request import MadeFigure
from tba_core.networks.datasets import DATASETS, RealNetwork

FILE_NAME = "manifest.json"
FORMAT = "tba-figures-manifest"
VERSION = 1
PACKAGES = ("altair", "networkx", "numba", "numpy", "pandas", "scipy", "vl-convert-python")

Entry = dict[str, Any]


def entry_for(result: MadeFigure, files: Mapping[str, bytes]) -> Entry:
    request = result.request
    values = dict(request.values)
    return {
        "title": result.layout["title"],
        "command": request.command,
        "setting": "quick" if request.quick else "full",
        "seed": values.pop("seed", None),
        "parameters": values,
        "datasets": {network.name: _dataset(network) for network in request.real},
        "versions": {"python": platform.python_version(), "tba-explorer": tba.__version__}
        | {one: version(one) for one in PACKAGES},
        "files": {name: hashlib.sha256(content).hexdigest() for name, content in files.items()},
    }


def manifest_text(entries: Mapping[str, Entry]) -> str:
    manifest = {"format": FORMAT, "version": VERSION, "figures": entries}
    return json.dumps(manifest, indent=2, ensure_ascii=False) + "\n"


def read_entries(path: Path) -> dict[str, Entry]:
    """The entries by figure, and none if there is no file. Any other kind of file is refused."""
    try:
        manifest = json.loads(path.read_bytes())
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    except (ValueError, RecursionError):
        manifest = None
    ours = isinstance(manifest, dict) and manifest.get("format") == FORMAT
    if ours and manifest.get("version") != VERSION:
        raise InputError(
            f"{path} has format version {manifest.get('version')}, and this release reads "
            f"version {VERSION}. Use the release that wrote it, or another folder."
        )
    if not ours or not isinstance(manifest.get("figures"), dict):
        raise InputError(
            f"{path} is not a manifest of tba figure, and was left as it is. Name another folder."
        )
    return manifest["figures"]


def _dataset(network: RealNetwork) -> Entry:
    return {
        "network": network.title,
        "stand_in": network.stand_in,
        "file": None if network.stand_in else DATASETS[network.name].file_name,
        "credit": network.credit,
        "people": len(network.graph),
        "links": network.graph.number_of_edges(),
    }
