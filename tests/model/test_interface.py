"""What holds for each of the three models, and for the analyses that take any."""

import io

import openpyxl
import pandas as pd
import pytest

import hourly_energy
from hourly_energy.components.trees import text_in
from hourly_energy.links.choosing import MODELS, model_formats, model_of
from hourly_energy.model.home.purchases import SOURCES
from hourly_energy.model.home.table import TABLE as HOME

from support.client import page_request
from support.linear_program import first_year

ALL_AT_A_BARGAIN = {
    **{f"{source}_kw": 0.2 for source in SOURCES},
    **{name: 0.1 for name in HOME if name.endswith(("_gbp_per_kw", "_gbp_per_kwh"))},
    **{"battery_kwh": 1, "boiler_fuel_kwh": 9000, "heat_store_kwh": 5, "miles_per_day": 20},
    "night_rate": True,
}
DETAILED = {"national": {"land_detail": True, "transport_detail": True}, "home": ALL_AT_A_BARGAIN}


@pytest.mark.parametrize("key", MODELS)
def test_every_declared_result_is_in_the_summary(stand_in, key):
    link = model_formats(stand_in)[key].start()
    model = model_of(link)
    summary = model.summary_of(link.scenario.changed(DETAILED.get(key, {})), stand_in)
    assert {model.cost, model.shortfall} <= model.results.keys() <= summary.keys()
    assert model.variables(link.scenario).keys() <= model.table.keys()


@pytest.mark.parametrize(
    ("preset", "name", "values"),
    [
        ("town", "homes", [10, 800]),
        ("home", "solar_pv_kw", [1, 4]),
        ("islands_export", "cable_pct", [50, 90]),
    ],
)
def test_the_library_runs_and_sweeps_any_model(stand_in, preset, name, values):
    table = hourly_energy.sweep({name: values}, preset, dataset=stand_in)
    result = hourly_energy.run(preset, dataset=stand_in, **{name: values[1]})
    assert table.iloc[1].to_dict() == pytest.approx(result.summary.to_dict())
    assert not table.iloc[0].equals(table.iloc[1])
    assert len(result.hourly) >= 24 * 31 and result.verdict[:20] in result._repr_html_()


def test_the_library_speaks_of_a_town_in_its_own_amounts(stand_in):
    town = hourly_energy.run("town", dataset=stand_in)
    assert town.summary["demand_twh"] == pytest.approx(0.035) and "GWh of" in town.verdict
    assert town.figure().layout.yaxis.title.text == "MW"


def test_a_home_gives_its_hours_and_they_balance(stand_in, command, no_data, tmp_path):
    sizes = {"solar_pv_kw": 4, "battery_kwh": 5, "burst_kw": 0}
    hours = hourly_energy.home(dataset=stand_in, hourly=True, **sizes)
    summary = hourly_energy.home(dataset=stand_in, **sizes)
    assert hours.import_kw.mean() * 8764.8 == pytest.approx(summary["import_kwh"])
    gained_kwh = (
        hours.battery_kw.clip(lower=0) * 0.9**0.5 + hours.battery_kw.clip(upper=0) / 0.9**0.5
    )
    assert gained_kwh[1:].to_numpy() == pytest.approx(
        hours.battery_kwh.diff()[1:].to_numpy(), abs=1e-9
    )
    command.json(
        "home", *(f"--set={n}={size}" for n, size in sizes.items()), "--hourly", tmp_path / "h.csv"
    )
    saved = pd.read_csv(tmp_path / "h.csv", low_memory=False)
    assert saved.export_kw.to_numpy() == pytest.approx(hours.export_kw.to_numpy(), abs=1e-6)
    with pytest.raises(hourly_energy.InputError, match="only the national model"):
        hourly_energy.run("home", dataset=stand_in).figure()


def test_a_homes_workbook_comes_from_its_link(client):
    content = client.get("/download/workbook.xlsx?v=2&preset=home&solar_pv_kw=4").data
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    assert book.sheetnames == ["parameters", "summary", "hours"]
    assert dict(book["summary"].values)["price_gbp"] == 6000


def test_the_optimiser_beats_every_size_of_a_homes_sweep(stand_in):
    year = first_year(stand_in)
    home = {"dataset": year, "export_p_per_kwh": 4, "battery_gbp_per_kwh": 250}
    best = hourly_energy.optimise(hourly_energy.run("home", **home))
    grid = hourly_energy.sweep(
        {"solar_pv_kw": (0, 6, 13), "battery_kwh": (0, 20, 21)}, "home", **home
    )
    assert 0.99 * grid.cost_gbp.min() < best.summary["cost_gbp"] <= grid.cost_gbp.min()
    assert 0 < best.parameters["battery_kwh"] < 20


def test_a_village_is_optimised_as_well_as_a_city(stand_in):
    year = first_year(stand_in)
    starts = [hourly_energy.run("town", dataset=year, homes=homes) for homes in (8, 800_000)]
    small, large = (hourly_energy.optimise(start).summary for start in starts)
    assert small["cost_bn_gbp"] * 1e5 == pytest.approx(large["cost_bn_gbp"], rel=1e-3)
    assert small["cost_bn_gbp"] < starts[0].summary["cost_bn_gbp"] and small["unmet_hours"] == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["optimise", "--preset", "islands_bau"], "too slow to optimise"),
        (["optimise", "--preset", "home", "--max-unmet-hours", 3], "national model alone"),
        (["run", "--set", "homes=0"], "homes must be from 1 to"),
    ],
)
def test_what_does_not_suit_a_model_is_named(command, no_data, arguments, cause):
    assert cause in command.refusal(*arguments)


@pytest.mark.parametrize(
    ("link", "says"),
    [
        (
            "?v=2&preset=home&result=payback_years&x_count=3&y_count=3",
            "Payback of all together, years",
        ),
        ("?v=2&preset=home&x_count=3&y_count=3", "Cheapest point that meets all demand: Solar"),
        ("?v=2&preset=islands_bau&x_count=2&month=windy", "Yearly cost, £m"),
        ("?v=2&preset=home&kind=tornado&result=payback_years", "has no “Payback of all together”"),
    ],
)
def test_the_sweep_page_takes_any_model(run_job, link, says):
    assert says in text_in(run_job("sweep-job", page_request(link, path="/sweep")))
