import re

from playwright.sync_api import expect

from hourly_energy.model.analysis.problem import read_bounds
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET


def tile(user, label):
    return user.page.locator("#figures .tile", has_text=label)


def test_a_new_user_brings_gas_to_its_aim_and_tries_no_imports(visit):
    user = visit(width=390)
    user.page.get_by_label("Start from").select_option("Clean Power 2030")
    expect(user.page.get_by_role("slider", name="Electricity demand")).to_have_value("310")
    user.wait()
    expect(user.page.locator("#carriers")).to_have_text("Electricity met")
    assert not {"Wave", "Heating", "Methane", "Vehicles"} & {*user.text("#chart").split()}
    expect(tile(user, "Fossil, no capture")).to_contain_text("over the aim: 5")

    user.click("What would help?")
    user.assert_accessible_at_both_widths()
    user.page.locator(".advice button").first.dblclick()
    expect(tile(user, "Fossil, no capture")).to_contain_text("within the aim: 5")
    user.wait()
    assert len(user.keys.keys() - {"v", "preset", "data", "view", "from", "to"}) == 1

    user.click("Try with no imports")
    expect(tile(user, "Fossil, no capture")).to_contain_text("over the aim")
    assert "imports" not in user.text("#verdict")
    user.page.go_back()
    expect(tile(user, "Fossil, no capture")).to_contain_text("within the aim")


def test_the_plain_demand_slider_goes_when_other_demand_comes(visit):
    user = visit("/?preset=gb2024")
    user.type("appliances_twh", 300)
    user.search("electric vehicles")
    user.type("ev_twh", 30)
    user.search("")
    expect(user.page.get_by_role("slider", name="Electricity demand")).to_have_count(0)
    user.search("lights")
    expect(user.box("appliances_twh")).to_have_value("300")


def test_a_sweep_over_a_choice_names_the_cheapest_point_within_the_aim(visit):
    user = visit("/sweep?preset=clean_power_2030&x=gas_ccs_gw&x_from=0&x_to=12&x_count=4")
    user.box("result").select_option("Unabated fossil")
    user.type("unabated_fossil_aim_pct", 3)
    user.box("y").select_option("long_store_rule")
    expect(user.box("y_from")).to_have_count(0)
    user.click("Run the sweep")
    expect(user.page.locator(".verdict")).to_contain_text(
        "within the aim: Gas with carbon capture 8", timeout=120_000
    )
    user.assert_accessible()


def test_the_optimiser_shows_its_limits_and_names_a_broken_one_by_its_label(visit):
    usual = read_bounds(NATIONAL_MODEL, DEFAULT_PRESET.scenario(), None)
    fixed = "&".join(f"free_{name}=false" for name in usual if name != "electrolysis_gw")
    user = visit(f"/optimise?preset=clean_power_2030&{fixed}&front=false")
    user.box("meet_fossil_aim").check()
    expect(user.page.locator("#limits")).to_contain_text(re.compile("TWh of biomass.*5% unabated"))
    user.click("Find the cheapest mix")
    expect(user.page.locator(".job-result")).to_contain_text(
        "“Unabated fossil at most”", timeout=120_000
    )
