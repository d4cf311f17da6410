"""Makes the files that take much memory only where there is room.

A download cannot say why it failed, so a menu asks for the refusal before it offers one.
"""

from contextlib import AbstractContextManager

from tba_core.compiled.machine import MEGABYTE
from tba_core.figures.drawing.export import FigureLayout, export_apart
from tba_ui.runtime.cache import cache_size
from tba_ui.runtime.compiling import as_only_child
from tba_ui.runtime.memory import WORTH_COUNTING, own_memory, room_for, shortage, usable_memory

EXPORT_BYTES = 160 * MEGABYTE
FIGURE, FIGURE_REMEDY = "Writing the figure as a picture", "Use the command under the figure"
# With its audiences. XML takes the most, and so is the guess for a format that is not listed.
BYTES_A_LINK_WRITTEN, BYTES_A_LINK_AS_XML = {"csv": 1_700, "json": 1_200}, 3_000
NETWORK, NETWORK_REMEDY = "Writing this file", "Choose another format, or run the app yourself"


def exported(layout: FigureLayout, format: str) -> bytes:
    """The figure as SVG, PDF or PNG, from a child process that runs alone."""
    with as_only_child(), room_for(EXPORT_BYTES, FIGURE, FIGURE_REMEDY):
        return export_apart(layout, format)


def export_refusal() -> str:
    """Why there is no room for `exported`, or "" if there is."""
    return _refusal(EXPORT_BYTES, FIGURE, FIGURE_REMEDY)


def room_to_write(links: int, format: str) -> AbstractContextManager[None]:
    """Set aside the memory to write a network of so many links, or refuse it."""
    return room_for(_bytes_written(links, format), NETWORK, NETWORK_REMEDY)


def writing_refusal(links: int, format: str) -> str:
    """Why there is no `room_to_write`, or "" if there is."""
    return _refusal(_bytes_written(links, format), NETWORK, NETWORK_REMEDY)


def _bytes_written(links: int, format: str) -> int:
    return links * BYTES_A_LINK_WRITTEN.get(format, BYTES_A_LINK_AS_XML)


def _refusal(size: int, work: str, remedy: str) -> str:
    free = usable_memory() - own_memory() + cache_size()  # the cache would give way
    return shortage(work, size, free, remedy) if size > max(free, WORTH_COUNTING) else ""
