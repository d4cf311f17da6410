"""What does not fit is refused with its cause, and what has been replaced is freed."""

import gc
import time
import weakref

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

from tba_core.checkpoints import checkpoint
from tba_core.compiled.machine import MEGABYTE
from tba_core.growth.ensembles.plan import plan_runs
from tba_core.growth.settings import check_settings
from tba_core.networks import datasets
from tba_core.networks.datasets import stand_ins
from tba_ui.runtime import cache, exports, memory
from tba_ui.runtime.budget import room_for_runs, room_to_explore
from tba_ui.runtime.cache import cache_budget, cached, peek
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.memory import NoRoom, room_for
from tba_ui.runtime.upload_memory import largest_upload, upload_allowance


@pytest.fixture
def taken(monkeypatch):
    """A server with 690 MB, which holds the megabytes in this list and its cache."""
    held = [450]

    def used():
        return int(sum(held) * MEGABYTE + cache._finished.size)

    monkeypatch.setenv("TBA_MEMORY_MB", "690")
    monkeypatch.setattr(cache, "_finished", cache.ResultStore())
    monkeypatch.setattr(memory._server, "children", lambda recursive: [])
    monkeypatch.setattr(gc, "collect", lambda: 0)
    monkeypatch.setattr(stand_ins, "_most_bytes", stand_ins._most_bytes)
    for module in (memory, exports):
        monkeypatch.setattr(module, "own_memory", used)
    return held


@pytest.mark.parametrize("megabytes", [690, 2_000, 16_000])
def test_the_cache_and_the_uploads_fit_beside_the_server(monkeypatch, megabytes):
    monkeypatch.setenv("TBA_MEMORY_MB", str(megabytes))
    together = memory.SERVER_BYTES + cache_budget() + upload_allowance()
    assert 0.75 * megabytes < together / MEGABYTE < megabytes
    assert (largest_upload() == 200) == (megabytes > 690)


@pytest.mark.usefixtures("taken")
def test_room_that_is_promised_to_one_is_refused_to_another_until_it_is_given_back():
    with room_for(150 * MEGABYTE, "One"):
        message = "Another would take about 150 MB of memory, and this server has 62 MB left of its"
        with pytest.raises(NoRoom, match=message), room_for(150 * MEGABYTE, "Another"):
            pytest.fail("it began")
    with room_for(150 * MEGABYTE, "Another"):
        pass


@pytest.mark.usefixtures("taken")
def test_the_cache_gives_way_only_where_work_needs_its_room():
    cached(("test", 1), lambda _: bytes(30 * MEGABYTE))
    with room_for(100 * MEGABYTE, "Small work"):
        assert peek(("test", 1))
    with pytest.raises(NoRoom), room_for(5_000 * MEGABYTE, "Hopeless work"):
        pytest.fail("it began")
    assert peek(("test", 1))
    with room_for(200 * MEGABYTE, "Large work"):
        assert peek(("test", 1)) is None


def work_that_takes(taken, megabytes):
    def work(_):
        for _ in range(10):
            taken.append(megabytes / 10)
            time.sleep(1.5 * memory.SECONDS_BETWEEN_LOOKS)
            checkpoint()
        return "done"

    return work


def test_a_job_that_fills_the_memory_is_stopped_but_a_small_one_after_it_is_not(taken):
    with pytest.raises(NoRoom, match="690 MB of memory are full"):
        Job(work_that_takes(taken, 300)).result()
    assert sum(taken) <= 690
    assert Job(work_that_takes(taken, 1)).result() == "done"


@pytest.mark.usefixtures("taken")
def test_large_growths_and_comparisons_are_refused_and_ordinary_ones_are_not():
    with room_to_explore(check_settings(10_000, 20, "tba", 0.1, "uniform", 1.0, 1)):
        pass
    with room_for_runs(plan_runs(20_000, 40)):
        pass
    large = check_settings(200_000, 6, "tba", 0.1, "uniform", 1.0, 1)
    with pytest.raises(NoRoom, match=r"200,000 people.*tba grow"), room_to_explore(large):
        pytest.fail("it began")
    with pytest.raises(NoRoom, match="tba compare"), room_for_runs(plan_runs(10**6, 10)):
        pytest.fail("it began")


def test_a_figure_is_not_exported_without_room(taken):
    assert exports.export_refusal() == ""
    taken.append(100)
    assert "112 MB left of its 690 MB" in exports.export_refusal()
    with pytest.raises(NoRoom):
        exports.exported({}, "svg")


def menu_of_downloads():
    from tba_ui.session.downloads import audiences_button, network_downloads

    network_downloads(tuple, "network", 90_000)
    audiences_button(tuple, tuple, 900_000)


@pytest.mark.usefixtures("taken")
def test_a_network_is_written_only_in_the_formats_that_have_room():
    app = AppTest.from_function(menu_of_downloads, default_timeout=90).run()
    buttons = {one.proto.label: one.proto for one in app.get("download_button")}
    disabled = [label for label, button in buttons.items() if button.disabled]
    assert disabled == [
        "Network as GraphML",
        "Network as GEXF (Gephi)",
        "Table of audiences as CSV",
    ]
    assert "about 257 MB" in buttons[disabled[0]].help
    with pytest.raises(NoRoom), exports.room_to_write(90_000, "graphml"):
        pytest.fail("it began")


def page_of_a_data_set():
    from tba_ui.large.sources import network_from
    from tba_ui.runtime.server import prepare_server

    prepare_server()
    network_from("google-plus")


@pytest.mark.usefixtures("taken", "offline")
def test_a_data_set_that_cannot_fit_is_neither_read_nor_offered(monkeypatch, tmp_path):
    (tmp_path / datasets.DATASETS["google-plus"].file_name).touch()
    monkeypatch.setattr(stand_ins, "load", lambda name: pytest.fail("it was read"))
    app = AppTest.from_function(page_of_a_data_set, default_timeout=90).run()
    assert app.subheader[0].value == "Google Plus is too large for this server’s memory"
    assert not app.button
    assert datasets.load_or_stand_in("google-plus").stand_in
    assert datasets.fits_in_memory("facebook")


@pytest.mark.parametrize("setting", ["TBA_MEMORY_MB", "TBA_THREADS"])
def test_a_bad_setting_is_named_on_the_page(monkeypatch, setting):
    monkeypatch.setenv(setting, "plenty")
    app = AppTest.from_function(page_of_a_data_set, default_timeout=90).run()
    assert f"{setting} must be" in app.error[0].value.replace("\\", "")
    assert not app.exception


def test_a_bad_setting_stops_the_command_before_it_serves(tba, monkeypatch):
    monkeypatch.setenv("TBA_MEMORY_MB", "2GB")
    monkeypatch.setattr("streamlit.web.cli.main", lambda *_, **__: pytest.fail("it served"))
    status, _, notes = tba("--no-browser")
    assert (status, "TBA_MEMORY_MB must be a whole number of megabytes" in notes) == (2, True)


def chosen_page():
    """Under AppTest the shell ends every run with st.stop, after which Streamlit frees nothing."""
    import runpy

    import streamlit as st

    from tba_ui.pages import page_file
    from tba_ui.paths import APP_FOLDER
    from tba_ui.runtime.server import prepare_server

    prepare_server()
    runpy.run_path(str(APP_FOLDER / page_file(st.session_state.get("page", "neighbourhood"))))


@pytest.mark.usefixtures("offline")
@pytest.mark.parametrize("page", ["large", "neighbourhood", "extensions"])
def test_a_replaced_network_is_freed_whichever_page_has_shown_it(monkeypatch, page):
    monkeypatch.setattr("tba_ui.shell.frame.open_page", lambda: None)
    app = AppTest.from_function(chosen_page, default_timeout=300)
    scene = app.run().session_state.scene
    graph = nx.relabel_nodes(nx.connected_caveman_graph(120, 5), str)
    nx.set_edge_attributes(graph, 2, "weight")
    graph.graph["notes"] = []
    scene.open_file(graph, "Uploaded")
    assert scene.large
    graph = weakref.ref(graph)
    for shown in (page, "neighbourhood"):
        app.session_state.page = shown
        assert (list(app.run().exception), list(app.error)) == ([], [])
    scene.open(nx.path_graph("abc"), "Another")
    app.run()
    gc.collect()
    assert graph() is None
