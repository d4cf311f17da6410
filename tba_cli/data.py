"""`tba data`: the paper's data sets."""

from typing import Annotated

import typer

from tba_cli.output import note, progress_bar, write_result
from tba_core.networks import datasets

app = typer.Typer(add_completion=False, rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def data(context: typer.Context) -> None:
    """List the paper's data sets, or fetch one."""
    if context.invoked_subcommand is not None:
        return
    lines = [f"{'name':<15}{'people':>7}{'links':>8}  {'status':<9}{'file':<26}credit"]
    for name, dataset in datasets.DATASETS.items():
        people, links = (f"{n:,}" if n else "-" for n in (dataset.people, dataset.links))
        status = "present" if datasets.is_present(name) else "absent"
        lines.append(
            f"{name:<15}{people:>7}{links:>8}  {status:<9}{dataset.file_name:<26}{dataset.credit}"
        )
    write_result("\n".join(lines) + "\n", None)
    note(f"The files are kept in {datasets.folder()}. To get one: tba data fetch NAME")


@app.command()
def fetch(
    name: Annotated[str, typer.Argument(help=", ".join(datasets.DATASETS))],
    timeout: Annotated[
        float, typer.Option(min=0.1, max=3600, help="Seconds the server may stay silent.")
    ] = 30,
) -> None:
    """Download a data set from SNAP, unless it is here already, and print its path."""
    with progress_bar("Fetching") as progress:
        path = datasets.fetch(name, progress=progress, timeout=timeout)
    write_result(f"{path}\n", None)
