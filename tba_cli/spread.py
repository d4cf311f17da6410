"""`tba spread`."""

from typing import Annotated

import networkx as nx
import pandas as pd
import typer

import tba_core as tba
from tba_cli.audience import write_audiences
from tba_cli.options import Actors, Chance, Out, Seed, Trials, Weight, reads_a_network
from tba_cli.output import note, progress_bar, write_result
from tba_core.gossip.spread import reach_of
from tba_core.networks.arrays import index_network
from tba_core.networks.files import table_to_csv

MOST_THRESHOLD_TRIALS = 1_000


@reads_a_network
def spread(
    graph: nx.Graph,
    p: Chance,
    p_outside: Annotated[
        float | None, typer.Option(help="p_2, the chance on links outside the actor's circle.")
    ] = None,
    actor: Actors = None,
    recipient: Annotated[
        str | None, typer.Option(help="With one --actor: that pair at every p_2, or at the given.")
    ] = None,
    method: Annotated[str, typer.Option(help="auto, exact, sampled, first-order")] = "auto",
    trials: Trials = 10_000,
    seed: Seed = None,
    out: Out = None,
    weight: Weight = None,
) -> None:
    """Print n_ij when gossip crosses the whole network, as CSV, and note the threshold p_c."""
    if recipient is not None:
        if not actor or len(actor) > 1:
            raise tba.InputError("--recipient needs exactly one --actor.")
        grid = None if p_outside is None else [p_outside]
        with progress_bar("Following the gossip") as progress:
            curve = tba.global_audience_curve(
                graph,
                p,
                actor[0],
                recipient,
                grid,
                method,
                trials,
                seed,
                progress=progress,
                weight=weight,
            )
        write_result(table_to_csv(curve), out)
        local = tba.audience(graph, p, actor, method, trials, seed, weight=weight)
        _note_bounds(graph, local[local.recipient == recipient].iloc[0], weight)
    elif p_outside is not None:
        with progress_bar("Following the gossip") as progress:
            table = tba.global_audience(
                graph,
                p,
                p_outside,
                actor or None,
                method,
                trials,
                seed,
                progress=progress,
                weight=weight,
            )
        write_audiences(table, "n_ij", out)
    else:
        raise tba.InputError(
            "Give --p-outside for every link at one chance, or --actor and --recipient for one "
            "pair at every chance."
        )
    _note_threshold(graph, min(trials, MOST_THRESHOLD_TRIALS), seed)
    if weight is not None:
        note("p_c treats all links alike, and does not use the strengths.")


def _note_bounds(graph: nx.Graph, local: pd.Series, weight: str | None) -> None:
    network = index_network(graph, weight)
    reach = reach_of(network, network.number_of(local.actor), network.number_of(local.recipient))
    error = f" +/- {local.stderr:.2g}" if local.method == "sampled" else ""
    note(f"Local n_ij {local.n_ij:.4g}{error} ({local.method}); k - 1 = {reach.others:,}.")
    if reach.connected < reach.others:
        note(f"Without the actor the network splits, so n_ij cannot exceed {reach.connected:,}.")


def _note_threshold(graph: nx.Graph, trials: int, seed: int | None) -> None:
    with progress_bar("Measuring p_c") as progress:
        found = tba.percolation_threshold(graph, trials, seed, progress=progress)
    if found is None:
        note("No p_c: even with every link, fewer than half of all pairs are connected.")
    else:
        note(f"p_c = {found.p_c:.4g} +/- {found.stderr:.2g} (sampled, {trials:,} trials).")
