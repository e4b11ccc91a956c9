import contextlib
import gzip
import io
import json
import math
import zipfile
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.model.errors import InputError
from hourly_energy.model.importing import files
from hourly_energy.model.importing.reader import SeriesFile

from support.material import FOLDER, material, read_json
from support.own_data import hours

MANIFEST = "user-files/manifest.json"
CASES = len(read_json(MANIFEST)) if (FOLDER / MANIFEST).exists() else 1
TIMES = [datetime(2024, 2, 28) + timedelta(hours=n) for n in range(72)]  # over a leap day
VALUES = [1000.25 + 37 * n for n in range(72)]


def read(content, **options):
    return SeriesFile(content.encode() if isinstance(content, str) else content).read(options)


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(rows, **cells):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for address, value in cells.items():
        book.active[address] = value
    book.save(saved)
    return saved.getvalue()


PLAIN = "time,load (MW)\n" + "".join(f"{t},{v}\n" for t, v in zip(TIMES, VALUES, strict=True))


def assert_is_the_table(readings):
    assert readings.values.tolist() == VALUES
    assert readings.figures()["start"] == "2024-02-28T00:00:00"
    assert (np.diff(readings.utc_s) == 3600).all()
    assert readings.unit == "MW"


@pytest.mark.parametrize("number", range(CASES))
def test_real_files_give_their_listed_figures(command, number):
    case = read_json(MANIFEST)[number]
    path = material(f"user-files/{case['file']}")
    found = command.json("inspect", path, "--column", case["column"])
    assert case["column"] in found["columns"]
    assert {key: found[key] for key in case["expected"]} == pytest.approx(case["expected"])


@settings(max_examples=150)
@given(
    separator=st.sampled_from([",", ";", "\t", "|", "   "]),
    marks=st.sampled_from([("", "."), (",", "."), ("", ","), (".", ","), ("\xa0", ",")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    spelling=st.sampled_from(
        [
            "%Y-%m-%dT%H:%M:%SZ",
            "%d/%m/%Y %H:%M",
            "%m/%d/%y %I:%M %p",
            "%d.%m.%Y %H:%M",
            "%d-%b-%y %H:%M",
            "%A, %B %d, %Y %H:%M",
            "%Y%m%d%H",
        ]
    ),
    case=st.sampled_from([str, str.upper, str.lower]),
    title=st.sampled_from(["", "Zähler export, 2 May 2024\n\n", "# one; two, three\n"]),
    is_reversed=st.booleans(),
)
def test_a_table_reads_the_same_however_it_was_saved(
    separator, marks, encoding, line_end, spelling, case, title, is_reversed
):
    numbers = [f"{v:,}".translate({44: marks[0], 46: marks[1]}) for v in VALUES]
    rows = list(zip((t.strftime(spelling) for t in TIMES), numbers, strict=True))
    lines = [
        separator.join(f'"{cell}"' if separator in cell else cell for cell in row)
        for row in [("Time", "Load (MW)"), *rows[:: -1 if is_reversed else 1]]
    ]
    text = case(title + "\n".join(lines)).replace("\n", line_end)
    assert_is_the_table(read(text.encode(encoding)))


@pytest.mark.parametrize(
    "content",
    [
        zipped(**{"a.csv": PLAIN, "readme.txt": "About"}),
        zipped(
            a=PLAIN[: PLAIN.index("2024-03")],
            b="time,load (MW)\n" + PLAIN[PLAIN.index("2024-03") :],
        ),
        gzip.compress(PLAIN.encode()),
        workbook([["Export"], [], ["time", "load (MW)"], *zip(TIMES, VALUES, strict=True)]),
        workbook(
            [["date", "load (MW)"], *((45350 + n / 24 - 1e-8, v) for n, v in enumerate(VALUES))]
        ),
        json.dumps([{"at": str(t), "load_mw": v} for t, v in zip(TIMES, VALUES, strict=True)]),
        PLAIN.replace(" (MW)", "\n,MW") + "Total,5\n",
        PLAIN.replace(" (MW)", "").replace(".25", ".25 MW"),
        PLAIN + "\ntime,rain (mm)\n2024-02-28,1\n2024-02-29,2\n",
        PLAIN + PLAIN,
        "Site,Roof\n" + PLAIN.replace("load (MW)", "MW"),
        "Unit: MW\ndate,"
        + ",".join(f"{h:02}:00" for h in range(24))
        + "".join(f"\n{TIMES[n].date()},{str(VALUES[n : n + 24])[1:-1]}" for n in (0, 24, 48)),
    ],
    ids=lambda _: "",
)
def test_other_containers_and_layouts_read_the_same(content):
    assert_is_the_table(read(content))


@pytest.mark.parametrize(
    ("text", "start", "mean", "unit"),
    [
        (
            "Datum von;Datum bis;Netzlast [MWh] Originalauflösungen\n"
            "01.07.2024 00:00;01.07.2024 00:15;10.001\n01.07.2024 00:15;01.07.2024 00:30;10.003",
            "2024-06-30T22",
            10002,
            "MWh",
        ),
        (
            "Start date;End date;grid load [MWh] Calculated resolutions\n"
            "Jul 1, 2024 12:00 AM;Jul 1, 2024 1:00 AM;40,001",
            "2024-06-30T22",
            40001,
            "MWh",
        ),
        (
            '"MTU (CET/CEST)","Area","Actual Total Load (MW)"\n'
            '"01/02/2025 00:00:00 - 01/02/2025 00:15:00","BZN|AT","5.50"',
            "2025-01-31T23",
            5.5,
            "MW",
        ),
        ("SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND\n27-OCT-2019,50,7", "2019-10-27T23", 7, "MW"),
        (
            "SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND\n2019-03-31T00:00:00,46,7",
            "2019-03-31T22",
            7,
            "MW",
        ),
        (
            "#YY  MM DD hh mm WVHT\n#yr  mo dy hr mn    m\n"
            "2024 05 02 01 40   MM\n2024 05 02 00 40  1.5\n2024 05 01 23 40  2.5",
            "2024-05-01T23",
            2,
            "m",
        ),
        ("YY MM DD hh WD\n98 01 01 05 99\n98 01 01 06 999", "1998-01-01T05", 99, None),
        (
            "timestamp (UTC),energyConsumption (kWh)\n2023-06-01 00:30,0.125",
            "2023-06-01T00",
            0.125,
            "kWh",
        ),
        ("time,t (°C)\n1700000000,4\n1700003600,-9999", "2023-11-14T22", 4, "°C"),
    ],
)
def test_other_files_from_the_known_sources(text, start, mean, unit):
    found = read(text).figures()
    assert (found["start"][:13], found["mean"], found["unit"]) == (start, mean, unit)


@pytest.mark.parametrize("step", ["h", "15min"])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("zone", ["Europe/Berlin", "Europe/Dublin", "Australia/Sydney"])
def test_both_clock_changes_leave_an_even_run_of_utc(step, order, zone):
    local = hours("2024-03-01", 250, step=step, tz=zone, values=0.0)
    local[:] = np.arange(len(local))
    readings = read(local.tz_localize(None).iloc[::order].to_csv(), timezone=zone)
    assert readings.values.tolist() == local.tolist()
    assert readings.utc_s.tolist() == [time.timestamp() for time in local.index]


def test_energy_is_summed_and_scaled_up_while_the_step_changes():
    hourly = hours(days=1, values=4.0, name="kWh")
    quarters = hours("2023-01-02", 1, 1.0, "15min", name="kWh").drop("2023-01-02 05:15")
    text = hourly.to_csv() + quarters.to_csv(header=False)
    assert read(text).hourly().tolist() == [4] * 48
    assert read(text, unit="kW").hourly().tolist() == [4] * 24 + [1] * 24


def test_stamps_may_end_their_interval():
    text = (
        "time,kWh\n2023-01-01 00:30,1\n2023-01-01 01:00,2\n2023-01-01 01:30,4\n2023-01-01 02:00,8"
    )
    assert read(text, stamps="end").hourly().tolist() == [3, 12]


def test_repairs_are_reported():
    text = PLAIN.replace("1037.25", "0") + f"{TIMES[5]},{VALUES[5]}\n{TIMES[7]},1.5\n"
    remarks = " ".join(read(text).remarks)
    for words in ("UTC is assumed", "sorted", "1 row dropped", "Lines 9 and 75", "dropouts"):
        assert words in remarks


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", {}, "empty"),
        ("YY MM DD hh v\n2024 05 02 00 1\n2024 05 02 01 1\n²", {}, "line 4"),
        ("t,v\n01/02/2024 00:00,1\n01/02/2024 01:00,2", {}, "line 2.*ambiguous.*day_first"),
        ("t;v\n2024-01-01 00:00;1.234", {}, "line 2.*decimal or a thousands"),
        (PLAIN.replace("1000.25", "about 9"), {}, "line 2: 'about 9' is not a number"),
        (PLAIN.replace("1074.25", "inf"), {}, "line 4: 'inf' is not a number"),
        (PLAIN.replace("1074.25", "1074,25"), {}, "line 4 has 3 cells"),
        (PLAIN.replace("02-29 03", "02-30 03"), {}, "line 29: '2024-02-30' is not a date"),
        (PLAIN.replace("2024-02-28 00", "1920-02-28 00"), {}, "limit is 100 years"),
        (PLAIN + PLAIN.replace(".25", ".5"), {}, "keep one series"),
        ("t,v\n2024-03-31 02:30,1", {"timezone": "Europe/Berlin"}, "does not exist"),
        (PLAIN, {"timezone": "../etc"}, "unknown timezone"),
        (PLAIN, {"column": "lode"}, r"choose from load \(MW\)"),
        (zipped(a=PLAIN)[:-30], {}, "damaged"),
        (workbook([["time"]], XFD1048576=1), {}, "cells"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 50, {}, "not a table"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_doubt_and_damage_are_refused_by_name(content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


def test_a_large_file_of_over_100_years_is_refused_on_opening():
    with pytest.raises(InputError, match="from 1900 to 2001"):
        SeriesFile(hours("1900-01-01", 37_000, step="12h").to_csv().encode())


def test_files_past_the_limits_are_refused(monkeypatch):
    monkeypatch.setattr(files, "MAX_UNPACKED_BYTES", 1000)
    for packed in (zipped(a=PLAIN), gzip.compress(PLAIN.encode())):
        with pytest.raises(InputError, match="500 MB"):
            read(packed)
    monkeypatch.setattr(files, "MAX_UPLOAD_BYTES", 1000)
    with pytest.raises(InputError, match="100 MB"):
        read(PLAIN)


SEEDS = [
    PLAIN[:200].encode(),
    b"SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND\n27-Oct-19,5,7\n27-Oct-19,6,8\n",
    b"#YY  MM DD hh mm WVHT\n#yr  mo dy hr mn m\n2024 05 02 00 40  1.5\n2024 05 02 01 40  99.0\n",
    b"Datum;Anfang;Last [MWh]\n30.10.2022;02:00;35.363,25\n30.10.2022;02:00;-\n",
    b'{"utc_offset_seconds":3600,"hourly":{"time":["2024-01-01T00:00"],"t":[1.5]}}',
    b"date,kW\n45350.5,1\n45350.75,2\n",
    zipped(a=PLAIN[:200]),
    workbook([["time", "kW"], *zip(TIMES[:3], VALUES, strict=False)]),
]
DAMAGE = st.binary(max_size=3) | st.sampled_from(
    [mark.encode() for mark in [*',;"\n\t#-.:/ 09²٣', "nan", "1e999", "+14:00", "\n\n", "9" * 30]]
)


@settings(max_examples=1500)
@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), DAMAGE), max_size=4),
)
def test_a_damaged_file_is_read_or_refused_and_never_gives_nan(content, damage):
    for place, length, insert in damage:
        at = int(place * len(content))
        content = content[:at] + insert + content[at + length :]
    with contextlib.suppress(InputError):
        found = read(content).figures()
        assert math.isfinite(found["mean"])
        assert 0 <= found["missing_hours"] < found["hours"]
