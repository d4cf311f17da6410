"""The claims in the order shown, and their findings as tables.

A new claim is a module in `statements`, listed here.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from tba_core.claims.claim import Finding
from tba_core.claims.statements import (
    approximation,
    clustering,
    clustering_by_degree,
    collapse,
    consent,
    degree_correlations,
    degrees,
    first_contact,
    global_spread,
    large_p,
    mutual_friends,
    shortcut,
    small_world,
    steepness,
    trust_by_degree,
)

_MODULES = (
    clustering,
    small_world,
    degrees,
    shortcut,
    large_p,
    first_contact,
    mutual_friends,
    degree_correlations,
    consent,
    steepness,
    clustering_by_degree,
    trust_by_degree,
    approximation,
    collapse,
    global_spread,
)
CLAIMS = {module.CLAIM.id: module.CLAIM for module in _MODULES}


def checks_table(findings: Mapping[str, Finding], effort: str, seed: int) -> pd.DataFrame:
    """A row for each check, by the id of its claim. A tolerance's open end is empty."""
    rows = [
        {
            "claim": name,
            "verdict": finding.verdict.value,
            "could_also_be": " ".join(other.value for other in finding.other_verdicts),
            "measure": finding.measure,
            "check": check.what,
            "paper": check.paper,
            "ours": check.ours.value,
            "stderr": check.ours.stderr,
            "low": check.tolerance.low,
            "high": check.tolerance.high,
            "holds": check.holds,
            "close_call": check.close_call,
            "stand_ins": ", ".join(finding.stand_ins),
            "figure": CLAIMS[name].figure,
            "effort": effort,
            "seed": seed,
        }
        for name, finding in findings.items()
        for check in finding.checks
    ]
    return pd.DataFrame(rows).replace([-np.inf, np.inf], np.nan)


def data_files(id: str, finding: Finding) -> dict[str, pd.DataFrame]:
    """The data of a claim's chart and its whole sample, by file name."""
    return {f"claim-{id}.csv": finding.evidence.points, f"claim-{id}-sample.csv": finding.sample}
