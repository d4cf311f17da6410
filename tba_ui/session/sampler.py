"""The sampler of a page: that of its link while the settings are the link's, and else by cost."""

from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from tba_core.checks import check_option
from tba_core.growth.ensembles.plan import Run, choose_sampler
from tba_core.growth.settings import ONE_SIDED, SAMPLERS, GrowthSettings

KEY = "linked_samplers"


def follow_linked_sampler(page: str, settings: object, saved: Mapping[str, Any]) -> None:
    """Keep a link's sampler for these settings. A link that names none is one-sided."""
    sampler = check_option("sampler", saved.get("sampler", ONE_SIDED), SAMPLERS)
    st.session_state.setdefault(KEY, {})[page] = (settings, sampler)


def sampler_for(page: str, settings: object, planned: Iterable[Run | GrowthSettings]) -> str:
    """The sampler for the growths that these settings of a page lead to."""
    linked_settings, sampler = st.session_state.get(KEY, {}).get(page, (None, None))
    return sampler if linked_settings == settings else choose_sampler(planned)
