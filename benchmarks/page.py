"""Pages in Chromium, against a real server."""

import statistics
from collections.abc import Iterator, Sequence

from playwright.sync_api import Browser, Page

from tests.support.harness import chromium, serve

from .figures import Figure

# From the slider's event until the frame that holds the new verdict and all panels in sight.
_MOVE = """([name, value]) => new Promise((resolve) => {
  const slider = document.getElementById(`slider-${name}`);
  const start = performance.now();
  document.querySelector(".js-plotly-plot").once("plotly_react", () =>
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))));
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, value);
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
})"""
_FIRST_CHART = """window.firstChart = new Promise((resolve) => {
  new MutationObserver((_, observer) => {
    if (!document.querySelector(".js-plotly-plot .trace")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  }).observe(document, { childList: true, subtree: true });
})"""
_LARGEST_ANSWER = """(size) => Math.max(...performance.getEntriesByType("resource")
  .filter((entry) => entry.name.includes("_dash-update-component")).map((entry) => entry[size]))"""


def measure() -> Iterator[Figure]:
    with serve() as server, chromium() as browser:
        firsts_ms = [_first_chart_ms(browser, server.url) for _ in range(5)]
        yield Figure(
            "first chart, empty browser cache", statistics.median(firsts_ms) / 1000, "s", 2
        )
        for view, query in (
            ("ten years", ""),
            ("16 days of hours", "?from=2010-12-10&to=2010-12-25"),
        ):
            page = _open(browser, f"{server.url}/{query}")
            repaint_ms = _repaint_ms(page, "offshore_wind_gw", range(90, 180, 3))
            yield Figure(f"slider to repainted chart, {view}", repaint_ms, "ms", 150)
            for what, size in (("sent", "transferSize"), ("unpacked", "decodedBodySize")):
                size_kb = page.evaluate(_LARGEST_ANSWER, size) / 1000
                yield Figure(f"largest answer {what}, {view}", size_kb, "kB", 100)
            page.close()
        page = _open(browser, f"{server.url}/lessons/7?step=try&battery_kwh=7")
        repaint_ms = _repaint_ms(page, "offshore_wind_kw", [n / 10 for n in range(5, 35)])
        yield Figure("slider to repainted chart, lesson 7", repaint_ms, "ms", 150)


def _open(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.wait_for_timeout(2000)  # a new window keeps both cores busy with its own interface
    page.add_init_script(_FIRST_CHART)
    page.goto(url)
    page.wait_for_selector("body[data-state=idle]")
    return page


def _first_chart_ms(browser: Browser, url: str) -> float:
    page = _open(browser, url)
    first_ms = page.evaluate("firstChart")
    page.close()
    return first_ms


def _repaint_ms(page: Page, name: str, values: Sequence[float]) -> float:
    times_ms = []
    for value in values:
        page.wait_for_selector("body[data-state=idle]")
        page.wait_for_timeout(700)
        times_ms.append(page.evaluate(_MOVE, [name, value]))
    return statistics.median(times_ms)
