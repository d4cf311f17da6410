"""The Large networks page."""

import gzip
import io
import math
import re

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tests.browser.driving import (
    at_rest,
    colour_at,
    downloaded,
    drag,
    go_to,
    open_menu,
    places,
    press,
    share_link,
    spot,
    upload,
    value,
)
from tests.browser.server import serve


def figure(page, label):
    return page.get_by_test_id("stMetric").filter(has_text=label).get_by_test_id("stMetricValue")


def choose_network(page, title):
    page.get_by_role("combobox", name="Network").click()
    page.get_by_role("option", name=title).click()


def on_map(page):
    """Where each person is on the screen, by name, once the map is still and sharp."""
    expect(at_rest(page).locator("[data-gliding]")).to_have_count(0)
    return page.locator(".view").first.evaluate(
        """({ view: { picture: { stage, scene: { network } } } }) => {
            const [box, { place }] = [stage.surface.getBoundingClientRect(), stage.frame];
            return Object.fromEntries(network.names.map((name, person) => {
                const { x, y } = place(network.at(person));
                return [name, [box.x + x, box.y + y]];
            }));
        }"""
    )


@pytest.fixture
def page(visit):
    """On Les Misérables, since the tests' server has no data sets."""
    page = visit("large")
    expect(page.locator(".twin p").first).to_contain_text("audiences")
    return page


def test_upload_facebook_find_107_and_open_that_neighbourhood(real_networks, page):
    upload(page, real_networks / "facebook_combined.txt.gz")
    expect(page.get_by_role("dialog")).to_contain_text("4,039 people and 88,234 links")
    press(page, "Open this network")
    expect(figure(page, "Links")).to_have_text("88,234")
    expect(figure(page, "Clustering")).to_have_text("0.606")
    expect(figure(page, "Mean audience")).to_have_text("98.5")
    page.get_by_label("Find a person").fill("107")
    expect(page.locator(".ranking .rows b").nth(1)).to_contain_text("107")
    expect(page.locator(".chosen")).to_contain_text("107: 1,045 friends")
    hub = on_map(page)["107"]
    assert colour_at(page, hub)[:3] == pytest.approx((253, 218, 36), abs=12)
    page.mouse.click(*hub)
    expect(page.locator(".prompt")).to_contain_text("Shown in part: 60 of the actor’s 1,045")
    expect(value(page, "k_i")).to_have_text("1,045")
    expect(page.locator(".tile small").first).to_have_attribute("title", re.compile("2,000 trials"))
    assert float(value(page, "n_i*").inner_text()) == pytest.approx(869, abs=3)
    where = places(page)
    friend = list(where)[-1]
    page.mouse.click(*where[friend])
    expect(page.locator(".sentence")).to_contain_text(f"When 107 helps {friend},")
    assert places(page) == where
    press(page, "Make actor")
    expect(page.locator(".sentence")).to_contain_text(f"When {friend} helps 107,")


def test_a_click_on_a_point_chooses_its_actor_and_one_more_opens_that_link(page):
    page.locator(".js-plotly-plot").last.scroll_into_view_if_needed()
    point = page.locator(".js-plotly-plot").last.locator(".point").last.bounding_box()
    middle = point["x"] + point["width"] / 2, point["y"] + point["height"] / 2
    page.mouse.move(*middle, steps=3)
    pair = re.match(
        r"\w+ helps \w+?(?=encounters: \d+audience)", page.locator(".hovertext").text_content()
    )[0]
    page.mouse.click(*middle)
    expect(page.locator(".chosen b")).to_have_text(pair.split()[0])
    press(page, "Open this neighbourhood")
    expect(page.locator(".sentence")).to_contain_text(f"When {pair},")
    go_to(page, "Large networks")
    expect(page.locator(".twin p").first).to_contain_text("audiences")


def test_a_person_chosen_on_the_map_is_marked_everywhere_and_in_a_link(page, visit):
    where = on_map(page)
    unlit = colour_at(page, where["Myriel"])
    page.mouse.click(*where["Gavroche"])
    expect(page.locator(".rows [aria-pressed=true] b")).to_have_text("Gavroche")
    expect(page.locator(".js-plotly-plot .legend")).to_contain_text(["Gavroche’s links"] * 2)
    assert colour_at(page, where["Myriel"]) != unlit
    expect(visit(share_link(at_rest(page))).locator(".chosen b")).to_have_text("Gavroche")
    press(page, "Choose nobody")
    expect(page.locator(".js-plotly-plot .legend").first).not_to_contain_text("Gavroche")


def test_a_search_flies_to_a_person(page):
    page.get_by_label("Find a person").fill("napol")
    expect(page.locator(".chosen b")).to_have_text("Napoleon")
    where = on_map(page)
    assert where["Napoleon"] == pytest.approx(spot(page, 0.5, 0.5), abs=120)
    assert math.dist(where["Napoleon"], where["Myriel"]) > 60


def test_a_change_of_p_recolours_the_panned_map_and_moves_nobody(page):
    choose_network(page, "A grown network")
    expect(figure(page, "Links")).to_have_text("6,000")
    first = on_map(page)
    drag(page, spot(page, 0.1, 0.2), spot(page, 0.15, 0.25))
    where, mean = on_map(page), figure(page, "Mean audience").inner_text()
    assert where["0"][0] > first["0"][0] + 20
    colour = colour_at(page, where["0"])
    page.get_by_role("slider", name="Chance of passing it on, p").first.press("Home")
    expect(figure(page, "Mean audience")).not_to_have_text(mean)
    assert on_map(page) == where
    assert colour_at(page, where["0"]) != colour


def test_the_top_share_slider_thins_both_twins_and_one_opens_on_the_canvas(page):
    page.get_by_label("People, N").last.fill("30")  # smaller communities are full of equal links
    page.keyboard.press("Enter")
    expect(page.locator(".twin p").first).to_contain_text(re.compile(r"^[23]\d people"))
    page.get_by_label("Keep the most trusted links").fill("10")
    for facts in page.locator(".twin p").all_inner_texts():
        kept, audiences = map(int, re.search(r"(\d+) of (\d+) audiences", facts).groups())
        assert round(audiences / 10) <= kept < audiences / 2
    page.get_by_role("button", name="Open on the canvas").last.click()
    expect(page.locator(".toolbar .title")).to_have_text("Its TBA twin")
    assert len(places(page)) == int(facts.split()[0])


def test_names_stay_text_on_the_page_and_in_its_tables(page, tmp_path):
    names = ["<b>href</b>", "=1+1", "*star* $x$", ":smile: www.a.org"]
    path = tmp_path / "*a* :smile: www.a.org.graphml"
    nx.write_graphml(nx.complete_graph(names), path)
    upload(page, path)
    press(page, "Open this network")
    expect(page.locator(".ranking .rows b")).to_have_text(names)
    heading = page.get_by_test_id("stMarkdown").filter(has_text="click a point")
    assert heading.inner_text().replace("\u2060", "").startswith(path.name)
    expect(heading.locator("a, em")).to_have_count(0)
    open_menu(page, "Use it")
    table = downloaded(page, "Table of audiences")
    assert set(tba.read_network(table)) == set(names)
    people = pd.read_csv(io.BytesIO(downloaded(page, "Table of people")))
    assert not people.person.str.startswith("=").any()


def test_a_grown_network_is_laid_over_the_compare_plots(page):
    choose_network(page, "A grown network")
    expect(figure(page, "Links")).to_have_text("6,000")
    open_menu(page, "Use it")
    press(page, "Compare with models of its size")
    expect(page.locator(".comparison .series")).to_contain_text("Grown by TBA")


def test_an_absent_data_set_is_offered_with_credit_and_its_file_name(page):
    choose_network(page, "Collaboration")
    expect(page.get_by_role("button", name="Download it from SNAP")).to_be_visible()
    expect(page.get_by_test_id("stMain")).to_contain_text(re.compile("GrQc.*Leskovec"))


def test_a_damaged_data_set_is_named_and_offered_again(visit, tmp_path):
    (tmp_path / "facebook_combined.txt.gz").write_bytes(gzip.compress(b"1 2\n" * 9000)[:40])
    with serve(TBA_DATA_DIR=str(tmp_path)) as address:
        page = visit("large", address)
        expect(page.get_by_role("heading", name="Facebook is damaged")).to_be_visible()
        expect(page.get_by_role("button", name="Download it from SNAP")).to_be_visible()
        page.close()


def test_a_number_of_links_that_a_smaller_network_lacks_gives_way(page):
    choose_network(page, "A grown network")
    page.get_by_role("radio", name="10,000").click()
    expect(page.get_by_role("radio", name="10,000")).to_be_checked()
    page.get_by_label("People, N").first.fill("500")
    page.keyboard.press("Enter")
    expect(figure(page, "Links")).to_have_text("1,500")
    expect(page.get_by_role("radio", name="1,000 random links")).to_be_checked()
    expect(page.locator(".twin p").first).to_contain_text("audiences")
