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
from tba_core.networks.files import READERS, read_network
from tba_core.networks.files.questions import AmbiguousFileError

Chance = Annotated[float, typer.Option("--p", help="Chance that a link passes gossip on.")]
Seed = Annotated[int | None, typer.Option(help="The same seed gives the same result.")]
Out = Annotated[Path | None, typer.Option(help="Write here in place of standard output.")]
FirstContact = Annotated[str, typer.Option(help="uniform, or preferential (by degree).")]
Exponent = Annotated[float, typer.Option(help="Choose by the rule's weight to this power.")]
Actors = Annotated[list[str] | None, typer.Option(help="Only this actor; may repeat.")]
Method = Annotated[str, typer.Option(help=", ".join(METHODS))]
Trials = Annotated[int, typer.Option(help="Trials where an audience is sampled.")]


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
) -> nx.Graph:
    if every_row and tie is not None:
        raise InputError("Give --tie or --every-row, not both.")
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
        )
    except AmbiguousFileError as error:
        raise InputError(error.worded(_as_options, " ")) from None
    for assumed in graph.graph["notes"]:
        note(assumed)
    return graph


def _column(given: str) -> str | int:
    return int(given) if given.isdecimal() else given


def _as_options(argument: str, value: Any) -> str:
    if isinstance(value, bool):
        return "--every-row" if argument == "tie" else f"--{'' if value else 'no-'}{argument}"
    option = "--column" if argument == "columns" else f"--{argument}"
    values = value if isinstance(value, tuple) else [value]
    return " ".join(f"{option} {shlex.quote(str(one))}" for one in values)


def reads_a_network(command: Callable[..., None]) -> Callable[..., None]:
    """Turns a command's first parameter, a graph, into FILE and the options for reading it.

    If that parameter is optional, the file is named by its option.
    """
    reading = inspect.signature(_read).parameters
    file, *overrides = reading.values()
    first, *own = inspect.signature(command).parameters.values()
    if first.default is None:
        file = file.replace(
            annotation=Annotated[str | None, *first.annotation.__metadata__], default=None
        )

    @wraps(command)
    def run(**given: Any) -> None:
        how = {name: given.pop(name) for name in reading}
        if how["file"] is None and any(
            how[name] != one.default for name, one in reading.items() if name != "file"
        ):
            raise InputError(f"The options for reading a file need --{first.name}.")
        command(None if how["file"] is None else _read(**how), **given)

    # Typer reads a command's options from these two.
    parameters = [file, *own, *overrides]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
