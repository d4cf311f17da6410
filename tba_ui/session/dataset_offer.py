"""Offers to download a data set that is not on this computer. Nothing is fetched unasked."""

from collections.abc import Iterable

import streamlit as st

from tba_core.errors import InputError
from tba_core.networks import datasets
from tba_ui.runtime.memory import in_megabytes
from tba_ui.runtime.progress import wait_for
from tba_ui.runtime.upload_memory import upload_allowance
from tba_ui.text import plain, show_error

ICON = ":material/cloud_download:"


def offer_download(name: str) -> None:
    """Show a box that offers the data set, on a page that has nothing to show without it."""
    dataset = datasets.DATASETS[name]
    with st.container(border=True):
        st.subheader(f"{dataset.title} {_state(name)}")
        st.write(
            plain(
                f"The paper uses {dataset.rows:,} rows of {dataset.file_name}. "
                f"Data: {dataset.credit}."
            )
        )
        if not datasets.fits_in_memory(name):
            st.caption(_why_too_large(name))
            return
        if st.button("Download it from SNAP", type="primary", icon=ICON):
            _download(name)
        st.caption(plain(f"Without internet, put that file in {datasets.folder()}."))


def offer_downloads(networks: Iterable[datasets.RealNetwork]) -> None:
    """Show a line that offers the data set, for each of these networks that is a stand-in."""
    for network in networks:
        if not network.stand_in:
            continue
        dataset = datasets.DATASETS[network.name]
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"{dataset.title} {_state(network.name)}, so **{network.title}** stands in."
            )
            if not datasets.fits_in_memory(network.name):
                continue
            wanted = st.button(
                f"Download {dataset.title}",
                icon=ICON,
                help=plain(
                    f"From SNAP. Without internet, put {dataset.file_name} in {datasets.folder()}."
                ),
            )
        if wanted:
            _download(network.name)


def _why_too_large(name: str) -> str:
    return (
        f"It takes about {in_megabytes(datasets.DATASETS[name].memory)}, and this server has "
        f"{in_megabytes(upload_allowance())} for networks. Run the app on a larger computer."
    )


def _state(name: str) -> str:
    if not datasets.fits_in_memory(name):
        return "is too large for this server’s memory"
    return "is damaged" if datasets.is_present(name) else "is not on this computer"


def _download(name: str) -> None:
    task = f"Downloading {datasets.DATASETS[name].title}"
    try:
        wait_for(task, lambda report: datasets.fetch(name, progress=report), "rows")
    except InputError as error:
        show_error(error)
    else:
        st.rerun()
