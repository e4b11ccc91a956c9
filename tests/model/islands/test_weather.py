"""A zone's own weather meets the scenario's in the same hours."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from hourly_energy.model.datasets.dataset import Dataset, Origin, Weather
from hourly_energy.model.datasets.dataset_files import MODELLED
from hourly_energy.model.islands.presets import PRESETS, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.weather import zone_weather
from hourly_energy.model.islands.windows import month_window
from hourly_energy.model.islands.zones import Zone
from hourly_energy.model.units import HOURS_PER_YEAR as YEAR_H
from hourly_energy.reports.islands.remarks import remarks

from support.networks import islands

KEY = "a" * 24
ZONE = Zone("A", given=(("weather", KEY),))


def counting(start, days, timezone="UTC", origins=(), **series):
    """Every series holds the number of its hour, unless it is given."""
    hours = dict.fromkeys(Weather._fields, np.arange(days * 24.0))
    hours |= {name: np.full(days * 24, value) for name, value in series.items()}
    return Dataset(KEY, "Here", "", start, Weather(**hours), timezone, origins)


def times_taken(own, dataset):
    weather = zone_weather(ZONE, dataset, lambda _: own)
    wanted = pd.date_range(dataset.start, periods=dataset.hours, freq="h")
    return wanted, own.start + pd.to_timedelta(weather.onshore_wind, "h"), weather.own


def test_the_same_moments_are_taken_across_time_zones(stand_in):
    own = counting(datetime(2001, 6, 1), 4400, "Europe/Helsinki")
    wanted, taken, about = times_taken(own, stand_in)
    assert (taken - wanted == pd.Timedelta(hours=2)).all()
    assert about.other_years_pct == 0


@pytest.mark.parametrize(
    ("start", "days", "lacking_pct"),
    [
        (datetime(2021, 1, 1), 365, 100),
        (datetime(1990, 7, 9), 1200, 100),
        (datetime(2005, 3, 1), 731, 80),
    ],
)
def test_other_years_lend_the_same_dates_and_say_so(stand_in, start, days, lacking_pct):
    own = counting(start, days)
    wanted, taken, about = times_taken(own, stand_in)
    is_same = taken.strftime("%m-%d %H") == wanted.strftime("%m-%d %H")
    assert set(wanted[~is_same].strftime("%m-%d")) <= {"02-29"}
    assert (taken == wanted)[(wanted >= start) & (wanted < own.time_at(own.hours))].all()
    assert len(set(taken)) >= days // 365 * 8760
    assert about.other_years_pct == pytest.approx(lacking_pct, abs=0.1)


def test_what_it_lacks_borrows_or_models_comes_from_the_scenario(stand_in):
    origins = (Origin("solar_pv", "Britain", is_borrowed=True), Origin("demand_gw", MODELLED))
    own = counting(stand_in.start, 365, origins=origins, tidal=0)
    weather = zone_weather(ZONE, stand_in, lambda _: own)
    assert weather.own.series == ("onshore_wind", "temperature_c")
    assert weather.tidal is stand_in.weather.tidal
    assert weather.demand_shape is stand_in.demand_shape


def test_only_its_zone_gets_it_with_its_measured_demand(stand_in):
    own = counting(datetime(2020, 1, 1), 366, onshore_wind=0.9, demand_gw=5)
    zones = [{"name": name, "wind_mw": 10, "demand_gwh": YEAR_H / 1000} for name in "AB"]
    scenario, window = (
        islands([zones[0] | {"weather": KEY}, zones[1]]),
        month_window("calm", stand_in),
    )
    run = simulate_islands(scenario, stand_in, window, find=lambda _: own)
    assert run.hours["A"].available_mw == pytest.approx(9)
    assert run.hours["A"].demand_mw == pytest.approx(1)
    assert run.hours["B"].available_mw == pytest.approx(
        10 * stand_in.weather.onshore_wind[window.hours]
    )
    assert remarks(run)[0].startswith("A: for 100% of the hours the weather is from other years")


def test_no_wind_could_give_the_curtailment_of_the_thesis(real):
    """The page says so: about 6% with every turbine flat out, against its 28%."""
    gale = counting(real.start, real.hours // 24, onshore_wind=1, tidal=0, solar_pv=0, demand_gw=0)
    plan = PRESETS["islands_bau"].scenario()
    zones = [zone.record() | {"weather": KEY} for zone in listed_zones(plan)]
    window = month_window("windy", real)
    run = simulate_islands(plan.changed({"zones": zones}), real, window, find=lambda _: gale)
    assert round(summarise_islands(run)["curtailed_pct"]) == 6
