import io
from datetime import datetime

import openpyxl
import pytest

from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.simulate import simulate
from hourly_energy.reports.exports import workbook
from hourly_energy.reports.report import Report

from support.linear_program import first_year


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}"])
def test_the_workbook_has_four_sheets_and_text_stays_text(stand_in, name):
    run = simulate(DEFAULT_PRESET.scenario().named(name), first_year(stand_in))
    book = openpyxl.load_workbook(
        io.BytesIO(b"".join(workbook(Report(NATIONAL_MODEL, run), "/?v=1"))), read_only=True
    )
    assert book.sheetnames == ["parameters", "summary", "years", "hours"]
    assert (book["summary"]["B2"].value, book["summary"]["B2"].data_type) == (name, "s")
    assert "Stand-in" in dict(book["summary"].values)["dataset_note"]
    assert dict(book["summary"].values)["odds_short_hours_per_year"] > 0
    headings, *hours = book["hours"].values
    assert (len(hours), hours[-1][0]) == (8760, datetime(2002, 12, 31, 23))
    assert [row[headings.index("backup_gw")] for row in hours] == pytest.approx(
        run.fuels.backup_gw, abs=1e-4
    )


def test_the_json_route_takes_a_link_or_a_file(client):
    by_link = client.get("/api/run?backup_gw=100").json
    by_file = client.post("/api/run", json={"version": 2, "parameters": {"backup_gw": 100}}).json
    assert (by_link["summary"], by_link["odds"]) == (by_file["summary"], by_file["odds"])
    assert (by_link["summary"]["unmet_hours"], by_link["dataset"]) == (0, "stand-in")
    refused = client.post("/api/run", json={"version": 1, "parameters": {"backup_gw": -1}})
    assert (refused.status_code, refused.json["error"][:14]) == (400, "backup_gw must")
