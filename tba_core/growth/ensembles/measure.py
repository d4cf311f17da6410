"""Grows one network of an ensemble and keeps its statistics."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from tba_core.compiled.kernel import Ints
from tba_core.growth.ensembles.plan import Run
from tba_core.growth.grow import grown_edges
from tba_core.networks.arrays import from_edges
from tba_core.networks.statistics import Summary, assortativity, summarise_adjacency

COLUMN_TYPES = {
    "rule": "str",
    "p": "float64",
    "k": "Int64",
    "n": "int64",
    "first_contact": "str",
    "exponent": "float64",
    "run": "Int64",
    "seed": "Int64",
    "mean_degree": "float64",
    "max_degree": "int64",
    "clustering": "float64",
    "path_length": "float64",
    "path_length_stderr": "float64",
    "path_length_method": "str",
    "degree_counts": "str",
}
EXTENDED_TYPES = COLUMN_TYPES | {"sampler": "str", "assortativity": "float64"}


@dataclass(frozen=True)
class Measurement:
    """A network's statistics.

    `degree_counts` reads "3:12 4:5" where 12 nodes have degree 3 and 5 have degree 4.
    `assortativity` is NaN where all degrees are equal, and None where it was not measured.
    """

    mean_degree: float
    max_degree: int
    clustering: float
    path_length: float
    path_length_stderr: float
    degree_counts: str
    assortativity: float | None = None

    @classmethod
    def of(
        cls, summary: Summary, degrees: Ints, assortativity: float | None = None
    ) -> "Measurement":
        values, counts = np.unique(degrees, return_counts=True)
        return cls(
            summary.mean_degree,
            summary.max_degree,
            summary.clustering,
            summary.path_length,
            summary.path_length_stderr,
            " ".join(f"{value}:{count}" for value, count in zip(values, counts, strict=True)),
            assortativity,
        )


def measure(run: Run) -> Measurement:
    links = grown_edges(run.settings())
    network = from_edges(run.n, links[:, 0], links[:, 1])
    return Measurement.of(summarise_adjacency(network), network.degrees, assortativity(links))


def read_degree_counts(text: str) -> Ints:
    """A row of (degree, people) for each entry."""
    return np.array(text.replace(":", " ").split(), np.int64).reshape(-1, 2)


def runs_table(finished: Iterable[tuple[Run, Measurement]], extended: bool = False) -> pd.DataFrame:
    """A row for each run. The extended table also has its sampler and its assortativity."""
    return measured_table([_row(*pair) for pair in finished], extended)


def _row(run: Run, measurement: Measurement) -> dict[str, object]:
    sampler = run.sampler if run.settings().has_sampler else None
    return vars(run) | vars(measurement) | {"sampler": sampler}


def measured_table(rows: list[dict[str, object]], extended: bool = False) -> pd.DataFrame:
    types = EXTENDED_TYPES if extended else COLUMN_TYPES
    table = pd.DataFrame(rows, columns=list(types))
    table["path_length_method"] = np.where(table.path_length_stderr > 0, "sampled", "exact")
    return table.astype(types)
