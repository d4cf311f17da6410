"""The three parts of the Extensions page."""

import io

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

import tba_core as tba
from tba_core.networks.examples import EXAMPLES
from tests.browser.driving import (
    at_rest,
    colour_at,
    downloaded,
    go_to,
    open_example,
    open_menu,
    press,
    settled,
    share_link,
    upload,
    value,
)
from tests.browser.test_room import PHONE, STICKING_OUT, serious_findings

GOOD_DEED, KARATE = (EXAMPLES[name].build() for name in ("good-deed", "karate"))
PARTS = ("Public deeds", "Global spread", "The approximation")


def turn_to(page, part):
    press(settled(page), part)
    return settled(page)


def place_of(page, name):
    return page.locator(".view").evaluate(
        """({ view: { model, network: { stage } } }, name) => {
            const box = stage.surface.getBoundingClientRect();
            const person = model.drawing.people.find((one) => one.name === name);
            const { x, y } = stage.frame.place(person);
            return [box.x + x, box.y + y];
        }""",
        name,
    )


def hold_slider(page, name, share):
    """Drags without letting go, and returns the value reached."""
    box, before = page.locator(f"#{name}").bounding_box(), value(page, name).inner_text()
    page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    expect(value(page, name)).not_to_have_text(before)
    return float(value(page, name).inner_text())


def shows(page, name, expected):
    expect(value(page, name)).to_have_text(f"{expected:.2f}")


def table_from(page, label):
    return pd.read_csv(io.BytesIO(downloaded(page, label)), dtype={"actor": str})


def open_file(page, path, graph):
    path.write_bytes(tba.write_network(graph, "graphml"))
    upload(settled(page), path)
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text(path.name)
    return settled(page)


def test_public_deeds_recolour_while_either_slider_is_held(visit):
    page = settled(visit("extensions"))
    x, y = place_of(page, "Jo")
    chances, colours = {"p": 0.4, "q": 0.2}, {colour_at(page, (x, y - 14))}
    for name in chances:
        chances[name] = hold_slider(page, name, 0.8)
        shows(page, "n_i", tba.public_audience(GOOD_DEED, **chances, actors="Ivy").n_i[0])
        colours.add(colour_at(page, (x, y - 14)))
        page.mouse.up()
    assert (len(colours), place_of(settled(page), "Jo")) == (3, [x, y])
    page.mouse.click(x, y)
    expected = tba.public_audience(GOOD_DEED, **chances).set_index("actor").n_i
    shows(page, "n_i", expected["Jo"])
    expect(page.locator('[data-method="n_i"]')).to_have_text("exact")
    curve = table_from(page, "Download data: Public audience").set_index("p").n_i
    assert curve[chances["p"]] == pytest.approx(expected["Jo"], rel=1e-6)
    open_menu(page, "Download")
    table = table_from(page, "Audiences of the people shown").set_index("actor")
    assert table.n_i.to_dict() == pytest.approx(expected.to_dict())


def test_global_spread_follows_both_chances_and_names_the_true_ceiling(visit):
    page = turn_to(visit("extensions"), "Global spread")
    expect(page.locator(".reasons")).to_contain_text("still has a path to every other friend")
    outside = hold_slider(page, "p_outside", 0.9)
    shows(page, "n_ij", tba.global_audience_curve(GOOD_DEED, 0.4, "Ivy", "Jo", [outside]).n_ij[0])
    page.mouse.up()
    page.locator("#p").press("End")
    page.locator("#p_outside").press("End")
    shows(page, "n_ij", 6)
    shows(page, "local", 5)
    expect(page.locator(".about")).to_contain_text("6 heard")
    p_c = tba.percolation_threshold(GOOD_DEED, 2000, seed=1).p_c
    expect(value(page, "p_c")).to_have_text(f"{p_c:.3f}")
    open_example(page, "Karate club")
    expect(page.locator(".reasons")).to_contain_text("cut off from 5 of the 15 other friends")
    expect(page.locator(".key")).to_contain_text("one standard error")
    curve = table_from(page, "Download data: Audience against")
    assert (len(curve), curve.ceiling[0], curve.k_minus_1[0]) == (101, 10, 15)
    assert curve.n_ij.max() <= 10
    assert curve.stderr.min() > 0


def test_an_outlier_opens_by_mouse_and_by_keyboard(visit):
    page = open_example(turn_to(visit("extensions"), "The approximation"), "Karate club")
    table = tba.misfit(KARATE, 0.4, trials=2000, seed=1)
    highest, worst = table.loc[table.error.idxmax()], table.loc[table.error.abs().idxmax()]
    spot = page.locator(".view").evaluate(
        "({ view }, pair) => view.part.chart.placer()(pair)",
        {"n_ij": highest.n_ij, "approximation": highest.approximation},
    )
    page.mouse.click(spot["x"], spot["y"])
    shows(page, "real", highest.n_ij)
    shows(page, "stand-in", highest.approximation)
    expect(page.locator(".sentence")).to_contain_text("too many")
    page.locator(".shortlist button").first.press("Enter")
    expect(page.locator(".sentence")).to_contain_text(f"{worst.actor} helps")
    shows(page, "stand-in", worst.approximation)

    def pictures():
        return (
            settled(page)
            .locator(".twin canvas")
            .evaluate_all("(all) => all.map((one) => one.toDataURL())")
        )

    real, stand_in = pictures()
    press(page, "Shuffle again")
    assert [a == b for a, b in zip(pictures(), (real, stand_in), strict=True)] == [True, False]
    errors = table_from(page, "Download data: The formula").error
    assert errors.tolist() == pytest.approx(table.error.tolist(), abs=1e-5)


def test_the_view_survives_another_page_and_a_link(visit):
    page = turn_to(visit("extensions"), "Global spread")
    page.get_by_label("Recipient, j").select_option(label="Cleo")
    settled(page).locator("#p").press("ArrowRight")
    page.locator("#p_outside").press("ArrowLeft")
    sentence = settled(page).locator(".sentence").inner_text()
    local = value(page, "local").inner_text()
    go_to(page, "Neighbourhood")
    expect(page.locator(".sentence")).to_contain_text("When Ivy helps Cleo")
    expect(value(page, "n_ij")).to_have_text(local)
    go_to(page, "Extensions")
    expect(page.locator(".sentence")).to_have_text(sentence)
    fresh = visit(share_link(at_rest(page)))
    expect(fresh.locator(".sentence")).to_have_text(sentence)
    shows(fresh, "p_outside", 0.59)


def test_an_empty_drawing_and_a_loner(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    press(page, "Clear the canvas")
    go_to(settled(page), "Extensions")
    expect(page.locator(".extensions")).to_be_visible()
    for part in PARTS:
        turn_to(page, part).locator("#p").press("ArrowRight")
        expect(settled(page).locator(".sentence")).to_contain_text("nobody here yet")
    open_file(page, tmp_path / "loner.graphml", nx.empty_graph(["<b>Al</b>"]))
    for part in PARTS:
        expect(turn_to(page, part).locator(".sentence")).to_contain_text("<b>Al</b> has no friends")
    expect(turn_to(page, "Global spread").locator(".reasons")).to_contain_text("There is no")
    expect(page.get_by_test_id("stAlert")).to_have_count(0)


def test_a_network_too_large_to_draw(visit, tmp_path):
    graph = nx.relabel_nodes(tba.grow(1800, 6, seed=1), str)
    page = open_file(visit("extensions"), tmp_path / "large.graphml", graph)
    expect(page.locator(".about")).to_contain_text("network of 1,800 people")
    hub = max(graph, key=graph.degree)
    expected = tba.public_audience(graph, 0.4, 0.2, hub, seed=1).n_i[0]
    assert float(value(page, "n_i").inner_text()) == pytest.approx(expected, rel=0.02)
    turn_to(page, "Global spread")
    assert float(value(page, "n_ij").inner_text()) > float(value(page, "local").inner_text())
    expect(turn_to(page, "The approximation").locator(".reasons")).to_contain_text("2,000 random")
    outlier = page.locator(".shortlist button").nth(2)
    outlier.click()
    expect(page.locator(".sentence")).to_contain_text(outlier.locator("span").inner_text())
    open_menu(page, "Method")
    page.get_by_role("radiogroup").get_by_text("exact", exact=True).click()
    expect(page.get_by_test_id("stAlert")).to_contain_text("come from auto")


def test_every_part_works_by_touch_on_a_phone_and_passes_axe(visit):
    page = settled(visit("extensions", reduced_motion="reduce", **PHONE))
    page.touchscreen.tap(*place_of(page, "Ana"))
    expect(page.locator(".sentence")).to_contain_text("Ana does a good deed")
    for part in PARTS:
        page.get_by_role("button", name=part).tap()
        assert at_rest(settled(page)).evaluate(STICKING_OUT) == 0
        assert serious_findings(page) == []
    page.locator(".shortlist button").first.tap()
    expect(page.locator(".sentence")).to_contain_text("Ivy helps")


def test_the_view_survives_an_answer_that_the_next_overtakes(visit):
    """Streamlit then calls the first answer's clean-up, although the component stays."""
    page = turn_to(visit("extensions"), "Global spread")
    kept = page.locator(".view").evaluate(
        """async (root) => {
            const { view, send } = root;
            const { default: mount } = await tbaImport("streamlit/mount.js");
            view.receive = () => {};
            mount({ data: {}, parentElement: root.getRootNode() })();
            await new Promise((done) => setTimeout(done));
            delete view.receive;
            root.send = send;
            return root.ready !== undefined && root.view === view;
        }"""
    )
    assert kept
    page.locator("#p").press("End")
    page.locator("#p_outside").press("End")
    shows(page, "n_ij", 6)
