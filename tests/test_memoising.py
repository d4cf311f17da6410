"""Results are kept only in the ways that docs/architecture.md describes."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = [*ROOT.glob("pages/*.py"), *ROOT.glob("tba_*/**/*.py")]


def other_ways(source):
    """`cached_property` shares one lock on Python 3.11, and a cached method keeps its instance."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef):
            is_method = [one.arg for one in node.args.args[:1]] == ["self"]
            for decorator in node.decorator_list:
                name = ast.unparse(decorator).removeprefix("functools.")
                unbounded = name.startswith("lru_cache") and "maxsize=" not in name
                keeps_instance = is_method and name.startswith(("cache", "lru_cache"))
                if unbounded or keeps_instance or name.startswith("st.cache"):
                    yield f"@{name} {node.name}"


def test_no_other_way_of_keeping_a_result_is_used():
    found = {path.relative_to(ROOT): list(other_ways(path.read_bytes())) for path in SOURCES}
    assert {str(path): ways for path, ways in found.items() if ways} == {}


@pytest.mark.parametrize(
    "way", ["cached_property", "functools.cache", "lru_cache", "st.cache_data"]
)
def test_another_way_would_be_noticed(way):
    assert list(other_ways(f"@{way}\ndef value(self): ..."))
