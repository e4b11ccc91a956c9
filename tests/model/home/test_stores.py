"""The battery against a linear program, and the balance of every hour."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.model.datasets.dataset import Weather
from hourly_energy.model.home.flows import home_flows_kw

from support.battery_program import least_bill_p, market_prices_p
from support.sites import run

HOURS = 24 * 365


@pytest.fixture(scope="module")
def year(stand_in):
    prices = dict(zip(("import_price", "export_price"), market_prices_p(HOURS), strict=True))
    weather = Weather._make(series[:HOURS] for series in stand_in.weather)
    return replace(stand_in, weather=weather, optional=prices)


def paid_p(site):
    return site.meter.import_kw @ site.prices.buy_p - site.meter.export_kw @ site.prices.sell_p


TYPED = {"file_prices": False}


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"solar_pv_kw": 0, "battery_kwh": 13, "battery_kw": 3},
        {"solar_pv_kw": 8, "export_limit_kw": 1.5, "import_limit_kw": 2.5},
        TYPED,
        TYPED | {"night_rate": True, "night_p_per_kwh": 7, "export_p_per_kwh": 4},
        TYPED | {"night_rate": True, "peak_rate": True, "peak_export_extra_p_per_kwh": 15},
    ],
)
def test_the_battery_saves_nearly_what_a_linear_program_does_and_never_more(year, values):
    values = {"burst_kw": 0, "solar_pv_kw": 4, "battery_kwh": 8} | values
    site, without_p = run(year, **values), paid_p(run(year, **values | {"battery_kwh": 0}))
    assert 0.92 <= (without_p - paid_p(site)) / (without_p - least_bill_p(site)) <= 1 + 1e-9


@settings(max_examples=40)
@given(
    st.fixed_dictionaries(
        {
            "solar_pv_kw": st.floats(0, 20),
            "battery_kwh": st.floats(0, 50),
            "battery_kw": st.floats(0, 10),
            "battery_efficiency_pct": st.floats(1, 100),
            "burst_kw": st.sampled_from([0, 2.5]),
            "file_prices": st.booleans(),
            "night_rate": st.booleans(),
            "night_charge_pct": st.floats(0, 100),
            "export_limit_kw": st.sampled_from([0, 2, 1e9]),
            "import_limit_kw": st.sampled_from([0, 4, 1e9]),
            "boiler_fuel_kwh": st.sampled_from([0, 12_000]),
            "heat_store_kwh": st.sampled_from([0, 30]),
            "miles_per_day": st.sampled_from([0, 30]),
            "ev_charging": st.sampled_from(["night", "smart"]),
        }
    )
)
def test_energy_is_conserved_within_the_limits_in_every_hour(year, values):
    site = run(year, **values)
    meter, battery = site.meter, site.stores.get("battery_kwh")
    taken_kw = battery.taken_kw if battery else 0
    np.testing.assert_allclose(
        site.supply_kw + meter.import_kw + meter.unmet_kw,
        site.demand_kw + meter.export_kw + meter.curtailed_kw + taken_kw,
        atol=1e-9,
    )
    assert meter.import_kw.max() <= values["import_limit_kw"] + 1e-9
    assert meter.export_kw.max() <= values["export_limit_kw"] + 1e-9
    assert min(kw.min() for kw in (*meter, *home_flows_kw(site, slice(None)).values())) >= -1e-9
    if battery:
        kept = math.sqrt(values["battery_efficiency_pct"] / 100)
        in_kw = battery.from_own_kw + battery.from_grid_kw
        gain_kwh = in_kw * kept - (in_kw - taken_kw) / kept
        np.testing.assert_allclose(np.diff(battery.level_kwh, prepend=0), gain_kwh, atol=1e-8)
        assert np.abs(taken_kw).max() <= values["battery_kw"] + 1e-9
    if values["miles_per_day"]:
        assert site.car_kw.sum() == pytest.approx(7.5 * 365, abs=41)  # what it holds at the end


@pytest.mark.parametrize("prices", [{}, TYPED | {"night_rate": True, "night_from_h": 23.5}])
def test_a_smart_car_never_pays_more_than_a_timed_one(year, prices):
    smart, *timed = (
        paid_p(run(year, **prices, miles_per_day=40, solar_pv_kw=3, ev_charging=way))
        for way in ("smart", "night", "half", "flat")
    )
    assert smart <= min(timed) + 40 * 12  # it may end the year with a full battery
