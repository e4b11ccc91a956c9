import json
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from hourly_energy.model.formatting import amount
from hourly_energy.model.islands.presets import PRESETS, listed_zones

from support.harness import ONE_WORKER, serve
from support.networks import cell
from support.open_meteo import open_meteo

FIRST_ZONE = listed_zones(PRESETS["islands_bau"].scenario())[0].name


def curtailed_gwh(user):
    return float(user.text("#figures .tile strong").removesuffix("GWh").replace(",", ""))


def test_widening_a_cable_cuts_curtailment(visit):
    user = visit("/islands?month=windy&cable_pct=40&view=edit")
    thin = curtailed_gwh(user)
    user.type(cell(FIRST_ZONE, "line_mw"), 2000)
    one_wider = curtailed_gwh(user)
    assert user.text(".cable").startswith("800 MW")
    user.drag("#slider-cable_pct", 0.2, 0.8)
    assert curtailed_gwh(user) < one_wider < thin
    assert curtailed_gwh(visit(user.page.url)) == curtailed_gwh(user)


def test_describing_a_valley_then_saving_and_opening_it(visit):
    name = "<b>Glen</b> & co_op"
    user = visit("/islands?view=zones")
    user.click("Edit the zones")
    user.click("Start from one zone")
    user.type(cell("Zone 1", "name"), name)
    user.click("Add a zone")
    user.box(cell("Zone 2", "parent")).select_option(name)
    user.wait()
    user.box(cell("Zone 1", "parent")).select_option("Zone 2")
    expect(user.page.locator("#zone-editor .error")).to_contain_text("loop")
    user.type(cell("Zone 2", "wind_mw"), "lots")
    expect(user.page.locator("#zone-editor .error")).to_contain_text("“Wind” must be a number")
    user.type(cell("Zone 2", "solar_mw"), "7,5")  # the next cell leaves the refused one as it was
    expect(user.box(cell("Zone 2", "solar_mw"))).to_have_value("7.5")
    expect(user.box(cell("Zone 2", "wind_mw"))).to_have_value("lots")
    expect(user.page.locator("#zone-editor .error")).to_contain_text("“Wind” must be a number")
    user.type(cell("Zone 2", "wind_mw"), 25)
    user.type("mainland-link", "http://127.0.0.1:8050/?v=2&backup_gw=60")
    expect(user.box("mainland")).to_have_value("preset=zcb2013&backup_gw=60")
    user.page.locator(".zone").first.click()
    expect(user.page.locator("#period strong")).to_have_text(name)
    user.assert_accessible()

    user.page.get_by_text("More", exact=True).click()
    saved = user.download("Save scenario file")
    zones = json.loads(saved.read_bytes())["parameters"]["zones"]
    assert [(z["parent"], z["wind_mw"]) for z in zones] == [("mainland", 10), (name, 25)]
    other = visit("/islands?view=edit")
    other.page.locator("input[type=file]").set_input_files(saved)
    expect(other.page.locator(".zone strong")).to_have_text([name, "Zone 2"])
    other.click(f"Remove {name}")
    expect(other.page.locator(".zone strong")).to_have_text(["Zone 2"])


def test_every_year_belongs_to_its_network_and_not_to_the_month_or_zone_in_view(visit):
    user = visit("/islands?zones=Eigg_mainland_1_5&view=years")
    user.page.get_by_role("button", name="Run all ten years").dblclick()
    user.type("cable_pct", 200)
    assert user.text(".cable").startswith("2 MW")
    result = user.page.locator(".job-result")
    expect(result).to_be_empty()
    user.page.go_back()
    expect(result).to_contain_text("Yearly cost", timeout=180_000)
    user.page.locator(".zone").first.click()
    user.click("Run the whole year")
    assert user.keys["zone"] == "Eigg"
    user.page.get_by_text("More", exact=True).click()
    user.type("name", "Small isles")
    expect(result).to_contain_text("Mean")
    user.page.keyboard.press("Escape")
    years = pd.read_csv(user.download("Download each year's zones (CSV)"))
    (cost_mgbp,) = years[years["window"] == int(user.keys["month"])]["yearly_cost_mgbp"].dropna()
    assert user.text("#figures .tile:last-child strong") == f"{amount(cost_mgbp)}£m"


def results(user):
    return [user.text("#verdict h2"), *user.page.locator(".tile strong").all_inner_texts()]


def test_a_planners_whole_job(visit):
    user = visit("/islands", 390)
    user.add_latency(150)
    user.click("Edit the zones")
    user.page.get_by_role("button", name="Add a zone").dblclick()
    user.wait()
    user.type(cell("Zone 10", "name"), "Tiree")
    expect(user.page.locator(".zone")).to_have_count(10)

    user.click("Demand")
    user.box(cell("Zone 10", "demand_from_parts")).check()
    user.type(cell("Zone 10", "cars"), "a few")
    assert "“Cars and vans” must be a number" in user.text("#zone-view .error")
    user.type(cell("Zone 10", "homes"), "1,000")
    assert user.text("#zone-view tr:has-text('Homes') td") == "3.5"
    user.click("Set the levers to Independence")
    user.assert_accessible_at_both_widths()

    user.click("Biogas")
    user.box(cell("Zone 10", "biogas_from_waste")).check()
    user.type(cell("Zone 10", "whisky_litres"), "750 000")
    assert "None is burnt" in user.text("#zone-view .remark")
    user.type(cell("Zone 10", "heat_gwh"), 5)
    biogas_gwh = re.search(r"gets (\S+) GWh", user.text("#zone-view .remark"))[1]
    user.assert_accessible_at_both_widths()
    user.click("Demand")
    expect(user.box(cell("Zone 10", "cars"))).to_have_value("a few")
    user.type(cell("Zone 10", "cars"), 400)
    user.click("Edit zones")
    expect(user.page.get_by_label("Biogas of Tiree")).to_have_text(biogas_gwh)

    in_the_month = results(user)
    user.page.get_by_role("button", name="Run the whole year").click()
    user.page.wait_for_url("**month=*")
    user.page.go_back()
    expect(user.box("month")).to_have_value("calm")
    user.wait()
    assert results(user) == in_the_month
    user.click("Run the whole year")
    in_the_year = results(user)
    assert in_the_year != in_the_month

    user.click("By zone")
    hours = pd.read_csv(user.download("Download every hour (CSV)"), low_memory=False)
    book = pd.read_excel(
        user.download("Download a workbook (Excel)"), "year", index_col=0, engine="calamine"
    )
    demand_gwh = hours[hours["zone"] == "Tiree"]["demand_mw"].sum() / 1000
    assert book.loc["Tiree", "demand_gwh"] == pytest.approx(demand_gwh)
    assert amount(demand_gwh) in user.text("#by-zone tr:has-text('Tiree')")
    assert f"{amount(book.loc['All zones', 'yearly_cost_mgbp'])}£m" == in_the_year[-1]

    user.page.reload()
    user.wait()
    assert results(user) == results(visit(user.page.url, 390)) == in_the_year
    user.page.get_by_text("More", exact=True).click()
    other = visit("/islands?month=windy", 390)
    other.page.locator(".menu input[type=file]").set_input_files(
        user.download("Save scenario file")
    )
    expect(other.page.locator(".zone")).to_have_count(10)
    other.wait()
    assert results(other) == in_the_year


def test_zones_that_another_start_replaces_come_back(visit):
    user = visit("/islands?view=edit")
    user.type(cell(FIRST_ZONE, "name"), "Unst")
    user.page.select_option("#preset", "islands_middle")
    expect(user.page.locator(".notices")).to_contain_text("Your 9 zones were replaced")
    user.page.get_by_role("button", name="Undo").dblclick()
    expect(user.page.get_by_label("Name of Unst")).to_have_value("Unst")
    user.type("mainland-link", "https://example.org/news")
    assert "is no link from the dashboard" in user.text(".mainland-link .error")
    expect(user.box("mainland-link")).to_have_value("https://example.org/news")


@pytest.mark.parametrize("width", [1280, 390])
def test_the_editor_keeps_names_and_headings_in_view(visit, width):
    user = visit("/islands?view=edit&zones=" + "~".join(f"z{n}" for n in range(30)), width)
    user.page.locator("#zone-editor .table").evaluate("e => e.scrollIntoView({block: 'center'})")
    user.box(cell("z29", "flexible_pct")).focus()
    is_on_top = """e => { const r = e.getBoundingClientRect();
        return e.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2)); }"""
    heading = user.page.get_by_role("columnheader", name="Flexible demand")
    for part in (user.box(cell("z29", "flexible_pct")), user.box(cell("z29", "name")), heading):
        assert part.evaluate(is_on_top)


def test_a_zone_gets_the_weather_of_a_place_and_takes_it_to_another_server(
    visit, real_folder, tmp_path
):
    data = {"HOURLY_ENERGY_DATA": str(real_folder), "HOURLY_ENERGY_STORE": str(tmp_path / "one")}
    with open_meteo() as service, serve(ONE_WORKER, service.environment | data) as server:
        user = visit(f"{server.url}/islands?view=weather&zones=Hoy_mainland_2_9_0_0_5", 390)
        shared = results(user)
        user.page.get_by_label("Place or coordinates").fill("Stromness")
        user.click("Find")
        user.page.get_by_label("Onshore wind's mean output").fill("45")
        user.page.get_by_role("button", name="Use its weather").dblclick()
        expect(user.page.locator("#zone-view")).to_contain_text("Stromness, 2002 to 2011. It gives")
        user.wait()
        assert user.text("#zone-view tr:has-text('Wind') td") == "45"
        assert "Open-Meteo" in user.text("#credits") and results(user) != shared
        user.assert_accessible()
        file = user.download("the dataset's file")
    with serve(ONE_WORKER, data | {"HOURLY_ENERGY_STORE": str(tmp_path / "other")}) as elsewhere:
        colleague = visit(user.page.url.replace(server.url, elsewhere.url))
        assert "is not here" in colleague.text("#verdict")
        colleague.page.locator("#zone-view input[type=file]").set_input_files(file)
        expect(colleague.page.locator(".tile")).to_have_count(6)
        assert results(colleague) == results(user)


def test_lesson_8_on_a_phone(visit):
    user = visit("/lessons/8", width=390)
    user.type("guess", 10)
    user.click("Lock in my guess")
    assert "takes no notice" in user.text("#verdict")
    user.click("−0.47, Other industrial countries")
    assert "fell due" in user.text("#verdict")
    assert "Turned down" in user.text("#chart .legend")
    user.assert_accessible()
    user.click("Hide sliders")
    user.click("Explain what happened")
    assert "A calm week cannot be" in user.text("#text")
