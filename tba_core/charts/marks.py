"""The paper's marks, so that every picture and chart uses the same."""

from typing import NamedTuple

ACTOR = "#2f7de1"
RECIPIENT = "#f28a1e"
HEARING = "#22a565"
# Of guide lines and tolerances; legible on a light page and a dark one.
GUIDE = "#8a8794"


class Mark(NamedTuple):
    """A colour and a symbol, by a name that Plotly and Vega-Lite both know."""

    colour: str
    symbol: str


MARKS = {
    "tba": Mark("#e0403f", "circle"),
    "friend-of-friend": Mark("#2f7de1", "triangle-up"),
    "embeddedness": Mark("#14a098", "diamond"),
    "consent": Mark("#2a9fc4", "triangle-right"),
    "preferential-attachment": Mark("#9a66d9", "square"),
    "watts-strogatz": Mark("#c08a12", "triangle-down"),
    "erdos-renyi": Mark("#8a8794", "cross"),
    "gaussian-geometric": Mark("#6f9e2e", "triangle-left"),
}
OTHER_MARK = Mark("#a9745b", "triangle-right")
# The real networks, by data set. Facebook is also plotted beside all the models.
DATASET_MARKS = {
    "facebook": Mark("#2f7de1", "diamond"),
    "collaboration": Mark("#14a098", "triangle-up"),
    "email": Mark("#d9822b", "square"),
    "google-plus": Mark("#c9327c", "triangle-down"),
}


MEASURE_LABELS = {
    "max_degree": "Largest hub",
    "clustering": "Clustering",
    "path_length": "Path length",
    "assortativity": "Assortativity",
}


MEASURE_MARKS = {
    MEASURE_LABELS["max_degree"]: MARKS["tba"],
    MEASURE_LABELS["clustering"]: Mark("#14a098", "square"),
    MEASURE_LABELS["path_length"]: Mark("#9a66d9", "diamond"),
}


# TBA stays red and round, so each further p changes the dashes, the circle and the shade.
FURTHER_CHANCES = (
    ("#ef7a45", "circle-open", "8px,4px"),
    ("#c9327c", "circle-x-open", "2px,3px"),
    ("#b5523b", "circle-open-dot", "10px,3px,2px,3px"),
    ("#e8708f", "circle-cross-open", "16px,5px"),
    ("#d65a1c", "circle", "4px,7px"),
)


MOST_CHANCES = 1 + len(FURTHER_CHANCES)
