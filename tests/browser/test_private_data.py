"""A home's readings are its owner's, to share, to keep and to delete."""

import io
import re
import zipfile

from playwright.sync_api import expect

from hourly_energy.model.datasets.dataset_files import read_dataset_file
from hourly_energy.model.datasets.stored import stored_datasets

from support.harness import ONE_WORKER, serve
from support.material import CHECKOUT
from support.open_meteo import open_meteo
from support.own_data import hours

FILE_NAME = "Smith 4 Mill Lane 1200023305967.csv"
PRIVATE = "private or not on this server"


def drop_meter(user, yearly_kwh):
    meter = hours(name="MPAN 1200023305967 (kWh)") / 876_000 * yearly_kwh
    file = {"name": FILE_NAME, "mimeType": "text/csv", "buffer": meter.to_csv().encode()}
    user.page.locator(".drop-zone input").set_input_files(file)
    user.page.get_by_label("Role").select_option("demand")
    expect(user.page.locator(".facts").first).to_contain_text("kWh")


def at_home(user, yearly_kwh):
    drop_meter(user, yearly_kwh)
    user.page.get_by_role("button", name="Use this dataset").dblclick()
    user.click("Plan this home", "link")
    user.consider("Solar panels")
    return user


def download_status(user, server, key):
    names = ("dataset.zip", "hourly.csv", "workbook.xlsx")
    addresses = [*(f"download/{name}" for name in names), "api/run"]
    return {user.page.request.get(f"{server.url}/{one}?data={key}").status for one in addresses}


def test_a_home_is_private_until_it_is_shared_and_again_once_that_is_undone(visit, server):
    owner = at_home(visit("/data", 390), 4380)
    address, key = owner.page.url, owner.keys["data"]
    other = visit(address)
    assert PRIVATE in other.text(".banner") and "4,383" not in other.page.content()
    assert download_status(other, server, key) == {400}

    owner.add_latency(200)
    owner.page.get_by_role("button", name="Copy link").dblclick()
    owner.assert_accessible()
    owner.click_to_copy("Link without my readings")
    standard = visit(owner.clipboard())
    assert key not in standard.page.url and download_status(standard, server, key) == {400}
    for name in ("appliances_kwh", "solar_pv_kw"):
        assert standard.box(name).input_value() == owner.box(name).input_value()

    owner.page.route("**/data/mine", lambda route: route.abort(), times=1)
    owner.click("Copy link")
    owner.click("Share my readings")
    expect(owner.page.locator("dialog .error")).to_contain_text("No link was made")
    owner.click_to_copy("Share my readings")
    reader = visit(owner.clipboard(), 390)
    assert reader.text("#figures") == owner.text("#figures")
    dataset = reader.page.request.get(f"{server.url}/download/dataset.zip?data={key}").body()
    hourly = reader.page.request.get(f"{server.url}/download/hourly.csv?data={key}").text()
    given = zipfile.ZipFile(io.BytesIO(dataset)).read("dataset.json").decode()
    assert not re.search("Smith|Mill|23305967", given + hourly[:2000] + reader.page.content())

    owner.click("Class", "link")  # the dataset follows, so each link asks again
    owner.page.get_by_role("link", name="2. Flat demand").click()
    owner.more("QR code")
    owner.click("Link without my readings")
    expect(owner.page.locator("dialog .hint")).to_contain_text("/lessons/2?")
    assert key not in owner.text("dialog")
    owner.click("Close")

    owner.click("Data", "link")
    owner.page.get_by_role("button", name="Make private").click()
    expect(owner.page.locator("#my-data")).to_contain_text("Private to this browser")
    reader.page.reload()
    assert PRIVATE in reader.text(".banner") and download_status(reader, server, key) == {400}


def test_data_lists_uploads_and_datasets_until_they_are_deleted(visit, tmp_path):
    env = {"HOURLY_ENERGY_STORE": str(tmp_path), "HOURLY_ENERGY_DATASET_DAYS": "30"}
    with open_meteo() as service, serve(ONE_WORKER, env | service.environment) as server:
        user = visit(f"{server.url}/data")
        page, rows = user.page, user.page.locator("#my-data li")
        assert "kept for 30" in user.text(".drop-zone")
        drop_meter(user, 1000)
        expect(rows).to_have_text([re.compile(f"{FILE_NAME}Upload of")])
        user.click(f"Delete: {FILE_NAME}")
        expect(page.locator(".part")).to_have_count(0)

        at_home(user, 2000)
        user.click("Data", "link")
        expect(rows).to_have_text([re.compile("My data, 2023.*Private.*kept until")])
        expect(page.locator(".part header")).to_have_count(0)
        page.get_by_label("Place or coordinates").fill("Stromness")
        user.click("Find")
        user.click("Use this dataset")
        expect(page.locator("#about")).to_contain_text("modelled, not measured")
        assert "Running on Stromness" in visit(page.url).text(".banner")

        user.click("Data", "link")
        user.assert_accessible_at_both_widths()
        for left in (1, 0):
            rows.first.get_by_role("button", name="Delete").dblclick()
            expect(rows).to_have_count(left + 1)
            rows.first.get_by_role("button", name="Yes, delete").click()
            expect(rows).to_have_count(left)
        expect(page.locator(".banner.own")).to_have_count(0)
        assert list((tmp_path / "datasets").iterdir()) == []


def test_a_dataset_is_found_though_the_answer_to_its_build_is_lost(visit):
    user = visit("/data")
    drop_meter(user, 3000)
    user.page.route("**/data/build", lambda route: route.fetch(timeout=0) and route.abort())
    user.click("Use this dataset")
    expect(user.page.locator("#about h2")).to_have_text("My data, 2023")


def test_a_room_asks_before_it_is_opened_on_private_readings(visit):
    teacher = at_home(visit("/data"), 5000)
    for choice, is_shared in (("Open it without my readings", False), ("Share my readings", True)):
        teacher.click("Class", "link")
        teacher.click("Open a room")
        teacher.click(choice)
        teacher.page.get_by_role("button", name="Start: ").click()
        phone = visit(f"/join/{re.search('/room/([A-Z]+)', teacher.page.url)[1]}", 390)
        phone.page.get_by_label("Your name").fill("Ada")
        phone.click("Join")
        expect(phone.box("guess")).to_be_visible()
        expect(phone.page.get_by_text("Running on My data")).to_have_count(int(is_shared))
        teacher.page.go_back()


def test_datasets_that_a_browser_used_in_version_1_are_still_listed(visit):
    content = (CHECKOUT / "tests" / "released" / "dataset-v1.zip").read_bytes()
    key = read_dataset_file(content).key
    stored_datasets().put(key, content)
    user = visit("/lessons")
    earlier = [
        {"dataset": key, "title": "Earlier", "about": ""},
        {"dataset": "0" * 24, "title": "Gone"},
    ]
    user.page.evaluate("(kept) => localStorage.setItem('datasets', JSON.stringify(kept))", earlier)
    user.click("Data", "link")
    expect(user.page.locator("#my-data a")).to_have_text(["Earlier"])
    user.click("Earlier", "link")
    expect(user.page.locator(".banner")).to_contain_text("Running on")
