"""The look that all figures share. Sizes are pixels of a figure that prints 183 mm wide."""

import re

FIGURE_WIDTH = 960
FONT = "Liberation Sans, Arial, Helvetica, sans-serif"
TEXT_SIZE = 13
# assets/css/figures.css swaps these colours for others in the dark theme.
INK = "#23212b"
SOFT_INK = "#625f6d"
FAINT = "#c9c7d0"
GRID = "#ecebf0"
PAPER = "#ffffff"
WARNING = "#a8480b"
# An outline of no width, which the dark theme widens around the darkest marks.
DIM_RIM = "#7238d8"

# Unicode has no subscript c, so a small capital takes its place.
SUBSCRIPTS = dict(zip("ijl12c", "ᵢⱼₗ₁₂ᴄ", strict=True))
SUPERSCRIPTS = dict(zip("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))
_RING = "M-1,0A1,1 0 1 0 1,0A1,1 0 1 0 -1,0"
# The hollow symbols of `charts.marks`, which Vega does not know by name.
HOLLOW_SHAPES = {"circle-open": "circle", "circle-x-open": f"{_RING}M-.7,-.7L.7,.7M-.7,.7L.7,-.7"}
_LOWERING = {ord(plain): low for plain, low in SUBSCRIPTS.items()}
_SUBSCRIPTED = re.compile(rf"(?<=\b[A-Za-z])_([{''.join(SUBSCRIPTS)}]+)\b")


def typeset(text: str) -> str:
    """Lowers the subscripts of symbols such as n_ij, since Vega has no rich text."""
    return _SUBSCRIPTED.sub(lambda found: found[1].translate(_LOWERING), text)
