"""The memory of a whole small server, while someone visits every page and runs every kind of job.

`python -m benchmarks.memory PYTHON` measures another installation, such as one without the tools for developers.
"""

import contextlib
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path

import psutil

from tests.support.harness import ONE_WORKER, chromium, serve
from tests.support.material import material
from tests.support.visitor import Visitor

from .figures import Figure

_PAGES = (
    *(f"/?view={view}" for view in ("help", "years", "flows", "costs", "matching", "response")),
    *("/pathways", "/pathways?preset=zero_carbon_britain", "/sectors/land", "/islands"),
    *("/home?solar_pv_kw=4&battery_kwh=5", "/lessons/3?step=try", "/lessons/11?step=explain"),
    *("/challenges/clean-by-2035", "/workshop/answers", "/how-it-works", "/data/explore"),
    *("/data/resources", "/compare?s1=preset:gb2024&s2=preset:clean_power_2030"),
)
_JOBS = ("/sweep", "/optimise", "/islands?view=years")
_FILES = ("workbook.xlsx", "report.html", "briefing.html", "islands.xlsx")


class _Watch(threading.Thread):
    """Shared pages count once, as a container's limit counts them."""

    def __init__(self, pid: int) -> None:
        super().__init__(daemon=True)
        self._root, self.peak_mb, self.is_over = psutil.Process(pid), 0.0, False

    def now_mb(self) -> float:
        total = 0
        for process in (self._root, *self._root.children(recursive=True)):
            with contextlib.suppress(psutil.Error):
                total += process.memory_full_info().pss
        return total / 1e6

    def run(self) -> None:
        while not self.is_over:
            now_mb = self.now_mb()  # first, since the peak may be reset meanwhile
            self.peak_mb = max(self.peak_mb, now_mb)
            time.sleep(0.1)


def _visits(user: Visitor, url: str) -> Iterator[str]:
    for address in (*_PAGES, *_JOBS):
        user.page.goto(url + address)
        user.wait()
        if address in _JOBS:
            user.page.locator(".job-bar .button").click()
            user.page.wait_for_selector(".job-result > *", timeout=300_000)
        yield address
    for name in _FILES:
        assert user.page.request.get(f"{url}/download/{name}", timeout=300_000).ok
        yield name
    user.page.goto(url)
    user.more("As a page with sliders")
    user.download("Make the file", "button")
    yield "publishing"
    user.page.goto(f"{url}/data")
    meter: Path = material("user-files") / "octopus-consumption-2023.csv"
    user.page.locator("input[type=file]").first.set_input_files(meter)
    user.page.wait_for_selector(".plot-area")
    yield "an upload"


def measure(python: str = sys.executable, tells_all: bool = False) -> Iterator[Figure]:
    for host, memory_mb in (("told of 512 MB", "512"), ("on this machine", "")):
        yield from _measure(python, {"HOURLY_ENERGY_MEMORY_MB": memory_mb}, host, tells_all)


def _measure(python: str, env: dict[str, str], host: str, tells_all: bool) -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as empty,  # as on a host that keeps no files
        serve((python, *ONE_WORKER[1:]), env | {"HOURLY_ENERGY_CACHE": empty}) as server,
        chromium() as browser,
    ):
        watch, peaks_mb = _Watch(server.process.pid), {}
        user = Visitor(browser, server.url, 1280)
        yield Figure(f"one worker {host}, after the first page", watch.now_mb(), "MB")
        watch.start()
        for visit in _visits(user, server.url):
            peaks_mb[visit], watch.peak_mb = watch.peak_mb, 0
            if tells_all:
                yield Figure(visit, peaks_mb[visit], f"MB, then {watch.now_mb():.0f}")
        watch.is_over = True
        highest = max(peaks_mb, key=peaks_mb.__getitem__)
        yield Figure(f"… at its highest, during {highest}", peaks_mb[highest], "MB", 450)
        yield Figure("… at the end", watch.now_mb(), "MB", 450)


if __name__ == "__main__":
    for figure in measure(*sys.argv[1:], tells_all=True):
        print(figure.row(), flush=True)
