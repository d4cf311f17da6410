"""JSON: node-link data as NetworkX, D3, Cytoscape and we write it, and plain lists of links."""

import json
import re
import sys
from collections.abc import Collection
from typing import Any

from tba_core.errors import InputError
from tba_core.networks.files import limits, saved
from tba_core.networks.files.builder import NetworkBuilder, beside_name_and_place, position
from tba_core.networks.files.document import Document
from tba_core.networks.files.formats.declarations import note_text_weight
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.tables.vocabulary import named_ends

_START = re.compile(r'(?://.*+\s*+)*+(?:\{\s*(?:["\'}/]|$)|\[\s*(?:[\[\]{]|$))')
_BYTES_A_PART = 90
_GRAPHOLOGY_IS_DIRECTED = {"directed": True, "mixed": True, "undirected": False}
_NESTED = ("data", "attributes", "position", "metadata")
_SHAPE = (
    "The JSON does not describe a network. "
    'Expected {"nodes": [{"id": …}], "links": [{"source": …, "target": …}]}.'
)


def _read(document: Document, network: NetworkBuilder) -> None:
    content = _parse(document.text)
    if isinstance(content, list):
        if _is_matrix(content):
            raise InputError("The JSON looks like a matrix. Save it as CSV, or list the links.")
        content = _split_elements(content)
    ours = isinstance(content, dict) and content.get("format") == saved.MARK
    if ours:
        saved.check_version(content.get("version"))
        network.view = {}
    _read_object(content, _Links(network), network)
    if ours:
        network.view = saved.checked_view(content.get("view", {}), network.knows)


def _parse(text: str) -> Any:
    # Parsing builds every value at once, so their number is bounded beforehand.
    parts = text.count(",") + 2 * (text.count("{") + text.count("["))
    if parts > limits.MAX_PARTS:
        raise limits.beyond_limit(limits.MAX_PARTS, "values")
    reserve(_BYTES_A_PART * parts + sys.getsizeof(text))
    try:
        if comments := re.match(r"\s*+(?://.*+\s*+)++", text):
            text = "\n" * comments[0].count("\n") + text[comments.end() :]
        if re.match(r"\s*\{.*\}\s*\n\s*\{", text[:10_000]):
            text = "[" + re.sub(r"\}( *+\n\s*+)\{", r"},\1{", text) + "]"  # JSON Lines
        content = json.loads(text)
    except json.JSONDecodeError as error:
        cause = "it ends early" if error.pos >= len(text.rstrip()) else error.msg.lower()
        raise fault(error.lineno, f"The JSON is broken at column {error.colno}: {cause}.") from None
    except RecursionError:
        raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting") from None
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits.") from None
    _check_nesting(content)
    return content


def _check_nesting(content: Any) -> None:
    level = [content]
    for _ in range(limits.MAX_NESTING):
        level = [
            inner
            for outer in level
            if isinstance(outer, list | dict)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, list | dict)
        ]
    if level:
        raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")


def _is_matrix(rows: list[Any]) -> bool:
    return len(rows) > 2 and all(
        isinstance(row, list) and len(row) == len(rows) and row[place] == 0
        for place, row in enumerate(rows)
    )


class _Links:
    """Adds links with their direction, which the file may declare for all of them or for each."""

    def __init__(self, network: NetworkBuilder) -> None:
        self._network = network
        self.directed: bool | None = None
        self._seen: set[tuple[str, str]] = set()

    def add(self, one: str, other: str, link: Any, ends: Collection[str] | None) -> None:
        """Adds a link and its details, but for the keys in `ends`, which None has looked up."""
        network, spelt = self._network, _spelt(link)
        given = {key.strip().lower(): value for key, value in spelt.items()}
        directed = self.directed
        if network.view is None:  # in a file of our own, these would be a user's details
            if isinstance(given.get("directed"), bool):
                directed = given["directed"]
            elif given.get("undirected") is True:
                directed = False
        (network.add_undirected if directed is False else network.add_link)(one, other)
        network.directed |= directed is True
        if directed is None and network.mutual and one != other:
            # Where nothing is declared, a pair that is listed both ways shows a direction.
            network.directed |= (other, one) in self._seen
            self._seen.add((one, other))
        if network.view is None:  # in a file of our own, the question of signs has been settled
            network.sign(weight_of(given.get("weight", given.get("value", given.get("sign")))))
        if network.keeps_details:
            structure = {"id", "key", *((_names_of_ends(given) or ()) if ends is None else ends)}
            network.link_details.declared.update(spelt)
            if "weight" in spelt:
                note_text_weight("weight", spelt["weight"], network)
            network.describe_link(
                item for item in spelt.items() if item[0].strip().lower() not in structure
            )


def _split_elements(elements: list[Any]) -> dict[str, list[Any]]:
    """Parts a plain list into links and Cytoscape's nodes, which have data but no source."""
    nodes, links = [], []
    for element in elements:
        is_node = isinstance(element, dict) and isinstance(element.get("data"), dict)
        if is_node and "id" in element["data"] and not _names_of_ends(_fields(element)):
            nodes.append(element)
        else:
            links.append(element)
    return {"nodes": nodes, "links": links}


def _read_object(content: Any, links: _Links, network: NetworkBuilder) -> None:
    if not isinstance(content, dict):
        raise InputError(_SHAPE)
    parts = {key.strip().lower(): value for key, value in content.items()}
    listed = next((parts[key] for key in ("links", "edges") if key in parts), None)
    if isinstance(parts.get("directed"), bool):
        links.directed = parts["directed"]
    elif listed is not None and isinstance(options := parts.get("options"), dict):  # graphology's
        links.directed = _GRAPHOLOGY_IS_DIRECTED.get(str(options.get("type")))
    if listed is None and "nodes" not in parts:
        if (inner := _wrapped(parts, network)) is None:
            _read_friend_lists(content, links, network)
        else:
            _read_object(inner, links, network)
        return
    ids = _read_people(parts.get("nodes", parts.get("vertices", [])), network)
    if listed is not None:
        _read_links(listed, ids, links, network)
    elif isinstance(parts.get("adjacency"), list) and len(parts["adjacency"]) == len(ids):
        _read_friend_lists(dict(zip(ids, parts["adjacency"], strict=True)), links, network)
    else:
        raise InputError('The JSON has "nodes" but no "links" or "edges".')


def _wrapped(parts: dict[str, Any], network: NetworkBuilder) -> dict[str, Any] | None:
    """The object that holds the network, if that stands one level down."""

    def holds_objects(key: str) -> bool:
        items = parts.get(key)
        return bool(items) and isinstance(items, list) and all(isinstance(i, dict) for i in items)

    if holds_objects("graphs"):
        titles = [str(one.get("label") or one.get("id") or "") for one in parts["graphs"]]
        return dict(parts["graphs"][network.choose_network(titles)])
    if holds_objects("elements"):
        return _split_elements(parts["elements"])
    wrapped = [parts[key] for key in ("elements", "graph", "network", "data") if key in parts]
    return wrapped[0] if wrapped and isinstance(wrapped[0], dict) else None


def _read_people(nodes: Any, network: NetworkBuilder) -> list[str]:
    if isinstance(nodes, dict):
        nodes = [_fields(node) | {"id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError(_SHAPE)
    names = [_fields(node).get("name") for node in nodes]
    names_are_ids = all(isinstance(n, str) for n in names) and len(set(names)) == len(names)
    ids = []
    for place, node in enumerate(nodes):
        given = _fields(node) if isinstance(node, dict) else {"id": node}
        fallback = given["name"] if names_are_ids else place
        ids.append(_text(given.get("id", given.get("key", fallback)), f"Node {place + 1:,}"))
        label = given.get("name", given.get("label"))
        spot = position(given.get("x"), given.get("y"))
        network.declare(ids[-1], str(label) if isinstance(label, str | int) else None, spot)
        if network.keeps_details:
            network.person_details.declared.update(_spelt(node))
            details = beside_name_and_place(_spelt(node), label, spot, "id", "key")
            network.describe_person(ids[-1], details)
        if isinstance(node, dict) and "data" in node and isinstance(given.get("parent"), str):
            network.mark_box(given["parent"])  # Cytoscape's compound nodes
    return ids


def _read_links(listed: Any, ids: list[str], links: _Links, network: NetworkBuilder) -> None:
    if not isinstance(listed, list):
        raise InputError(_SHAPE)
    limits.check_links(len(listed))
    ends = [_ends(link, place) for place, link in enumerate(listed, 1)]
    # D3 before version 4 refers to people by their place in the list.
    if all(type(end) is int and 0 <= end < len(ids) for pair in ends for end in pair) and not all(
        network.knows(str(end)) for pair in ends for end in pair
    ):
        network.note("Links name people by their place in the list of nodes, counted from 0.")
        ends = [(ids[one], ids[other]) for one, other in ends]
    for place, (link, (one, other)) in enumerate(zip(listed, ends, strict=True), 1):
        where = f"Link {place:,}"
        pair = _text(one, where), _text(other, where)
        if isinstance(link, list) and len(link) == 3:
            links.add(*pair, link[2] if isinstance(link[2], dict) else {"weight": link[2]}, ())
        else:
            links.add(*pair, link, None)


def _names_of_ends(given: dict[str, Any]) -> tuple[str, str] | None:
    if "source" in given and "target" in given:
        return "source", "target"
    names = list(given)
    return (names[named[0]], names[named[1]]) if (named := named_ends(names)) else None


def _ends(link: Any, place: int) -> tuple[Any, Any]:
    if isinstance(link, list) and 2 <= len(link) <= 3:
        return link[0], link[1]
    given = _fields(link)
    if names := _names_of_ends(given):
        return given[names[0]], given[names[1]]
    raise InputError(f"Link {place:,} of the JSON has no source and target: {quoted(link)}.")


def _read_friend_lists(
    neighbours_of: dict[str, Any], links: _Links, network: NetworkBuilder
) -> None:
    named: set[tuple[str, str]] = set()
    for owner, friends in neighbours_of.items():
        is_dict_of_dicts = isinstance(friends, dict) and all(
            isinstance(details, dict) for details in friends.values()
        )
        if not (isinstance(friends, list) or is_dict_of_dicts):
            raise InputError(_SHAPE)
        network.add_person(owner)
        for friend in friends:
            other = _text(friend, f"A friend of {quoted(owner)}")
            if links.directed is False:  # each link stands under both of its people
                if (other, owner) in named:
                    continue
                named.add((owner, other))
            links.add(owner, other, friends[friend] if is_dict_of_dicts else friend, ["name"])


def _spelt(item: Any) -> dict[str, Any]:
    """An object's entries, with those that Cytoscape, graphology and JGF put one level down."""
    if not isinstance(item, dict):
        return {}
    inner: dict[str, Any] = {}
    own = {}
    for key, value in item.items():
        if isinstance(value, dict) and key.strip().lower() in _NESTED:
            inner |= value
        else:
            own[key] = value
    return inner | own


def _fields(item: Any) -> dict[str, Any]:
    return {key.strip().lower(): value for key, value in _spelt(item).items()}


def _text(value: Any, where: str) -> str:
    if isinstance(value, dict):  # a running D3 simulation puts the node itself here
        value = value.get("id", value.get("name"))
    if isinstance(value, str):
        return value
    if isinstance(value, list) and value:  # a tuple in NetworkX
        return str(tuple(value))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value).removesuffix(".0")
    raise InputError(f"{where} of the JSON has no usable name or id.")


FORMAT = Format(
    "json",
    "JSON (node-link, or saved here)",
    (".json", ".cyjs"),
    recognises=lambda document: _START.match(document.opening) is not None,
    read=_read,
)
