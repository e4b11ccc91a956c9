"""What a pathway builds, pays and meets."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.model.national.accounts.costs import repayment_gbp, unit_cost_gbp
from hourly_energy.model.national.odds import odds_of
from hourly_energy.model.national.results.patterns import yearly_totals
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.pathways import simulate as pathways
from hourly_energy.model.pathways.building import build, cost_multiples, vintages
from hourly_energy.model.pathways.model import summarise_pathway
from hourly_energy.model.pathways.presets import PRESETS
from hourly_energy.model.pathways.simulate import simulate_pathway
from hourly_energy.model.pathways.weakest import cure_all_years, weakest_with_breakdowns

from support.linear_program import first_year

NESO = PRESETS["neso_electric_engagement"].scenario()
BLANK = PRESETS["level_pathway"].scenario()


@pytest.mark.parametrize("preset", ["level_pathway", "zero_carbon_britain", "town_pathway"])
def test_a_level_pathway_costs_what_the_dashboard_says_in_every_year(stand_in, preset):
    start = PRESETS[preset].scenario()
    level = start.changed(
        dict.fromkeys(map(str, start.key_years), "none")
        | {"costs_fall": False, "last_year": 2083, "solar_pv_lifetime_years": 7.5}
    )
    run, summary = simulate_pathway(level, stand_in), summary_of(level.first, stand_in)
    assert all(year.summary == summary for year in run.years.values())
    for costs, key in zip(run.costs_bn_gbp, ("cost", "cost_low", "cost_high"), strict=True):
        assert costs == pytest.approx([summary[f"{key}_bn_gbp"]] * 60, rel=1e-9)
    assert summarise_pathway(run)["cost_bn_gbp"] == pytest.approx(summary["cost_bn_gbp"])


def test_vintages_worked_by_hand():
    """8 GW of all ages lose 2 a year. It grows to 12, falls to 5, and is then kept up."""
    made = vintages([8, 12, 12, 5, 5, 5, 5], [4] * 7)
    assert made.built.tolist() == [0, 6, 2, 0, 0, 3, 2]
    assert made.standing[3].tolist() == [0, 3, 2, 0, 0, 0, 0]
    assert made.in_debt[3].tolist() == [2, 6, 2, 0, 0, 0, 0]
    assert made.in_debt.sum(axis=1).tolist() == [8, 12, 12, 10, 8, 5, 5]


@given(st.lists(st.floats(0, 100), min_size=2, max_size=30), st.floats(1, 40))
def test_what_stands_is_what_is_wanted_and_nothing_stands_unpaid(wanted, lifetime):
    made = vintages(wanted, [lifetime] * len(wanted))
    assert made.standing.sum(axis=1) == pytest.approx(wanted, abs=1e-9)
    assert (made.in_debt >= made.standing - 1e-9).all() and (made.standing >= 0).all()


def test_plant_keeps_the_cost_of_its_year_and_closed_plant_still_pays_its_loan():
    """10 GW of wave is built in 2040, at 82%, and closed in 2045."""
    steps = {
        2039: {"wave_gw": 0},
        2040: {"wave_gw": 10},
        2044: {"wave_gw": 10},
        2045: {"wave_gw": 0},
    }
    without, with_wave = build(BLANK), build(BLANK.changed(steps))
    extra = dict(zip(BLANK.years, (with_wave.plant_bn_gbp - without.plant_bn_gbp)[0], strict=True))
    running, closed = (0.0082 * f(BLANK.values, "wave_gw") for f in (unit_cost_gbp, repayment_gbp))
    assert [extra[y] for y in (2039, 2040, 2044, 2045, 2050)] == pytest.approx(
        [0, running, running, closed, closed]
    )
    invested = with_wave.investment_bn_gbp - without.investment_bn_gbp
    assert invested.sum() == pytest.approx(invested[16]) == pytest.approx(10 * 2.48 * 0.82)


def test_costs_hold_and_then_fall_to_their_multiples():
    def multiples(stem, *years, pathway=NESO):
        return [cost_multiples(pathway, stem)[year - 2024] for year in years]

    assert multiples("offshore_wind", 2030, 2035, 2040, 2050) == pytest.approx([1, 0.95, 0.9, 0.86])
    assert multiples("tidal", 2035, 2040, 2045) == pytest.approx([1, 0.82, 0.75])
    assert multiples("solar_pv", 2050, pathway=NESO.changed({"cost_set": "zcb"})) == [1]


def test_nesos_peaks_and_the_published_trial(real):
    run = simulate_pathway(NESO, real)
    at = [2035 - 2024, -1]
    assert run.peak_demand_gw[at] == pytest.approx([82.0, 143.6], rel=0.15)
    assert run.series("demand_twh")[at] == pytest.approx([450.1 - 7.4, 784.7 - 81.9], rel=0.001)
    assert run.series("unabated_fossil_pct")[at] == pytest.approx([1.6, 0.02], abs=0.15)
    assert run.series("unmet_hours_per_year")[at] == pytest.approx([10, 1], abs=1)


@pytest.mark.parametrize("preset", ["more_gas", "zero_carbon_britain", "town_pathway"])
def test_our_own_pathways_meet_all_demand(real, preset):
    assert (
        summarise_pathway(simulate_pathway(PRESETS[preset].scenario(), real))["all_unmet_hours"]
        == 0
    )


def test_the_bands_are_the_dashboards_lowest_and_highest_year(stand_in):
    run = simulate_pathway(NESO, stand_in)
    years = yearly_totals(simulate(NESO.scenario_in(2035), stand_in))
    years["unmet_hours_per_year"] = years["unmet_hours"]
    for key, band in run.years[2035].spread.items():
        assert band == pytest.approx((years[key].min(), years[key].max()), rel=1e-6)
        assert band[0] < band[1]


def test_a_band_holds_the_mean_of_data_that_ends_within_a_year(stand_in):
    run = simulate_pathway(NESO, stand_in.rearranged(lambda series: series[: 24 * 500]))
    lowest, highest = run.band("unabated_fossil_pct")
    assert (lowest <= run.series("unabated_fossil_pct")).all() and (lowest < highest).any()


def test_an_edit_runs_only_the_years_that_it_touches(stand_in, monkeypatch):
    year, ran, run_year = first_year(stand_in), [], pathways._run_year
    simulate_pathway(NESO, year)
    monkeypatch.setattr(pathways, "_run_year", lambda *given: ran.append(1) or run_year(*given))
    for changes, count in (({"2030.backup_gw": 40}, 10), ({"discount_rate_pct": 6}, 0)):
        ran.clear()
        simulate_pathway(NESO.changed(changes), year)
        assert len(ran) == count


def test_a_town_is_a_small_country(stand_in):
    year = first_year(stand_in)
    country, town = (
        summarise_pathway(simulate_pathway(NESO.changed({"homes": homes}), year))
        for homes in (26e6, 2600)
    )
    for key, value in country.items():
        factor = 1e-4 if key.endswith(("_bn_gbp", "_mt", "_gw")) else 1
        assert town[key] == pytest.approx(value * factor, rel=1e-4), key


def test_power_is_clean_only_from_the_year_after_which_it_stays_so(stand_in):
    relapse = {2044: {"unabated_fossil_aim_pct": 5}, 2045: {"unabated_fossil_aim_pct": 0}}
    relapse[2046] = {"unabated_fossil_aim_pct": 5}
    assert simulate_pathway(NESO.changed(relapse), stand_in).clean_year == 2046


def test_a_year_that_only_breakdowns_fail_is_found(real):
    """Weather alone leaves no short hour in 2050."""
    late = NESO.changed({"2035.backup_gw": 40, "2030.backup_gw": 45, "2050.backup_gw": 5})
    run = simulate_pathway(late, real)
    weakest = weakest_with_breakdowns(run)
    assert not run.short_years and weakest.year == 2050 and not weakest.meets_standard


@pytest.mark.slow
def test_the_cure_brings_every_year_to_the_standard_and_leaves_the_others_alone(real):
    short = NESO.changed({"last_year": 2036})
    cure = cure_all_years(simulate_pathway(short, real))
    cured = short.changed(cure.changes)
    assert all(odds_of(one, real).meets(one) for one in cured.scenarios)
    extra = [
        a["backup_gw"] - b["backup_gw"]
        for a, b in zip(cured.scenarios, short.scenarios, strict=True)
    ]
    assert extra == pytest.approx(cure.extra_gw * np.isin(short.years, cure.years), abs=1e-4)
    assert cure.years[0] > 2030
