"""A whole class opens the same thing at the same moment."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import psutil

from benchmarks.classroom.visitor import PATIENCE_SECONDS, Visitor
from benchmarks.inputs import has_input
from tests.browser.server import serve

# The page, what the class opens on it, and other work that loads the same code beforehand.
SCENES: dict[str, tuple[str, dict[str, Any], dict[str, Any]]] = {
    "The Facebook data set": ("large", {"source": "facebook"}, {"source": "les-miserables"}),
    "Extended Data Figure 6": ("figures", {"figure": "ed6"}, {"figure": "3"}),
    "Extended Data Figure 2": ("figures", {"figure": "ed2"}, {"figure": "ed9"}),
    "A comparison": ("compare", {"seed": 1}, {"seed": 2, "runs": 1}),
    "The claims": ("claims", {"seed": 1}, {"seed": 2}),
}
# Without these, the page is empty or shows stand-ins that cost next to nothing.
INPUTS = {"The Facebook data set": ["facebook"], "Extended Data Figure 2": ["facebook"]}


class Cost(NamedTuple):
    """The server's processor seconds: at first, and for new visitors once all is computed."""

    whole: float
    drawing: float

    @property
    def computing(self) -> float:
        return self.whole - self.drawing


def costs(students: int, errors: list[str]) -> Iterator[tuple[str, Cost, Cost]]:
    """What each scene costs with one visitor and with all, each on a fresh server."""
    for scene, (page, wanted, other) in SCENES.items():
        if not has_input(scene, *INPUTS.get(scene, [])):
            continue
        found = []
        for count in (1, students):
            with serve() as address:
                _seconds(address, page, other, 1, errors)
                found.append(Cost(*(_seconds(address, page, wanted, count, errors) for _ in "12")))
        yield scene, found[0], found[1]


def the_server() -> psutil.Process:
    return next(one for one in psutil.Process().children() if "tba_cli" in one.cmdline())


def _seconds(address: str, page: str, part: dict[str, Any], count: int, errors: list[str]) -> float:
    server, visitors = the_server(), [Visitor(address) for _ in range(count)]
    for visitor in visitors:
        visitor.open("neighbourhood")
        visitor.restore({page: part})

    def attend(visitor: Visitor) -> None:
        visitor.open(page)
        if visitor.watch(PATIENCE_SECONDS):
            errors.append(f"{page} had not finished after {PATIENCE_SECONDS} seconds.")

    before = sum(server.cpu_times()[:2])
    with ThreadPoolExecutor(count) as pool:
        list(pool.map(attend, visitors))
    spent = sum(server.cpu_times()[:2]) - before
    for visitor in visitors:
        errors += visitor.errors
        visitor.leave()
    return spent
