"""The rule, and each claim's own checks, on made-up measurements."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tba_core.claims import wording
from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import (
    Check,
    Tolerance,
    Verdict,
    above,
    below,
    other_verdicts,
    verdict_of,
    within,
)
from tba_core.claims.statements.collapse import explained, held_out_curve
from tba_core.claims.study import Study, share_of
from tba_core.growth.ensembles.by_degree import degree_profile
from tba_core.growth.ensembles.fits import Estimate
from tba_core.growth.ensembles.measure import Measurement

REPRODUCED, PARTLY, NOT = Verdict


def checks(*values, stderr=0.001):
    return [Check("made up", "1", Estimate(value, stderr), within(0.1)) for value in values]


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ([1.05], REPRODUCED),
        ([0.95, 1.0, 1.09], REPRODUCED),
        ([1.0, 1.2], PARTLY),
        ([1.0, 1.0, 0.8], PARTLY),
        ([1.0, 1.2, 0.8], NOT),
        ([0.89], NOT),
        ([math.nan], NOT),
    ],
)
def test_the_rule(values, verdict):
    assert verdict_of(checks(*values)) is verdict


def test_nothing_is_reproduced_by_no_checks():
    with pytest.raises(ValueError, match="at least one"):
        verdict_of([])


def test_a_close_call_is_within_two_errors_of_an_edge_on_either_side():
    found = checks(1.07, 1.09, 1.11, 1.13, 0.91, stderr=0.01)
    assert [check.close_call for check in found] == [False, True, True, False, True]
    assert checks(1.0, stderr=math.nan)[0].close_call


def test_close_calls_cast_doubt_only_where_they_could_turn_the_verdict():
    assert other_verdicts(checks(1.0, 1.09, stderr=0.01)) == [PARTLY]
    assert other_verdicts(checks(1.11, 1.09, stderr=0.01)) == [REPRODUCED, NOT]
    assert other_verdicts(checks(1.0, 1.0, 1.09, 2.0, stderr=0.01)) == []
    assert "“reproduced” or “not reproduced”" in wording.doubt([REPRODUCED, NOT])


@given(st.lists(st.tuples(st.floats(0.7, 1.3), st.floats(-1.99, 1.99)), min_size=1, max_size=6))
def test_no_shift_within_the_errors_gives_a_verdict_that_was_not_announced(pairs):
    found = checks(*(value for value, _ in pairs), stderr=0.03)
    shifted = checks(*(value + 0.03 * shift for value, shift in pairs))
    assert verdict_of(shifted) in [verdict_of(found), *other_verdicts(found)]


def test_tolerances_and_their_words():
    assert [above(0).admits(0), below(1).admits(1), Tolerance(low=0.4).admits(0.4)] == [0, 0, 1]
    assert wording.span(within(0.1, of=-2)) == "−2.2 to −1.8"
    assert [wording.span(above(0)), wording.span(below(0.9))] == ["above 0", "below 0.9"]
    assert wording.span(Tolerance(low=0.95), percent=True) == "at least 95%"
    assert wording.with_error(Estimate(-2.0984, 0.0141)) == "−2.098 ± 0.014"
    assert wording.with_error(Estimate(1146.7, 57.2)) == "1,147 ± 57"
    assert wording.with_error(Estimate(0.8125, 0.04), percent=True) == "81 ± 4%"


class MadeUp(Study):
    """Every network is what `world(run)` says, with a little noise."""

    def __init__(self, world):
        super().__init__()
        self.world = world

    def each(self, work, tasks):
        invent = self._profile if work is degree_profile else self._measurement
        return [invent(self._ideal(run) | self.world(run), 1 + 1e-5 * run.run) for run in tasks]

    def _ideal(self, run):
        return {"clustering": 0.6, "path": math.log(run.n), "hub": 100, "slope": -2, "c": -0.92}

    def _measurement(self, found, noise):
        people = -np.diff(1e9 * np.arange(3, 99.0) ** found["slope"], append=0)
        counts = " ".join(f"{k}:{count:.0f}" for k, count in enumerate(people, start=3))
        clustering, path = found["clustering"] * noise, found["path"] * noise
        return Measurement(6.0, found["hub"], clustering, path, 0.0, counts)

    def _profile(self, found, noise):
        k = 2.0 ** np.arange(2, 8)
        clustering = noise * k ** found["c"]
        columns = {"clustering": clustering, "embeddedness": clustering * (k - 1), "people": 9}
        return pd.DataFrame({"degree": k, "n_i_star": k ** found.get("n", 1.1), **columns})


def talkative(**changes):
    return lambda run: changes if (run.p or 0) > 0.3 else {}


OFF = {"clustering": 0.3, "hub": 300, "slope": -3}
WORLDS = {
    "clustering": (
        lambda run: {},
        lambda run: {"clustering": 0.1},
        lambda run: {"clustering": run.n**-0.5},
    ),
    "small-world": (
        lambda run: {},
        lambda run: {"path": run.n**0.2} if run.rule == "tba" else {},
        lambda run: {"path": math.log(math.log(run.n))},
    ),
    "degrees": (
        lambda run: {"slope": -1.85},
        lambda run: {"slope": -2.3} if run.rule == "tba" else {},
        lambda run: {"slope": -1.7},
    ),
    "shortcut": (
        talkative(**OFF),
        lambda run: OFF if run.p == 0.2 else {},
        lambda run: OFF if run.rule == "tba" else {},
    ),
    "large-p": (
        lambda run: talkative(hub=900, path=math.log(math.log(run.n)))(run),
        talkative(hub=900),
        lambda run: {},
    ),
    "first-contact": (
        lambda run: {},
        lambda run: {"hub": 150} if run.first_contact == "preferential" else {},
        lambda run: OFF if run.first_contact == "preferential" else {},
    ),
    "mutual-friends": (
        lambda run: {},
        lambda run: {"clustering": 0.56} if run.rule == "embeddedness" else {},
        lambda run: OFF if run.rule == "embeddedness" else {},
    ),
    "steepness": (
        lambda run: {"clustering": run.exponent / 5},
        lambda run: {"clustering": 0.1 if run.exponent > 2 else run.exponent / 5},
        lambda run: {},
    ),
    "clustering-by-degree": (lambda run: {}, lambda run: {"c": -0.5}, lambda run: {"c": -1.5}),
    "trust-by-degree": (lambda run: {}, talkative(n=1.3), lambda run: {"n": 0.9}),
}


@pytest.mark.parametrize("id", WORLDS)
def test_a_claim_about_growth_can_get_each_verdict(tiny, id):
    assert [CLAIMS[id].check(MadeUp(world)).verdict for world in WORLDS[id]] == list(Verdict)


def test_a_share_keeps_an_error_unless_everything_was_looked_at():
    unanimous = pd.Series([True] * 80)
    assert share_of(unanimous).stderr > 0.01
    assert share_of(unanimous, population=80) == (1, 0)
    assert share_of(pd.Series([True, False] * 5_000)) == pytest.approx((0.5, 0.005), rel=1e-3)


def test_the_held_out_curve_explains_a_known_share_and_no_noise():
    rng = np.random.default_rng(1)
    x, noise = rng.random(3_000), rng.normal(size=3_000)
    y = x + noise / 6  # variances 1/12 and 1/36
    found = explained(y, held_out_curve(x, y))
    assert abs(found.value - 0.75) < 3 * found.stderr < 0.03
    assert explained(noise, held_out_curve(x, noise)).value < 0
