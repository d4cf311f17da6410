"""A program written against the released main keeps working, and keeps its seeded results."""

import json
from pathlib import Path

import pytest

from tests.released import probe

RECORD = json.loads(Path(__file__).with_name("record.json").read_text(encoding="utf-8"))
# Its first parameter is now `g`, and `graph` a keyword. "summarise" among the results uses that.
RENAMED = {"summarise": {"g": "graph"}}


@pytest.mark.parametrize("name", RECORD["signatures"])
def test_a_function_takes_every_call_that_it_took(name):
    released, now = RECORD["signatures"][name], probe.signatures()[name]
    for old, (new_name, kind, default) in zip(released, now, strict=False):
        assert [RENAMED.get(name, {}).get(new_name, new_name), kind] == old[:2]
        assert old[2] in (None, default)
    assert len(now) >= len(released)
    assert [added for added, _, default in now[len(released) :] if default is None] == []


def test_every_command_keeps_its_flags_and_requires_no_more():
    now = probe.flags()
    for command, released in RECORD["flags"].items():
        kept = {flag: how for flag, how in now[command].items() if flag in released}
        assert kept == released, command
        assert not any(how["required"] for flag, how in now[command].items() if flag not in kept)


def test_every_page_keeps_its_address_and_the_parts_of_its_links():
    now = probe.routes()
    for page, parts in RECORD["routes"].items():
        assert set(parts) <= set(now[page])


def assert_same(now, released):
    if isinstance(released, dict):  # a class may gain fields
        for name, value in released.items():
            assert_same(now[name], value)
    elif isinstance(released, list):
        for pair in zip(now, released, strict=True):
            assert_same(*pair)
    else:
        assert now == (pytest.approx(released, 1e-9) if isinstance(released, float) else released)


@pytest.mark.parametrize("name", RECORD["results"])
def test_a_seed_gives_what_it_gave(name):
    assert_same(probe.described(probe.calls()[name]()), RECORD["results"][name])
