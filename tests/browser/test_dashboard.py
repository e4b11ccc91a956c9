import json

from playwright.sync_api import expect

from support.harness import ONE_WORKER, serve

BACKUP = "#slider-backup_gw"
RANGE = "document.querySelector('#chart .js-plotly-plot').layout.xaxis.range"


def test_a_colleague_sees_the_same_scenario_and_zoom(visit):
    author = visit()
    before, whole = author.text("#verdict"), author.page.evaluate(RANGE)
    author.drag("#chart .nsewdrag", 0.8, 0.9)
    author.page.wait_for_url("**from=20**")
    author.wait()
    zoom = author.page.evaluate(RANGE)
    author.drag(BACKUP, 0.38, 0.9)
    assert "All demand is met" in author.text("#verdict") != before
    assert author.page.evaluate(RANGE) == zoom != whole
    author.click("Copy link")

    colleague = visit(author.page.evaluate("navigator.clipboard.readText()"))
    assert colleague.page.url == author.page.url
    assert colleague.box("backup_gw").input_value() == author.keys["backup_gw"]
    assert colleague.text("#verdict") == author.text("#verdict")
    assert colleague.text("#figures") == author.text("#figures")
    assert colleague.page.evaluate(RANGE) == zoom


def test_the_verdict_follows_a_drag_and_back_undoes_it_whole(visit):
    user = visit()
    before = user.text("#verdict")
    user.drag(BACKUP, 0.38, 0.9, release=False)
    expect(user.page.locator("#verdict")).to_contain_text("All demand is met")
    user.page.mouse.up()
    user.wait()
    dragged = user.keys["backup_gw"]
    user.page.go_back()
    expect(user.box("backup_gw")).to_have_value("45")
    user.wait()
    assert user.text("#verdict") == before
    user.page.go_forward()
    expect(user.box("backup_gw")).to_have_value(dragged)


def test_a_bad_number_is_named_and_loses_nothing(visit):
    user = visit("/?backup_gw=60")
    for bad, cause in [("-5", "from 0 to"), ("abc", "a number"), ("NaN", "finite")]:
        user.type("backup_gw", bad)
        assert cause in user.text(".control .error")
        assert user.keys["backup_gw"] == "60"
    user.type("backup_gw", "500.0")  # beyond the slider, but valid
    assert user.keys["backup_gw"] == "500"
    expect(user.box("backup_gw")).to_have_value("500")
    user.type("backup_gw", "oops")
    user.click("Reset Backup power stations to 45 GW")
    expect(user.box("backup_gw")).to_have_value("45")
    expect(user.page.locator(".control .error")).to_have_count(0)


def test_a_damaged_link_opens_and_names_its_bad_value(visit):
    user = visit("/?wave_gw=5&amp;backup_gw=<b>x&amp;tidal_gw=7).")
    assert "backup_gw must be a number, not '<b>x'" in user.text(".notices")
    assert (user.box("wave_gw").input_value(), user.box("tidal_gw").input_value()) == ("5", "7")


def test_a_saved_file_opens_again_and_a_broken_one_changes_nothing(visit, tmp_path):
    author = visit("/?wave_gw=33")
    author.page.get_by_text("More", exact=True).click()
    author.type("name", "<b>Waves</b>")
    saved = author.download("Save scenario file")
    assert json.loads(saved.read_text())["parameters"] == {"wave_gw": 33}
    assert author.download("Download every hour").read_text().count("\n") == 87_649

    reader = visit()
    reader.page.set_input_files("input[type=file]", saved)
    expect(reader.page.locator(".preset p")).to_have_text("<b>Waves</b>")
    for content, cause in [("{", "not valid JSON"), (" " * 3_000_000, "1 MB")]:
        (tmp_path / "bad.json").write_text(content)
        reader.page.set_input_files("input[type=file]", tmp_path / "bad.json")
        expect(reader.page.locator(".notices")).to_contain_text(cause)
    assert reader.keys["wave_gw"] == "33"


def test_clicking_an_event_or_a_day_zooms_to_real_hours(visit):
    user = visit()
    event = user.page.locator(".events button").first
    year = event.inner_text().split()[2].strip(",")
    event.click()
    user.wait()
    assert "every hour" in user.text("#period")
    assert year in user.text("#period")
    expect(user.page.locator("#chart")).to_be_in_viewport()
    day_map = user.page.locator("#details .nsewdrag")
    day_map.scroll_into_view_if_needed()
    user.wait()
    size = day_map.bounding_box()
    day_map.click(position={"x": size["width"] * 0.54, "y": size["height"] * 0.35}, force=True)
    user.page.wait_for_url("**from=2005-07-**")
    user.wait()
    user.page.locator("#chart .nsewdrag").first.dblclick(force=True)
    expect(user.page.locator("#period")).to_contain_text("1 Jan 2002 to 31 Dec 2011")


def test_no_chart_is_blanked_by_a_change(visit):
    user = visit()
    user.page.evaluate("document.querySelector('#chart .js-plotly-plot').kept = true")
    user.type("wave_gw", 3)
    assert user.page.evaluate("document.querySelector('#chart .js-plotly-plot').kept")


def test_the_scenario_survives_a_look_at_how_it_works(visit):
    user = visit("/?wave_gw=33")
    user.click("About", "link")
    expect(user.page.get_by_role("row", name="Short hours in ten years")).to_contain_text(
        "over 100"
    )
    user.go("Dashboard", waits=False)
    expect(user.box("wave_gw")).to_have_value("33")


def test_a_slider_works_by_keyboard(visit):
    user = visit()
    user.page.locator(BACKUP).focus()
    for _ in range(5):
        user.page.keyboard.press("ArrowRight")
    user.wait()
    assert user.keys["backup_gw"] == "50"


def test_broken_data_is_named_on_a_labelled_stand_in(visit, tmp_path):
    (tmp_path / "tenyearsdata.csv.zip").write_text("not a zip")
    with serve(ONE_WORKER, {"HOURLY_ENERGY_DATA": str(tmp_path)}) as server:
        user = visit(f"{server.url}/?v=1&preset=zcb2013")
        assert "hourly-energy data --download" in user.text(".banner")
        assert "tenyearsdata.csv.zip is damaged" in user.text(".banner")
        assert "made on 2002 to 2011, but runs here on stand-in data" in user.text(".notices")
