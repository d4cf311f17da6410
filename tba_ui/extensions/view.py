"""The page's one view, and the messages that come back from it."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance, check_whole
from tba_core.errors import InputError
from tba_core.networks.files.csv_export import for_spreadsheets
from tba_ui.extensions import misfit, public, spread
from tba_ui.extensions.request import FIELDS, QS, ExtensionRequest
from tba_ui.runtime.budget import best_effort
from tba_ui.runtime.progress import notices, wait_for
from tba_ui.session.disclosure import Disclosure
from tba_ui.session.downloads import download_button
from tba_ui.session.network import Scene, current_scene
from tba_ui.text import show_error
from tba_ui.views.component import show_view
from tba_ui.views.equal_links import equal_links_data

Result = TypeVar("Result")

WORK = {
    "public": (public, "Following public deeds", "neighbourhoods"),
    "spread": (spread, "Following gossip across the network", "trials"),
    "misfit": (misfit, "Checking the formula", "people"),
}
TABLES = {
    "public": ("Audiences of the people shown as CSV", "public-audiences.csv"),
    "spread": ("This pair’s curve as CSV", "global-spread.csv"),
    "misfit": ("Each pair’s error as CSV", "misfit.csv"),
}
MOST_KNOWN = 1_000


def show_extension(request: ExtensionRequest) -> None:
    scene, (module, task, unit) = request.scene, WORK[request.settings.part]
    stamp, known = st.session_state.get("extensions_heard", ("", frozenset()))
    problems = notices()

    def work(progress: Progress) -> tuple[Any, str]:
        return _best(module.results, replace(request, known=known, progress=progress))

    with problems:
        results, problem = wait_for(task, work, unit)
        compare = partial(equal_links_data, scene, request.accuracy)
        equal_links = wait_for("Following the gossip without strengths", compare, "neighbourhoods")
        for one in filter(None, (problem, scene.problem)):
            show_error(one)
    scene.problem = ""
    drawing = (results or {}).pop("drawing", None) or scene.drawing
    data = {
        "stamp": stamp,
        "chosen": asdict(request.settings) | _choice(scene),
        "drawing": Disclosure().using(scene.choice).drawing(drawing).as_data(),
        "whole": scene.large and len(scene.network.names),
        "details": scene.choice.as_data(),
        "equalLinks": equal_links,
        "qs": QS,
        "results": results,
    }
    show_view("extensions", data, _take_message, more_styles=["neighbourhood", "twins"])


def download_menu(request: ExtensionRequest) -> None:
    module, (label, name) = WORK[request.settings.part][0], TABLES[request.settings.part]

    def csv() -> str | bytes:
        table, problem = _best(module.table, request)
        return problem if table is None else for_spreadsheets(table)

    with st.popover("Download", icon=":material/download:"):
        download_button(label, csv, name, "text/csv")
        st.caption("Each chart has a button for its data, and each picture one for a PNG.")


def _best(
    compute: Callable[[ExtensionRequest], Result], request: ExtensionRequest
) -> tuple[Result | None, str]:
    return best_effort(lambda one: compute(replace(request, accuracy=one)), request.accuracy)


def _choice(scene: Scene) -> dict[str, Any]:
    return {"actor": scene.actor, "recipient": scene.recipient, "p": scene.p}


def _take_message(message: Any) -> None:
    scene = current_scene()
    try:
        known = frozenset(map(str, message["known"][:MOST_KNOWN]))
        st.session_state.extensions_heard = str(message["stamp"])[:40], known
        FIELDS.restore(message["chosen"])
        if isinstance(weighted := message.get("weighted"), bool):
            scene.choose_details(scene.detailed.checked(replace(scene.choice, weighted=weighted)))
        _follow(scene, {name: message["chosen"][name] for name in _choice(scene)})
    except InputError as error:
        scene.problem = str(error)
    except (KeyError, TypeError, ValueError):
        scene.problem = "The page sent something that the server could not read. Try again."


def _follow(scene: Scene, choice: dict[str, Any]) -> None:
    """Give the scene the chosen pair and p. A lone actor gets their best-linked friend."""
    if choice == _choice(scene):
        return
    p, mode, last = check_chance("p", choice["p"]), scene.mode, len(scene.network.names) - 1

    def name_of(person: Any) -> Any:
        if scene.large:
            return scene.network.names[check_whole("A person's id", person, 0, last)]
        return scene.drawing.names[person]

    if choice["actor"] is None and not scene.large:
        scene.restore(scene.state() | choice)
        return
    recipient = None if choice["recipient"] is None else name_of(choice["recipient"])
    scene.focus_on(name_of(choice["actor"]), recipient)
    scene.p, scene.mode = round(p, 2), mode
