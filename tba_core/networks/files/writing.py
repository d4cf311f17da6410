"""Networks as files that other programs open and that read back the same."""

import io
import json
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain, count
from statistics import fmean
from types import MappingProxyType
from typing import Any
from xml.etree.ElementTree import Element

import networkx as nx
import pandas as pd
from networkx.readwrite.gexf import GEXFWriter
from networkx.readwrite.graphml import GraphMLWriter

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.details import (
    POSITION,
    DetailColumns,
    columns_of,
    fill_rows,
    is_measurement,
    link_details,
    person_details,
)
from tba_core.networks.files import saved
from tba_core.networks.files.builder import position
from tba_core.networks.files.csv_export import for_spreadsheets
from tba_core.networks.files.detail_names import RESULTS, guarded, unused_name
from tba_core.networks.files.detail_values import with_writable_text
from tba_core.networks.files.formats.gexf import PARTIAL_WEIGHT
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.names import checked_name, tidy, writable

_COLUMNS = ["actor", "recipient", "n_ij", "method"]
_OF_AN_END = ("source ", "target ")
_NOT_IN_AN_ID = re.compile(r"[^\w.-]", re.ASCII)
# Stands in for "label" until NetworkX has declared it. No detail's name begins with a space.
_TYPED_LABEL = " label"


@dataclass(frozen=True)
class Writer:
    """What a download button needs to know about a format."""

    label: str
    suffix: str
    mime: str
    _write: Callable[[nx.Graph], bytes]


def write_network(
    graph: nx.Graph,
    format: str,
    *,
    audience: pd.DataFrame | None = None,
    attributes: bool | None = None,
) -> bytes:
    """A network as a file that other programs open, and that reads back the same.

    Parameters
    ----------
    graph : networkx.Graph
        The network, with its positions x and y.
    format : {"csv", "graphml", "gexf", "json"}
        The file's format.
    audience : pandas.DataFrame, optional
        A table from `audience`. Each edge then gets n_ij (its source is the actor), n_ji and
        method, and each node n_i_star, its mean n_ij.
    attributes : bool, optional
        Whether the other attributes of edges and nodes are written. By default they are if the
        network was read with them.

    Returns
    -------
    bytes
        The file's content.

    Raises
    ------
    InputError
        If the format is unknown, two nodes would be saved under one name, or the table does not fit
        the network.

    Examples
    --------
    >>> write_network(nx.Graph([("Ana", "Kim")]), "csv").splitlines()[1]
    b'Ana,Kim,Undirected'
    """
    writer = WRITERS[check_option("format", format, WRITERS)]
    return writer._write(annotated(graph, audience, attributes))


def _csv(graph: nx.Graph) -> bytes:
    links = list(graph.edges(data=True))
    rows: list[tuple[str, str | None, dict[str, object]]] = [
        *links,
        *((loner, None, {}) for loner in nx.isolates(graph)),
    ]
    # Gephi takes links as directed unless a column says otherwise.
    table: dict[str, list[object]] = {
        "source": [i for i, _, _ in rows],
        "target": [j for _, j, _ in rows],
        "type": [j and "Undirected" for _, j, _ in rows],
    }
    details = columns_of([details for _, _, details in rows], without=RESULTS)
    people = columns_of([details for _, details in graph.nodes(data=True)], (*POSITION, *RESULTS))
    if any("method" in results for _, _, results in links):
        for key in ("n_ij", "n_ji", "method"):
            table[key] = [results.get(key) for _, _, results in rows]
        means = nx.get_node_attributes(graph, "n_i_star")
        table["n_i_star"] = [means.get(i) for i, _, _ in rows]
        table["n_j_star"] = [means.get(j) for _, j, _ in rows]
    columns = {name: pd.Series(values) for name, values in table.items()}
    for name, values in details.items():  # as objects, or gaps would turn counts into decimals
        columns[name] = pd.Series(values, dtype=object)
    for name, values in people.items():
        value_of = dict(zip(graph, values, strict=True))
        taken = {title.split(" ", 1)[1] for title in columns if title.startswith(_OF_AN_END)}
        title = unused_name(name, taken)
        for end in ("source", "target"):
            column = pd.Series([value_of.get(person) for person in table[end]], dtype=object)
            columns[f"{end} {title}"] = column
    return for_spreadsheets(pd.DataFrame(columns))


def _graphml(graph: nx.Graph) -> bytes:
    for name, attributes in graph.nodes(data=True):
        attributes["label"] = name
        if "y" in attributes:
            attributes["y"] = 0.0 - attributes["y"]  # Gephi's y points up
    writer = GraphMLWriter(_with_plain_types(graph))
    _name_keys(writer.xml)
    return _dumped(writer.dump)


def _name_keys(root: Element) -> None:
    """Makes each key's name its id, by which Gephi knows some, with a number if it is taken."""
    # A link's weight, and a person's label and position, keep theirs.
    keys = sorted(
        root.findall("key"),
        key=lambda key: (key.get("for") == "edge") != (key.get("attr.name") == "weight"),
    )
    ids: dict[str, str] = {}
    taken: set[str] = set()
    for key in keys:
        name = _NOT_IN_AN_ID.sub("_", key.attrib["attr.name"])
        numbered = (f"{name}_{number}" for number in count(2))
        free = next(one for one in chain([name], numbered) if one not in taken)
        taken.add(free)
        ids[key.attrib["id"]] = free
        key.set("id", free)
    for data in root.iter("data"):
        data.attrib["key"] = ids[data.attrib["key"]]


def _gexf(graph: nx.Graph) -> bytes:
    for _, attributes in graph.nodes(data=True):
        if "y" in attributes:
            x, y = attributes.pop("x"), attributes.pop("y")
            attributes["viz"] = {"position": {"x": x, "y": 0.0 - y, "z": 0.0}}
    weights = nx.get_edge_attributes(graph, "weight")
    # GEXF's own weight is a number, and 1 if it is left out. Its own label is text.
    are_numbers = all(map(is_measurement, weights.values()))
    for link in () if are_numbers and len(weights) == graph.size() else weights:
        graph.edges[link][PARTIAL_WEIGHT] = weights[link]
        if not are_numbers:
            del graph.edges[link]["weight"]
    labels = nx.get_edge_attributes(graph, "label")
    for link in () if all(isinstance(label, str) for label in labels.values()) else labels:
        graph.edges[link][_TYPED_LABEL] = labels[link]
    writer = GEXFWriter(_with_plain_types(graph))
    # Gephi's schema knows no name of a graph, which NetworkX always writes.
    writer.graph_element.attrib.pop("name", None)
    for attribute in writer.xml.iter("attribute"):
        if attribute.get("title") == _TYPED_LABEL:
            attribute.set("title", "label")
    return _dumped(writer.write)


def _dumped(dump: Callable[[io.BytesIO], None]) -> bytes:
    file = io.BytesIO()
    dump(file)
    return file.getvalue()


def _with_plain_types(graph: nx.Graph) -> nx.Graph:
    graph.graph.clear()
    _give_one_type([details for _, details in graph.nodes(data=True)])
    _give_one_type([details for _, _, details in graph.edges(data=True)])
    return graph


def _give_one_type(rows: list[dict[str, Any]]) -> None:
    """Converts each attribute to one type, since NetworkX would declare a mixed one twice."""
    kinds: dict[str, set[type]] = {}
    for row in rows:
        for name, value in row.items():
            kinds.setdefault(name, set()).add(type(value))
    for name, found in kinds.items():
        kind = float if found == {int, float} else str
        for row in rows if len(found) > 1 else ():
            if name in row:
                row[name] = kind(row[name])


def _json(graph: nx.Graph) -> bytes:
    view = saved.checked_view(graph.graph.pop("view", {}), graph.has_node)
    content = {"format": saved.MARK, "version": saved.version_for(graph, view), "view": view}
    content |= nx.node_link_data(graph, edges="edges")
    return (json.dumps(content, ensure_ascii=False) + "\n").encode()


WRITERS: Mapping[str, Writer] = MappingProxyType(
    {
        "csv": Writer("CSV (spreadsheets)", ".csv", "text/csv", _csv),
        "graphml": Writer("GraphML", ".graphml", "application/graphml+xml", _graphml),
        "gexf": Writer("GEXF (Gephi)", ".gexf", "application/gexf+xml", _gexf),
        "json": Writer("JSON (reopens here)", ".json", "application/json", _json),
    }
)


def annotated(
    graph: nx.Graph, audience: pd.DataFrame | None, attributes: bool | None = None
) -> nx.Graph:
    """The copy that is exported: text names, positions, gossip results and perhaps details.

    On each link, i is the end that `edges` gives first.
    """
    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a networkx.Graph, not {type(graph).__name__}.")
    copy = nx.Graph()
    names = {person: checked_name(str(person)) for person in graph}
    for person, given in graph.nodes(data=True):
        if names[person] in copy:
            raise InputError(f"Two people would be saved as {quoted(names[person])}. Rename one.")
        place = position(given.get("x"), given.get("y"))
        copy.add_node(names[person], **({"x": place[0], "y": place[1]} if place else {}))
    copy.add_edges_from((names[i], names[j]) for i, j in graph.edges() if i != j)
    if graph.graph.get("attributes") if attributes is None else attributes:
        _copy_details(graph, copy, names)
    if graph.graph.get("view") is not None:
        copy.graph["view"] = graph.graph["view"]
    if audience is not None:
        _add_results(copy, _results(copy, audience))
    return copy


def _copy_details(graph: nx.Graph, copy: nx.Graph, names: dict[Any, str]) -> None:
    def safe(columns: DetailColumns, of_links: bool) -> DetailColumns:
        found: DetailColumns = {}
        for name, values in columns.items():  # tidying may make two names one
            title = unused_name(guarded(writable(name) or "detail", of_links=of_links), found)
            found[title] = with_writable_text(values)
        return found

    friends = dict(copy.adjacency())
    rows = (friends[names[i]].get(names[j], {}) for i, j in graph.edges())
    fill_rows(rows, safe(link_details(graph), True))
    fill_rows((row for _, row in copy.nodes(data=True)), safe(person_details(graph), False))


def _results(graph: nx.Graph, audience: pd.DataFrame) -> dict[tuple[str, str], tuple[float, str]]:
    if not isinstance(audience, pd.DataFrame) or not set(_COLUMNS) <= set(audience.columns):
        raise InputError(f"audience must be a table with the columns {', '.join(_COLUMNS)}.")
    results = {}
    for actor, recipient, n_ij, method in zip(
        *(audience[c].tolist() for c in _COLUMNS), strict=True
    ):
        link = tidy(str(actor)), tidy(str(recipient))
        if not graph.has_edge(*link):
            raise InputError(
                f"audience has a row for {quoted(actor)} and {quoted(recipient)}, "
                "who are not linked in this network."
            )
        if math.isfinite(n_ij):
            results[link] = float(n_ij), str(method)
    return results


def _add_results(graph: nx.Graph, results: dict[tuple[str, str], tuple[float, str]]) -> None:
    for i, j, attributes in graph.edges(data=True):
        methods: dict[Any, None] = {}
        for key, link in (("n_ij", (i, j)), ("n_ji", (j, i))):
            if link in results:
                attributes[key], method = results[link]
                methods[method] = None
        if methods:
            attributes["method"] = "/".join(methods)
    for i, friends in graph.adjacency():
        # A mean over only some friends would not be n_i*.
        if friends and all((i, j) in results for j in friends):
            graph.nodes[i]["n_i_star"] = fmean([results[i, j][0] for j in friends])
