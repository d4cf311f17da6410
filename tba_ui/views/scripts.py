"""Links the modules of `assets/js` into one script, which `streamlit/install.js` runs.

A browser fetches each module apart, even from memory, and ninety of them take half a second. So
each becomes a function that is given `tbaUse`, to import by, and returns its exports.
"""

import json
import posixpath
import re
from collections.abc import Iterable
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from tba_core.charts.scales import for_the_browser
from tba_ui.paths import ASSETS

SCRIPTS = ASSETS / "js"
# Only exported files run the modules in these folders.
FOR_FILES = ("standalone/", "course/")
LIBRARY = "vis-network.js"

_IMPORT = re.compile(r'^(import|export) (\{[^}]*\}|\* as \w+|\w+) from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE)
_DEFAULT = re.compile(r"^export default ", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export) .*", re.MULTILINE)


class Module(NamedTuple):
    """A module as the text of a function, and the paths of those that it imports."""

    function: str
    imports: list[str]


def as_function(path: str, source: str) -> Module:
    """Rewrite a module's imports and exports. A form that is not known here is refused."""
    imports, exports = [], _EXPORT.findall(source)

    def use(statement: re.Match[str]) -> str:
        keyword, names, relative = statement.groups()
        imports.append(posixpath.normpath(f"{path}/../{relative}"))
        if keyword == "export":
            exports.append(f"...tbaUse({json.dumps(imports[-1])})")
            return ""
        names = f"{{ default: {names} }}" if names.isidentifier() else names.removeprefix("* as ")
        return f"const {names.replace(' as ', ': ')} = tbaUse({json.dumps(imports[-1])});"

    body = _EXPORT.sub("", _IMPORT.sub(use, source))
    body, defaults = _DEFAULT.subn("const tbaDefault = ", body)
    if other := _OTHER_FORM.search(body):
        raise ValueError(f"{path} cannot be linked, because of: {other[0]}")
    exports += ["default: tbaDefault"] * defaults
    return Module(f"(tbaUse) => {{\n{body}\nreturn {{ {', '.join(exports)} }};\n}}", imports)


def linked(entries: Iterable[str]) -> str:
    """One script of these modules, and of all that they import in turn."""
    imports: dict[str, list[str]] = {}
    waiting = [LIBRARY, *entries]
    while waiting:
        if (path := waiting.pop()) not in imports:
            imports[path] = _modules()[path].imports
            waiting += imports[path]
    # Sorting refuses a circle of imports, which functions could not follow.
    order = TopologicalSorter(imports).static_order()
    functions = "".join(f"{json.dumps(path)}: {_modules()[path].function},\n" for path in order)
    return f"export default {{\n{functions}}};\n//# sourceURL=tba.js"


@cache
def app_script() -> str:
    """The script of all the app's views."""
    return linked(path for path in _modules() if not path.startswith(FOR_FILES))


@cache
def _modules() -> dict[str, Module]:
    # Importing pyvis would start IPython, and only its copy of vis-network is needed here.
    pyvis = find_spec("pyvis")
    if pyvis is None or pyvis.origin is None:
        raise ModuleNotFoundError("The canvas needs pyvis: pip install -r requirements.txt")
    library = Path(pyvis.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    sources = {
        path.relative_to(SCRIPTS).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(SCRIPTS.rglob("*.js"))
    }
    sources[LIBRARY] = library.read_text(encoding="utf-8").split("//# sourceMappingURL")[0]
    sources["definitions.js"] = f"export default {json.dumps(for_the_browser())};"
    return {path: as_function(path, source) for path, source in sources.items()}
