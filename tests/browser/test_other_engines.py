"""The main job in Firefox and WebKit: draw, drag p, step a growth, open the map."""

import os
import re
import shutil
import time

import pytest

from tba_ui.session.links import MARK, read_link
from tests.browser import engines
from tests.browser.server import ROOT

PROGRAMS = {"firefox": ("firefox-esr", "firefox"), "webkit": ("WebKitWebDriver",)}
SETTLED = """find(".view")?.ariaBusy === "false"
    && find('[data-test-script-state="notRunning"]') && !find("[data-restoring]")"""
COLOURFUL = """(() => {
    const canvas = find(".surface canvas");
    if (!canvas?.width) return false;
    // Above the legend, which is painted in any case.
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height * 0.7);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += data[at] - data[at + 1] > 60;
    return count > 500;
})()"""

PLACE = """(name) => {
    const { scene, stage } = find(".view").view;
    const box = stage.surface.getBoundingClientRect();
    const { x, y } = stage.frame.place(scene.drawing.people.find((one) => one.name === name));
    return [box.x + x, box.y + y];
}"""


@pytest.fixture(scope="module", params=PROGRAMS)
def engine(request):
    program = next(filter(None, map(shutil.which, PROGRAMS[request.param])), None)
    if program is None:
        complain = pytest.fail if os.environ.get("TBA_REQUIRE_BROWSER") else pytest.skip
        complain(f"no {PROGRAMS[request.param][0]} on PATH")
    with getattr(engines, request.param)(program) as running:
        yield running


def reads(name):
    return f"find('[data-value={name}]')?.textContent"


def settle(engine):
    engine.wait_for(f"Boolean({SETTLED})")


def resting_place(engine, name):
    """Where a person is once the picture has been fitted, which takes a frame or two."""
    before = None
    while (place := engine.evaluate(f"({PLACE})({name!r})")) != before:
        before = place
        time.sleep(0.5)
    return place


def test_a_triangle_is_drawn_and_recolours_in_mid_drag(engine, server):
    engine.open(f"{server}/neighbourhood")
    engine.wait_for(f"{reads('n_ij')} === '1.75'")
    settle(engine)
    engine.click('[aria-label="Clear the canvas"]')
    engine.wait_for("find('.sentence').textContent.startsWith('Nobody')")
    a, b, c = (engine.spot(".surface", *at) for at in ((0.3, 0.25), (0.6, 0.25), (0.45, 0.6)))
    engine.mouse(a, "down", "up")
    engine.wait_for("find('.sentence').textContent.includes('no friends yet')")
    for count, (start, end) in enumerate(((a, b), (b, c), (c, a)), 1):
        engine.mouse(start, "down", end, "up")
        engine.wait_for(f"find('.view').view.scene.drawing.links.length === {count}")
    engine.wait_for(f"{reads('n_ij')} === '0.40'")
    picture = "find('.surface canvas').toDataURL()"
    before = engine.evaluate(picture)
    engine.mouse(engine.spot("#p", 0.4), "down", engine.spot("#p", 0.8))
    engine.wait_for(f"Number({reads('p')}) > 0.7 && {reads('n_ij')} === {reads('p')}")
    assert engine.evaluate(picture) != before
    engine.mouse("up")


def test_a_growth_steps(engine, server):
    engine.open(f"{server}/growth")
    step = "find('[aria-label=History]')?.valueAsNumber"
    settle(engine)
    before = engine.evaluate(step)
    engine.click('[aria-label="Forward one link"]')
    engine.wait_for(f"{step} === {before + 1}")
    engine.wait_for(COLOURFUL)


def test_the_map_opens_and_a_person_can_be_chosen(engine, server):
    engine.open(f"{server}/large")
    engine.wait_for(COLOURFUL)
    settle(engine)
    name = engine.evaluate("find('.rows button b').textContent")
    engine.click(".rows button")
    engine.wait_for(f"find('.chosen b')?.textContent === {name!r}")


def test_the_lessons_file_judges_a_step_a_puzzle_and_a_choice(engine, lesson_path):
    def go_to(step, title):
        engine.evaluate(f"location.hash = {step!r}")
        engine.wait_for(f"find('.story h2').textContent.includes({title!r})")
        engine.wait_for("find('.view').ariaBusy === 'false'")

    def is_met():
        engine.wait_for("/Done|Solved/.test(all(document, '.activity h3').at(-1).textContent)")

    engine.open(lesson_path.as_uri())
    engine.wait_for(f"{reads('n_ij')} === '1.75'")
    engine.click(".slider .primary")
    is_met()
    go_to("two-links", "Two introductions")
    for count, friend in enumerate(("Ben", "Fay"), 1):
        start, end = (resting_place(engine, name) for name in ("Jo", friend))
        engine.mouse(start, "down", end, "up")
        engine.wait_for(f"find('.view').view.scene.history.past.length === {count}")
    is_met()
    go_to("newcomer", "A newcomer chooses")
    engine.click(".bars button")
    is_met()
    engine.click("[aria-label=Neighbourhood]")
    engine.wait_for(f"{reads('n_ji')} === '1.67'")
    engine.click("header > button")
    link = engine.wait_for("find('dialog input')?.value")
    assert read_link(link.split(MARK)[1])["network"]["p"] == 0.4


def test_the_styles_avoid_what_safari_16_lacks():
    styles = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "assets/css").iterdir())
    assert "light-dark(" not in styles
    assert styles.count("-webkit-user-select") == len(re.findall(r"\suser-select", styles)) > 0
