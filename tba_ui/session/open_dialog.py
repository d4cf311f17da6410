"""Opens an example, or an uploaded or pasted network after showing how it was understood."""

from collections.abc import Callable
from typing import Any

import networkx as nx
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from tba_core.errors import InputError
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.files import READERS
from tba_core.networks.files.questions import AmbiguousFileError
from tba_core.networks.files.reading import Preview
from tba_ui.paths import ASSETS
from tba_ui.runtime.upload_memory import largest_upload
from tba_ui.session.accuracy import set_accuracy
from tba_ui.session.dropped_files import Dropped, sort_dropped
from tba_ui.session.file_reading import (
    Corrections,
    reading_settings,
    show_columns,
    show_merging,
    table_of_people,
)
from tba_ui.session.network import Scene, current_scene
from tba_ui.session.upload import Upload, size_of
from tba_ui.text import plain, show_error

MOST_PASTED = 2_000_000
UPLOAD = "upload"
DIALOGS_CLOSED = "open_dialogs_closed"


def examples_menu(scene: Scene) -> None:
    chosen = st.menu_button(
        "Examples",
        list(EXAMPLES),
        format_func=lambda name: EXAMPLES[name].title,
        icon=":material/gallery_thumbnail:",
    )
    if chosen:
        scene.open_example(EXAMPLES[chosen])


def open_button(p_on_show: Callable[[], float] | None = None) -> None:
    """Show Open. A page with a p of its own passes it on to a file that has saved none."""
    with st.container(width="content"):
        _button(p_on_show)


@st.fragment
def _button(p_on_show: Callable[[], float] | None) -> None:
    def make_current(graph: nx.Graph, title: str) -> None:
        scene, view = current_scene(), graph.graph.get("view", {})
        set_accuracy(view)
        scene.open_file(graph, title)
        if p_on_show and "p" not in view:
            scene.choose_p(max(p_on_show(), 0.01))  # the canvas's smallest step

    if st.button("Open", icon=":material/upload_file:"):
        open_dialog(make_current)


def _uploader_key() -> str:
    """A new key for each dialog, or the browser would go on listing a file that was freed."""
    return f"upload-{st.session_state.get(DIALOGS_CLOSED, 0)}"


def _close() -> None:
    """Free the uploaded files, which Streamlit would hold until their visitor has left."""
    for key in (UPLOAD, _uploader_key(), f"{_uploader_key()}-people"):
        st.session_state.pop(key, None)
    st.session_state[DIALOGS_CLOSED] = st.session_state.get(DIALOGS_CLOSED, 0) + 1
    if run := get_script_run_ctx():
        run.uploaded_file_mgr.remove_session_files(run.session_id)


@st.dialog("Open a network", width="large", on_dismiss=_close)
def open_dialog(use: Callable[[nx.Graph, str], None]) -> None:
    """Show the dialog. `use` gets the network and its title, and may refuse it."""
    if (source := _source()) is None:
        st.session_state.pop(UPLOAD, None)
        _offer_survey()
        return
    upload = st.session_state.get(UPLOAD)
    if upload is None or upload.identity != source.identity:
        upload = st.session_state[UPLOAD] = Upload(source.identity, source.name, source.data)
    if source.remark:
        st.caption(plain(source.remark))
    columns, outcome, decision = (
        st.container(),
        st.container(),
        st.container(horizontal=True, vertical_alignment="center"),
    )
    with st.expander("Read it differently"):
        settings = reading_settings(upload.identity, upload.name is not None)
        if settings != upload.settings:
            upload.settings, upload.corrections = settings, Corrections()
        arguments = settings | upload.corrections.arguments()
        seen = upload.preview(arguments)
        _choose_part(upload, seen)
        is_pasted = upload.name is None
        people = table_of_people(f"{_uploader_key()}-people") if is_pasted else source.people
    corrections = upload.corrections
    arguments |= {"people": people, "merge_names": corrections.merge_names}
    arguments["merge"] = dict(corrections.merge)
    with columns:
        if seen.rows:
            show_columns(seen, upload.corrections, upload.identity)
    with decision:
        opening = st.container(width="content")
        arguments["mutual"] = st.toggle("Only ties that both name", key=f"mutual-{upload.identity}")
        if upload.corrections != Corrections():
            st.button(
                "Start over",
                type="tertiary",
                on_click=setattr,
                args=(upload, "corrections", Corrections()),
            )
    with outcome:
        graph = _outcome(upload, arguments, seen)
        if (
            opening.button("Open this network", type="primary", disabled=graph is None)
            and graph is not None
        ):
            try:
                use(graph, upload.name or "Pasted network")
            except InputError as error:
                show_error(error)
                return
            _close()
            st.rerun()


def _outcome(upload: Upload, arguments: dict[str, Any], seen: Preview) -> nx.Graph | None:
    """Shows the network, or a question, or why there is none."""
    if not upload.corrections.names_people:
        st.info(
            "Mark one column as **Person**, and each column in which they name somebody as "
            "**Names others**."
        )
        return None
    try:
        with st.spinner("Reading…", show_time=True):
            graph, picture, pictured = upload.read(arguments)
    except AmbiguousFileError as question:
        _ask(upload, question, arguments)
        return None
    except InputError as error:
        show_error(error)
        return None
    with st.container(horizontal=True, vertical_alignment="center", key="understood"):
        part = f"The {pictured:,} with the most friends" if pictured < len(graph) else None
        st.image(picture, width=240, caption=part)
        read_as = " · ".join(filter(None, [READERS.get(seen.format or ""), seen.encoding]))
        notes = "".join(f"\n- {plain(note)}" for note in graph.graph["notes"])
        st.success(f"**{size_of(graph)}** &ensp; {plain(read_as)}\n{notes}")
    show_merging(graph, upload.corrections, upload.identity)
    return graph


def _ask(upload: Upload, question: AmbiguousFileError, arguments: dict[str, Any]) -> None:
    st.warning(f"{plain(question.doubt)} **Which is right?**")
    sizes = upload.sizes(question, arguments)
    with st.container(gap="xxsmall", key="readings"):
        for at, (reading, size) in enumerate(zip(question.readings, sizes, strict=True)):
            label = plain(reading.description) + (f": **{size}**" if size else "")
            st.button(
                label,
                key=f"reading-{at}",
                width="stretch",
                on_click=upload.corrections.answers.append,
                args=(dict(reading.arguments),),
            )


def _choose_part(upload: Upload, seen: Preview) -> None:
    def choose() -> None:
        upload.corrections = Corrections([{"relation": st.session_state[key]}])

    if seen.parts:
        key = f"part-{upload.identity}"
        st.session_state[key] = seen.parts[0]
        st.selectbox(
            "The sheet or file with the links", sorted(seen.parts), key=key, on_change=choose
        )


def _offer_survey() -> None:
    st.download_button(
        "No data yet? Download a class survey to fill in",
        (ASSETS / "class-survey.csv").read_bytes(),
        "class-survey.csv",
        "text/csv",
        type="tertiary",
        icon=":material/download:",
        on_click="ignore",
    )


def _source() -> Dropped | None:
    ways = ["Upload a file", "Paste text"]
    way = st.segmented_control(
        "Source", ways, default=ways[0], required=True, label_visibility="collapsed"
    )
    if way == ways[0]:
        files = st.file_uploader(
            "A survey, list of links, matrix or network file, with its table of people if it has "
            "one; zipped is fine",
            accept_multiple_files=True,
            max_upload_size=largest_upload(),
            key=_uploader_key(),
        )
        return sort_dropped(files) if files else None
    with st.form("paste", border=False):
        text = st.text_area(
            "One link a line", placeholder="Ana, Ben\nBen, Cleo\nCleo, Ana", height=150
        )
        st.form_submit_button("Read")
    if len(text) > MOST_PASTED:
        show_error(f"Pasted text can have {MOST_PASTED:,} characters. Upload it as a file.")
        return None
    return Dropped(str(hash(text)), None, text.encode(errors="replace")) if text else None
