import re

from playwright.sync_api import expect

from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.dataset_files import write_dataset_file
from hourly_energy.model.datasets.own import save_dataset, series
from hourly_energy.model.formatting import percent
from hourly_energy.model.household.results import outcome
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.lesson_links import charted, lesson_format

from support.harness import free_port
from support.own_data import hours, meter_file


def drop(user, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    user.page.locator(".drop-zone input").set_input_files(file)


def test_a_meter_file_is_uploaded_and_lesson_3_runs_on_it(visit, served, tmp_path):
    meter = tmp_path / "<b>meter.csv"
    meter.write_bytes(meter_file(days=200))
    user = visit("/data", 390)
    page = user.page
    drop(user, "holiday.txt", b"no table here")
    expect(page.locator(".fault")).to_contain_text("holiday.txt: found no rows")
    drop(user, meter.name, meter.read_bytes())
    expect(page.locator(".part .fault")).to_contain_text("Gaps over 3 hours")
    expect(page.get_by_label("Unit", exact=True)).to_have_value("kWh")
    page.get_by_label("Gaps over 3 hours").select_option("nearby")
    expect(page.locator(".repairs")).to_contain_text("nearest week")
    page.reload()  # loses nothing
    expect(page.locator(".repairs")).to_contain_text("nearest week")
    user.assert_accessible_at_both_widths()
    page.get_by_label("Name", exact=True).fill(meter.name)
    page.get_by_role("button", name="Use this dataset").click()
    page.wait_for_selector("#about h2")
    user.wait()
    user.assert_accessible_at_both_widths()

    user.click("Take the lessons", "link")
    page.get_by_role("link", name=re.compile(r"^3\. ")).click()
    user.type("guess", 50)
    user.click("Lock in my guess")
    dataset = build([series("demand", meter, gaps="nearby")], served, meter.name)
    home = charted(lesson_format(load_course().lesson("3"), dataset).start())
    assert user.keys["data"] == dataset.key
    assert percent(outcome(home, dataset)["demand_met_pct"]) in user.text("#verdict")
    assert "<b>meter.csv" in user.text(".banner")
    assert user.text("footer").startswith("Own data: <b>meter.csv")

    user.click("Class", "link")
    page.get_by_role("link", name="Answer key").click()
    expect(page.locator("#answer-key")).to_contain_text("on this data: <b>meter.csv")
    user.go("Dashboard")
    expect(page.locator("#period")).to_contain_text("2023")
    user.click("Use the default data")
    expect(page.locator("#period")).to_contain_text(re.compile(r"20(0\d|1[01])"))
    expect(page.locator("footer")).to_have_text(served.note)
    assert "data" not in user.keys or served.is_stand_in


def test_downloads_of_one_meter_are_told_apart_joined_and_counted_once(visit):
    home = hours(name="use (kWh)") / 250
    user = visit("/data", 390)
    page, dataset = user.page, user.page.locator("#dataset")
    for count, part in enumerate((home[:5000], home[5000:], home[5000:]), 2):
        drop(user, "meter.csv", part.to_csv().encode())
        expect(page.locator(".part:not(#my-data)")).to_have_count(count)
    expect(page.locator(".part header h2")).to_have_text(
        ["meter.csv", "meter.csv (2)", "meter.csv (3)"]
    )
    expect(dataset).to_contain_text("3,504 kWh a year")
    expect(dataset).to_contain_text("was joined")
    expect(dataset).to_contain_text("count once")
    expect(page.locator(".fault")).to_have_count(0)
    user.assert_accessible()


def test_a_doubt_and_an_error_leave_with_their_cause(visit):
    user = visit("/data")
    page = user.page
    drop(user, "holiday.txt", b"no table here")
    page.get_by_role("button", name="Dismiss").click()
    drop(user, "home.csv", (hours(name="use") * 4).to_csv().encode())
    expect(page.locator(".fault")).to_contain_text("power or energy")
    page.get_by_role("button", name="Use this dataset").click()
    expect(page.locator("#dataset .fault")).to_contain_text("power or energy")
    page.get_by_label("Unit", exact=True).select_option("kWh")
    expect(page.locator(".doubts").first).to_contain_text("1,000 homes")
    expect(page.locator(".fault")).to_have_count(0)
    page.get_by_label("Unit", exact=True).select_option("Wh")
    expect(page.locator(".facts")).to_contain_text("3,504 kWh")
    expect(page.locator(".doubts")).to_have_count(0)
    expect(page.locator(".plot h3")).to_have_text(
        ["A mean day", "An ordinary week", "The whole file"]
    )


def test_a_link_to_a_missing_dataset_asks_for_its_file_and_then_opens(visit, served, tmp_path):
    title = f"Town {tmp_path.name} {free_port()}"[-80:]  # so that no earlier run has stored it
    dataset = build([series("demand", hours())], served, title)
    save_dataset(dataset, tmp_path / "town.zip")
    user = visit("/lessons")
    user.page.goto(user.page.url.replace("/lessons", f"/?v=1&data={dataset.key}&wave_gw=3"))
    expect(user.page.locator(".banner")).to_contain_text("needs the dataset")
    assert user.page.locator("#verdict *").count() == 0
    user.click("Open the file", "link")
    user.page.reload()
    other = write_dataset_file(build([series("demand", hours())], served, "Another"))
    drop(user, "other.zip", other)
    expect(user.page.locator(".fault")).to_contain_text("other.zip is not the file that your link")
    expect(user.page.locator(".fault")).to_contain_text("“Another”")
    drop(user, "meter.csv", meter_file())
    expect(user.page.locator(".fault")).to_contain_text("it holds readings, and no dataset")
    drop(user, "town.zip", (tmp_path / "town.zip").read_bytes())
    expect(user.page.locator("#period")).to_contain_text("2023")
    expect(user.page.locator(".banner")).to_contain_text(title)
    assert user.keys["wave_gw"] == "3"


def test_the_resources_page_follows_its_sliders(visit):
    user = visit("/data/resources?v=1&topic=sites")
    before = user.text(".tile:last-child strong")
    user.type("lag_h", 0)
    assert user.text(".tile:last-child strong") == user.text(".tile strong") != before
    user.assert_accessible()
