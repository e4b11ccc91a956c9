import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.links.edits import apply_edit
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.scenario_files import read_scenario_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.accounts.costs import PLANT, costs_bn_gbp
from hourly_energy.model.national.accounts.emissions import balance_mt
from hourly_energy.model.national.presets import PRESETS, TABLE, TOTALS
from hourly_energy.model.national.results.summary import summary_of

from support.material import case_names, material, read_json

EXPECTED = "reference/js-scenarios/expected.json"
ZCB = PRESETS["zcb2019"].scenario()
# Smart charging and vehicle-to-grid follow other rules there, and its coppice may be negative.
KNOWN_DIFFERENCES = {
    "fes_2022": "ev_charging store_discharge curtailed biomass land_total net_emissions backup_peak backup",
    "zero_supply_demand": "land_total",
}


def opened(content):
    return read_scenario_file(json.dumps(content).encode(), NATIONAL).scenario


@pytest.mark.parametrize("name", case_names(EXPECTED))
def test_files_of_the_javascript_tool_give_its_numbers(name, command, real_data):
    expected = read_json(EXPECTED)[name]
    result = command.json("run", "--file", material(f"reference/js-scenarios/{name}.json"))
    summary = result["summary"]
    for key, value in expected["specification"].items():
        assert summary[key] == pytest.approx(
            value, rel=0.001, abs=2 if key == "unmet_hours" else 0.01
        ), key
    for key, value in expected["javascript_tool"].items():
        rel, least = {"net_emissions_mt": (0.002, 0.05), "land_total_kha": (0.002, 0)}.get(
            key, (0.02, 1)
        )
        if key.rpartition("_")[0] not in KNOWN_DIFFERENCES.get(name, "").split():
            assert summary[key] == pytest.approx(value, rel=rel, abs=least), key
    assert command.json("run", "--link", result["link"])["summary"] == summary


@pytest.mark.parametrize(
    ("preset", "name"), [("zcb2019", "zerocarbonbritain"), ("uk2018", "baseline_2018")]
)
def test_the_presets_are_those_files(preset, name):
    theirs, ours = opened(read_json(f"reference/js-scenarios/{name}.json")), PRESETS[preset]
    at_their_prices = ours.scenario().changed({"cost_set": "zcb"}).values
    assert theirs.size == 1 and theirs.values | {"homes": ours.country_homes} == at_their_prices


def test_an_empty_file_is_that_tools_default():
    assert opened({}) == ZCB.changed({"cost_set": "zcb"})


def test_worked_figures_of_zcb_2019(real):
    summary = summary_of(ZCB, real)
    transport = [
        ZCB[n] for n in ("rail_twh", "ev_twh", "transport_hydrogen_twh", "transport_liquid_twh")
    ]
    assert transport == pytest.approx([11.117, 62.570, 9.878, 73.078], abs=0.001)
    sinks = balance_mt(ZCB, summary)
    assert [
        -sinks[k] for k in ("New forests", "Carbon kept in products", "Biochar")
    ] == pytest.approx([27.791, 11.925, 1.537], abs=0.001)
    assert summary["embodied_twh"] == pytest.approx(21.882, abs=0.001)
    # It prices backup at the peak used, and leaves out hydro, store power and the fuel stores.
    costs = costs_bn_gbp(ZCB.changed({"backup_gw": 65.03, "cost_set": "zcb"}).values, summary)
    unpriced = ("hydro_gw", "electricity_store_gw", "hydrogen_store_gwh", "methane_store_gwh")
    assert sum(costs[n] for n in PLANT if n not in unpriced) == pytest.approx(51.287, abs=0.005)


def test_a_preset_without_detail_gets_no_invented_totals(command, real_data):
    result = command.json("run", "--set", "car_miles=1")
    assert {"land_total_kha", "net_emissions_mt"}.isdisjoint(result["summary"])
    assert result["summary"]["unmet_hours"] == 103
    assert "car_miles has no effect while transport_detail is false." in result["remarks"]


def test_too_little_land_is_said_plainly(command, real_data):
    assert "more land than there is" in " ".join(
        command.json("run", "--preset", "uk2018")["remarks"]
    )
    assert "land" not in " ".join(command.json("run", "--preset", "zcb2019")["remarks"])


def test_the_last_change_wins_between_detail_and_total(stand_in):
    pinned = ZCB.changed({"ev_twh": 10})
    assert (
        pinned.changed({"air_liquid_efficiency_pct": 30})["ev_twh"] == 10
    )  # which does not feed it
    assert pinned.changed({"car_miles": 4000})["ev_twh"] > 50
    assert ZCB.changed({"car_miles": 4000, "ev_twh": 10})["ev_twh"] == 10
    link = replace(NATIONAL.start(), scenario=ZCB.changed({"car_miles": 4000, "ev_twh": 10}))
    assert apply_edit(link, {"reset": "ev_twh"}, stand_in).scenario.changes == {"car_miles": 4000}


MOVES = st.sampled_from(
    [
        {"car_miles": 100},
        {"car_miles": 4350},
        {"ev_twh": 31},
        {"ev_twh": ZCB["ev_twh"]},
        {"rail_twh": 2},
    ]
    + [{"transport_detail": on} for on in (True, False)]
)


@given(st.sampled_from(["zcb2013", "zcb2019"]), st.lists(MOVES, max_size=5))
def test_any_order_of_edits_survives_the_link(stand_in, preset, moves):
    link = NATIONAL.start(preset)
    for move in moves:
        link = apply_edit(link, {"set": move}, stand_in)
    assert NATIONAL.read(link.address(stand_in)).scenario == link.scenario


def test_every_total_is_a_parameter_of_the_hourly_model():
    assert [len(names) for names in TOTALS.values()] == [6, 4, 8]
    assert {name for names in TOTALS.values() for name in names} <= TABLE.keys()


def test_strings_unknown_keys_and_uneven_shares_open_with_a_notice(command, no_data, tmp_path):
    content = {
        "supply": {"wave_capacity": " 5", "fusion": 1},
        "industry": {"dry_sep_fixed_elec_prc": "10"},
    }
    (tmp_path / "theirs.json").write_text(json.dumps(content))
    assert command.json("run", "--file", tmp_path / "theirs.json")["parameters"]["wave_gw"] == 5
    assert "not used: supply.fusion" in command.err
    assert "industry.dry_sep_fixed_elec_prc" in command.err


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("transport.modes.Bus.load_factor", 0),
        ("transport.modes.Bus.efficiency.EV", "0"),
        ("heating_systems.methane.efficiency_0C", 0),
        ("heating_systems.heatpump.share", 50),
        ("electric_backup.prc_coal", 5),
        ("electric_storage.charge_efficiency", 0),
        ("electric_storage.type", "clever"),
        ("supply.wave_capacity", "lots"),
        ("supply.wave_capacity", None),
        ("transport.modes", 5),
        ("transport.modes.Cars & Vans.mechanical_kwhppkm_full", 100),
    ],
)
def test_a_bad_value_is_named_by_their_key(key, value):
    content = value
    for part in reversed(key.split(".")):
        content = {part: content}
    with pytest.raises(InputError, match=key):
        opened(content)
