"""Trust based attachment: choose i in proportion to n_ij, as if the link existed."""

from tba_core.compiled.kernel import Floats
from tba_core.growth.kernels.direct import BY_TRUST
from tba_core.growth.rules.rule import Candidates, Rule


def weigh(candidates: Candidates) -> Floats:
    if candidates.p == 0:
        return candidates.mutual.astype(float)  # the limit of n_ij / p
    return candidates.trust[0]


RULE = Rule("tba", "TBA", "a friend in proportion to trust", weigh, BY_TRUST, uses_p=True)
