"""The Compare page."""

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.driving import open_menu, press
from tests.browser.server import ROOT, serve

PLOTS = ".comparison .js-plotly-plot"
CURVES = """plots => plots.map(plot => Object.fromEntries(
    plot.data.filter(trace => trace.marker).map(trace => [trace.name, trace.y])))"""
NAME = "<b>Club</b> **of** %{x} ![a](a.png)"
WITH_OVERLAY = f"""
import runpy
import networkx as nx
import streamlit as st
from tba_ui.shell import frame as shell
from tba_ui.session.overlay import lay_over

if "compare_job" not in st.session_state:
    lay_over({NAME!r}, nx.karate_club_graph())
shell.open_page = lambda: (st.set_page_config(layout="wide"), shell.install_scripts())
runpy.run_path({str(ROOT / "pages" / "compare.py")!r})
"""


def enter(page, name, value):
    box = page.locator(f".st-key-compare_{name} input")
    box.fill(value)
    box.press("Enter")


def choose(page, name, text, option):
    page.locator(f".st-key-compare_{name} input").click()
    page.keyboard.type(text)
    page.get_by_role("option", name=option).click()
    page.keyboard.press("Escape")


def curves(page):
    return page.locator(PLOTS).evaluate_all(CURVES)


def test_it_opens_on_figure_3d_and_keeps_a_zoom_while_it_refines(visit):
    page = visit("compare")
    expect(page.get_by_text("Means of 20 seeded runs")).to_be_in_viewport(ratio=1)
    expect(page.locator(".st-key-compare-reading")).to_contain_text("Among 2,000 people")
    expect(page.locator(PLOTS).first.locator(".point")).to_have_count(16)
    clustering, paths, degrees = curves(page)
    assert list(degrees) == ["TBA, p = 0.1", "Friend-of-friend"]
    assert clustering["TBA, p = 0.1"][-1] == pytest.approx(0.576, abs=0.01)
    assert paths["Friend-of-friend"][-1] == pytest.approx(5.07, abs=0.15)

    plot = page.locator(PLOTS).nth(1)
    span = "plot => plot.layout.xaxis.range"
    whole, box = plot.evaluate(span), plot.bounding_box()
    page.mouse.move(box["x"] + 150, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 300, box["y"] + 250, steps=5)
    page.mouse.up()
    page.wait_for_function("plot => !plot.layout.xaxis.autorange", arg=plot.element_handle())
    zoomed = plot.evaluate(span)
    assert zoomed[0] > whole[0]

    page.get_by_role("button", name="More settings").click()
    enter(page, "runs", "150")
    expect(page.get_by_text("Growing:")).to_contain_text("of 3,900")
    page.keyboard.press("Escape")
    page.wait_for_function(
        "([plot, before]) => plot.data[1].y[0] !== before",
        arg=[plot.element_handle(), paths["TBA, p = 0.1"][0]],
    )
    page.locator(".st-key-compare-status").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped at")).to_be_visible()
    assert plot.evaluate(span) == zoomed


def test_adding_curves_downloading_and_being_refused(visit):
    page = visit("compare")
    enter(page, "n", "125")
    expect(page.get_by_text("Degrees are at N = 125")).to_be_visible()
    choose(page, "chances", "0.35", "0.35")
    choose(page, "others", "Watts", "Watts-Strogatz")
    expect(page.get_by_text("All 520 networks grown")).to_be_visible()
    expect(page.locator(PLOTS).first.locator(".point")).to_have_count(16)
    expect(page.get_by_test_id("stVegaLiteChart")).to_be_visible()

    page.get_by_role("button", name="Download").first.click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Every run, with its seed").click()
    runs = pd.read_csv(download.value.path())
    means = runs[runs.p == 0.35].groupby("n").clustering.mean()
    assert curves(page)[0]["TBA, p = 0.35"] == pytest.approx(list(means))
    page.keyboard.press("Escape")

    page.locator(PLOTS).first.hover()
    with page.expect_download() as download:
        page.locator(PLOTS).first.locator('[data-title="Save as PNG"]').click()
    assert download.value.path().read_bytes().startswith(b"\x89PNG")
    expect(page.locator('[data-testid="stMain"] a[href^="http"]')).to_have_count(0)

    enter(page, "n", "5")
    expect(page.get_by_test_id("stAlert")).to_contain_text("N must be larger than k")
    enter(page, "n", "200000")
    expect(page.locator(".st-key-problems-page code")).to_contain_text("128000,200000")
    enter(page, "n", "60")
    expect(page.get_by_text("Degrees are at N = 60")).to_be_visible()

    page.get_by_role("link", name="Growth").click()
    expect(page.locator(PLOTS)).to_have_count(0)
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(PLOTS).first.locator(".point")).to_have_count(12)


def test_an_overlay_shows_its_name_as_text_and_can_be_removed(visit, tmp_path):
    (tmp_path / "app.py").write_text(WITH_OVERLAY, encoding="utf-8")
    with serve(str(tmp_path / "app.py")) as address:
        page = visit("", address)
        expect(page.locator(".comparison .series button").last).to_have_text(NAME)
        expect(page.locator(".nearness .own th")).to_have_text(NAME)
        reading = page.locator(".st-key-compare-reading")
        expect(reading).to_contain_text(NAME.replace("<", "<\u2060"))
        expect(page.get_by_text("All 280 networks grown")).to_be_visible()
        expect(reading).to_contain_text("Among 34 people with 5 friends a head")

        enter(page, "k", "12")
        expect(reading).to_contain_text("This is not like for like")
        expect(page.locator(".nearness .near, .over-p")).to_have_count(0)
        press(page, "Match your network")
        expect(page.locator(".st-key-compare_k input")).to_have_value("5")
        expect(page.locator(".over-p .js-plotly-plot")).to_have_count(4)
        expect(page.get_by_text("All 280 networks grown")).to_be_visible()

        star = page.locator(PLOTS).nth(0).locator(".trace:has(.point)").last.locator(".point")
        star.hover(force=True)
        expect(page.locator(".hovertext")).to_contain_text(NAME)
        page.get_by_role("button", name="Remove your network").click()
        expect(page.locator(".comparison .series button")).to_have_count(2)


def test_facebook_is_set_beside_models_of_its_own_size_and_density(visit, real_networks):
    with serve(TBA_DATA_DIR=str(real_networks)) as address:
        page = visit("large", address)
        expect(page.locator(".map")).to_be_visible()
        open_menu(page, "Use it")
        page.get_by_test_id("stPopoverBody").get_by_role("button", name="Compare").click()

        reading = page.locator(".st-key-compare-reading")
        expect(reading).to_contain_text("Among 4,039 people with 44 friends a head")
        expect(reading).to_contain_text("no rule here comes near")
        assert "clustering" in reading.inner_text().split("no rule here")[1]
        expect(page.locator(".st-key-compare_n input")).to_have_value("4039")
        expect(page.locator(".st-key-compare_k input")).to_have_value("44")
        expect(page.locator(".nearness")).to_be_in_viewport(ratio=1)
        expect(page.locator(".st-key-compare-status")).to_contain_text("43.69 friends a head")
        expect(page.locator('[data-testid="stMain"] code')).to_contain_text("--sampler two-sided")

        cells = page.locator(".nearness tbody td:nth-of-type(4) span").all_inner_texts()
        clustering = [float(cell.split()[0]) for cell in cells]
        assert clustering == pytest.approx([0.606, 0.49, 0.12], abs=0.02)
        plots = page.locator(".over-p .js-plotly-plot")
        expect(plots).to_have_count(4)
        own = [plot["Facebook"][0] for plot in plots.evaluate_all(CURVES)]
        graph = nx.read_edgelist(real_networks / "facebook_combined.txt.gz")
        expected = [0.6055, 3.6925, 1045, nx.degree_assortativity_coefficient(graph)]
        assert own == pytest.approx(expected, abs=1e-4)
