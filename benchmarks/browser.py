"""The app in Chromium: dragging p, one edit, the first picture, and the map."""

import math
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles

import networkx as nx
from playwright.sync_api import Browser, Page, expect, sync_playwright

import tba_core as tba
from benchmarks.measuring import Measure, Row
from tba_core.networks.files import write_network
from tba_ui.pages import FRONT_PAGE, PAGES
from tba_ui.session.links import write_link
from tests.browser.driving import (
    at_rest,
    curves_arrived,
    drag,
    keyframes_drawn,
    picture_on,
    places,
    press,
    settled,
    spot,
    upload,
)
from tests.browser.server import launch_browser, serve

HERE = Path(__file__).parent
EMPTY_APP = str(HERE / "empty_app.py")
DRAGS, FRAMES, EDITS, STARTS = 5, 100, 25, 5


def browser_rows() -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = launch_browser(playwright)
        with serve() as address:
            yield _dragging(browser, address)
            edit = edits_in_the_app(browser, address)
        for name, collects in [
            ("A click in an empty app", "true"),
            ("The same with our setting, postScriptGC off", "false"),
        ]:
            with serve(EMPTY_APP, STREAMLIT_RUNNER_POST_SCRIPT_GC=collects) as address:
                click = _clicking(browser, address)
            yield Row("One edit, 30 people, to new colours", edit, name, click, at_most=2)
        starts = [(_start(browser), _start(browser, EMPTY_APP)) for _ in range(STARTS)]
        ours, empty = (Measure(median(times)) for times in zip(*starts, strict=True))
        yield Row("Start-up to first picture", ours, "An empty app", empty, at_most=2)


def first_start_rows() -> Iterator[Row]:
    """Each page's first visit after a minute on the front page, on a cold server and a warm one."""
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as cache:
        browser = launch_browser(playwright)
        first, later = (_first_visits(browser, cache) for _ in range(2))
    yield Row("The very first start", first.pop(""), "A later start", later.pop(""), at_most=2)
    for name, page in PAGES.items():
        if name in first:
            work = f"A minute later: {page.title}"
            yield Row(work, first[name], "After a later start", later[name], at_most=1.5)


def _first_visits(browser: Browser, cache: str) -> dict[str, Measure]:
    times = {}
    with probed_page(browser) as page:
        began = time.perf_counter()
        with serve(NUMBA_CACHE_DIR=cache) as address:
            for name in ["", *(name for name in PAGES if name != FRONT_PAGE)]:
                page.goto(f"{address}/{name}", wait_until="commit")
                while not picture_on(page).count():
                    page.wait_for_timeout(20)
                times[name] = Measure(time.perf_counter() - began)
                # What a page began must not slow the next.
                page.wait_for_timeout(8_000 if name else 60_000)
                began = time.perf_counter()
    return times


def map_rows() -> Iterator[Row]:
    """Facebook's map, on a server that has computed nothing of it yet."""
    sizes: list[int] = []
    with (
        sync_playwright() as playwright,
        serve() as address,
        probed_page(launch_browser(playwright)) as page,
    ):
        page.on("websocket", lambda s: s.on("framereceived", lambda data: sizes.append(len(data))))
        page.goto(f"{address}/large#view={write_link({'large': {'source': 'les-miserables'}})}")
        page.locator(".twin p").first.wait_for()
        curves_arrived(page).wait_for_timeout(2000)
        page.get_by_role("combobox", name="Network").click()
        sizes.clear()
        began = time.perf_counter()
        page.get_by_role("option", name="Facebook").click()
        times = []
        for done in ("backdrop.latest", "backdrop.latest && scene.curves", "keyframes.complete"):
            reached = f"({{ view: {{ picture: {{ backdrop, scene, keyframes }} }} }}) => !!({done})"
            while not page.locator(".view").first.evaluate(reached):
                page.wait_for_timeout(50)
            times.append(Measure(time.perf_counter() - began))
        megabytes = max(sizes) / 1e6
        at_rest(page).locator(".map").evaluate("map => probes.timeIntervals(map)")
        track = page.locator("#p").bounding_box()
        assert track is not None
        middle = track["x"] + track["width"] / 2, track["y"] + track["height"] / 2
        panning = _slow_frame(page, spot(page, 0.5, 0.5), 200, 100)
        page.wait_for_timeout(1000)
        keyframes_drawn(page)
        dragging = _slow_frame(page, middle, track["width"] / 2, 0)
    work = "A frame of panning Facebook’s map, 99th percentile"
    yield Row(work, panning, other_targets={"at most 50 ms": panning.seconds <= 0.05})
    quick = {"at most 50 ms": dragging.seconds <= 0.05}
    work = "A frame of dragging p there, 99th percentile"
    yield Row(work, dragging, "Of panning", panning, at_most=3, other_targets=quick)
    first, live, drawn = times
    work = f"From choosing Facebook until the map follows p, by {megabytes:.1f} MB of curves"
    small = {"at most 8 MB": megabytes <= 8}
    yield Row(work, live, "Until its first picture", first, at_most=3, other_targets=small)
    yield Row("The same, until every p is drawn ahead", drawn, "Until its first picture", first)


def _slow_frame(page: Page, start: tuple[float, float], across: float, down: float) -> Measure:
    """The 99th percentile of the time between two frames of a drag, with all that the page does."""
    x, y = start
    page.mouse.move(x, y)
    page.mouse.down()
    page.evaluate("probes.frames.length = 0")
    for step in range(DRAGS * FRAMES):
        page.mouse.move(x + across * math.sin(step / 20), y + down * math.sin(step / 13))
    frames = page.evaluate("probes.frames")
    page.mouse.up()
    return Measure(quantiles(frames, n=100)[-1] / 1000)


@contextmanager
def probed_page(browser: Browser) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(120_000)
        expect.set_options(timeout=120_000)
        context.add_init_script(path=HERE / "probes.js")
        yield context.new_page()


def _show(page: Page, address: str, graph: nx.Graph) -> None:
    page.goto(f"{address}/neighbourhood")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "grown.graphml"
        path.write_bytes(write_network(graph, "graphml"))
        upload(settled(page), path)
        press(page, "Open this network")
    page.locator(".toolbar .title", has_text=path.name).wait_for()
    settled(page).wait_for_timeout(1000)


def _dragging(browser: Browser, address: str) -> Row:
    sent: list[object] = []
    frames: list[float] = []
    redraws: list[float] = []
    with probed_page(browser) as page:
        page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
        _show(page, address, tba.grow(167, 6, seed=1))
        view, track = page.locator(".view"), page.locator("#p").bounding_box()
        assert track is not None
        view.evaluate("root => probes.timeFrames(root)")
        for _ in range(DRAGS):  # in turns, since the machine's speed drifts
            page.mouse.move(track["x"] + 12, track["y"] + 16)
            page.evaluate("probes.frames.length = 0")
            sent.clear()
            page.mouse.down()
            for step in range(FRAMES):
                page.mouse.move(track["x"] + track["width"] * step / FRAMES, track["y"] + 16)
                settled(page)
            if sent:
                raise AssertionError(f"{len(sent)} messages went to the server during the drag.")
            frames += page.evaluate("probes.frames")
            page.mouse.up()
            settled(page)
            redraws += view.evaluate(f"root => probes.timeBareRedraws(root, {FRAMES})")
    ours, bare = median(frames), median(redraws)
    work = "A frame of dragging p, 501 links, no server message"
    return Row(
        work, Measure(ours / 1000), "A bare vis-network redraw", Measure(bare / 1000), at_most=1.5
    )


def edits_in_the_app(browser: Browser, address: str) -> Measure:
    return time_edits(browser, lambda page, graph: _show(page, address, graph))


def time_edits(browser: Browser, show: Callable[[Page, nx.Graph], None]) -> Measure:
    """Time edits among 30 people. Each draws a link that closes a triangle, and is in no cache."""
    graph = tba.grow(30, 6, seed=1)
    pairs = [pair for pair in nx.non_edges(graph) if nx.common_neighbors(graph, *pair)]
    answer = "({ view: { scene } }) => scene.waiting ? undefined : scene.answered"
    times = []
    with probed_page(browser) as page:
        show(page, graph)
        where = places(page)
        for u, v in sorted(pairs)[:: len(pairs) // EDITS]:
            page.locator(".view").evaluate(f"root => probes.timeAnswer(root, {answer})")
            drag(page, where[str(u)], where[str(v)])
            times.append(page.evaluate("probes.answered"))
            press(page, "Undo")
            settled(page).wait_for_timeout(200)
    return Measure(median(times) / 1000)


def _clicking(browser: Browser, address: str) -> Measure:
    times = []
    with probed_page(browser) as page:
        page.goto(address)
        for _ in range(EDITS):
            page.get_by_text("Clicks:").evaluate(
                "node => probes.timeAnswer(node, (n) => n.textContent)"
            )
            press(page, "Count")
            times.append(page.evaluate("probes.answered"))
            page.wait_for_timeout(200)
    return Measure(median(times) / 1000)


def _start(browser: Browser, script: str | None = None) -> float:
    """Time the start of a server, until a new browser profile shows the finished page."""
    with probed_page(browser) as page:
        began = time.perf_counter()
        with serve(script) as address:
            page.goto(address, wait_until="commit")
            finished = "text=Clicks:" if script == EMPTY_APP else ".view[aria-busy=false]"
            while not page.locator(finished).count():
                page.wait_for_timeout(20)
            return time.perf_counter() - began
