"""A scenario at any size is the same system, in its own amounts."""

import pytest

from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.results.all_years import hardest_fortnight
from hourly_energy.model.national.results.summary import summarise, summary_of
from hourly_energy.model.national.simulate import simulate

TOTALS = ("_twh", "_gw", "_mt", "_kha", "_gbp")
BUSY = {
    "demand_elasticity": -0.2,
    "hybrid_boilers": True,
    "land_detail": True,
    "transport_detail": True,
}


@pytest.mark.parametrize("homes", [1, 800, 70e6])
@pytest.mark.parametrize("changes", [{}, BUSY], ids=["plain", "busy"])
@pytest.mark.parametrize("key", PRESETS)
def test_resizing_multiplies_every_total_and_changes_no_hour(stand_in, key, changes, homes):
    start = PRESETS[key].scenario().changed(changes)
    factor, resized = homes / start["homes"], start.changed({"homes": homes})
    before, after = simulate(start, stand_in), simulate(resized, stand_in)
    expected = {k: v * factor if k.endswith(TOTALS) else v for k, v in summarise(before).items()}
    noise = 1e-9 * expected["demand_twh"]
    assert summarise(after) == pytest.approx(expected, rel=1e-6, abs=noise)
    assert hardest_fortnight(after) == hardest_fortnight(before)
    assert resized.changes.keys() == start.changes.keys()


def test_values_given_with_a_size_are_its_own():
    village = PRESETS["town"].scenario().changed({"onshore_wind_gw": 0.003, "homes": 800})
    assert (village["onshore_wind_gw"], village["solar_pv_gw"]) == (0.003, 0.0016)
    assert village.changed({"homes": 1600}).changes == {"onshore_wind_gw": 0.006}


def test_a_small_demand_that_is_typed_in_counts_its_short_hours(stand_in):
    nothing = dict.fromkeys(("onshore_wind_gw", "solar_pv_gw", "interconnector_gw"), 0)
    shed = (
        PRESETS["town"]
        .scenario()
        .changed(nothing | {"electricity_store_gwh": 0, "appliances_twh": 1e-7})
    )
    assert summary_of(shed, stand_in)["unmet_hours"] == stand_in.hours
