import networkx as nx
import numpy as np
import pandas as pd
import pytest

import tba_core as tba
from tba_core.gossip.approximation import (
    approximate_public_audience,
    public_misfit,
    random_neighbourhood_for,
)
from tests.core.gossip.oracles import with_actor

KARATE = nx.karate_club_graph()


def test_each_row_describes_its_link():
    table = tba.misfit(KARATE, 0.3, seed=1)
    pd.testing.assert_frame_equal(table.iloc[:, :5], tba.audience(KARATE, 0.3, seed=1))
    for row in table.itertuples():
        k, c = KARATE.degree[row.actor], nx.clustering(KARATE, row.actor)
        m = len(nx.common_neighbors(KARATE, row.actor, row.recipient))
        formula = tba.approximate_audience(k, c, m, 0.3)
        found = (row.k_i, row.c_i, row.m_ij, row.m_i, row.approximation, row.error)
        assert found == pytest.approx((k, c, m, (k - 1) * c, formula, formula - row.n_ij))


def test_each_row_describes_its_actor():
    table = public_misfit(nx.compose(KARATE, nx.empty_graph(["loner"])), 0.3, 0.2, seed=1)
    assert table.n_i.tolist() == tba.public_audience(KARATE, 0.3, 0.2, seed=1).n_i.tolist()
    for row in table.itertuples():
        k, c = KARATE.degree[row.actor], nx.clustering(KARATE, row.actor)
        formula = approximate_public_audience(k, c, 0.3, 0.2)
        assert (row.m_i, row.error) == pytest.approx(((k - 1) * c, formula - row.n_i))


def test_a_smaller_sample_is_the_start_of_a_larger():
    few, many, more_than_all = (tba.misfit(KARATE, 0.3, size, seed=2) for size in (10, 40, 999))
    pd.testing.assert_frame_equal(few, many[:10])
    assert len(more_than_all.drop_duplicates(["actor", "recipient"])) == len(more_than_all) == 156
    assert few.actor.tolist() != tba.misfit(KARATE, 0.3, 10, seed=3).actor.tolist()


def test_communities_defeat_the_formula_and_cliques_do_not():
    assert tba.misfit(nx.complete_graph(9), 0.3).error.abs().max() < 1e-9
    apart = with_actor(nx.disjoint_union(nx.complete_graph(8), nx.complete_graph(8)))
    assert (tba.misfit(apart, 0.6).query("actor == 'i'").error > 5).all()


def test_the_formula_is_the_mean_over_random_stand_ins():
    circle = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (3, 4), (4, 5), (1, 5)])
    stand_in = random_neighbourhood_for(circle, 0)
    assert (stand_in.recipient_density, stand_in.others_density) == (3 / 5, 5 / 10)
    drawn = [tba.audience(with_actor(stand_in.draw(s)), 0.4, "i").n_ij[0] for s in range(600)]
    assert abs(np.mean(drawn) - stand_in.audience(0.4)) < 4 * np.std(drawn) / 600**0.5
    assert nx.utils.graphs_equal(stand_in.draw(1), stand_in.draw(1))


def test_nothing_to_compare():
    assert tba.misfit(nx.Graph(), 0.3).empty
    assert public_misfit(nx.empty_graph(3), 0.3, 0.2, 5).empty
    with pytest.raises(tba.InputError, match="one of auto, exact, sampled"):
        tba.misfit(KARATE, 0.3, method="approximate")
    with pytest.raises(tba.InputError, match="sample must be"):
        tba.misfit(KARATE, 0.3, 0)
