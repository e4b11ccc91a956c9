import pytest

from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.model.analysis.advice import missed_goals, what_would_help
from hourly_energy.model.national.ledger.reading import CARRIERS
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
