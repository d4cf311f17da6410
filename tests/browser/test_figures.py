"""The Figures page."""

import json
import shlex

import pytest
from playwright.sync_api import expect

from tba_core.figures.paper import FIGURES
from tba_core.figures.request import heading_of
from tests.browser.driving import at_rest, downloaded, go_to, open_menu, press, share_link
from tests.browser.server import serve
from tests.cli.test_command_line import run


def panels(page):
    return page.locator(".st-key-figure-panels")


def command(page):
    return page.locator(".st-key-figure-print code")


def shown(page, id):
    """Waits until every panel of this figure is drawn."""
    expect(command(page)).to_contain_text(f"tba figure {id} ")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_role("heading", level=1)).to_have_text(FIGURES[id].title)
    expect(
        page.locator("[class*=st-key-panel-]:not(:has(.mark-text.role-mark text))")
    ).to_have_count(0)
    return page


def tour(page):
    for place, id in enumerate(FIGURES):
        page.get_by_test_id("stRadioOption").nth(place).click()
        expect(shown(page, id).locator(".st-key-figure-print")).to_contain_text(heading_of(id))
        assert panels(page).locator(".mark-symbol path, .mark-line path").count() > 5
        expect(page.get_by_test_id("stAlert")).to_have_count(0)
        yield FIGURES[id], panels(page).text_content().lower()


def test_all_14_open_on_stand_ins_with_an_offer_to_download(visit):
    page = visit("figures")
    for figure, text in tour(page):
        assert ("stand-in for facebook" in text) == bool(figure.datasets)
        assert text.count("facebook") == text.count("stand-in for facebook")
        offers = page.locator(".st-key-figure-words").get_by_role("button", name="Download")
        expect(offers).to_have_count(len(figure.datasets))


def test_all_14_open_on_the_data_sets(real_networks, visit):
    with serve(TBA_DATA_DIR=str(real_networks)) as address:
        for figure, text in tour(visit("figures", address)):
            assert ("facebook" in text) == bool(figure.datasets)
            assert "stand-in for facebook" not in text


def test_a_change_redraws_outlives_another_page_and_is_reset(visit):
    page = shown(visit("figures"), "1")
    expect(panels(page).get_by_label("a The actor, i, helps").last).to_be_visible()
    expect(panels(page)).to_contain_text("≈ 1.75")
    page.get_by_role("slider").first.press("End")
    expect(panels(page)).to_contain_text("≈ 5.00")
    press(page, "Next")
    shown(page, "2")
    page.get_by_role("radio", checked=True).first.press("ArrowLeft")
    shown(page, "1")
    go_to(page, "Growth")
    expect(panels(page)).to_have_count(0)
    go_to(page, "Figures")
    expect(command(page)).to_contain_text("tba figure 1 --p 1.0 ")
    press(page, "Reset")
    expect(panels(page)).to_contain_text("≈ 1.75")
    expect(page.get_by_role("slider").first).to_have_value("0.4")
    page.goto(f"{page.url}?figure=ed9")
    at_rest(shown(page, "ed9"))
    press(page, "Previous")
    shown(page, "ed8")


def test_the_downloads_are_what_the_command_writes(visit, tmp_path):
    page = shown(visit("figures?figure=ed5"), "ed5")
    expect(command(page)).to_contain_text("--trials 1000 ")
    page.get_by_text("Full", exact=True).click()
    expect(command(page)).to_contain_text("--trials 10000 ")
    press(page, "More")
    page.get_by_role("spinbutton", name="Seed").fill("4")
    page.keyboard.press("Enter")
    expect(command(page)).to_contain_text("--seed 4 ")
    page.keyboard.press("Escape")
    assert run(*shlex.split(command(page).inner_text())[1:], cwd=tmp_path).returncode == 0
    open_menu(shown(page, "ed5"), "Download")
    written = {"as SVG": "ed5.svg", "as PNG": "ed5.png", "as CSV: people": "ed5-people.csv"}
    for label, name in written.items():
        assert downloaded(page, label) == (tmp_path / "figures" / f"figure-{name}").read_bytes()
    assert downloaded(page, "as PDF").startswith(b"%PDF")
    assert json.loads(downloaded(page, "Manifest"))["figures"]["ed5"]["seed"] == 4


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_phone_stacks_the_panels_in_ink_that_suits_its_theme(visit, scheme):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "color_scheme": scheme}
    page = shown(visit("figures", **phone), "1")
    page.get_by_text("Ext. 9").tap()
    for drawing in panels(shown(page, "ed9")).locator("svg.marks").all():
        box = drawing.bounding_box()
        assert 340 < box["width"] <= 390 - box["x"]
    ink = "rgb(35, 33, 43)" if scheme == "light" else "rgb(236, 235, 242)"
    expect(panels(page).get_by_text("The real neighbourhood", exact=True)).to_have_css("fill", ink)


def test_a_dense_growth_is_two_sided_in_the_command_and_in_the_link(visit):
    page = shown(visit("figures?figure=3"), "3")
    expect(command(page)).to_contain_text("--sampler one-sided")
    page.get_by_role("slider", name="Mean friends, k").press("End")
    expect(command(page)).to_contain_text("--k 50 ")
    expect(command(shown(page, "3"))).to_contain_text("--sampler two-sided")
    sentence = at_rest(page).locator(".st-key-figure-sentence").inner_text()
    other = visit(share_link(page))
    expect(command(other)).to_contain_text("--sampler two-sided")
    expect(other.locator(".st-key-figure-sentence")).to_have_text(sentence)
