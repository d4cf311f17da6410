"""The visitor's current network and what they have chosen in it. All pages share it."""

import secrets
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.checks import check_chance, check_option, check_whole
from tba_core.errors import InputError
from tba_core.networks.arrays import IndexedNetwork, index_network
from tba_core.networks.details import DetailChoice
from tba_core.networks.examples import EXAMPLES, Example
from tba_core.networks.subsample import best_linked_friend, excerpt
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.detail_table import DetailTable
from tba_ui.session.details import DetailedNetwork, detailed
from tba_ui.session.drawing import Drawing, drawing_from_data, drawing_from_graph, fits_in_a_drawing
from tba_ui.session.opened_file import opened_file
from tba_ui.session.state import Part

MODES = ("actor", "network")
RANKINGS = ("gains", "losses")
MOST_FRIENDS_SHOWN = 60


@dataclass
class Scene:
    """The network on the canvas, and what is chosen in it.

    A new `epoch` tells the browser to drop its own drawing for this one.

    `large` holds a network that is too large for a drawing; an id is then a number in it. `stamp`
    echoes the browser's last message, and `known` lists the results it already holds. `tidying` is
    the seed of a fresh layout that it asked for. `brought` counts the networks that the visitor has
    uploaded, pasted or grown.
    """

    drawing: Drawing = field(default_factory=lambda: Drawing("", "", [], []))
    large: DetailedNetwork | None = None
    choice: DetailChoice = field(default_factory=DetailChoice)
    actor: int | None = None
    recipient: int | None = None
    p: float = 0.4
    mode: str = "actor"
    advising: str | None = None
    percent_kept: int = 100
    tidying: int | None = None
    epoch: str = ""
    stamp: str = ""
    known: frozenset[str] = frozenset()
    untouched: bool = True
    brought: int = 0
    problem: str = ""

    @property
    def network(self) -> IndexedNetwork:
        """The whole network as arrays, with the strengths that are in use."""
        if self.large or self.choice.weight is not None:
            return self.detailed.network(self.choice)
        return self.drawing.network

    @property
    def detailed(self) -> DetailedNetwork:
        return self.large or self.drawing.detailed

    def number_of(self, person: int) -> int:
        """Where this id stands in `network`."""
        return person if self.large else self.network.number_of(person)

    def graph(self) -> nx.Graph:
        """The whole network, with people's names."""
        return self.large.graph if self.large else self.drawing.graph()

    def view(self) -> dict[str, Any]:
        """What `open` needs to restore the selection."""
        names = self.drawing.names
        pair = {"actor": names.get(self.actor), "recipient": names.get(self.recipient)}
        return pair | {"p": self.p, "mode": self.mode} | self._details()

    def state(self) -> dict[str, Any]:
        """All that fixes a drawing's view, in the form of the browser's messages."""
        chosen = ("actor", "recipient", "p", "mode", "advising")
        state = {name: getattr(self, name) for name in chosen}
        thinned = {"percentKept": self.percent_kept} if self.percent_kept < 100 else {}
        drawing = {"drawing": self.drawing.as_data(self.choice.strength)}
        return drawing | state | thinned | self._details()

    def _details(self) -> dict[str, Any]:
        return {"details": data} if (data := self.choice.as_data()) else {}

    def choose_details(self, choice: DetailChoice) -> None:
        self.choice = choice
        self._turn_to(self.actor, self.recipient)

    def choose_p(self, p: float) -> None:
        """Move the canvas's slider to its step nearest to p."""
        self.p = round(p, 2)
        self._turn_to(self.actor, self.recipient)

    def restore(self, state: dict[str, Any]) -> None:
        """Take over what `state` gave. Links before version 3 call the drawing "sheet"."""
        if not (drawing := state.get("drawing") or state["sheet"]):
            raise KeyError("drawing")
        self._follow(state | {"drawing": drawing})
        # Those links do not mark a reader's notes, so any text but an example's may be such.
        ours = ["", *(example.about for example in EXAMPLES.values())]
        if "sheet" in state and self.drawing.about not in ours:
            self.drawing = replace(self.drawing, about_file=True)
        self._turn_to(self.actor, self.recipient)

    def open(self, graph: nx.Graph, title: str, about: str = "", **view: Any) -> None:
        """Replace the network. `view` may hold what the method `view` gives."""
        whole = detailed(graph)
        choice = whole.first_choice(view.get("details"))
        actor, recipient = _find_pair(whole.indexed, view.get("actor"), view.get("recipient"))
        try:
            self.choice = whole.checked(choice)
        except InputError as error:
            self.choice, self.problem = replace(choice, strength=None, weighted=False), str(error)
        self.p, self.percent_kept, self.tidying = round(view.get("p", self.p), 2), 100, None
        if fits_in_a_drawing(graph):
            self.drawing, self.large = drawing_from_graph(graph, title, about), None
            self.mode = view.get("mode", "network")
        else:
            self.drawing, self.large = Drawing(title, about, [], []), whole
        self._turn_to(actor, recipient)

    def open_file(self, graph: nx.Graph, title: str) -> None:
        """Open what `read_network` gave, with its notes and any saved view."""
        self.open(graph, title, " ".join(graph.graph["notes"]), **graph.graph.get("view", {}))
        self.drawing = replace(self.drawing, about_file=True)
        self.brought += 1

    def open_example(self, example: Example) -> None:
        view = {name: getattr(example, name) for name in ("actor", "recipient", "p", "mode")}
        if name := example.strength:
            view["details"] = DetailChoice(name, True, {name: 1}).as_data()
        self.open(example.build(), example.title, example.about, **view)

    def focus_on(self, actor: Hashable, recipient: Hashable | None = None) -> None:
        """Show this person's neighbourhood, by name."""
        network = self.large.indexed if self.large else index_network(self.graph())
        pair = _find_pair(network, actor, recipient)
        if not self.large:
            ids = [person.id for person in self.drawing.people]
            pair = (ids[pair[0] or 0], None if pair[1] is None else ids[pair[1]])
        self.mode = "actor"
        self._turn_to(*pair)

    def take_message(self, message: Any) -> None:
        """Follow the browser. A message that cannot be used changes nothing."""
        try:
            if message["epoch"] == self.epoch:
                self.stamp, self.known = str(message["stamp"]), frozenset(message["known"])
                # A table lives only while something holds it, so this name is needed.
                _table = message.get("table") and DetailTable.unpacked(message["table"])
                self._follow(message)
        except InputError as error:
            self.problem = str(error)
        except (AttributeError, KeyError, TypeError, ValueError):
            self.problem = "The canvas sent something that the server could not read. Try undo."

    def _follow(self, message: dict[str, Any]) -> None:
        p, mode = check_chance("p", message["p"]), check_option("view", message["mode"], MODES)
        drawing = drawing_from_data(message["drawing"]) if message["drawing"] else self.drawing
        actor, recipient = message["actor"], message["recipient"]
        if actor is not None or recipient is not None:
            actor = check_whole("The actor's id", actor, 0)
            number = drawing.network.number_of(actor, "actor")
            if recipient is not None:
                recipient = check_whole("The recipient's id", recipient, 0)
                drawing.network.local_index_of(recipient, number)
        if (advising := message.get("advising")) is not None:
            check_option("The ranking", advising, RANKINGS)
        kept = check_whole("The share of links kept", message.get("percentKept", 100), 1, 100)
        if (tidying := message.get("tidying")) is not None:
            tidying = check_whole("The layout's seed", tidying, 0, LARGEST_SEED)
        choice = DetailChoice.checked(message.get("details", {}))
        if choice.weight is not None:
            (drawing.detailed if message["drawing"] else self.detailed).checked(choice)
        self.advising, self.percent_kept, self.tidying = advising, kept, tidying
        self.choice = choice
        self.drawing, self.p, self.mode, self.untouched = drawing, round(p, 2), mode, False
        if message["drawing"]:
            self.large = None
        if self.large and actor != self.actor:
            self._turn_to(actor, recipient)
        self.actor, self.recipient = actor, recipient

    def _turn_to(self, actor: int | None, recipient: int | None) -> None:
        if self.large and actor is not None:
            part = excerpt(self.large.indexed, actor, recipient, MOST_FRIENDS_SHOWN)
            self.drawing = self.drawing.showing(part, self.large)
            self.mode = "actor"
        self.actor, self.recipient = actor, recipient
        self.epoch = self.stamp = secrets.token_hex(6)
        self.untouched = False


def current_scene() -> Scene:
    if "scene" not in st.session_state:
        st.session_state.scene = _first_scene()
    return st.session_state.scene


def opening_scene() -> Scene:
    """The current scene, for the top of a page, where the wait for a first one can be shown."""
    with notices("opening"):
        if "scene" not in st.session_state:
            st.session_state.scene = wait_for("Setting the scene", lambda _: _first_scene())
    return current_scene()


# A link cannot hold a network that is too large to draw.
PART = Part(
    lambda: None if current_scene().large else current_scene().state(),
    lambda saved: current_scene().restore(saved),
)


def _first_scene() -> Scene:
    scene = Scene()
    if file := opened_file():
        scene.open_file(file.graph, file.title)
    else:
        scene.open_example(next(iter(EXAMPLES.values())))
    scene.untouched = True
    return scene


def _find_pair(
    network: IndexedNetwork, actor: Hashable | None, recipient: Hashable | None
) -> tuple[int | None, int | None]:
    """The pair's numbers: by default the best-linked person and their best-linked friend."""
    if actor is None and not network.names:
        return None, None
    number = int(network.degrees.argmax()) if actor is None else network.number_of(actor, "actor")
    wanted = None if recipient is None else network.number_of(recipient, "recipient")
    if wanted is not None and wanted in network.neighbours_of(number):
        return number, wanted
    return number, best_linked_friend(network, number)
