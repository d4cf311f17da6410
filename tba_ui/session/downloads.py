"""Download buttons, whose files are made only on a click."""

from collections.abc import Callable
from functools import partial
from typing import Any

import networkx as nx
import pandas as pd
import streamlit as st

from tba_core.networks.files import WRITERS, table_to_csv, write_network
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.network import Scene

Contents = Callable[[], tuple[nx.Graph, pd.DataFrame | None]]


def network_downloads(contents: Contents, stem: str) -> None:
    """`contents` gives the network and perhaps its audiences. It runs only on a click."""

    def write(format: str) -> bytes:
        graph, audience = contents()
        return write_network(graph, format, audience=audience)

    for format, writer in WRITERS.items():
        download_button(
            f"Network as {writer.label}", partial(write, format), stem + writer.suffix, writer.mime
        )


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
    download_button(label, lambda: table_to_csv(table()), name, "text/csv", **look)


def scene_with_view(scene: Scene, accuracy: Accuracy) -> nx.Graph:
    return with_view(scene.graph(), scene.view() | vars(accuracy))
