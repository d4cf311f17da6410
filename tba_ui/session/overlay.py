"""A visitor's own network, sent to the Compare page to be set beside the models."""

import math
from dataclasses import dataclass

import networkx as nx
import numpy as np
import streamlit as st

from tba_core.errors import InputError
from tba_core.networks.arrays import index_network
from tba_core.networks.statistics import Summary, assortativity, components, summarise_adjacency

KEY = "compare_overlay"
# Set until the Compare page has taken the network's N and k for its own.
AWAITS_MATCH = "compare_awaits_match"


@dataclass(frozen=True, eq=False)
class Overlay:
    """The statistics of a visitor's network. `name` is their text; `degrees` has one a person.

    `largest_component` counts people. Links before version 3 lack both it and `assortativity`.
    """

    name: str
    summary: Summary
    degrees: np.ndarray
    assortativity: float = math.nan
    largest_component: int | None = None

    @classmethod
    def of(cls, name: str, graph: nx.Graph) -> "Overlay":
        network = index_network(graph).adjacency
        if not network.degrees.any():
            raise InputError("A network without links has nothing to compare. Add a link first.")
        return cls(
            name,
            summarise_adjacency(network),
            network.degrees,
            assortativity(np.column_stack(network.ends())),
            int(np.bincount(components(network)).max()),
        )


def lay_over(name: str, graph: nx.Graph) -> None:
    """Show this network on the Compare page, beside models of its own N and k."""
    st.session_state[KEY] = Overlay.of(name, graph)
    st.session_state[AWAITS_MATCH] = True


def current_overlay() -> Overlay | None:
    return st.session_state.get(KEY)
