"""What is meant for other people holds the names, the links and the details in use."""

import json
import re
from dataclasses import replace

import networkx as nx
import pytest
import streamlit as st

import tba_core as tba
import tba_ui
from tba_core.checkpoints import unwatched
from tba_core.networks.examples import EXAMPLES
from tba_ui.large.sources import FIELDS as LARGE
from tba_ui.lesson.course import current_course
from tba_ui.pages import PAGES
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.downloads import scene_with_view
from tba_ui.session.growth import restore_growth, start_from_scene
from tba_ui.session.links import read_link, write_link
from tba_ui.session.network import current_scene
from tba_ui.session.overlay import lay_over
from tba_ui.session.player import current_player
from tba_ui.shell.outgoing import Outgoing
from tba_ui.shell.parts import restore, view_of
from tba_ui.shell.share_dialog import contents_in_words
from tba_ui.views.curves import audience_table

SECRET, NAME, MEDIAN = "s3cr3t", "Pup1l", 7654321
WITH_A_NETWORK = ["neighbourhood", "growth", "large", "extensions"]


@pytest.fixture(autouse=True)
def new_visitor():
    st.session_state.clear()
    yield
    st.session_state.clear()


def survey(pupils=12):
    """Every unused column has the marker in its title or its values, and so have the notes."""
    graph = nx.circulant_graph(pupils, [1, 2])
    for at, (_, _, link) in enumerate(graph.edges(data=True)):
        link |= {"talks": 1 + at % 3, "count": MEDIAN, f"{SECRET} grudge": at % 2}
    for at, person in graph.nodes(data=True):
        person |= {"team": "ab"[at % 2], "e-mail": f"{SECRET}{at}@example.org"}
    graph.graph["notes"] = [f"Left out “{SECRET}”."]
    return nx.relabel_nodes(graph, f"{NAME} {{}}".format)


def opened(pupils=12, **choice):
    scene = current_scene()
    scene.open_file(survey(pupils), f"Class of {NAME}s")
    scene.choose_details(replace(scene.choice, **choice))
    LARGE["source"], LARGE["chosen"], LARGE["query"] = "own", f"{NAME} 3", NAME
    if not scene.large:
        start_from_scene()
    else:
        restore_growth({"n": 10})
    current_player().catch_up(unwatched)
    return scene


def unpacked(outgoing):
    """All that the dialog gives out, as text."""
    texts = [json.dumps(read_link(write_link(outgoing.parts())), ensure_ascii=False)]
    if outgoing.page in ("lesson", "neighbourhood", "growth"):
        texts.append(data_in(outgoing.html()))
    if outgoing.page in ("neighbourhood", "large", "extensions"):
        texts.append(outgoing.saved_network().decode())
    return texts


def data_in(html):
    content = re.search(r'id="content">(.*?)</script>', html, re.DOTALL)[1]
    assert SECRET not in html.replace(content, "")
    return json.dumps(json.loads(content)["data"], ensure_ascii=False)


@pytest.mark.parametrize("pupils", [12, 250, 600], ids=["inline", "in a table", "large"])
def test_an_unused_column_is_in_nothing_that_any_page_gives_out(pupils, monkeypatch):
    monkeypatch.setattr("tba_ui.views.canvas.MOST_FORMULA_BYTES", 10_000)
    monkeypatch.setattr("tba_ui.views.player.MOST_OPTIONS_EXPORTED", 10)
    monkeypatch.setattr("tba_ui.views.player.MOST_COLOURS_EXPORTED", 1_000)
    scene = opened(pupils, strength="talks", weighted=True, groups="team")
    lay_over("Class", scene.graph())
    for page in PAGES:
        for text in unpacked(Outgoing.of(page)):
            assert SECRET not in text, page
            assert str(MEDIAN) not in text, page
            assert "e-mail" not in text, page
    owners = tba.write_network(scene_with_view(scene, Accuracy()), "json", attributes=True)
    assert owners.count(SECRET.encode()) >= pupils


@pytest.mark.parametrize("page", WITH_A_NETWORK)
def test_the_search_finds_a_column_that_the_sender_adds(page):
    opened()
    outgoing = Outgoing.of(page).adding(["e-mail"], [], False)
    assert f"{SECRET}5@" in unpacked(outgoing)[0]
    assert "“e\\-" in contents_in_words(outgoing)
    assert "grudge" not in " ".join(unpacked(outgoing))


@pytest.mark.parametrize("pupils", [12, 600])
@pytest.mark.parametrize("page", WITH_A_NETWORK)
def test_numbers_leave_no_name_behind(page, pupils):
    opened(pupils, groups="team")
    outgoing = Outgoing.of(page)
    if outgoing.columns:
        assert NAME in unpacked(outgoing)[-1]
        assert [text for text in unpacked(outgoing.adding([], [], True)) if NAME in text] == []


def test_a_link_from_before_version_3_does_not_pass_on_a_readers_notes():
    state = opened().state()
    sheet = {key: value for key, value in state.pop("drawing").items() if key != "aboutFile"}
    for about, passed_on in [(sheet["about"], ""), (EXAMPLES["clique"].about,) * 2]:
        assert restore({"network": state | {"sheet": sheet | {"about": about}}}) == []
        assert current_scene().drawing.about == about != ""
        assert Outgoing.of("neighbourhood").parts()["network"]["drawing"]["about"] == passed_on


def test_a_numbered_link_shows_the_same_audiences_and_not_the_rosters_order():
    scene = opened(strength="talks", weighted=True, groups="team")
    before, chosen = audience_table(scene, Accuracy()), scene.drawing.people[3].id
    link = write_link(Outgoing.of("large").adding([], [], True).parts())
    st.session_state.clear()
    assert restore(read_link(link)) == []
    scene = current_scene()
    assert audience_table(scene, Accuracy()).n_ij.tolist() == before.n_ij.tolist()
    numbers = [int(person.name) for person in scene.drawing.people]
    assert sorted(numbers) == [*range(1, 13)] != numbers
    assert (LARGE["chosen"], scene.choice.groups) == (scene.drawing.names[chosen], "team")


def test_a_numbered_large_network_opens_on_the_same_pair():
    scene = opened(600, strength="talks", weighted=True)
    graph = tba.read_network(
        Outgoing.of("neighbourhood").adding([], [], True).saved_network(), attributes=True
    )
    before = scene.actor, scene.recipient, scene.choice.unit
    scene.open_file(graph, "Shared")
    assert (scene.actor, scene.recipient, scene.choice.unit) == before


@pytest.mark.parametrize(
    ("page", "held"),
    [
        ("neighbourhood", "names, links, “team” and “talks”**. 3 other"),
        ("extensions", "names, links and “talks”**. 4 other"),
        ("large", "names, links, “team”, “talks” and “count”**. 2 other"),
        ("growth", "names and links**. 5 other"),
        ("figures", "no network of yours"),
    ],
)
def test_each_page_holds_the_details_that_it_uses_and_says_so(page, held):
    opened(strength="talks", weighted=True, groups="team")
    LARGE["outcome"] = "count"
    assert held in contents_in_words(Outgoing.of(page))


def test_strengths_that_are_only_ready_are_not_in_use():
    assert opened().choice.strength
    assert "details" not in Outgoing.of("neighbourhood").parts()["network"]


@pytest.mark.parametrize("source", ["les-miserables", "grown", "facebook"])
def test_a_link_to_a_public_network_has_nothing_of_the_one_before(source, offline):
    opened()
    LARGE["source"], LARGE["outcome"], LARGE["query"] = source, f"{SECRET} grudge", ""
    text = json.dumps(Outgoing.of("large").parts())
    assert (SECRET in text, NAME in text) == (False, False)


def test_a_public_network_keeps_its_chosen_person_and_outcome():
    columns = EXAMPLES["les-miserables"].build().edges["Valjean", "Cosette"]
    LARGE["source"], LARGE["chosen"], LARGE["outcome"] = (
        "les-miserables",
        "Valjean",
        next(iter(columns)),
    )
    assert Outgoing.of("large").parts() == view_of("large")


def test_the_lessons_file_holds_nothing_of_its_sender():
    opened()
    course = current_course()
    course.at = "lopsided"
    course.attempt.scene.open(survey(), f"Class of {NAME}s")
    outgoing = Outgoing.of("lesson")
    assert NAME in json.dumps(outgoing.parts())
    assert NAME not in outgoing.html()
    assert "Three to one" in data_in(outgoing.html())


def test_a_notebook_holds_other_details_only_by_choice():
    graph = survey()
    growth = tba.record_growth(20, 4, seed=1, start=graph)
    for picture in (tba_ui.view(graph, weight="talks", groups="team"), tba_ui.view(growth)):
        assert SECRET not in data_in(picture.html)
    some = data_in(tba_ui.view(graph, details=["e-mail", "talks"]).html)
    assert ("@example.org" in some, "talks" in some, "grudge" in some) == (True, True, False)
    assert "grudge" in data_in(tba_ui.view(graph, details=True).html)
    with pytest.raises(tba.InputError, match=r"no “age”.*“team”"):
        tba_ui.view(graph, details="age")
