import io
import re
import zipfile
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hourly_energy
from hourly_energy.model.datasets import patterns
from hourly_energy.model.datasets.building import assemble, build
from hourly_energy.model.datasets.dataset_files import read_dataset_file, write_dataset_file
from hourly_energy.model.datasets.own import series
from hourly_energy.model.errors import InputError
from hourly_energy.model.importing.remarks import without_meter_number
from hourly_energy.model.periods import Period

from support.material import CHECKOUT
from support.own_data import hourly_table, hours, meter_file


@pytest.fixture
def built(stand_in):
    return lambda *recipes, **more: build(recipes, stand_in, **more)


@pytest.fixture
def own_store(monkeypatch, tmp_path):
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))


def remarks(dataset):
    return " ".join(text for origin in dataset.origins for text in origin.remarks)


@pytest.mark.parametrize(
    ("start", "days"), [("2023-01-01", 365), ("2024-01-01", 366), ("1991-01-01", 10958)]
)
def test_one_year_a_leap_year_and_thirty_years_run(built, start, days):
    dataset = built(series("demand", hours(start, days)))
    assert (dataset.start, dataset.hours) == (pd.Timestamp(start), days * 24)
    assert dataset.means["demand_gw"] == approx(0.1)
    result = hourly_energy.run(dataset=dataset)
    assert len(result.hourly) == days * 24
    assert len(result.years) == round(days / 365)
    assert f"data={dataset.key}" in result.link


def test_a_central_european_year_is_whole_and_follows_standard_time(built):
    dataset = built(series("demand", hours(tz="Europe/Berlin")))
    assert (dataset.start, dataset.hours, dataset.timezone) == (
        datetime(2023, 1, 1),
        8760,
        "Europe/Berlin",
    )
    days = dataset.weather.demand_gw.reshape(-1, 24)
    assert (days[0].argmax(), days[180].argmax()) == (18, 17)


@pytest.mark.parametrize(
    ("start", "days", "mine", "theirs"),
    [
        ("2008-01-01", 366, "2008-02-29", "2008-02-29"),
        ("2024-01-01", 366, "2024-02-29", "2002-02-28"),
        ("2024-01-01", 366, "2024-03-01", "2002-03-01"),
        ("2011-07-01", 365, "2012-06-01", "2002-06-01"),
        ("2013-01-01", 4383, "2024-05-05", "2003-05-05"),
    ],
)
def test_other_series_are_borrowed_by_date(built, stand_in, start, days, mine, theirs):
    dataset = built(series("demand", hours(start, days)))
    own, lent = hourly_table(dataset), hourly_table(stand_in)
    assert own.wave.loc[mine].tolist() == lent.wave.loc[theirs].tolist()
    assert "stand-in" in dataset.note and "is lost" in dataset.note


def test_three_hours_are_interpolated_and_four_need_a_choice(built):
    load = hours()
    load.iloc[100:103] = np.nan
    dataset = built(series("demand", load))
    assert dataset.weather.demand_gw[101] * 1000 == approx(load.iloc[[99, 103]].mean())
    assert "3 hours in 1 short gap interpolated" in remarks(dataset)
    load.iloc[103] = np.nan
    with pytest.raises(
        InputError, match=r"1 long gap \(up to 4 hours, from 5 Jan 2023\).*set gaps"
    ):
        built(series("demand", load))


@pytest.mark.parametrize(
    ("way", "mean_gw"), [("nearby", 0.1), ("borrow", 0.1), ("zero", 0.1 * 200 / 365)]
)
def test_part_of_a_year_is_made_whole_as_the_user_chooses(built, way, mean_gw):
    dataset = built(series("demand", hours("2023-03-01", 200), gaps=way))
    assert (dataset.start, dataset.hours) == (datetime(2023, 3, 1), 8760)
    assert dataset.means["demand_gw"] == approx(mean_gw, rel=1e-6 if way == "zero" else 0.12)
    assert "3,960 hours in 1 long gap" in remarks(dataset)


def test_weather_and_output_become_capacity_factors(built):
    sea = pd.DataFrame({"Hs (m)": hours(values=2.0), "Te (s)": 9.0})
    dataset = built(
        series("onshore_wind", hours(values=21.6, name="wind_speed_100m (km/h)"), capacity=3),
        series("onshore_wind", hours(values=500, name="kW"), capacity=1),
        series("offshore_wind", hours(values=40, name="output (%)")),
        series("wave", sea, column="Hs", period_kind="energy"),
        series(
            "tidal", hours(values=np.tile([2.5, -2.5, 0, 0], 8760), step="15min", name="u (m/s)")
        ),
        series("solar_pv", hours(values=250, name="ghi (W/m2)")),
        series("temperature", hours(values=50, step="D", name="air (°F)")),
    )
    expected = [(3 / 8 + 0.5) / 4, 0.4, 0.25, 0.5, 0.25, dataset.means["demand_gw"], 10]
    assert list(dataset.means.values()) == approx(expected)


def test_daily_temperatures_keep_their_dates_through_summer_time(built):
    days = hours(values=np.arange(365) / 10, step="D", tz="Europe/Berlin", name="°C")
    assert built(series("temperature", days)).weather.temperature_c == approx(np.repeat(days, 24))


def test_a_season_is_found_in_data_that_starts_in_any_month(built):
    dataset = built(series("demand", hours("2022-10-20")))
    assert Period.of_season(dataset, 90, 7).start == datetime(2023, 4, 1)
    assert Period.of_season(dataset, 334, 7).start == datetime(2022, 12, 1)


def test_a_typical_year_of_mixed_months_becomes_one_year(built):
    light = hours(values=200, name="G (W/m2)")
    light.index = [time.replace(year=2005 + time.month % 5) for time in light.index]
    dataset = built(series("solar_pv", light, panel="tilted", latitude=48, longitude=8))
    assert (dataset.start.year, dataset.hours) == (2001, 8760)


@pytest.mark.parametrize(
    ("role", "data", "options", "cause"),
    [
        ("demand", {"name": "load"}, {}, "power or energy"),
        ("demand", {"step": "D"}, {}, "temperature only"),
        ("demand", {"name": "°C"}, {}, "does not suit"),
        ("demand", {}, {"gap": "zero"}, "did you mean gaps"),
        ("demmand", {}, {}, "unknown role"),
        ("solar_pv", {}, {}, "capacity behind it"),
        ("solar_pv", {}, {"capacity": 15}, "10 times capacity"),
        ("solar_pv", {"name": "G (W/m2)"}, {"panel": "tilted"}, "latitude and longitude"),
        ("wave", {"name": "Hs (m)"}, {}, "period_column"),
        ("temperature", {"name": "°C"}, {}, "check the unit"),
    ],
)
def test_what_cannot_be_known_is_asked(built, role, data, options, cause):
    with pytest.raises(InputError, match=cause):
        built(series(role, hours(**data), **options))


def test_series_from_different_years_must_be_moved_together(built):
    demand, air = series("demand", hours()), hours("2014-01-01", values=9, name="°C")
    with pytest.raises(InputError, match="shift_years"):
        built(demand, series("temperature", air))
    assert built(demand, series("temperature", air, shift_years=9)).hours == 8760


def test_a_file_keeps_its_hash_and_other_content_has_another(built):
    dataset = built(series("demand", hours()), title="Town")
    content = write_dataset_file(dataset)
    opened = read_dataset_file(content)
    assert (opened.key, opened.origins) == (dataset.key, dataset.origins)
    assert np.array_equal(opened.weather, dataset.weather)
    assert built(series("demand", hours() + 1), title="Town").key != dataset.key
    with pytest.raises(InputError, match="damaged"):
        read_dataset_file(content[:2000] + b"xx" + content[2002:])


def test_a_version_1_dataset_file_still_opens_under_its_hash():
    dataset = hourly_energy.load_dataset(CHECKOUT / "tests" / "released" / "dataset-v1.zip")
    assert (dataset.key, dataset.hours) == ("76d6089a64bbbd8b4cdc0a0a", 8760)
    assert dataset.weather.demand_gw[:3].tolist() == [30, 31, 32]


def test_a_dataset_holds_no_name_of_a_file_and_no_meter_number(stand_in, tmp_path):
    meter = hours(name="MPAN 12 0002 3305 967 (kWh)") / 250
    with zipfile.ZipFile(tmp_path / "Smith.zip", "w") as archive:
        archive.writestr("Smith-1.csv", meter[:3000].to_csv())
        archive.writestr("Smith-2.csv", meter[3000:6000].to_csv())
    meter[6000:].cumsum().to_csv(tmp_path / "Smith later.csv")
    rows = (
        f"{time},{m},{n % 7}\n"
        for n, time in enumerate(meter.index)
        for m in ("21L4381884", "Z16N99")
    )
    (tmp_path / "Smith barn.csv").write_text("time,meter,kWh\n" + "".join(rows))
    recipes = [series("demand", tmp_path / name) for name in ("Smith.zip", "Smith later.csv")]
    recipes.append(series("demand", tmp_path / "Smith barn.csv", rows="21L"))
    dataset, notes = assemble(recipes, stand_in, "", "")
    stored = zipfile.ZipFile(io.BytesIO(write_dataset_file(dataset))).read("dataset.json").decode()
    assert not re.search("Smith|3305|967|4381|Z16", stored + dataset.note)
    for kept in ("My data, 2023", "MPAN # # # # (kWh) in kWh", "2 of the 2 files", "was joined"):
        assert kept in stored
    assert "Smith later.csv" in " ".join(notes)  # their owner is told which is which


@pytest.mark.parametrize("label", ["wind_speed_100m", "T1 + T2", "wind speed at 120 m (m/s)", "ND"])
def test_an_ordinary_heading_is_kept(label):
    assert without_meter_number(label) == label


def test_the_command_line_builds_a_dataset_and_runs_on_it(own_store, command, tmp_path):
    meter, out = tmp_path / "meter.csv", tmp_path / "home.zip"
    meter.write_bytes(meter_file())
    tides = ("--series", "tidal", "--series", "tidal", "lag_h=3.1")
    key = command.json("build", "--series", "demand", meter, *tides, "--out", out)["dataset"]
    run = command.json("run", "--dataset", out)
    assert run["dataset"] == command.json("lesson", 3, "--dataset", key)["dataset"] == key
    assert command.json("run", "--link", run["link"])["summary"] == run["summary"]
    assert command.json("data", "--dataset", key)["means"]["demand_gw"] == approx(0.5e-6)
    assert "not on this machine" in command.refusal("run", "--link", "/?v=1&data=" + "0" * 24)
    assert "no dataset file" in command.refusal("run", "--dataset", meter)


def test_the_explorer_finds_lulls_and_monthly_means(built):
    output = hours(values=0.5, name="cf")
    output["2023-02"], output["2023-06-10"] = 0.05, 0
    dataset = built(series("wave", output))
    lulls = patterns.longest_lulls(dataset, "wave", 0.1)
    assert [(lull.first_hour, lull.hours) for lull in lulls] == [(744, 672), (3840, 24)]
    assert patterns.by_year_and_month(dataset, "wave").loc[2023, 1:2].tolist() == approx(
        [0.5, 0.05]
    )
