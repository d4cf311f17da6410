"""Runs the tests beside this file, and holds the browser's scales to Python's."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from tba_core.charts.scales import Axis, Ramp, for_the_browser

HERE = Path(__file__).parent


@pytest.mark.parametrize("file", sorted(HERE.glob("*.test.js")), ids=lambda file: file.name)
def test_under_node(node, file):
    assert re.search(r"# pass [1-9]", node("--test", "--test-reporter=tap", file))


def test_the_browser_has_the_ticks_and_colours_of_the_figures(node):
    rng = np.random.default_rng(1)
    axes = [(10**low, 10 ** (low + span)) for low, span in rng.uniform([-4, 0.2], [3, 5], (200, 2))]
    ramps = [Ramp(top) for top in (0.3, 2.5, 6, 10, 15, 25, 40, 600)]
    levels = np.arange(0, 129, 8) / 128
    given = {"definitions": for_the_browser(), "pixels": 260, "axes": axes}
    given |= {"tops": [ramp.top for ramp in ramps], "levels": levels.tolist()}
    assert json.loads(node(HERE / "answer-scales.js", given=given)) == {
        "axes": [Axis("", *ends, "log").tick_values(260) for ends in axes],
        "ticks": [ramp.tick_values(260) for ramp in ramps],
        "colours": [[ramp.colour(ramp.top * level**2) for level in levels] for ramp in ramps],
    }
