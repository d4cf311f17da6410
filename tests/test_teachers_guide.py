"""The answers in docs/teaching.md are the product's own."""

import re
from pathlib import Path

import networkx as nx

import tba_core as tba
from tba_core.networks.examples import EXAMPLES
from tba_ui.neighbourhood.controls import advice_table
from tba_ui.runtime.budget import Accuracy
from tba_ui.session.network import Scene
from tests.ui.test_lesson import notches_accepted

GUIDE = (Path(__file__).parents[1] / "docs" / "teaching.md").read_text(encoding="utf-8")


def jos_audience(example, p, method="exact"):
    table = tba.audience(EXAMPLES[example].build(), p, "Ivy", method)
    return f"{table.set_index('recipient').n_ij['Jo']:.2f}"


def test_the_exercises():
    scene = Scene()
    scene.open_example(EXAMPLES["good-deed"])
    link = advice_table(scene, Accuracy()).iloc[0]
    trusted = tba.trustworthiness(EXAMPLES["karate"].build(), 0.4).nlargest(1, "n_i_star").iloc[0]
    grown = tba.compare(n=2000, rule="tba", p=[0.1, 0.5]).groupby("p").mean(numeric_only=True)
    answers = re.findall(r"(?m)^\| \d \| .* \| (.*) \|$", GUIDE)
    assert [re.findall(r"\*\*(.+?)\*\*", answer) for answer in answers] == [
        [jos_audience("good-deed", 1)],
        [f"{link.person} – {link.other}", f"{link.effect_on_n_ij:.2f}"],
        [f"{tba.audience(nx.complete_graph(4), 0.5).n_ij[0]:.2f}"],
        [jos_audience("two-communities", 0.8, method) for method in ("exact", "approximate")],
        [trusted.actor, f"{trusted.n_i_star:.2f}"],
        [f"{hub:,.0f}" for hub in grown.max_degree] + [f"{n:.1f}" for n in grown.path_length],
    ]


def test_the_puzzles_that_ask_for_p():
    for name in ("half", "overtake", "close-friend"):
        assert f"| p = {' or '.join(map(str, notches_accepted(name)))} |" in GUIDE
