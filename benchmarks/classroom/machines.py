"""The app on a small machine and on a large one, as TBA_MEMORY_MB describes them."""

import math
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from threading import Event, Thread
from typing import Any, NamedTuple

import psutil

from benchmarks.classroom.together import the_server
from benchmarks.classroom.uploads import random_links
from benchmarks.classroom.visitor import Visitor
from benchmarks.inputs import has_input
from benchmarks.measuring import peak_megabytes
from tba_core.figures.paper import FIGURES
from tba_core.networks.files import MAX_LINKS
from tba_ui.large.sources import MOST_GROWN, MOST_GROWN_LINKS
from tba_ui.pages import PAGES
from tba_ui.shell.warm_up import PARTS
from tests.browser.server import serve

SMALL_MEGABYTES, LARGE_MEGABYTES = 690, 16 * 1024
LINKS_THAT_FIT, LINKS_TOO_MANY = 100_000, 2_000_000
SECONDS_BETWEEN_LOOKS, LONGEST_STEP_SECONDS = 0.02, 900
# Finding the children is slow, and each takes longer than this to start.
SECONDS_BETWEEN_LISTINGS = 0.2


class Stage(NamedTuple):
    """What one step took. `megabytes` is the peak of all processes together."""

    name: str
    seconds: float
    megabytes: float
    refusal: str
    fault: str


class Gauge:
    """Adds up the resident memory of a process and its children, so shared pages count twice."""

    def __init__(self, server: psutil.Process) -> None:
        self._server, self._peak = server, 0.0
        self._own_peak, self._listed = 0.0, -math.inf
        self._processes = [server]

    def look(self) -> None:
        if time.monotonic() > self._listed + SECONDS_BETWEEN_LISTINGS:
            self._processes = [self._server, *self._server.children(recursive=True)]
            self._listed = time.monotonic()
        total = 0
        for process in self._processes:
            with suppress(psutil.Error):  # it has just ended
                # Between fork and exec, a child only mirrors the server.
                if process is self._server or process.cmdline() != self._server.cmdline():
                    total += process.memory_info().rss
        self._peak = max(self._peak, total / 2**20)

    def take_peak(self) -> float:
        """The most megabytes since the last call, with a record of the server between looks."""
        self.look()
        before, self._own_peak = self._own_peak, peak_megabytes(self._server.pid)
        peak, self._peak = self._peak, 0.0
        return max(peak, self._own_peak if self._own_peak > before else 0)


class Tour:
    """One visitor on a server that is told its memory."""

    def __init__(self, visitor: Visitor, gauge: Gauge, megabytes: int) -> None:
        self.visitor, self._gauge, self._megabytes = visitor, gauge, megabytes

    def stage(self, name: str, act: Callable[[], None], outcome: str = "works") -> Stage:
        """Take a step whose `outcome` must be "works", or "refused" for want of memory."""
        began = time.monotonic()
        act()
        errors, self.visitor.errors = " ".join(self.visitor.errors), []
        refusal = errors if " of memory" in errors and outcome != "works" else ""
        megabytes, fault = self._gauge.take_peak(), "" if refusal else errors
        if outcome == "refused" and not errors:
            fault = "It was not refused."
        if megabytes >= self._megabytes:
            fault += f" It took {megabytes:,.0f} MB of {self._megabytes:,}."
        return Stage(name, time.monotonic() - began, megabytes, refusal, fault.strip())

    def visit(self, page: str, **part: Any) -> None:
        if part:
            self.visitor.restore({page: part})
        self.visitor.open(page)
        if self.visitor.watch(LONGEST_STEP_SECONDS):
            self.visitor.errors.append(f"{page} did not finish.")

    def open_links(self, links: int) -> None:
        """Upload so many random links, and open them."""
        self.visit("neighbourhood")
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "links.txt").write_bytes(random_links(links, links // 5))
            self.visitor.upload(path)
        self.visitor.press("Open this network", unless_refused=True)

    def map_links(self, links: int) -> None:
        """Find the links that were opened on Large networks."""
        self.visit("large", source="own")
        shown = int(self.visitor.figures.get("Links", "0").replace(",", ""))
        if not 0.99 * links < shown <= links:  # a few are repeats
            self.visitor.errors.append(f"Large networks shows {shown:,} links.")

    def see_figures(self) -> None:
        for id in FIGURES:
            self.visit("figures", figure=id)

    def save_figure(self) -> None:
        self.visit("figures", figure="ed3")
        if not self.visitor.download("Figure as PNG").startswith(b"\x89PNG"):
            self.visitor.errors.append("No picture came.")

    def wait_for_warm_up(self, cache: Path) -> None:
        deadline = time.monotonic() + LONGEST_STEP_SECONDS
        while not all(any(cache.glob(f"kernels/*/{part}-*")) for part in PARTS):
            if time.monotonic() > deadline:
                self.visitor.errors.append("The warm-up did not finish.")
                return
            time.sleep(1)


def small_machine() -> Iterator[Stage]:
    """A first start. The visitor does not wait for the warm-up, which is the worst case."""
    with (
        tempfile.TemporaryDirectory() as cache,
        _touring(SMALL_MEGABYTES, NUMBA_CACHE_DIR=cache) as tour,
    ):
        for name, page in PAGES.items():
            yield tour.stage(page.title, partial(tour.visit, name))
        yield tour.stage("The rest of the warm-up", partial(tour.wait_for_warm_up, Path(cache)))
        if has_input("Facebook", "facebook"):
            yield tour.stage("Facebook", partial(tour.visit, "large", source="facebook"))
        yield tour.stage("Every figure", tour.see_figures)
        yield tour.stage("A figure as PNG", tour.save_figure)
        yield from _upload(tour, LINKS_THAT_FIT)
        too_many = partial(tour.open_links, LINKS_TOO_MANY)
        yield tour.stage(f"Opening {LINKS_TOO_MANY:,} links", too_many, "refused")
        largest = MOST_GROWN, 2 * MOST_GROWN_LINKS // MOST_GROWN
        for (n, k), outcome in (((10_000, 10), "works"), (largest, "refused")):
            grow = partial(tour.visit, "large", source="grown", rule="friend-of-friend", n=n, k=k)
            yield tour.stage(f"Growing N = {n:,}, k = {k}", grow, outcome)
        yield tour.stage("Neighbourhood again", partial(tour.visit, "neighbourhood"))


def large_machine() -> Iterator[Stage]:
    if psutil.virtual_memory().available < LARGE_MEGABYTES * 2**20 / 2:
        print("| 5 million links: **skipped**; this machine has under 8 GB free |", flush=True)
        return
    with _touring(LARGE_MEGABYTES) as tour:
        yield from _upload(tour, MAX_LINKS)


def _upload(tour: Tour, links: int) -> Iterator[Stage]:
    yield tour.stage(f"Opening {links:,} links", partial(tour.open_links, links))
    yield tour.stage("Their audiences and map", partial(tour.map_links, links))


@contextmanager
def _touring(megabytes: int, **environment: Any) -> Iterator[Tour]:
    def keep_looking() -> None:
        while not done.wait(SECONDS_BETWEEN_LOOKS):
            gauge.look()

    with serve(TBA_MEMORY_MB=str(megabytes), **environment) as address:
        gauge, done = Gauge(the_server()), Event()
        (looking := Thread(target=keep_looking)).start()
        try:
            yield Tour(Visitor(address, LONGEST_STEP_SECONDS), gauge, megabytes)
        finally:
            done.set()
            looking.join()
