"""`tba grow`."""

from collections.abc import Sequence
from typing import Annotated

import networkx as nx
import typer

from tba_cli.options import Chance, Exponent, FirstContact, Out, Seed, reads_a_network
from tba_cli.output import note, progress_bar, write_result
from tba_core.growth.ensembles.plan import choose_sampler, growth_seconds
from tba_core.growth.grow import NamedGrowth, grown_edges, run_growth
from tba_core.growth.settings import LABELS, TWO_SIDED, GrowthSettings, check_settings
from tba_core.growth.start import Start
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.files import WRITERS, write_network

LONG_WAIT_SECONDS = 30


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
    sampler: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="How TBA is drawn: one-sided, or two-sided, which is far faster with large hubs. "
            "Both are exact. The default is one-sided with --seed, and two-sided without.",
        ),
    ] = None,
) -> None:
    """Grow a network and print it as CSV. --out also takes .graphml, .gexf and .json."""
    shape = None if start is None else Start.of(start)
    settings = check_settings(n, k, rule, p, first_contact, exponent, seed, shape, sampler)
    advise_on_sampler([settings], sampler)
    with progress_bar("Growing") as progress:
        if start is None:
            graph = graph_from_edges(n, grown_edges(settings, progress))
        else:
            graph = NamedGrowth.of(run_growth(settings, progress=progress), start).graph()
    formats = {writer.suffix: format for format, writer in WRITERS.items()}
    format = formats.get(out.suffix.lower(), "csv") if out else "csv"
    write_result(write_network(graph, format, attributes=attributes), out)
    drawn = " with --sampler two-sided" * settings.two_sided
    note(f"{n:,} people and {graph.size():,} links by {rule}, seed {settings.seed}{drawn}.")


def advise_on_sampler(growths: Sequence[GrowthSettings], named: str | None) -> None:
    """Before a long wait that nobody chose, say how to avoid it."""
    seconds = sum(growth_seconds(one) for one in growths if one.has_sampler and not one.two_sided)
    if named is None and seconds > LONG_WAIT_SECONDS and choose_sampler(growths) == TWO_SIDED:
        note(
            "The one-sided draw is slow at these settings. --sampler two-sided is as exact and far "
            "faster, but gives other networks for the same seed."
        )
