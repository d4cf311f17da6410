"""`tba open`."""

from typing import Annotated

import networkx as nx
import typer

from tba_cli.main import Address, Browser, Port
from tba_cli.options import Unit, Weight, reads_a_network
from tba_ui.session.details import detailed
from tba_ui.session.drawing import fits_in_a_drawing
from tba_ui.session.opened_file import OpenedFile, begin_with
from tba_ui.shell.launcher import launch


@reads_a_network
def open(
    graph: nx.Graph,
    weight: Weight = None,
    unit: Unit = None,
    attributes: Annotated[bool, typer.Option(help="Keep the file's other columns.")] = True,
    address: Address = "localhost",
    port: Port = None,
    browser: Browser = True,
) -> None:
    """Open the app on this network."""
    if weight is not None:
        view = graph.graph.setdefault("view", {})
        view["details"] = (
            detailed(graph).choice_of(weight, unit, saved=view.get("details")).as_data()
        )
    page = "neighbourhood" if fits_in_a_drawing(graph) else "large"
    begin_with(OpenedFile(nx.freeze(graph), graph.name or "Your network", page))
    launch(address, port, browser)
