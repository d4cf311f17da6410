"""The reference: every public function's docstring is whole and true."""

import dataclasses
import doctest
import inspect
import re
import typing
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from numpydoc.docscrape import NumpyDocString

import tba_core as tba

PUBLIC = {name: getattr(tba, name) for name in tba.__all__}
FUNCTIONS = {name: one for name, one in PUBLIC.items() if inspect.isfunction(one)} | {
    f"Growth.{name}": one
    for name, one in inspect.getmembers(tba.Growth, inspect.isfunction)
    if not name.startswith("_")
}
CLASSES = {name: one for name, one in PUBLIC.items() if dataclasses.is_dataclass(one)}
TRIANGLE = {"g": nx.complete_graph(3), "actor": 0, "recipient": 1}
REQUIRED = TRIANGLE | {"p": 0.5, "q": 0.5, "p_outside": 0.5, "step": 1, "n": 9, "runs": 1}


def sections(documented):
    return NumpyDocString(inspect.getdoc(documented))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_argument_is_documented_in_order_with_what_is_returned_and_raised(name):
    found = sections(FUNCTIONS[name])
    arguments = [one for one in inspect.signature(FUNCTIONS[name]).parameters if one != "self"]
    assert [one.name for one in found["Parameters"] if one.type and one.desc] == arguments
    assert [len(found["Returns"]), [one.type for one in found["Raises"]]] == [1, ["InputError"]]


@pytest.mark.parametrize(
    "name",
    [name for name, one in FUNCTIONS.items() if one.__annotations__["return"] is pd.DataFrame],
)
def test_each_column_of_a_table_is_documented_in_order(name):
    function, given = FUNCTIONS[name], REQUIRED | {"self": tba.record_growth(9, 4, seed=1)}
    if name == "prediction":
        given |= {"g": nx.karate_club_graph(), "outcome": "weight", "ps": [0.5]}
    table = function(**{k: given[k] for k in inspect.signature(function).parameters if k in given})
    described = " ".join(sections(function)["Returns"][0].desc)
    assert re.findall(r"``(\w+)``", described) == list(table.columns)


@pytest.mark.parametrize("name", CLASSES)
def test_each_field_of_a_result_is_documented(name):
    listed = ", ".join(one.name for one in sections(CLASSES[name])["Attributes"]).split(", ")
    assert {one.name for one in dataclasses.fields(CLASSES[name])} <= set(listed)


def test_every_type_of_ours_that_is_returned_is_exported():
    hints = [one.__annotations__["return"] for one in FUNCTIONS.values()]
    hints += [field.type for one in CLASSES.values() for field in dataclasses.fields(one)]
    types = {part for hint in hints for part in (hint, *typing.get_args(hint))}
    assert set(filter(dataclasses.is_dataclass, types)) == set(CLASSES.values())


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_of_each_public_function_holds(name):
    (example,) = doctest.DocTestFinder().find(FUNCTIONS[name], globs={"nx": nx, **PUBLIC})
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_manual_lists_every_public_name_and_its_example_runs():
    manual = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in tba.__all__ if f"`{name}" not in manual] == []
    exec(manual.split("```python")[1].split("```")[0], {})
