"""An analyst takes a cost, its range and the odds from the page, on both decades."""

import re

from playwright.sync_api import expect

from support.harness import ONE_WORKER, serve
from support.mirror import mirror, unpack_recent


def test_clean_power_2030_can_be_quoted_and_a_failed_download_loses_nothing(
    visit, real_folder, tmp_path
):
    source = unpack_recent(tmp_path / "source")
    late = (source / "embedded_2021.csv").rename(tmp_path / "late.csv")
    folders = {
        "HOURLY_ENERGY_DATA": str(real_folder),
        "HOURLY_ENERGY_CACHE": str(tmp_path / "cache"),
    }
    with mirror(source) as (environment, _), serve(ONE_WORKER, environment | folders) as server:
        user = visit(server.url, 390)
        page = user.page
        page.get_by_label("Start from").select_option(label="Clean Power 2030")
        user.wait()
        assert re.search(r"46\.7.*33\.3 to 68\.5, at 2024 prices", user.text("#figures"), re.S)
        user.click("Try with no imports")
        assert re.search(r"With breakdowns\s+1\.\d.*standard: 3", user.text("#figures"), re.S)
        assert user.text("#odds").startswith("One winter in ten has")
        user.assert_accessible_at_both_widths()

        before = page.url
        page.get_by_role("button", name="2016–25").dblclick()
        expect(page.locator(".fetching")).to_contain_text(
            "embedded_2021.csv: the server answered 404"
        )
        assert page.url == before
        late.rename(source / "embedded_2021.csv")
        page.get_by_role("button", name="Try again").click()
        page.wait_for_url("**data=gb-2016-2025**")
        user.wait()
        user.click("The calms of late 2024")
        assert (user.keys["import_availability_pct"], user.keys["from"]) == ("0", "2024-10-28")
        assert "Elexon" in user.text("footer")

        user.click("About", "link")
        expect(page.locator(".prose")).to_contain_text("7.75 GW on average")
        user.go("Dashboard")
        user.click("2002–11")
        assert page.url == before.partition("&from=")[0]
