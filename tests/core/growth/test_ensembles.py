import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import sem

from tba_core import InputError, grow
from tba_core.growth.ensembles.averages import (
    degree_distribution,
    departure,
    first_reaching,
    summarise_runs,
)
from tba_core.growth.ensembles.measure import measured_table
from tba_core.growth.ensembles.plan import plan_runs, sizes_up_to
from tba_core.growth.ensembles.sweep import compare
from tba_core.growth.settings import LABELS


def test_each_row_is_what_networkx_measures_on_the_network_of_its_seed():
    table = compare(n=40, k=[4, 5], rule=LABELS, p=0.3, first_contact="preferential", runs=1)
    assert len(table) == 2 * len(LABELS)
    for row in table.itertuples():
        graph = grow(row.n, row.k, row.rule, 0.3, "preferential", seed=row.seed)
        giant = graph.subgraph(max(nx.connected_components(graph), key=len))
        counts = enumerate(nx.degree_histogram(graph))
        assert row.clustering == pytest.approx(nx.average_clustering(graph))
        assert row.path_length == pytest.approx(nx.average_shortest_path_length(giant))
        assert row.max_degree == max(dict(graph.degree).values())
        assert row.degree_counts == " ".join(f"{d}:{count}" for d, count in counts if count)


def test_a_rule_runs_once_for_the_parameters_it_ignores():
    rules = ["tba", "friend-of-friend", "erdos-renyi"]
    runs = plan_runs(n=20, rule=rules, p=[0.1, 0.5, 0.9], exponent=[1, 2], runs=1)
    assert [sum(run.rule == rule for run in runs) for rule in rules] == [6, 2, 1]


@given(st.permutations([0, 0.25, 1]), st.permutations([10, 20, 30]), st.integers(0, 2**70))
def test_a_seed_depends_on_its_run_alone(chances, sizes, seed):
    grid = plan_runs(n=sizes, p=chances, runs=3, seed=seed)
    alone = plan_runs(n=float(sizes[0]), rule="tba", p=float(chances[0]), runs=2, seed=seed)
    assert set(alone) < set(grid)
    others = plan_runs(n=sizes, p=chances, runs=3, seed=seed + 1)
    assert len({run.seed for run in grid + others}) == 2 * len(grid)


def test_threads_change_nothing(monkeypatch):
    tables = []
    for threads in ("1", "5"):
        monkeypatch.setenv("TBA_THREADS", threads)
        tables.append(compare(n=[200, 20], runs=6))
    pd.testing.assert_frame_equal(*tables, check_exact=True)


@pytest.mark.parametrize(
    ("grid", "cause"),
    [
        ({"n": [100, 6]}, "N must be larger than k"),
        ({"p": [0.1, 1.5]}, "from 0 to 1, not 1.5"),
        ({"rule": []}, "at least one value"),
        ({"runs": 10**9}, "the limit is"),
    ],
)
def test_an_impossible_grid_names_its_cause(grid, cause):
    with pytest.raises(InputError, match=cause):
        plan_runs(**grid)


@given(st.integers(2, 40), st.integers(1, 20_000))
def test_sizes_rise_from_above_k_to_the_largest(k, extra):
    sizes = sizes_up_to(k + extra, k)
    assert sizes == sorted(set(sizes))
    assert (sizes[0] > k, sizes[-1]) == (True, k + extra)


def test_means_errors_and_ratios():
    runs = compare(n=60, p=[0.1, 0.9], runs=5)
    summary = summarise_runs(runs)
    ours, theirs = runs[runs.p == 0.9].path_length, runs[runs.p.isna()].path_length
    row = summary[summary.p == 0.9].iloc[0]
    assert [row.runs, row.path_length, row.path_length_stderr] == pytest.approx(
        [5, np.mean(ours), sem(ours)]
    )
    ratio = departure(summary).set_index(["measure", "p"]).loc["path_length", 0.9]
    assert ratio.ratio == pytest.approx(ours.mean() / theirs.mean())
    slopes = [1 / theirs.mean(), ours.mean() / theirs.mean() ** 2]
    assert ratio.stderr == pytest.approx(np.hypot(slopes[0] * sem(ours), slopes[1] * sem(theirs)))


def test_a_crossing_is_interpolated_on_the_log_scale():
    ratios = pd.DataFrame({"measure": "max_degree", "p": [0, 0.2, 0.4], "ratio": [1, 1, 4]})
    assert first_reaching(ratios, "max_degree", 2) == pytest.approx(0.3)
    assert first_reaching(ratios, "max_degree", 5) is None


@given(st.lists(st.lists(st.integers(0, 70), min_size=6, max_size=6), min_size=2, max_size=4))
def test_distributions_match_counting_people(networks):
    texts = [" ".join(f"{d}:{row.count(d)}" for d in sorted(set(row))) for row in networks]
    runs = measured_table([{"n": 6, "max_degree": 0, "degree_counts": text} for text in texts])
    degrees = np.array(networks)
    for row in degree_distribution(runs).itertuples():
        shares = (degrees >= row.degree).mean(axis=1)
        assert [row.share, row.stderr] == pytest.approx(
            [shares.mean(), shares.std(ddof=1) / len(shares) ** 0.5]
        )
    binned = degree_distribution(runs, "binned")
    widths = binned.most - binned.least + 1
    assert (binned.share * widths).sum() == pytest.approx((degrees > 0).mean())
    for row, width in zip(binned.itertuples(), widths, strict=True):
        inside = (row.least <= degrees) & (degrees <= row.most)
        assert row.share == pytest.approx(inside.mean() / width)
