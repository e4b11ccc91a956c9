"""A pathway from the command line and from Python."""

import openpyxl
import pandas as pd
import pytest

import hourly_energy

from support.linear_program import first_year
from support.material import CHECKOUT

SHORT = ("--set", "last_year=2036")


def test_each_year_is_a_scenario_that_run_gives_too(command, real_data):
    report = command.json("pathway", *SHORT, "--set", "2030.nuclear_gw=3")
    years = {year["year"]: year for year in report["years"]}
    assert list(years) == list(range(2024, 2037)) and report["odds"]["short_hours_per_year"] > 3
    settings = (f"--set={name}={value}" for name, value in years[2033]["parameters"].items())
    assert command.json("run", *settings)["summary"] == years[2033]["summary"]
    assert years[2025]["built_gw"]["offshore_wind_gw"] == pytest.approx(32.5 / 6 + 15.3 / 30)
    for key in ("investment_bn_gbp", "emissions_mt"):
        assert sum(year[key] for year in years.values()) == pytest.approx(report["summary"][key])
    discounted = sum(one["cost_bn_gbp"] / 1.035 ** (year - 2024) for year, one in years.items())
    assert discounted == pytest.approx(report["summary"]["discounted_cost_bn_gbp"])
    assert command.json("pathway", "--link", report["link"]) == report


def test_the_files_agree_with_the_answer(command, real_data, tmp_path):
    csv, book, page = (tmp_path / name for name in ("y.csv", "y.xlsx", "b.html"))
    link = "/pathways?v=2&name=%3D1%2B1+<b>&last_year=2036"
    report = command.json(
        "pathway", "--link", link, "--years", csv, "--excel", book, "--briefing", page
    )
    costs = [year["cost_bn_gbp"] for year in report["years"]]
    assert pd.read_csv(csv).cost_bn_gbp.tolist() == pytest.approx(costs)
    assert pd.read_excel(book, "years").cost_bn_gbp.tolist() == pytest.approx(costs)
    name = openpyxl.load_workbook(book)["summary"]["B2"]
    assert (name.value, name.data_type) == ("=1+1 <b>", "s")
    text = page.read_text()
    assert report["verdict"].partition(". ")[0] in text and "=1+1 &lt;b&gt;" in text
    assert text.count('<svg role="img"') == 4 and "<script" not in text


def test_the_verdict_names_all_three_and_ranks_only_like_with_like(real):
    late = hourly_energy.pathway(dataset=real, nuclear_delay_years=5)
    assert late.verdict.startswith("Power is clean from 2032; 2035 is the weakest year, with 10.1")
    assert "% more than “More gas”" in late.verdict and "not NESO's" in late.verdict
    whole = hourly_energy.pathway("zero_carbon_britain", dataset=real, last_year=2026)
    assert "More gas" not in whole.verdict and "not ranked" in " ".join(whole.remarks)
    early = hourly_energy.pathway(
        "zero_carbon_britain", dataset=real, last_year=2026, key_years={2035: None}
    )
    assert "Hydrogen runs short in 2025 to 2026" in early.verdict


def test_the_library_gives_tables_figures_and_years(stand_in):
    year = first_year(stand_in)
    town = hourly_energy.pathway(
        "town_pathway", dataset=year, key_years={2040: {"solar_pv_gw": 0.05}}
    )
    assert town.yearly_parameters.solar_pv_gw[2040] == 0.05 and len(town.hourly) == year.hours
    assert town.year(2040).summary.to_dict() == town.yearly_summaries.loc[2040].to_dict()
    assert town.built_gw.solar_pv_gw.idxmax() == 2036 and len(town.years) == 27
    assert town.figure().layout.yaxis.title.text == "MW" and len(town.figures) == 6
    assert "More from the grid" in town.verdict and " t of CO₂" in town.verdict.replace("kt", "t")
    table = hourly_energy.sweep(
        {"2050.nuclear_gw": [10, 30]}, "neso_electric_engagement", dataset=year
    )
    assert table.investment_bn_gbp.is_monotonic_increasing


def test_a_pathway_with_no_demand_or_plant_has_no_nan(command, no_data):
    nothing = ("appliances_twh", "backup_gw", "interconnector_gw", "biomass_plant_gw", "nuclear_gw")
    settings = ["--set=last_year=2025", *(f"--set={name}=0" for name in nothing)]
    report = command.json("pathway", "--preset", "level_pathway", *settings)
    assert "cost_gbp_per_mwh" not in {*report["summary"], *report["years"][0]}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["pathway", "--set", "2035=2029"], "2030 would come before 2029"),
        (["pathway", "--preset", "neso"], "choose from neso_electric_engagement"),
        (["optimise", "--preset", "more_gas"], "too slow to optimise"),
        (["run", "--file", CHECKOUT / "tests/released/pathway-v2.json"], "this holds a pathway"),
    ],
)
def test_what_does_not_suit_is_named(command, no_data, arguments, cause):
    assert cause in command.refusal(*arguments)
