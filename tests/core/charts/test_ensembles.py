import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

from tba_core.charts import ensembles, with_plotly
from tba_core.charts.ensembles import series_of
from tba_core.charts.marks import MOST_CHANCES
from tba_core.growth.ensembles.averages import degree_distribution, summarise_runs
from tba_core.growth.ensembles.sweep import compare


def test_guides_recover_the_laws_behind_their_data():
    n = np.array([15, 60, 250, 1000, 2000])
    summary = pd.DataFrame({"n": n, "clustering": 0.4 + 3 / n, "path_length": 1 + 2 * np.log(n)})
    assert ensembles.clustering_limit(summary).y == pytest.approx(0.4)
    assert ensembles.logarithmic_growth(summary).y == pytest.approx(1 + 2 * np.log([15, 2000]))
    assert ensembles.clustering_limit(summary[:2]) is None
    degree = np.arange(3.0, 100)
    for kind, slope in (("cumulative", -2), ("binned", -3)):
        table = pd.DataFrame({"k": 6, "degree": degree, "share": 5 * degree**slope})
        guide = ensembles.power_law(table, kind)
        assert guide.y == pytest.approx(5 * guide.x**slope)


def test_values_of_p_differ_by_more_than_colour():
    series = series_of([("tba", p / 10) for p in range(MOST_CHANCES)])
    assert len({one.dash for one in series}) == MOST_CHANCES


def test_plotly_accepts_the_figures_and_they_hold_the_means():
    runs = compare(n=[20, 50, 200], rule="tba", runs=3)
    summary, series = summarise_runs(runs), series_of([("tba", 0.1)])
    binned = degree_distribution(runs[runs.n == 200], "binned")
    for figure, means in (
        (with_plotly.clustering_plot(summary, series), summary.clustering),
        (with_plotly.path_length_plot(summary, series), summary.path_length),
        (with_plotly.degree_plot(binned, series, "binned"), binned.share),
    ):
        band, curve, _guide = go.Figure(figure).data
        assert list(curve.y) == list(means)
        assert max(band.y) > max(means)
