"""The page's fields, and where its network comes from: the visitor, a data set or a growth."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from threading import Lock
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.checks import check_chance
from tba_core.errors import InputError
from tba_core.growth.grow import grown_edges
from tba_core.growth.settings import LABELS, ONE_SIDED, SAMPLERS, GrowthSettings, check_settings
from tba_core.interpreter import latest
from tba_core.networks import datasets
from tba_core.networks.arrays import graph_from_edges
from tba_core.networks.datasets import DATASETS
from tba_core.networks.details import DetailChoice
from tba_core.networks.examples import EXAMPLES
from tba_ui.large.network import ExploredNetwork
from tba_ui.runtime.budget import check_growths, room_to_explore
from tba_ui.runtime.cache import cached
from tba_ui.runtime.limits import LARGEST_SEED, TooMuchWork
from tba_ui.runtime.progress import wait_for
from tba_ui.session.dataset_offer import offer_download
from tba_ui.session.network import current_scene
from tba_ui.session.sampler import follow_samplers, sampler_for, samplers_in
from tba_ui.session.state import Field, Fields, Part, number, option, whole

OWN, GROWN, STAND_IN = "own", "grown", "les-miserables"
MOST_GROWN, MOST_FRIENDS, LARGEST_TWIN = 100_000, 100, 150
MOST_GROWN_LINKS, MOST_TWIN_FRIENDS = 1_000_000, 50
LONGEST_QUERY = 200
LINK_COUNTS = {"1,000 random links": 1_000, "10,000": 10_000, "All": None}
FIELDS = Fields(
    "large",
    source=option(STAND_IN, [OWN, *DATASETS, STAND_IN, GROWN]),
    p=number(0.2, 0, 1),
    canvas_p=Field(None, lambda name, value: None if value is None else check_chance(name, value)),
    grown_p=number(0.2, 0, 1),
    chosen=Field(None, lambda name, value: None if value is None else str(value)),
    rule=option("tba", LABELS),
    n=whole(2000, 3, MOST_GROWN),
    k=whole(6, 2, MOST_FRIENDS),
    seed=whole(1, 0, LARGEST_SEED),
    sampler=option(ONE_SIDED, SAMPLERS),
    links=option(next(iter(LINK_COUNTS)), LINK_COUNTS),
    query=Field("", lambda name, value: str(value)[:LONGEST_QUERY]),
    twin_n=whole(50, 5, LARGEST_TWIN),
    twin_k=whole(6, 2, MOST_TWIN_FRIENDS),
    twin_seed=whole(1, 0, LARGEST_SEED),
    percent_kept=whole(100, 1, 100),
    outcome=Field("", lambda name, value: str(value)),
    details=Field({}, lambda name, value: DetailChoice.checked(value).as_data()),
    details_of=Field("", lambda name, value: str(value)),
)


# Visitors who arrive together must get one and the same object, with what it has worked out.
_exploring = Lock()


def _unused_parts() -> list[str]:
    return [] if FIELDS["source"] == OWN else ["network"]


def restore(saved: dict[str, Any]) -> None:
    # A link that has only one chance was made when the network was grown at that same p.
    state = FIELDS.checked({"grown_p": saved["p"]} | saved if "p" in saved else saved)
    follow_samplers("large", _growth_arguments(state), samplers_in(saved))
    # A link keeps its p. Only with the canvas's own network can it know of a later change there.
    if state["source"] != OWN or "canvas_p" not in saved:
        state["canvas_p"] = current_scene().p
    FIELDS.restore(state)
    st.session_state.large_seen = current_scene().brought


def capture() -> dict[str, Any]:
    state = FIELDS.capture()
    with suppress(InputError):  # settings that grow nothing have no sampler
        state["sampler"] = _growth_of(FIELDS.checked()).sampler
    return state


PART = Part(capture, restore, _unused_parts)


def choose_source() -> str:
    """Show the menu of networks. One that was opened since the last visit becomes the choice."""
    scene = current_scene()
    if "large_source" not in st.session_state:
        st.session_state.large_source = "facebook" if datasets.is_present("facebook") else STAND_IN
    if st.session_state.get("large_seen") != scene.brought:
        st.session_state.large_seen = scene.brought
        if scene.brought:
            st.session_state.large_source = OWN
    labels = {
        OWN: "Your current network",
        **{name: dataset.title for name, dataset in datasets.DATASETS.items()},
        STAND_IN: EXAMPLES[STAND_IN].title,
        GROWN: "A grown network",
    }
    return st.selectbox(
        "Network", labels, format_func=labels.__getitem__, width=190, **FIELDS.bind("source")
    )


def network_from(source: str) -> ExploredNetwork | None:
    """The source's network, or None where it is a data set that is missing, and so is offered."""
    if source == OWN:
        return _own()
    if source == GROWN:
        settings = _growth_settings()
        _check_links(settings)
        check_growths([settings])
        work = partial(cached, ("grown", settings), partial(_grow, settings))
        return wait_for("Growing the network", work, "links")
    if source == STAND_IN:
        return _example(source)
    with st.spinner("Reading the data set…"):
        real = wait_for("Reading", lambda _: datasets.load_if_sound(source))
    if real is None:
        offer_download(source)
        return None
    with _exploring:
        return _dataset(real)


def current_choice(explored: ExploredNetwork) -> DetailChoice:
    """The details in use: the canvas's for the visitor's own network, and else this page's."""
    if explored.on_canvas:
        return current_scene().choice
    if FIELDS["details_of"] != explored.title:
        return explored.first_choice
    return DetailChoice.checked(FIELDS["details"])


def choose_details(explored: ExploredNetwork, choice: DetailChoice) -> None:
    if explored.on_canvas:
        current_scene().choose_details(choice)
    else:
        FIELDS["details"], FIELDS["details_of"] = choice.as_data(), explored.title


def _own() -> ExploredNetwork:
    scene = current_scene()
    drawing = scene.drawing

    def explore() -> ExploredNetwork:
        return ExploredNetwork(drawing.title, drawing.about, scene.graph(), True, scene.large)

    # Kept with the network and not in the session, so that it goes when that is replaced.
    return latest(scene.large or drawing, "explored", None, explore)


@cache
def _example(name: str) -> ExploredNetwork:
    return ExploredNetwork(EXAMPLES[name].title, EXAMPLES[name].about, EXAMPLES[name].build())


def _dataset(real: datasets.RealNetwork) -> ExploredNetwork:
    explore = partial(ExploredNetwork, real.title, f"Data: {real.credit}.", real.graph)
    return latest(real, "explored", None, explore)


def _growth_settings() -> GrowthSettings:
    with st.container(horizontal=True):
        st.selectbox("Rule", LABELS, format_func=LABELS.__getitem__, **FIELDS.bind("rule"))
        st.number_input("People, N", 3, MOST_GROWN, step=500, **FIELDS.bind("n"))
        st.number_input("Mean friends, k", 2, MOST_FRIENDS, **FIELDS.bind("k"))
        st.number_input("Grown at p", 0.0, 1.0, step=0.05, **FIELDS.bind("grown_p"))
        st.number_input("Seed", 0, LARGEST_SEED, **FIELDS.bind("seed"))
    settings = _growth_of(FIELDS.checked())
    FIELDS["sampler"] = settings.sampler
    return settings


def _growth_arguments(state: dict[str, Any]) -> list[Any]:
    return [state[name] for name in ("n", "k", "rule", "grown_p", "seed")]


def _growth_of(state: dict[str, Any]) -> GrowthSettings:
    n, k, rule, p, seed = arguments = _growth_arguments(state)
    settings = check_settings(n, k, rule, p, "uniform", 1.0, seed)
    return replace(settings, sampler=sampler_for("large", arguments, [settings]))


def _check_links(settings: GrowthSettings) -> None:
    if (links := settings.n * settings.k // 2) > MOST_GROWN_LINKS:
        raise TooMuchWork(
            f"That makes {links:,} links, and this page grows up to {MOST_GROWN_LINKS:,}. "
            "Lower N or k, or use the command line, which has no such limit: tba grow"
        )


def _grow(settings: GrowthSettings, progress: Progress) -> ExploredNetwork:
    with room_to_explore(settings):
        graph = nx.relabel_nodes(graph_from_edges(settings.n, grown_edges(settings, progress)), str)
    drawn = ", by the two-sided draw" * settings.two_sided
    about = f"Grown with k = {settings.k}, p = {settings.p:g}, seed {settings.seed}{drawn}."
    return ExploredNetwork(f"Grown by {LABELS[settings.rule]}", about, graph)
