"""The page's p, which is also the canvas's while both show one network."""

from tba_ui.large.network import ExploredNetwork
from tba_ui.large.sources import FIELDS
from tba_ui.session.network import current_scene


def current_p(explored: ExploredNetwork) -> float:
    """The page's p, or the canvas's if that has the same network and was changed since.

    The page keeps a p of its own because its slider is finer, and because a link may hold two.
    """
    canvas_p = current_scene().p if _shares_canvas(explored) else None
    if canvas_p is not None and canvas_p != FIELDS["canvas_p"]:
        FIELDS["p"] = canvas_p
    FIELDS["canvas_p"] = canvas_p
    return FIELDS.checked()["p"]


def choose_p(explored: ExploredNetwork, p: float) -> None:
    FIELDS["p"] = p
    if _shares_canvas(explored):
        current_scene().choose_p(FIELDS["p"])
        FIELDS["canvas_p"] = current_scene().p


def _shares_canvas(explored: ExploredNetwork) -> bool:
    return explored.on_canvas or current_scene().drawing.title == explored.title
