"""What a figure is made of: parameters, a computation that gives tables, and a drawing of them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace
from typing import Any, TypeVar

import pandas as pd

from tba_core.checkpoints import Progress
from tba_core.checks import check_number, check_option, check_whole
from tba_core.figures.drawing.panel import Panel
from tba_core.figures.drawing.style import FIGURE_WIDTH
from tba_core.growth.ensembles.plan import Run
from tba_core.networks.datasets import RealNetwork

Value = int | float | str
Tables = dict[str, pd.DataFrame]
Item = TypeVar("Item")

PER_CENT = 100


@dataclass(frozen=True)
class Parameter:
    """A figure's parameter, declared once for its control, flag, limits and manifest.

    The type is that of `default`, which is the paper's value unless `ours`. A sample size has a
    `quick` value too. `most` is the app's limit, which `most_offline` raises for the command line.
    """

    name: str
    label: str
    default: Value
    least: float = 0
    most: float = 1
    most_offline: float | None = None
    quick: int | None = None
    step: float | None = None
    options: Mapping[str, str] | None = None
    ours: bool = False
    # A rare setting is folded away.
    rare: bool = False

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    def preset(self, quick: bool) -> Value:
        return self.quick if quick and self.quick is not None else self.default

    def check(self, value: object, in_app: bool = False) -> Value:
        name = f"“{self.label}”" if in_app else self.flag
        if self.options:
            return check_option(name, value, self.options)
        most = self.most if in_app else self.most_offline or self.most
        if isinstance(self.default, int):
            return check_whole(name, value, int(self.least), most)
        # Adding 0 turns −0.0 into 0.0.
        return check_number(name, value, self.least, most) + 0.0


class Given(SimpleNamespace):
    """A figure's parameters as attributes, and in `real` its data sets or their stand-ins."""

    real: dict[str, RealNetwork]

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This figure declares no parameter {name!r}.")


@dataclass(frozen=True)
class Figure:
    """One of the paper's figures. `draw` and `read` use only the tables, so those hold all of it.

    `read` gives one sentence on the result. `seconds` is a rough cost on one core, where the
    product of parameters can be too much for a shared server. `runs` stand for the networks that
    it grows, from whose cost the app chooses the sampler. `icon` is a Material symbol.
    """

    title: str
    short: str
    icon: str
    look_for: str
    parameters: tuple[Parameter, ...]
    compute: Callable[[Given, Progress], Tables]
    draw: Callable[[Tables, Given], list[Panel]]
    read: Callable[[Tables, Given], str]
    datasets: tuple[str, ...] = ()
    seconds: Callable[[Given], float] = lambda given: 0
    runs: Callable[[Given], list[Run]] = lambda given: []
    width: int = FIGURE_WIDTH


def parts_of(progress: Progress, count: int) -> list[Progress]:
    """A progress for each of several steps, which fills an equal part of the whole."""

    def report(before: int, done: int, total: int) -> None:
        progress(int(PER_CENT * (before + done / max(total, 1)) / count), PER_CENT)

    return [partial(report, before) for before in range(count)]


def in_turn(items: Sequence[Item], progress: Progress) -> Iterator[tuple[Item, Progress]]:
    """Each item with its part of the progress, reporting before each."""
    for item, part in zip(items, parts_of(progress, len(items)), strict=True):
        part(0, 1)
        yield item, part
