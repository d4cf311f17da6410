"""A detail that has the name of one of an export's own fields is written with a "_" after it."""

from collections.abc import Container

RESULTS = ("n_ij", "n_ji", "method", "n_i_star", "n_j_star", "stderr", "k_i", "m_ij")
# Ours, and those to which NetworkX or our readers give a meaning.
_SHARED = {"id", "key", "start", "end", "spells", "slices", "data", "attributes", "position"}
_OF_LINKS = {*_SHARED, *RESULTS, "source", "target", "type", "kind", "viz"}
_OF_PEOPLE = {*_SHARED, *RESULTS, "label", "name", "x", "y", "viz", "pid", "parents"}


def guarded(name: str, *, of_links: bool) -> str:
    """The name to write. One that ends in "_" gets another, so that removing one restores it."""
    if not of_links and name in ("x_", "y_"):
        return name
    if of_links and name.rstrip("_") == "weight" != name:  # GEXF guards a weight that is text
        return f"{name}_"
    reserved = _OF_LINKS if of_links else _OF_PEOPLE
    return f"{name}_" if name.rstrip("_").lower() in reserved else name


def restored(name: str, *, of_links: bool) -> str:
    """The name as it was. A person's x and y keep their "_", since those hold the position."""
    if not of_links and name.rstrip("_") in ("x", "y"):
        return name if name.endswith("_") else f"{name}_"
    return name.removesuffix("_") if guarded(name, of_links=of_links) != name else name


def unused_name(name: str, taken: Container[str]) -> str:
    number, free = 1, name
    while free in taken:
        number += 1
        free = f"{name} {number}"
    return free
