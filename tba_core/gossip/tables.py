"""A released import path. The functions are in `tba_core.gossip.audience`."""

from tba_core.gossip.audience import *  # noqa: F403
