"""The sampler of a page: that of its link while the settings are the link's, and else by cost."""

from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from tba_core.checks import check_option
from tba_core.growth.ensembles.plan import Run, choose_sampler
from tba_core.growth.settings import ONE_SIDED, SAMPLERS, GrowthSettings

KEY = "linked_samplers"


def samplers_in(saved: Mapping[str, Any], names: Iterable[str] = ("sampler",)) -> dict[str, str]:
    """The samplers that a link has under these names. One that it lacks is one-sided."""
    return {name: check_option(name, saved.get(name, ONE_SIDED), SAMPLERS) for name in names}


def follow_samplers(page: str, settings: object, samplers: dict[str, str]) -> None:
    """Keep these samplers for as long as the page has these settings."""
    st.session_state.setdefault(KEY, {})[page] = (settings, samplers)


def linked_samplers(page: str, settings: object) -> dict[str, str]:
    """The samplers that the page follows at these settings; empty if it is free to choose."""
    linked_settings, samplers = st.session_state.get(KEY, {}).get(page, (None, {}))
    return samplers if linked_settings == settings else {}


def sampler_for(page: str, settings: object, planned: Iterable[Run | GrowthSettings]) -> str:
    """The sampler for the growths that these settings of a page lead to."""
    return linked_samplers(page, settings).get("sampler") or choose_sampler(planned)
