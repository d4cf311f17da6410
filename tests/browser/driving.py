"""Real mouse and keyboard actions on the views."""

import re

from playwright.sync_api import expect


def settled(page):
    """Waits until Python has answered everything that the view sent."""
    page.locator(".view").evaluate(
        "() => new Promise((done) => setTimeout(() => requestAnimationFrame(done)))"
    )
    expect(page.locator(".view")).to_have_attribute("aria-busy", "false")
    return page


def value(page, name):
    return page.locator(f'[data-value="{name}"]')


def spot(page, across, down):
    """A point of the canvas, as shares of its size."""
    box = page.locator(".surface").first.bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def places(page):
    """Where each person is on the screen, by name."""
    found = (
        settled(page)
        .locator(".view")
        .evaluate(
            """({ view: { scene, stage } }) => {
            const box = stage.surface.getBoundingClientRect();
            return scene.drawing.people.map((person) => {
                const { x, y } = stage.frame.place(person);
                const { magnification } = stage;
                return [person.name, box.x + x * magnification, box.y + y * magnification];
            });
        }"""
        )
    )
    return {name: (round(x, 2), round(y, 2)) for name, x, y in found}


def colour_at(page, point):
    return tuple(
        page.locator(".surface canvas").first.evaluate(
            """(canvas, [x, y]) => {
                const box = canvas.getBoundingClientRect();
                const sharpness = canvas.width / box.width;
                const at = [(x - box.x) * sharpness, (y - box.y) * sharpness];
                return [...canvas.getContext("2d").getImageData(...at, 1, 1).data];
            }""",
            list(point),
        )
    )


def halfway(a, b):
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def open_menu(page, label):
    page.locator(".st-key-heading").get_by_role("button").filter(has_text=label).click()


def open_example(page, title):
    open_menu(page, "Examples")
    page.get_by_role("menuitem", name=title).click()
    expect(page.locator(".toolbar .title")).to_contain_text(title)
    return settled(page)


def unfold(page, label):
    """Waits out the expander's slide, during which a list opened inside it closes again."""
    expander = page.get_by_test_id("stExpander").filter(has_text=label).locator("details")
    expander.get_by_text(label).click()
    expect(expander).to_have_attribute("open", "")
    expect(expander).not_to_have_css("overflow", "hidden")


def upload(page, path):
    open_menu(page, "Open")
    page.locator("input[type=file]").set_input_files(path)


def downloaded(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_bytes()


def share_link(page):
    press(page, "Share")
    link = page.get_by_label("Link to this view")
    expect(link).to_have_value(re.compile("#view="))
    address = link.input_value()
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    return address


def picture_on(page):
    pictures = ".surface canvas, .js-plotly-plot, [data-testid=stVegaLiteChart], img, svg[role=img]"
    return page.get_by_test_id("stMain").locator(pictures).first


def at_rest(page):
    """Waits until the page's script has finished and every view has had its answer."""
    expect(page.locator(".st-key-share-bar_view .aside")).to_have_attribute("aria-busy", "false")
    expect(page.locator('[data-test-script-state="notRunning"]')).to_have_count(1)
    expect(page.locator('.view[aria-busy="true"]')).to_have_count(0)
    return page


def playing_fast(page):
    """A growth with some 70 seconds to go, too fast for the player to ask Python for options."""
    settled(page).get_by_label("People, N").fill("500")
    page.keyboard.press("Enter")
    expect(page.get_by_label("History")).to_have_attribute("max", "1479")
    at_rest(page).get_by_label("Speed").select_option(label="Fast")
    press(page, "Play")
    expect(value(page, "size")).not_to_contain_text("23 people")
    return page


def go_to(page, title):
    page.get_by_test_id("stHeader").get_by_role("link", name=title).click()


def choose(page, control, option):
    page.get_by_role("combobox", name=control).click()
    page.keyboard.type(option)
    page.get_by_role("option", name=option).last.click()


def curves_arrived(page):
    """Waits until the map can follow its slider."""
    expect(page.get_by_role("button", name="Sweep p from 0 to 1")).to_be_enabled()
    return at_rest(page)


def keyframes_drawn(page):
    """Waits until a large map has drawn ahead for every p."""
    view = page.locator(".view").first.element_handle()
    page.wait_for_function("({ view }) => view.picture.keyframes.complete", arg=view, polling=100)
    return page
