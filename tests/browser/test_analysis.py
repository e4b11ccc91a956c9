import json
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import hourly_energy
from hourly_energy.model.datasets.stored import keep_dataset, stored_datasets
from hourly_energy.model.national.presets import TABLE

JOB = {"timeout": 120_000}


def test_pin_paste_and_share_a_comparison(visit, server):
    user = visit("/?name=<b>Mine</b>&backup_gw=100")
    user.page.get_by_text("More", exact=True).click()
    user.page.get_by_role("button", name="Pin for comparison").click()
    expect(user.page.locator(".verdict")).to_contain_text(
        "Cheapest that meets all demand: A. <b>Mine</b>"
    )
    user.page.locator("#links").fill(
        f"{server.url}/?v=2&wave_gw=5\n{server.url}/challenges/december-2010?tidal_gw=1"
    )
    user.click("Add these links")
    colleague = visit(user.page.url)
    differences = colleague.page.get_by_role("region", name="What differs")
    expect(differences.get_by_role("row", name="Backup power stations")).to_have_text(
        re.compile("1004530$")
    )
    colleague.click("Remove A. <b>Mine</b>")
    assert "None of these" in colleague.text(".verdict")
    colleague.assert_accessible()


def test_a_comparison_too_long_for_a_link_becomes_a_file(visit):
    user = visit("/compare")
    long = "/?" + "&".join(f"{name}=1.2345" for name in TABLE if name.endswith(("_gw", "_capex")))
    user.page.locator("#links").fill("\n".join([long] * 12))
    user.click("Add these links")
    assert "too long for a link" in user.text(".notices")
    user.page.reload()
    user.wait()
    with user.page.expect_download() as started:
        user.click("Save the comparison as a file")
    assert len(json.loads(started.value.path().read_text())["scenarios"]) == 12


def test_a_sweep_starts_from_the_dashboard_and_a_click_opens_a_scenario(visit):
    user = visit("/?wave_gw=33")
    user.click("Analyse", "link")
    user.page.get_by_role("link", name="Sweep").click()
    expect(user.page.locator("#start")).to_contain_text("with 1 change")
    user.click("Run the sweep")
    heat_map = user.page.locator(".job-result .nsewdrag")
    heat_map.wait_for(**JOB)
    user.assert_accessible()
    heat_map.click(position={"x": 5, "y": 5}, force=True)
    expect(user.box("backup_gw")).to_have_value("95")
    assert (user.keys["offshore_wind_gw"], user.keys["wave_gw"]) == ("105", "33")


@pytest.mark.parametrize("kind", ["curves", "tornado"])
def test_other_sweeps_draw_on_a_phone(visit, kind):
    user = visit(f"/sweep?kind={kind}", width=390)
    user.click("Run the sweep")
    user.page.locator(".job-result .trace").first.wait_for(state="attached", **JOB)
    user.assert_accessible()


def test_optimising_shows_progress_can_be_cancelled_and_opens_its_answer(visit):
    user = visit("/optimise")
    user.click("Find the cheapest mix")
    expect(user.page.locator(".job-doing")).to_contain_text("runs;", **JOB)
    user.click("Cancel")
    expect(user.page.get_by_role("button", name="Find the cheapest mix")).to_be_visible()
    user.page.get_by_text("What may change").click()
    for name in ("offshore_wind_gw", "onshore_wind_gw", "solar_pv_gw", "electrolysis_gw"):
        user.box(f"free_{name}").uncheck()
    for name in ("electricity", "hydrogen", "methane"):
        user.box(f"free_{name}_store_gwh").uncheck()
    user.click("Find the cheapest mix")
    expect(user.page.locator(".verdict")).to_contain_text(
        re.compile("Best found: .* 0 short hours"), **JOB
    )
    expect(user.page.get_by_role("img", name="Cost against short hours")).to_be_visible()
    user.assert_accessible()
    user.page.get_by_role("link", name="Open this scenario").click()
    expect(user.page.locator("#verdict")).to_contain_text("All demand is met")


def test_size_it_for_me_and_the_costs(visit):
    user = visit("/?view=costs&hydrogen_import_twh=1&hydrogen_import_price=0")
    user.click("About Backup power stations")
    user.click("Size Backup power stations for me")
    assert "All demand is met" in user.text("#verdict")
    assert re.search(r"Divided by all homes\s+£[\d,]+.*not a bill", user.text("#details"), re.S)
    assert "Imported hydrogen has no price" in user.text("#remarks")
    user.assert_accessible()


def test_the_report_works_without_a_server(visit, tmp_path):
    user = visit("/?name=</title><b>Bold")
    user.page.get_by_text("More", exact=True).click()
    (tmp_path / "report.html").write_bytes(user.download("Download a report").read_bytes())
    page, requests = user.page.context.new_page(), []
    page.on(
        "request", lambda request: request.url.startswith("http") and requests.append(request.url)
    )
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.get_by_role("heading", level=1)).to_have_text("</title><b>Bold")
    expect(page.locator(".js-plotly-plot")).to_have_count(7)
    assert page.get_by_role("link").first.get_attribute("href") == user.page.url
    assert requests == []


def test_sweeps_the_optimiser_and_comparisons_run_on_a_dataset_of_ones_own(visit, command):
    hours = pd.date_range("2021", periods=8760, freq="h", tz="UTC")
    demand = pd.Series(range(8760), index=hours, name="MW") % 24 + 30.0
    dataset = hourly_energy.build_dataset(
        hourly_energy.series("demand", demand, unit="MW"), title="Our town"
    )
    keep_dataset(dataset, stored_datasets())
    assert (
        command.json("sweep", "--dataset", dataset.key, "--vary", "wave_gw=0:1:2")["dataset"]
        == dataset.key
    )
    assert (
        command.json(
            "optimise",
            "--dataset",
            dataset.key,
            "--free",
            "backup_gw",
            "--set",
            "sabatier_gw=5.2",
            "--set",
            "methane_store_start_gwh=0",
            "--set",
            "offshore_wind_gw=300",
            "--set",
            "fossil_fallback=true",
            "--max-fossil-twh",
            99,
        )["dataset"]
        == dataset.key
    )

    user = visit(f"/?data={dataset.key}&wave_gw=33")
    user.click("Analyse", "link")
    user.click("Pin my current scenario")
    assert user.keys["data"] == dataset.key
    user.page.get_by_role("link", name="Sweep").click()
    expect(user.page.locator("#start")).to_contain_text("with 1 change")
    user.click("Run the sweep")
    user.page.locator(".job-result .nsewdrag").click(position={"x": 5, "y": 5}, force=True, **JOB)
    expect(user.page.locator("#verdict")).to_contain_text("one year")
    assert (user.keys["data"], user.keys["wave_gw"]) == (dataset.key, "33")
