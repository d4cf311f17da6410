from dataclasses import replace

import pytest
import streamlit as st

from tba_core import InputError
from tba_core.claims.catalogue import CLAIMS
from tba_ui.claims import job as jobs
from tba_ui.claims import markup
from tba_ui.runtime import jobs as background

pytestmark = pytest.mark.usefixtures("tiny", "offline")


@pytest.fixture
def two_claims(monkeypatch):
    claims = {id: CLAIMS[id] for id in ("degrees", "first-contact")}
    monkeypatch.setattr(jobs, "CLAIMS", claims)
    return claims


def test_a_view_is_restored_and_a_bad_one_changes_nothing(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    usual = jobs.PART.capture()
    jobs.PART.restore({"effort": "full", "seed": 9})
    for bad in ({"effort": "huge"}, {"seed": -1}, {"seed": 2**60}, {"seed": "1"}, {"effort": []}):
        with pytest.raises(InputError):
            jobs.PART.restore(bad)
    assert jobs.PART.capture() == {"effort": "full", "seed": 9}
    jobs.PART.restore({})
    assert jobs.PART.capture() == usual


def test_visitors_share_a_job_until_a_data_set_arrives(tmp_path):
    job = jobs.job_for("quick", 3)
    assert jobs.job_for("quick", 3) is job is not jobs.job_for("quick", 4)
    (tmp_path / "facebook_combined.txt.gz").write_bytes(b"")
    assert jobs.job_for("quick", 3, earlier=job) is not job


def test_a_visitor_keeps_a_job_that_the_cache_has_dropped(monkeypatch):
    job = jobs.job_for("full", 0)
    monkeypatch.setattr(jobs, "cached", lambda key, compute: compute(None))
    assert jobs.job_for("full", 0, earlier=job) is job is not jobs.job_for("full", 0)


def test_work_ends_when_nobody_watches_and_can_continue(two_claims, monkeypatch):
    job = jobs.ClaimsJob("quick", 1)
    with monkeypatch.context() as impatient:
        impatient.setattr(background, "PATIENCE_SECONDS", -1)
        job.keep_going(wait=60)
    assert (job.findings, job.failure) == ({}, None)
    while len(job.findings) < 2 and not job.failure:
        job.keep_going(wait=0.2)
    job.stop()
    assert list(job.charts) == list(job.findings) == list(two_claims)
    assert markup.tally(job.findings).count("<li>") == 2


def test_a_failure_is_kept_for_the_page(two_claims):
    two_claims["degrees"] = replace(two_claims["degrees"], check=lambda study: 1 / 0)
    job = jobs.ClaimsJob("quick", 1)
    while job.working:
        job.keep_going(wait=0.2)
    assert isinstance(job.failure, ZeroDivisionError)


def test_symbols_are_lowered_and_markup_stays_text():
    assert markup.rich("n_i* < k_i, p_c") == "n<sub>i*</sub> &lt; k<sub>i</sub>, p<sub>c</sub>"
