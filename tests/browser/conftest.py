"""A real server and a real Chromium. With TBA_REQUIRE_BROWSER set, a missing browser fails."""

import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tba_ui.lesson.file import lesson_file
from tests.browser.server import find_browser, launch_browser, serve

# The first visit compiles the kernels.
PATIENCE_MS = int(os.environ.get("TBA_PATIENCE_SECONDS", 90)) * 1000


@pytest.fixture(scope="session")
def browser():
    if find_browser() is None:
        complain = pytest.fail if os.environ.get("TBA_REQUIRE_BROWSER") else pytest.skip
        complain("no Chromium on PATH; install it or set TBA_BROWSER")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = launch_browser(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    empty = tmp_path_factory.mktemp("elsewhere")
    with serve(folder=empty, TBA_DATA_DIR=str(empty)) as address:
        yield address


@pytest.fixture(scope="session")
def lesson_path(tmp_path_factory):
    """The lesson's file, two folders deep in a site."""
    path = tmp_path_factory.mktemp("site") / "course" / "trust" / "index.html"
    path.parent.mkdir(parents=True)
    path.write_text(lesson_file(), encoding="utf-8")
    return path


@pytest.fixture
def visit(browser, server):
    """Opens a page in a new profile. Any script error or request to another host fails the test."""
    contexts, faults = [], []

    def note_request(url):
        parts = urlsplit(url)
        if parts.scheme not in ("blob", "data", "file") and parts.hostname != "127.0.0.1":
            faults.append(f"request to {url}")

    def open_page(path, address=server, **options):
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options})
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        page = context.new_page()
        page.on("request", lambda request: note_request(request.url))
        page.on("websocket", lambda socket: note_request(socket.url))
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.goto(path if "://" in path else f"{address}/{path}")
        return page

    yield open_page
    for context in contexts:
        for page in context.pages:
            faults.extend(page.get_by_test_id("stException").all_inner_texts())
        context.close()
    assert faults == []
