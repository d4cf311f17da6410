"""Tells which of the files dropped on the Open dialog holds the links, and which the people."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.parts import likeliest_links
from tba_ui.runtime.progress import wait_for
from tba_ui.runtime.upload_memory import within_allowance

SORTED = "dropped_files_sorted"


class Dropped(NamedTuple):
    """The input with the links. `identity` tells it from others, and `remark` says why."""

    identity: str
    name: str | None
    data: bytes
    people: bytes | None = None
    remark: str = ""


def sort_dropped(files: Sequence[UploadedFile]) -> Dropped:
    """The last file of links, with the last table of people. A later file replaces an earlier."""
    of_links = _places_of_links(files) if files[1:] else [0]
    chosen = of_links[-1]
    if of_links[1:]:
        titles = {at: files[at].name for at in reversed(of_links)}
        chosen = st.selectbox("The file with the links", titles, format_func=titles.__getitem__)
    listing = max(set(range(len(files))) - set(of_links), default=None)
    links, remarks, people = files[chosen], [], None
    if listing is not None:
        people = files[listing].getvalue()
        remarks.append(
            f"Links from {quoted(links.name)}, people from {quoted(files[listing].name)}."
        )
    if unread := [file.name for at, file in enumerate(files) if at not in (chosen, listing)]:
        remarks.append(f"Not read: {some_of(unread, 6)}.")
    return Dropped(links.file_id, links.name, links.getvalue(), people, " ".join(remarks))


def _places_of_links(files: Sequence[UploadedFile]) -> list[int]:
    ids = [file.file_id for file in files]
    if st.session_state.get(SORTED, [None])[0] != ids:
        work = partial(likeliest_links, [(file.name, file.getvalue()) for file in files])
        size = sum(file.size for file in files)
        try:
            places = wait_for("Reading", lambda _: within_allowance(work, size))
        except InputError:  # reading the last one says why
            places = list(range(len(files)))
        st.session_state[SORTED] = ids, places
    return st.session_state[SORTED][1]
