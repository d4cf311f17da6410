"""`tba compare`."""

import hashlib
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NoReturn

import pandas as pd
import platformdirs
import typer

import tba_core as tba
from tba_cli.grow import advise_on_sampler
from tba_cli.interrupts import leave_at_once
from tba_cli.options import Out
from tba_cli.output import check_destination, note, progress_bar, write_result
from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.averages import DISTRIBUTIONS, degree_distribution, summarise_runs
from tba_core.growth.ensembles.journal import Journal
from tba_core.growth.ensembles.measure import Measurement, runs_table
from tba_core.growth.ensembles.plan import Run, plan_runs
from tba_core.growth.ensembles.sweep import finish_locally, finish_on_cluster
from tba_core.growth.settings import LABELS, TWO_SIDED
from tba_core.networks.files import table_to_csv

TABLES: dict[str, Callable[[pd.DataFrame], pd.DataFrame]] = {
    "runs": lambda runs: runs,
    "summary": summarise_runs,
    **{kind: partial(degree_distribution, kind=kind) for kind in DISTRIBUTIONS},
}


def _several(text: str, *default: object) -> Any:
    shown = ",".join(map(str, default))
    return typer.Option(
        default_factory=lambda: [shown], show_default=shown, metavar="LIST", help=text
    )


def compare(
    rule: Annotated[list[str], _several(", ".join(LABELS), *plan.PAPER_RULES)],
    p: Annotated[list[str], _several("Chances that a link passes gossip on.", plan.PAPER_P)],
    k: Annotated[list[str], _several("Mean numbers of friends.", plan.PAPER_K)],
    n: Annotated[list[str], _several("Numbers of people.", *plan.PAPER_SIZES)],
    first_contact: Annotated[list[str], _several("uniform, preferential", "uniform")],
    exponent: Annotated[list[str], _several("Powers of the rule's weight.", 1)],
    runs: Annotated[int, typer.Option(help="Networks for each combination.")] = plan.USUAL_RUNS,
    seed: Annotated[int, typer.Option(help="Each run's seed follows from it.")] = plan.USUAL_SEED,
    table: Annotated[str, typer.Option(help=", ".join(TABLES))] = "runs",
    out: Out = None,
    journal: Annotated[
        Path | None, typer.Option(help="Keep finished runs in this file, and reuse those in it.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    sampler: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="How TBA is drawn: one-sided (the default), or two-sided, which is far faster "
            "with large hubs. Naming either adds the columns sampler and assortativity.",
        ),
    ] = None,
) -> None:
    """Grow and measure many networks, and print a table as CSV.

    A LIST is separated by commas, and every combination is run. The defaults are the paper's
    Figure 3d. After an interruption, the same command resumes.
    """
    check_option("--table", table, TABLES)
    planned = plan_runs(
        _numbers("--n", n),
        _numbers("--k", k),
        _words(rule),
        _numbers("--p", p),
        _words(first_contact),
        _numbers("--exponent", exponent),
        runs,
        seed,
        sampler,
    )
    check_destination(out)
    if out and journal and journal.resolve() == out.resolve():
        raise InputError("--out and --journal must be different files.")
    kept = Journal(journal) if journal else _own_journal(planned)
    advise_on_sampler([run.settings() for run in planned], sampler)
    extended = sampler is not None
    finished = _finish(planned, kept, scheduler, extended)
    result = TABLES[table](runs_table(((run, finished[run]) for run in planned), extended))
    write_result(table_to_csv(result), out)
    if kept and not journal:
        kept.path.unlink(missing_ok=True)
    note(f"{len(planned):,} runs from seed {seed}.")


def _words(lists: list[str]) -> list[str]:
    return [word.strip() for text in lists for word in text.split(",")]


def _numbers(option: str, lists: list[str]) -> list[Any]:
    try:
        numbers = [float(word) for word in _words(lists)]
    except ValueError:
        given = ",".join(lists)
        raise InputError(f"{option} takes numbers separated by commas, not {given!r}.") from None
    return [int(number) if number.is_integer() else number for number in numbers]


def _own_journal(planned: list[Run]) -> Journal | None:
    """A journal named after the runs and the release, so that only the same sweep finds it."""
    digest = hashlib.sha256(repr((tba.__version__, [run.seed for run in planned])).encode())
    if any(run.sampler == TWO_SIDED for run in planned):
        digest.update(TWO_SIDED.encode())
    try:
        folder = platformdirs.user_cache_path("tba-explorer") / "journals"
        folder.mkdir(parents=True, exist_ok=True)
        return Journal(folder / f"{digest.hexdigest()[:16]}.jsonl")
    except (OSError, InputError) as error:
        note(f"This sweep cannot resume unless you name a --journal. {error}")
        return None


def _finish(
    planned: list[Run], journal: Journal | None, scheduler: str | None, extended: bool
) -> dict[Run, Measurement]:
    earlier = journal.finished if journal else {}
    finished = {run: earlier[run] for run in planned if run in earlier}
    if extended:  # a journal of version 1 has no assortativity
        finished = {run: one for run, one in finished.items() if one.assortativity is not None}
    waiting = [run for run in planned if run not in finished]
    if finished:
        note(f"Resuming: {len(finished):,} of {len(planned):,} runs are already finished.")
    work = (
        finish_locally(waiting)
        if scheduler is None
        else finish_on_cluster(waiting, scheduler, note)
    )
    try:
        with progress_bar("Growing") as progress, closing(work):
            for run, measurement in work:
                if journal:
                    journal.add(run, measurement)
                finished[run] = measurement
                progress(len(finished), len(planned))
    except KeyboardInterrupt:
        advice = " Run the same command again to resume." if journal else ""
        _leave(f"tba: interrupted after {len(finished):,} of {len(planned):,} runs.{advice}")
    return finished


def _leave(message: str) -> NoReturn:
    note(message)
    # An ordinary exit would wait for the runs that other threads have begun.
    leave_at_once()
