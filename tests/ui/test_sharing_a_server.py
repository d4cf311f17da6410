"""Limits on work, giving way to clicks, and stopping work that nobody waits for."""

import gc
import gzip
import json
import sys
import time
import tracemalloc
from dataclasses import replace

import networkx as nx
import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.testing.v1 import AppTest

import tba_core as tba
from tba_core.checkpoints import Abandoned, watched_by
from tba_core.compiled.threads import map_on_threads
from tba_core.networks.arrays import index_network
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.reading import read_network
from tba_core.networks.subsample import find_communities
from tba_ui.runtime import download_grace, scheduling, upload_memory
from tba_ui.runtime.budget import Accuracy, check_whole_network
from tba_ui.runtime.limits import TooMuchWork
from tba_ui.runtime.scheduling import share_the_interpreter
from tba_ui.runtime.upload_memory import within_allowance
from tba_ui.session.growth import lanes_for
from tba_ui.session.network import Scene
from tba_ui.views.curves import results_for


def test_a_growth_within_each_limit_is_refused_for_their_product():
    largest = {"n": 500, "k": 20, "p": 0.9}
    assert len(lanes_for(largest)) == 1
    with pytest.raises(TooMuchWork, match=r"tba grow --n 500 --k 20 .* --exponent 2.0"):
        lanes_for(largest | {"exponent": 2})


def test_a_dense_drawing_with_many_trials_is_refused_before_any_work():
    scene = Scene()
    scene.open(nx.complete_graph(100), "Clique")
    with pytest.raises(TooMuchWork, match=r"Lower the trials.*tba audience"):
        results_for(scene, Accuracy(trials=20_000), lambda *_: pytest.fail("it began"))


def test_a_survey_is_refused_for_links_times_trials_or_a_giant_hub():
    dense, accuracy = index_network(nx.complete_graph(500)), Accuracy()
    check_whole_network(dense, accuracy)
    with pytest.raises(TooMuchWork, match="Lower the trials"):
        check_whole_network(dense, replace(accuracy, trials=20_000))
    with pytest.raises(TooMuchWork, match="another method"):
        check_whole_network(
            index_network(nx.wheel_graph(30_000)), replace(accuracy, method="approximate")
        )


def opened(data):
    return within_allowance(lambda: read_network(data, attributes=True), len(data))


def test_uploads_count_against_one_allowance_for_as_long_as_they_live(monkeypatch):
    gc.collect()
    monkeypatch.setattr(upload_memory, "WORTH_COUNTING", 2**18)
    monkeypatch.setattr(upload_memory, "upload_allowance", lambda: 3 * 2**20)
    loners = b"*Vertices 3000\n"
    first = opened(loners)
    with pytest.raises(TooMuchWork, match="open now"):
        opened(loners)
    assert len(opened(b"a b\nb c\n")) == 3
    del first
    assert len(opened(loners)) == 3000


HOGS = {
    "stated people": lambda: b"*Vertices 2500000\n",
    "an emoji": lambda: gzip.compress(b"# a comment\n" * 500_000 + "a 😀".encode()),
    "swelling": lambda: gzip.compress(bytes(10**8), 1),
    "empty objects": lambda: b"[" + b"{}," * 10**6 + b"{}]",
    "links": lambda: "".join(f"p{at},p{at + 1}\n" for at in range(200_000)).encode(),
    "sparse details": lambda: json.dumps(
        [{"source": "a", "target": "b", f"k{at % 1900}": 1} for at in range(20_000)]
    ).encode(),
}


@pytest.mark.parametrize("hog", HOGS)
@pytest.mark.usefixtures("alone")
def test_a_file_is_refused_before_it_takes_more_than_the_allowance(monkeypatch, hog):
    data, allowance = HOGS[hog](), 30 * 2**20
    monkeypatch.setattr(upload_memory, "WORTH_COUNTING", 2**20)
    monkeypatch.setattr(upload_memory, "upload_allowance", lambda: allowance)
    tracemalloc.start()
    try:
        with pytest.raises(TooMuchWork, match="30 MB of memory"):
            opened(data)
        assert tracemalloc.get_traced_memory()[1] < 1.2 * allowance
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("platform", "least"), [("win32", 0.001), ("linux", 0.0001)])
def test_threads_switch_after_a_wait_that_the_system_can_keep(monkeypatch, platform, least):
    before = sys.getswitchinterval()
    monkeypatch.setattr(sys, "platform", platform)
    try:
        share_the_interpreter()
        assert least <= sys.getswitchinterval() < 5 * least
    finally:
        sys.setswitchinterval(before)


def test_threads_reading_and_finding_communities_stop_at_a_checkpoint():
    done = []

    def stop_soon():
        if len(done) >= 5:
            raise Abandoned

    with watched_by(stop_soon):
        with pytest.raises(Abandoned):
            map_on_threads(done.append, range(10_000))
        with pytest.raises(Abandoned):
            tba.read_network("".join(f"{i},{i + 1}\n" for i in range(2000)).encode())
        with pytest.raises(Abandoned):
            find_communities(nx.karate_club_graph(), seed=1)
    assert len(done) < 100


def test_a_long_job_waits_for_a_click_but_is_never_starved(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(scheduling, "monotonic", lambda: clock[0])
    monkeypatch.setattr(scheduling, "sleep", lambda seconds: clock.append(clock.pop() + seconds))
    monkeypatch.setattr(scheduling, "_clicks", {})

    def share_of_time_worked(click):
        give_way, began = scheduling.Throttle(), clock[0]
        for _ in range(10_000):
            click()
            give_way()
            clock[0] += 0.001
        return 10 / (clock[0] - began)

    assert share_of_time_worked(scheduling.click_arrived) == pytest.approx(1 / 3, abs=0.02)
    assert share_of_time_worked(scheduling.click_answered) == pytest.approx(1)


def test_a_download_outlasts_other_runs_for_a_while_and_is_then_freed(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(download_grace, "monotonic", lambda: clock[0])
    download_grace.give_downloads_grace()
    storage = MemoryMediaFileStorage("/media")
    manager = MediaFileManager(storage)

    def runs_end(seconds_apart):
        for _ in range(3):
            manager.remove_orphaned_files()
            clock[0] += seconds_apart

    button = manager.add_deferred(lambda: "a,b", "text/csv", "here")
    manager.clear_session_refs()
    runs_end(1)
    name = manager.execute_deferred(button).rpartition("/")[2]
    runs_end(1)
    assert storage.get_file(name).content == b"a,b"
    runs_end(download_grace.GRACE_SECONDS)
    for fetch, key in ((manager.execute_deferred, button), (storage.get_file, name)):
        with pytest.raises(MediaFileStorageError):
            fetch(key)


def test_memory_that_no_estimate_foresaw_is_noticed_while_it_is_taken(monkeypatch):
    monkeypatch.setattr(upload_memory, "upload_allowance", lambda: 60 * 2**20)
    taken = []

    def hoard():
        for _ in range(30):
            taken.append(b"x" * 40 * 2**20)  # large enough never to reuse what was freed
            time.sleep(2 * upload_memory.SECONDS_BETWEEN_LOOKS)
            look_at_memory()

    with pytest.raises(TooMuchWork, match="60 MB"):
        within_allowance(hoard, 0)
    assert len(taken) < 10


def two_slow_waits():
    import time

    from tba_ui.runtime.progress import QUIET_SECONDS, wait_for

    for _ in range(2):
        wait_for("Reading", lambda report: (report(1, 2), time.sleep(QUIET_SECONDS + 0.3)))


def test_one_run_may_show_two_bars_for_one_task():
    assert not AppTest.from_function(two_slow_waits, default_timeout=90).run().exception
