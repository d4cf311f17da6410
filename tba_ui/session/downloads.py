"""Download buttons, whose files are made only on a click."""

from collections.abc import Callable
from functools import partial
from typing import Any

import networkx as nx
import pandas as pd
import streamlit as st

from tba_core.networks.details import POSITION, DetailColumns, columns_of, person_details
from tba_core.networks.files import WRITERS, write_network
from tba_core.networks.files.csv_export import for_spreadsheets
from tba_core.networks.files.detail_names import unused_name
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.exports import room_to_write, writing_refusal
from tba_ui.session.network import Scene

Contents = Callable[[], tuple[nx.Graph, pd.DataFrame | None]]


def network_downloads(contents: Contents, stem: str, links: int = 0) -> None:
    """Show a download button for each format of network.

    `contents` gives the network and perhaps its audiences. It runs only on a click. A format in
    which so many `links` would not fit in memory is disabled, and says why.
    """

    def write(format: str) -> bytes:
        graph, audience = contents()
        return write_network(graph, format, audience=audience, attributes=True)

    for format, writer in WRITERS.items():
        label, name = f"Network as {writer.label}", stem + writer.suffix
        _button_if_room(label, partial(write, format), name, writer.mime, links, format)


def audiences_button(
    audiences: Callable[[], pd.DataFrame], graph: Callable[[], nx.Graph], links: int
) -> None:
    """Offer the table of audiences with its links' details, if so many `links` fit in memory."""

    def write() -> str | bytes:
        return for_spreadsheets(with_link_details(audiences(), graph()))

    _button_if_room("Table of audiences as CSV", write, "audiences.csv", "text/csv", links, "csv")


def _button_if_room(
    label: str, make: Callable[[], str | bytes], name: str, mime: str, links: int, format: str
) -> None:
    def write() -> str | bytes:
        with room_to_write(links, format):
            return make()

    refusal = writing_refusal(links, format)
    look = {"disabled": True, "help": refusal} if refusal else {}
    download_button(label, write, name, mime, **look)


def with_view(graph: nx.Graph, view: dict[str, Any]) -> nx.Graph:
    """The same network, with the selection and parameters that a saved file restores."""
    graph = graph.copy(as_view=True)
    graph.graph = {"view": view}
    return graph


def download_button(
    label: str, make: Callable[[], str | bytes], name: str, mime: str, **look: Any
) -> None:
    look = {"icon": ":material/download:", "width": "stretch"} | look
    st.download_button(label, make, name, mime, on_click="ignore", **look)


def csv_button(label: str, table: Callable[[], pd.DataFrame], name: str, **look: Any) -> None:
    download_button(label, lambda: for_spreadsheets(table()), name, "text/csv", **look)


def scene_with_view(scene: Scene, accuracy: Accuracy) -> nx.Graph:
    return with_view(scene.graph(), scene.view() | vars(accuracy))


def beside(table: pd.DataFrame, details: DetailColumns) -> pd.DataFrame:
    """The table with these columns on its right, under names that it does not have yet."""
    table = table.copy(deep=False)
    for name, values in details.items():
        table[unused_name(name, table.columns)] = pd.Series(values, table.index, object)
    return table


def with_link_details(audiences: pd.DataFrame, graph: nx.Graph) -> pd.DataFrame:
    """A table of audiences, with the details of each row's link, actor and recipient."""
    friends, people = dict(graph.adjacency()), graph.nodes
    pairs = zip(audiences.actor.tolist(), audiences.recipient.tolist(), strict=True)
    details = columns_of([friends[actor][recipient] for actor, recipient in pairs])
    for role in ("actor", "recipient") if person_details(graph) else ():
        own = columns_of([people[person] for person in audiences[role].tolist()], POSITION)
        details |= {unused_name(f"{role} {name}", details): values for name, values in own.items()}
    return beside(audiences, details)
