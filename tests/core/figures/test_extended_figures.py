"""The data of the Extended Data figures."""

from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

import tba_core as tba
from tba_core.figures.drawing.style import FAINT
from tests.core.figures.making import graph_of, made, panel, plotted, rows
from tests.core.gossip.oracles import enumerate_hearing, with_actor


@pytest.mark.parametrize(
    ("id", "letters", "symbol"), [("ed1", "abc", "n_ij"), ("ed3", "bcd", "n_i")]
)
def test_zooms_share_their_points(id, letters, symbol):
    result = made(id)
    points = result.tables["points"]
    assert plotted(result, letters[0]) == set(
        zip(points.approximation, points[symbol], strict=True)
    )
    for (outer, inner), limit in zip(
        pairwise(letters), result.tables["zooms"].limit[1:], strict=True
    ):
        inside = {point for point in plotted(result, outer) if max(point) <= limit}
        assert set() < plotted(result, inner) == inside < plotted(result, outer)
        assert panel(result, inner)["errors"]
    assert set(points.method) == {"sampled"}


def test_ed1_has_the_papers_networks_and_the_formula_fits_a_random_one():
    tables = made("ed1").tables
    networks, points = tables["networks"], tables["points"]
    assert networks.k[:4].tolist() == pytest.approx([20, 30, 40, 20], rel=0.05)
    assert networks.n[:5].tolist() == [200] * 5
    assert networks.points.tolist() == [80] * 5 + [200]
    assert (points.n_ij <= points.k_i - 1).all()
    random = points[points.source == "erdos-renyi"]
    assert random.n_ij.mean() == pytest.approx(random.approximation.mean(), rel=0.05)


def test_ed2_has_the_links_of_figure_2():
    ours, theirs = (made(id).tables["points"].groupby("source") for id in ("ed2", "2"))
    for name, links in ours:
        columns = ["actor", "recipient", "n_ij"]
        assert (
            links[columns].values.tolist() == theirs.get_group(name)[columns].values.tolist()[:150]
        )


@pytest.mark.parametrize(("id", "lowest"), [("ed2", 0), ("ed3", 0.1)])
def test_the_band_spans_the_points_and_most_lie_near_it(id, lowest):
    band, points = made(id).tables["band"], made(id).tables["points"].dropna()
    assert band.iloc[0][["m_i", "share_min", "share_max"]].tolist() == pytest.approx(
        [0, lowest, lowest]
    )
    assert band.m_i.max() >= points.m_i.max()
    low, high = (np.interp(points.m_i, band.m_i, band[end]) for end in ("share_min", "share_max"))
    assert points.share.between(low - 0.1, high + 0.1).mean() > 0.9
    assert points.share.dropna().between(lowest - 1e-9, 1).all()


def test_ed2s_band_starts_from_the_clique():
    band = made("ed2").tables["band"].set_index("m_i")
    clique = enumerate_hearing(nx.complete_graph(5), 0.2, 0, 1)
    assert band.n_ij_min[3] == pytest.approx(sum(clique.values()))


def test_ed4_offers_all_156_neighbourhoods_and_matches_enumeration():
    result = made("ed4", drawn=24, q=0.3)
    circles, members = result.tables["neighbourhoods"], result.tables["members"]
    counts = [1, 1, 2, 5, 9, 15, 21, 24]
    assert circles[circles.shown].groupby("m_i").size().tolist() == counts + counts[::-1]
    layers = [one["datasets"] for one in result.layout["panels"][:2]]
    assert sum(len(one["symbols"]) for one in layers) == 6 * 156
    for one in circles.iloc[[0, 20, 60, 100]].itertuples():
        circle, n_i = nx.graph_atlas(one.atlas), 0
        for kept in product((False, True), repeat=circle.size()):
            world = nx.empty_graph(6)
            world.add_edges_from(link for link, on in zip(circle.edges, kept, strict=True) if on)
            knowing = sum(
                len(part) * (1 - 0.7 ** len(part)) for part in nx.connected_components(world)
            )
            n_i += 0.4 ** sum(kept) * 0.6 ** kept.count(False) * knowing
        assert one.n_i == pytest.approx(n_i)
        heard = [enumerate_hearing(with_actor(circle), 0.4, "i", member) for member in range(6)]
        own = members[members.atlas == one.atlas].sort_values("person")
        assert own.n_ij.tolist() == pytest.approx([sum(chances.values()) for chances in heard])


def test_ed4_always_draws_the_extremes():
    for _, group in made("ed4").tables["neighbourhoods"].groupby("links"):
        assert group.shown.sum() == min(5, len(group))
        assert np.ptp(group[group.shown].n_i) == np.ptp(group.n_i)


def test_ed5_gossip_helps_only_those_whose_friends_are_linked():
    tables = made("ed5").tables
    low, high = (rows(tables["people"], letter).set_index("person") for letter in "ab")
    triangles = low.index.map(nx.triangles(graph_of(tables["links"]))) > 0
    assert low[["x", "y"]].equals(high[["x", "y"]])
    assert (high.n_i > low.n_i)[triangles].all()
    assert high.n_i[~triangles].tolist() == pytest.approx((0.1 * high.k_i[~triangles]).tolist())
    assert 0 < triangles.sum() < len(low)


def test_ed6_has_six_kinds_and_their_laws():
    result = made("ed6")
    largest = result.tables["summary"].query("n == 1000")
    assert largest.p.dropna().tolist() == [0.1, 0.5, 0.9]
    assert len(largest) == 6
    assert largest.max_degree.iloc[1] > 3 * largest.max_degree.iloc[0]
    assert result.tables["slopes"].slope.tolist() == pytest.approx([-0.92, 1.1], abs=0.1)
    means = result.tables["means"].set_index("rule").n_ij
    assert means["preferential-attachment"] < means["watts-strogatz"] < means["friend-of-friend"]
    heights = [point["y"] for point in panel(result, "f")["curves"]]
    assert all(heights.count(mean) == 2 for mean in means)


def test_ed7_shows_ever_more_of_the_highest_links():
    result = made("ed7")
    links, shares = result.tables["links"], result.tables["shares"]
    assert shares.share.tolist() == pytest.approx([0.125, 0.25, 0.5, 1])
    drawn = []
    for cut in shares.itertuples():
        symbols = panel(result, cut.panel)["symbols"]
        drawn.append({mark["tip"] for mark in symbols if " helps " in mark["tip"]})
        assert len(drawn[-1]) == round(cut.share * len(links))
        assert (
            (links.n_ij > cut.least_n_ij).sum() < cut.links <= (links.n_ij >= cut.least_n_ij).sum()
        )
        assert any(mark["fill"] == FAINT for mark in symbols) == (cut.share < 1)
    assert drawn[0] < drawn[1] < drawn[2] < drawn[3]


def test_ed9_keeps_the_expected_links_of_each_kind():
    tables = made("ed9").tables
    real, random = (rows(tables["links"], letter).groupby("of_recipient") for letter in "ab")
    assert (real.size().tolist(), random.size().tolist()) == ([5, 3], [10, 5])
    assert random.chance.sum().tolist() == pytest.approx(real.chance.sum().tolist())
    heard = enumerate_hearing(with_actor(graph_of(rows(tables["links"], "a"))), 0.4, "i", 0)
    assert tables["audiences"].n_ij[0] == pytest.approx(sum(heard.values()))
    clique = made("ed9", mutual=5, links=10).tables["audiences"].n_ij
    assert clique[0] == pytest.approx(clique[1])
    with pytest.raises(tba.InputError, match="at most 5 links, not 6"):
        made("ed9", mutual=6)


def test_ed10_rises_from_the_local_value_to_the_ceiling_around_the_threshold():
    result = made("ed10")
    pairs = result.tables["pairs"]
    for pair in pairs.itertuples():
        curve = rows(result.tables["curves"], pair.panel).n_ij
        assert curve.is_monotonic_increasing
        assert curve.iloc[0] == pair.local_n_ij
        assert curve.max() <= pair.k_i - 1
        if pair.panel != "c":
            # In a large random graph, a share S is in the giant cluster at p k = −ln(1 − S) / S.
            assert pair.p_c * pair.k == pytest.approx(-np.log(1 - 0.5**0.5) / 0.5**0.5, rel=0.05)
            assert curve.max() > 0.95 * (pair.k_i - 1)
    pair, graph = pairs.iloc[2], result.request.real[0].graph
    local = tba.audience(graph, 0.1, pair.actor, seed=1).set_index("recipient").n_ij[pair.recipient]
    assert pair.local_n_ij == pytest.approx(local, abs=4 * pair.local_stderr + 0.02)
