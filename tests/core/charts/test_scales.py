import numpy as np
from hypothesis import given
from hypothesis import strategies as some

from tba_core.charts.scales import Axis, error_band


@given(some.floats(-2.9, 4), some.floats(0.25, 5), some.integers(200, 900))
def test_log_ticks_are_round_within_the_axis_and_have_room(start, decades, pixels):
    axis = Axis("", 10**start, 10 ** (start + decades), "log")
    ticks = np.array(axis.tick_values(pixels))
    assert ((axis.low <= ticks) & (ticks <= axis.high)).all()
    assert {f"{tick:.3e}"[:5] for tick in ticks} <= {f"{s:.3f}" for s in (1, 1.5, 2, 3, 5, 7)}
    assert (np.diff(np.log10(ticks)) / decades * pixels >= 36 - 1e-6).all()
    assert len(ticks) >= max(1, int(decades))


def test_a_symlog_axis_has_a_tick_at_zero():
    assert Axis("", 0, 120, "symlog").tick_values(330) == [0, 1, 3, 10, 30, 100]


def test_a_band_is_one_standard_error_and_stays_positive_on_a_log_axis():
    assert np.array(error_band([4, 1], [1, np.nan])).tolist() == [[3, 1], [5, 1]]
    assert np.array(error_band([4], [4], log=True)).tolist() == [[2], [8]]
