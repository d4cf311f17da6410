"""Networks as files that other programs open and that read back the same."""

import io
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import fmean
from types import MappingProxyType
from typing import Any

import networkx as nx
import pandas as pd

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.networks.files import saved
from tba_core.networks.files.builder import position
from tba_core.networks.files.csv_export import table_to_csv
from tba_core.networks.files.messages import quoted
from tba_core.networks.files.names import checked_name, tidy

_COLUMNS = ["actor", "recipient", "n_ij", "method"]


@dataclass(frozen=True)
class Writer:
    """What a download button needs to know about a format."""

    label: str
    suffix: str
    mime: str
    _write: Callable[[nx.Graph], bytes]


def write_network(graph: nx.Graph, format: str, *, audience: pd.DataFrame | None = None) -> bytes:
    """A network as a file that other programs open, and that reads back the same.

    Parameters
    ----------
    graph : networkx.Graph
        The network. Of its attributes, only the positions x and y are written.
    format : {"csv", "graphml", "gexf", "json"}
        The file's format.
    audience : pandas.DataFrame, optional
        A table from `audience`. Each edge then gets n_ij (its source is the actor), n_ji and
        method, and each node n_i_star, its mean n_ij.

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
    return WRITERS[check_option("format", format, WRITERS)]._write(annotated(graph, audience))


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
    if any(results for _, _, results in links):
        for key in ("n_ij", "n_ji", "method"):
            table[key] = [results.get(key) for _, _, results in rows]
        means = nx.get_node_attributes(graph, "n_i_star")
        table["n_i_star"] = [means.get(i) for i, _, _ in rows]
        table["n_j_star"] = [means.get(j) for _, j, _ in rows]
    text = table_to_csv(pd.DataFrame(table))
    # Without the byte-order mark, Excel garbles accents.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _graphml(graph: nx.Graph) -> bytes:
    for name, attributes in graph.nodes(data=True):
        attributes["label"] = name
        if "y" in attributes:
            attributes["y"] = 0.0 - attributes["y"]  # Gephi's y points up
    return _xml(nx.write_graphml_xml, graph, named_key_ids=True)


def _gexf(graph: nx.Graph) -> bytes:
    for _, attributes in graph.nodes(data=True):
        if "y" in attributes:
            x, y = attributes.pop("x"), attributes.pop("y")
            attributes["viz"] = {"position": {"x": x, "y": 0.0 - y, "z": 0.0}}
    return _xml(nx.write_gexf, graph)


def _xml(write: Callable[..., None], graph: nx.Graph, **options: bool) -> bytes:
    graph.graph.clear()
    file = io.BytesIO()
    write(graph, file, **options)
    return file.getvalue()


def _json(graph: nx.Graph) -> bytes:
    view = saved.checked_view(graph.graph.pop("view", {}), graph.has_node)
    content = {"format": saved.MARK, "version": saved.VERSION, "view": view}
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


def annotated(graph: nx.Graph, audience: pd.DataFrame | None) -> nx.Graph:
    """The copy that is exported: text names, positions and gossip results only.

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
    if graph.graph.get("view") is not None:
        copy.graph["view"] = graph.graph["view"]
    if audience is not None:
        _add_results(copy, _results(copy, audience))
    return copy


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
