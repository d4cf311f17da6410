"""What holds for all 14."""

import json
import re
from xml.etree import ElementTree

import altair as alt
import pytest

from tba_core import InputError
from tba_core.figures.drawing import style
from tba_core.figures.drawing.export import export, size_of
from tba_core.figures.paper import FIGURES
from tba_core.figures.request import make, request_for
from tba_core.networks.datasets import DATASETS, load_or_stand_in
from tests.conftest import ROOT
from tests.core.figures.making import made, words_on

LETTERS = {
    "1": "abcd",
    "2": "abcd",
    "3": "abcd",
    "4": "ab",
    "ed1": "abc",
    "ed2": "ab",
    "ed3": "abcd",
}
LETTERS |= {"ed4": "", "ed5": "ab", "ed6": "abcdef", "ed7": "abcd", "ed8": "abcdef", "ed9": "ab"}
LETTERS |= {"ed10": "abc"}
every_figure = pytest.mark.parametrize("id", LETTERS)


def test_the_gallery_is_the_papers():
    assert list(FIGURES) == list(LETTERS)


@every_figure
def test_the_svg_has_the_captions_panels_and_every_mark(id):
    result = made(id)
    svg = export(result.layout, ["svg"])["svg"].decode()
    root = ElementTree.fromstring(svg)
    letters = [one.text for one in root.iterfind(".//{*}text") if one.get("font-size") == "17px"]
    assert "".join(letters) == LETTERS[id]
    for kind, layers in {"symbol": ("symbols", "points"), "rule": ("lines", "errors")}.items():
        groups = [one for one in root.iter() if f"mark-{kind} role-mark" in one.get("class", "")]
        given = [
            one["datasets"].get(name, []) for one in result.layout["panels"] for name in layers
        ]
        assert sum(map(len, groups)) == sum(map(len, given))
    names = re.findall(r' id="([^"]+)"', svg)
    assert len(names) == len(set(names))
    assert not re.search(r"NaN|undefined|href", svg)


@every_figure
def test_all_that_is_drawn_lies_within_its_panel(id):
    for panel in made(id).layout["panels"]:
        (width, height), padding = size_of(panel), panel["padding"]
        for mark in panel["datasets"]["texts"] + panel["datasets"].get("symbols", []):
            assert 0 < mark["x"] + padding["left"] < width
            assert 0 < mark["y"] + padding["top"] < height


@every_figure
def test_a_stand_in_is_never_passed_off_as_the_data_set(id):
    words = [word.lower() for word in (*words_on(made(id)), made(id).sentence)]
    for name in FIGURES[id].datasets:
        title = DATASETS[name].title.lower()
        mentions = [word for word in words if title in word]
        assert mentions
        assert all(f"stand-in for {title}" in word for word in mentions)


@every_figure
def test_the_least_of_everything_still_draws_and_reports_progress_in_order(id):
    least = {one.name: one.least for one in FIGURES[id].parameters if not one.options}
    reports = []
    result = make(
        request_for(id, True, least, DATASETS), lambda done, of: reports.append(done / of)
    )
    assert not re.search(r"\bnan\b", json.dumps([result.layout, result.sentence]), re.IGNORECASE)
    assert reports == sorted(reports)


@pytest.mark.parametrize("id", ["1", "ed10"])
def test_panels_are_valid_vega_lite(id):
    assert alt.LayerChart.from_dict(made(id).layout["panels"][0]).layer


@pytest.mark.parametrize(
    ("id", "changes", "cause"),
    [
        ("5", {}, "must be one of 1, 2"),
        ("1", {"q": 0.1}, "A parameter of Figure 1 must be one of p, example, seed"),
        ("1", {"p": float("nan")}, "--p must be a number from 0 to 1"),
        ("1", {"example": "../x"}, "--example must be one of"),
        ("4", {"n": 20.5}, "--n must be a whole number"),
    ],
)
def test_bad_requests_name_their_cause(id, changes, cause):
    with pytest.raises(InputError, match=cause):
        request_for(id, True, changes)


def test_the_dark_theme_knows_every_colour_of_the_style():
    css = (ROOT / "assets" / "css" / "figures.css").read_text(encoding="utf-8")
    colours = {value for value in vars(style).values() if re.fullmatch("#.{6}", str(value))}
    assert set(re.findall(r'="(#.{6})"', css)) == colours


def test_a_damaged_data_set_has_a_stand_in_until_it_is_mended(real_networks, monkeypatch, tmp_path):
    monkeypatch.setenv("TBA_DATA_DIR", str(tmp_path))
    sound = (real_networks / DATASETS["email"].file_name).read_bytes()
    labels = []
    for content in (sound[:500], sound):
        (tmp_path / DATASETS["email"].file_name).write_bytes(content)
        labels.append(load_or_stand_in("email").label)
    assert labels == ["Karate club (stand-in for Email)", "Email"]
