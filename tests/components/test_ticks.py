from datetime import datetime, timedelta

from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.components.charts.ticks import time_ticks, value_ticks


@given(st.integers(0, 400_000), st.floats(0, 1))
def test_any_period_up_to_a_century_has_a_few_ticks_inside_it(start_h, share):
    first = datetime(1950, 1, 1) + timedelta(hours=start_h)
    last = first + timedelta(hours=round(876_600**share))
    times = [datetime.fromisoformat(at) for at, _ in time_ticks(first, last)]
    assert 2 <= len(times) <= 17
    assert first <= times[0] and times == sorted(times) and times[-1] <= last


@given(st.floats(-6, 11), st.sampled_from([0, 0.02, 1, 3]))
def test_value_ticks_hold_zero_and_have_short_distinct_labels(power, depth):
    ticks = value_ticks(-depth * 10**power, 10**power, 5)
    labels = [label for _, label in ticks]
    assert (0, "0") in ticks and 2 <= len(ticks) <= 7
    assert len(set(labels)) == len(labels) and max(map(len, labels)) <= 8
