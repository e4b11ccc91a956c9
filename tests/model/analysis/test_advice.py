import pytest

import hourly_energy
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.model.analysis.advice import missed_goals, what_would_help
from hourly_energy.model.analysis.national_problem import NationalProblem
from hourly_energy.model.analysis.sizing import backup_for_standard_gw
from hourly_energy.model.analysis.sweep import cheapest_within_aim, read_axis, sweep
from hourly_energy.model.national.ledger.reading import CARRIERS
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.odds import odds_of
from hourly_energy.model.national.results.summary import (
    all_unmet_hours,
    summarise,
    summary_of,
    unmet_hours,
)
from hourly_energy.model.national.simulate import simulate

LINKS = [
    "?preset=zcb2013",
    "?electricity_store_gwh=200&electricity_store_gw=30",
    "?offshore_wind_gw=100",
    "?preset=no_stores",
    "?preset=wind_alone",
    "?preset=zcb2019&air_miles=3000",
    "?preset=clean_power_2030&import_availability_pct=0",
]


@pytest.mark.parametrize("link", LINKS)
def test_all_advice_helps_as_it_says_and_harms_no_carrier(real, link):
    scenario = NATIONAL.read(link).scenario
    before = summary_of(scenario, real)
    found = what_would_help(simulate(scenario, real), "shortage")
    assert 1 <= len(found) <= 5
    for one in found:
        after = summary_of(scenario.changed(one.changes), real)
        assert after == one.summary
        assert all_unmet_hours(after) < all_unmet_hours(before)
        assert all(unmet_hours(after, c) <= unmet_hours(before, c) for c in CARRIERS)


def test_the_rule_offered_to_zcb_2013_is_the_one_that_helps(real, run_with):
    found = what_would_help(run_with(real), "shortage")
    rules = [one for one in found if list(one.changes) == ["electricity_store_rule"]]
    assert [(*one.changes.values(), one.trouble) for one in rules] == [("planned", 67)]
    assert (list(found[0].changes), found[0].trouble) == (["backup_gw"], 0)


def test_several_ways_bring_clean_power_2030_to_its_aim_and_only_just(real):
    run = simulate(NATIONAL.start("clean_power_2030").scenario, real)
    assert missed_goals(run.scenario, summarise(run)) == ["unabated_fossil_pct"]
    found = what_would_help(run, "unabated_fossil_pct")
    assert len(found) == 5
    assert all(4.9 < one.summary["unabated_fossil_pct"] <= 5 for one in found)
    assert [one.extra_bn_gbp for one in found] == sorted(one.extra_bn_gbp for one in found)


def test_a_store_that_only_starts_fuller_is_no_advice(stand_in):
    link = "?preset=royal_society_2050&offshore_wind_gw=95&hydrogen_store_gwh=60000"
    run = simulate(NATIONAL.read(link).scenario, stand_in)
    found = what_would_help(run, "shortage")
    assert found and all("hydrogen_store_gwh" not in one.changes for one in found)


@pytest.mark.parametrize(
    ("link", "goal"),
    [("?preset=uk2018", "unabated_fossil_pct"), ("?offshore_wind_gw=100", "shortage")],
)
def test_no_part_of_any_advice_does_nothing(real, link, goal):
    scenario = NATIONAL.read(link).scenario
    found = what_would_help(simulate(scenario, real), goal)
    result = (lambda summary: summary[goal]) if goal != "shortage" else all_unmet_hours
    assert found
    for one in found:
        for name in one.changes:
            without = summary_of(scenario.changed(one.changes | {name: scenario[name]}), real)
            assert (
                result(without) > result(one.summary)
                or without["unmet_twh"] > one.summary["unmet_twh"]
            ), name


def test_too_few_chargers_are_cured_by_more(real, run_with):
    found = what_would_help(run_with(real, ev_charger_gw=3), "shortage")
    assert "ev_charger_gw" in found[0].changes and not found[0].summary["unmet_driving_hours"]


def test_the_backup_for_the_standard_meets_it_with_breakdowns_and_only_just(real):
    scenario = NATIONAL.read("?preset=gb2024&backup_gw=27").scenario
    needed_gw = backup_for_standard_gw(scenario, real, 40)
    enough, less = (scenario.changed({"backup_gw": gw}) for gw in (needed_gw, 0.98 * needed_gw))
    assert odds_of(enough, real).meets(enough) and not odds_of(less, real).meets(less)
    assert backup_for_standard_gw(scenario, real, 28) is None


def test_a_sweep_names_only_a_point_that_meets_the_standard_with_breakdowns(real):
    scenario = NATIONAL.read("?preset=gb2024").scenario
    points = sweep(NATIONAL_MODEL, scenario, [read_axis(scenario, "backup_gw=29,30,32")], real)
    assert all(point.summary["unmet_hours_per_year"] < 3 for point in points)
    assert cheapest_within_aim(points, "unmet_hours_per_year", real) is points[2]
    assert cheapest_within_aim(points[:2], "unmet_hours_per_year", real) is None


@pytest.mark.slow
def test_the_optimiser_meets_the_standard_with_breakdowns(real, monkeypatch):
    monkeypatch.setattr(NationalProblem, "runs", 320)
    start, free = hourly_energy.run("gb2024", dataset=real), {"backup_gw": (0, 60)}
    alone = hourly_energy.optimise(start, free, max_unmet_hours_per_year=3)
    best = hourly_energy.optimise(start, free, meet_standard=True)
    assert "over the standard" in alone.verdict and "within the standard" in best.verdict
    assert 2.3 < best.odds["short_hours_per_year"] <= 3
    with pytest.raises(hourly_energy.InputError, match="once plant breaks down"):
        hourly_energy.optimise(start, {"backup_gw": (0, 29)}, meet_standard=True)
