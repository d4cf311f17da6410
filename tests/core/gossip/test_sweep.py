import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.sweep import SWEEP_PS, audiences_over
from tba_core.networks.arrays import index_network


@pytest.mark.parametrize("weight", [None, "weight"])
@pytest.mark.parametrize("trials", [100, 700])
def test_each_p_of_a_sweep_has_the_audiences_that_the_seed_gives_it_alone(weight, trials):
    graph = nx.disjoint_union(nx.les_miserables_graph(), nx.gnp_random_graph(40, 0.7, seed=1))
    network, options = index_network(graph, weight), check_method_options("auto", trials, 3)
    methods = tba.trustworthiness(graph, 0.5, trials=2).method.to_numpy()
    assert set(methods) == {"exact", "sampled"}
    for ps in SWEEP_PS[::2]:
        alone = [tba.audience(graph, p, trials=trials, seed=3, weight=weight).n_ij for p in ps]
        assert np.array_equal(audiences_over(network, methods, ps, options).T, alone)
