"""People ranked by n_i*, with search."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from tba_core.checks import check_whole
from tba_core.gossip.audience import NetworkAudiences
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS
from tba_ui.pages import page_file
from tba_ui.views.component import show_view

MOST_LISTED = 100


def rank(names: list[str], people: pd.DataFrame, query: str) -> pd.DataFrame:
    """Those whose name holds the query, best first after an exact match. Loners have no rank."""
    table = people.assign(
        name=names, rank=people.n_i_star.round(9).rank(method="min", ascending=False)
    )
    folded, query = table.name.str.casefold(), query.strip().casefold()
    table = table.assign(inexact=folded != query)[folded.str.contains(query, regex=False)]
    return table.sort_values(["inexact", "rank"], kind="stable").drop(columns="inexact")


@st.fragment
def show_ranking(explored: ExploredNetwork, found: NetworkAudiences, p: float) -> None:
    def take_message(message: Any) -> None:
        with suppress(KeyError, TypeError, ValueError):
            FIELDS["query"] = message["query"]
            if "open" in message:
                last = len(explored.network.names) - 1
                st.session_state.large_open = check_whole("person", message["open"], 0, last)

    if (person := st.session_state.pop("large_open", None)) is not None:
        explored.put_on_canvas(p, person)
        st.switch_page(page_file("neighbourhood"))
    query = FIELDS["query"]
    matches = rank(list(map(str, explored.network.names)), found.nodes, query)
    listed = matches.head(MOST_LISTED).reset_index(names="number").replace({np.nan: None})
    data = {
        "query": query,
        "people": listed.to_dict("records"),
        "matches": len(matches),
        "best": found.nodes.n_i_star.max(),
    }
    show_view("ranking", data, take_message, keep={"large": FIELDS.capture()})
