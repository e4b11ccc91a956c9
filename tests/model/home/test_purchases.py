"""Each purchase, against cases worked by hand."""

import pytest

from support.sites import DAYS, figures

NIGHT = {"night_rate": True, "night_from_h": 23, "night_to_h": 5, "night_p_per_kwh": 10}


def worth_of_each_year(rate, years):
    return sum((1 + rate) ** -year for year in range(1, years + 1))


@pytest.mark.parametrize(
    ("battery", "taken_kwh"),
    [({"battery_kwh": 4.5}, 5), ({"battery_kwh": 9, "battery_kw": 0.75}, 3), ({}, 0)],
)
def test_a_day_of_panels_and_a_battery(metered, battery, taken_kwh):
    """The panels make 16 kWh, of which 2 are used at once. The battery keeps 0.9 each way."""
    found = figures(metered, solar_pv_kw=4, battery_efficiency_pct=81, burst_kw=0, **battery)
    bought_kwh, sold_kwh = 10 - 0.81 * taken_kwh, 14 - taken_kwh
    assert found["import_kwh"] == pytest.approx(bought_kwh * DAYS, abs=5)
    assert found["export_kwh"] == pytest.approx(sold_kwh * DAYS, abs=5)
    saving_gbp = ((12 - bought_kwh) * 0.25 + sold_kwh * 0.12) * DAYS
    assert found["saving_gbp"] == pytest.approx(saving_gbp, rel=0.003)
    own_gbp = taken_kwh * (0.81 * 0.25 - 0.12) * DAYS
    assert found.get("battery_saving_gbp", 0) == pytest.approx(own_gbp, rel=0.005)


def test_panels_cannot_cover_a_burst(metered):
    """0.15 kW is steady, and 2.5 kW more is drawn for 14% of each hour."""
    found = figures(metered, solar_pv_kw=1)
    assert found["import_kwh"] == pytest.approx((10 + 4 * 0.14 * 1.65) * DAYS, abs=2)


def test_a_battery_fills_at_the_night_rate_by_itself(metered):
    assert figures(metered, **NIGHT)["bill_gbp"] == pytest.approx(
        (0.3 + 2.25 + 0.55) * DAYS, abs=0.2
    )
    found = figures(metered, **NIGHT, battery_kwh=5, battery_efficiency_pct=64)
    assert found["saving_gbp"] == pytest.approx((5 * 0.8 * 0.25 - 5 / 0.8 * 0.10) * DAYS, rel=0.01)


def test_filling_from_the_grid_is_never_counted_as_own_supply_or_against_it(metered):
    panels = {"solar_pv_kw": 0.4, "burst_kw": 0}  # all of whose output is used at once
    matched = figures(metered, **panels, **NIGHT, battery_kwh=5)["demand_met_pct"]
    assert matched == pytest.approx(100 * 1.6 / 12, abs=0.01)


def test_a_heat_pump_from_a_gas_bill(metered):
    """12,000 kWh of gas give 10,200 of heat, which take 3,400 of electricity at 7 °C."""
    found = figures(metered, boiler_fuel_kwh=12_000, import_p_per_kwh=18)
    saving_gbp = 12_000 * 0.063 + 0.33 * DAYS - 3400 * 0.18
    assert found["heat_pump_saving_gbp"] == pytest.approx(saving_gbp)
    assert found["heat_pump_price_gbp"] == 12_500 - 7500 - 3000
    assert found["heat_pump_payback_years"] == pytest.approx(2000 / saving_gbp)
    npv_gbp = saving_gbp * worth_of_each_year(0.03, 18) - 2000
    assert found["heat_pump_npv_gbp"] == pytest.approx(npv_gbp)
    assert found["heat_pump_carbon_saved_kg"] == pytest.approx(12_000 * 0.183 - 3400 * 0.15)
    oil = figures(metered, boiler_fuel_kwh=12_000, boiler_fuel="oil")
    assert oil["heat_pump_saving_gbp"] == pytest.approx(12_000 * 0.06 - 3400 * 0.25)


def test_a_heat_pump_does_worse_than_its_rating_where_heat_is_needed_in_the_cold(stand_in):
    found = figures(stand_in, boiler_fuel_kwh=12_000, appliances_kwh=0)
    assert 2.6 < found["heat_kwh"] / found["demand_kwh"] < 3


def test_a_heat_store_has_a_price_and_moves_the_pump_to_cheap_hours(stand_in):
    heated = NIGHT | {"boiler_fuel_kwh": 12_000}
    small, vast = (figures(stand_in, **heated, heat_store_kwh=kwh) for kwh in (10, 500))
    assert 0 < small["heat_store_saving_gbp"] < 10 / 2.6 * 0.15 * DAYS
    assert vast["heat_store_price_gbp"] == 50_000 and "heat_store_payback_years" not in vast


@pytest.mark.parametrize(
    ("charging", "mean_p"), [("smart", 10), ("night", 10), ("flat", 21.25), ("half", 15.625)]
)
def test_a_car_in_place_of_a_petrol_one(metered, charging, mean_p):
    """30 miles take 7.5 kWh, and would have taken £4.50 of petrol."""
    found = figures(metered, **NIGHT, miles_per_day=30, ev_charging=charging)
    saving_gbp = (4.5 - 7.5 * mean_p / 100) * DAYS
    assert found["car_saving_gbp"] == pytest.approx(saving_gbp, rel=0.005)
    assert found["car_payback_years"] == pytest.approx(4000 / saving_gbp, rel=0.005)
    assert found["car_carbon_saved_kg"] == pytest.approx((6.9 - 7.5 * 0.15) * DAYS, rel=0.005)


VILLAGE = {"appliances_kwh": 400 * 24 * DAYS, "demand_shape": "flat", "solar_pv_kw": 0}


def test_a_villages_cash_flow(metered):
    """A 2 MW turbine gives a steady 600 kW: 400 are used, 150 sold and 50 curtailed."""
    turbine = {"onshore_wind_kw": 2000, "battery_kwh": 0, "export_limit_kw": 150}
    found = figures(metered, "community", **VILLAGE, **turbine)
    saving_gbp = (400 * 0.18 + 150 * 0.07) * 24 * DAYS - 2000 * 45
    assert found["curtailed_kwh"] == pytest.approx(50 * 24 * DAYS)
    assert (found["price_gbp"], found["saving_gbp"]) == pytest.approx((3.4e6, saving_gbp))
    assert found["npv_gbp"] == pytest.approx(saving_gbp * worth_of_each_year(0.04, 25) - 3.4e6)
    assert saving_gbp * worth_of_each_year(found["irr_pct"] / 100, 25) == pytest.approx(3.4e6)


def test_a_contract_costs_nothing_now_and_is_paid_for_all_that_it_can_make(metered):
    """10 MW of load; 6 MW of wind, and 15 MW more of sun for four hours."""
    found = figures(metered, "company")
    assert found["price_gbp"] == 0 and "payback_years" not in found
    assert found["yearly_match_pct"] == pytest.approx(100 * (144 + 60) / 240)
    assert found["demand_met_pct"] == pytest.approx(100 * (144 + 16) / 240)
    saving_gbp = 160 * 100 + 44 * 40 - 144 * 75 - 60 * 70
    assert found["saving_gbp"] == pytest.approx(saving_gbp * DAYS)
    assert found["carbon_kg"] == pytest.approx(80 * 150 * DAYS)


def test_the_payback_of_all_together_counts_what_must_be_bought_again(metered):
    sizes = {"solar_pv_kw": 4, "battery_kwh": 4, "battery_lifetime_years": 5}
    found = figures(metered, **sizes)
    assert found["payback_years"] == pytest.approx((6000 + 3 * 2000) / found["saving_gbp"])
    assert 10 < found["payback_years"] < 15


def test_an_import_limit_leaves_use_unmet_and_the_verdict_says_so(command):
    report = command.json("home", "--set", "import_limit_kw=1", "--set", "solar_pv_kw=4")
    assert report["summary"]["unmet_kwh"] > 100
    assert report["verdict"].startswith("The import limit leaves")
