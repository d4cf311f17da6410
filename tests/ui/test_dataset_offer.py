"""The Large networks page's download, from a server on loopback."""

import pytest
from streamlit.testing.v1 import AppTest

from tba_core.networks import datasets
from tba_core.networks.datasets import stand_ins
from tests.core.networks.test_datasets import SMALL, server  # noqa: F401


def page():
    import streamlit as st

    from tba_ui.large.sources import network_from

    if explored := network_from("path"):
        st.text(f"{explored.summary.people} people. {explored.about}")


@pytest.mark.usefixtures("server")
def test_a_data_set_downloads_only_when_asked(monkeypatch):
    for module in (datasets, stand_ins):
        monkeypatch.setattr(module, "DATASETS", SMALL)
    app = AppTest.from_function(page, default_timeout=90).run()
    assert not datasets.is_present("path")
    assert app.button[0].click().run().text[0].value == "301 people. Data: Nobody."
