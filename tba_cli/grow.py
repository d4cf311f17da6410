"""`tba grow`."""

from typing import Annotated

import typer

from tba_cli.options import Chance, Exponent, FirstContact, Out, Seed
from tba_cli.output import note, write_result
from tba_cli.progress import progress_bar
from tba_core.growth.grow import grown_edges
from tba_core.growth.settings import LABELS, check_settings
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.files import WRITERS, write_network


def grow(
    n: Annotated[int, typer.Option(help="Number of people.")] = 2000,
    k: Annotated[int, typer.Option(help="Mean number of friends.")] = 6,
    p: Chance = 0.1,
    rule: Annotated[str, typer.Option(help=", ".join(LABELS))] = "tba",
    first_contact: FirstContact = "uniform",
    exponent: Exponent = 1.0,
    seed: Seed = None,
    out: Out = None,
) -> None:
    """Grow a network and print it as CSV. --out also takes .graphml, .gexf and .json."""
    settings = check_settings(n, k, rule, p, first_contact, exponent, seed)
    with progress_bar("Growing") as progress:
        links = grown_edges(settings, progress)
    formats = {writer.suffix: format for format, writer in WRITERS.items()}
    format = formats.get(out.suffix.lower(), "csv") if out else "csv"
    write_result(write_network(graph_from_edges(n, links), format), out)
    note(f"{n:,} people and {len(links):,} links by {rule}, seed {settings.seed}.")
