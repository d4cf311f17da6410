"""The page's controls; with the network laid over the plots, a part of a link.

Whether the values are affordable together is for `Comparison.check`.
"""

import math
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any

import numpy as np
import streamlit as st

from tba_core.checks import check_number, check_option, check_whole
from tba_core.errors import InputError
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.averages import DISTRIBUTIONS
from tba_core.growth.settings import FIRST_CONTACTS, LABELS
from tba_core.networks.files.limits import MAX_PEOPLE
from tba_core.networks.statistics import Summary
from tba_ui.compare.matching import is_nearest_match, matched_to, same_k
from tba_ui.compare.request import MOST_RUNS, Comparison
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session import overlay
from tba_ui.session.sampler import follow_samplers, linked_samplers, samplers_in
from tba_ui.session.state import Field, Fields, Part, number, option, whole

OTHERS = [rule for rule in LABELS if rule != "tba"]
MOST_LISTED, LONGEST_TEXT = 40, 200
ANY = (-LARGEST_SEED, LARGEST_SEED)
SUGGESTED_CHANCES = ["0", "0.05", "0.1", "0.2", "0.3", "0.5", "0.7", "0.9", "1"]
CONTACT_CAPTIONS = ["Anybody, as in the paper", "In proportion to their friends"]
SAMPLER_KEYS = ("sampler", "departure_sampler")
# The number of runs that the last match left, and the number that the visitor had before it.
LOWERED_RUNS = "compare_lowered_runs"


def _texts(name: str, values: Any) -> list[str]:
    if not isinstance(values, list):
        raise TypeError(name)
    check_whole(f"The number of {name}", len(values), 0, MOST_LISTED)
    return list(dict.fromkeys(str(value)[:LONGEST_TEXT] for value in values))


def _models(name: str, values: Any) -> list[str]:
    return [check_option("A model", value, OTHERS) for value in _texts(name, values)]


FIELDS = Fields(
    "compare",
    chances=Field([str(plan.PAPER_P)], _texts),
    others=Field(["friend-of-friend"], _models),
    k=whole(plan.PAPER_K, *ANY),
    n=whole(plan.PAPER_SIZES[-1], *ANY),
    runs=whole(plan.USUAL_RUNS, *ANY),
    first_contact=option("uniform", FIRST_CONTACTS),
    exponent=number(1.0, *ANY),
    seed=whole(plan.USUAL_SEED, *ANY),
    distribution=option(DISTRIBUTIONS[0], DISTRIBUTIONS),
)


def capture() -> dict[str, Any]:
    state = FIELDS.capture()
    with suppress(InputError):  # impossible settings grow nothing
        request = chosen_request()
        state |= {key: getattr(request, key) for key in SAMPLER_KEYS}
    if laid := overlay.current_overlay():
        degrees = np.column_stack(np.unique(laid.degrees, return_counts=True)).tolist()
        state["overlay"] = {"name": laid.name, "summary": vars(laid.summary), "degrees": degrees}
        if laid.largest_component is not None:
            state["overlay"] |= {
                "assortativity": None if math.isnan(laid.assortativity) else laid.assortativity,
                "largest_component": laid.largest_component,
            }
    return state


def restore(saved: dict[str, Any]) -> None:
    laid = _checked_overlay(saved["overlay"]) if "overlay" in saved else None
    samplers = samplers_in(saved, SAMPLER_KEYS)
    FIELDS.restore(saved)
    follow_samplers("compare", _growth_settings(), samplers)
    st.session_state[overlay.KEY] = laid
    st.session_state.pop(overlay.AWAITS_MATCH, None)


PART = Part(capture, restore)


def _checked_overlay(saved: dict[str, Any]) -> overlay.Overlay:
    checks: dict[Any, Any] = {int: check_whole, float: check_number}
    summary = {
        one.name: checks[one.type](one.name, saved["summary"][one.name], 0, MAX_PEOPLE**2)
        for one in fields(Summary)
    }
    rows = [[check_whole("A degree", n, 0, MAX_PEOPLE) for n in row] for row in saved["degrees"]]
    degrees, people = np.array(rows).T
    check_whole("The number of people laid over the plots", int(people.sum()), 2, MAX_PEOPLE)
    check_whole("The number of them with friends", int(people[degrees > 0].sum()), 2)
    check_whole("Their stated number", summary["people"], int(people.sum()), int(people.sum()))
    laid = overlay.Overlay(
        str(saved["name"])[:LONGEST_TEXT], Summary(**summary), np.repeat(degrees, people)
    )
    if "largest_component" in saved:
        size = check_whole("Its largest group", saved["largest_component"], 2, summary["people"])
        laid = replace(laid, largest_component=size)
    if (correlation := saved.get("assortativity")) is not None:
        laid = replace(laid, assortativity=check_number("Its assortativity", correlation, -1, 1))
    return laid


def match_overlay_if_asked() -> None:
    """Give N and k the values of a network that was just sent here. Call before the controls."""
    laid = overlay.current_overlay()
    if not (st.session_state.pop(overlay.AWAITS_MATCH, False) and laid):
        return
    lowered, wanted = st.session_state.get(LOWERED_RUNS, (None, None))
    wanted = wanted if FIELDS["runs"] == lowered else min(max(FIELDS["runs"], 1), MOST_RUNS)
    try:
        request = matched_to(laid.summary, replace(_typed_request(), runs=wanted))
    except InputError:  # the page will name the setting at fault, which says nothing of N and k
        usual = Comparison((plan.PAPER_P,), (), 0, 0, wanted, "uniform", 1.0, plan.USUAL_SEED)
        request = matched_to(laid.summary, usual)
    FIELDS["k"], FIELDS["n"], FIELDS["runs"] = request.k, request.largest, request.runs
    st.session_state[LOWERED_RUNS] = request.runs, wanted
    follow_samplers("compare", _growth_settings(), {})


def main_controls() -> str:
    """Show the main controls, and return the kind of degree distribution to plot.

    The numbers have no bounds here: the server checks them, and can say why it refuses.
    """
    with st.container(horizontal=True, key="compare-controls"):
        st.multiselect(
            "TBA’s chance of passing it on, p",
            SUGGESTED_CHANCES,
            placeholder="Choose or type a value",
            accept_new_options=True,
            select_all=False,
            wrap=False,
            **FIELDS.bind("chances"),
        )
        st.multiselect(
            "Compared with",
            OTHERS,
            format_func=LABELS.__getitem__,
            placeholder="Choose a model",
            wrap=False,
            **FIELDS.bind("others"),
        )
        st.number_input("Mean friends, k", step=1, width=150, **FIELDS.bind("k"))
        st.number_input("People, N up to", step=500, width=165, **FIELDS.bind("n"))
        _match_button()
        kind = st.segmented_control(
            "Degree distribution",
            DISTRIBUTIONS,
            required=True,
            format_func=str.capitalize,
            **FIELDS.bind("distribution"),
        )
    return kind or DISTRIBUTIONS[0]


def _match_button() -> None:
    laid = overlay.current_overlay()
    with suppress(InputError):  # the page names the cause below
        if laid and not is_nearest_match(laid.summary, _typed_request()):
            st.button(
                "Match your network",
                type="primary",
                help="Set N and k to those of your network.",
                on_click=lambda: st.session_state.update({overlay.AWAITS_MATCH: True}),
            )


def settings_menu() -> None:
    with st.popover("More settings", icon=":material/tune:", key="compare-more"):
        st.number_input("Runs for each point", step=10, **FIELDS.bind("runs"))
        st.radio(
            "A newcomer’s first contact",
            FIRST_CONTACTS,
            format_func=str.capitalize,
            captions=CONTACT_CAPTIONS,
            **FIELDS.bind("first_contact"),
        )
        st.number_input(
            "Steepness of the choice, exponent",
            step=0.5,
            help="A friend is chosen in proportion to the rule’s weight to this power. "
            "Anything but 1 is far slower.",
            **FIELDS.bind("exponent"),
        )
        st.number_input("Seed", step=1, **FIELDS.bind("seed"))


def chosen_request() -> Comparison:
    """The request that the controls describe, with its samplers. It is not yet checked."""
    request, laid = _typed_request(), overlay.current_overlay()
    request = replace(request, matched=laid is not None and same_k(laid.summary, request.k))
    samplers: dict[str, Any] = linked_samplers("compare", _growth_settings())
    return replace(request, **samplers) if samplers else request.with_cheaper_samplers()


def _growth_settings() -> dict[str, Any]:
    return {name: value for name, value in FIELDS.capture().items() if name != "distribution"}


def _typed_request() -> Comparison:
    state = FIELDS.capture()
    return Comparison(
        tuple(dict.fromkeys(map(_read_chance, state["chances"]))),
        tuple(state["others"]),
        *(state[name] for name in ("k", "n", "runs", "first_contact", "exponent", "seed")),
    )


def _read_chance(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise InputError(f"p must be a number from 0 to 1, not {text[:40]!r}.") from None


def remove_overlay_button() -> None:
    if overlay.current_overlay():
        st.button(
            "Remove your network",
            icon=":material/close:",
            on_click=lambda: st.session_state.pop(overlay.KEY, None),
        )
