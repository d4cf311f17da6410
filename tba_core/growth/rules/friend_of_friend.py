"""A random friend of a random friend, trying again on oneself or an existing friend."""

from tba_core.growth.kernels.direct import BY_INTRODUCTION
from tba_core.growth.rules.rule import Rule

RULE = Rule(
    "friend-of-friend",
    "Friend-of-friend",
    "a random friend of a random friend",
    lambda candidates: candidates.introduction,
    BY_INTRODUCTION,
)
