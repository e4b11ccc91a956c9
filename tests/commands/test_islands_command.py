import json

import pandas as pd
import pytest

import hourly_energy

from support.own_data import hours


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
        (["--year", "2010-12"], "--year must be a year or all"),
        (["--year", "all", "--hourly", "out.csv"], "use --zones for all years"),
        (["--weather", "Orkney"], "--weather needs ZONE=FILE"),
        (["--weather", "Atlantis=x.zip"], "unknown zone 'Atlantis'"),
        (["--weather", "Orkney=absent.zip"], "absent.zip"),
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


AWKWARD = '=Eilean "Mòr", 5% & <co>'
NETWORK = [
    {"name": AWKWARD, "line_mw": 2, "wind_mw": 9, "demand_gwh": 9, "battery_mwh": 8}
    | {"electrolyser_mw": 1, "flexible_pct": 30},
    {"name": "Rum", "parent": AWKWARD, "line_mw": 0.2, "demand_from_parts": True, "homes": 200}
    | {"biogas_from_waste": True, "dead_fish_t": 900, "biogas_plant": "chp"},
]


@pytest.fixture
def network(tmp_path):
    path = tmp_path / "mine.json"
    path.write_text(
        json.dumps({"version": 1, "month": "2007-03", "parameters": {"zones": NETWORK}})
    )
    return "--file", path


def test_the_hours_are_in_mw_balance_and_sum_to_the_zones(command, network, tmp_path):
    files = ("--hourly", tmp_path / "hours.csv", "--zones", tmp_path / "zones.csv")
    result = command.json("islands", *network, *files)
    hours, zones = (pd.read_csv(path) for path in files[1::2])
    power = hours.select_dtypes("number")
    assert all(name.endswith("_mw") for name in power) and len(hours) == 2 * 744
    assert hours["time"][0] == "2007-03-01 00:00" and hours["note"][0] == result["dataset_note"]
    assert list(power.iloc[:, :4].sum(axis=1)) == pytest.approx(
        list(power.iloc[:, 4:10].sum(axis=1)), abs=1e-4
    )
    assert list(zones["zone"]) == [f"'{AWKWARD}", "Rum", "All zones"]
    for (_, row), zone in zip(zones.iterrows(), result["zones"], strict=False):
        for name in ("generation", "demand", "curtailed", "unserved", "imports", "exports"):
            total_gwh = power[hours["zone"] == row["zone"]][f"{name}_mw"].sum() / 1000
            assert [total_gwh, row[f"{name}_gwh"]] == pytest.approx(
                [zone[f"{name}_gwh"]] * 2, abs=1e-6
            )


def test_the_workbook_holds_the_zones_their_hours_and_the_whole_year(command, network, tmp_path):
    month = command.json("islands", *network, "--excel", tmp_path / "out.xlsx")
    year = command.json("islands", *network, "--year", 2007)
    book = pd.read_excel(tmp_path / "out.xlsx", None, index_col=0, engine="openpyxl")
    assert list(book) == ["summary", "zones", "year", "detail", "parameters", "hours"]
    for sheet, result in (("zones", month), ("year", year)):
        whole = book[sheet].loc["All zones"].dropna().to_dict()
        assert whole == pytest.approx(result["summary"])
    hours = book["hours"]
    assert list(hours["zone"].unique()) == [AWKWARD, "Rum"]
    assert hours.index[-1].round("min") == pd.Timestamp("2007-03-31 23:00")
    assert hours["demand_mw"].sum() / 1000 == pytest.approx(
        month["summary"]["demand_gwh"], abs=1e-4
    )
    detail = book["detail"].set_index("key")["value"]
    assert detail["biogas_potential_gwh_per_year"] == pytest.approx(1.35)
    assert command.json("islands", "--link", book["summary"].loc["link", "value"]) == month
    assert command.json("islands", "--link", year["link"]) == year


def test_all_years_are_listed_with_their_mean(command, tmp_path):
    zones = ("--set", "zones=Eigg_mainland_1_5_0_0_4")
    result = command.json("islands", *zones, "--year", "all", "--zones", tmp_path / "years.csv")
    costs = [year["summary"]["yearly_cost_mgbp"] for year in result["years"]]
    assert len(set(costs)) == 10
    assert result["summary"]["yearly_cost_mgbp"] == pytest.approx(sum(costs) / 10)
    assert list(pd.read_csv(tmp_path / "years.csv")["yearly_cost_mgbp"].dropna()) == pytest.approx(
        costs
    )


def test_a_zone_takes_its_weather_from_a_file_and_credits_it(command, served, tmp_path):
    wind = hourly_energy.series("onshore_wind", hours(values=0.75, name="wind"), unit="fraction")
    own, zones = hourly_energy.build_dataset(wind, title="Gale"), "Eigg_mainland_1_4"
    hourly_energy.save_dataset(own, tmp_path / "gale.zip")
    given = ("--weather", f"eigg={tmp_path / 'gale.zip'}")
    result = command.json("islands", "--set", f"zones={zones}", *given)
    assert result["summary"]["generation_gwh"] == pytest.approx(3 * 0.744)
    assert f"Eigg has the weather of Gale ({own.key})" in result["dataset_note"]
    tables = hourly_energy.islands(zones=zones, weather={"Eigg": own}, dataset=served)
    assert tables.summary.to_dict() == result["summary"]
    assert "give its file with --weather" in command.refusal("islands", "--link", result["link"])
    assert command.json("islands", "--link", result["link"], *given) == result
