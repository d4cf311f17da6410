"""Checks the claims once for all who ask alike, while any of them watches."""

from threading import Lock
from typing import Any

import pandas as pd

from tba_core.checkpoints import Progress, checkpoint
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import Finding
from tba_core.claims.region import Scope, map_scope
from tba_core.claims.study import EFFORTS, Study
from tba_core.networks.datasets import DATASETS
from tba_core.networks.datasets.cache import stamp
from tba_ui.runtime.cache import cached
from tba_ui.runtime.jobs import Job
from tba_ui.runtime.limits import LARGEST_SEED
from tba_ui.session.state import Fields, Part, option, whole

FIELDS = Fields(
    "claims",
    effort=option("quick", EFFORTS),
    seed=whole(1, 0, LARGEST_SEED),
)
MEGABYTES = {"quick": 3, "full": 20}

# Jobs of one size take turns, claim by claim, so that many seeds cost no more cores than one.
_turns = {effort: Lock() for effort in EFFORTS}


PART = Part(FIELDS.capture, FIELDS.restore)


class ClaimsJob(Job[None]):
    """Checks every claim. `findings` and their Vega-Lite `charts` fill in the claims' order.

    The `scope` of the paper's main claim comes last, so that no verdict waits for it.
    """

    def __init__(self, effort: str, seed: int) -> None:
        super().__init__(self._check_all)
        self.effort, self.seed = effort, seed
        self.nbytes = MEGABYTES[effort] * 2**20
        # A data set that arrives or changes makes another job.
        self.key = ("claims", effort, seed, *map(stamp, DATASETS))
        self.findings: dict[str, Finding] = {}
        self.charts: dict[str, tuple[pd.DataFrame, dict[str, Any]]] = {}
        self.scope: Scope | None = None
        self.share_done = 0.0
        self._study: Study | None = Study(effort, seed, self._note_progress)

    @property
    def steps_done(self) -> int:
        """The number of claims checked, and one more once the scope is mapped."""
        return len(self.findings) + (self.scope is not None)

    def _check_all(self, _: Progress) -> None:
        # Altair takes a second to import, which the page's frame should not wait for.
        from tba_core.charts.with_altair import vega_lite

        for id in list(CLAIMS)[len(self.findings) :]:
            assert self._study
            with _turns[self.effort]:
                checkpoint()
                finding = CLAIMS[id].check(self._study)
                self.charts[id] = vega_lite(finding.evidence)
            self.findings[id] = finding
        assert self._study
        with _turns[self.effort]:
            self.scope = map_scope(self._study)
        self._study = None

    def _note_progress(self, done: int, total: int) -> None:
        share = (self.steps_done + done / total) / (len(CLAIMS) + 1)
        self.share_done = max(self.share_done, share)


def job_for(effort: str, seed: int, earlier: ClaimsJob | None = None) -> ClaimsJob:
    """The job that all visitors share, or a visitor's `earlier` one if the cache has dropped it."""
    fresh = ClaimsJob(effort, seed)
    if earlier and earlier.key == fresh.key:
        return earlier
    return cached(fresh.key, lambda _: fresh)
