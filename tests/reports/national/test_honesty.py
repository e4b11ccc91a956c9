"""No success is reported without what it rests on."""

import json
import re

import pytest

from hourly_energy.components.national.matching import matching
from hourly_energy.components.national.sankey import sankey
from hourly_energy.components.sectors.land import land_cards
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.units import TABLE_UNITS
from hourly_energy.model.analysis.rules import better_rules
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import PRESETS, TABLE
from hourly_energy.model.national.results.flows import energy_flows, node_sizes, supply_mix_twh
from hourly_energy.model.national.results.hourly import hourly_frame
from hourly_energy.model.national.results.summary import summarise, summary_of
from hourly_energy.model.national.simulate import simulate
from hourly_energy.reports.national.verdict import judge
from hourly_energy.reports.report import Report

from support.client import page_request

DRAINS = "running down its stores"
NO_AIMS = "unabated_fossil_aim_pct=100&grid_intensity_aim_g_per_kwh=1000"
CRUTCHES = [
    (f"preset=uk2018&backup_gw=35&{NO_AIMS}", "switching heating to gas", "1,518 hours"),
    ("liquid_store_start_gwh=1e7&backup_gw=100&liquid_synthesis_gw=0", DRAINS, "down to 8,900"),
    (
        "methane_store_gwh=200000&methane_store_start_gwh=200000&backup_gw=100&biogas_feedstock_twh=88",
        DRAINS,
        "methane store",
    ),
    ("liquid_store_start_gwh=900&backup_gw=100&liquid_synthesis_gw=7.65", DRAINS, "liquid store"),
    (
        "preset=gb2024&backup_gw=15&long_store_gwh=1e7&long_store_gw=50&" + NO_AIMS,
        DRAINS,
        "long store",
    ),
    ("backup_gw=100&demand_elasticity=-0.3", "pricing some demand out", "go without"),
]


def judged(link, dataset):
    run = simulate(NATIONAL.read(f"?{link}").scenario, dataset)
    return judge(run, summarise(run))


@pytest.mark.parametrize(("link", "way", "words"), CRUTCHES)
def test_a_crutch_is_in_the_headline(real, link, way, words):
    verdict = judged(link, real)
    assert verdict.headline == f"All demand is met in every hour of ten years, but by {way}"
    assert (verdict.status, words in verdict.detail) == ("doubtful", True)


def test_a_store_that_is_low_by_the_season_casts_no_doubt_and_imports_are_named(real):
    assert {
        judged(link, real).status
        for link in ("backup_gw=100", "preset=zcb2019", f"preset=gb2024&{NO_AIMS}")
    } == {"met"}
    detail = judged("preset=gb2024&hydrogen_import_twh=2", real).detail
    assert "34.2 TWh of electricity and 2 TWh of hydrogen" in detail
    assert "always met" not in detail  # it has no other carriers


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        ("liquid_store_start_gwh:1e7,liquid_synthesis_gw:0", f", but by {DRAINS}"),
        ("other_coal_twh:9", "9 TWh of fossil fuel"),
    ],
)
def test_compare_keeps_the_caveats_of_its_winner(ask, pairs, words):
    request = page_request(f"?s1=preset:zcb2013,backup_gw:100,{pairs}", path="/compare")
    winner = json.dumps(ask(request, "compare")["compared"]["children"][0])
    assert "Cheapest that meets all demand" in winner and words in winner


@pytest.mark.parametrize(
    ("link", "store"),
    [
        ("battery_kwh=1000000&offshore_wind_kw=0.01", "battery"),
        ("heat_store_kwh=1000000&offshore_wind_kw=1", "heat store"),
    ],
)
def test_a_home_that_lives_on_its_store_is_told(ask, link, store):
    for step in ("try", "explain"):
        answer = ask(page_request(f"?step={step}&{link}", path="/lessons/7"), "household")
        assert f"but by running down the {store}" in json.dumps(answer)


def test_figures_that_leave_out_unmet_fuel_say_so(ask, client):
    for miles, is_said in ((3000, True), (500, False)):
        link = f"?preset=zcb2019&air_miles={miles}&backup_gw=200&view=costs"
        land = ask(page_request(link.removesuffix("&view=costs"), path="/sectors/land"), "sectors")
        places = [
            ask(page_request(link))["figures"],
            ask(page_request(link), channel="settled")["details"],
            land["figures"],
            land["remarks"],
            client.get(f"/api/run{link}").json["remarks"],
        ]
        assert [
            bool(re.search("leaves? out (unmet|the [\\d.]+ TWh)", json.dumps(p))) for p in places
        ] == [is_said] * 5


@pytest.mark.parametrize(
    ("preset", "words"),
    [
        ("zcb2019", "This needs 0.1% more land"),
        ("uk2018", "Growing all its biomass at home would take"),
    ],
)
def test_land_beyond_the_uks_never_fits(real, preset, words):
    scenario = NATIONAL.start(preset).scenario
    cards = str(land_cards(scenario, summary_of(scenario, real), TABLE_UNITS))
    assert words in cards and "fits" not in cards


def test_the_sankey_gives_backups_output_beside_its_fuel(real, run_with):
    labels = sankey(run_with(real), TABLE_UNITS)["data"][0]["node"]["label"]
    assert "Gas backup<br>26.7 → 13.3" in labels


def test_the_step_in_demand_is_named_unless_it_is_levelled(command, real_data):
    def remarks(*arguments):
        return " ".join(command.json("run", *arguments)["remarks"])

    assert "1 April 2005" in remarks()
    assert "1 April 2005" not in remarks("--set", "level_demand=true")
    assert "61 were metered and 19 imported" in str(
        command.json("run", "--preset", "uk2018")["basis"]
    )


def test_a_missed_aim_is_no_green(real):
    verdict = judged("preset=clean_power_2030", real)
    assert verdict.status == "doubtful" and verdict.headline.endswith("too much fossil fuel")
    assert "against an aim of 5%" in verdict.detail
    assert judged("preset=clean_power_2030&offshore_wind_gw=60", real).status == "met"


def test_the_note_on_clean_power_gives_the_models_own_figures(real):
    plan, old = PRESETS["clean_power_2030"], PRESETS["gb2024"].values
    turbines = {name: old[name] for name in old if name.endswith("wind_availability_pct")}
    shares = (
        summary_of(plan.scenario().changed(c), real)["unabated_fossil_pct"] for c in (turbines, {})
    )
    assert "{:.1f}% unabated gas, and not {:.1f}%".format(*shares) in plan.basis["Assumed"]


def test_a_town_that_imports_everything_has_the_carbon_of_its_imports(stand_in):
    run = simulate(
        NATIONAL.read("?v=2&preset=town&onshore_wind_gw=0&solar_pv_gw=0").scenario, stand_in
    )
    summary = summarise(run)
    assert summary["consumed_intensity_g_per_kwh"] == pytest.approx(150)
    assert judge(run, summary).headline.endswith("too much carbon")


@pytest.mark.parametrize("preset", ["gb2024", "clean_power_2030", "uk2018"])
def test_the_hours_and_the_sankey_add_up_to_the_summary(stand_in, preset):
    run = simulate(PRESETS[preset].scenario(), stand_in)
    summary, hours, sizes = summarise(run), hourly_frame(run), node_sizes(energy_flows(run))
    assert sizes["fossil"] + sizes.get("coal", 0) == pytest.approx(summary["fossil_twh"])
    supplied_gwh = (
        sum(hours[f"{name}_gw"].sum() for name in supply_mix_twh(run)) - hours.curtailed_gw.sum()
    )
    assert hours.emissions_t.sum() / supplied_gwh == pytest.approx(
        summary["consumed_intensity_g_per_kwh"]
    )
    assert hours.import_emissions_t.sum() == pytest.approx(150 * hours.imports_gw.sum())


@pytest.mark.parametrize(
    ("link", "more", "rule", "result"),
    [
        ("preset=no_stores", "gas_ccs_gw=40", "gas_ccs_last", "unmet_hours"),
        ("preset=sun_and_batteries", "heat_store_gwh=1000", "heat_store_rule", "unmet_hours"),
        ("preset=zcb2019", "car_miles=3000", "liquid_as_needed", "biomass_twh"),
    ],
)
def test_where_more_is_worse_the_rule_is_named_and_its_cure_offered(real, link, more, rule, result):
    before = summary_of(NATIONAL.read(f"?v=2&{link}").scenario, real)
    run = simulate(NATIONAL.read(f"?v=2&{link}&{more}").scenario, real)
    report = Report(NATIONAL_MODEL, run)
    (cure,) = better_rules(run, report.summary)
    assert cure.name == rule and cure.after[result] < before[result] < report.summary[result]
    assert TABLE[rule].label in " ".join(report.verdict.remarks)


@pytest.mark.parametrize("preset", ["zcb2013", "zcb2019", "gb2024", "clean_power_2030"])
def test_no_rule_is_offered_where_it_would_not_help(real, preset):
    run = simulate(PRESETS[preset].scenario(), real)
    assert not list(better_rules(run, summarise(run)))


def test_the_wave_record_is_cited_only_where_it_is_used(real, stand_in, run_with):
    for dataset in (real, stand_in):
        cards = str(matching(run_with(dataset), False, TABLE_UNITS))
        assert ("ZCB wave record" in cards) == (dataset is real)
