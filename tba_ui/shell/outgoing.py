"""What the Share dialog gives out for a page: a link's parts, a saved network and an HTML file."""

from dataclasses import dataclass, replace
from typing import Any

from tba_core.networks import datasets
from tba_core.networks.details import DetailColumns
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.files.writing import write_network
from tba_ui.lesson.file import lesson_file
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.exports import room_to_write
from tba_ui.session.accuracy import current_accuracy
from tba_ui.session.disclosure import Disclosure
from tba_ui.session.downloads import with_view
from tba_ui.session.network import Scene, current_scene
from tba_ui.session.player import Player, current_player
from tba_ui.shell.parts import view_of
from tba_ui.views.canvas import neighbourhood_file
from tba_ui.views.player import growth_file


@dataclass(frozen=True)
class Outgoing:
    """A page's `view`, and the scene or player on show, to be given out under a `disclosure`."""

    page: str
    view: dict[str, Any]
    exhibit: Scene | Player | None
    accuracy: Accuracy
    disclosure: Disclosure

    @classmethod
    def of(cls, page: str) -> "Outgoing":
        """The page as it is now, with the details that it uses and no others."""
        view, in_use = view_of(page), Disclosure()
        exhibit: Scene | Player | None = None
        if "growth" in view:
            exhibit = current_player()
        elif "network" in view:
            exhibit = current_scene()
        if isinstance(exhibit, Scene):
            if outcome := view.get("large", {}).get("outcome"):
                in_use = Disclosure(of_links=frozenset([outcome]))
            in_use = in_use.using(exhibit.choice, groups=page != "extensions")
        return cls(page, view, exhibit, current_accuracy(), in_use)

    def adding(self, of_people: list[str], of_links: list[str], numbered: bool) -> "Outgoing":
        now = self.disclosure
        wider = Disclosure(now.of_people.union(of_people), now.of_links.union(of_links), numbered)
        return replace(self, disclosure=wider)

    @property
    def columns(self) -> tuple[DetailColumns, DetailColumns] | None:
        """All details of the people and of the links, or None if the view holds no network."""
        exhibit = self.exhibit
        if isinstance(exhibit, Player):
            return (exhibit.start.of_people, exhibit.start.of_links) if exhibit.start else None
        if exhibit is None:
            return None
        network = exhibit.large or exhibit.drawing
        return network.of_people, network.of_links

    def parts(self) -> dict[str, Any]:
        """What a link holds. The network is None where it is too large to draw."""
        parts, exhibit = dict(self.view), self.exhibit
        if isinstance(exhibit, Scene) and parts.get("network"):
            parts["network"] = self.disclosure.scene(exhibit).state()
        if isinstance(exhibit, Player) and exhibit.start:
            start = self.disclosure.drawing(exhibit.start).as_data()
            parts["growth"] = parts["growth"] | {"start": start}
        if "large" in parts:
            parts["large"] = self._large_fields(parts["large"])
        return parts

    def saved_network(self) -> bytes:
        scene, disclosure = self.exhibit, self.disclosure
        assert isinstance(scene, Scene)
        view = disclosure.scene(scene).view() | vars(self.accuracy)
        graph = scene.graph()
        with room_to_write(graph.size(), "json"):
            return write_network(with_view(disclosure.graph(graph), view), "json", attributes=True)

    def html(self) -> str:
        """The page as one file. The lesson's holds nothing of the sender's."""
        exhibit = self.exhibit
        if self.page == "lesson":
            return lesson_file()
        if isinstance(exhibit, Scene):
            return neighbourhood_file(self.disclosure.scene(exhibit), self.accuracy)
        assert exhibit is not None
        start = exhibit.start and self.disclosure.drawing(exhibit.start)
        histories = [replace(history, start=start) for history in exhibit.histories]
        return growth_file(replace(exhibit, start=start, histories=histories))

    def _large_fields(self, fields: dict[str, Any]) -> dict[str, Any]:
        """The fields of Large networks, less any name or column of a network shown earlier."""
        if isinstance(scene := self.exhibit, Scene):
            labels = self.disclosure.labels(scene.drawing.names.values())
            chosen, columns = labels.get(fields["chosen"]), set(scene.drawing.of_links)
        else:
            chosen, columns = _still_shown(fields)
        return fields | {
            "chosen": chosen,
            "outcome": fields["outcome"] if fields["outcome"] in columns else "",
            "query": "" if self.disclosure.numbered else fields["query"],
        }


def _still_shown(fields: dict[str, Any]) -> tuple[str | None, set[str]]:
    """The chosen person if the page's public network has them, and the columns of its links."""
    source, chosen = fields["source"], fields["chosen"]
    if source in EXAMPLES:
        graph = EXAMPLES[source].build()
        columns = {name for _, _, details in graph.edges(data=True) for name in details}
        return chosen if chosen in graph else None, columns
    if source in datasets.DATASETS:
        real = datasets.load_if_sound(source)
        return chosen if real and chosen in map(str, real.graph) else None, set()
    return chosen if chosen in map(str, range(fields["n"])) else None, set()
