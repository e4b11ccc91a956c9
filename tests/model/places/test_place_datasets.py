import io
import json
import zipfile

import numpy as np
import pandas as pd
import pytest

from hourly_energy import InputError, build_dataset, load_dataset, place, series
from hourly_energy.model.datasets.dataset_files import read_dataset_file, write_dataset_file
from hourly_energy.model.datasets.patterns import unmet_by_year_pct
from hourly_energy.model.datasets.size import own_demand_kwh

from support.material import CHECKOUT, material
from support.open_meteo import freiburg_c, weather
from support.own_data import hourly_table, hours

RELEASED = CHECKOUT / "tests" / "released" / "place-v1.zip"


def origin(dataset, name):
    (found,) = [one for one in dataset.origins if one.series == name]
    return " ".join((found.source, *found.remarks))


def test_an_inland_place_has_no_sea_and_borrows_nothing(service):
    dataset = place("Freiburg", years=2021)
    assert [dataset.means[name] for name in ("offshore_wind", "wave", "tidal")] == [0, 0, 0]
    assert not any(one.is_borrowed for one in dataset.origins)
    assert "Open-Meteo.com, under CC BY 4.0" in dataset.note
    assert "modelled, not measured: 230,000 people" in origin(dataset, "demand_gw")
    assert own_demand_kwh(dataset) == pytest.approx(230_000 * 3000)


def test_real_temperatures_keep_their_hours_and_give_a_winter_peak(service):
    service.samples = material("user-files")
    table = hourly_table(place("Freiburg", years=2021))
    assert table.temperature_c.to_numpy() == pytest.approx(freiburg_c(service.samples).to_numpy())
    assert table.demand_gw.resample("MS").mean().idxmax().month == 1


def test_the_weather_gives_what_the_same_in_a_file_gives(service, real_data):
    times = pd.date_range("2021", "2022", freq="h", inclusive="left", tz="UTC", name="time")
    utc_h = times.tz_localize(None).to_numpy("datetime64[h]").astype(float)
    wind_m_s = weather("wind_speed_100m", 55, 3, utc_h) / 3.6
    sea = {name: weather(name, 55, 3, utc_h) for name in ("wave_height", "wave_period")}
    frame = pd.DataFrame({"wind_speed_100m": wind_m_s, **sea}, times).round(2)
    from_file = build_dataset(
        series("offshore_wind", frame, column="wind_speed_100m", unit="m/s"),
        series("wave", frame, column="wave_height", unit="m", period_column="wave_period"),
    )
    fetched = place((55, 3), years=2021)
    assert fetched.weather.offshore_wind == pytest.approx(from_file.weather.offshore_wind)
    assert fetched.weather.wave == pytest.approx(from_file.weather.wave)
    assert not fetched.weather.onshore_wind.any()
    atlas = {row.quantity: row for row in fetched.atlas}
    winter = frame[times.month.isin([12, 1, 2])]
    assert atlas["wind_m_s"].seasons[0] == pytest.approx(winter.wind_speed_100m.mean(), 1e-4)
    assert atlas["wind_w_per_m2"].mean == pytest.approx((0.6125 * wind_m_s**3).mean(), 1e-3)
    power = 0.49 * winter.wave_height**2 * winter.wave_period
    assert atlas["wave_kw_per_m"].seasons[0] == pytest.approx(power.mean(), 1e-2)


@pytest.mark.parametrize(("name", "noon_h"), [("Sydney", 11.92), ("Pune", 12.58)])
def test_the_sun_peaks_at_local_noon(service, name, noon_h):
    day = place(name, years=2021).weather.solar_pv.reshape(-1, 24).mean(axis=0)
    assert np.average(np.arange(24) + 0.5, weights=day) == pytest.approx(noon_h, abs=0.1)


def test_sydney_peaks_in_its_own_winter_and_faces_its_panels_north(service):
    dataset = place("Sydney", years=2021)
    demand = hourly_table(dataset).demand_gw
    assert demand.resample("MS").mean().idxmax().month == 7
    assert (
        demand[demand.index.day_of_week < 5].mean()
        > 1.05 * demand[demand.index.day_of_week > 4].mean()
    )
    july, january = (demand[f"2021-{m}"] for m in ("07", "01"))
    peaks_h = [month.groupby(month.index.hour).mean().idxmax() for month in (july, january)]
    assert peaks_h == [18, 17]  # in standard time, as the clocks go forward in summer
    south = place("Sydney", years=2021, bearing_deg=180)
    assert dataset.means["solar_pv"] > 1.2 * south.means["solar_pv"]


def test_a_hot_place_peaks_in_the_heat(service):
    table = hourly_table(place("Pune", years=2021)).resample("MS").mean()
    assert table.demand_gw.corr(table.temperature_c) > 0.9


@pytest.mark.parametrize(
    ("options", "kwh"),
    [({"demand_of": "home"}, 3300), ({"demand_kwh": 5e6}, 5e6), ({"people": 50}, 150_000)],
)
def test_demand_has_the_size_that_is_given(service, options, kwh):
    assert own_demand_kwh(place("Freiburg", years=2021, **options)) == pytest.approx(kwh)


def test_each_source_is_scaled_to_a_known_capacity_factor(service):
    known = {"onshore_wind": 15, "offshore_wind": 55, "wave": 30, "solar_pv": 9}
    dataset = place("Stromness", years=2021, **{f"{k}_cf_pct": v for k, v in known.items()})
    assert {name: dataset.means[name] * 100 for name in known} == pytest.approx(known, abs=1e-3)
    assert "for a capacity factor of 55%" in origin(dataset, "offshore_wind")


@pytest.mark.parametrize("option", ["wave_cf_pct", "solar_pv_cf_pct"])
def test_a_capacity_factor_out_of_reach_is_refused(service, option):
    with pytest.raises(InputError, match=f"{option} cannot be met"):
        place("Freiburg", years=2021, **{option: 45})


def test_sites_are_weighted(service):
    one, other = (place(name, years=2021).means for name in ("Freiburg", "Stromness"))
    both = place("Freiburg", {"at": "Stromness", "weight": 3}, years=2021).means
    mixed = (one["onshore_wind"] + 3 * other["onshore_wind"]) / 4
    assert both["onshore_wind"] == pytest.approx(mixed, 1e-3)
    assert both["wave"] == pytest.approx(other["wave"], 1e-3)


def test_the_hardest_year_is_the_one_with_a_calm(service):
    def calm(status, reply, headers):
        reply["hourly"]["wind_speed_100m"][:6000] = [1] * 6000
        return status, reply, headers

    service.mishaps[4] = calm
    assert unmet_by_year_pct(place("Freiburg", years=(2019, 2021))).argmax() == 1


@pytest.mark.parametrize("years", [(2021, 2024), (2010, 2011)])
def test_a_meter_keeps_its_dates_its_weekdays_and_its_size(service, years):
    meter = hours("2023-03-01", name="use (kWh)", tz="UTC+10:00").tz_localize(None) / 300
    meter *= 1 + (meter.index.day_of_week == 6) + (meter.index.month == 7)
    own = series("demand", meter, timezone="UTC+10:00")
    dataset = place("Sydney", years=years, series=[own])
    demand_kwh = hourly_table(dataset).demand_gw * 1e6
    assert demand_kwh.mean() == pytest.approx(meter.mean())
    assert demand_kwh.groupby(demand_kwh.index.day_of_week).mean().idxmax() == 6
    assert demand_kwh.groupby(demand_kwh.index.month).mean().idxmax() == 7
    shared = meter.index.intersection(demand_kwh.index)
    assert demand_kwh[shared].to_numpy() == pytest.approx(meter[shared].to_numpy())
    assert ("365 days in" if len(shared) else "is outside") in origin(dataset, "demand_gw")
    assert "modelled" not in dataset.note


def test_a_meter_without_a_time_zone_is_on_the_places_clock(service):
    own = series("demand", hours(name="use (kWh)"), gaps="nearby")
    dataset = place("Sydney", years=2023, series=[own, series("tidal")])
    july = hourly_table(dataset).demand_gw["2023-07"]
    assert july.groupby(july.index.hour).mean().idxmax() == 18
    assert "Australia/Sydney is assumed" in origin(dataset, "demand_gw")
    assert dataset.means["tidal"] > 0.1


def test_a_released_place_opens_whole_and_keeps_its_credit():
    dataset = load_dataset(RELEASED)
    assert dataset.key == "3e941bb8f1d021d4847bd296"
    assert len(dataset.atlas) == 3
    with zipfile.ZipFile(io.BytesIO(write_dataset_file(dataset))) as archive:
        assert b"CC BY 4.0" in archive.read("NOTICE.txt")


@pytest.mark.parametrize(
    "fault", [{"years": []}, {"mean": float("nan")}, {"quantity": "rain"}, {"seasons": "high"}]
)
def test_a_damaged_atlas_is_refused(fault):
    packed = io.BytesIO()
    with zipfile.ZipFile(RELEASED) as old, zipfile.ZipFile(packed, "w") as new:
        about = json.loads(old.read("dataset.json"))
        about["atlas"][0] |= fault
        new.writestr("dataset.json", json.dumps(about))
        new.writestr("hours.npy", old.read("hours.npy"))
    with pytest.raises(InputError, match="damaged"):
        read_dataset_file(packed.getvalue())
