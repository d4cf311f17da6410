import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import tba_core as tba
from tba_core.growth.ensembles.averages import fit_degrees
from tba_core.growth.ensembles.by_degree import (
    by_degree,
    degree_profile,
    fit_by_degree,
    mean_audiences,
    profiles_table,
)
from tba_core.growth.ensembles.fits import Estimate, Points, fit_power_law, jackknife, mean_of
from tba_core.growth.ensembles.plan import plan_runs

X = np.geomspace(1, 100, 9)


def profiles_of(runs, **options):
    return profiles_table((run, degree_profile(run, **options)) for run in runs)


@given(st.lists(st.floats(-100, 100), min_size=2, max_size=20))
def test_the_jackknife_of_a_mean_is_the_textbook_error(sample):
    expected = pytest.approx((np.mean(sample), stats.sem(sample)), abs=1e-9)
    assert jackknife(float, np.array(sample)) == expected
    assert mean_of(sample) == expected


def test_one_run_gives_no_error():
    assert np.isnan([mean_of([3]).stderr, jackknife(float, np.array([3.0])).stderr]).all()


def test_errors_of_ratios_and_differences_match_a_simulation():
    a, b = Estimate(5, 0.1), Estimate(-2, 0.03)
    rng = np.random.default_rng(1)
    x, y = rng.normal(*a, 200_000), rng.normal(*b, 200_000)
    assert a.over(b) == pytest.approx(((x / y).mean(), (x / y).std()), rel=0.01)
    assert a.minus(b) == pytest.approx(((x - y).mean(), (x - y).std()), rel=0.01)


@given(st.floats(-4, 4), st.floats(0.01, 100))
def test_an_exact_power_law_is_recovered(slope, height):
    fit = fit_power_law(lambda mean: Points(X, mean), np.tile(height * X**slope, (3, 1)))
    assert (fit.slope, fit.stderr, fit.height) == pytest.approx((slope, 0, height), abs=1e-6)
    assert fit.at(X) == pytest.approx(height * X**slope)


def test_a_fit_agrees_with_scipy_and_skips_zeros():
    y = np.array([9, 7, 4, 3.5, 2, 1, 0.7, 0, 0])
    fit = fit_power_law(lambda mean: Points(X, mean), y[None])
    line = stats.linregress(np.log(X[:7]), np.log(y[:7]))
    assert (fit.slope, np.log(fit.height), fit.most) == pytest.approx((*line[:2], X[6]))
    assert fit_power_law(lambda mean: Points(X[:2], mean), y[None, :2]) is None


def test_the_error_of_a_slope_is_its_spread_when_each_run_is_a_perfect_line():
    """Residuals about the fitted line would give an error near zero here."""
    rng = np.random.default_rng(2)
    fits = [
        fit_power_law(lambda mean: Points(X, mean), X ** rng.normal(-2, 0.05, (10, 1)))
        for _ in range(200)
    ]
    spread = np.std([fit.slope for fit in fits])
    assert np.mean([fit.stderr for fit in fits]) == pytest.approx(spread, rel=0.15)


def test_degrees_drawn_from_a_known_law_give_its_two_slopes():
    rng = np.random.default_rng(3)
    samples = (50 * (1 + rng.pareto(2, (8, 50_000)))).astype(int)
    counts = [zip(*np.unique(sample, return_counts=True), strict=True) for sample in samples]
    runs = pd.DataFrame({"degree_counts": [" ".join(f"{d}:{n}" for d, n in c) for c in counts]})
    for kind, slope in (("cumulative", -2), ("binned", -3)):
        fit = fit_degrees(runs, kind, 64, 640)
        assert abs(fit.slope - slope) < 4 * fit.stderr < 0.1


def test_means_by_degree_match_networkx_and_the_audience_table():
    runs = plan_runs(n=25, k=4, rule="friend-of-friend", runs=3)
    people, link_means = [], []
    for run in runs:
        graph = tba.grow(run.n, run.k, run.rule, seed=run.seed)
        links = tba.audience(graph, 0.3, trials=1024, seed=run.seed)
        link_means.append(links.n_ij.mean())
        people += [
            {
                "degree": degree,
                "clustering": nx.clustering(graph, i),
                "embeddedness": 2 * nx.triangles(graph, i) / degree,
                "n_i_star": links.n_ij[links.actor == i].mean(),
            }
            for i, degree in graph.degree
        ]
    expected = pd.DataFrame(people).groupby("degree").mean().reset_index()
    profiles = profiles_of(runs, gossip_p=0.3)
    found = by_degree(profiles, binned=False)[expected.columns]
    assert found.to_numpy() == pytest.approx(expected.to_numpy())
    (mean,) = mean_audiences(profiles).itertuples()
    assert (mean.n_ij, mean.stderr) == pytest.approx((np.mean(link_means), stats.sem(link_means)))
    assert by_degree(profiles).people.sum() == 75


def test_errors_by_degree_are_the_spread_between_ensembles():
    profiles = profiles_of(plan_runs(n=60, rule="friend-of-friend", runs=200), gossip_p=0, trials=2)
    lowest = pd.DataFrame(
        by_degree(part).iloc[0] for _, part in profiles.groupby(profiles.run % 25)
    )
    assert lowest.clustering_stderr.mean() == pytest.approx(lowest.clustering.std(), rel=0.35)


def test_a_fit_by_degree_finds_a_planted_law_within_its_range():
    degrees = np.array([1, 2, 4, 8, 16, 32, 64])
    profile = pd.DataFrame({"degree": degrees, "people": 5, "clustering": degrees**-0.7})
    profile.loc[6, "clustering"] = 1
    profiles = profiles_table((run, profile) for run in plan_runs(n=99, rule="tba", runs=2))
    assert fit_by_degree(profiles, "clustering", most=32).slope == pytest.approx(-0.7)
    assert fit_by_degree(profiles, "clustering").slope > -0.5
    assert fit_by_degree(profiles, "clustering", least=100) is None
    runs = plan_runs(n=99, rule="tba", runs=3)
    one_record_hub = profiles_table(zip(runs, [profile, profile[:6], profile[:6]], strict=True))
    copies = np.repeat(np.arange(7), [3] * 6 + [1])
    line = stats.linregress(np.log(degrees[copies]), np.log(profile.clustering[copies]))
    assert fit_by_degree(one_record_hub, "clustering").slope == pytest.approx(line.slope)
