import pytest

from hourly_energy.serving.rooms.rates import Rate, TooOften


def test_a_rate_counts_each_asker_alone_and_starts_again():
    now_s = [0]
    rate = Rate(2, 60, "wait", lambda: now_s[0])
    for asker in "aabb":
        rate.check(asker)
    with pytest.raises(TooOften, match="wait"):
        rate.check("a")
    now_s[0] = 60
    rate.check("a")
