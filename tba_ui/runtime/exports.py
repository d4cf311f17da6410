"""Writes a figure as a file in a child process, one at a time and within the server's memory."""

from tba_core.compiled.machine import MEGABYTE
from tba_core.figures.drawing.export import FigureLayout, export_apart
from tba_ui.runtime.compiling import as_only_child
from tba_ui.runtime.memory import (
    free_memory,
    make_room,
    own_memory,
    room_for,
    shortage,
    usable_memory,
)

EXPORT_BYTES = 160 * MEGABYTE
WORK, REMEDY = "Writing the figure as a picture", "Use the command under the figure"


def exported(layout: FigureLayout, format: str) -> bytes:
    """The figure as SVG, PDF or PNG."""
    with as_only_child(), room_for(EXPORT_BYTES, WORK, REMEDY):
        return export_apart(layout, format)


def export_refusal() -> str:
    """Why there is no room for `exported`, or "". A download itself cannot say why it failed."""
    if own_memory() + EXPORT_BYTES <= usable_memory() or make_room(EXPORT_BYTES):
        return ""
    return shortage(WORK, EXPORT_BYTES, free_memory(), REMEDY)
