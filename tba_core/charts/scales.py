"""Axes and their ticks, error bands, and the colour scale of an audience."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from tba_core.charts.marks import ACTOR, HEARING, RECIPIENT

# The steps of each decade that a logarithmic axis may label, from the finest to the coarsest.
TICK_LADDERS = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))
PIXELS_A_TICK = 36
# An axis that reaches below this is labelled in powers of ten.
SMALLEST_DECIMAL = 1e-3

# Every chart's band or error bar reaches this many standard errors to either side, and says so.
BAND_ERRORS, BAND_WORDS = 1, "one standard error"

# Ten even stops of plasma, by Stéfan van der Walt and Nathaniel Smith (CC0).
PLASMA = "#0d0887 #46039f #7201a8 #9c179e #bd3786 #d8576b #ed7953 #fb9f3a #fdca26 #f0f921"
# Its very ends melt into a dark or a light page, and one picture is shown on both.
PLASMA_USED = (0.13, 0.93)
_STOPS = np.array([list(bytes.fromhex(stop[1:])) for stop in PLASMA.split()])
BROWSER_SHADES = 129


@dataclass(frozen=True)
class Axis:
    """An axis's title, range and spacing. Symlog is log(1 + value), which has room for 0."""

    title: str
    low: float
    high: float
    kind: Literal["linear", "log", "symlog"] = "linear"
    ticks: tuple[float, ...] = ()

    @classmethod
    def from_zero(cls, title: str, values: ArrayLike, kind: Any = "linear") -> "Axis":
        top = float(np.nanmax(np.asarray(values, float), initial=0)) or 1.0
        return cls(title, 0, top * (1.05 if kind == "linear" else 1.25), kind)

    @classmethod
    def logarithmic(cls, title: str, values: ArrayLike) -> "Axis":
        """A logarithmic axis that spans the positive values, with a margin."""
        numbers = np.asarray(values, float)
        positive = numbers[numbers > 0] if (numbers > 0).any() else np.ones(1)
        margin = max((positive.max() / positive.min()) ** 0.05, 1.15)
        return cls(title, float(positive.min() / margin), float(positive.max() * margin), "log")

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        spacing: Any = {"linear": np.asarray, "log": np.log, "symlog": np.log1p}[self.kind]
        low, high, here = spacing([self.low, self.high, np.clip(value, self.low, self.high)])
        return float((here - low) / (high - low))

    @property
    def in_powers(self) -> bool:
        return self.kind == "log" and self.low < SMALLEST_DECIMAL

    def tick_values(self, pixels: float, whole_decades: bool = False) -> list[float]:
        """The finest ticks whose labels have room on a log or symlog axis this many pixels long.

        `whole_decades` suits a chart that finds its own range, or can be zoomed.
        """
        least, most = 1 if self.kind == "symlog" else self.low, self.high
        for steps in TICK_LADDERS[-1:] if self.in_powers else TICK_LADDERS:
            gaps = np.diff([self.share(value) for value in round_values(least, most, steps)])
            if (gaps * pixels >= PIXELS_A_TICK).all():
                break
        if whole_decades:
            least, most = 10 ** np.floor(np.log10(least)), 10 ** np.ceil(np.log10(most))
        return [0] * (self.kind == "symlog") + round_values(least, most, steps)


@dataclass(frozen=True)
class Ramp:
    """A colour scale from 0 to `top`, by square root so that a hub does not flatten the rest.

    It `clips` if values pass the top.
    """

    top: float
    clips: bool = False

    @classmethod
    def over(cls, values: ArrayLike, top: float = 0) -> "Ramp":
        """The scale for these values, which ends at `top` or else at the largest of them."""
        largest = float(np.nanmax(np.asarray(values, float), initial=0))
        return cls(top, largest > top) if top else cls(largest or 1.0)

    def level(self, value: float) -> float:
        return float(np.sqrt(np.clip(np.nan_to_num(value) / self.top, 0, 1)))

    def colour(self, value: float) -> str:
        return shade(self.level(value))

    def tick_values(self, pixels: float) -> list[float]:
        """The legend's ticks: the top, 0, and the round values between that have room."""
        ticks = [self.top]
        for value in reversed(round_values(self.top / 1000, self.top, TICK_LADDERS[1])):
            level = self.level(value)
            if min(self.level(ticks[-1]) - level, level) * pixels >= PIXELS_A_TICK:
                ticks.append(value)
        return [*ticks, 0]


def shade(level: float) -> str:
    place, stops = np.interp(level, [0, 1], PLASMA_USED), np.linspace(0, 1, len(_STOPS))
    return "#" + bytes(round(np.interp(place, stops, channel)) for channel in _STOPS.T).hex()


def round_values(least: float, most: float, steps: tuple[float, ...]) -> list[float]:
    """The values from `least` to `most` that are one of these steps times a power of ten."""
    ladder = (float(f"{step}e{power}") for power in range(-9, 9) for step in steps)
    return [value for value in ladder if least <= value <= most]


def error_band(y: ArrayLike, stderr: ArrayLike, log: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The lower and upper edge of the band around y. An unknown error has no band."""
    values, reach = np.asarray(y, float), BAND_ERRORS * np.nan_to_num(np.asarray(stderr, float))
    # A share seen in one run only equals its own error, and a log axis has no zero.
    return np.maximum(values - reach, values / 2) if log else values - reach, values + reach


def for_the_browser() -> dict[str, Any]:
    """What `assets/js` imports as `definitions.js`."""
    return {
        "marks": {"actor": ACTOR, "recipient": RECIPIENT, "hearing": HEARING},
        "shades": [shade(level) for level in np.linspace(0, 1, BROWSER_SHADES)],
        "ticks": {"ladders": TICK_LADDERS, "gap": PIXELS_A_TICK, "smallest": SMALLEST_DECIMAL},
        "band": {"errors": BAND_ERRORS, "words": BAND_WORDS},
    }
