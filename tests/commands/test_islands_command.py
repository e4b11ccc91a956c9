import json

import pytest

import hourly_energy


def test_the_summary_balances_and_its_link_gives_it_again(command):
    result = command.json("islands", "--preset", "islands_middle", "--month", "2005-04")
    s = result["summary"]
    assert s["generation_gwh"] - s["curtailed_gwh"] + s["imports_gwh"] == pytest.approx(
        s["demand_gwh"]
        - s["unserved_gwh"]
        + s["electrolysis_gwh"]
        + s["battery_loss_gwh"]
        + s["exports_gwh"]
    )
    assert 0 < s["unneeded_exports_gwh"] <= s["exports_gwh"]
    assert (len(result["zones"]), result["hours"]) == (9, 720)
    assert command.json("islands", "--link", result["link"]) == result


def test_python_gives_the_same_as_tables(command, served):
    tables = hourly_energy.islands("islands_export", month="windy", cable_pct=50, dataset=served)
    same = ("--preset", "islands_export", "--month", "windy", "--set", "cable_pct=50")
    assert tables.summary.to_dict() == command.json("islands", *same)["summary"]
    curtailed_gwh = tables.hourly.loc["Orkney", "curtailed_mw"].sum() / 1000
    assert curtailed_gwh == pytest.approx(tables.zones.loc["Orkney", "curtailed_gwh"])


def test_a_year_reports_its_progress_apart_from_the_result(command):
    assert command("islands", "--set", "zones=Eigg_mainland_1_5", "--year", 2004) == 0
    assert "Zone 1 of 1: Eigg" in command.err
    assert "2004: 0 GWh is imported" in command.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--month", "2010-13"], "month must be a month such as 2010-12"),
        (["--month", "2031-01"], "month 2031-01 is outside the data"),
        (["--year", "1990"], "year 1990 is outside the data"),
        (["--preset", "zcb2013"], "choose from islands_bau"),
        (["--set", "cable_pct=-5"], "cable_pct must be from 0"),
    ],
)
def test_bad_input_gets_one_line(command, arguments, cause):
    assert cause in command.refusal("islands", *arguments)


def test_a_fault_in_a_file_names_the_file_and_the_zone(command, tmp_path):
    zones = [{"name": "Eigg", "parent": "Rum"}, {"name": "Rum", "parent": "Eigg"}]
    (tmp_path / "mine.json").write_text(json.dumps({"version": 1, "parameters": {"zones": zones}}))
    line = command.refusal("islands", "--file", tmp_path / "mine.json")
    assert "mine.json" in line and "loop" in line and "'Eigg' to 'Rum' to 'Eigg'" in line
