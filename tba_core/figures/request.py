"""From checked parameters to a finished figure: its tables, panels and command."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from tba_core.checkpoints import Progress, unwatched
from tba_core.checks import check_option
from tba_core.figures.drawing.export import FigureLayout
from tba_core.figures.figure import Figure, Given, Tables, Value
from tba_core.figures.paper import FIGURES
from tba_core.figures.parameters import SAMPLER
from tba_core.networks.datasets import DATASETS, RealNetwork, load_or_stand_in
from tba_core.networks.files import table_to_csv


@dataclass(frozen=True)
class FigureRequest:
    """All that decides a figure. `real` has the networks that were found."""

    id: str
    quick: bool
    values: tuple[tuple[str, Value], ...]
    real: tuple[RealNetwork, ...]

    @property
    def figure(self) -> Figure:
        return FIGURES[self.id]

    @property
    def given(self) -> Given:
        return Given(**dict(self.values), real={network.name: network for network in self.real})

    @property
    def stand_ins(self) -> list[str]:
        return [network.name for network in self.real if network.stand_in]

    @property
    def command(self) -> str:
        """The command for this figure. It spells out every value, to outlive new defaults."""
        words = ["tba figure", self.id, *["--quick"] * self.quick]
        for parameter, (_, value) in zip(self.figure.parameters, self.values, strict=True):
            words.append(f"{parameter.flag} {value}")
        return " ".join(
            [*words, *(f"--stand-in {name}" for name in self.stand_ins), "--out figures"]
        )


def heading_of(id: str) -> str:
    return f"Extended Data Figure {id[2:]}" if id.startswith("ed") else f"Figure {id}"


def check_values(
    id: str, quick: bool, changes: Mapping[str, object], in_app: bool = False
) -> dict[str, Value]:
    """A value for each of the figure's parameters: its change, or else its preset."""
    parameters = FIGURES[check_option("The figure", id, FIGURES)].parameters
    for name in changes:
        check_option(f"A parameter of {heading_of(id)}", name, [one.name for one in parameters])
    return {
        one.name: one.check(changes.get(one.name, one.preset(quick)), in_app) for one in parameters
    }


def request_for(
    id: str,
    quick: bool = False,
    changes: Mapping[str, object] | None = None,
    stand_ins: Iterable[str] = (),
    in_app: bool = False,
) -> FigureRequest:
    """Check the values and read the data sets. Those in `stand_ins` are replaced regardless."""
    values = check_values(id, quick, changes or {}, in_app)
    replaced = [check_option("--stand-in", name, DATASETS) for name in stand_ins]
    real = tuple(load_or_stand_in(name, name in replaced) for name in FIGURES[id].datasets)
    quick = quick and any(one.quick is not None for one in FIGURES[id].parameters)
    return FigureRequest(id, quick, tuple(values.items()), real)


@dataclass(frozen=True, eq=False)
class MadeFigure:
    """A finished figure. `descriptions` says in words what each panel is."""

    request: FigureRequest
    tables: Tables
    layout: FigureLayout
    descriptions: list[str]
    sentence: str

    def file_name(self, format: str) -> str:
        return f"figure-{self.request.id}.{format}"

    def table_name(self, table: str) -> str:
        return f"figure-{self.request.id}-{table}.csv"

    def csv(self, table: str) -> bytes:
        return table_to_csv(self.tables[table]).encode()

    def csv_files(self) -> dict[str, bytes]:
        return {self.table_name(table): self.csv(table) for table in self.tables}


def make(request: FigureRequest, progress: Progress = unwatched) -> MadeFigure:
    figure, given = request.figure, request.given
    tables = figure.compute(given, progress)
    panels = figure.draw(tables, given)
    layout = FigureLayout(
        title=f"{heading_of(request.id)}: {figure.title}",
        width=figure.width,
        panels=[panel.spec() for panel in panels],
        notes=_notes(request, tables),
    )
    descriptions = [f"{panel.letter} {panel.description}".strip() for panel in panels]
    return MadeFigure(request, tables, layout, descriptions, figure.read(tables, given))


def _notes(request: FigureRequest, tables: Tables) -> list[str]:
    """The small print, so that a figure on a slide still says how it was obtained."""
    methods = sorted({name for table in tables.values() for name in table.get("method", [])})
    values = ", ".join(
        f"{name.replace('_', '-')} = {value}"
        for name, value in request.values
        if name != "top" and (name, value) != (SAMPLER.name, SAMPLER.default)
    )
    notes = [
        f"After {heading_of(request.id)} of Kates-Harbeck and Nowak, Trust based attachment; "
        f"computed and drawn by TBA Explorer{' at its quick setting' * request.quick}.",
        f"Parameters: {values}." + f" Audiences are {' or '.join(methods)}." * bool(methods),
    ]
    return notes + [" ".join(one.note for one in request.real)] * bool(request.real)
