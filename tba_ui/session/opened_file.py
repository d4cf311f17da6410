"""The network that `tba open` was given, with which every visitor then begins.

Only the command that starts the server sets it, so no visitor can name a path.
"""

from typing import Any, NamedTuple

from tba_ui.pages import FRONT_PAGE


class OpenedFile(NamedTuple):
    """A network, its title, and the page that shows it best."""

    graph: Any
    title: str
    page: str


_opened: OpenedFile | None = None
_shown = False


def begin_with(file: OpenedFile) -> None:
    global _opened
    _opened = file


def opened_file() -> OpenedFile | None:
    return _opened


def page_of_opened_file(asked_for: str) -> str | None:
    """The page for the first visit. Later ones go where they ask, so that links keep working."""
    global _shown
    first, _shown = not _shown, True
    return _opened.page if _opened and first and asked_for == FRONT_PAGE else None
