"""Linked modules behave as the same modules do under Node.js."""

import json
from graphlib import CycleError

import pytest

from tba_ui.views import scripts

SOURCES = {
    "vis-network.js": "",
    "a/one.js": """export const one = 1;
export async function later() {}
export function* count() { yield "export const x = 2;"; }
export default { words: "import nothing" };
""",
    "a/again.js": 'export { one } from "./one.js";\n',
    "main.js": """import { one as first } from "./a/again.js";
import {
  count,
  later,
} from "./a/one.js";
import * as all from "./a/one.js";
import usual from "./a/one.js";
export class Found {
  static value = [first, [...count()], later.name, Object.keys(all).sort(), usual];
}
""",
}
PRINT = "console.log(JSON.stringify(Found.value))"


def link(monkeypatch, sources):
    modules = {path: scripts.as_function(path, text) for path, text in sources.items()}
    monkeypatch.setattr(scripts, "_modules", lambda: modules)
    return scripts.linked(["main.js"])


def test_every_form_of_import_and_export_gives_what_node_gives(node, tmp_path, monkeypatch):
    (tmp_path / "a").mkdir()
    files = SOURCES | {
        "package.json": '{"type": "module"}',
        "linked.js": link(monkeypatch, SOURCES | {"unused.js": "not JavaScript"}),
        "native.js": f'import {{ Found }} from "./main.js"; {PRINT}',
        "ours.js": f"""import modules from "./linked.js";
            const use = (path) => modules[path](use);
            const {{ Found }} = use("main.js"); {PRINT}""",
    }
    for path, text in files.items():
        (tmp_path / path).write_text(text, encoding="utf-8")
    assert json.loads(node(tmp_path / "ours.js")) == json.loads(node(tmp_path / "native.js"))


@pytest.mark.parametrize("line", ["export let x = 1;", 'import "./x.js";', "export { x };"])
def test_a_form_that_would_be_linked_wrongly_is_refused(line):
    with pytest.raises(ValueError, match=r"main\.js cannot be linked"):
        scripts.as_function("main.js", line)


def test_a_circle_of_imports_is_refused(monkeypatch):
    with pytest.raises(CycleError):
        link(monkeypatch, SOURCES | {"a/again.js": 'import { Found } from "../main.js";'})
