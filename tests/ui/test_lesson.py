"""The lesson's answers and the puzzles' judges, against brute-force enumeration."""

import re
from itertools import combinations

import networkx as nx
import pytest

from tba_ui.lesson.course import EXERCISES, Course
from tba_ui.lesson.puzzles import PUZZLES
from tba_ui.lesson.steps import STEPS
from tests.core.gossip.oracles import enumerate_hearing


def heard(graph, p, actor="Ivy", recipient="Jo"):
    return sum(enumerate_hearing(graph, p, actor, recipient).values())


def judged(name, add=(), remove=(), p=None):
    exercise = EXERCISES[name]
    graph, attempt = exercise.start.build(), exercise.begin()
    graph.add_edges_from(add)
    graph.remove_edges_from(remove)
    attempt.scene.open(
        graph, "", actor="Ivy", recipient="Jo", p=exercise.start.p if p is None else p
    )
    return exercise.judge(attempt)


def notches_accepted(name):
    return [notch / 100 for notch in range(101) if judged(name, p=notch / 100).met]


@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=EXERCISES)
def test_nothing_is_solved_at_the_start_and_every_number_is_filled_in(exercise):
    assert not exercise.judge(exercise.begin()).met
    assert not re.search(r"\{\w+(:.*)?\}", " ".join(map(str, exercise.words.values())))
    assert exercise.words["hint" if exercise in PUZZLES else "formula"]


def test_the_right_predictions():
    asked = [exercise.words for exercise in STEPS if "question" in exercise.words]
    assert [words["options"][words["right"]] for words in asked] == [
        "more than double",
        "Jo",
        "Ivy’s, for Jo",
        "None",
        "Over two thirds",
        "About 3",
    ]
    assert (
        f"**{heard(EXERCISES['deed'].start.build(), 0.4):.2f}**"
        in EXERCISES["deed"].words["success"]
    )


def test_half_accepts_the_one_notch_nearest_to_four_listeners():
    graph, (p,) = EXERCISES["half"].start.build(), notches_accepted("half")
    below, at, above = (abs(heard(graph, p + by) - 4) for by in (-0.01, 0, 0.01))
    assert at < min(below, above)


def test_overtake_accepts_the_two_notches_around_the_crossing():
    graph, (low, high) = EXERCISES["overtake"].start.build(), notches_accepted("overtake")
    assert heard(graph, low) > heard(graph, low, recipient="Pia")
    assert heard(graph, high) < heard(graph, high, recipient="Pia")


def test_two_links_wants_a_door_to_each_group_and_the_small_one_entered_at_its_centre():
    start = EXERCISES["two-links"].start.build()
    pairs = combinations([("Jo", other) for other in nx.non_neighbors(start, "Jo")], 2)
    worth = {pair: heard(nx.compose(start, nx.Graph(pair)), 0.5) for pair in pairs}
    best = {pair for pair, value in worth.items() if value > max(worth.values()) - 1e-9}
    assert {pair for pair in worth if judged("two-links", pair).met} == best
    assert all(("Jo", "Fay") in pair for pair in best)
    assert not judged("two-links", [*min(best), ("Jo", "Gus")]).met


def test_only_the_costliest_quarrel_between_friends_is_accepted():
    start = EXERCISES["quarrel"].start.build()
    quarrels = [link for link in start.edges if "Ivy" not in link]
    left = {link: heard(nx.restricted_view(start, [], [link]), 0.7) for link in quarrels}
    accepted = [link for link in start.edges if judged("quarrel", remove=[link]).met]
    assert accepted == [min(left, key=left.get)] == [("Cleo", "Dev")]


def test_three_to_one_needs_enough_friends_beyond_the_mutual_one():
    def beyond_max(count):
        return [(known, f"new {one}") for one in range(count) for known in ("Ivy", "Max")]

    # Each adds p² to an n_ij of p, and nothing to n_ji.
    assert [judged("lopsided", beyond_max(count)).met for count in (3, 4)] == [False, True]
    assert not judged("lopsided", remove=[("Jo", "Max")]).met


def test_fair_is_solved_by_a_prism_and_not_by_linking_everyone():
    prism = [("Cleo", "Eli"), ("Jo", "Eli"), ("Ana", "Dev")]
    assert [judged("fair", prism[:count]).met for count in (2, 3)] == [False, True]
    assert not judged("fair", nx.non_edges(EXERCISES["fair"].start.build())).met


@pytest.mark.parametrize(
    "message",
    [
        None,
        {"stamp": 1},
        {"stamp": 1, "at": "deed", "answer": 7},
        {"stamp": 1, "at": "deed", "move": {"id": "a", "stop": "nowhere"}},
        {"stamp": 1, "at": "deed", "move": {"id": "a", "page": "../app"}},
    ],
)
def test_a_message_that_cannot_be_used_changes_nothing(message):
    course = Course()
    course.take_message(message)
    assert (course.at, course.attempt.answer, course.leaving_for) == ("deed", None, None)


def test_two_acquaintances_beat_a_close_friend_where_the_cubic_says():
    crossing = (3 - 5**0.5) / 2  # of 1 − (1 − p)³ and 2p
    below, above = notches_accepted("close-friend")
    assert below < crossing < above
