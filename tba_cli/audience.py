"""`tba audience`."""

import networkx as nx
import pandas as pd

import tba_core as tba
from tba_cli.options import Actors, Chance, Method, Out, Seed, Trials, Weight, reads_a_network
from tba_cli.output import note, progress_bar, write_result
from tba_core.gossip.audience import mean_chance
from tba_core.networks.arrays import index_network
from tba_core.networks.files import table_to_csv


@reads_a_network
def audience(
    graph: nx.Graph,
    p: Chance,
    actor: Actors = None,
    method: Method = "auto",
    trials: Trials = 10_000,
    seed: Seed = None,
    out: Out = None,
    weight: Weight = None,
) -> None:
    """Print n_ij for each direction of each link, as CSV."""
    with progress_bar("Following the gossip") as progress:
        table = tba.audience(
            graph, p, actor or None, method, trials, seed, progress=progress, weight=weight
        )
    write_audiences(table, "n_ij", out)
    if weight is not None:
        chance = f"{mean_chance(index_network(graph, weight).strengths, p):.3g}"
        note(f"A link's mean chance is {chance}. Compare with --p {chance} and no --weight.")


def write_audiences(table: pd.DataFrame, column: str, out: Out) -> None:
    """The table as CSV, and a note of its methods and of this column's mean."""
    write_result(table_to_csv(table), out)
    if len(table):
        counts = ", ".join(f"{rows:,} {name}" for name, rows in table.method.value_counts().items())
        note(f"{len(table):,} rows ({counts}); mean {column} {table[column].mean():.4g}.")
