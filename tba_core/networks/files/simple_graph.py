"""Turns what a file lists into a simple undirected graph, and notes all that this changes."""

import networkx as nx
import numpy as np

from tba_core.errors import InputError
from tba_core.interpreter import paused_gc
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.details import Detail, DetailColumns, fill_rows
from tba_core.networks.files.detail_collector import note_kept
from tba_core.networks.files.detail_names import unused_name
from tba_core.networks.files.listing import Listing
from tba_core.networks.files.memory import (
    BYTES_A_DETAIL,
    BYTES_A_LINK,
    BYTES_A_LISTING,
    BYTES_WITH_DETAILS,
    reserve,
)
from tba_core.networks.files.messages import counted, some_of
from tba_core.networks.files.names import keep_apart
from tba_core.networks.files.repeats import Merged, chosen_ways, merge_repeats
from tba_core.networks.files.similar_names import merge_people, similar_names
from tba_core.networks.files.tables.cells import MISSING


def simple_graph(listing: Listing) -> nx.Graph:
    if not listing.ids and listing.view is None:
        raise InputError("The file holds no people and no links.")
    names = _names(listing)
    _note_doubtful_names(listing, names)
    similar = _similar_people(listing, names)
    pairs, merged = _distinct_links(listing)
    graph = graph_from_edges(len(names), pairs, names)
    graph.graph["notes"] = listing.notes
    found = {
        "similar_names": [[names[at] for at in group] for group in similar],
        "merged": merged.ways,
        "merged_directions": merged.directions,
    }
    graph.graph.update((key, value) for key, value in found.items() if value)
    if listing.keeps_details:
        _add_details(listing, graph, names, pairs, merged.details)
    for number, (x, y) in listing.positions.items():
        graph.nodes[names[number]].update(x=x, y=y)
    boxes = [names[listing.numbers[box]] for box in listing.boxes if box in listing.numbers]
    if boxes := sorted(box for box in boxes if not graph[box]):
        graph.remove_nodes_from(boxes)
        listing.note(f"Left out as boxes that only group people: {some_of(boxes)}.")
    if listing.merges_names:
        graph.remove_nodes_from(names[at] for group in similar for at in group[1:])
    if listing.view is not None:
        graph.graph["view"] = listing.view
    return graph


def _add_details(
    listing: Listing, graph: nx.Graph, names: list[str], pairs: np.ndarray, of_links: DetailColumns
) -> None:
    of_people = listing.person_details.finished(len(names), of_links=False)
    if listing.labels and names is listing.ids:  # shared labels, which name groups
        labels: list[Detail] = [listing.labels.get(number) for number in range(len(names))]
        of_people[unused_name("label", of_people)] = labels
    for columns in filter(None, (of_links, of_people)):
        values = sum(len(column) - column.count(None) for column in columns.values())
        rows = len(next(iter(columns.values())))
        reserve(BYTES_WITH_DETAILS * min(rows, values) + BYTES_A_DETAIL * max(0, values - 4 * rows))
    friends = dict(graph.adjacency())
    ends = zip(*pairs.T.tolist(), strict=True) if of_links else ()
    with paused_gc():
        fill_rows((friends[names[u]][names[v]] for u, v in ends), of_links)
        fill_rows((details for _, details in graph.nodes(data=True)), of_people)
    listing.notes += note_kept("links", of_links) + note_kept("people", of_people)
    graph.graph["attributes"] = True


def _names(listing: Listing) -> list[str]:
    ids = listing.ids
    if listing.declared and len(listing.declared) < len(ids):
        unlisted = [name for number, name in enumerate(ids) if number not in listing.declared]
        listing.note(
            f"{counted(len(unlisted), 'person', 'people')} added who only the links mention: "
            f"{some_of(unlisted)}."
        )
    if not listing.labels:
        return ids
    if len(listing.labels) > 4 and 2 * len(set(listing.labels.values())) < len(listing.labels):
        listing.note("Most labels are shared, like names of groups, so people go by their ids.")
        return ids
    labels = [listing.labels.get(number, name) for number, name in enumerate(ids)]
    names, shared = keep_apart(labels, ids)
    if shared:
        listing.note(f"Namesakes kept apart by id: {some_of(shared)}.")
    return names


def _note_doubtful_names(listing: Listing, names: list[str]) -> None:
    if placeholders := [name for name in MISSING if name in listing.numbers]:
        listing.note(f"Read as a name, not as a missing value: {some_of(placeholders)}.")
    words = [name for name in names if not (name.isascii() and name.isdigit())]
    if words and 4 * len(words) < len(names) and set(words) != set(placeholders):
        listing.note(f"Most names are numbers, but not {some_of(words)}.")


def _similar_people(listing: Listing, names: list[str]) -> list[list[int]]:
    """The numbers of those whose names are spelt nearly alike. They are merged only on request."""
    if not (groups := similar_names(names)):
        return groups
    first = some_of([names[at] for at in groups[0]], 4)
    if listing.merges_names:
        merge_people(listing, groups)
        people = counted(len(groups), "person", "people")
        listing.note(f"Several spellings of a name merged for {people}, such as {first}.")
    else:
        listing.note(
            "Names that differ only in capitals, spacing or a full stop are different people "
            f"unless you merge them, such as {first}."
        )
    return groups


def _wanted_links(listing: Listing) -> np.ndarray:
    """The places of the links that have the chosen relation and sign, or are mutual."""
    listed = np.asarray(listing.ends).reshape(-1, 2)
    kept, negative = np.ones(len(listed), bool), np.zeros(len(listed), bool)
    listing.relations.among(listing.kinds)
    for kind, places in listing.kinds.items() if _keeps_kinds(listing) else ():
        for place in places:
            listing.link_details.put(place, [("relation", kind)])
    if len(listing.kinds) > 1:
        chosen = listing.relations.some(list(listing.kinds), "The links are of several kinds")
        for name in (left_out := [name for name in listing.kinds if name not in chosen]):
            kept[listing.kinds[name]] = False
        listing.note(
            f"Links of {some_of(chosen, 8)} read"
            + (f", not {some_of(left_out, 8)}." if left_out else ".")
        )
    negative[listing.negative] = True
    if (kept & negative).any() and (kept & ~negative).any():
        signs = listing.relations.some(
            ["positive", "negative"],
            "The weights have both signs, which may mean liking and disliking",
        )
        if len(signs) == 1:
            kept &= negative == (signs == ["negative"])
            listing.note(f"Only the links of {signs[0]} weight read.")
    return np.flatnonzero(_named_by_both(listing, listed, kept) if listing.mutual else kept)


def _keeps_kinds(listing: Listing) -> bool:
    """Whether the kinds of link become a detail. A column of the file may hold them already."""
    if not listing.keeps_details or len(listing.kinds) < 2:
        return False
    kinds = set(listing.kinds) - {"(blank)"}
    return not any(kinds <= set(cells) for cells in listing.link_details.columns.values())


def _named_by_both(listing: Listing, listed: np.ndarray, kept: np.ndarray) -> np.ndarray:
    forth, back = (
        ends[:, 0].astype(np.int64) << 32 | ends[:, 1] for ends in (listed, listed[:, ::-1])
    )
    both = np.isin(back, forth[kept])
    both[listing.two_way] = True
    if not (both & kept & (forth != back)).any() and kept.any():
        raise InputError(
            "No tie is named by both people, so the file probably lists each link once. Read "
            "it without asking for mutual ties."
        )
    listing.note(
        f"Mutual ties only: {counted(int((kept & ~both).sum()), 'one-way choice')} left out."
    )
    listing.directed = False
    return kept & both


def _distinct_links(listing: Listing) -> tuple[np.ndarray, Merged]:
    wanted, listed = _wanted_links(listing), np.asarray(listing.ends).reshape(-1, 2)
    places = wanted[listed[wanted, 0] != listed[wanted, 1]]
    pairs = listed[places]
    keys = np.minimum(*pairs.T).astype(np.int64) << 32 | np.maximum(*pairs.T)
    distinct, firsts = np.unique(keys, return_index=True)
    reserve(BYTES_A_LINK * len(distinct))
    if listing.directed:
        listing.note("Direction ignored: every link joins both people.")
    if listing.weighted and not listing.keeps_details:
        listing.note("Weights ignored: every link counts the same.")
    if repeats := len(pairs) - len(firsts):
        listing.note(f"{counted(repeats, 'repeat')} merged (the same pair, in either direction).")
    if loops := len(wanted) - len(pairs):
        listing.note(f"{counted(loops, 'self-link')} dropped.")
    merged = Merged({}, {}, [], [])
    if listing.keeps_details and len(pairs):
        if listing.has_unnamed_weights and not listing.weighted:
            listing.link_details.columns.pop("weight", None)
        link_of = np.argsort(np.argsort(firsts))[np.searchsorted(distinct, keys)]
        columns = listing.link_details.finished(len(listed), of_links=True)
        reserve(BYTES_A_LISTING * len(pairs) * bool(columns))
        chosen, directed = (
            chosen_ways(listing.merge, columns),
            listing.directed or listing.has_nominations,
        )
        merged = merge_repeats(columns, pairs, places, link_of, chosen, directed)
        listing.notes += merged.notes
    return pairs[np.sort(firsts)], merged
