"""Choosing a figure, and a control for each of its parameters; also as a part of a link."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from tba_core.checks import check_option
from tba_core.errors import InputError
from tba_core.figures.drawing.style import typeset
from tba_core.figures.figure import Given, Parameter, Value
from tba_core.figures.paper import FIGURES
from tba_core.figures.parameters import SAMPLER
from tba_core.figures.request import check_values, heading_of
from tba_ui.session.sampler import follow_samplers, sampler_for, samplers_in
from tba_ui.session.state import Fields, Part, mirror, mirror_in_menu, option

QUICK, FULL = "quick", "full"


FIELDS = Fields("figures", figure=option("1", FIGURES))
# A longer range of whole numbers gets a box to type in.
MOST_SLIDER_STOPS = 50


@dataclass
class Choices:
    """What the visitor set for one figure. A parameter not in `changes` has its preset."""

    setting: str = QUICK
    changes: dict[str, Any] = field(default_factory=dict)

    @property
    def quick(self) -> bool:
        return self.setting == QUICK


def choices_for(id: str) -> Choices:
    return st.session_state.setdefault("figures_choices", {}).setdefault(id, Choices())


def chosen_sampler(id: str) -> dict[str, Value]:
    """The figure's sampler, as a change to add to the visitor's; nothing if it takes none."""
    if SAMPLER not in FIGURES[id].parameters:
        return {}
    values = check_values(id, choices_for(id).quick, choices_for(id).changes, in_app=True)
    return {SAMPLER.name: sampler_for(f"figure {id}", values, FIGURES[id].runs(Given(**values)))}


def capture() -> dict[str, Any]:
    id = FIELDS["figure"]
    choices = choices_for(id)
    state = {"figure": id, "setting": choices.setting, "changes": dict(choices.changes)}
    with suppress(InputError):  # settings that grow nothing have no sampler
        state |= chosen_sampler(id)
    return state


def restore(saved: dict[str, Any]) -> None:
    id, changes = FIELDS.checked(saved)["figure"], saved.get("changes", {})
    setting = check_option("The setting", saved.get("setting", QUICK), (QUICK, FULL))
    if not isinstance(changes, dict):
        raise InputError("A figure's changes must be given by name.")
    changes = {name: value for name, value in changes.items() if name != SAMPLER.name}
    values = check_values(id, setting == QUICK, changes, in_app=True)
    follow_samplers(f"figure {id}", values, samplers_in(saved))
    FIELDS["figure"] = id
    choices = choices_for(id)
    choices.setting, choices.changes = setting, {name: values[name] for name in changes}


PART = Part(capture, restore)


def follow_link() -> None:
    """Open the figure that an address such as /figures?figure=ed6 names."""
    asked = st.query_params.get("figure")
    if asked in FIGURES:
        FIELDS["figure"] = asked


def show_gallery() -> None:
    st.radio(
        "Figure",
        FIGURES,
        format_func=_card,
        horizontal=True,
        width="stretch",
        label_visibility="collapsed",
        **mirror("figures_gallery", FIELDS["figure"], _choose),
    )


def step_buttons() -> None:
    ids = list(FIGURES)
    for label, key, icon, step in (
        ("Previous", "step-back", "arrow_back", -1),
        ("Next", "step-forward", "arrow_forward", 1),
    ):
        st.button(
            label,
            key=key,
            icon=f":material/{icon}:",
            on_click=lambda step=step: _choose(
                ids[(ids.index(FIELDS["figure"]) + step) % len(ids)]
            ),
        )


def _choose(id: object) -> None:
    st.query_params.pop("figure", None)
    if isinstance(id, str) and id in FIGURES:
        FIELDS["figure"] = id


def _card(id: str) -> str:
    number = heading_of(id).replace("Extended Data Figure", "Ext.").replace("Figure", "Fig.")
    return f":material/{FIGURES[id].icon}: **{number}**  \n*{FIGURES[id].short}*"


def show_controls(id: str) -> None:
    parameters = [parameter for parameter in FIGURES[id].parameters if parameter != SAMPLER]
    choices = choices_for(id)
    with st.container(horizontal=True, key="figure-parameters"):
        for parameter in parameters:
            if not parameter.rare:
                _control(id, parameter, choices)
    with st.container(horizontal=True, key="figure-actions"):
        sizes = [parameter for parameter in parameters if parameter.quick is not None]
        if sizes:
            _setting_control(id, sizes, choices)
        with st.popover("More", key=f"figure-{id}-more"):
            for parameter in parameters:
                if parameter.rare:
                    _control(id, parameter, choices)
        st.button(
            "Reset",
            on_click=choices.changes.clear,
            disabled=not choices.changes,
            help="Back to the paper’s parameters",
        )


def _setting_control(id: str, sizes: list[Parameter], choices: Choices) -> None:
    def take(setting: str) -> None:
        choices.setting = FULL if setting == FULL else QUICK
        for parameter in sizes:
            choices.changes.pop(parameter.name, None)

    st.segmented_control(
        "Sample sizes",
        (QUICK, FULL),
        required=True,
        format_func=str.capitalize,
        label_visibility="collapsed",
        **mirror(f"figure-{id}-setting", choices.setting, take),
    )


def _control(id: str, parameter: Parameter, choices: Choices) -> None:
    key, preset = f"figure-{id}-{parameter.name}", parameter.preset(choices.quick)

    def take(value: Any) -> None:
        choices.changes[parameter.name] = round(value, 10) if isinstance(value, float) else value
        if value == preset:
            del choices.changes[parameter.name]

    label = typeset(parameter.label)
    bind = mirror_in_menu if parameter.rare else mirror
    shared = bind(key, choices.changes.get(parameter.name, preset), take)
    shared["help"] = _origin(parameter)
    if parameter.options:
        st.selectbox(label, parameter.options, format_func=parameter.options.__getitem__, **shared)
        return
    kind: Any = type(parameter.default)
    least, most = kind(parameter.least), kind(parameter.most)
    step = kind(parameter.step or (1 if kind is int else 0.01))
    if most - least <= MOST_SLIDER_STOPS:
        st.slider(label, least, most, step=step, format="%g", **shared)
    else:
        st.number_input(label, least, most, step=step, **shared)


def _origin(parameter: Parameter) -> str:
    if parameter.options:
        return "Our own examples."
    source = "The paper gives none. Ours is" if parameter.ours else "The paper has"
    limit = f" The app takes up to {parameter.most:,}; for more, use the command under the figure."
    return f"{source} {parameter.default:,}." + limit * bool(parameter.most_offline)
