"""A live room on two workers: 100 phones and a projector, through a lesson and a challenge."""

import contextlib
import gzip
import http.client
import json
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from tests.support.client import CALLBACK, callback_body, page_request
from tests.support.harness import SERVE, serve

from .figures import Figure

_PHONES, _MOVES, _MOVE_EVERY_S = 100, 12, 2
_SETTLING_S = 5  # for the workers to start, and their spare runners
_PROJECTOR_S = 0.7  # the pause of assets/rooms/facilitator.js
_FAULTS = (OSError, http.client.HTTPException)


@dataclass(frozen=True)
class _Stop:
    kind: str
    path: str
    page: str
    link: str
    slider: str
    start: float
    step: float

    def value(self, phone: int, move: int) -> float:
        """No two are alike, so the cache is no help."""
        return round(self.start - self.step * (phone + move * _PHONES), 4)


_LESSON = _Stop("lesson", "/lessons/3", "household", "?step=try", "offshore_wind_kw", 2, 0.001)
_CHALLENGE = _Stop(
    "challenge", "/challenges/keep-the-lights-on", "challenge", "", "backup_gw", 115, 0.02
)


class Line:
    """Plain `http.client`, since `requests` would take too much of the server's cores."""

    def __init__(self, port: int, patience_s: float = 30) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=patience_s)

    def ask(self, path: str, body: object = None) -> Any:
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        method, content = ("GET", None) if body is None else ("POST", json.dumps(body).encode())
        self._connection.request(method, path, content, headers)
        response = self._connection.getresponse()
        raw = response.read()
        if response.status != 200:
            raise http.client.HTTPException(response.status)
        return json.loads(gzip.decompress(raw) if response.getheader("Content-Encoding") else raw)


class _Phone:
    def __init__(self, port: int, code: str, number: int, dependencies: Any) -> None:
        self._line, self._number, self._dependencies = Line(port), number, dependencies
        self._seat = {"code": code, "token": f"{number:032}"}
        self.guessed_s = float("inf")
        self._attend(name=f"Phone {number}")

    def work(self, stop: _Stop, began_s: float) -> list[float]:
        """Gives the wait for each move, counted from when it was due."""
        chance, link, waits_s = random.Random(self._number), stop.link, []
        first_s, guesses_at = began_s + chance.random() * _MOVE_EVERY_S, chance.randrange(_MOVES)
        for move in range(_MOVES):
            due_s, value = first_s + move * _MOVE_EVERY_S, stop.value(self._number, move)
            _sleep_until(due_s)
            waits_s.append(float("inf"))
            with contextlib.suppress(*_FAULTS):
                content = self._move(stop, link, value)
                answer = content[stop.page]["live_answer"]
                link = answer["link"]
                if answer["changes"] == {stop.slider: value}:
                    waits_s[-1] = time.perf_counter() - due_s
                if stop is _CHALLENGE:
                    self._attend(path=stop.path, link=link, receipt=content["receipt"]["children"])
                elif move == guesses_at:
                    self.guessed_s = time.perf_counter()
                    self._attend(path=stop.path, guess=self._number)
                else:
                    self._attend()
        return waits_s

    def _move(self, stop: _Stop, link: str, value: float) -> Any:
        request = page_request(link, [{"set": {stop.slider: value}}], stop.path) | {"compact": True}
        body = callback_body(self._dependencies, request, stop.page)
        return self._line.ask(CALLBACK, body)["response"]

    def _attend(self, **deed: object) -> None:
        self._line.ask("/rooms/attend", self._seat | deed)


def _sleep_until(at_s: float) -> None:
    time.sleep(max(at_s - time.perf_counter(), 0))


def measure() -> Iterator[Figure]:
    with serve([*SERVE, "--workers", "2"]) as server, contextlib.ExitStack() as at_the_end:
        time.sleep(_SETTLING_S)
        desk = Line(server.port)
        room, dependencies = desk.ask("/rooms/open", {}), desk.ask("/_dash-dependencies")
        at_the_end.callback(desk.ask, "/rooms/delete", room)
        phones = [_Phone(server.port, room["code"], n, dependencies) for n in range(_PHONES)]
        for stop, judge in ((_LESSON, _guesses), (_CHALLENGE, _mixes)):
            desk.ask("/rooms/lead", room | {"command": {"go": stop.path}})
            waits_s, stages = _run(stop, phones, desk, room)
            title = f"a room of {_PHONES} phones in a {stop.kind}, 95% of answers within"
            yield Figure(title, sorted(waits_s)[int(0.95 * len(waits_s))] * 1000, "ms", 300)
            failed = waits_s.count(float("inf"))
            yield Figure(f"… errors or wrong answers, of {len(waits_s):,}", failed, "", 0)
            yield from judge(phones, stages)


_Stages = list[tuple[float, Any]]  # what the projector showed, and when


def _run(stop: _Stop, phones: list[_Phone], desk: Line, room: Any) -> tuple[list[float], _Stages]:
    stages, began_s = [], time.perf_counter() + 1
    with ThreadPoolExecutor(len(phones)) as pool:
        work = [pool.submit(phone.work, stop, began_s) for phone in phones]
        is_over = False
        while not is_over:
            is_over = all(one.done() for one in work)
            time.sleep(_PROJECTOR_S)
            stage = desk.ask("/rooms/lead", room)["stage"]
            stages.append((time.perf_counter(), stage))
    return [wait_s for one in work for wait_s in one.result()], stages


def _guesses(phones: list[_Phone], stages: _Stages) -> Iterator[Figure]:
    delays_s = [
        seen_s[0] - phone.guessed_s
        for n, phone in enumerate(phones)
        if (seen_s := [at_s for at_s, stage in stages if stage["guessed"][n]])
    ]
    yield Figure("… slowest guess to reach the projector", max(delays_s), "s", 2)
    yield Figure(f"… guesses lost, of {len(phones)}", len(phones) - len(delays_s), "", 0)


def _mixes(phones: list[_Phone], stages: _Stages) -> Iterator[Figure]:
    """Each move is a better solution than the one before, so the last must be on the board."""
    scores = {entry["number"] - 1: entry["score"] for entry in stages[-1][1]["entries"]}
    wrong = sum(
        scores.get(n) != f"{_CHALLENGE.value(n, _MOVES - 1):g} GW" for n in range(len(phones))
    )
    yield Figure(f"… best scores missing or wrong, of {len(phones)}", wrong, "", 0)
