"""Which sampler Growth and Large networks use, and what their links say of it."""

import pytest
import streamlit as st

from tba_core import InputError
from tba_core.growth.ensembles.plan import choose_sampler
from tba_core.growth.settings import check_settings
from tba_ui.large import sources
from tba_ui.runtime.budget import check_growths
from tba_ui.session import growth
from tba_ui.session.drawing import MOST_PEOPLE
from tba_ui.session.player import current_player

DENSE = {"source": "grown", "n": 2000, "k": 20, "grown_p": 0.1}


@pytest.fixture(autouse=True)
def _fresh_session():
    st.session_state.clear()
    yield
    st.session_state.clear()


def test_the_growth_page_is_one_sided_unless_its_link_says_otherwise():
    largest = growth.lanes_for({"n": MOST_PEOPLE, "k": growth.MOST_FRIENDS, "p": 1})
    assert choose_sampler(largest) == "one-sided"
    for saved, sampler in (({}, "one-sided"), ({"sampler": "two-sided"}, "two-sided")):
        growth.PART.restore(saved)
        assert current_player().settings[0].sampler == sampler
        assert growth.PART.capture()["sampler"] == sampler


def test_large_networks_chooses_by_cost():
    assert sources.PART.capture()["sampler"] == "one-sided"
    sources.FIELDS.restore(DENSE)
    assert sources.PART.capture()["sampler"] == "two-sided"


def test_a_link_to_large_networks_keeps_its_sampler_until_the_growth_changes():
    sources.PART.restore(DENSE)
    sources.FIELDS["p"] = 0.7
    assert sources.PART.capture()["sampler"] == "one-sided"
    sources.FIELDS["seed"] = 2
    assert sources.PART.capture()["sampler"] == "two-sided"
    sources.PART.restore({"source": "grown", "sampler": "two-sided"})
    assert sources.PART.capture()["sampler"] == "two-sided"


def test_the_budget_follows_the_sampler():
    facebook = (4039, 44, "tba", 0.1, "uniform", 1, 1)
    check_growths([check_settings(*facebook, sampler="two-sided")])
    with pytest.raises(InputError, match=r"tba grow .*--sampler one-sided"):
        check_growths([check_settings(*facebook)])
