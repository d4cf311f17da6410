"""The Figures page's limits and its part of a link."""

import pytest
import streamlit as st

from tba_core import InputError
from tba_core.figures.paper import FIGURES
from tba_core.figures.request import request_for
from tba_core.networks.datasets import DATASETS
from tba_ui.figures import controls as state
from tba_ui.figures import results


@pytest.fixture(autouse=True)
def _fresh_session():
    st.session_state.clear()
    yield
    st.session_state.clear()


def test_a_saved_view_comes_back_and_missing_keys_take_defaults():
    saved = {"figure": "ed5", "setting": "full", "changes": {"q": 0.5, "n": 30}}
    state.restore(saved)
    assert state.capture() == saved
    state.restore({})
    assert state.capture() == {"figure": "1", "setting": "quick", "changes": {}}


@pytest.mark.parametrize(
    "saved",
    [
        {"figure": "ed11"},
        {"figure": ["1"]},
        {"setting": "huge"},
        {"changes": [1]},
        {"figure": "3", "sampler": "three-sided"},
        {"figure": "4", "changes": {"n": 151}},
        {"figure": "4", "changes": {"p": 0.5, "rule": "x"}},
        {"figure": "4", "changes": {"p": "0.5"}},
    ],
)
def test_a_bad_link_changes_nothing(saved):
    state.restore({"figure": "4", "changes": {"k": 8}})
    before = state.capture()
    with pytest.raises(InputError):
        state.restore(saved)
    assert state.capture() == before


@pytest.mark.parametrize("id", FIGURES)
def test_the_full_setting_is_within_the_apps_limits(id):
    request = request_for(id, False, {}, DATASETS, in_app=True)
    assert request.figure.seconds(request.given) < results.MOST_SECONDS


@pytest.mark.parametrize("id", ["3", "4", "ed1", "ed3", "ed6", "ed8"])
@pytest.mark.parametrize("quick", [True, False])
def test_the_papers_parameters_stay_one_sided(id, quick):
    state.choices_for(id).setting = "quick" if quick else "full"
    assert state.chosen_sampler(id) == {"sampler": "one-sided"}


def test_a_twin_is_one_sided_up_to_k_20_and_two_sided_where_it_is_denser():
    for k, sampler in ((20, "one-sided"), (50, "two-sided")):
        state.choices_for("4").changes = {"n": 150, "k": k, "p": 1.0}
        assert state.chosen_sampler("4") == {"sampler": sampler}


def test_a_link_keeps_its_sampler_until_the_settings_change():
    released = {"figure": "3", "setting": "quick", "changes": {"k": 20}}
    state.restore(released)
    assert state.capture() == released | {"sampler": "one-sided"}
    state.choices_for("3").changes["k"] = 21
    assert state.capture()["sampler"] == "two-sided"
    state.restore({"figure": "3", "sampler": "two-sided"})
    assert state.chosen_sampler("3") == {"sampler": "two-sided"}


def test_a_costly_product_of_allowed_values_points_to_the_command_line():
    request = request_for("3", False, {"n": 100_000, "k": 50, "sampler": "two-sided"}, in_app=True)
    with pytest.raises(InputError, match=r"command line.*tba figure 3 "):
        results.result_for(request)
    assert "--n 500" in request_for("4", changes={"n": 500}, stand_ins=DATASETS).command
