"""100 people on the dashboard's sliders, while others load pages, lessons and an export."""

import contextlib
import http.client
import itertools
import random
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from tests.support.client import CALLBACK, callback_body, page_request
from tests.support.harness import SERVE, serve

from .figures import Figure
from .room import Line

_PEOPLE, _FOR_S = 100, 30
_SETTLING_S = 5  # for the workers to start, and their spare runners
_WAYS = {"dragging without a rest": 0, "moving every 2 s": 2, "moving every second": 1}
_SLIDER = "offshore_wind_gw"
_SETTLE_S, _WORKING_PAUSE_S = 0.12, 0.1  # as in assets/session/session.js


def measure() -> Iterator[Figure]:
    for title, every_s in _WAYS.items():
        with serve([*SERVE, "--workers", "2"]) as server:
            time.sleep(_SETTLING_S)
            waits_s, done = _crowd(server.port, every_s)
        ms = sorted(waits_s)[int(0.95 * len(waits_s))] * 1000
        yield Figure(f"{_PEOPLE} people {title}, 95% of answers within", ms, "ms", 1000)
        yield Figure("… answers a second for each", len(waits_s) / _PEOPLE / _FOR_S, "")
        yield Figure("… errors or wrong answers", waits_s.count(float("inf")), "", 0)
        for what, count in done.items():
            yield Figure(f"… {what} meanwhile", count, "")


def _crowd(port: int, every_s: float) -> tuple[list[float], Counter[str]]:
    over, done = threading.Event(), Counter[str]()
    dependencies = Line(port).ask("/_dash-dependencies")
    others: dict[str, Callable[[int], str]] = {
        "pages loaded": lambda n: f"/?wave_gw={n}",
        "lessons explained": lambda n: f"/lessons/{n % 9 + 1}?step=explain&guess={n % 9}.{n}",
        "exports made": lambda n: f"/download/hourly.csv?wave_gw={n}",
    }

    def browse(what: str) -> None:
        for n in itertools.count():
            line = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
            line.request("GET", others[what](n), headers={"Accept-Encoding": "gzip"})
            is_served = (response := line.getresponse()).read() and response.status == 200
            if over.wait(0.5):
                return
            done[what] += bool(is_served)

    with ThreadPoolExecutor(_PEOPLE + len(others)) as pool:
        browsing = [pool.submit(browse, what) for what in others]
        people = [_Person(port, n, dependencies) for n in range(_PEOPLE)]
        sliding = [pool.submit(person.slide, every_s) for person in people]
        waits_s = [wait_s for one in sliding for wait_s in one.result()]
        over.set()
    for one in browsing:
        one.result()
    return waits_s, done


class _Person:
    """Keeps to the browser's rules: one request at a time, and the pauses that a drag is asked for."""

    def __init__(self, port: int, number: int, dependencies: Any) -> None:
        self._port, self._number, self._dependencies = port, number, dependencies
        self._link = ""

    def slide(self, every_s: float) -> list[float]:
        """Gives the wait for each answer, from when its value was set."""
        until_s, waits_s = time.perf_counter() + _FOR_S, []
        time.sleep(random.Random(self._number).random() * 2)
        while (began_s := time.perf_counter()) < until_s:
            value = round(60.5 + self._number + len(waits_s) / 1e4, 4)  # no two are alike
            waits_s.append(float("inf"))
            with contextlib.suppress(OSError, http.client.HTTPException):
                answer = self._ask("live", [{"set": {_SLIDER: value}}])
                self._link = answer["link"]
                if answer["changes"] == {_SLIDER: value} and not answer["working"]:
                    waits_s[-1] = time.perf_counter() - began_s
                pause_s = answer["pause_ms"] / 1000
                if every_s:
                    self._rest(began_s + every_s, pause_s)
                else:
                    time.sleep(pause_s)
        return waits_s

    def _rest(self, until_s: float, pause_s: float) -> None:
        """The open tab is asked for, until it comes or the next move overtakes it."""
        pause_s += _SETTLE_S
        with contextlib.suppress(TimeoutError):
            while (left_s := until_s - time.perf_counter() - pause_s) > 0:
                time.sleep(pause_s)
                if not (answer := self._ask("settled", [], left_s))["working"]:
                    break
                pause_s = _WORKING_PAUSE_S + answer["pause_ms"] / 1000
        time.sleep(max(until_s - time.perf_counter(), 0))

    def _ask(self, channel: str, edits: list[object], patience_s: float = 30) -> Any:
        request = page_request(self._link, edits) | {"unseen": ["behind"] if edits else []}
        body = callback_body(self._dependencies, request, channel=channel)
        answer = Line(self._port, patience_s).ask(CALLBACK, body)
        return answer["response"]["national"][f"{channel}_answer"]
