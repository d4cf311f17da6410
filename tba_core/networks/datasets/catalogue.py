"""The four real networks of the paper, from the Stanford Large Network Dataset Collection."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

_SNAP = "https://snap.stanford.edu/data/"
_BYTES_A_ROW = 350


@dataclass(frozen=True)
class Dataset:
    """A published network. `people` and `links` are None where they have not been counted."""

    title: str
    credit: str
    file_name: str
    rows: int
    people: int | None
    links: int | None
    first_rows_only: bool = False

    @property
    def url(self) -> str:
        return _SNAP + self.file_name

    @property
    def memory(self) -> int:
        """About how many bytes it takes once it is read."""
        return _BYTES_A_ROW * self.rows


_EGO_NETWORKS = "McAuley and Leskovec 2012, via SNAP"
_GRAPH_EVOLUTION = "Leskovec, Kleinberg and Faloutsos 2007, via SNAP"

DATASETS: Mapping[str, Dataset] = MappingProxyType(
    {
        "facebook": Dataset(
            "Facebook", _EGO_NETWORKS, "facebook_combined.txt.gz", 88_234, 4_039, 88_234
        ),
        "collaboration": Dataset(
            "Collaboration", _GRAPH_EVOLUTION, "ca-GrQc.txt.gz", 28_980, 5_242, 14_484
        ),
        "email": Dataset("Email", _GRAPH_EVOLUTION, "email-Eu-core.txt.gz", 25_571, 1_005, 16_064),
        "google-plus": Dataset(
            "Google Plus", _EGO_NETWORKS, "gplus_combined.txt.gz", 10**6, None, None, True
        ),
    }
)
