from dataclasses import replace

import pytest
from hypothesis import given, settings

from hourly_energy.model.datasets.dataset import Weather
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summarise, summary_of
from hourly_energy.model.national.shortage import negligible_gw
from hourly_energy.model.national.simulate import simulate

from support.plain_python import PlainRun
from support.strategies import scenarios

NOT_IN_THE_PLAIN_LOOP = {
    name: DEFAULT_PRESET.values[name]
    for name in (
        "demand_elasticity",
        "long_store_gwh",
        "interconnector_gw",
        "biomass_plant_gw",
        "gas_ccs_gw",
        "cooling_gw_per_k",
        "level_demand",
        "heat_store_rule",
        "liquid_as_needed",
        "hydrogen_store_start_pct",
    )
}


@pytest.fixture(scope="module")
def one_year(stand_in):
    return replace(stand_in, weather=Weather._make(series[:8760] for series in stand_in.weather))


def assert_same(scenario, dataset):
    least_gw = negligible_gw(scenario)
    ours, plain = summary_of(scenario, dataset), PlainRun(scenario, dataset).summary(least_gw)
    assert ours == summarise(simulate(scenario, dataset))
    assert ours["unmet_hours"] == pytest.approx(plain.pop("unmet_hours"), abs=2)
    assert {key: ours[key] for key in plain} == pytest.approx(plain, rel=1e-6, abs=100 * least_gw)


def test_the_preset_over_ten_years(stand_in):
    assert_same(DEFAULT_PRESET.scenario(), stand_in)


@settings(max_examples=60)
@given(scenarios(DEFAULT_PRESET))
def test_any_scenario_over_one_year(one_year, scenario):
    # The plain loop has no guard against dividing by a vanishingly small number.
    tiny = {
        name: 0
        for name, value in scenario.changes.items()
        if isinstance(value, float) and 0 < value < 1e-9
    }
    rule = scenario["electricity_store_rule"].replace("planned", "greedy")
    assert_same(
        scenario.changed(tiny | NOT_IN_THE_PLAIN_LOOP | {"electricity_store_rule": rule}), one_year
    )
