import io
import subprocess
import sys
import zipfile
from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from hourly_energy.model.datasets.dataset import Origin, Weather
from hourly_energy.model.datasets.dataset_files import own_dataset, write_dataset_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.national import simulate as simulating
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.results.hourly import hourly_frame
from hourly_energy.model.national.results.patterns import yearly_totals
from hourly_energy.reports.exports import hourly_csv, workbook
from hourly_energy.reports.report import Report

EVERY_STEP = {"demand_elasticity": -0.1, "long_store_gwh": 100, "cooling_gw_per_k": 1}


def repeated(dataset, days, source="made up", is_borrowed=False):
    weather = Weather(*(np.resize(series, days * 24) for series in dataset.weather))
    origins = [Origin(name, source, (), is_borrowed) for name in Weather._fields]
    return own_dataset("long", datetime(1950, 10, 20), "UTC", weather._asdict(), origins)


@pytest.mark.parametrize(("preset", "changes"), [("zcb2013", {}), ("clean_power_2030", EVERY_STEP)])
def test_a_run_on_disk_read_in_parts_is_the_same_run(stand_in, monkeypatch, preset, changes):
    monkeypatch.setattr(simulating, "_YEARS_IN_MEMORY", 0)
    scenario, dataset = PRESETS[preset].scenario().changed(changes), repeated(stand_in, 4000)
    whole = hourly_frame(simulating.simulate(scenario, dataset))
    run = simulating.simulate_for_export(scenario, dataset)
    assert pd.concat(map(hourly_frame, run.parts(years=1))).equals(whole)
    by_year = whole["backup_gw"].groupby(whole.index.year).sum() / 1000
    assert yearly_totals(run)["backup_twh"].to_dict() == pytest.approx(by_year.to_dict())


def test_exports_number_their_rows_through_the_years(stand_in, run_with):
    run, reports = run_with(repeated(stand_in, 365)), []
    table = pd.read_csv(
        io.StringIO("".join(hourly_csv(Report(NATIONAL_MODEL, run)))), parse_dates=["time"]
    )
    assert list(table["time"]) == list(hourly_frame(run).index) and table["note"].count() == 1
    book = zipfile.ZipFile(
        io.BytesIO(
            b"".join(
                workbook(Report(NATIONAL_MODEL, run), "/", lambda *report: reports.append(report))
            )
        )
    )
    assert book.read("xl/worksheets/sheet4.xml").count(b'<row r="8761"') == 1
    assert [report[:2] for report in reports] == [(0, 8760), (73 * 24, 8760)]


def test_a_temporary_folder_that_cannot_be_written_is_named(stand_in, monkeypatch, run_with):
    run = run_with()
    monkeypatch.setattr(simulating, "_YEARS_IN_MEMORY", 0)
    monkeypatch.setattr("tempfile.tempdir", __file__)
    with pytest.raises(InputError, match="cannot write to the temporary folder"):
        simulating.simulate_for_export(run.scenario, stand_in)
    with pytest.raises(InputError, match="cannot write to the temporary folder"):
        list(workbook(Report(NATIONAL_MODEL, run), "/"))


def test_downloads_name_the_licence_of_what_they_hold_or_borrow(real, stand_in, command, tmp_path):
    lenders = {"Britain's 2002 to 2011 (Zero Carbon Britain)": 1, "invented stand-in data": 0}
    assert real.note.count("AGPL-3.0-or-later") == 1 and "AGPL" not in stand_in.note
    for lender, count in lenders.items():
        own, csv, book, report = (tmp_path / name for name in ("zip", "csv", "xlsx", "html"))
        own.write_bytes(write_dataset_file(repeated(real, 365, lender, is_borrowed=True)))
        command("run", "--dataset", own, "--hourly", csv, "--excel", book, "--report", report)
        texts = zipfile.ZipFile(book).read("xl/sharedStrings.xml")
        for content in (csv.read_bytes(), texts, report.read_bytes()):
            assert content.count(b"AGPL-3.0-or-later") == count


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_exports_of_a_hundred_years_take_under_500_mb(stand_in, run_with, tmp_path):
    run_with()  # compiling takes memory of its own
    (tmp_path / "own.zip").write_bytes(write_dataset_file(repeated(stand_in, 36_520)))
    script = (
        "from hourly_energy.commands.main import main;"
        "assert not main('run --dataset own.zip --hourly /dev/null --excel /dev/null'.split());"
        "print(open('/proc/self/status').read())"
    )
    status = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert int(status.split("VmHWM:")[1].split()[0]) * 1024 < 500e6
