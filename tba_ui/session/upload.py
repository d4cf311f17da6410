"""One input of the Open dialog. What is read from it is kept while the dialog is open."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeVar

import networkx as nx

from tba_core.errors import InputError
from tba_core.interpreter import latest
from tba_core.networks.files import Preview, preview, read_network
from tba_core.networks.files.messages import counted
from tba_core.networks.files.questions import AmbiguousFileError
from tba_ui.runtime.progress import wait_for
from tba_ui.runtime.upload_memory import within_allowance
from tba_ui.session.file_reading import Corrections
from tba_ui.session.thumbnail import thumbnail

# Counting a reading means reading the file once more.
MOST_BYTES_COUNTED = 5 * 2**20
NOT_PREVIEWED = ("mutual", "people", "attributes")

Value = TypeVar("Value")


class Opened(NamedTuple):
    graph: nx.Graph
    picture: str
    people_pictured: int


@dataclass
class Upload:
    """A file or pasted text, which has no `name`. `identity` tells it from other inputs."""

    identity: str
    name: str | None
    data: bytes
    settings: dict[str, Any] = field(default_factory=dict)
    corrections: Corrections = field(default_factory=Corrections)

    def preview(self, arguments: Mapping[str, Any]) -> Preview:
        given = {name: value for name, value in arguments.items() if name not in NOT_PREVIEWED}
        try:
            return self._once("preview", given, lambda: self._metered(preview, given))
        except InputError:  # reading gives the same message
            return Preview(None, None)

    def read(self, arguments: Mapping[str, Any]) -> Opened:
        def work() -> Opened:
            graph = self._metered(read_network, {"attributes": True, **arguments})
            return Opened(graph, *thumbnail(graph))

        return self._once("network", arguments, work)

    def sizes(self, question: AmbiguousFileError, arguments: Mapping[str, Any]) -> list[str]:
        """The people and links that each reading of the question would give, in words."""

        def size(more: Mapping[str, Any]) -> str:
            try:
                given = {**arguments, **more, "attributes": False}
                return size_of(self._metered(read_network, given))
            except AmbiguousFileError:
                return "leads to one more question"
            except InputError:
                return "cannot be read"

        if len(self.data) > MOST_BYTES_COUNTED:
            return [""] * len(question.readings)
        return self._once(
            "sizes", arguments, lambda: [size(one.arguments) for one in question.readings]
        )

    def _metered(self, read: Callable[..., Value], arguments: Mapping[str, Any]) -> Value:
        size = len(self.data) + len(arguments.get("people") or b"")
        return within_allowance(partial(read, self.data, name=self.name, **arguments), size)

    def _once(self, kind: str, arguments: Mapping[str, Any], work: Callable[[], Value]) -> Value:
        return latest(self, kind, dict(arguments), lambda: wait_for("Reading", lambda _: work()))


def size_of(graph: nx.Graph) -> str:
    return f"{counted(len(graph), 'person', 'people')} and {counted(graph.size(), 'link')}"
