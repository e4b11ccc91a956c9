"""What the page's controls do to a pathway, and its files."""

import json

import pytest

from hourly_energy.links.edits import apply_edit
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.pathways.files import write_pathway_file
from hourly_energy.links.pathways.link_format import PATHWAYS
from hourly_energy.links.pathways.view import (
    key_year_handles,
    on_dashboard,
    overlays,
    sliders_in_year,
)
from hourly_energy.links.query import MAX_LINK_BYTES
from hourly_energy.links.scenario_files import read_scenario_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.presets import MAIN, PRESETS


@pytest.fixture
def edited(stand_in):
    def edited(link, *edits):
        link = PATHWAYS.read(link) if isinstance(link, str) else link
        for edit in edits:
            link = apply_edit(link, edit, stand_in)
        assert PATHWAYS.read(link.address(stand_in)).scenario.values == link.scenario.values
        return link

    return edited


def test_a_slider_sets_the_year_that_is_shown(edited):
    assert edited("", {"set": {"nuclear_gw": 7}}).scenario.changes == {"2035.nuclear_gw": 7}
    link = edited(
        "?year=2041", {"set": {"wave_gw": "1,000"}}, {"set": {"year": 2024, "hydro_gw": 3}}
    )
    assert link.scenario.changes == {"2041.wave_gw": 1000, "hydro_gw": 3}
    assert edited(link, {"set": {"cost_set": "zcb"}}).scenario.first["backup_capex"] == 408.5


def test_a_town_types_in_its_own_units(edited):
    link = edited("?preset=town_pathway&year=2040", {"set": {"solar_pv_gw": "30"}})
    assert link.scenario.changes == {"2040.solar_pv_gw": 0.03}


def test_a_share_rebalances_within_its_year(edited):
    link = edited("?preset=zero_carbon_britain&year=2040", {"set": {"gas_boiler_share_pct": 0}})
    shares = link.scenario.scenario_in(2040).shares("heating")
    assert shares["gas_boiler_share"] == 0 and shares["heat_pump_share"] > 0.75


def test_a_total_that_followed_its_detail_keeps_its_other_key_years(edited):
    link = edited("?preset=zero_carbon_britain&year=2040", {"set": {"ev_twh": 50}})
    assert link.scenario.scenario_in(2050)["ev_twh"] == PRESETS["zcb2019"].values["ev_twh"]


def test_a_reset_undoes_this_years_change_or_else_all_that_it_follows(edited):
    link = "?2030.wave_gw=2&2040.wave_gw=4&year="
    assert edited(f"{link}2040", {"reset": "wave_gw"}).scenario.changes == {"2030.wave_gw": 2}
    assert edited(f"{link}2041", {"reset": "wave_gw"}).scenario.changes == {}


@pytest.mark.parametrize("place", ["2041", "none"])
def test_a_reset_leaves_a_key_year_where_it_was_put(edited, place):
    moved = edited(f"?2035={place}&year=2041")
    assert sliders_in_year(moved.scenario, 2041)[1] == {}
    changed = edited(moved, {"set": {"nuclear_gw": 9}})
    assert sliders_in_year(changed.scenario, 2041)[1] == {"nuclear_gw": 9}
    assert edited(changed, {"reset": "nuclear_gw"}).scenario.values == moved.scenario.values


def test_a_key_year_is_known_by_its_handle_whatever_came_first(edited):
    link = edited("?year=2027")
    _, middle, _ = key_year_handles(link)
    edits = [{"set": {"wave_gw": 1}}, *({"set": {f"key-{middle}": year}} for year in (2036, 2041))]
    link = edited(link, *edits)
    assert link.scenario.changes == {"2035": 2041, "2027.wave_gw": 1} and link.view["year"] == 2041
    link = edited(link, {"remove": middle})
    assert list(link.scenario.key_years) == [2027, 2030, 2050] and "2041 was removed" in link.loss
    with pytest.raises(InputError, match="no longer here"):
        edited(link, {"remove": middle})


@pytest.mark.parametrize("year", [2024, 2043])
@pytest.mark.parametrize("preset", PRESETS)
def test_any_dashboard_scenario_becomes_a_key_year_and_opens_there_again(
    edited, stand_in, preset, year
):
    given = f"/?v=2&preset={preset}&wave_gw=0.001&cost_set=zcb"
    link = edited(f"?nuclear_delay_years=3&year={year}", {"take": given})
    expected = NATIONAL.read(given).scenario
    if expected.is_community and year > 2024:
        expected = expected.changed({"homes": 26e6})
    address = on_dashboard(link, year).address(stand_in)
    opened = NATIONAL.read(address).scenario
    for parameter in (p for p in MAIN if p.name != "homes"):
        assert opened[parameter.name] == pytest.approx(expected[parameter.name]), parameter.name
    assert opened.size == pytest.approx(expected.size) and f"{year} is now" in link.loss


@pytest.mark.parametrize("preset", PATHWAYS.presets)
def test_every_year_fits_in_a_link_to_the_dashboard(stand_in, preset):
    link = PATHWAYS.start(preset)
    for year in link.scenario.years:
        address = on_dashboard(link, year).address(stand_in)
        assert NATIONAL.read(address).scenario.values == link.scenario.scenario_in(year).values
        assert len(address) < MAX_LINK_BYTES - 200


def test_three_pathways_are_overlaid_and_a_fourth_is_refused(edited, stand_in):
    link = edited("?name=A,+b:+c%26d&2035=2037", {"overlay": None}, {"overlay": None})
    link = edited(link, {"set": {"overlay-link": "https://x.org/pathways?v=2&preset=more_gas."}})
    first, second = overlays(PATHWAYS.read(link.address(stand_in))).values()
    assert first == link.scenario and second.preset.key == "more_gas"
    for edit, cause in (
        ({"overlay": "town_pathway"}, "at most 3"),
        ({"overlay": "/?v=2"}, "no link to a"),
    ):
        with pytest.raises(InputError, match=cause):
            edited(link, edit)


def test_an_edit_may_not_outgrow_the_link(edited):
    with pytest.raises(InputError, match="longer than 8 kB"):
        edited("?year=2024", {"take": "?preset=uk2018"}, {"overlay": None})


@pytest.mark.parametrize("preset", PATHWAYS.presets)
def test_a_file_spells_out_its_key_years_and_reads_back(stand_in, preset):
    link = PATHWAYS.read(
        f"?v=2&preset={preset}&homes=900&2055.wave_gw=0.001&last_year=2050&name=Ours"
    )
    text = write_pathway_file(link, stand_in)
    assert json.loads(text)["key_years"][-1] == {"year": 2055, "parameters": {"wave_gw": 0.001}}
    assert read_scenario_file(text.encode(), PATHWAYS).scenario == link.scenario


@pytest.mark.parametrize(
    ("key_years", "cause"),
    [
        ([(2040, {"wave_gw": 1}), (2030, {"wave_gw": 1})], "2040 would come before 2030"),
        ([(2040, {"wave_gw": 1}), (2040, {"tidal_gw": 1})], "2040 would be a key year twice"),
        ([(2040.5, {"wave_gw": 1})], "a key year must be a whole number"),
        ([(2040, {"wave_gw": "lots"})], "2040.wave_gw must be a number"),
        ([(2040, {"wave_gw": None})], "2040.wave_gw must be a number"),
        ([(2040, [])], "in 2040, parameters must be names with values"),
        ([(year, {"wave_gw": 1}) for year in range(2030, 2043)], "at most 12 key years, not 13"),
    ],
)
def test_a_files_faults_are_named(key_years, cause):
    listed = [{"year": year, "parameters": values} for year, values in key_years]
    with pytest.raises(InputError, match=cause):
        read_scenario_file(json.dumps({"version": 2, "key_years": listed}).encode(), PATHWAYS)
