"""`tba claims`."""

import io
import shutil
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from tba_cli.options import Out
from tba_cli.output import check_destination, note, prepare_folder, progress_bar, write_result
from tba_core.checks import check_option
from tba_core.claims import region, wording
from tba_core.claims.catalogue import CLAIMS, checks_table, data_files
from tba_core.claims.claim import Check, Claim, Finding, Verdict, other_verdicts
from tba_core.claims.study import Study
from tba_core.growth.ensembles.plan import PAPER_K, USUAL_SEED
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
    The shortcut claim also maps the p and k at which it holds, under two readings of the paper.
    The exit status is 0 whatever the verdicts.
    """
    chosen = [CLAIMS[check_option("A claim", id, CLAIMS)] for id in dict.fromkeys(ids or CLAIMS)]
    effort = "full" if full else "quick"
    study = Study(effort, seed)
    check_destination(out)
    if data:
        prepare_folder(data)
    findings = _check(chosen, study)
    scope = _map_scope(study) if region.CLAIM_ID in findings and (data or not csv) else None
    if data:
        files = scope.data_files() if scope else {}
        for id, finding in findings.items():
            files |= data_files(id, finding)
        for name, table in files.items():
            write_result(table_to_csv(table), data / name)
    if csv:
        write_result(table_to_csv(checks_table(findings, effort, seed)), out)
    else:
        write_result(_text(findings, scope, explain), out)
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


def _map_scope(study: Study) -> region.Scope:
    with progress_bar("Mapping p and k") as study.progress:
        return region.map_scope(study)


def _text(findings: dict[str, Finding], scope: region.Scope | None, explain: bool) -> str:
    text, width = io.StringIO(), min(shutil.get_terminal_size((WIDEST, 0)).columns, WIDEST)
    console = Console(file=text, width=width, color_system=None, markup=False, emoji=False)
    for id, finding in findings.items():
        claim = CLAIMS[id]
        console.print(f"{finding.verdict.words.upper()}: {claim.title} [{id}]")
        console.print(f"The paper ({claim.source}): {claim.statement}")
        console.print(f"We find: {finding.reading}")
        console.print(_table(finding.measure, finding.checks))
        notes = [wording.doubt(finding.other_verdicts), wording.replaced(finding.stand_ins)]
        more = [f"Method: {finding.method}", f"Tolerances: {claim.grounds}"] if explain else []
        console.print(*filter(None, [*notes, *finding.remarks, *more]), "", sep="\n")
        if scope and id == region.CLAIM_ID:
            _print_scope(console, scope, finding, explain)
    counts = Counter(finding.verdict for finding in findings.values())
    console.print(
        ", ".join(f"{counts[verdict]} {verdict.words.lower()}" for verdict in Verdict) + "."
    )
    console.print(wording.RULE)
    return "".join(f"{line.rstrip()}\n" for line in text.getvalue().splitlines())


def _print_scope(console: Console, scope: region.Scope, finding: Finding, explain: bool) -> None:
    console.print(region.TITLE, region.KEY, "", sep="\n")
    for found in scope.regions:
        verdict, checks = found.verdict.words.lower(), found.paper_checks
        console.print(f"{found.reading.title}: {verdict} at the paper’s k = {PAPER_K}.")
        doubt = wording.doubt(other_verdicts(checks))
        console.print(*filter(None, [found.reading.about, found.sentence, doubt]))
        if checks != list(finding.checks):
            console.print(_table(finding.measure, checks))
        grid = Table("", *(f"p = {p:g}" for p in region.CHANCES), box=box.SIMPLE_HEAD)
        for k in reversed(region.MEAN_DEGREES):
            grid.add_row(f"k = {k}", *(found.cells[k, p].sign for p in region.CHANCES))
        console.print(grid)
    if explain:
        console.print(f"Method: {scope.method}", "", sep="\n")


def _table(measure: str, checks: Sequence[Check]) -> Table:
    columns = (measure, "Paper", "Ours", "From", "Tolerance", "Result")
    table = Table(*columns, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    table.columns[2].no_wrap = True
    for check in checks:
        table.add_row(
            check.what,
            check.paper,
            wording.with_error(check.ours, check.percent),
            check.detail,
            wording.span(check.tolerance, check.percent),
            wording.outcome(check),
        )
    return table
