"""The tally and the cards, filled in as the claims finish."""

import time

import streamlit as st

from tba_core.charts.scales import BAND_WORDS
from tba_core.checkpoints import Progress
from tba_core.claims import region, wording
from tba_core.claims.catalogue import CLAIMS, data_files
from tba_core.claims.claim import Claim
from tba_core.figures.request import heading_of
from tba_core.networks.datasets import DATASETS, load_or_stand_in
from tba_ui.claims import markup
from tba_ui.claims.job import ClaimsJob
from tba_ui.pages import page_file
from tba_ui.runtime.compiling import still_compiling
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.progress import COMPILING, follow, stoppable_bar
from tba_ui.session.dataset_offer import offer_downloads
from tba_ui.session.downloads import csv_button

# The picture grows with the table beside it.
LEAST_HEIGHT, HEIGHT_A_CHECK = 220, 18
SECONDS_BETWEEN_CARDS = 3


def show_report(job: ClaimsJob) -> None:
    scope = job.scope  # before the findings, which are all there once it is
    findings = dict(job.findings)
    st.html(markup.tally(findings))
    with st.container(key="claims-status"):
        if scope:
            st.caption(wording.RULE + " Full size narrows the errors." * (job.effort == "quick"))
        else:
            _show_progress(job, len(findings))
    for id, claim in CLAIMS.items():
        with st.container(border=True, key=f"claim-{id}"):
            if id in findings:
                show_card(claim, job)
                if id == region.CLAIM_ID:
                    _show_scope(scope, findings[id].measure)
            else:
                st.html(markup.heading(claim, None))
    if len(findings) == len(CLAIMS):
        offer_downloads(map(load_or_stand_in, DATASETS))
    st.caption(
        "These checks test our reading of the paper, with our own code and tolerances; a miss may "
        "come from a detail that the paper leaves open. Beside each tolerance, the band is what "
        "counts as agreeing, and the dot is our value with two standard errors either side. In the "
        f"charts, bars are {BAND_WORDS} and a grey band is ±10%. The same results at "
        "the command line:"
    )
    st.code(command(job), language=None)


def _show_progress(job: ClaimsJob, shown: int) -> None:
    """A bar whose Stop ends only the visitor's own wait. The job goes on for any others."""

    def wait(_: Progress) -> None:
        job.resume()
        job.result()

    if st.session_state.get("claims_wait", [None])[0] is not job:
        st.session_state.claims_wait = job, Job(wait)
    own = st.session_state.claims_wait[1]
    steps = [f"Checking “{claim.title}”" for claim in CLAIMS.values()]
    steps.append("Mapping where friend-of-friend mimics TBA")
    doing = f"{steps[shown]}… {COMPILING * still_compiling()}"

    drawn = time.monotonic()

    def show() -> None:
        # Each new card redraws all the earlier ones, so they come in batches.
        late = time.monotonic() > drawn + SECONDS_BETWEEN_CARDS
        due = shown == 0 or late or len(job.findings) == len(CLAIMS) or not own.working
        if job.steps_done > shown and due:
            st.rerun()
        text = f"{shown} of {len(CLAIMS)} done. {doing if own.working else 'Stopped.'}"
        stoppable_bar(own, job.share_done, text)

    follow(own, "Checking a claim", show)


def show_card(claim: Claim, job: ClaimsJob) -> None:
    finding = job.findings[claim.id]
    words, picture = st.columns([2, 1], gap="medium")
    with words:
        st.html(markup.heading(claim, finding) + markup.result(finding))
    with picture:
        evidence = finding.evidence
        alt = f"{evidence.y.title} against {evidence.x.title}. {finding.reading}"
        height = LEAST_HEIGHT + HEIGHT_A_CHECK * len(finding.checks)
        st.vega_lite_chart(*job.charts[claim.id], height=height, alt=alt)
    with words, st.container(horizontal=True, vertical_alignment="center"):
        with st.popover("How we checked", icon=":material/rule:", type="tertiary"):
            st.html(markup.method(claim, finding))
            st.code(command(job, claim.id, "--explain"), language=None, wrap_lines=True)
        files = data_files(claim.id, finding).items()
        for label, (name, table) in zip(("Chart data", "Whole sample"), files, strict=True):
            csv_button(label, table.copy, name, key=name, type="tertiary", width="content")
        st.page_link(
            page_file("figures"),
            label=heading_of(claim.figure),
            icon=":material/image:",
            query_params={"figure": claim.figure},
        )


def _show_scope(scope: region.Scope | None, measure: str) -> None:
    st.html(markup.regions(scope))
    if scope is None:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.popover("The second reading’s checks", icon=":material/rule:", type="tertiary"):
            checks = markup.checks_table(measure, scope.regions[-1].paper_checks)
            st.html(f'<div class="region-checks">{checks}<p>{markup.rich(scope.method)}</p></div>')
        files = scope.data_files().items()
        for label, (name, table) in zip(("Map data", "Every network"), files, strict=True):
            csv_button(label, table.copy, name, key=name, type="tertiary", width="content")


def command(job: ClaimsJob, *words: str) -> str:
    return " ".join(["tba claims", *words, f"--{job.effort} --seed {job.seed}"])
