"""`tba figure`: a subcommand for each figure, with a flag for each of its parameters."""

import inspect
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from tba_cli.output import note, prepare_folder, progress_bar, write_result
from tba_core.checks import check_option
from tba_core.figures import manifest
from tba_core.figures.drawing.export import MEDIA_TYPES, export
from tba_core.figures.figure import Parameter
from tba_core.figures.paper import FIGURES
from tba_core.figures.parameters import SEED
from tba_core.figures.request import MadeFigure, heading_of, make, request_for
from tba_core.networks.datasets import DATASETS

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    help="Write one of the paper's figures, or all, with its data and a manifest.",
)


def _write_figures(
    ids: Sequence[str],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")] = Path(),
    quick: Annotated[
        bool, typer.Option("--quick/--full", help="Small samples, or those of the paper.")
    ] = False,
    format: Annotated[str, typer.Option(metavar="LIST", help="Pictures to write.")] = "svg,pdf,png",
    stand_in: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help=f"Use its stand-in even if present: {', '.join(DATASETS)}."
        ),
    ] = None,
    **flags: object,
) -> None:
    formats = [check_option("--format", word.strip(), MEDIA_TYPES) for word in format.split(",")]
    changes = {name: value for name, value in flags.items() if value is not None}
    requests = [request_for(id, quick, changes, stand_in or ()) for id in ids]
    _prepare(out)
    for network in {one.name: one for request in requests for one in request.real}.values():
        if network.stand_in and network.name not in (stand_in or ()):
            note(
                f"{DATASETS[network.name].title} is absent or damaged, so {network.title} stands "
                f"in. To get it: tba data fetch {network.name}"
            )
    for request in requests:
        began = time.monotonic()
        with progress_bar(heading_of(request.id)) as progress:
            names = _save(make(request, progress), formats, out)
        note(f"{heading_of(request.id)}: {out / names[0]}, in {time.monotonic() - began:.1f} s.")


def _prepare(out: Path) -> None:
    """Check the folder and its manifest, so that minutes of work do not end in a refusal."""
    prepare_folder(out)
    manifest.read_entries(out / manifest.FILE_NAME)


def _save(result: MadeFigure, formats: Sequence[str], out: Path) -> list[str]:
    """Write a figure's files, and last the manifest, so that it lists only what was written."""
    pictures = export(result.layout, formats)
    files = {result.file_name(format): content for format, content in pictures.items()}
    files |= result.csv_files()
    for name, content in files.items():
        write_result(content, out / name)
    path = out / manifest.FILE_NAME
    entries = manifest.read_entries(path) | {result.request.id: manifest.entry_for(result, files)}
    write_result(manifest.manifest_text(entries), path)
    return list(files)


def _flag(parameter: Parameter) -> inspect.Parameter:
    """A parameter's flag. Its default is None, which leaves the choice to --quick or --full."""
    shown = f"{parameter.default}" + f"; quick: {parameter.quick}" * (parameter.quick is not None)
    choices = f" One of {', '.join(parameter.options)}." if parameter.options else ""
    option = typer.Option(parameter.flag, help=f"{parameter.label}.{choices}", show_default=shown)
    annotation: Any = Annotated[type(parameter.default) | None, option]
    return inspect.Parameter(
        parameter.name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )


def _add_command(name: str, about: str, ids: Sequence[str], own: Sequence[Parameter]) -> None:
    def command(**options: Any) -> None:
        _write_figures(ids, **options)

    _, *shared, _ = inspect.signature(_write_figures).parameters.values()
    command.__signature__ = inspect.Signature([*shared, *map(_flag, own)])  # type: ignore[attr-defined]
    app.command(name, help=about)(command)


for _id, _figure in FIGURES.items():
    _add_command(_id, _figure.title, [_id], _figure.parameters)
_add_command("all", "Every figure, at the paper's parameters.", list(FIGURES), [SEED])
