"""A server for which nothing has been compiled yet."""

import time

from playwright.sync_api import expect

from tba_ui.pages import PAGES
from tests.browser.driving import at_rest, picture_on, value
from tests.browser.server import serve

MOST_SECONDS = 600


def test_the_background_compiles_all_that_the_pages_need(visit, tmp_path):
    with serve(NUMBA_CACHE_DIR=str(tmp_path)) as address:
        expect(value(visit("", address), "n_ij")).to_have_text("1.75")
        deadline = time.monotonic() + MOST_SECONDS
        while len(list(tmp_path.glob("kernels/*/*-cpython-*"))) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.5)
        compiled = set(tmp_path.rglob("*.nbc"))
        for name in PAGES:
            page = visit(name, address)
            expect(picture_on(page)).to_be_visible()
            at_rest(page).close()
        assert [path.name for path in set(tmp_path.rglob("*.nbc")) - compiled] == []
