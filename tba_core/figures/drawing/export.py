"""Sets a figure's panels on one page, as SVG, PDF or PNG. Nothing here uses the network.

vl-convert holds Python's lock for seconds and keeps a JavaScript engine in memory, so a server
uses `export_apart`, which runs this module as a short-lived process.
"""

import json
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any, TypedDict

from tba_core.errors import InputError
from tba_core.figures.drawing.style import FONT, PAPER, SOFT_INK, SUBSCRIPTS, SUPERSCRIPTS, typeset

MEDIA_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf", "png": "image/png"}
# 183 mm, a journal's double column, comes to 400 dots an inch.
PNG_SCALE = 3
MARGIN, ROW_GAP, NOTE_SIZE, NOTE_LINE = 8, 6, 11.5, 16
# Of a letter's height, on average and with room to spare.
LETTER_WIDTH = 0.48

_PLAIN = {script: plain for plain, script in (*SUBSCRIPTS.items(), *SUPERSCRIPTS.items())}
_SCRIPTED = re.compile(rf"([{''.join(_PLAIN)}]+)([^<{''.join(_PLAIN)}]*)")


class FigureLayout(TypedDict):
    """A figure's panels, which fill rows of this width, and the notes in small print below."""

    title: str
    width: int
    panels: list[dict[str, Any]]
    notes: list[str]


def export(layout: FigureLayout, formats: Iterable[str]) -> dict[str, bytes]:
    import vl_convert

    drawn = [vl_convert.vegalite_to_svg(panel, allowed_base_urls=[]) for panel in layout["panels"]]
    svg = _composed(layout, drawn)
    convert = {
        "svg": svg.encode,
        "pdf": lambda: vl_convert.svg_to_pdf(svg),
        "png": lambda: vl_convert.svg_to_png(svg, scale=PNG_SCALE),
    }
    return {format: convert[format]() for format in formats}


def export_apart(layout: FigureLayout, format: str) -> bytes:
    command = [sys.executable, "-m", __name__, format]
    # From beside the package, so that it is found even where it was never installed.
    folder, given = Path(__file__).parents[3], json.dumps(layout).encode()
    done = subprocess.run(command, input=given, cwd=folder, capture_output=True)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise InputError(f"The figure could not be written as {format.upper()}. {cause}")
    return done.stdout


def size_of(panel: dict[str, Any]) -> tuple[float, float]:
    padding = panel["padding"]
    return (
        panel["width"] + padding["left"] + padding["right"],
        panel["height"] + padding["top"] + padding["bottom"],
    )


def panel_corners(
    panels: list[dict[str, Any]], width: float
) -> tuple[list[tuple[float, float]], float]:
    """Each panel's top left on a page of this width, and the height that they fill."""
    places, x, y, bottom = [], 0.0, 0.0, 0.0
    for across, down in map(size_of, panels):
        if x + across > width:
            x, y = 0, bottom + ROW_GAP
        places.append((x, y))
        x, bottom = x + across, max(bottom, y + down)
    return places, bottom


def _composed(layout: FigureLayout, drawn: list[str]) -> str:
    places, bottom = panel_corners(layout["panels"], layout["width"])
    parts = [
        f'<g transform="translate({x:g},{y:g})">{_inside(svg, number)}</g>'
        for number, ((x, y), svg) in enumerate(zip(places, drawn, strict=True))
    ]
    for line in _note_lines(layout):
        bottom += NOTE_LINE
        parts.append(
            f'<text x="8" y="{bottom:g}" font-family="{FONT}" font-size="{NOTE_SIZE}" '
            f'fill="{SOFT_INK}">{escape(typeset(line))}</text>'
        )
    width, height = layout["width"] + 2 * MARGIN, bottom + 4 + 2 * MARGIN
    body = _SCRIPTED.sub(_real_script, "\n".join(parts))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'viewBox="0 0 {width:g} {height:g}" role="img">\n'
        f"<title>{escape(layout['title'])}</title>\n"
        f'<rect width="{width:g}" height="{height:g}" fill="{PAPER}"/>\n'
        f'<g transform="translate({MARGIN},{MARGIN})">\n{body}\n</g>\n</svg>\n'
    )


def _note_lines(layout: FigureLayout) -> Iterator[str]:
    for note in layout["notes"]:
        yield from textwrap.wrap(note, int((layout["width"] - 16) / NOTE_SIZE / LETTER_WIDTH))


def _inside(svg: str, number: int) -> str:
    """A panel without its root. Vega counts clip paths across charts, so they are renamed."""
    inside = svg[svg.index(">") + 1 : svg.rindex("</svg>")]
    names: dict[str, str] = {}
    return re.sub(
        r'(?:(?<=id=")|(?<=url\(#))clip\d+',
        lambda found: names.setdefault(found[0], f"panel{number}-clip{len(names)}"),
        inside,
    )


def _real_script(found: re.Match[str]) -> str:
    """Unicode subscripts or superscripts as shifted plain text, since few fonts have them all."""
    script, after = found.groups()
    drop = 3 if script[0] in SUBSCRIPTS.values() else -4.5
    moved = f'<tspan dy="{drop}" font-size="78%">{"".join(map(_PLAIN.__getitem__, script))}</tspan>'
    return moved + (f'<tspan dy="{-drop}">{after}</tspan>' if after else "")


if __name__ == "__main__":
    sys.stdout.buffer.write(export(json.load(sys.stdin.buffer), sys.argv[1:])[sys.argv[1]])
