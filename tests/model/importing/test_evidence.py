"""A column is chosen by its role, its unit and its values, or else asked about."""

import json
import subprocess
import sys

import numpy as np
import pandas as pd
import psutil
import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st

from hourly_energy.model.datasets.conversion import Conversion
from hourly_energy.model.datasets.own import recipe_for
from hourly_energy.model.datasets.recipes import Recipe
from hourly_energy.model.datasets.roles import likely_role, roles_in
from hourly_energy.model.errors import InputError
from hourly_energy.model.importing import workbooks
from hourly_energy.model.importing.portrait import Portrait
from hourly_energy.model.importing.reader import SeriesFile
from hourly_energy.model.importing.remarks import DOUBT
from hourly_energy.model.importing.units import column_unit

from support.material import material, read_json

CASES = """bare-hour daily-missing deep-json elexon flagged-invalid joined-unit month-column n3rgy
patchy-end-stamps pvlive role-column several-meters southern-panel two-tariffs unit-factor
wavering-total wind-components""".split()  # noqa: SIM905
TIMES = pd.date_range("2023-01-30", periods=96, freq="h")
A, B, C = np.random.default_rng(1).uniform(0.1, 2, (3, len(TIMES))).round(4)
BY_DAY = (TIMES.hour >= 7) & (TIMES.hour < 23)


def table(columns, times=TIMES):
    return SeriesFile(pd.DataFrame(columns, index=times).to_csv(index_label="time").encode())


def read(role, columns, **options):
    return Recipe(role, table(columns), options).readings


@pytest.mark.parametrize("name", CASES)
def test_each_layout_gives_its_right_values(command, name):
    case = next(c for c in read_json("user-files/meters/cases.json") if c["file"].startswith(name))
    path = material(f"user-files/meters/{case['file']}")
    found, expected = command.json("inspect", path, *case["args"]), case["expected"]
    if name == "unit-factor":  # the same power, in the unit that the file names
        expected = expected | {"unit": "kW", "mean": expected["mean"] / 1000}
    assert {key: found[key] for key in expected} == pytest.approx(expected, abs=1e-4)
    if built := case.get("build"):
        role, *options = built["series"]
        hours = Conversion(recipe_for(role, path, dict(w.split("=") for w in options)), 0).hours
        mean = built.get("expected_mean_fraction") or built["expected_mean_kw"] / 1e6
        assert len(hours) == built["hours"]
        assert hours.mean() == pytest.approx(mean, built.get("tolerance_pct", 0.1) / 100)


GRID = {"Hydro (MW)": A, "Wind Offshore (MW)": B, "Wind Onshore (MW)": C, "Load (MW)": A + 9}


@pytest.mark.parametrize(
    ("role", "columns", "right"),
    [
        ("demand", GRID, "Load (MW)"),
        ("onshore_wind", GRID, "Wind Onshore (MW)"),
        ("offshore_wind", GRID, "Wind Offshore (MW)"),
        ("onshore_wind", {"temp": A, "windspeed": B}, "windspeed"),
        ("onshore_wind", {"ccgt (MW)": A, "FF (m/s)": B}, "FF (m/s)"),
        ("temperature", {"dew point (°C)": A, "x (°C)": B, "use (kWh)": C}, "x (°C)"),
        ("demand", {"Gas use (kWh)": A, "Strom (kWh)": B, "Cost": C}, "Strom (kWh)"),
        ("demand", {"Consumption cost": A, "kWh": B}, "kWh"),
        ("demand", {"Energija A- (kWh)": A, "Energija A+ (kWh)": B}, "Energija A+ (kWh)"),
        ("demand", {"Load forecast (MW)": A, "Residual load (MW)": C, "Load (MW)": B}, "Load (MW)"),
    ],
)
def test_the_role_chooses_its_column(role, columns, right):
    assert read(role, columns).column == right


@pytest.mark.parametrize(
    ("role", "columns"),
    [
        ("solar_pv", GRID),
        ("solar_pv", {"Load (MW)": A, "Air (°C)": B}),
        ("demand", {"Kitchen (kWh)": A, "Garage (kWh)": B}),
        ("onshore_wind", {"x": A, "wind": np.arange(len(A)) % 7 // 2}),
        ("demand", {"Zuzycie": A, "Oddanie": B}),
        ("demand", {"Kanal 1 (kWh)": A * BY_DAY, "Kanal 2 (kWh)": B * ~BY_DAY}),
    ],
)
def test_without_evidence_it_asks(role, columns):
    with pytest.raises(InputError, match="set column to one of"):
        read(role, columns)


@pytest.mark.parametrize(
    ("columns", "total"),
    [
        (
            {f"Power L{n} (W)": v for n, v in enumerate((A, B, C), 1)} | {"Volts": A + 230},
            A + B + C,
        ),
        ({"Rate 1": A * BY_DAY, "Rate 2": A * ~BY_DAY}, A),
        ({"1.8.1 (kWh)": A * BY_DAY, "2.8.1 (kWh)": B, "1.8.2 (kWh)": A * ~BY_DAY}, A),
    ],
)
def test_parts_of_one_whole_are_added(columns, total):
    np.testing.assert_allclose(read("demand", columns).values, total)


def test_wind_east_and_north_give_a_speed_at_their_height_and_one_alone_is_refused():
    file = table({"t2m": C + 280, "u100": A - 1, "v100": B * 5})
    recipe = Recipe("onshore_wind", file, {"unit": "m/s"})
    np.testing.assert_allclose(recipe.readings.values, np.hypot(A - 1, B * 5))
    assert recipe.options["measured_height_m"] == 100
    with pytest.raises(InputError, match="one direction"):
        Conversion(Recipe("onshore_wind", file, {"unit": "m/s", "column": "u100"}), 0)


def test_a_file_offers_each_role_and_a_role_finds_its_rows():
    file = table(GRID | {"Solar (MW)": B})
    assert roles_in(file) == ["offshore_wind", "onshore_wind", "demand", "solar_pv"]
    assert likely_role(file) == "demand"
    stacked = table({"fuel": ["COAL", "WIND"] * 48, "MW": A}, TIMES[:48].repeat(2))
    np.testing.assert_allclose(Recipe("onshore_wind", stacked, {}).readings.values, A[1::2])


def test_flags_in_any_language_are_heeded_or_questioned():
    is_bad = np.arange(len(A)) % 9 == 0

    def flagged(heading, good, bad):
        return read("demand", {"kWh": A * ~is_bad, heading: np.where(is_bad, bad, good)})

    for flag in (("Status", "OK", "Ungültig"), ("is_valid", "true", "false"), ("Valid", 1, 0)):
        assert (np.isnan(flagged(*flag).values) == is_bad).all()
    assert f"{DOUBT}11 rows marked 'hibás'" in " ".join(flagged("Jel", "jó", "hibás").remarks)
    assert not np.isnan(
        read("demand", {"kWh": A, "Type": ["Actual", "Estimated"] * 48}).values
    ).any()


def test_a_multiplier_is_applied_only_if_it_is_a_power_of_ten():
    np.testing.assert_allclose(read("demand", {"kWh": A, "Multiplier": 1000}).values, A * 1000)
    assert DOUBT in read("demand", {"kWh": A, "Multiplier": 40}).remarks[0]
    np.testing.assert_allclose(read("demand", {"Power (W)": A, "Power limit": 1000}).values, A)


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("UsageKwh", "kWh"),
        ("usagekWh", "kWh"),
        ("kWhUsed", "kWh"),
        ("LoadMW", "MW"),
        ("PeakWh", "Wh"),
        ("PricePerKwh", None),
        ("CostKwh", None),
    ],
)
def test_a_unit_joined_to_its_heading(heading, unit):
    assert column_unit(heading, "", "") == unit


def test_small_use_is_no_wavering_total():
    use = np.random.default_rng(2).integers(1, 4, len(A)) / 10
    np.testing.assert_allclose(read("demand", {"Total (kWh)": use}).values, use)


def test_a_file_from_noon_to_midnight_is_questioned():
    remarks = table({"kWh": A[:60]}, TIMES[13:73]).read({}).remarks
    assert any(text.startswith(DOUBT) and "set stamps to end" in text for text in remarks)


def test_energy_between_gaps_keeps_its_hour_and_its_size():
    kept = np.r_[:30, 32, 35, 37, 40, 42, 45, 47, 50, 60:96]
    hours = table({"kWh": A[kept]}, TIMES[kept]).read({"stamps": "end"}).hourly()
    np.testing.assert_allclose(hours.to_numpy()[kept], A[kept])


def test_a_whole_year_of_days_misses_no_hour():
    days = pd.date_range("2021", periods=365)
    portrait = Portrait(table({"air (°C)": np.arange(365) % 17}, days).read({}))
    assert (portrait.hours, portrait.missing_hours, portrait.is_whole_year) == (8760, 0, True)


def test_a_nem12_interval_may_have_a_leading_zero():
    text = f"100,NEM12\n200,1,E1,E1,E1,N1,1,kWh,05\n300,20230101,{'0.5,' * 288}A\n900\n"
    assert SeriesFile(text.encode()).read({}).hourly().tolist() == pytest.approx([6] * 24)


def test_json_gives_fields_at_any_depth():
    rows = [
        {"time": str(t), "a": {"b.c": {"d": {"kWh": v}}}} for t, v in zip(TIMES, A, strict=True)
    ]
    np.testing.assert_allclose(SeriesFile(json.dumps(rows).encode()).read({}).values, A)


def epw(year, year_of=lambda time: time.year):
    lines = ["LOCATION,Town,-,GBR,Own,1,51.5,0.0,0.0,10", *["COMMENTS"] * 7]
    for n, time in enumerate(pd.date_range(str(year), str(year + 1), freq="h", inclusive="left")):
        air, light, wind = (99.9, 9999, 999) if n == 25 else (n % 9, n % 24 * 10, n % 7)
        cells = [year_of(time), time.month, time.day, time.hour + 1, 0, "?", air, *[0] * 6, light]
        lines.append(",".join(map(str, [*cells, *[0] * 7, wind, *[0] * 13])))
    return SeriesFile("\n".join(lines).encode())


@pytest.mark.parametrize(
    ("file", "year", "hours"),
    [
        ((2019,), 2019, 8760),
        ((2020,), 2020, 8784),
        ((2019, lambda time: 1990 + time.month % 2), 2001, 8760),
        ((2020, lambda time: 1990 + time.month), 2004, 8784),
    ],
)
def test_an_epw_file_keeps_a_real_year_and_has_gaps_for_its_missing_codes(file, year, hours):
    weather = epw(*file)
    for role in ("temperature", "solar_pv", "onshore_wind"):
        found = Recipe(role, weather, {}).readings.figures()
        assert (found["start"][:10], found["hours"]) == (f"{year}-01-01", hours)
        assert found["missing_hours"] == 1


def test_a_launchers_child_counts_towards_a_spreadsheets_limits():
    greedy = "import time; held = b'x' * 300_000_000; time.sleep(60)"
    launch = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {greedy!r}])"
    with subprocess.Popen([sys.executable, "-c", launch]) as launcher:
        status = workbooks._watched(launcher, 0)
        for child in psutil.Process(launcher.pid).children():
            child.kill()
    assert status is None


COUNTERS = {
    "year": lambda times: times.year,
    "month": lambda times: times.month,
    "day": lambda times: times.day,
    "weekday": lambda times: times.day_of_week,
    "hour": lambda times: times.hour,
    "minute": lambda times: times.minute,
    "period": lambda times: times.hour * 2 + times.minute // 30 + 1,
    "row": lambda times: np.arange(len(times)) + 7,
    "meter": lambda times: 9_900_000_000_011,
    "flag": lambda times: np.random.default_rng(3).integers(0, 3, len(times)),
    "state": lambda times: np.where(times.hour % 5, "ka", "zu"),
}


@settings(max_examples=150, derandomize=True)
@given(
    st.integers(0, 10**6),
    st.sampled_from(["h", "30min", "15min"]),
    st.sampled_from([3, 40]),
    st.sets(st.sampled_from([*COUNTERS, "another"])),
    st.booleans(),
    st.booleans(),
)
def test_shuffled_columns_in_no_known_language_give_the_series_or_a_question(
    seed, step, days, extras, is_whole, is_newest_first
):
    random, first = np.random.default_rng(seed), pd.Timestamp("2022-12-30")
    times = pd.date_range(first, first + pd.Timedelta(days=days), freq=step, inclusive="left")
    use, another = random.integers(1, 900, (2, len(times))) / (1 if is_whole else 10_000)
    columns = [times, use.astype(int) if is_whole else use]
    columns += [COUNTERS[name](times) if name in COUNTERS else another for name in sorted(extras)]
    frame = pd.DataFrame({f"qx{'bcdfghjklmnpqrs'[n]}y": c for n, c in enumerate(columns)})
    frame = frame.iloc[:: -1 if is_newest_first else 1, random.permutation(len(columns))]
    file = SeriesFile(frame.to_csv(index=False).encode())
    try:
        readings = Recipe("demand", file, {"unit": "kW"}).readings
    except InputError as error:
        event("asked")
        assert "another" in extras
        assert "set column" in str(error)
        return
    assert "another" not in extras
    np.testing.assert_allclose(readings.values, use)
