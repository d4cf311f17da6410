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
from tba_core.networks.files.formats.format import Format
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import fault, quoted
from tba_core.networks.files.numbered import weight_of
from tba_core.networks.files.tables.vocabulary import named_ends

_START = re.compile(r'(?://.*+\s*+)*+(?:\{\s*(?:["\'}/]|$)|\[\s*(?:[\[\]{]|$))')
_BYTES_A_PART = 90
_SHAPE = (
    "The JSON does not describe a network. "
    'Expected {"nodes": [{"id": …}], "links": [{"source": …, "target": …}]}.'
)


def _read(document: Document, network: NetworkBuilder) -> None:
    content = _parse(document.text)
    if isinstance(content, list):
        if _is_matrix(content):
            raise InputError("The JSON looks like a matrix. Save it as CSV, or list the links.")
        _read_links(content, [], network)
        return
    ours = isinstance(content, dict) and content.get("format") == saved.MARK
    if ours:
        saved.check_version(content.get("version"))
        network.view = {}
    _read_object(content, network)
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


def _read_object(content: Any, network: NetworkBuilder) -> None:
    if not isinstance(content, dict):
        raise InputError(_SHAPE)
    parts = {key.strip().lower(): value for key, value in content.items()}
    network.directed |= parts.get("directed") is True
    links = next((parts[key] for key in ("links", "edges") if key in parts), None)
    if links is None and "nodes" not in parts:
        wrapped = [parts[key] for key in ("elements", "graph", "network", "data") if key in parts]
        if wrapped and isinstance(wrapped[0], dict):
            _read_object(wrapped[0], network)
        else:
            _read_friend_lists(content, network)
        return
    ids = _read_people(parts.get("nodes", []), network)
    if links is not None:
        _read_links(links, ids, network)
    elif isinstance(parts.get("adjacency"), list) and len(parts["adjacency"]) == len(ids):
        _read_friend_lists(dict(zip(ids, parts["adjacency"], strict=True)), network)
    else:
        raise InputError('The JSON has "nodes" but no "links" or "edges".')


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


def _read_links(links: Any, ids: list[str], network: NetworkBuilder) -> None:
    if not isinstance(links, list):
        raise InputError(_SHAPE)
    limits.check_links(len(links))
    ends = [_ends(link, place) for place, link in enumerate(links, 1)]
    # D3 before version 4 refers to people by their place in the list.
    if all(type(end) is int and 0 <= end < len(ids) for pair in ends for end in pair) and not all(
        network.knows(str(end)) for pair in ends for end in pair
    ):
        network.note("Links name people by their place in the list of nodes, counted from 0.")
        ends = [(ids[one], ids[other]) for one, other in ends]
    for place, (link, (one, other)) in enumerate(zip(links, ends, strict=True), 1):
        where = f"Link {place:,}"
        network.add_link(_text(one, where), _text(other, where))
        if isinstance(link, list) and len(link) == 3:
            _describe(link[2] if isinstance(link[2], dict) else {"weight": link[2]}, (), network)
        else:
            _describe(link, _names_of_ends(_fields(link)) or (), network)


def _describe(link: Any, ends: Collection[str], network: NetworkBuilder) -> None:
    given = _fields(link)
    if network.view is None:  # in a file of our own, the question of signs has been settled
        network.sign(weight_of(given.get("weight", given.get("value", given.get("sign")))))
    if network.keeps_details:
        structure = {"id", "key", *ends}
        network.link_details.declared.update(_spelt(link))
        network.describe_link(
            item for item in _spelt(link).items() if item[0].strip().lower() not in structure
        )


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


def _read_friend_lists(neighbours_of: dict[str, Any], network: NetworkBuilder) -> None:
    for owner, friends in neighbours_of.items():
        is_dict_of_dicts = isinstance(friends, dict) and all(
            isinstance(details, dict) for details in friends.values()
        )
        if not (isinstance(friends, list) or is_dict_of_dicts):
            raise InputError(_SHAPE)
        network.add_person(owner)
        for friend in friends:
            network.add_link(owner, _text(friend, f"A friend of {quoted(owner)}"))
            if network.keeps_details:
                _describe(friends[friend] if is_dict_of_dicts else friend, ["name"], network)


def _spelt(item: Any) -> dict[str, Any]:
    """An object's entries, with those that Cytoscape and graphology put one level down."""
    if not isinstance(item, dict):
        return {}
    inner: dict[str, Any] = {}
    own = {}
    for key, value in item.items():
        if isinstance(value, dict) and key.strip().lower() in ("data", "attributes", "position"):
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
