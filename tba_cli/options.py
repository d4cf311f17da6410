"""Options that several commands share."""

import inspect
import shlex
import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import networkx as nx
import typer

from tba_cli.output import note
from tba_core.errors import InputError
from tba_core.gossip.methods import METHODS
from tba_core.networks.arrays import index_network
from tba_core.networks.details import check_column, check_unit, link_details, typical_strength
from tba_core.networks.files import READERS, read_network
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.questions import AmbiguousFileError
from tba_core.networks.files.repeats import MERGES

Chance = Annotated[float, typer.Option("--p", help="Chance that a link passes gossip on.")]
Seed = Annotated[int | None, typer.Option(help="The same seed gives the same result.")]
Out = Annotated[Path | None, typer.Option(help="Write here in place of standard output.")]
FirstContact = Annotated[str, typer.Option(help="uniform, or preferential (by degree).")]
Exponent = Annotated[float, typer.Option(help="Choose by the rule's weight to this power.")]
Actors = Annotated[list[str] | None, typer.Option(help="Only this actor; may repeat.")]
Method = Annotated[str, typer.Option(help=", ".join(METHODS))]
Trials = Annotated[int, typer.Option(help="Trials where an audience is sampled.")]
Weight = Annotated[
    str | None, typer.Option(help="The column that holds each link's strength, such as count.")
]
Unit = Annotated[
    float | None, typer.Option(help="The value of --weight that is strength 1. Default: median.")
]
NoWeight = Annotated[str | None, typer.Option(hidden=True)]

# The option that says "none" for an argument of `read_network`.
_DENIALS = {
    "tie": "--every-row",
    "within": "--same-ids",
    "missing": "--no-missing",
    "label": "--keep-ids",
}


def _read(
    file: Annotated[str, typer.Argument(help="A network file, or - for standard input.")],
    format: Annotated[str | None, typer.Option(help=f"Read as {', '.join(READERS)}.")] = None,
    header: Annotated[bool | None, typer.Option(help="Whether a table has a header row.")] = None,
    columns: Annotated[
        tuple[str, str] | None, typer.Option(help="The two columns of a link, by name or from 0.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(help="Repeat it: the person, and each column that names others."),
    ] = None,
    tie: Annotated[
        str | None, typer.Option(help="The column that says which rows are ties.")
    ] = None,
    every_row: Annotated[bool, typer.Option("--every-row", help="Every row is a link.")] = False,
    relation: Annotated[
        list[str] | None,
        typer.Option(help="The sheet, network or kind of tie to read; may repeat."),
    ] = None,
    mutual: Annotated[bool, typer.Option("--mutual", help="Only ties that both name.")] = False,
    people: Annotated[
        Path | None, typer.Option(help="A table of people, for names and loners.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as windows-1250.")] = None,
    within: Annotated[
        str | None, typer.Option(help="A column, such as the school, in which ids start again.")
    ] = None,
    same_ids: Annotated[
        bool, typer.Option("--same-ids", help="An id is the same person throughout.")
    ] = False,
    missing: Annotated[
        list[float] | None, typer.Option(help="A code for no answer, such as 9; may repeat.")
    ] = None,
    no_missing: Annotated[
        bool, typer.Option("--no-missing", help="No entry is such a code.")
    ] = False,
    merge: Annotated[
        list[str] | None,
        typer.Option(help=f"COLUMN=WAY for a repeated pair: {', '.join(MERGES)}; may repeat."),
    ] = None,
    merge_names: Annotated[
        bool, typer.Option("--merge-names", help="Make one person of bo, Bo. and Bo.")
    ] = False,
    label: Annotated[
        str | None, typer.Option(help="The column of the table of people that holds names.")
    ] = None,
    keep_ids: Annotated[
        bool, typer.Option("--keep-ids", help="Take no names from the table of people.")
    ] = False,
    match: Annotated[
        str | None, typer.Option(help="Join the table of people by id, or in order.")
    ] = None,
    *,
    attributes: bool,
) -> nx.Graph:
    opposed = {
        "tie": (tie, every_row),
        "within": (within, same_ids),
        "missing": (missing or None, no_missing),
        "label": (label, keep_ids),
    }
    for argument, (value, denied) in opposed.items():
        if denied and value is not None:
            raise InputError(f"Give --{argument} or {_DENIALS[argument]}, not both.")
    try:
        graph = read_network(
            sys.stdin.buffer if file == "-" else file,
            format=format,
            header=header,
            columns=[_column(one) for one in (*(columns or ()), *(column or ()))] or None,
            encoding=encoding,
            tie=False if every_row else tie and _column(tie),
            relation=relation,
            mutual=mutual,
            people=people,
            attributes=attributes,
            within=False if same_ids else within and _column(within),
            missing=() if no_missing else missing or None,
            merge=dict(map(_column_and_way, merge or ())),
            merge_names=merge_names,
            label=False if keep_ids else label and _column(label),
            match=match,
        )
    except AmbiguousFileError as error:
        raise InputError(error.worded(_as_options, " ")) from None
    for assumed in graph.graph["notes"]:
        note(assumed)
    graph.name = "" if file == "-" else Path(file).name
    return graph


def _column(given: str) -> str | int:
    return int(given) if given.isdecimal() else given


def _column_and_way(given: str) -> tuple[str, str]:
    column, _, way = given.rpartition("=")
    if not column:
        raise InputError(f"--merge takes COLUMN=WAY, such as room=first, not {quoted(given)}.")
    return column, way


def _as_options(argument: str, value: Any) -> str:
    if argument in _DENIALS and (value is False or value == ()):
        return _DENIALS[argument]
    if isinstance(value, bool):
        return f"--{'' if value else 'no-'}{argument}"
    option = "--column" if argument == "columns" else f"--{argument}"
    values = value if isinstance(value, tuple) else [value]
    return " ".join(f"{option} {shlex.quote(str(one))}" for one in values)


def _in_units(graph: nx.Graph, weight: str, unit: float | None) -> None:
    """Divides the column in place, so that a typical link keeps the chance p."""
    columns = link_details(graph)
    index_network(graph, weight)  # refuses a bad strength as the file has it
    unit = typical_strength(columns[weight]) if unit is None else check_unit(unit)
    for link, value in nx.get_edge_attributes(graph, weight).items():
        graph.edges[link][weight] = value / unit
    note(f"Strengths from {quoted(weight)}, of which {unit:g} counts as strength 1.")


def reads_a_network(command: Callable[..., None]) -> Callable[..., None]:
    """Turns a command's first parameter, a graph, into FILE and the options for reading it.

    If that parameter is optional, the file is named by its option. A command with a `weight` gets
    that column in units, unless it takes the `unit` itself, and one without refuses --weight. One
    with `attributes` gets the file's details.
    """
    reading = dict(inspect.signature(_read).parameters)
    del reading["attributes"]
    file, *overrides = reading.values()
    parameters = inspect.signature(command).parameters
    first, *own = parameters.values()
    weighs = "weight" in parameters
    name, kind = ("unit", Unit) if weighs else ("weight", NoWeight)
    if name not in parameters:
        own.append(inspect.Parameter(name, first.kind, default=None, annotation=kind))
    if first.default is None:
        file = file.replace(
            annotation=Annotated[str | None, *first.annotation.__metadata__], default=None
        )

    @wraps(command)
    def run(**given: Any) -> None:
        how = {name: given.pop(name) for name in reading}
        weight, unit = given.get("weight"), given.get("unit")
        if not weighs and given.pop("weight") is not None:
            raise InputError(
                f"tba {command.__name__} treats all links alike, so it cannot use --weight."
            )
        if weight is None and unit is not None:
            raise InputError("--unit needs --weight.")
        if how["file"] is None and any(
            how[name] != one.default for name, one in reading.items() if name != "file"
        ):
            raise InputError(f"The options for reading a file need --{first.name}.")
        details = weight is not None or given.get("attributes", False)
        graph = None if how["file"] is None else _read(**how, attributes=details)
        if graph is not None and weight is not None:
            given["weight"] = weight = check_column("links", weight, link_details(graph))
        if "unit" not in parameters:
            given.pop("unit", None)
            if graph is not None and weight is not None:
                _in_units(graph, weight, unit)
        command(graph, **given)

    # Typer reads a command's options from these two.
    options = [file, *own, *overrides]
    run.__signature__ = inspect.Signature(options)  # type: ignore[attr-defined]
    run.__annotations__ = {option.name: option.annotation for option in options}
    return run
