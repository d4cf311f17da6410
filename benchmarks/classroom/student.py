"""What one student does: draw, step through a growth, and compare."""

import random
import re
import time
from typing import Any

import networkx as nx

import tba_core as tba
from benchmarks.classroom.visitor import Visitor

PEOPLE = 30
EDITS, STEPS, RUNS = 10, 10, 5
THINKING_SECONDS = (0.5, 1.5)
LONGEST_COMPARISON_SECONDS = 600


class Student:
    """A visitor whose people have the seed in their names, so that a mix-up would show."""

    def __init__(self, address: str, seed: int) -> None:
        self.visitor, self.seed, self.rng = Visitor(address), seed, random.Random(seed)
        self.graph = tba.grow(PEOPLE, 6, seed=seed)
        self.waits: dict[str, list[float]] = {"edit": [], "step": [], "comparison": []}

    def take_part(self) -> None:
        self.begin_drawing()
        for _ in range(EDITS):
            self._think()
            self.edit()
        self.check_drawing()
        self._step_through_growth()
        self._compare()
        self.visitor.open("neighbourhood")
        self._expect(self._canvas["drawing"] == self._drawing(), "came back to another drawing")
        self.visitor.leave()

    def begin_drawing(self) -> None:
        self.visitor.open("neighbourhood")
        self._send_drawing()

    def edit(self) -> None:
        """Draw a link that closes a triangle in place of another, so that the size stays."""
        missing = [pair for pair in nx.non_edges(self.graph) if self._closes_triangle(pair)]
        self.graph.remove_edge(*self.rng.choice(sorted(set(self.graph.edges) - {(0, 1)})))
        self.graph.add_edge(*self.rng.choice(sorted(missing)))
        began = time.perf_counter()
        self._send_drawing()
        self.waits["edit"].append(time.perf_counter() - began)

    def check_drawing(self) -> None:
        self._expect(self._canvas["drawing"] == self._drawing(), "saw another drawing")
        results = self._canvas["results"]
        for person, key in results["actors"]:
            if block := results["blocks"].get(key):
                self._expect(block["friends"] == sorted(self.graph[person]), "got others' numbers")

    @property
    def _canvas(self) -> dict[str, Any]:
        return self.visitor.views["neighbourhood"]

    def _closes_triangle(self, pair: tuple[int, int]) -> bool:
        return bool(nx.common_neighbors(self.graph, *pair))

    def _drawing(self) -> dict[str, Any]:
        people = [{"id": i, "name": f"{self.seed}-{i}", "x": 9.0 * i, "y": 0.0} for i in self.graph]
        links = [list(link) for link in self.graph.edges]
        return {"title": f"Student {self.seed}", "about": "", "people": people, "links": links}

    def _send_drawing(self) -> None:
        known = [key for _, key in self._canvas["results"]["actors"]]
        view = {"actor": 0, "recipient": 1, "p": 0.4, "mode": "network", "known": known}
        drawing = {"epoch": self._canvas["epoch"], "drawing": self._drawing()}
        self.visitor.tell("neighbourhood", view | drawing)

    def _step_through_growth(self) -> None:
        own = {"seed": self.seed}
        self.visitor.restore({"growth": own, "compare": own | {"runs": RUNS}})
        self.visitor.open("growth")
        for _ in range(STEPS):
            self._think()
            shown, began = self.visitor.views["growth"], time.perf_counter()
            place = {"step": shown["step"] + 1, "choices": [{}]}
            self.visitor.tell("growth", {"epoch": shown["epoch"], "run": shown["run"]} | place)
            self.waits["step"].append(time.perf_counter() - began)
        chosen = tba.record_growth(100, 6, p=0.3, seed=self.seed).chosen.tolist()
        self._expect(
            self.visitor.views["growth"]["lanes"][0]["history"]["chosen"] == chosen,
            "saw another growth",
        )

    def _compare(self) -> None:
        began = time.perf_counter()
        self.visitor.open("compare")
        self.visitor.watch(LONGEST_COMPARISON_SECONDS)
        finished = any(
            re.search(r"All [\d,]+ networks grown", words) for words in self.visitor.words
        )
        self._expect(finished, "never saw the comparison finish")
        self.waits["comparison"].append(time.perf_counter() - began)

    def _think(self) -> None:
        time.sleep(self.rng.uniform(*THINKING_SECONDS))

    def _expect(self, holds: bool, otherwise: str) -> None:
        if not holds:
            self.visitor.errors.append(f"Student {self.seed} {otherwise}.")
