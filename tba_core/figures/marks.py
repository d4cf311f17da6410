"""A released import path. The marks are in `tba_core.charts.marks`."""

from tba_core.charts.marks import *  # noqa: F403
