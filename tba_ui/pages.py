"""The app's pages. Each has a script in `pages/` and a package here."""

from typing import NamedTuple


class Page(NamedTuple):
    """A page of the app. `parts` name the state that fixes its view; see `shell/parts.py`."""

    title: str
    icon: str
    purpose: str
    parts: tuple[str, ...]


PAGES = {
    "lesson": Page("Learn", "school", "a guided lesson, and puzzles", ("lesson",)),
    "neighbourhood": Page("Neighbourhood", "hub", "draw your own", ("network", "accuracy")),
    "growth": Page("Growth", "person_add", "watch newcomers choose", ("growth",)),
    "compare": Page("Compare", "stacked_line_chart", "rule against rule", ("compare",)),
    "large": Page(
        "Large networks", "scatter_plot", "Facebook, or yours", ("network", "accuracy", "large")
    ),
    "extensions": Page(
        "Extensions", "campaign", "public deeds and more", ("network", "accuracy", "extensions")
    ),
    "figures": Page("Figures", "photo_library", "all 14, live", ("figures",)),
    "claims": Page("Claims", "fact_check", "the paper, checked", ("claims",)),
}
FRONT_PAGE = "lesson"


def page_file(name: str) -> str:
    return f"pages/{name}.py"
