from datetime import datetime

import numpy as np
import pytest
from gen_adequacy import ieee_rts
from scipy.stats import binom

from hourly_energy.model.national.breakdowns import Units, breakable_units, down_gw, draw_outages
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.odds import draw_odds, estimate, odds_of
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.simulate import simulate, unmet_with_gw
from hourly_energy.reports.report import Report

from support.linear_program import first_year


def grid(preset="gb2024", **changes):
    return PRESETS[preset].scenario().changed(changes)


def test_without_stores_the_odds_are_the_binomial_sum(stand_in):
    none = dict.fromkeys(
        ["electricity_store_gwh", "long_store_gwh", "nuclear_gw", "biomass_plant_gw"], 0
    )
    scenario = grid(backup_gw=40, **none)
    need_gw = simulate(scenario.changed({"backup_gw": 0}), stand_in).fuels.unmet_gw
    up = np.arange(81)
    chances, lack_gw = binom.pmf(up, 80, 0.91), np.maximum(need_gw[:, None] - 0.5 * up, 0)
    odds = odds_of(scenario, stand_in)
    exact_h = ((lack_gw > 0) @ chances).sum() / stand_in.years
    assert exact_h > 1 and abs(odds.short_hours_per_year - exact_h) < 3 * odds.error
    assert odds.unmet_gwh_per_year == pytest.approx(
        (lack_gw @ chances).sum() / stand_in.years, rel=0.15
    )


def test_the_reliability_test_system_of_1979():
    system = ieee_rts()
    kinds = [
        Units(g.unit_count, g.unit_capacity / 1000, 1 - g.unit_availability, 1 / g.unit_repair_rate)
        for g in system.gen_list
    ]
    assert sum(kind.number for kind in kinds) == 32
    load_gw = np.tile(system.load_profile / 1000, 100)
    spare_gw = sum(kind.number * kind.each_gw for kind in kinds) - load_gw

    def unmet_gw(draw):
        return (
            sum(down_gw(k, draw * len(kinds) + n, len(load_gw)) for n, k in enumerate(kinds))
            - spare_gw
        )

    draws = [
        estimate(lambda n, k=k: unmet_gw(10 * k + n), datetime(2001, 1, 1), 1e-9) for k in range(20)
    ]
    its_year = len(system.load_profile) / 8764.8
    hours = np.array([one.short_hours_per_year for one in draws]) * its_year
    assert hours.mean() == pytest.approx(9.394, rel=0.04)
    assert np.mean([one.unmet_gwh_per_year for one in draws]) * its_year == pytest.approx(
        1.176, rel=0.06
    )
    assert hours.std(ddof=1) == pytest.approx(np.mean([one.error for one in draws]), rel=0.4)


@pytest.mark.parametrize(
    ("scenario", "alone_h", "odds_h"),
    [
        (grid(backup_gw=30), 0.2, 3.6),
        (grid("clean_power_2030", import_availability_pct=0), 0.3, 2.0),
    ],
)
def test_the_standard_is_judged_with_breakdowns(real, scenario, alone_h, odds_h):
    report = Report(NATIONAL_MODEL, simulate(scenario, real))
    assert report.summary["unmet_hours_per_year"] == pytest.approx(alone_h)
    odds = report.as_json("")["odds"]
    assert odds["short_hours_per_year"] == pytest.approx(odds_h, rel=0.25)
    assert odds["error"] < 0.05 * odds["short_hours_per_year"] or odds["years"] == 1000
    assert f"{'over' if odds_h > 3 else 'within'} the standard of 3" in report.verdict.detail


def test_a_mix_that_never_falls_short_until_plant_breaks_is_no_green(real):
    scenario = grid(
        backup_gw=33, outage_pct=25, unabated_fossil_aim_pct=100, grid_intensity_aim_g_per_kwh=500
    )
    verdict = Report(NATIONAL_MODEL, simulate(scenario, real)).verdict
    assert verdict.status == "doubtful" and verdict.headline.endswith("once plant breaks down")


@pytest.mark.parametrize(("down", "mending_h"), [(0.09, 50), (0.3, 150), (0.995, 199), (1, None)])
def test_a_unit_is_down_for_its_share_and_its_time_from_the_first_hour(down, mending_h):
    units = Units(1000, 1.0, down, 150.0 if mending_h == 150 else 50.0)
    count = down_gw(units, 7, 20_000)
    assert count.mean() / 1000 == pytest.approx(down, rel=0.03)
    assert count[0] == pytest.approx(1000 * down, abs=45)
    if mending_h:
        one = down_gw(units._replace(number=1), 7, 800_000)
        assert one.sum() / (np.diff(one) > 0).sum() == pytest.approx(mending_h, rel=0.07)


def test_another_unit_leaves_the_history_of_the_rest_as_it_was():
    def backup_down_gw(**changes):
        return draw_outages(breakable_units(grid(**changes)), 3, np.zeros(9000)).backup

    more_gw = backup_down_gw(backup_gw=30.5, nuclear_gw=0, gas_ccs_gw=3) - backup_down_gw(
        backup_gw=30
    )
    assert set(more_gw) == {0, 0.5}


def test_the_odds_fall_as_a_slider_rises_and_are_the_same_each_time(stand_in):
    odds = [
        draw_odds(grid(backup_gw=gw), stand_in).short_hours_per_year
        for gw in (24, 24.1, 24.3, 25, 24)
    ]
    assert odds[0] > odds[1] > odds[2] > odds[3] and odds[0] == odds[4]


@pytest.mark.parametrize("preset", ["zcb2013", "clean_power_2030"])
def test_a_steady_loss_is_the_same_as_less_plant(stand_in, preset):
    """So a draw goes through the one dispatch: stores, prices and fuel included."""
    dataset, ones = first_year(stand_in), np.ones(8760)
    scenario = grid(
        preset, backup_gw=20, gas_ccs_gw=3, nuclear_gw=5, biomass_plant_gw=4, demand_elasticity=-0.2
    )
    less = scenario.changed(
        {"backup_gw": 12, "gas_ccs_gw": 2, "nuclear_gw": 0, "biomass_plant_gw": 0}
    )
    nuclear_gw = 5 * scenario["nuclear_load_factor_pct"] / 100
    outages = draw_outages({}, 0, ones)._replace(
        nuclear=nuclear_gw * ones, biomass_plant=2.8 * ones, backup=8 * ones
    )
    expected_gw = simulate(less, dataset).fuels.unmet_gw
    assert expected_gw.any()
    assert np.maximum(unmet_with_gw(scenario, dataset, outages), 0) == pytest.approx(
        expected_gw, abs=1e-6
    )


def test_a_village_has_one_generator_and_not_a_nations_many(stand_in):
    village = grid("town", homes=300).changed({"backup_gw": 0.001, "interconnector_gw": 0})
    assert breakable_units(village)["backup"].number == 1
    assert odds_of(village, stand_in).short_hours_per_year > 100
    assert odds_of(grid("town"), stand_in).figures == {
        "short_hours_per_year": 0,
        "error": 0,
        "unmet_gwh_per_year": 0,
        "years": 10,
    }
