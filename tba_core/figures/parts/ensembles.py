"""Clustering, path length and degrees of grown networks, as in the paper's Figure 3d."""

from collections.abc import Sequence
from contextlib import closing

from tba_core.charts.chart import Chart, Guide, Series, spaced_out
from tba_core.charts.ensembles import degree_chart, size_chart
from tba_core.charts.scales import Axis
from tba_core.checkpoints import Progress
from tba_core.figures.drawing.keys import Entry
from tba_core.figures.drawing.panel import DASHED, SOLID
from tba_core.figures.drawing.plot import Plot
from tba_core.figures.drawing.style import INK
from tba_core.figures.figure import Parameter, Tables
from tba_core.growth.ensembles.averages import degree_distribution, summarise_runs
from tba_core.growth.ensembles.measure import runs_table
from tba_core.growth.ensembles.plan import Run
from tba_core.growth.ensembles.sweep import finish_locally
from tba_core.growth.settings import TWO_SIDED

WIDTH, HEIGHT = 320, 270


def largest_size(default: int) -> Parameter:
    return Parameter("n", "People, N up to", default, 30, 100_000, most_offline=10**6, step=500)


def ensemble_tables(planned: Sequence[Run], progress: Progress) -> Tables:
    """Every run with its seed, their means, and the degrees at the largest size."""
    finished = {}
    # One repeat of every size comes first, so that progress is even.
    with closing(finish_locally(sorted(planned, key=lambda run: run.run))) as work:
        for run, measurement in work:
            finished[run] = measurement
            progress(len(finished), len(planned))
    extended = any(run.sampler == TWO_SIDED for run in planned)
    runs = runs_table(((run, finished[run]) for run in planned), extended)
    return {
        "summary": summarise_runs(runs),
        "degrees": degree_distribution(runs[runs.n == runs.n.max()]),
        "runs": runs.drop(columns="degree_counts"),
    }


def ensemble_panels(tables: Tables, series: Sequence[Series], letters: Sequence[str]) -> list[Plot]:
    summary, tail = tables["summary"], degree_chart(tables["degrees"], series)
    clustering, paths = (
        size_chart(summary, series, name) for name in ("clustering", "path_length")
    )
    panels = [
        ("Clustering", clustering, Axis(clustering.y.title, 0, 1)),
        ("Path length", paths, Axis.from_zero(paths.y.title, summary.path_length)),
        (f"Degrees at N = {summary.n.max():,}", tail, tail.log_axis(tail.y)),
    ]
    return [plot_of(letter, *panel) for letter, panel in zip(letters, panels, strict=True)]


def plot_of(letter: str, title: str, chart: Chart, up: Axis) -> Plot:
    """A line through each series, and marks with their errors where there is room."""
    plot = Plot(letter, title, WIDTH, HEIGHT, chart.log_axis(chart.x), up)
    for series in reversed(chart.series):
        rows = chart.curve(series)
        plot.curve(rows.x, rows.y, series.colour, 1, dash_of(series))
        rows = rows[spaced_out(rows.x)]
        tips = [f"{series.label}: {one.y:.3g} at {one.x:,.0f}" for one in rows.itertuples()]
        plot.points(rows.x, rows.y, series.mark, rows.stderr, 4, 0.9, tips)
    for guide in chart.guides:
        draw_guide(plot, guide, "top left" if guide.trend > 0 else "top right")
    return plot


def draw_guide(plot: Plot, guide: Guide, corner: str) -> None:
    """Draw a guide line, named in a corner such as "top left" where no series runs."""
    plot.curve(guide.x, guide.y, INK, 1.2, DASHED)
    left, top, right, bottom = plot.room
    y = top + 12 if "top" in corner else bottom - 12
    x, outwards = (left + 8, 1) if "left" in corner else (right - 4, -1)
    plot.line((x, y), (x + 23 * outwards, y), INK, 1.2, DASHED)
    plot.text((x + 29 * outwards, y), guide.label, corner.split()[1])


def dash_of(series: Series) -> str:
    return SOLID if series.dash == "solid" else series.dash.replace("px", "")


def series_entries(series: Sequence[Series]) -> list[Entry]:
    return [Entry(one.label, one.mark) for one in series]
