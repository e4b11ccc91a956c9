"""Pages from a disk, on a phone, with no network."""

import random
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import hourly_energy
from hourly_energy.commands import publish
from hourly_energy.model.formatting import amount

from support.visitor import Visitor


@pytest.fixture
def from_disk(browser):
    visitors = []

    def from_disk(path, position=""):
        visitors.append(Visitor(browser, path.as_uri() + position, 390))
        return visitors[-1]

    yield from_disk
    for visitor in visitors:
        visitor.page.context.close()
        assert visitor.faults == []


def slide(user, name, turn):
    user.page.locator(f"[id='slider-{name}']").fill(str(turn))
    user.wait()


def test_a_link_that_works_only_here_offers_a_file_with_the_models_own_figures(
    visit, from_disk, served, tmp_path
):
    author = visit("/?preset=clean_power_2030&nuclear_gw=5", 390)
    author.click("Copy link")
    assert "only on this computer" in author.text(".only-here")
    author.click("Send a page with sliders instead")
    first = author.page.get_by_role("group", name="Slider 1")
    first.get_by_label("Positions").fill("900")
    author.click("Make the file")
    expect(author.page.locator("dialog .error")).to_contain_text("at most 2,000 positions")
    first.get_by_label("Positions").fill("5")
    author.assert_accessible()
    (file := tmp_path / "page.html").write_bytes(
        author.download("Make the file", "button").read_bytes()
    )

    reader, chance = from_disk(file), random.Random(3)
    for _ in range(4):
        turns = chance.randrange(5), chance.randrange(7)
        slide(reader, "nuclear_gw", turns[0])
        slide(reader, "offshore_wind_gw", turns[1])
        link = reader.page.get_by_role("link", name="Full tool").get_attribute("href")
        own = hourly_energy.run(link=link, dataset=served)
        assert own.parameters.nuclear_gw == 2.5 * turns[0]
        assert own.parameters.offshore_wind_gw == pytest.approx(94 * turns[1] / 6)
        for key in ("cost_bn_gbp", "backup_twh", "curtailed_twh", "unmet_hours_per_year"):
            assert f"\n{amount(own.summary[key])}" in reader.text("#figures")
    reader.page.locator("#chart .hover").click()
    hour = reader.text(".tip strong")
    shown = reader.page.locator(".tip li", has_text="Offshore wind").inner_text().split()[-2]
    assert float(shown) == pytest.approx(own.hourly.offshore_wind_gw[hour], abs=0.15)
    reader.assert_accessible_at_both_widths()
    again = from_disk(file, "#" + reader.page.url.partition("#")[2])
    assert again.text("#figures") == reader.text("#figures")


@pytest.mark.parametrize(
    ("preset", "grid", "says"),
    [
        ("home", "solar_pv_kw=0,3", "paid back"),
        ("neso_electric_engagement", "offshore_wind_pace_pct=100,0", "Power is clean from 2038"),
    ],
)
def test_a_site_and_a_pathway_slide_too(
    from_disk, command, real_data, tmp_path, preset, grid, says
):
    command.json("publish", "--preset", preset, "--vary", grid, "--out", tmp_path / "p.html")
    reader = from_disk(tmp_path / "p.html")
    assert says not in reader.text(".verdict")
    slide(reader, grid.partition("=")[0], int(preset == "home"))
    assert says in reader.text(".verdict")
    reader.assert_accessible()


def test_the_course_is_guessed_tried_explained_and_solved(
    from_disk, command, real_data, real, tmp_path, monkeypatch
):
    """Some of it, as all takes minutes."""
    whole = publish.load_course(real)
    challenge = whole.challenge("move-the-cars")
    lessons = {key: whole.lessons[key] for key in list(whole.lessons)[:2]}
    course = replace(whole, lessons=lessons, challenges={challenge.key: challenge})
    monkeypatch.setattr(publish, "load_course", lambda _: course)
    assert len(command.json("publish", "--course", tmp_path)["pages"]) == 3

    user = from_disk(tmp_path / "index.html")
    user.assert_accessible()
    user.page.get_by_role("link", name="2. ").click()
    user.wait()
    user.box("guess").fill("most")
    user.click("Lock in my guess")
    assert "must be a number" in user.text(".guess .error")
    user.box("guess").fill("72,5")
    user.click("Lock in my guess")
    user.box("technology").select_option("solar_pv")
    user.click("Size it to match demand")
    own = command.json("lesson", 2)["technologies"]["solar_pv"]
    assert f"{own['demand_met_pct']:.1f}%" in user.text(".verdict h2")
    user.assert_accessible()
    user.click("Explain what happened")
    user.page.reload()
    user.wait()
    assert "72.5" in user.text("#outcome") and "The answer" in user.text("#outcome")
    user.click("On to the challenges", "link")
    assert "Solved" not in user.text(".verdict")
    solved = "&".join(
        f"{name}={str(v).lower().removesuffix('.0')}"
        for name, v in challenge.solution.changes.items()
    )
    user.page.goto(f"{user.page.url.partition('#')[0]}#{solved}")
    expect(user.page.locator(".verdict")).to_contain_text("Solved!")
