"""The tables that figures are drawn from: of small networks, and of several panels in one."""

from collections.abc import Mapping

import networkx as nx
import pandas as pd

from tba_core.networks.layout import places_of


def stacked(tables: Mapping[str, pd.DataFrame], column: str = "panel") -> pd.DataFrame:
    """One table, whose first column says where each row came from."""
    return pd.concat(tables, names=[column]).reset_index(column).reset_index(drop=True)


def rows_for(table: pd.DataFrame, name: str, column: str = "panel") -> pd.DataFrame:
    return table[table[column] == name]


def people_of(graph: nx.Graph) -> pd.DataFrame:
    """A table of the laid-out network, with person, x, y and k_i."""
    rows = [(one, x, y, graph.degree(one)) for one, (x, y) in places_of(graph).items()]
    return pd.DataFrame(rows, columns=["person", "x", "y", "k_i"]).round(1)


def links_of(graph: nx.Graph) -> pd.DataFrame:
    return pd.DataFrame(list(graph.edges), columns=["person", "friend"])
