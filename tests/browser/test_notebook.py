"""`tba_ui.view`, as a notebook's page shows it; and `tba open`."""

import subprocess

import networkx as nx
import pytest
from playwright.sync_api import expect

import tba_core as tba
import tba_ui
from tests.browser.driving import at_rest, go_to, press, settled, value
from tests.browser.server import TBA, serve


def test_two_views_on_one_page_work_apart_and_without_a_server(visit, tmp_path):
    name = '"></iframe><b>Zoë'
    triangle = tba_ui.view(nx.complete_graph([name, "j", "l"]), p=0.3)
    growth = tba_ui.view(tba.record_growth(40, 4, seed=1, choices={0: 2}))
    page_text = f'<meta charset="utf-8">{triangle._repr_html_()}{growth._repr_html_()}'
    (tmp_path / "cells.html").write_text(page_text, encoding="utf-8")
    page = visit((tmp_path / "cells.html").as_uri())
    first, second = (page.frame_locator("iframe").nth(at) for at in range(2))
    expect(value(first, "n_ij")).to_have_text("0.30")
    expect(first.locator(".sentence")).to_contain_text(name)
    first.get_by_role("slider", name="Chance").fill("0.8")
    expect(value(first, "n_ij")).to_have_text("0.80")
    press(second, "Go to the end")
    expect(value(second, "size")).to_contain_text("40 people")
    triangle.save(tmp_path / "saved.html")
    expect(value(visit((tmp_path / "saved.html").as_uri()), "n_ij")).to_have_text("0.30")


@pytest.mark.parametrize("width", [500, 740, 1100])
def test_a_frame_fits_its_content_and_a_fixed_one_shows_the_slider(visit, tmp_path, width):
    graph = nx.karate_club_graph()
    cells = (tba_ui.view(graph, weight="weight", height=one)._repr_html_() for one in (640, 641))
    (tmp_path / "cells.html").write_text(f'<meta charset="utf-8">{"".join(cells)}', "utf-8")
    page = visit((tmp_path / "cells.html").as_uri(), viewport={"width": width, "height": 3000})
    fitted, fixed = (settled(page.frame_locator("iframe").nth(at)) for at in range(2))
    expect(fitted.get_by_text("Edit as a table")).to_be_in_viewport(ratio=1)
    spare = fitted.locator("body").evaluate("body => innerHeight - body.offsetHeight")
    assert 0 <= spare < 3
    expect(fixed.locator("#p")).to_be_in_viewport(ratio=1)
    assert fixed.locator("body").evaluate("() => innerHeight") == 641


def test_tba_open_starts_every_visitor_on_the_file(visit, tmp_path):
    (tmp_path / "trio.csv").write_text("from,to,talks\nZoë,Kim,1\nZoë,Al,1\nKim,Al,2\n", "utf-8")
    command = (*TBA, "open", str(tmp_path / "trio.csv"), "--weight", "talks")
    with serve(tba=command) as address:
        page = visit("", address)
        expect(page.locator(".toolbar .title")).to_have_text("trio.csv")
        expect(value(page, "n_ij")).to_have_text("0.64")
        go_to(at_rest(page), "Large networks")
        expect(page.locator(".rows button").first).to_contain_text("Zoë")
        other = visit(f"neighbourhood?file={tmp_path}/other.csv", address)
        expect(other.locator(".toolbar .title")).to_have_text("trio.csv")
        expect(visit("", address).locator(".story")).to_be_visible()


def test_tba_open_refuses_a_bad_file_before_it_starts(tmp_path):
    done = subprocess.run([*TBA, "open", tmp_path / "absent.csv"], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, b"")
    assert b"absent.csv" in done.stderr
