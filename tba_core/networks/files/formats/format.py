"""What a format must provide."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.document import Document
from tba_core.networks.files.tables.header import Layout


@dataclass(frozen=True)
class Format:
    key: str
    label: str
    suffixes: tuple[str, ...]
    recognises: Callable[[Document], bool]
    read: Callable[[Document, NetworkBuilder], None]
    tabular: bool = False
    layout: Callable[[Document], Layout] = attrgetter("layout")
    """Where the format takes a table's header and data to be, for the preview."""
