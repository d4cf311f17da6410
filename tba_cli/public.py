"""`tba public`."""

from typing import Annotated

import networkx as nx
import typer

import tba_core as tba
from tba_cli.audience import write_audiences
from tba_cli.options import Actors, Chance, Method, Out, Seed, Trials, Weight, reads_a_network
from tba_cli.output import progress_bar


@reads_a_network
def public(
    graph: nx.Graph,
    p: Chance,
    q: Annotated[float, typer.Option("--q", help="Chance that a friend sees the deed.")],
    actor: Actors = None,
    method: Method = "auto",
    trials: Trials = 10_000,
    seed: Seed = None,
    out: Out = None,
    weight: Weight = None,
) -> None:
    """Print n_i, the audience of a public deed, for each person, as CSV."""
    with progress_bar("Following the gossip") as progress:
        table = tba.public_audience(
            graph, p, q, actor or None, method, trials, seed, progress=progress, weight=weight
        )
    write_audiences(table, "n_i", out)
