"""The map of Large networks follows its slider."""

import re

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tests.browser.driving import (
    at_rest,
    curves_arrived,
    go_to,
    keyframes_drawn,
    press,
    settled,
    share_link,
    upload,
    value,
)
from tests.browser.test_large import choose_network, figure

PIXELS = """(canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height - 60);
    return data.filter((_, at) => at % 4 < 3 && (at >> 2) % 7 === 0).join();
}"""
COUNT_MESSAGES = """() => {
    const { send } = WebSocket.prototype;
    globalThis.sent = 0;
    WebSocket.prototype.send = function (data) {
        sent++;
        send.call(this, data);
    };
}"""
LEVELS = """({ view: { picture: { scene, estimated } } }) => {
    const { links } = estimated === null ? scene.colours : scene.curves.colours(estimated, []);
    return links.map(scene.scale.level).join();
}"""


def pixels(page):
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    return np.array(page.locator(".surface canvas").first.evaluate(PIXELS).split(","), int)


def levels(page):
    """Where the colour of each half-link stands on the scale, from 0 to 1."""
    return np.array(page.locator(".view").first.evaluate(LEVELS).split(","), float)


def slide_to(page, share):
    """Holds the slider at this share of its length."""
    box = page.locator("#p").bounding_box()
    page.mouse.move(box["x"] + 12 + share * (box["width"] - 24), box["y"] + box["height"] / 2)
    page.mouse.down()


def released(page):
    page.mouse.up()
    return answered(page)


def answered(page):
    expect(page.locator("[data-ahead]")).to_have_count(0)
    expect(at_rest(page).locator("[data-gliding]")).to_have_count(0)
    return page


@pytest.fixture
def page(visit):
    page = visit("large")
    expect(page.locator(".twin p").first).to_contain_text("audiences")
    return curves_arrived(page)


@pytest.mark.parametrize("network", ["stroked", "raster"])
def test_the_held_slider_recolours_the_map_without_a_message(page, network):
    page.evaluate(COUNT_MESSAGES)
    if network == "raster":
        choose_network(page, "A grown network")
        expect(figure(page, "Links")).to_have_text("6,000")
        keyframes_drawn(page)
    curves_arrived(page).locator(".ranking .rows button").first.click()
    expect(page.locator(".js-plotly-plot .legend").first).to_contain_text("’s links")
    if network == "raster":
        keyframes_drawn(answered(page))
    answered(page).locator("#p").scroll_into_view_if_needed()
    sent = page.evaluate("sent")
    pictures, means, shares = [], [], []
    for share in (0.15, 0.35, 0.46, 0.55, 0.7):
        slide_to(page, share)
        expect(page.locator(".map-sentence")).to_contain_text(
            f"p = {value(page, 'p').inner_text()},"
        )
        pictures.append(pixels(page).tobytes())
        means.append(float(re.search(r"about ([\d.]+)", value(page, "chosen").inner_text())[1]))
        shares.append(value(page, "reached").inner_text())
    assert page.evaluate("sent") == sent > 0
    assert len(set(pictures)) == len(set(shares)) == 5
    assert means == sorted(set(means))
    expect(page.locator(".map-sentence")).to_contain_text("Estimated between")
    held = pixels(page)
    assert np.quantile(abs(pixels(released(page)) - held), 0.99) <= 8
    assert float(value(page, "chosen").inner_text().split()[0]) == pytest.approx(means[-1], 0.05)
    expect(page.locator(".map-sentence")).to_contain_text("Audiences: ")


def test_facebook_s_colours_in_mid_drag_are_near_the_released_ones(real_networks, page):
    upload(page, real_networks / "facebook_combined.txt.gz")
    press(page, "Open this network")
    expect(figure(page, "Links")).to_have_text("88,234")
    curves_arrived(page)
    for share in (0.055, 0.125, 0.3):
        slide_to(page, share)
        expect(page.locator(".map-sentence")).to_contain_text("Estimated")
        held = levels(page)
        released(page)
        assert 0 < np.quantile(abs(levels(page) - held), 0.95) <= 0.03


def test_the_map_follows_with_strengths(page):
    page.get_by_role("button", name="Strengths").click()
    expect(page.locator(".map .equal-links")).to_contain_text("mean chance")
    slide_to(curves_arrived(page), 0.3)
    p = float(value(page, "p").inner_text())
    held = levels(page)
    released(page)
    assert np.quantile(abs(levels(page) - held), 0.95) <= 0.03
    alike = tba.audience(nx.les_miserables_graph(), p, seed=1).n_ij.mean()
    assert float(figure(page, "Mean audience").inner_text()) > 1.3 * alike


def test_keys_reach_a_small_p_which_a_link_keeps(page, visit):
    page.locator("#p").press("Home")
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    link = share_link(page)
    expect(value(page, "p")).to_have_text("0.005")
    expect(visit(link).locator(".map-sentence")).to_contain_text("At p = 0.005,")


def test_space_sweeps_p_while_presenting_and_pauses(page):
    press(page, "Present")
    page.keyboard.press("Space")
    expect(value(page, "p")).to_have_text(re.compile(r"^0\.0[1-9]"))
    page.keyboard.press("Space")
    paused = float(value(answered(page), "p").inner_text())
    expect(page.locator(".map-sentence")).to_contain_text("Audiences: ")
    page.keyboard.press("ArrowRight")
    assert paused < float(value(page, "p").inner_text()) <= paused + 0.051


def test_one_network_has_one_p_on_both_pages(visit):
    page = settled(visit("neighbourhood"))
    go_to(page, "Large networks")
    choose_network(page, "Your current network")
    expect(page.locator(".map-sentence")).to_contain_text("At p = 0.40,")
    at_rest(page).locator("#p").press("ArrowRight")
    go_to(answered(page), "Neighbourhood")
    expect(page.locator(".neighbourhood [data-value=p]")).to_have_text("0.41")
    at_rest(page).locator("#p").press("End")
    go_to(settled(page), "Large networks")
    expect(page.locator(".map-sentence")).to_contain_text("At p = 1.00,")


def test_the_first_screen_leads_to_the_prediction_and_the_twins(page):
    for link, heading in [("Test of prediction", "predict anything"), ("twin", "TBA twin")]:
        page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
        expect(page.get_by_role("link", name=link)).to_be_in_viewport()
        expect(page.get_by_role("heading", name=heading).first).not_to_be_in_viewport()
        page.get_by_role("link", name=link).click()
        expect(page.get_by_role("heading", name=heading).first).to_be_in_viewport()


def test_a_finger_drags_p_on_a_phone(visit):
    page = visit("large", viewport={"width": 390, "height": 844}, has_touch=True)
    curves_arrived(page).locator("#p").scroll_into_view_if_needed()
    box, touch = page.locator("#p").bounding_box(), page.context.new_cdp_session(page)
    for kind, share in [("touchStart", 0.5), ("touchMove", 0.7), ("touchMove", 0.8)]:
        point = {"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    expect(page.locator(".map-sentence")).to_contain_text(re.compile(r"p = 0\.[67].*Estimated"))
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page.locator(".map-sentence")).to_contain_text(re.compile(r"p = 0\.[67].*Audiences: "))
