"""Options that several commands share."""

import inspect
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
    encoding: Annotated[str | None, typer.Option(help="Such as windows-1250.")] = None,
) -> nx.Graph:
    source = sys.stdin.buffer if file == "-" else file
    chosen = [int(one) if one.isdecimal() else one for one in columns] if columns else None
    graph = read_network(source, format=format, header=header, columns=chosen, encoding=encoding)
    for assumed in graph.graph["notes"]:
        note(assumed)
    return graph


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
        if how["file"] is None and any(value is not None for value in how.values()):
            raise InputError(f"The options for reading a file need --{first.name}.")
        command(None if how["file"] is None else _read(**how), **given)

    # Typer reads a command's options from these two.
    parameters = [file, *own, *overrides]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
