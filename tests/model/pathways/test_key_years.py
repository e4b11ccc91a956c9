"""Key years, and the scenarios that they make of the years between."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.links.pathways.link_format import PATHWAYS
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.presets import PRESETS as NATIONAL
from hourly_energy.model.pathways.baseline import baseline_of
from hourly_energy.model.pathways.presets import PRESETS

NESO = PRESETS["neso_electric_engagement"].scenario()
BLANK = PRESETS["level_pathway"].scenario()


def track(pathway, name, *years):
    return [pathway.scenario_in(year)[name] for year in years]


def test_a_number_runs_linearly_between_the_years_that_set_it_and_then_stays_level():
    pathway = BLANK.changed({2028: {"wave_gw": 8}, 2030: {"tidal_gw": 6}, 2032: {"wave_gw": 4}})
    assert track(pathway, "wave_gw", 2024, 2025, 2028, 2030, 2032, 2050) == [0, 2, 8, 6, 4, 4]
    assert track(pathway, "tidal_gw", 2027, 2030, 2031) == [3, 6, 6]


def test_a_choice_changes_in_its_year_and_whole_numbers_stay_whole():
    pathway = BLANK.changed(
        {
            2031: {
                "ev_charging": "greedy",
                "hybrid_boilers": True,
                "store_window_h": 49,
                "shift_hours": 7,
            }
        }
    )
    assert track(pathway, "ev_charging", 2030, 2031) == ["smoothing", "greedy"]
    assert track(pathway, "hybrid_boilers", 2030, 2031) == [False, True]
    for scenario in pathway.scenarios:
        assert scenario.changed(scenario.values).values == scenario.values


def test_shares_move_together():
    pathway = BLANK.changed({2031: {"heat_pump_share_pct": 50, "gas_boiler_share_pct": 30}})
    for scenario in pathway.scenarios:
        assert sum(
            scenario[n] for n in scenario.preset.table.share_sets["heating"]
        ) == pytest.approx(100)
    assert track(pathway, "resistance_share_pct", 2027, 2040) == [15, 15]


def test_the_presets_begin_and_end_on_the_dashboards():
    zcb = PRESETS["zero_carbon_britain"].scenario()
    assert NESO.scenario_in(2024).values == NATIONAL["gb2024"].values
    assert zcb.scenario_in(2024).values == NATIONAL["uk2018"].values
    end = {**NATIONAL["zcb2019"].values, "homes": zcb["homes"]}
    assert zcb.scenario_in(2050).values == pytest.approx(end)


def test_more_gas_is_nesos_baseline_and_a_baseline_follows_its_pathways_demand():
    assert baseline_of(NESO).values == PRESETS["more_gas"].values
    thirsty = NESO.changed(
        {"2050.appliances_twh": 700, "nuclear_delay_years": 5, "carbon_price": 80}
    )
    ours, theirs = thirsty.scenario_in(2050), baseline_of(thirsty).scenario_in(2050)
    assert (theirs["appliances_twh"], theirs["carbon_price"]) == (700, 80)
    assert theirs["backup_gw"] > 160 and theirs["nuclear_gw"] == 5.9 < ours["nuclear_gw"]
    assert baseline_of(PRESETS["zero_carbon_britain"].scenario()) is None


def test_a_delay_puts_off_growth_but_not_closures():
    late = NESO.changed({"nuclear_delay_years": 5})
    assert track(late, "nuclear_gw", 2027, 2030, 2035, 2040) == pytest.approx([5, 4.1, 4.1, 5.5])
    assert late.scenario_in(2050)["nuclear_gw"] == pytest.approx(
        NESO.scenario_in(2045)["nuclear_gw"]
    )


def test_half_the_pace_halves_the_growth():
    slow = NESO.changed({"offshore_wind_pace_pct": 50})
    assert track(slow, "offshore_wind_gw", 2024, 2030, 2050) == pytest.approx([15.3, 31.55, 55.85])


def test_a_new_size_scales_every_key_year():
    town = NESO.changed({"2040.wave_gw": 13, "2035": 2036, "2030.solar_pv_gw": "none"})
    town = town.changed({"homes": 2600})
    assert town.key_years[2040] == {"wave_gw": 0.0013} and "solar_pv_gw" not in town.key_years[2030]
    assert track(town, "offshore_wind_gw", 2036) == [0.00675]
    assert town.key_years[2030]["nuclear_load_factor_pct"] == 85


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"2030": 2040}, "in order, but 2040 would come before 2035"),
        ({"2030": 2035}, "2035 would be a key year twice"),
        ({"2031": 2032}, "2031 is no key year"),
        ({"2030": "soon"}, "the key year 2030 must be a number"),
        ({"2030": 20300}, "must be from 1900 to 2200"),
        ({"2024.wave_gw": 1}, "the key year 2024 must come after the first year, 2024"),
        ({"2040.wave_gw": -1}, "2040.wave_gw must be from 0 to"),
        ({"2040.wav_gw": 1}, "in 2040, unknown parameter 'wav_gw'; did you mean wave_gw"),
        ({"2040.homes": 5}, "homes is the same in all years"),
        ({"2040.heat_pump_share_pct": 50}, "in 2040, the heating shares must sum to 100%"),
        ({"2040.liquid_biomass_ratio": 0.1}, "in 2040, liquid_hydrogen_ratio and"),
        ({"last_year": 2084}, "at most 60 years, and 2024 to 2084 is 61"),
        ({"2090.wave_gw": 1}, "at most 60 years"),
        ({"last_year": 2024}, "2024 is not after 2024"),
        ({f"{year}.wave_gw": 1 for year in range(2036, 2046)}, "at most 12 key years"),
    ],
)
def test_what_is_no_pathway_is_refused_by_name_and_the_rest_is_kept(changes, cause):
    with pytest.raises(InputError, match=cause):
        NESO.changed(changes)
    kept, _ = NESO.changed_where_valid({"2050.nuclear_gw": 9, "hydro_gw": 3, **changes})
    assert track(kept, "nuclear_gw", 2050) + track(kept, "hydro_gw", 2050) == [9, 3]


def test_a_later_key_year_extends_the_pathway_and_an_earlier_end_keeps_its_key_years():
    assert NESO.changed({"2060.wave_gw": 5}).years[-1] == 2060
    assert NESO.changed({"last_year": 2040}).scenarios[-1].values == NESO.scenario_in(2040).values


YEARS = st.integers(2025, 2060)
EDITS = st.one_of(
    st.builds(
        lambda year, name, value: {f"{year}.{name}": value},
        YEARS | st.sampled_from([2030, 2035, 2050]),
        st.sampled_from(["nuclear_gw", "wave_gw"]),
        st.sampled_from([0, 4.1, 5.5, "none"]),
    ),
    st.builds(
        lambda year, to: {str(year): to},
        st.sampled_from([2030, 2035, 2050]),
        YEARS | st.just("none"),
    ),
    st.sampled_from(
        [{"homes": 5200}, {"last_year": 2050}, {"last_year": 2033}, {"first_year": 2020}]
    ),
)


@settings(max_examples=150)
@given(st.sampled_from(list(PRESETS)), st.lists(EDITS, max_size=8))
def test_any_edited_pathway_comes_back_from_its_link(stand_in, preset, edits):
    link = PATHWAYS.start(preset)
    for edit in edits:
        link, _ = link.changed_where_valid(edit)
    assert PATHWAYS.read(link.address(stand_in)).scenario.values == link.scenario.values
    assert len(link.address(stand_in)) < 1500
