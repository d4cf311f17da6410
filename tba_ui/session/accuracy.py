"""The Method menu, and the visitor's choices in it."""

from typing import Any

import streamlit as st

from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.methods import METHODS
from tba_ui.runtime.budget import Accuracy
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.opened_file import opened_file
from tba_ui.session.state import Fields, Part, mirror_in_menu, option, whole

MOST_TRIALS = 20_000
METHOD_CAPTIONS = {
    "auto": "Exact where it can be, sampled elsewhere",
    "exact": f"For tightly knit blocks of up to {LARGEST_EXACT_BLOCK} friends",
    "sampled": "Random trials, with a standard error",
    "approximate": "The paper’s formula, as if links were random",
    "first-order": "p times the mutual friends",
}


FIELDS = Fields(
    "accuracy",
    method=option(Accuracy.method, METHODS),
    trials=whole(Accuracy.trials, 2, MOST_TRIALS),
    seed=whole(Accuracy.seed, 0, LARGEST_SEED),
)
PART = Part(FIELDS.capture, FIELDS.restore)


def current_accuracy() -> Accuracy:
    return Accuracy(**FIELDS.capture())


def set_accuracy(settings: dict[str, Any]) -> None:
    """Take over those of method, trials and seed that are given, within the app's limits."""
    given = FIELDS.capture() | settings
    most = {"trials": MOST_TRIALS, "seed": LARGEST_SEED}
    FIELDS.restore(given | {name: min(given[name], most[name]) for name in most})


def method_menu() -> Accuracy:
    """Show the Method menu, and return what is chosen in it.

    Several pages show this menu, and a widget bound to a field would lose it between them.
    """

    if (file := opened_file()) and FIELDS.key("method") not in st.session_state:
        set_accuracy(file.graph.graph.get("view", {}))

    def bound_to(name: str) -> dict[str, Any]:
        return mirror_in_menu(
            f"menu_{name}", FIELDS[name], lambda value: set_accuracy({name: value})
        )

    with st.popover("Method", icon=":material/tune:"):
        captions = [METHOD_CAPTIONS[name] for name in METHODS]
        st.radio("How the audience is computed", METHODS, captions=captions, **bound_to("method"))
        st.number_input("Trials", 2, MOST_TRIALS, step=1000, **bound_to("trials"))
        st.number_input("Seed", 0, LARGEST_SEED, **bound_to("seed"))
    return current_accuracy()
