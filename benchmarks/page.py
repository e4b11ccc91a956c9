"""Pages in Chromium, against a real server.

`python -m benchmarks.page URL` measures a server that is already running, such as an older release.
"""

import contextlib
import random
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Page

from tests.support.harness import chromium, serve

from .figures import Figure

_PROBE = Path(__file__).with_name("probe.js")
_IDLE = "body[data-state=idle]"


class Device(NamedTuple):
    name: str
    size_px: tuple[int, int]
    most_ms: float
    least_per_s: float
    is_phone: bool = False


class Case(NamedTuple):
    name: str
    address: str  # with a place for a random figure, so that the server has no answer ready
    slider: str


DESKTOP = Device("desktop", (1280, 720), 40, 25)
PHONE = Device("phone", (390, 664), 180, 6, is_phone=True)
_CASES = (
    Case("dashboard", "/?hydro_gw=3.{}", "offshore_wind_gw"),
    Case("lesson 7", "/lessons/7?step=try&battery_kwh=7.{}", "offshore_wind_kw"),
    Case("challenge 1", "/challenges/keep-the-lights-on?offshore_wind_gw=140.{}", "backup_gw"),
    Case("Payback", "/home?solar_pv_kw=4&night_rate=true&battery_kwh=5.{}", "solar_pv_kw"),
)


def measure() -> Iterator[Figure]:
    with serve() as server:
        yield from measure_at(server.url)


def measure_at(url: str) -> Iterator[Figure]:
    with chromium() as browser:
        for device in (DESKTOP, PHONE):
            for case in _CASES:
                yield from _sliding(browser, url, device, case)
        yield from _first_visits(browser, url)


def _sliding(browser: Browser, url: str, device: Device, case: Case) -> Iterator[Figure]:
    where = f"{case.name}, {device.name}"
    with opened(browser, url, device, case) as page:
        times_ms = []
        for move in range(20):
            _rest(page)
            times_ms.append(
                page.evaluate("([id, to]) => probe.move(id, to)", [case.slider, 0.3 + move / 40])
            )
        yield Figure(f"slider to chart, {where}", statistics.median(times_ms), "ms", device.most_ms)
        if device is DESKTOP:
            yield Figure(
                "… largest answer sent", page.evaluate("probe.largest()") / 1000, "kB", 100
            )
    rate = drag_rate(browser, url, device, case)
    yield Figure("… new charts a second in a drag", rate, "", None, device.least_per_s)


def drag_rate(browser: Browser, url: str, device: Device, case: Case) -> float:
    rates = []
    for _ in range(3):
        with opened(browser, url, device, case) as page:
            _rest(page)
            rates.append(page.evaluate("(id) => probe.drag(id)", case.slider))
    return statistics.median(rates)


def _first_visits(browser: Browser, url: str) -> Iterator[Figure]:
    visits = []
    for _ in range(5):
        with opened(browser, url, PHONE, _CASES[0]) as page:
            visits.append(page.evaluate("(id) => probe.firstVisit(id)", _CASES[0].slider))
    shown_s, usable_s = (statistics.median(times) / 1000 for times in zip(*visits, strict=True))
    yield Figure("verdict and picture on screen, phone, empty cache", shown_s, "s", 1)
    yield Figure("a slider has changed the chart, phone, empty cache", usable_s, "s", 3)


def _rest(page: Page) -> None:
    """As someone does who looks at the result: long enough for Plotly to take over."""
    page.wait_for_selector(_IDLE)
    page.wait_for_selector("#chart .trace", state="attached")
    page.wait_for_timeout(1500)


@contextlib.contextmanager
def opened(browser: Browser, url: str, device: Device, case: Case) -> Iterator[Page]:
    width, height = device.size_px
    with browser.new_context(
        viewport={"width": width, "height": height},
        is_mobile=device.is_phone,
        user_agent="Mobile" if device.is_phone else None,
    ) as context:
        page = context.new_page()
        page.set_default_timeout(120_000)
        if device.is_phone:
            tools, speed = context.new_cdp_session(page), 10e6 / 8
            tools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
            tools.send("Network.enable")
            line = {"latency": 80, "downloadThroughput": speed, "uploadThroughput": speed}
            tools.send("Network.emulateNetworkConditions", {"offline": False, **line})
        page.wait_for_timeout(2000)  # a new window keeps both cores busy with its own interface
        page.add_init_script(path=_PROBE)
        page.goto(url + case.address.format(f"{random.randrange(10_000):04}"), wait_until="commit")
        yield page


if __name__ == "__main__":
    for figure in measure_at(sys.argv[1].rstrip("/")):
        print(figure.row(), flush=True)
