"""Seeded random use of every page's controls. TBA_WALK_STEPS and TBA_WALK_SEED walk further."""

import os
import random
import re
from contextlib import suppress

import pytest
from playwright.sync_api import Error as PlaywrightError
from playwright.sync_api import expect

from tba_ui.pages import PAGES
from tests.browser.driving import picture_on
from tests.browser.server import free_port, serve

STEPS = int(os.environ.get("TBA_WALK_STEPS", 30))
SEED = int(os.environ.get("TBA_WALK_SEED", 1))
BRIEF_MS = 1500
NUMBERS = ["0", "-1", "1", "2", "3", "7", "0.5", "20", "500", "20000", "1e30", ""]
WORDS = ["", "Jo", "<b>x</b>", "=1+1", "a,b\nb,c", "0.95", "李" * 300]
CONTROLS = ", ".join(
    f"{kind}:visible:not(:disabled)"
    for kind in (
        *("button", "summary", "select", "textarea", ".surface", "label:has(input[type=radio])"),
        *("input:not([type=file], [type=radio])", "[role=option]", "[role=menuitem]"),
    )
)
FLOATING = "[role=dialog], [role=listbox], [role=menu], [data-testid=stPopoverBody]"
# These would fetch a data set, hide the controls, or leave the page under test.
LEFT_ALONE = re.compile(
    r"Download \w|Present|Upload|Open (in|on)|Compare with models|Explore|Fullscreen"
)


@pytest.fixture(scope="module")
def logged_server(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("walk")
    # Should a download be pressed after all, it goes to a closed port here.
    nowhere = {"https_proxy": f"http://127.0.0.1:{free_port()}", "no_proxy": ""}
    with (
        (folder / "log").open("w") as log,
        serve(log=log, TBA_DATA_DIR=str(folder), **nowhere) as address,
    ):
        yield address, folder / "log"


def use(page, control, rng):
    kind = control.evaluate(
        "one => one.matches('.surface') ? 'canvas' : one.type ?? 'other'", timeout=BRIEF_MS
    )
    if kind == "canvas":
        control.scroll_into_view_if_needed()
        box = control.bounding_box() or {"x": 0, "y": 0, "width": 1, "height": 1}
        start, end = (
            (box["x"] + rng.random() * box["width"], box["y"] + rng.random() * box["height"])
            for _ in range(2)
        )
        page.mouse.move(*start)
        page.mouse.down()
        page.mouse.move(*rng.choice([start, end]), steps=2)
        page.mouse.up()
    elif kind == "range":
        control.press(rng.choice(["Home", "End", "PageUp", "ArrowLeft"]))
    elif kind == "select-one":
        control.select_option(index=rng.randrange(max(1, control.locator("option").count())))
    elif kind == "checkbox":
        control.press("Space")
    elif control.get_attribute("role") == "combobox" and rng.random() < 0.7:
        control.click()
    elif kind in ("number", "text", "search", "textarea"):
        control.fill(rng.choice(NUMBERS if kind == "number" else WORDS))
        control.press("Enter")
    elif LEFT_ALONE.search(control.inner_text() + (control.get_attribute("aria-label") or "")):
        return False
    else:
        control.click()
    return True


@pytest.mark.parametrize("name", PAGES)
def test_a_random_walk_raises_no_exception(visit, logged_server, name):
    (address, log), rng = logged_server, random.Random(f"{SEED} {name}")
    page, used, logged = visit(name, address), 0, len(log.read_text())
    expect(picture_on(page)).to_be_visible()
    page.set_default_timeout(BRIEF_MS)
    for _ in range(10 * STEPS):
        floating = page.locator(FLOATING).locator("visible=true")
        if floating.count() and rng.random() < 0.25:
            page.keyboard.press("Escape")
        scope = floating.last if floating.count() else page.get_by_test_id("stMain")
        controls = scope.locator(CONTROLS)
        with suppress(PlaywrightError):  # a control may go, or be covered, before it is reached
            used += use(page, controls.nth(rng.randrange(max(1, controls.count()))), rng)
        page.wait_for_timeout(rng.choice([0, 150, 500]))
        assert page.get_by_test_id("stException").count() == 0, log.read_text()[logged:]
        if used == STEPS:
            break
    assert used == STEPS
    assert "Traceback" not in log.read_text()[logged:]
