"""`tba grow`."""

from typing import Annotated

import networkx as nx
import typer

from tba_cli.options import Chance, Exponent, FirstContact, Out, Seed, reads_a_network
from tba_cli.output import note, progress_bar, write_result
from tba_core.growth.grow import NamedGrowth, grown_edges, run_growth
from tba_core.growth.settings import LABELS, check_settings
from tba_core.growth.start import Start
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.files import WRITERS, write_network


@reads_a_network
def grow(
    start: Annotated[
        nx.Graph | None,
        typer.Option("--start", metavar="FILE", help="Grow from this network, not from a clique."),
    ] = None,
    n: Annotated[int, typer.Option(help="Number of people at the end.")] = 2000,
    k: Annotated[int, typer.Option(help="Mean number of friends.")] = 6,
    p: Chance = 0.1,
    rule: Annotated[str, typer.Option(help=", ".join(LABELS))] = "tba",
    first_contact: FirstContact = "uniform",
    exponent: Exponent = 1.0,
    seed: Seed = None,
    out: Out = None,
    attributes: Annotated[
        bool, typer.Option("--attributes", help="Keep the details of the start's people and links.")
    ] = False,
) -> None:
    """Grow a network and print it as CSV. --out also takes .graphml, .gexf and .json."""
    shape = None if start is None else Start.of(start)
    settings = check_settings(n, k, rule, p, first_contact, exponent, seed, shape)
    with progress_bar("Growing") as progress:
        if start is None:
            graph = graph_from_edges(n, grown_edges(settings, progress))
        else:
            graph = NamedGrowth.of(run_growth(settings, progress=progress), start).graph()
    formats = {writer.suffix: format for format, writer in WRITERS.items()}
    format = formats.get(out.suffix.lower(), "csv") if out else "csv"
    write_result(write_network(graph, format, attributes=attributes), out)
    note(f"{n:,} people and {graph.size():,} links by {rule}, seed {settings.seed}.")
