"""`tba misfit`."""

from typing import Annotated

import networkx as nx
import typer

import tba_core as tba
from tba_cli.audience import write_audiences
from tba_cli.options import Chance, Out, Seed, Trials, reads_a_network
from tba_cli.output import note, progress_bar
from tba_core.gossip.approximation import TRUE_METHODS


@reads_a_network
def misfit(
    graph: nx.Graph,
    p: Chance,
    sample: Annotated[int | None, typer.Option(help="Only this many random rows.")] = None,
    method: Annotated[str, typer.Option(help=f"For n_ij: {', '.join(TRUE_METHODS)}")] = "auto",
    trials: Trials = 10_000,
    seed: Seed = None,
    out: Out = None,
) -> None:
    """Print n_ij beside the paper's approximation for each direction of each link, as CSV."""
    with progress_bar("Following the gossip") as progress:
        table = tba.misfit(graph, p, sample, method, trials, seed, progress=progress)
    write_audiences(table, "n_ij", out)
    if len(table):
        sizes = table.error.abs()
        worst = table.loc[sizes.idxmax()]
        note(
            f"The approximation is off by {sizes.mean():.3g} on average, and most for actor "
            f"{worst.actor!r} and recipient {worst.recipient!r}: {worst.approximation:.4g} "
            f"against {worst.n_ij:.4g} ({worst.method})."
        )
