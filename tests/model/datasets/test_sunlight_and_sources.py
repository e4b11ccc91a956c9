"""The conventions of named sources, and what is questioned as unlikely."""

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx

from hourly_energy.model.datasets.conversion import Conversion
from hourly_energy.model.datasets.recipes import Recipe
from hourly_energy.model.datasets.roles import likely_role
from hourly_energy.model.importing.reader import SeriesFile
from hourly_energy.model.importing.remarks import DOUBT
from hourly_energy.model.resources import sun, wave

from support.material import material
from support.own_data import hours

YEAR = pd.date_range("2001", periods=8760, freq="h", tz="UTC")
UTC_H = (YEAR - pd.Timestamp(0, tz="UTC")) / pd.Timedelta("1h")
EAST = {"panel": "tilted", "bearing_deg": 90}


def light(late_h):
    """Under a hazy sky at 45° N, 15° E, so long after each hour."""
    zenith = sun.sun_on_panel(UTC_H.to_numpy() + late_h, sun.Panel(45, 15, 0, 0)).zenith
    return (pvlib.clearsky.haurwitz(zenith).ghi.to_numpy() * 0.8).round(1)


def facing_east(late_h):
    panel = sun.Panel(45, 15, 35, 90)
    return sun.tilted_output(UTC_H.to_numpy() + late_h, light(late_h), np.full(8760, 15), panel)


def converted(role, text, **options):
    file = SeriesFile(text.encode() if isinstance(text, str) else text)
    return Conversion(Recipe(role, file, options), 0)


def doubts(role, data, **options):
    found = converted(role, data, **options).remarks
    return " ".join(remark for remark in found if remark.startswith(DOUBT))


def open_meteo(**columns):
    table = pd.DataFrame(columns, YEAR.strftime("%Y-%m-%dT%H:%M").rename("time"))
    return "latitude,longitude,elevation,utc_offset_seconds\n45,15,100,0\n\n" + table.to_csv()


def test_a_pvgis_year_is_the_same_as_csv_and_as_epw():
    rows = list(zip(YEAR, light(0.17), strict=True))
    csv = (
        "Latitude (decimal degrees): 45.000\nLongitude (decimal degrees): 15.000\n"
        "Irradiance Time Offset (h): 0.17\nmonth,year\n1,2001\ntime(UTC),T2m,G(h),Gb(n)\n"
    ) + "".join(f"{time:%Y%m%d:%H%M},15,{ghi},1\n" for time, ghi in rows)
    epw = (
        "LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,45,15,1,100\nDESIGN CONDITIONS,0\n"
        "TYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVING,No,0,0,0\n"
        "COMMENTS 1,\nCOMMENTS 2,Irradiance Time Offset (h):-0.83\nDATA PERIODS,1,1,Data\n"
    ) + "".join(
        f"2001,{t.month},{t.day},{t.hour + 1},0,?,15{',0' * 6},{ghi}{',0' * 21}\n"
        for t, ghi in rows
    )
    for text in (csv, epw):
        done = converted("solar_pv", text, **EAST)
        assert done.hours.index[0] == UTC_H[0]
        assert done.hours.to_numpy() == approx(facing_east(0.17), abs=1e-5)
        assert DOUBT not in " ".join(done.remarks)


def test_pvgis_components_are_summed_and_not_tilted_again():
    table = pd.read_csv(material("user-files/pvgis-cyprus-2023.csv"), skiprows=10, nrows=8760)
    above = (
        "Latitude (decimal degrees):\t35.141\nRadiation database:\tPVGIS-SARAH3\nSlope: 28 deg.\n"
    )
    text = above + table.drop(columns="P").to_csv(index=False)
    on_panel = table[["Gb(i)", "Gd(i)", "Gr(i)"]].sum(axis=1).to_numpy()
    assert converted("solar_pv", text).hours.to_numpy() == approx(np.minimum(on_panel / 1000, 1))
    warmed = converted("solar_pv", text, **EAST, temperature_column="T2m", losses_pct=14)
    assert warmed.hours.mean() == approx(table.P.mean() / 1e7, rel=0.06)  # PVGIS's own model


def test_open_meteo_radiation_is_sunlight_of_the_hour_before_its_stamp():
    text = open_meteo(**{"shortwave_radiation (W/m²)": light(-0.5)})
    assert likely_role(SeriesFile(text.encode())) == "solar_pv"
    output = converted("solar_pv", text, **EAST).hours
    assert output.index[0] == UTC_H[0] - 1
    assert output.to_numpy() == approx(facing_east(-0.5), abs=1e-5)
    assert "1.0 h after noon" in doubts("solar_pv", text, stamps="start")


def test_open_meteo_instants_stay_at_their_stamp():
    text = open_meteo(**{"shortwave_radiation_instant (W/m²)": light(0)})
    assert converted("solar_pv", text, **EAST).hours.to_numpy() == approx(facing_east(0), abs=1e-5)


def test_open_meteo_wave_period_is_an_energy_period():
    text = open_meteo(**{"wave_height (m)": 2.0, "wave_period (s)": 8.0})
    expected = wave.generic_output(np.array(2.0), np.array(8.0), 1000, 4, 9)
    assert converted("wave", text).hours.mean() == approx(expected)


def test_ninja_wind_is_at_the_height_in_its_header():
    above = '# Renewables.ninja Wind (Point API)\n# {"params": {"capacity": "1", "height": "80"}}\n'
    text = above + hours(values=6.0, name="wind_speed").to_csv()
    assert converted("onshore_wind", text).hours.mean() == approx((6 / 12) ** 3)


SUN = hours("2001-01-01", values=light(0.5), name="ghi (W/m2)")
USE = hours(name="use (kWh)") / 250


@pytest.mark.parametrize(
    ("role", "data", "options", "question"),
    [
        ("solar_pv", SUN + 100, {}, "shines at night"),
        (
            "solar_pv",
            SUN,
            {"timezone": "Asia/Tokyo", "latitude": 45, "longitude": 15},
            "9.0 h before",
        ),
        ("solar_pv", SUN.shift(7, "h"), {}, "after noon in UTC"),
        ("solar_pv", SUN / 1000, {}, "almost darkness"),
        ("solar_pv", SUN.rename("DHI (W/m2)"), {}, "part of the sunlight"),
        ("demand", USE * 0 + 4, {}, "same value"),
        ("demand", USE * 90_000, {}, "36 MW is the use of about 90,000 homes"),
        ("demand", USE.rename("house"), {"unit": "MWh"}, "400 kW"),
        ("demand", USE, {"unit": "Wh"}, "less than one lamp"),
        ("demand", USE.cumsum() / 1000, {"unit": "kW"}, "running total"),
        ("onshore_wind", USE * 60, {"unit": "m/s"}, "24 m/s"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_unlikely_is_questioned(role, data, options, question):
    assert question in doubts(role, data, **options)


@pytest.mark.parametrize(
    ("role", "name"),
    [
        ("demand", "octopus-consumption-2023.csv"),
        ("demand", "neso-demand-2023.zip"),
        ("demand", "smard-consumption-2022-2023.csv"),
        ("solar_pv", "ninja-pv-berlin-2014.csv"),
        ("solar_pv", "pvgis-cyprus-2023.csv"),
        ("temperature", "open-meteo-freiburg-2021.csv"),
        ("wave", "ndbc-46097-2019-08.txt"),
    ],
)
def test_sound_files_raise_no_doubt(role, name):
    assert doubts(role, material(f"user-files/{name}").read_bytes()) == ""
