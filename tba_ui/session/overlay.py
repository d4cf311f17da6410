"""A visitor's own network, laid over the Compare page's plots."""

from dataclasses import dataclass

import networkx as nx
import numpy as np
import streamlit as st

from tba_core.errors import InputError
from tba_core.networks.arrays import index_network
from tba_core.networks.statistics import Summary, summarise_adjacency

KEY = "compare_overlay"


@dataclass(frozen=True, eq=False)
class Overlay:
    """`name` is a visitor's text. `degrees` has an entry for each person."""

    name: str
    summary: Summary
    degrees: np.ndarray


def lay_over(name: str, graph: nx.Graph) -> None:
    """Show this network on the Compare page, in place of any earlier one."""
    network = index_network(graph)
    if not network.degrees.any():
        raise InputError("A network without links has nothing to compare. Add a link first.")
    st.session_state[KEY] = Overlay(name, summarise_adjacency(network.adjacency), network.degrees)


def current_overlay() -> Overlay | None:
    return st.session_state.get(KEY)
