import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hourly_energy.model.datasets.recipes import OPTIONS
from hourly_energy.model.errors import InputError
from hourly_energy.model.resources import sun, tide, wave, wind
from hourly_energy.model.resources.machines import read_power_curve, read_power_matrix
from hourly_energy.teaching import resource_examples as examples


def utc_h(text):
    return np.array([pd.Timestamp(text, tz="UTC").timestamp() / 3600])


def test_the_worked_values():
    assert wind.at_hub_height(10, 19.5, 100, wind.SHEAR["offshore_wind"]) == approx(
        11.97, abs=0.005
    )
    assert wind.power_density_w_per_m2(10) == approx(612.5)
    assert wave.power_kw_per_m(3, 8 * wave.TO_ENERGY_PERIOD["zero_crossing"]) == approx(
        40.2, abs=0.05
    )
    assert tide.power_density_w_per_m2(2) == approx(4108)


def test_springs_twice_the_neaps_give_eight_times_the_power_every_fortnight():
    assert approx(14.77, abs=0.005) == tide.SPRING_NEAP_DAYS
    tide_h = tide.SPRING_TIDE_H + np.linspace(-3.2, 3.2, 641)
    spring, neap, again = (
        tide.power_density_w_per_m2(tide.stream_m_s(tide_h + days * 24, 3, 1.5, 0)).max()
        for days in (0, 14.77 / 2, 14.77)
    )
    assert (spring / neap, again / spring) == approx((8, 1), rel=0.01)


def test_the_sun_over_edinburgh_matches_the_hand_calculation():
    found = sun.sun_on_panel(utc_h("2021-08-31 12:00"), sun.Panel(55.977, -3.169, 30, 180)).iloc[0]
    assert found.zenith == approx(48.3, abs=1.5)
    assert found.beam_share == approx(0.947, abs=0.01)


def test_a_panel_gains_by_facing_the_winter_sun_and_by_staying_cool():
    def output(bearing_deg, air_c):
        panel = sun.Panel(52, 0, 40, bearing_deg)
        return sun.tilted_output(utc_h("2021-12-21 12:00"), np.array([230.0]), air_c, panel)[0]

    assert output(180, 0) > output(180, 30) > 0.23 > output(0, 0) > 0


def test_the_generic_curve_and_real_turbines():
    speeds_m_s = np.array([2.9, 6, 12, 25, 25.1])
    assert wind.turbine_curve("generic")(speeds_m_s) == approx([0, 1 / 8, 1, 1, 0])
    for turbine in OPTIONS["turbine"].choices:
        calm, breeze, gale = wind.turbine_curve(turbine)(np.array([1, 7, 16]))
        assert calm == 0 < breeze < 0.6 < 0.98 < gale <= 1


def test_the_atlas_yield_agrees_with_sampled_speeds():
    curve = wind.turbine_curve("generic")
    speeds_m_s = np.random.default_rng(1).rayleigh(9 * np.sqrt(2 / np.pi), 400_000)
    sampled_gwh = curve(speeds_m_s).mean() * 5 * 0.76 * 8.766
    assert wind.atlas_yield_gwh_per_km2(9, curve) == approx(sampled_gwh, rel=0.005)


def test_group_speed_meets_its_deep_and_shallow_limits():
    assert wave.group_speed_m_s(9, 2000) == approx(wave.group_speed_m_s(9))
    assert wave.group_speed_m_s(60, 2) == approx(np.sqrt(9.81 * 2), rel=0.005)


def test_a_quarter_tide_between_sites_helps_and_a_half_does_not():
    chosen = examples.RESOURCES.start().scenario
    one, quarter, half = (
        examples.matched_pct(examples.tidal_sites(chosen, 2, lag_h)) for lag_h in (0, 3.1, 6.21)
    )
    assert quarter > one + 15
    assert half == approx(one, abs=1)


def test_a_users_own_curve_and_matrix():
    curve = read_power_curve("m/s;kW\n3;0\n7,5;500\n12;2000\n25;2000")
    assert curve(np.array([2, 7.5, 20, 26])) == approx([0, 0.25, 1, 0])
    matrix = read_power_matrix("Hs/Te,6,8\n1,,100\n3,300,400")
    assert matrix(np.array([2, 3, 9]), np.array([7, 8, 7])) == approx([0.5, 1, 0])
    for read, text in ((read_power_curve, "5,1\n4,2"), (read_power_matrix, "1,2\n3")):
        with pytest.raises(InputError, match="power_"):
            read(text)
