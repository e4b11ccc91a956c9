"""A page in one file: its size, the time to make it, and how fast it follows a slider."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from hourly_energy.links.dials import all_turns, turned
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.model.analysis.sweep import read_axis
from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate
from hourly_energy.pages.national import PAGES
from hourly_energy.serving.exchange import Visit
from hourly_energy.serving.publishing import Publication
from hourly_energy.serving.site import Site
from hourly_energy.teaching.course import load_course
from tests.support.harness import chromium

from .figures import Figure
from .page import DESKTOP, PHONE, Case, opened

_SMALL = ("offshore_wind_gw=100:180:9", "backup_gw=30:90:7")
_LARGE = ("offshore_wind_gw=60:240:10", "solar_pv_gw=0:270:10", "electricity_store_gwh=0:900:10")


def measure() -> Iterator[Figure]:
    decade, link = load_default(), NATIONAL.start()
    site = Site.open(lambda: decade, load_course(decade))

    def publication(grids: tuple[str, ...]) -> Publication:
        axes = [read_axis(link.scenario, grid) for grid in grids]
        return Publication.of(site, PAGES[0], Visit(link, decade, False), axes, "")

    yield Figure("63 positions", len(publication(_SMALL).document()) / 1e6, "MB", 1)
    large, began_s = publication(_LARGE), time.perf_counter()
    text = large.document()
    made_s = time.perf_counter() - began_s
    scenarios = [turned(link, large.dials, turns).scenario for turns in all_turns(large.dials)]
    began_s = time.perf_counter()
    for scenario in scenarios:
        summarise(simulate(scenario, decade))
    yield Figure("1,000 positions", len(text) / 1e6, "MB", 10)
    yield Figure("… making them", made_s, "s")
    yield Figure("… against the model's own time", made_s / (time.perf_counter() - began_s), "×", 3)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        (file := Path(folder, "page.html")).write_text(text, encoding="utf-8")
        for device, most_ms in ((DESKTOP, 16.7), (PHONE, 50)):
            with opened(browser, file.as_uri(), device, Case("", "", "")) as page:
                page.wait_for_selector("body[data-state=idle]")
                times_ms = []
                for move in range(20):
                    page.wait_for_timeout(300)
                    where = ["offshore_wind_gw", move * 4 % 9 / 9]
                    times_ms.append(page.evaluate("([id, to]) => probe.move(id, to)", where))
            yield Figure(
                f"slider to chart, {device.name}", statistics.median(times_ms), "ms", most_ms
            )
