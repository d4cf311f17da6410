"""What a program gets from this package: signatures, flags, routes and seeded results.

`record.json` is this probe's output on the released main, commit 29e0308. To pin a later release,
run it in a checkout of that release: `python -m tests.released.probe > record.json`.
"""

import dataclasses
import hashlib
import inspect
import json
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import typer

import tba_core as tba
from tba_cli.main import app
from tba_ui.pages import PAGES

METHODS = ("auto", "exact", "sampled", "approximate", "first-order")
RULES = ("tba", "friend-of-friend", "embeddedness")
MODELS = ("preferential-attachment", "watts-strogatz", "erdos-renyi", "gaussian-geometric")


def signatures():
    """By function: each parameter's name, kind and default."""
    growth = type(tba.record_growth(8, 2, seed=1))
    functions = {name: getattr(tba, name) for name in tba.__all__}
    functions |= {f"Growth.{name}": getattr(growth, name) for name in ("links", "graph", "options")}
    return {
        name: [
            [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
            for one in inspect.signature(function).parameters.values()
        ]
        for name, function in functions.items()
        if inspect.isfunction(function)
    }


def flags(command=None, path="tba"):
    """By command and first spelling: all spellings of an option or argument, and how it is read."""
    command = command or typer.main.get_command(app)
    found = {
        path: {
            one.opts[0]: {
                "spellings": one.opts + one.secondary_opts,
                "required": one.required,
                "values": [one.nargs, one.multiple],
                "default": repr(one.default() if callable(one.default) else one.default),
            }
            for one in command.params
        }
    }
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        found |= flags(command.get_command(None, name), f"{path} {name}")
    return found


def routes():
    return {name: list(page.parts) for name, page in PAGES.items()}


def calls():
    """By name, a seeded call. The dense network has blocks on both sides of the exact limit."""
    small = nx.relabel_nodes(nx.florentine_families_graph(), str)
    dense = nx.les_miserables_graph()
    found = {}
    for method in METHODS:
        g, actor, recipient = (
            (small, "Medici", "Ridolfi") if method == "exact" else (dense, "Valjean", "Cosette")
        )
        how = {"method": method, "trials": 1_100, "seed": 3}
        found |= {
            f"audience {method}": partial(tba.audience, g, 0.3, **how),
            f"audience_curves {method}": partial(tba.audience_curves, g, [0.1, 0.5, 1], **how),
            f"trustworthiness {method}": partial(tba.trustworthiness, g, 0.3, **how),
            f"hearing {method}": partial(tba.hearing, g, 0.3, actor, recipient, **how),
            f"public_audience {method}": partial(tba.public_audience, g, 0.3, 0.2, **how),
        }
        if method != "approximate":
            pair = (actor, recipient, [0, 0.1, 0.6])
            found[f"global_audience {method}"] = partial(tba.global_audience, g, 0.3, 0.1, **how)
            found[f"global_audience_curve {method}"] = partial(
                tba.global_audience_curve, g, 0.3, *pair, **how
            )
        if method in ("auto", "exact", "sampled"):
            found[f"misfit {method}"] = partial(tba.misfit, g, 0.3, 30, **how)
    for rule, contact, exponent, k in product(RULES, ("uniform", "preferential"), (1, 2), (5, 6)):
        found[f"grow {rule} {contact} {exponent} {k}"] = partial(
            tba.grow, 300 if exponent == 1 else 40, k, rule, 0.4, contact, exponent, seed=5
        )
    for model, k in product(MODELS, (5, 6)):
        found[f"grow {model} {k}"] = partial(tba.grow, 100, k, model, seed=5)
    for rule in RULES:
        found[f"record_growth {rule}"] = partial(_steered_growth, rule)
    for format in ("csv", "graphml", "json"):
        found[f"write_network {format}"] = partial(tba.write_network, small, format)
    return found | {
        "audience_curves of numbers": partial(
            tba.audience_curves, nx.karate_club_graph(), None, [33, 0], "sampled", 200, 1
        ),
        "embeddedness": partial(tba.embeddedness, dense, ["Valjean", "Myriel"]),
        "approximate_audience": partial(tba.approximate_audience, 40, 0.3, 9, 0.2),
        "percolation_threshold": partial(tba.percolation_threshold, dense, 300, 2),
        "summarise": partial(tba.summarise, graph=dense),
        "compare": partial(tba.compare, [20, 50], 4, RULES + MODELS, [0, 0.5], runs=2, seed=4),
        "read_network": partial(tba.read_network, b"from;to\nAna;Ben\nBen;01\nBen;Ana\n"),
    }


def _steered_growth(rule):
    growth = tba.record_growth(120, 8, rule, 0.6, seed=2, choices={4: 1})
    last = growth.steps - 1
    return [growth, growth.links(9), growth.graph(9), growth.options(0), growth.options(last)]


def described(value):
    """Short, and as JSON. Floats stay numbers, since their last digits vary between machines."""
    if isinstance(value, pd.DataFrame):
        return [[name, described(column.to_numpy())] for name, column in value.items()]
    if isinstance(value, np.ndarray) and value.dtype.kind == "f":
        known = np.nan_to_num(value, nan=-1.0)
        return [len(known), float(known.sum()), float(known @ np.arange(1.0, len(known) + 1))]
    if isinstance(value, np.ndarray):
        return _digest(value.tolist())
    if isinstance(value, nx.Graph):
        return _digest([list(value.nodes(data=True)), list(value.edges(data=True)), value.graph])
    if isinstance(value, bytes):
        return _digest(value)
    if isinstance(value, list):
        return list(map(described, value))
    if dataclasses.is_dataclass(value):
        return {one.name: described(getattr(value, one.name)) for one in dataclasses.fields(value)}
    return value


def _digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


if __name__ == "__main__":
    results = {name: described(call()) for name, call in calls().items()}
    parts = {"signatures": signatures(), "flags": flags(), "routes": routes(), "results": results}
    sections = (
        f'"{part}": {{\n'
        + ",\n".join(f"  {json.dumps(name)}: {json.dumps(one)}" for name, one in entries.items())
        + "\n}"
        for part, entries in parts.items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
