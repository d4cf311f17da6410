"""The lesson's file beside the app: its size, its first picture and one edit; and a view's size."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import networkx as nx
from playwright.sync_api import Browser, Page, sync_playwright

import tba_core as tba
import tba_ui
from benchmarks.browser import STARTS, edits_in_the_app, probed_page, time_edits
from benchmarks.measuring import Measure, Row
from tba_ui.lesson.file import lesson_file
from tba_ui.session.downloads import with_view
from tba_ui.session.drawing import drawing_from_graph
from tests.browser.driving import settled
from tests.browser.server import launch_browser, serve


def lesson_rows() -> Iterator[Row]:
    began = time.perf_counter()
    content = lesson_file().encode()
    yield _size("Building the lesson’s file", began, len(content), 3)
    for k in (6, 12, 20):
        graph = tba.grow(500, k, seed=1)
        began = time.perf_counter()
        size = len(tba_ui.view(graph)._repr_html_().encode())
        yield _size(f"A notebook’s view of 500 people, k = {k}", began, size, 4)
    growth, began = tba.record_growth(500, 6, seed=1), time.perf_counter()
    size = len(tba_ui.view(growth)._repr_html_().encode())
    yield _size("A notebook’s view of a growth to 500 people", began, size, 4)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright, serve() as app:
        browser, path = launch_browser(playwright), Path(folder) / "index.html"
        path.write_bytes(content)
        _first_picture(browser, app)  # the server's own first visit is not counted
        opened = [
            [_first_picture(browser, address) for address in (path.as_uri(), app)]
            for _ in range(STARTS)
        ]
        ours, theirs = (Measure(median(times)) for times in zip(*opened, strict=True))
        work = "The lesson’s file, from opening to first picture"
        yield Row(work, ours, "The app, already running", theirs, at_most=0.5)

        def show(page: Page, graph: nx.Graph) -> None:
            placed = with_view(drawing_from_graph(graph, "", "").graph(), {"p": 0.4})
            (saved := path.with_name("grown.json")).write_bytes(tba.write_network(placed, "json"))
            page.goto(f"{path.as_uri()}#neighbourhood")
            settled(page).locator("input[type=file]").set_input_files(saved)
            page.locator(".toolbar .title", has_text=saved.name).wait_for()
            settled(page).wait_for_timeout(1000)

        ours, theirs = time_edits(browser, show), edits_in_the_app(browser, app)
        work = "One edit in that file, 30 people, to new colours"
        yield Row(work, ours, "The app on loopback", theirs, at_most=1)


def _size(work: str, began: float, size: int, most_megabytes: int) -> Row:
    target = {f"at most {most_megabytes} MB": size <= most_megabytes * 1e6}
    taken = Measure(time.perf_counter() - began)
    return Row(f"{work}: {size / 1e6:.1f} MB", taken, other_targets=target)


def _first_picture(browser: Browser, address: str) -> float:
    """Time a new browser profile, until the first step shows its number."""
    with probed_page(browser) as page:
        began = time.perf_counter()
        page.goto(address, wait_until="commit")
        while not page.locator(".view[aria-busy=false] [data-value=n_ij]", has_text=".").count():
            page.wait_for_timeout(10)
        return time.perf_counter() - began
