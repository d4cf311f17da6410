"""Every function that takes a seed takes a NumPy generator too."""

import inspect

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tests.released.probe import described

GRAPH = nx.karate_club_graph()
SAMPLED = {"g": GRAPH, "p": 0.3, "q": 0.2, "p_outside": 0.1, "method": "sampled", "trials": 50}
GIVEN = SAMPLED | {"actor": 0, "recipient": 1, "n": 30, "k": 4, "runs": 2, "outcome": "weight"}
FUNCTIONS = {
    name: inspect.signature(getattr(tba, name)).parameters
    for name in tba.__all__
    if inspect.isfunction(getattr(tba, name))
}


@pytest.mark.parametrize("name", [name for name, takes in FUNCTIONS.items() if "seed" in takes])
def test_a_generator_repeats_from_the_same_state_and_moves_on(name):
    def call(rng):
        given = {key: value for key, value in GIVEN.items() if key in FUNCTIONS[name]}
        return described(getattr(tba, name)(**given, seed=rng))

    rng = np.random.default_rng(5)
    first, second = call(rng), call(rng)
    assert call(np.random.default_rng(5)) == first != second


def test_a_growth_from_a_generator_records_a_seed_that_repeats_it():
    growth = tba.record_growth(40, 4, seed=np.random.default_rng(1))
    assert nx.utils.graphs_equal(growth.graph(), tba.grow(40, 4, seed=growth.settings.seed))
