"""What a program gets from this package: signatures, flags, routes and seeded results.

Each file in `records/` is this probe's output on the release that it is named after, less what an
earlier one holds. To pin a release, copy this folder into a checkout of it, and there run
`python -m tests.released.probe > COMMIT.json`.
"""

import dataclasses
import hashlib
import inspect
import json
from functools import partial
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import typer
from typer.testing import CliRunner

import tba_core as tba
import tba_ui
from tba_cli.main import app
from tba_ui.pages import PAGES
from tests.core.figures.making import made

RECORDS = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).with_name("records").glob("*.json"))
}
METHODS = ("auto", "exact", "sampled", "approximate", "first-order")
RULES = ("tba", "friend-of-friend", "embeddedness")
MODELS = ("preferential-attachment", "watts-strogatz", "erdos-renyi", "gaussian-geometric")


def signatures():
    """By function: each parameter's name, kind and default."""
    growth = type(tba.record_growth(8, 2, seed=1))
    functions = {name: getattr(tba, name) for name in tba.__all__}
    functions |= {f"Growth.{name}": getattr(growth, name) for name in ("links", "graph", "options")}
    functions |= {"view": tba_ui.view, "LivePicture.save": tba_ui.LivePicture.save}
    return {
        name: [
            [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
            for one in inspect.signature(function).parameters.values()
        ]
        for name, function in functions.items()
        if inspect.isfunction(function) or dataclasses.is_dataclass(function)
    }


def members():
    """By public name: the public attributes and the ancestors of a class."""
    public = {name: getattr(one, name) for one in (tba, tba_ui) for name in one.__all__}
    return {
        name: [member for member in vars(one) if member[0] != "_"]
        + list(getattr(one, "__dataclass_fields__", ()))
        + [ancestor.__name__ for ancestor in one.__mro__]
        for name, one in public.items()
        if inspect.isclass(one)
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
    found |= _calls_with_strengths(dense) | _calls_from_a_start(small) | _commands_and_figures()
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


def _calls_with_strengths(g):
    found, pair = {}, ("Valjean", "Cosette")
    for method in ("auto", "sampled", "first-order"):
        how = {"method": method, "trials": 600, "seed": 3, "weight": "weight"}
        weighted = {
            "audience": partial(tba.audience, g, 0.1, **how),
            "audience_curves": partial(tba.audience_curves, g, [0.05, 0.4], **how),
            "trustworthiness": partial(tba.trustworthiness, g, 0.1, **how),
            "hearing": partial(tba.hearing, g, 0.1, *pair, **how),
            "public_audience": partial(tba.public_audience, g, 0.1, 0.2, **how),
            "global_audience": partial(tba.global_audience, g, 0.1, 0.05, **how),
            "global_audience_curve": partial(
                tba.global_audience_curve, g, 0.1, *pair, [0, 0.3], **how
            ),
        }
        found |= {f"{name} {method} with strengths": call for name, call in weighted.items()}
    yes_or_no = g.copy()
    nx.set_edge_attributes(
        yes_or_no, {(u, v): w > 2 for u, v, w in g.edges(data="weight")}, "often"
    )
    return found | {
        "prediction of a count": partial(tba.prediction, g, "weight", [0.1, 0.5], seed=3),
        "prediction of yes or no": partial(tba.prediction, yes_or_no, "often", [0.2], seed=3),
    }


def _calls_from_a_start(start):
    found = {
        f"grow {rule} {contact} from a start": partial(
            tba.grow, 60, 5, rule, 0.3, contact, seed=6, start=start
        )
        for rule, contact in product((*RULES, "consent"), ("uniform", "preferential"))
    }
    # Where a faster draw would be tempting, a seed still keeps its network.
    for n, k, p in [(2_000, 6, 0.5), (300, 20, 0.1), (500, 6, 0), (200, 7, 1)]:
        found[f"grow tba {n} {k} {p}"] = partial(tba.grow, n, k, p=p, seed=7)
    return found | {
        "grow consent": partial(tba.grow, 40, 6, "consent", 0.3, seed=6),
        "record_growth from a start": lambda: tba.record_growth(
            30, 4, seed=1, start=start, choices={0: "Pazzi"}
        ).graph(),
        "compare at large p": partial(tba.compare, 400, 10, "tba", 0.5, runs=2, seed=4),
    }


def _commands_and_figures():
    commands = [
        "grow --n 300 --k 8 --p 0.5 --seed 2",
        "grow --n 50 --k 5 --rule friend-of-friend --first-contact preferential --seed 2",
    ]
    found = {f"tba {command}": partial(_output_of, command) for command in commands}
    return found | {f"figure {id}": partial(_tables_of, id) for id in ("3", "4", "ed1", "ed6")}


def _output_of(command):
    return CliRunner().invoke(app, command.split(), catch_exceptions=False).stdout_bytes


def _tables_of(figure):
    """Without positions, since a layout magnifies the last digits that vary between machines."""
    tables = made(figure).tables.items()
    return {name: table.drop(columns=["x", "y"], errors="ignore") for name, table in tables}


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
    if isinstance(value, dict):
        return {name: described(inner) for name, inner in value.items()}
    if dataclasses.is_dataclass(value):
        return {one.name: described(getattr(value, one.name)) for one in dataclasses.fields(value)}
    return value


def _digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


if __name__ == "__main__":
    results = {name: described(call()) for name, call in calls().items()}
    parts = {"signatures": signatures(), "flags": flags(), "routes": routes(), "results": results}
    parts["members"] = members()
    for part, entries in parts.items():
        for name, one in json.loads(json.dumps(entries)).items():
            if any(earlier.get(part, {}).get(name) == one for earlier in RECORDS.values()):
                del entries[name]
    sections = (
        f'"{part}": {{\n'
        + ",\n".join(f"  {json.dumps(name)}: {json.dumps(one)}" for name, one in entries.items())
        + "\n}"
        for part, entries in parts.items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
