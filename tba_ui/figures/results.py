"""Computes the open figure within the server's limits, shows it, and offers it as files."""

from functools import partial

import streamlit as st

from tba_core.checkpoints import Progress
from tba_core.figures import manifest
from tba_core.figures.drawing.export import MEDIA_TYPES, panel_corners, size_of
from tba_core.figures.drawing.style import FIGURE_WIDTH, typeset
from tba_core.figures.figure import Figure
from tba_core.figures.request import FigureRequest, MadeFigure, heading_of, make
from tba_core.networks.files.csv_export import for_spreadsheets
from tba_ui.runtime.budget import room_for_runs
from tba_ui.runtime.cache import cached
from tba_ui.runtime.exports import export_refusal, exported
from tba_ui.runtime.limits import check_seconds
from tba_ui.runtime.progress import wait_for
from tba_ui.session.downloads import download_button
from tba_ui.text import plain

# Of one core, by the figure's own estimate.
MOST_SECONDS = 120


def result_for(request: FigureRequest) -> MadeFigure:
    seconds = request.figure.seconds(request.given)
    check_seconds(seconds, MOST_SECONDS, "Choose smaller sizes", request.command)

    def compute(report: Progress) -> MadeFigure:
        with room_for_runs(request.figure.runs(request.given)):
            return make(request, lambda done, total: report(100 * done // max(total, 1), 100))

    key, task = ("figure", request), f"Computing {heading_of(request.id)}"
    return wait_for(task, partial(cached, key, compute), "per cent")


def show_panels(result: MadeFigure) -> None:
    """Show each panel as a chart of its own, so that a phone can stack them."""
    panels = result.layout["panels"]
    _, height = panel_corners(panels, FIGURE_WIDTH)
    widths = "".join(
        f".st-key-figure-panels :has(> .st-key-panel-{number}) "
        f"{{ --share: {size_of(panel)[0] / FIGURE_WIDTH} }}"
        for number, panel in enumerate(panels)
    )
    st.html(
        f"<style>.st-key-figure-panels {{ --aspect: {FIGURE_WIDTH / height} }} {widths}</style>"
    )
    with st.container(horizontal=True, key="figure-panels"):
        for number, (panel, words) in enumerate(zip(panels, result.descriptions, strict=True)):
            with st.container(key=f"panel-{number}"):
                st.vega_lite_chart(spec=panel, width="content", theme=None, alt=words)
    with st.container(key="figure-sentence"):
        st.markdown(plain(typeset(result.sentence)))


def show_words(figure: Figure) -> None:
    st.subheader("What to look for")
    st.markdown(plain(typeset(figure.look_for)))


def show_command(request: FigureRequest, result: MadeFigure | None) -> None:
    if result:
        st.caption(plain(typeset(" ".join(result.layout["notes"]))))
    st.markdown(f"This command makes {heading_of(request.id)} exactly as it is set here:")
    st.code(request.command, language=None, wrap_lines=True)


def download_menu(result: MadeFigure | None) -> None:
    with st.popover("Download", icon=":material/download:", disabled=result is None):
        if result is None:
            return
        if refusal := export_refusal():
            st.caption(plain(refusal))
        else:
            for format, media_type in MEDIA_TYPES.items():
                picture = partial(exported, result.layout, format)
                label = f"Figure as {format.upper()}"
                download_button(label, picture, result.file_name(format), media_type)
        for table in result.tables:
            label = f"Data as CSV: {table.replace('-', ' ')}"
            download_button(
                label,
                partial(for_spreadsheets, result.tables[table]),
                result.table_name(table),
                "text/csv",
            )
        record = partial(_manifest, result)
        download_button("Manifest", record, manifest.FILE_NAME, "application/json")


def _manifest(result: MadeFigure) -> str:
    entry = manifest.entry_for(
        result,
        {result.table_name(name): for_spreadsheets(table) for name, table in result.tables.items()},
    )
    return manifest.manifest_text({result.request.id: entry})
