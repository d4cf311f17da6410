"""The `tba` command: opens the app, or hands over to a subcommand."""

import io
import os
import sys
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import tba_core as tba
from tba_cli.interrupts import quiet_interrupts
from tba_cli.output import is_closed_pipe
from tba_core.errors import InputError

BAD_INPUT = 2
# Each is a module here, with a function of its own name or a Typer `app`.
COMMANDS = [
    "open",
    "lesson",
    "audience",
    "public",
    "spread",
    "misfit",
    "grow",
    "compare",
    "figure",
    "claims",
    "data",
]

Address = Annotated[str, typer.Option(help="Listen here; 0.0.0.0 serves a class.")]
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501.")]
Browser = Annotated[bool, typer.Option(help="Open a browser window.")]


class LazyCommands(TyperGroup):
    """Imports a subcommand only when it is used, so that the app's server starts at once."""

    def list_commands(self, ctx: Any) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        module, holder = import_module(f"tba_cli.{cmd_name}"), typer.Typer(rich_markup_mode=None)
        if hasattr(module, "app"):
            holder.add_typer(module.app, name=cmd_name)
        else:
            holder.command(cmd_name)(getattr(module, cmd_name))
        return typer.main.get_group(holder).commands[cmd_name]


app = typer.Typer(
    cls=LazyCommands, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


@app.callback(invoke_without_command=True)
def explore(
    context: typer.Context,
    address: Address = "localhost",
    port: Port = None,
    browser: Browser = True,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Explore trust based attachment. With no command, this opens the app."""
    if version:
        print(f"tba-explorer {tba.__version__}")
        raise typer.Exit
    # Given before `open`, these would otherwise be ignored.
    context.default_map = {"open": {"address": address, "port": port, "browser": browser}}
    if context.invoked_subcommand is None:
        from tba_ui.shell.launcher import launch

        launch(address, port, browser)


def run() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # help text in a locale that lacks its symbols
    try:
        with quiet_interrupts():
            app()
    except InputError as error:
        print(f"tba: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print("tba: There is not enough memory for this. Ask for less.", file=sys.stderr)
        sys.exit(1)
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        # Python flushes standard output once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
