"""Draws people and links on a panel."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from tba_core.charts.marks import ACTOR, RECIPIENT, Mark
from tba_core.charts.scales import Ramp
from tba_core.figures.drawing.panel import SOLID, Box, Panel, Point
from tba_core.figures.drawing.style import FAINT, INK, PAPER, SOFT_INK

ACTOR_MARK, RECIPIENT_MARK = Mark(ACTOR, "square"), Mark(RECIPIENT, "circle")
FRIEND_MARK, NON_NEIGHBOUR_MARK = Mark(SOFT_INK, "circle"), Mark(FAINT, "circle")
# A layout may be stretched this much in one direction to fill its panel.
MOST_STRETCH = 1.35


class NetworkDiagram:
    """Fits `people`, a table with person, x and y, into the panel's room or a part of it."""

    def __init__(
        self,
        panel: Panel,
        people: pd.DataFrame,
        radius: float,
        room: Box | None = None,
        stretch: float = MOST_STRETCH,
    ) -> None:
        self.panel, self.radius = panel, radius
        left, top, right, bottom = room or panel.room
        points = people[["x", "y"]].to_numpy(float)
        low, high = points.min(axis=0), points.max(axis=0)
        free = np.array([right - left, bottom - top]) - 2 * (radius + 2)
        scales = free / np.maximum(high - low, 1e-9)
        scales = np.minimum(scales, stretch * scales.min())
        self.centre = np.array([left + right, top + bottom]) / 2
        placed = self.centre + (points - (low + high) / 2) * scales
        self.places = dict(zip(people.person, placed, strict=True))

    def at(self, person: Hashable) -> Point:
        x, y = self.places[person]
        return x, y

    def person(self, person: Hashable, mark: Mark, tip: str = "", letter: str = "") -> None:
        radius = self.radius * (0.95 if mark.symbol == "square" else 1)
        self.panel.symbol(self.at(person), mark.symbol, radius, mark.colour, PAPER, tip)
        self.panel.text(self.at(person), letter, "center", PAPER, self.radius + 2, bold=True)

    def link(
        self, u: Hashable, v: Hashable, colour: str = FAINT, width: float = 1.5, dash: str = SOLID
    ) -> None:
        self.panel.line(self.at(u), self.at(v), colour, width, dash)

    def arrow(self, u: Hashable, v: Hashable, colour: str, width: float, tip: str = "") -> None:
        start, end = self.places[u], self.places[v]
        length = float(np.hypot(*(end - start))) or 1.0
        gap = min(self.radius + 2, length / 3)
        tail, point = gap, length - gap
        neck = point - min(4 + 2 * width, 0.6 * (point - tail))
        outline = [(tail, width / 2), (neck, width / 2), (neck, 2.5 + width), (point, 0)]
        outline += [(ahead, -aside) for ahead, aside in outline[-2::-1]]
        self._along(u, v, outline, colour, tip)

    def half(self, u: Hashable, v: Hashable, colour: str, width: float, tip: str = "") -> None:
        """The half of a link that is next to u."""
        middle, aside = float(np.hypot(*(self.places[v] - self.places[u]))) / 2, width / 2
        self._along(u, v, [(0, aside), (middle, aside), (middle, -aside), (0, -aside)], colour, tip)

    def _along(self, u: Hashable, v: Hashable, outline: list[Point], colour: str, tip: str) -> None:
        """A shape whose corners are given along and across the link."""
        start, way = self.places[u], self.places[v] - self.places[u]
        along = way / (np.hypot(*way) or 1.0)
        side = np.array([-along[1], along[0]])
        corners = [tuple(start + ahead * along + aside * side) for ahead, aside in outline]
        self.panel.polygon(corners, colour, tip)

    def trust(self, links: pd.DataFrame, ramp: Ramp, half: bool = False) -> None:
        """An arrow or a half for each row of actor, recipient and n_ij. Width repeats colour."""
        draw, (thinnest, gain) = (self.half, (1.2, 4.5)) if half else (self.arrow, (2, 5.5))
        for link in links.sort_values("n_ij", kind="stable").itertuples():
            width = self.radius / 12 * (thinnest + gain * ramp.level(link.n_ij))
            tip = f"{link.actor} helps {link.recipient}: n_ij = {link.n_ij:.3g}"
            draw(link.actor, link.recipient, ramp.colour(link.n_ij), width, tip)

    def outside(self, person: Hashable, text: str, colour: str = INK, bold: bool = False) -> None:
        """A label above or below a person, whichever is further from the middle."""
        x, y = self.at(person)
        away = (self.radius + 10) * (1 if y > self.centre[1] + 1 else -1)
        self.panel.text((x, y + away), text, "center", colour, bold=bold)

    def beside(self, u: Hashable, v: Hashable, text: str) -> None:
        """A label next to the middle of a link, on its outer side and over any faint lines."""
        start, end = self.places[u], self.places[v]
        middle, (across, down) = (start + end) / 2, (end - start) / (np.hypot(*(end - start)) or 1)
        side = np.array([-down, across])
        x, y = middle + side * (25, 17) * np.copysign(1, side @ (middle - self.centre))
        corners = ((-15, -7), (15, -7), (15, 7), (-15, 7))
        self.panel.polygon([(x + right, y + below) for right, below in corners], PAPER)
        self.panel.text((x, y), text, "center", bold=True)


def radius_for(people: int, room: Box) -> float:
    """Smaller marks for more people, who stand in groups and so fill only part of the room."""
    area = (room.right - room.left) * (room.bottom - room.top)
    return float(np.clip(0.11 * np.sqrt(area / people), 2.5, 8))
