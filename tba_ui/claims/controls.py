"""The controls beside the page's title."""

import streamlit as st

from tba_core.claims.catalogue import checks_table
from tba_ui.claims.job import FIELDS, ClaimsJob, job_for
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.downloads import csv_button

JOB = "claims_job"
LABELS = {"quick": "Quick", "full": "Full size"}


def chosen_job() -> ClaimsJob:
    st.segmented_control(
        "Sample size",
        LABELS,
        required=True,
        format_func=LABELS.__getitem__,
        label_visibility="collapsed",
        **FIELDS.bind("effort"),
    )
    with st.popover("Seed", icon=":material/casino:"):
        st.number_input("Seed", 0, LARGEST_SEED, **FIELDS.bind("seed"))
        st.caption("Another seed draws other samples, and may turn a close call.")
    earlier = st.session_state.get(JOB)
    job = st.session_state[JOB] = job_for(**FIELDS.checked(), earlier=earlier)
    return job


def download_all(job: ClaimsJob) -> None:
    csv_button(
        "Download",
        lambda: checks_table(dict(job.findings), job.effort, job.seed),
        "claims.csv",
        width="content",
        disabled=not job.findings,
        help="Every check finished so far, as CSV.",
    )
