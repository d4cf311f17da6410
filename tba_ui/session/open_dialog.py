"""Opens an example, or an uploaded or pasted network after showing how it was understood."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import networkx as nx
import pandas as pd
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from tba_core.errors import InputError
from tba_core.networks.examples import EXAMPLES
from tba_core.networks.files import MAX_UPLOAD_BYTES, READERS, read_network
from tba_core.networks.files.messages import counted
from tba_core.networks.files.reading import Preview, preview
from tba_ui.runtime.limits import hold
from tba_ui.runtime.progress import wait_for
from tba_ui.session.accuracy import set_accuracy
from tba_ui.session.network import Scene, current_scene
from tba_ui.text import plain, show_error

HEADERS = {None: "Detect", True: "The first row is a header", False: "There is no header"}
ENCODINGS = [
    *("utf-8", "utf-16", "windows-1252", "windows-1250", "windows-1251", "mac-roman"),
    *("shift_jis", "gb18030", "big5", "euc-kr"),
]
MOST_PASTED = 2_000_000
LAST_READ = "last_read"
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


def open_button() -> None:
    with st.container(width="content"):
        _button()


@st.fragment
def _button() -> None:
    if st.button("Open", icon=":material/upload_file:"):
        open_dialog(_make_current)


def _make_current(graph: nx.Graph, title: str) -> None:
    view = graph.graph.get("view", {})
    set_accuracy(view)
    current_scene().open(graph, title, " ".join(graph.graph["notes"]), **view)
    current_scene().brought += 1


def _forget() -> None:
    st.session_state.pop(LAST_READ, None)


def _uploader_key() -> str:
    """New for each dialog, or the browser would go on listing a file that has been freed."""
    return f"upload-{st.session_state.get(DIALOGS_CLOSED, 0)}"


def _close() -> None:
    """Streamlit would hold every uploaded file until its visitor has left."""
    _forget()
    st.session_state.pop(_uploader_key(), None)
    st.session_state[DIALOGS_CLOSED] = st.session_state.get(DIALOGS_CLOSED, 0) + 1
    if run := get_script_run_ctx():
        run.uploaded_file_mgr.remove_session_files(run.session_id)


@st.dialog("Open a network", width="medium", on_dismiss=_close)
def open_dialog(use: Callable[[nx.Graph, str], None]) -> None:
    """`use` gets the network and its title, and may refuse it."""
    source = _source()
    if source is None:
        return
    identity, name, data = source
    outcome = st.container()
    options = _reading_options(identity, name, data)
    with outcome:
        try:
            graph = _read(identity, name, data, options)
        except InputError as error:
            show_error(error)
            return
        _report(graph)
        if st.button("Open this network", type="primary", width="stretch"):
            try:
                use(graph, name or "Pasted network")
            except InputError as error:
                show_error(error)
                return
            _close()
            st.rerun()


def _source() -> tuple[str, str | None, bytes] | None:
    """What tells this input from others, its file name, and its content."""
    ways = ["Upload a file", "Paste text"]
    way = st.segmented_control(
        "Source", ways, default=ways[0], required=True, label_visibility="collapsed"
    )
    if way == ways[0]:
        file = st.file_uploader(
            "An edge list, spreadsheet, matrix, GraphML, GEXF, GML, Pajek or JSON; zipped is fine",
            max_upload_size=MAX_UPLOAD_BYTES // 2**20,
            key=_uploader_key(),
        )
        return None if file is None else (file.file_id, file.name, file.getvalue())
    with st.form("paste", border=False):
        text = st.text_area(
            "One link a line", placeholder="Ana, Ben\nBen, Cleo\nCleo, Ana", height=150
        )
        st.form_submit_button("Read")
    if len(text) > MOST_PASTED:
        show_error(f"Pasted text can have {MOST_PASTED:,} characters. Upload it as a file.")
        return None
    return (str(hash(text)), None, text.encode(errors="replace")) if text else None


def _reading_options(identity: str, name: str | None, data: bytes) -> dict[str, Any]:
    """The preview, and the overrides. They start afresh for each new input."""
    table = st.container()
    with st.expander("Read it differently"):
        left, middle, right = st.columns(3)
        options: dict[str, Any] = {
            "format": left.selectbox(
                "Format",
                [None, *READERS],
                format_func=lambda key: READERS.get(key, "Detect"),
                key=f"format-{identity}",
            ),
            "header": middle.selectbox(
                "Header", HEADERS, format_func=HEADERS.__getitem__, key=f"header-{identity}"
            ),
            "encoding": right.selectbox(
                "Encoding",
                [None, *ENCODINGS],
                format_func=lambda key: key or "Detect",
                key=f"encoding-{identity}",
                disabled=name is None,
            ),
        }
        seen = Preview(None, None)
        with suppress(InputError):  # reading gives the same message
            seen = preview(data, name=name, **options)
        if seen.column_names:
            chosen = st.multiselect(
                "The two columns that name the people of a link",
                range(len(seen.column_names)),
                format_func=seen.column_names.__getitem__,
                max_selections=2,
                placeholder=" and ".join(seen.columns or ["Choose two"]),
                key=f"columns-{identity}",
            )
            options["columns"] = tuple(chosen) if len(chosen) == 2 else None
    if seen.rows:
        rows = pd.DataFrame(list(seen.rows[:5]), columns=list(seen.column_names))
        table.dataframe(rows, hide_index=True, row_height=28)
    if seen.format:
        table.caption(plain(" · ".join(filter(None, [READERS[seen.format], seen.encoding]))))
    return options


def _read(identity: str, name: str | None, data: bytes, options: dict[str, Any]) -> nx.Graph:
    request = (identity, options)
    if st.session_state.get(LAST_READ, [None])[0] != request:
        _forget()
        with st.spinner("Reading…", show_time=True):
            graph = wait_for(
                "Reading", lambda _: read_network(data, name=name, **options), compiles=False
            )
        large = current_scene().large
        hold(graph, in_place_of=large.graph if large else None)
        st.session_state[LAST_READ] = (request, graph)
    return st.session_state[LAST_READ][1]


def _report(graph: nx.Graph) -> None:
    notes = "".join(f"\n- {plain(note)}" for note in graph.graph["notes"])
    people, links = counted(len(graph), "person", "people"), counted(graph.size(), "link")
    st.success(f"**{people} and {links}**\n{notes}")
