"""Imports run one way, and what the manual says about adding things is true."""

import ast
import re
import shutil
import subprocess
import sys
from collections import Counter
from itertools import islice
from pathlib import Path

import networkx as nx
import pytest

from tba_ui.pages import PAGES

ROOT = Path(__file__).parents[1]
PAGE_PACKAGES = tuple(f"tba_ui.{page}" for page in PAGES)
# Each may import from itself and from later rows. Those in one row may not import each other.
LAYERS = [
    ("app", "pages", "tba_cli"),
    ("tba_ui.shell", "tba_ui.notebook"),
    PAGE_PACKAGES,
    ("tba_ui.views",),
    ("tba_ui.session",),
    ("tba_ui.runtime",),
    ("tba_ui.pages", "tba_ui.paths", "tba_ui.text"),
    ("tba_core.figures", "tba_core.claims"),
    ("tba_core.charts",),
    ("tba_core.growth",),
    ("tba_core.gossip",),
    ("tba_core.gossip.kernels",),
    ("tba_core.networks",),
    ("tba_core.compiled",),
    ("tba_core.checks", "tba_core.checkpoints", "tba_core.interpreter"),
    ("tba_core.errors",),
]
ROW_OF = {part: row for row, parts in enumerate(LAYERS) for part in parts}
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in [ROOT / "app.py", *ROOT.glob("pages/*.py"), *ROOT.glob("tba_*/**/*.py")]
}
# Today's page on extending and each release's, once for each different text.
RECIPES = {
    path.read_bytes(): path.relative_to(ROOT).as_posix()
    for path in [*sorted(ROOT.glob("tests/released/records/*.md")), ROOT / "docs/extending.md"]
}


def part_of(module):
    if module == "tba_core":  # its public names come from the layers below the figures
        return "tba_core.charts"
    return max((part for part in ROW_OF if inside(module, part)), key=len, default=None)


def inside(module, package):
    return f"{module}.".startswith(f"{package}.")


def imports_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "a relative import would hide its direction"
            for alias in node.names:
                whole = f"{node.module}.{alias.name}"
                yield whole if part_of(whole) is not None else node.module


def wrong_way(module, source):
    own = part_of(module)
    assert own is not None, f"{module} belongs to no layer"

    def is_wrong(imported):
        part = part_of(imported)
        if part is None:
            return inside(imported, "streamlit") and inside(module, "tba_core")
        if own == "pages" and part in PAGE_PACKAGES:
            return part != module.replace("pages", "tba_ui", 1)
        return part != own and ROW_OF[part] <= ROW_OF[own]

    return list(filter(is_wrong, imports_in(source)))


def nodes_of(kind):
    for path in SOURCES.values():
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, kind):
                yield path.relative_to(ROOT).as_posix(), node


def test_imports_run_one_way_and_no_page_imports_another():
    modules = {name: path for name, path in SOURCES.items() if name != "tba_ui"}
    found = {name: wrong_way(name, path.read_bytes()) for name, path in modules.items()}
    assert {name: wrong for name, wrong in found.items() if wrong} == {}


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("tba_core.gossip.audience", "from tba_core import growth"),
        ("tba_core.figures.marks", "def late():\n    import streamlit.components"),
        ("tba_ui.shell", "from tba_cli.main import run"),
        ("tba_ui.lesson.steps", "from tba_ui.growth.controls import show_player"),
        ("pages.large", "from tba_ui.compare import controls"),
        ("tba_ui.session.links", "import tba_ui.lesson.course"),
        ("tba_core.gossip.kernels.exact", "from tba_core.gossip.methods import METHODS"),
    ],
)
def test_an_import_the_wrong_way_would_be_noticed(module, source):
    assert len(wrong_way(module, source)) == 1


def test_no_modules_import_each_other():
    imports = nx.DiGraph(
        (module, imported)
        for module, path in SOURCES.items()
        for name in imports_in(path.read_bytes())
        for imported in [name if name in SOURCES else name.rpartition(".")[0]]
        if imported in SOURCES and SOURCES[imported].name != "__init__.py"
    )
    assert imports.has_edge("tba_ui.shell.share_bar", "tba_ui.shell.share_dialog")
    assert list(islice(nx.simple_cycles(imports), 5)) == []


def test_no_two_classes_share_a_name():
    uses = Counter(node.name for _, node in nodes_of(ast.ClassDef))
    assert [name for name, count in uses.items() if count > 1] == []


@pytest.mark.parametrize(
    ("call", "places"),
    [
        (r"gc\.(dis|en)able", {"tba_core/interpreter.py"}),
        (
            r"Thread",
            {"tba_ui/runtime/jobs.py", "tba_ui/runtime/compiling.py", "tba_ui/shell/launcher.py"},
        ),
        (r"LRUCache|st\.cache_\w+", {"tba_ui/runtime/cache.py"}),
    ],
)
def test_one_place_pauses_the_collector_starts_jobs_or_keeps_results(call, places):
    calls = nodes_of(ast.Call)
    assert {file for file, node in calls if re.fullmatch(call, ast.unparse(node.func))} == places


def test_the_upgrade_notes_list_every_file_that_writes_a_librarys_private_field():
    notes = (ROOT / "docs" / "development.md").read_text(encoding="utf-8")
    writers = {
        file
        for file, node in nodes_of(ast.Attribute)
        if re.match(r"_[a-z]", node.attr)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node.value) != "self"
    }
    assert "tba_core/networks/arrays.py" in writers
    assert [file for file in writers if f"`{file}`" not in notes] == []


@pytest.mark.slow
@pytest.mark.parametrize("manual", RECIPES.values())
def test_the_manuals_rule_format_and_figure_work_with_one_file_and_one_line_each(manual, tmp_path):
    for package in ("tba_core", "tba_cli"):
        shutil.copytree(ROOT / package, tmp_path / package)
    recipe = (
        r"Save this as `(\S+)`, and add `(.+?)` to `_MODULES` in\s+`(\S+)`.*?```python\n(.*?)```"
    )
    recipes = re.findall(recipe, (ROOT / manual).read_text(encoding="utf-8"), re.DOTALL)
    assert len(recipes) == 3
    for path, line, registry, code in recipes:
        (tmp_path / path).write_text(code, encoding="utf-8")
        listed = (tmp_path / registry).read_text(encoding="utf-8")
        added = re.sub(r"(?m)^_MODULES = [({]\n", rf"\g<0>    {line}\n", listed)
        (tmp_path / registry).write_text(added, encoding="utf-8")

    def tba(*arguments, given=""):
        command = [sys.executable, "-m", "tba_cli", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, input=given, capture_output=True, text=True, check=True
        ).stdout

    assert len(tba("grow", "--n", "12", "--rule", "modest").splitlines()) == 1 + 36
    assert "b,c,0.5," in tba("audience", "-", "--p", "0.5", given="cliques:\na b c\n")
    tba("figure", "clique", "--out", "made")
    assert "<svg" in (tmp_path / "made" / "figure-clique.svg").read_text(encoding="utf-8")


def test_every_place_that_the_architecture_page_names_exists():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert [
        p for p in re.findall(r"`((?:tba_|assets/)[\w/.]+)`", page) if not (ROOT / p).exists()
    ] == []
    named = re.findall(r"`(\w+)`\s+in\s+`(\S+\.py)`", page)
    assert len(named) > 10
    for name, path in named:
        source = (ROOT / path).read_text(encoding="utf-8")
        assert re.search(rf"(?m)(def|class) {name}\b|^{name} =", source), (name, path)
