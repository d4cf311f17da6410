"""A program written against the released main keeps working, and keeps its seeded results."""

import pandas as pd
import pytest

from tests.released import probe

# Its first parameter is now `g`, and `graph` a keyword. "summarise" among the results uses that.
RENAMED = {"summarise": {"g": "graph"}}


def released(part):
    """The name and the recorded value of each entry of this part, in every release."""
    entries = [
        pytest.param(name, value, id=f"{commit} {name}")
        for commit, record in probe.RECORDS.items()
        for name, value in record.get(part, {}).items()
    ]
    assert entries
    return pytest.mark.parametrize(("name", "then"), entries)


@released("signatures")
def test_a_function_takes_every_call_that_it_took(name, then):
    renamed, now = RENAMED.get(name, {}), probe.signatures()[name]
    by_name = {one[0]: one for one in now}
    for at, (old_name, old_kind, old_default) in enumerate(then):
        new_name, kind, default = by_name[old_name] if old_kind == "KEYWORD_ONLY" else now[at]
        assert old_name in (new_name, renamed.get(new_name))
        assert kind == old_kind
        assert old_default in (None, default)
    known = {one[0] for one in then} | set(renamed)
    assert [added for added, _, default in now if added not in known and default is None] == []


@released("members")
def test_a_class_keeps_its_attributes_and_its_ancestors(name, then):
    assert set(then) <= set(probe.members()[name])


@released("flags")
def test_a_command_keeps_its_flags_and_requires_no_more(name, then):
    now = probe.flags()[name]
    assert {flag: how for flag, how in now.items() if flag in then} == then
    assert not any(how["required"] for flag, how in now.items() if flag not in then)


@released("routes")
def test_a_page_keeps_its_address_and_the_parts_of_its_links(name, then):
    assert set(then) <= set(probe.routes()[name])


def assert_same(now, released):
    if isinstance(released, dict):  # a class may gain fields
        for name, value in released.items():
            assert_same(now[name], value)
    elif isinstance(released, list):
        for pair in zip(now, released, strict=True):
            assert_same(*pair)
    else:
        assert now == (pytest.approx(released, 1e-9) if isinstance(released, float) else released)


@released("results")
def test_a_seed_gives_what_it_gave(name, then):
    result = probe.calls()[name]()
    if isinstance(result, pd.DataFrame):  # a table may gain columns on its right
        result = result.iloc[:, : len(then)]
    assert_same(probe.described(result), then)
