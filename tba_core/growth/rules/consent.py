"""By mutual consent: choose i in proportion to √(n_ij n_ji), both as if the link existed."""

import numpy as np

from tba_core.compiled.kernel import Floats
from tba_core.growth.rules.rule import Candidates, Rule


def weigh(candidates: Candidates) -> Floats:
    if candidates.p == 0:
        return candidates.mutual.astype(float)  # the limit of both n_ij / p and n_ji / p
    return np.sqrt(candidates.trust[0]) * np.sqrt(candidates.trust_back)


RULE = Rule("consent", "Consent", "a friend by the trust in both directions", weigh, uses_p=True)
