"""Reading and writing network files."""

from tba_core.networks.files.csv_export import table_to_csv
from tba_core.networks.files.formats.registry import READERS
from tba_core.networks.files.limits import (
    MAX_LINKS,
    MAX_NESTING,
    MAX_PEOPLE,
    MAX_UNPACKED_BYTES,
    MAX_UPLOAD_BYTES,
)
from tba_core.networks.files.reading import Preview, preview, read_network
from tba_core.networks.files.writing import WRITERS, write_network

__all__ = [
    "MAX_LINKS",
    "MAX_NESTING",
    "MAX_PEOPLE",
    "MAX_UNPACKED_BYTES",
    "MAX_UPLOAD_BYTES",
    "READERS",
    "WRITERS",
    "Preview",
    "preview",
    "read_network",
    "table_to_csv",
    "write_network",
]
