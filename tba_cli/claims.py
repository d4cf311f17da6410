"""`tba claims`."""

import io
import shutil
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from tba_cli.options import Out
from tba_cli.output import check_destination, note, prepare_folder, progress_bar, write_result
from tba_core.checks import check_option
from tba_core.claims import wording
from tba_core.claims.catalogue import CLAIMS, checks_table, data_files
from tba_core.claims.claim import Claim, Finding, Verdict
from tba_core.claims.study import Study
from tba_core.growth.ensembles.plan import USUAL_SEED
from tba_core.networks.files import table_to_csv

WIDEST = 110


def claims(
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[CLAIM]...", help=f"Default: all of {', '.join(CLAIMS)}."),
    ] = None,
    full: Annotated[
        bool, typer.Option("--full/--quick", help="Large samples in minutes, or small in seconds.")
    ] = False,
    seed: Annotated[int, typer.Option(help="The same seed gives the same result.")] = USUAL_SEED,
    csv: Annotated[bool, typer.Option("--csv", help="Print a row for each check, as CSV.")] = False,
    explain: Annotated[
        bool, typer.Option("--explain", help="Add each method and the grounds of its tolerances.")
    ] = False,
    out: Out = None,
    data: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write each claim's data here, as CSV.")
    ] = None,
) -> None:
    """Check the paper's claims, and print each with our numbers and a verdict.

    A claim is reproduced if all its checks are within tolerance, and partly if at least half are.
    The exit status is 0 whatever the verdicts.
    """
    chosen = [CLAIMS[check_option("A claim", id, CLAIMS)] for id in dict.fromkeys(ids or CLAIMS)]
    effort = "full" if full else "quick"
    study = Study(effort, seed)
    check_destination(out)
    if data:
        prepare_folder(data)
    findings = _check(chosen, study)
    if data:
        for id, finding in findings.items():
            for name, table in data_files(id, finding).items():
                write_result(table_to_csv(table), data / name)
    result = table_to_csv(checks_table(findings, effort, seed)) if csv else _text(findings, explain)
    write_result(result, out)
    note(
        f"{effort.title()} samples from seed {seed}.{'' if full else ' --full takes larger ones.'}"
    )
    if stand_ins := {label: 1 for finding in findings.values() for label in finding.stand_ins}:
        note(f"Used {wording.listed(stand_ins)}. To get a data set: tba data fetch NAME")


def _check(chosen: list[Claim], study: Study) -> dict[str, Finding]:
    findings: dict[str, Finding] = {}
    with progress_bar("Checking claims") as show:
        study.progress = lambda done, total: show(len(findings) * total + done, len(chosen) * total)
        for claim in chosen:
            findings[claim.id] = claim.check(study)
    return findings


def _text(findings: dict[str, Finding], explain: bool) -> str:
    text, width = io.StringIO(), min(shutil.get_terminal_size((WIDEST, 0)).columns, WIDEST)
    console = Console(file=text, width=width, color_system=None, markup=False, emoji=False)
    for id, finding in findings.items():
        claim = CLAIMS[id]
        console.print(f"{finding.verdict.words.upper()}: {claim.title} [{id}]")
        console.print(f"The paper ({claim.source}): {claim.statement}")
        console.print(f"We find: {finding.reading}", _table(finding), sep="\n")
        notes = [wording.doubt(finding.other_verdicts), wording.replaced(finding.stand_ins)]
        more = [f"Method: {finding.method}", f"Tolerances: {claim.grounds}"] if explain else []
        console.print(*filter(None, [*notes, *finding.remarks, *more]), "", sep="\n")
    counts = Counter(finding.verdict for finding in findings.values())
    console.print(
        ", ".join(f"{counts[verdict]} {verdict.words.lower()}" for verdict in Verdict) + "."
    )
    console.print(wording.RULE)
    return "".join(f"{line.rstrip()}\n" for line in text.getvalue().splitlines())


def _table(finding: Finding) -> Table:
    columns = (finding.measure, "Paper", "Ours", "From", "Tolerance", "Result")
    table = Table(*columns, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    table.columns[2].no_wrap = True
    for check in finding.checks:
        table.add_row(
            check.what,
            check.paper,
            wording.with_error(check.ours, check.percent),
            check.detail,
            wording.span(check.tolerance, check.percent),
            wording.outcome(check),
        )
    return table
