"""Choose i in proportion to m_ij, the number of mutual friends."""

from tba_core.growth.kernels.direct import BY_MUTUAL_FRIENDS
from tba_core.growth.rules.rule import Rule

RULE = Rule(
    "embeddedness",
    "Embeddedness",
    "somebody by the number of mutual friends",
    lambda candidates: candidates.mutual.astype(float),
    BY_MUTUAL_FRIENDS,
)
