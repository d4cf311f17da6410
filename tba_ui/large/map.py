"""The map and the ranking, which share the chosen person with the scatter plots."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.checks import check_whole
from tba_core.compiled.kernel import Floats, Ids, Ints
from tba_core.gossip.audience import NetworkAudiences
from tba_core.networks.arrays import Adjacency, IndexedNetwork, induced_subgraph, local_index_buffer
from tba_core.networks.details import DetailChoice
from tba_core.networks.layout import computed_points
from tba_core.networks.subsample import best_connected
from tba_ui.large.chance import choose_p
from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS, choose_details, current_choice
from tba_ui.pages import page_file
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.cache import cached
from tba_ui.runtime.progress import wait_for
from tba_ui.session.details import in_words
from tba_ui.views.component import packed, show_view

MOST_PEOPLE_DRAWN, MOST_LINKS_DRAWN = 100_000, 500_000
MOST_LISTED = 100
LONGEST_DETAILS = 120


@dataclass(frozen=True, eq=False)
class NetworkMap:
    """The `members` that are drawn, by their numbers; `links` joins their places in that list."""

    members: Ids
    points: Floats
    links: Ids
    unlinked: int = 0
    """How many of the best connected were left out, for having no link to another of them."""

    @classmethod
    def of(cls, network: Adjacency, points: Floats | None, progress: Progress) -> "NetworkMap":
        members = best_connected(network, MOST_PEOPLE_DRAWN, MOST_LINKS_DRAWN)
        part = induced_subgraph(network, members, local_index_buffer(network))
        unlinked = 0
        if len(members) < len(network.start) and len(part.neighbour):
            unlinked, members = int((part.degrees == 0).sum()), members[part.degrees > 0]
            part = induced_subgraph(network, members, local_index_buffer(network))
        points = computed_points(part, 0, progress) if points is None else points[members]
        return cls(members, points, np.column_stack(part.ends()), unlinked)

    def slots_in(self, network: Adjacency) -> Ints:
        """The slots of the two directions of each link that is drawn."""
        ends = self.members[self.links]
        return network.slots_between(ends, ends[:, ::-1])


def map_of(explored: ExploredNetwork) -> NetworkMap:
    """The network's map, by its own positions if it has any, and otherwise by a layout."""

    def work(progress: Progress) -> NetworkMap:
        points = explored.given_points
        key = ("layout", explored.shape, None if points is None else points.tobytes())
        lay_out = partial(NetworkMap.of, explored.network.adjacency, points)
        return cached(
            key, lay_out, lambda done, total: progress(100 * done // (total or 1), total and 100)
        )

    return wait_for("Laying out the map", work, "steps")


def curves_key(network: IndexedNetwork, accuracy: Accuracy) -> str:
    """A digest of all that the map's curves over p depend on."""
    return hashlib.blake2b(network.fingerprint + repr(accuracy).encode()).hexdigest()[:32]


def share_reached(network: Adjacency, audiences: Floats) -> float:
    """The share of the actors' other neighbours who hear, over all slots."""
    others = network.degrees @ (network.degrees - 1)
    return float(audiences.sum() / others) if others else 0.0


def rank(names: list[str], people: pd.DataFrame, query: str) -> pd.DataFrame:
    """People whose name holds the query, best first after an exact match. Loners are last."""
    table = people.assign(
        name=names, rank=people.n_i_star.round(9).rank(method="min", ascending=False)
    )
    folded, query = table.name.str.casefold(), query.strip().casefold()
    table = table.assign(inexact=folded != query)[folded.str.contains(query, regex=False)]
    return table.sort_values(["inexact", "rank"], kind="stable").drop(columns="inexact")


def chosen_person(explored: ExploredNetwork) -> int | None:
    """The chosen person's number. The name is what is kept, so another network inherits none."""
    return explored.numbers.get(FIELDS["chosen"])


def choose(explored: ExploredNetwork, person: int | None, recipient: int | None = None) -> None:
    """Choose a person. The canvas will open on `recipient`, or else their best-linked friend."""
    FIELDS["chosen"] = None if person is None else explored.names[person]
    st.session_state.large_recipient = None if recipient is None else explored.names[recipient]


def show_map(
    explored: ExploredNetwork,
    choice: DetailChoice,
    drawn: NetworkMap,
    found: NetworkAudiences,
    p: float,
    accuracy: Accuracy,
    equal_links: tuple[float, float] | None,
) -> None:
    """Show the map and the ranking, with the slider for p."""

    def take_message(message: Any) -> None:
        with suppress(KeyError, TypeError, ValueError):
            known = [str(key)[:200] for key in message["known"][:2]]
            st.session_state.large_heard = str(message["stamp"])[:40], known
            FIELDS["query"] = message["query"]
            if (person := message["chosen"]) is not None:
                person = check_whole("person", person, 0, len(explored.names) - 1)
            if message["network"] == explored.key and person != chosen_person(explored):
                choose(explored, person)
            st.session_state.large_open = message.get("open") is True
            if message.get("p") is not None:
                choose_p(explored, message["p"])
            if isinstance(weighted := message.get("weighted"), bool):
                wanted = replace(choice, weighted=weighted)
                choose_details(explored, explored.detailed.checked(wanted))

    if current_choice(explored) != choice or FIELDS["p"] != p:
        st.rerun()  # either changes all the page's numbers

    chosen = chosen_person(explored)
    if st.session_state.pop("large_open", False) and chosen is not None:
        recipient = explored.numbers.get(st.session_state.get("large_recipient"))
        explored.put_on_canvas(p, choice, chosen, recipient)
        st.switch_page(page_file("neighbourhood"))
    stamp, known = st.session_state.get("large_heard", ("", []))
    everyone = rank(explored.names, found.nodes, "")
    matches = rank(explored.names, found.nodes, FIELDS["query"]) if FIELDS["query"] else everyone
    colours = f"{explored.key} {hash((p, accuracy, choice.weight, choice.unit, choice.groups))}"
    data = {
        "stamp": stamp,
        "p": p,
        "reached": share_reached(explored.network.adjacency, found.edges.n_ij.to_numpy()),
        "how": _methods(found, accuracy),
        "curves": curves_key(explored.detailed.network(choice), accuracy),
        "network": {"key": explored.key}
        | ({} if explored.key in known else _shape(explored, drawn)),
        "colours": {"key": colours}
        | ({} if colours in known else _colours(explored, choice, drawn, found)),
        "chosen": None if chosen is None else _rows(explored, everyone.loc[[chosen]])[0],
        "details": choice.as_data(),
        "equalLinks": equal_links
        and {"chance": equal_links[0], "paper": equal_links[1], "own": found.edges.n_ij.mean()},
        "query": FIELDS["query"],
        "people": _rows(explored, matches.head(MOST_LISTED)),
        "matches": len(matches),
        "best": found.nodes.n_i_star.max(),
    }
    show_view("map", data, take_message, keep={"large": FIELDS.capture()}, more_styles=["groups"])


def _rows(explored: ExploredNetwork, people: pd.DataFrame) -> list[dict[Any, Any]]:
    people = people.assign(details=_details(explored, people.index))
    return people.reset_index(names="number").replace({np.nan: None}).to_dict("records")


def _details(explored: ExploredNetwork, people: Iterable[int]) -> list[str]:
    names, details = explored.network.names, explored.graph.nodes
    return [in_words(details[names[person]])[:LONGEST_DETAILS] for person in people]


def _shape(explored: ExploredNetwork, drawn: NetworkMap) -> dict[str, Any]:
    part = ""
    if len(drawn.members) < len(explored.names):
        unlinked = f", less {drawn.unlinked:,} who have none of those links" * (drawn.unlinked > 0)
        part = (
            f"Drawn in part: the {len(drawn.members) + drawn.unlinked:,} people with the most "
            f"friends, and the {len(drawn.links):,} links among them{unlinked}. The numbers are "
            "those of the whole."
        )
    return {
        "title": explored.title,
        "part": part,
        "names": [explored.names[member] for member in drawn.members.tolist()],
        "details": _details(explored, drawn.members.tolist())
        if explored.detailed.of_people
        else [],
        "numbers": packed(drawn.members, "<i4"),
        "points": packed(drawn.points),
        "links": packed(drawn.links, "<i4"),
        "mostFriends": explored.summary.max_degree,
    }


def _colours(
    explored: ExploredNetwork, choice: DetailChoice, drawn: NetworkMap, found: NetworkAudiences
) -> dict[str, Any]:
    slots = drawn.slots_in(explored.network.adjacency)
    return {
        "links": packed(found.edges.n_ij.to_numpy()[slots]),
        "people": packed(found.nodes.n_i_star.to_numpy()[drawn.members]),
        "groups": explored.detailed.groups_data(
            choice, drawn.members, found.edges[["n_ij"]].to_numpy()
        ),
    }


def _methods(found: NetworkAudiences, accuracy: Accuracy) -> str:
    counts = found.nodes.groupby("method").k_i.sum()
    names = {"sampled": f"sampled over {accuracy.trials:,} trials"}
    parts = [f"{links:,} {names.get(method, method)}" for method, links in counts.items() if links]
    return f"Audiences: {', '.join(parts)}."
