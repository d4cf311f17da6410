import networkx as nx
import numpy as np
import pytest
from scipy.stats import mannwhitneyu, spearmanr

import tba_core as tba
from tba_core.gossip.prediction import COLUMNS, USUAL_PS
from tba_core.networks.association import Association, Ranks
from tba_core.networks.significance import RankedOutcome

GROWN = tba.grow(150, 6, p=0.2, seed=3)
ENDS = np.array(GROWN.edges)


def both_ways(graph, p):
    table = tba.audience(graph, p, trials=500, seed=1).set_index(["actor", "recipient"]).n_ij
    return np.array([(table[u, v] + table[v, u]) / 2 for u, v in graph.edges]).round(9)


def with_outcome(values, name="y"):
    graph = GROWN.copy()
    nx.set_edge_attributes(graph, dict(zip(GROWN.edges, values, strict=True)), name)
    return graph


def scores(graph, p=0.5, **how):
    return tba.prediction(graph, "y", [p], trials=500, seed=1, **how).set_index("predictor")


@pytest.mark.parametrize("binary", [False, True])
def test_every_score_is_that_of_scipy_on_the_measures_of_networkx(binary):
    values = np.random.default_rng(1).poisson(both_ways(GROWN, 0.3))
    graph = with_outcome(np.where(values > 1, "yes", "No") if binary else values)
    measures = {
        "audience": both_ways(GROWN, 0.5),
        "mutual friends": [len(nx.common_neighbors(GROWN, *link)) for link in GROWN.edges],
        "Jaccard": [value for *_, value in nx.jaccard_coefficient(GROWN, GROWN.edges)],
        "Adamic-Adar": [value for *_, value in nx.adamic_adar_index(GROWN, GROWN.edges)],
        "degree": [GROWN.degree[u] + GROWN.degree[v] for u, v in GROWN.edges],
    }

    def expected(x):
        yes, no = x[values > 1], x[values <= 1]
        return mannwhitneyu(yes, no)[0] / len(yes) / len(no) if binary else spearmanr(x, values)[0]

    found = scores(graph)
    assert found.score.to_dict() == pytest.approx(
        {name: expected(np.round(x, 9)) for name, x in measures.items()}
    )
    assert set(found.statistic) == {"AUC" if binary else "Spearman"}


def test_a_planted_effect_is_found_and_credited_to_the_right_measure():
    noise = np.random.default_rng(2).normal(size=len(ENDS))
    by_audience = scores(with_outcome(np.log1p(both_ways(GROWN, 0.5)) + 0.1 * noise))
    assert by_audience.low["audience"] > 0.8
    assert by_audience.lead_low["audience"] > 0
    mutual = [len(nx.common_neighbors(GROWN, *link)) for link in GROWN.edges]
    by_mutual = scores(with_outcome(mutual + 0.3 * noise)).loc["audience"]
    assert (by_mutual.rival, by_mutual.lead_high < 0) == ("mutual friends", True)


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("personal", [0, 1])
def test_on_noise_the_intervals_cover_no_relation_at_their_stated_rate(personal, binary):
    """With `personal`, some people rate all their links highly, which a plain interval ignores."""
    rng, audience, runs = np.random.default_rng(3), Ranks.of(both_ways(GROWN, 0.5)), 1000
    covered = plainly_covered = 0
    for _ in range(runs):
        values = rng.normal(size=len(ENDS)) + personal * rng.normal(size=150)[ENDS].sum(axis=1)
        values = (values > 0.5).astype(float) if binary else values
        low, high = Association.of(audience, Ranks.of(values), binary=binary).interval(ENDS)
        covered += low <= 0 <= high
        plainly_covered += spearmanr(audience.centred, values).pvalue > 0.05
    assert 0.925 <= covered / runs <= 0.975
    assert (plainly_covered / runs < 0.8) == bool(personal)


def yes_on(links):
    return np.isin(np.arange(len(ENDS)), links)


def of_people(people):
    return np.isin(ENDS, people).any(axis=1)


NOISE = {
    **{f"{n} yes": lambda rng, n=n: yes_on(rng.permutation(len(ENDS))[:n]) for n in (1, 3, 10, 25)},
    **{f"{n} people": lambda rng, n=n: of_people(rng.permutation(150)[:n]) for n in (1, 10, 20)},
    "rare values": lambda rng: rng.random(len(ENDS)) * (rng.random(len(ENDS)) < 0.04),
    "ties": lambda rng: rng.integers(1, 4, len(ENDS)),
    "heavy tails": lambda rng: np.floor(rng.pareto(1, 150)[ENDS].prod(axis=1)),
}


@pytest.fixture(scope="module")
def predictors():
    mutual = np.array([len(nx.common_neighbors(GROWN, *link)) for link in GROWN.edges])
    degree = np.bincount(ENDS.ravel())[ENDS].sum(axis=1)
    rarity = [value for *_, value in nx.adamic_adar_index(GROWN, GROWN.edges)]
    simpler = [mutual, mutual / (degree - mutual), rarity, degree, ENDS.max(axis=1) < 12]
    return [Ranks.of(np.array(x)) for x in simpler + [both_ways(GROWN, p) for p in USUAL_PS]]


@pytest.mark.parametrize("kind", NOISE)
def test_noise_seldom_gives_a_finding_with_any_measure_at_any_p(predictors, kind):
    rng, runs, findings, misses = np.random.default_rng(5), 60, 0, 0
    for _ in range(runs):
        outcome = RankedOutcome(Ranks.of(NOISE[kind](rng)), ENDS)
        found = [outcome.assess(predictor) for predictor in predictors]
        findings += any(one.clear for one in found)
        misses += np.mean([one.low > 0 or one.high < 0 for one in found])
    assert findings / runs <= 0.1
    assert misses / runs <= 0.1


def test_a_planted_effect_is_clear_even_in_a_rare_class():
    noisy = Ranks.of(both_ways(GROWN, 0.5)).centred + np.random.default_rng(6).normal(
        0, 0.4, len(ENDS)
    )
    table = tba.prediction(with_outcome(yes_on(np.argsort(noisy)[-30:])), "y", [0.5], seed=1)
    assert "audience" in set(table.loc[table.attrs["clear"]].predictor)


@pytest.mark.parametrize(
    ("values", "why"),
    [
        (yes_on([5]), "only 1 link differs"),
        (np.arange(len(ENDS)) * yes_on([5, 90, 300]), "only 3 links differ"),
        (of_people([0, 1]), "fewer than 3 people"),
    ],
)
def test_a_rare_outcome_has_scores_without_intervals_and_says_why(values, why):
    with pytest.warns(UserWarning, match=f"no interval for any score: .*{why}"):
        table = tba.prediction(with_outcome(values), "y", [0.5], trials=64)
    assert (list(table), table.attrs["clear"]) == (COLUMNS, [])
    assert table[["score"]].notna().all(axis=None)
    assert table[["low", "high", "lead_low", "lead_high"]].isna().all(axis=None)


def test_a_measure_that_nearly_always_ties_has_no_interval_while_the_others_keep_theirs():
    graph = nx.random_regular_graph(3, 100, seed=1)
    graph.add_edge(*list(graph[0])[:2])
    nx.set_edge_attributes(graph, {link: at for at, link in enumerate(graph.edges)}, "y")
    graph.add_edges_from((100 + at, 7 * at, {"y": -at}) for at in range(10))
    with pytest.warns(UserWarning, match="audience or mutual friends or Jaccard or Adamic-Adar"):
        assert scores(graph).low.notna().tolist() == [False] * 4 + [True]


def test_same_group_is_a_rival_and_people_without_a_group_share_none():
    team = {person: [None, "a", "b"][person % 3] for person in GROWN}
    same = np.array([team[u] == team[v] is not None for u, v in GROWN.edges])
    values = same + np.random.default_rng(7).normal(size=len(ENDS))
    graph = with_outcome(values)
    nx.set_node_attributes(graph, team, "team")
    found = scores(graph, groups="team")
    assert found.score["same group"] == pytest.approx(spearmanr(same, values)[0])
    assert (found.rival["audience"], found.lead_high["audience"] < 0) == ("same group", True)
    with pytest.raises(tba.InputError, match="They have “team”"):
        scores(graph, groups="class")


def test_an_outcome_that_had_a_direction_is_said_to_be_merged():
    directed = with_outcome(range(len(ENDS))).to_directed()
    directed.edges[0, 1]["y"] = 99
    marked = with_outcome(range(len(ENDS)))
    marked.graph["merged_directions"] = ["y"]
    for graph in (directed, marked):
        with pytest.warns(UserWarning, match="'y' has a direction"):
            scores(graph)


def test_a_column_never_predicts_itself_through_the_strengths():
    values = np.random.default_rng(4).poisson(3, len(ENDS))
    graph = with_outcome(values)
    nx.set_edge_attributes(graph, dict(zip(GROWN.edges, 2 * values + 1, strict=True)), "copy")
    nx.set_edge_attributes(graph, dict(zip(GROWN.edges, values[::-1], strict=True)), "other")
    for weight in ("y", "copy"):
        with pytest.raises(tba.InputError, match="predict itself"):
            scores(graph, weight=weight)
    assert scores(graph, weight="other").score["audience"] != scores(graph).score["audience"]


def test_links_without_an_outcome_are_left_out_and_a_constant_audience_has_no_score():
    found = scores(with_outcome([None, np.nan, *range(len(ENDS) - 2)]), p=0)
    assert set(found.links) == {len(ENDS) - 2}
    assert found.score.isna().tolist() == [True, False, False, False, False]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (["often"] + [1] * (len(ENDS) - 1), "between 0 and 1 has the y 'often'"),
        ([2] * len(ENDS), "the same y"),
        ([1, 2] + [None] * (len(ENDS) - 2), "at least 10 links"),
    ],
)
def test_refusals(values, cause):
    with pytest.raises(tba.InputError, match=cause):
        scores(with_outcome(values))
