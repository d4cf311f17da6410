"""Fits the process to serving visitors on this machine."""

import streamlit as st

from tba_core.compiled.threads import thread_count
from tba_core.errors import InputError
from tba_core.networks.datasets.stand_ins import limit_memory
from tba_ui.runtime.download_grace import give_downloads_grace
from tba_ui.runtime.scheduling import share_the_interpreter
from tba_ui.runtime.stale_callbacks import forget_stale_callbacks
from tba_ui.runtime.upload_memory import upload_allowance
from tba_ui.text import show_error


def prepare_server() -> None:
    """The first call of every run. A bad setting in the environment ends the page with its name."""
    share_the_interpreter()
    give_downloads_grace()
    forget_stale_callbacks()
    try:
        thread_count()
        limit_memory(upload_allowance())
    except InputError as error:
        show_error(error)
        st.stop()
