"""Legends: a colour bar, and lists of marks."""

from collections.abc import Sequence
from typing import NamedTuple

from tba_core.charts.marks import Mark
from tba_core.charts.scales import BAND_WORDS, Ramp, shade
from tba_core.figures.drawing.panel import SOLID, Panel, Point
from tba_core.figures.drawing.style import HOLLOW_SHAPES, INK, PAPER, SOFT_INK, TEXT_SIZE, WARNING

ROW = 19
SHADES = 64
# The symbols of entries that stand for a line or an area.
LINE, THICK_LINE, AREA, BAR = "line", "thick line", "area", "error bar"


class Entry(NamedTuple):
    label: str
    mark: Mark
    dash: str = SOLID
    warns: bool = False


ERROR_BARS = Entry(f"± {BAND_WORDS}, where larger than the mark", Mark(SOFT_INK, BAR))


def key(entries: Sequence[Entry], width: int = 480, columns: int = 1, top: int = 14) -> Panel:
    """A panel that is only a legend, filled column by column."""
    rows = -(-len(entries) // columns)
    panel = Panel("", "", width, ROW * rows + top)
    panel.description = "Key: " + "; ".join(entry.label for entry in entries)
    for column in range(columns):
        left = 22 + column * (width - 30) / columns
        list_entries(panel, entries[column * rows : (column + 1) * rows], (left, top))
    return panel


def list_entries(panel: Panel, entries: Sequence[Entry], at: Point) -> None:
    for row, (label, (colour, symbol), dash, warns) in enumerate(entries):
        x, y = at[0], at[1] + ROW * row
        if symbol in (LINE, THICK_LINE, AREA):
            width = {LINE: 1.5, THICK_LINE: 4, AREA: 12}[symbol]
            panel.line((x, y), (x + 23, y), colour, width, dash)
        elif symbol == BAR:
            panel.line((x + 11, y - 7), (x + 11, y + 7), colour, 1)
        elif symbol in HOLLOW_SHAPES:
            panel.symbol((x + 11, y), HOLLOW_SHAPES[symbol], 4.5, PAPER, rim=colour)
        else:
            panel.symbol((x + 11, y), symbol, 5, colour)
        panel.text((x + 30, y), label, colour=WARNING if warns else INK, bold=warns)


def colour_key(ramp: Ramp, title: str, width: int = 480) -> Panel:
    panel = Panel("", "", width, 66)
    panel.description = f"Colour scale from 0 to {ramp.top:.3g}: {title}"
    colour_bar(panel, ramp, title, (26, 14), min(width - 56, 400))
    return panel


def colour_bar(panel: Panel, ramp: Ramp, title: str, at: Point, length: float) -> None:
    """The legend of a colour scale, which thickens towards the top as the arrows do."""
    left, base = at[0], at[1] + 24
    panel.text(at, title)
    for step in range(SHADES):
        # Each shade reaches to the far end and the next covers it, so that no seams show.
        start, level = step / SHADES, (step + 0.5) / SHADES
        end = min(1, start + 2 / SHADES)
        edge = [(left + length * share, base - 4 - 9 * share) for share in (start, end)]
        panel.polygon([*edge, (edge[1][0], base), (edge[0][0], base)], shade(level))
    for value in ramp.tick_values(length):
        x = left + length * ramp.level(value)
        label = f"≥ {value:.3g}" if ramp.clips and value == ramp.top else f"{value:.3g}"
        panel.line((x, base), (x, base + 4), SOFT_INK, 1)
        panel.text((x, base + 14), label, "center", SOFT_INK, TEXT_SIZE - 1)
